/* The parts of an exception, for Printexc. */
#include "primitives.h"

/* exception: its constructor's name. */
Value primitive_exception_name(Machine *machine, Value *args) {
    (void)machine;
    return block_fields(block_fields(args[0])[EXCEPTION_SELF])[EXCEPTION_TEXT];
}

/* exception: how many arguments it has. */
Value primitive_exception_arity(Machine *machine, Value *args) {
    (void)machine;
    return value_of_int(block_shape(args[0]) == SHAPE_EXCEPTION ? (int64_t)block_size(args[0]) - 1
                                                                : 0);
}

/* exception, position: the argument there, if OCaml could show it without its type; else "_".
 * Unchecked. */
Value primitive_exception_argument(Machine *machine, Value *args) {
    size_t field = (size_t)value_int(args[1]) + 1;
    Value argument = block_fields(args[0])[field];
    if (value_is_word(argument) && !value_is_int32(argument)) {
        return primitive_string_of_int(machine, &argument);
    }
    if (value_is_float(argument)) {
        char text[CONVERTED_FLOAT_SIZE];
        size_t length = convert_from_float(text, value_float(argument));
        return machine_copy_string(machine, text, length);
    }
    if (!value_has_shape(argument, SHAPE_STRING)) {
        return machine_copy_string(machine, "_", 1);
    }
    char *text =
        machine_buffer(machine, CONVERTED_ESCAPE_SIZE * (uint64_t)string_length(argument) + 2);
    size_t length = 0;
    text[length++] = '"';
    for (size_t i = 0; i < string_length(argument); i++) {
        length += convert_to_escape(text + length, string_bytes(argument)[i], '"');
    }
    text[length++] = '"';
    return machine_copy_string(machine, text, length);
}
