/* Float functions, and numbers to and from text. */
#include "primitives.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>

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

char *decimal_write(char *end, uint64_t magnitude) {
    do {
        *--end = (char)('0' + magnitude % 10);
        magnitude /= 10;
    } while (magnitude > 0);
    return end;
}

Value primitive_string_of_int(Machine *machine, Value *args) {
    char text[DECIMAL_SIZE];
    char *end = text + sizeof text;
    int64_t integer = value_int(args[0]);
    char *start = decimal_write(end, (uint64_t)llabs(integer));
    if (integer < 0) {
        *--start = '-';
    }
    return machine_copy_string(machine, start, (size_t)(end - start));
}

/* More than any base if `digit` is none. */
static unsigned digit_value(char digit) {
    char letter = (char)(digit | ('a' - 'A'));
    if (digit >= '0' && digit <= '9') {
        return (unsigned)(digit - '0');
    }
    return letter >= 'a' && letter <= 'f' ? (unsigned)(letter - 'a') + 10 : UINT_MAX;
}

/* The base that `text` starts by naming, or 0. */
static unsigned named_base(const char *text) {
    switch (text[0] == '0' ? text[1] | ('a' - 'A') : 0) {
    case 'x':
        return 16;
    case 'u':
        return 10;
    case 'o':
        return 8;
    case 'b':
        return 2;
    default:
        return 0;
    }
}

static bool read_integer(const char *next, const char *end, int64_t *integer) {
    bool negative = *next == '-';
    next += negative || *next == '+';
    unsigned base = named_base(next);
    /* After a prefix the digits may fill all 63 bits, and wrap round. */
    uint64_t most = base ? INT64_MAX : (uint64_t)(INT64_MAX / 2) + negative;
    next += base ? 2 : 0;
    base = base ? base : 10;
    if (digit_value(*next) >= base) {
        return false;
    }
    uint64_t magnitude = 0;
    for (; next < end; next++) {
        if (*next == '_') {
            continue;
        }
        unsigned digit = digit_value(*next);
        if (digit >= base || magnitude > (most - digit) / base) {
            return false;
        }
        magnitude = magnitude * base + digit;
    }
    *integer = negative ? -(int64_t)magnitude : (int64_t)magnitude;
    return true;
}

Value primitive_int_of_string(Machine *machine, Value *args) {
    const char *text = string_bytes(args[0]);
    int64_t integer = 0;
    return read_integer(text, text + string_length(args[0]), &integer)
               ? value_of_int(integer)
               : machine_raise(machine, EXCEPTION_FAILURE, "int_of_string");
}

size_t float_write(char text[FLOAT_TEXT_SIZE], double real) {
    size_t length = (size_t)snprintf(text, FLOAT_TEXT_SIZE, "%.12g", real);
    if (strspn(text, "-0123456789") == length) {
        text[length++] = '.';
    }
    return length;
}

Value primitive_string_of_float(Machine *machine, Value *args) {
    char text[FLOAT_TEXT_SIZE];
    size_t length = float_write(text, value_float(args[0]));
    return machine_copy_string(machine, text, length);
}

Value primitive_float_of_string(Machine *machine, Value *args) {
    char *text = machine_buffer(machine, string_length(args[0]) + 1);
    size_t length = 0;
    for (size_t i = 0; i < string_length(args[0]); i++) {
        text[length] = string_bytes(args[0])[i];
        length += text[length] != '_';
    }
    text[length] = '\0';
    char *end = NULL;
    double real = strtod(text, &end);
    return length > 0 && end == text + length
               ? machine_new_float(machine, real)
               : machine_raise(machine, EXCEPTION_FAILURE, "float_of_string");
}
