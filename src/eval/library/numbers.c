/* Float functions, and numbers to and from text. */
#include "primitives.h"

#include <math.h>

#define DEFINE_UNARY(name, arity)                                                                  \
    Value primitive_##name(Machine *machine, Value *args) {                                        \
        return machine_new_float(machine, name(value_float(args[0])));                             \
    }
UNARY_MATH(DEFINE_UNARY)

#define DEFINE_BINARY(name, arity)                                                                 \
    Value primitive_##name(Machine *machine, Value *args) {                                        \
        return machine_new_float(machine, name(value_float(args[0]), value_float(args[1])));       \
    }
BINARY_MATH(DEFINE_BINARY)

Value primitive_fma(Machine *machine, Value *args) {
    return machine_new_float(machine,
                             fma(value_float(args[0]), value_float(args[1]), value_float(args[2])));
}

Value primitive_ldexp(Machine *machine, Value *args) {
    return machine_new_float(machine, ldexp(value_float(args[0]), (int)value_int(args[1])));
}

Value primitive_float_exponent(Machine *machine, Value *args) {
    (void)machine;
    int exponent = 0;
    if (isfinite(value_float(args[0]))) {
        (void)frexp(value_float(args[0]), &exponent);
    }
    return value_of_int(exponent);
}

/* Of an int32 or an int64. */
Value primitive_integer_to_float(Machine *machine, Value *args) {
    return machine_new_float(machine, (double)value_integer(args[0]));
}

/* Where C leaves the result open, this is what OCaml gives on x86-64. */
Value primitive_int64_of_float(Machine *machine, Value *args) {
    double real = value_float(args[0]);
    return machine_new_int64(machine, fabs(real) < 0x1p63 ? (int64_t)real : INT64_MIN);
}

typedef union {
    double real;
    int64_t bits;
} Bits64;

typedef union {
    float real;
    int32_t bits;
} Bits32;

Value primitive_float_to_bits64(Machine *machine, Value *args) {
    return machine_new_int64(machine, (Bits64){.real = value_float(args[0])}.bits);
}

Value primitive_float_to_bits32(Machine *machine, Value *args) {
    (void)machine;
    return value_of_int32((Bits32){.real = (float)value_float(args[0])}.bits);
}

/* Of an int32 or an int64. */
Value primitive_float_of_bits(Machine *machine, Value *args) {
    int64_t bits = value_integer(args[0]);
    return machine_new_float(machine, value_is_word(args[0]) ? (Bits32){.bits = (int32_t)bits}.real
                                                             : (Bits64){.bits = bits}.real);
}

char *decimal_write(char *end, uint64_t magnitude) {
    do {
        *--end = (char)('0' + magnitude % 10);
        magnitude /= 10;
    } while (magnitude > 0);
    return end;
}

/* Of an int32 or an int64 too. */
Value primitive_string_of_int(Machine *machine, Value *args) {
    char text[DECIMAL_SIZE];
    char *end = text + sizeof text;
    int64_t integer = value_integer(args[0]);
    char *start = decimal_write(end, magnitude_of(integer));
    if (integer < 0) {
        *--start = '-';
    }
    return machine_copy_string(machine, start, (size_t)(end - start));
}

Value primitive_int_of_string(Machine *machine, Value *args) {
    int64_t integer = 0;
    return convert_to_integer(string_bytes(args[0]), string_length(args[0]), 63, &integer)
               ? value_of_int(integer)
               : machine_raise(machine, EXCEPTION_FAILURE, "int_of_string");
}

Value primitive_int32_of_string(Machine *machine, Value *args) {
    int64_t integer = 0;
    return convert_to_integer(string_bytes(args[0]), string_length(args[0]), 32, &integer)
               ? value_of_int32((int32_t)integer)
               : machine_raise(machine, EXCEPTION_FAILURE, "Int32.of_string");
}

Value primitive_int64_of_string(Machine *machine, Value *args) {
    int64_t integer = 0;
    return convert_to_integer(string_bytes(args[0]), string_length(args[0]), 64, &integer)
               ? machine_new_int64(machine, integer)
               : machine_raise(machine, EXCEPTION_FAILURE, "Int64.of_string");
}

Value primitive_string_of_float(Machine *machine, Value *args) {
    char text[CONVERTED_FLOAT_SIZE];
    size_t length = convert_from_float(text, value_float(args[0]));
    return machine_copy_string(machine, text, length);
}

Value primitive_float_of_string(Machine *machine, Value *args) {
    size_t length = string_length(args[0]);
    char *buffer = machine_buffer(machine, length + 1);
    double real = 0;
    return convert_to_float(string_bytes(args[0]), length, buffer, &real)
               ? machine_new_float(machine, real)
               : machine_raise(machine, EXCEPTION_FAILURE, "float_of_string");
}
