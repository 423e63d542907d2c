/* Work on whole strings. The messages are OCaml's, whose strings are made by its module Bytes. */
#include "primitives.h"

/* Sys.max_string_length: a longer string is a wrong argument, a shorter one may be too large. */
static const int64_t MAX_STRING_LENGTH = ((int64_t)1 << 57) - 9;

static Value new_string(Machine *machine, int64_t length) {
    if (length < 0 || length > MAX_STRING_LENGTH) {
        return machine_raise(machine, EXCEPTION_INVALID_ARGUMENT, "Bytes.create");
    }
    if ((uint64_t)length > STRING_CAPACITY) {
        return machine_raise(machine, EXCEPTION_OUT_OF_MEMORY, NULL);
    }
    return machine_new_string(machine, (uint64_t)length);
}

/* Returns the end of the copy. */
static char *put_string(char *to, Value string) {
    memcpy(to, string_bytes(string), string_length(string));
    return to + string_length(string);
}

static Value filled_string(Machine *machine, Value length, int byte) {
    Value made = new_string(machine, value_int(length));
    if (made != VALUE_RAISED) {
        memset(string_bytes(made), byte, string_length(made));
    }
    return made;
}

/* length */
Value primitive_string_create(Machine *machine, Value *args) {
    return filled_string(machine, args[0], 0);
}

/* length, character */
Value primitive_string_make(Machine *machine, Value *args) {
    return filled_string(machine, args[0], (int)constant_payload(args[1]));
}

Value primitive_string_append(Machine *machine, Value *args) {
    Value joined = new_string(machine, (int64_t)(string_length(args[0]) + string_length(args[1])));
    if (joined != VALUE_RAISED) {
        put_string(put_string(string_bytes(joined), args[0]), args[1]);
    }
    return joined;
}

/* separator, list of strings */
Value primitive_string_concat(Machine *machine, Value *args) {
    uint64_t length = 0;
    for (Value cell = args[1]; cell != VALUE_NIL && length <= STRING_CAPACITY;) {
        machine_poll(machine);
        length += string_length(block_fields(cell)[0]);
        cell = block_fields(cell)[1];
        length += cell == VALUE_NIL ? 0 : string_length(args[0]);
    }
    Value joined = new_string(machine, (int64_t)length);
    if (joined == VALUE_RAISED) {
        return joined;
    }
    char *next = string_bytes(joined);
    for (Value cell = args[1]; cell != VALUE_NIL;) {
        next = put_string(next, block_fields(cell)[0]);
        cell = block_fields(cell)[1];
        next = cell == VALUE_NIL ? next : put_string(next, args[0]);
    }
    return joined;
}

/* string, start, length */
Value primitive_string_sub(Machine *machine, Value *args) {
    int64_t start = value_int(args[1]);
    int64_t length = value_int(args[2]);
    if (!string_has_range(args[0], args[1], args[2])) {
        return machine_raise(machine, EXCEPTION_INVALID_ARGUMENT, "String.sub / Bytes.sub");
    }
    Value part = machine_new_string(machine, (size_t)length);
    memcpy(string_bytes(part), string_bytes(args[0]) + start, (size_t)length);
    return part;
}

/* target, start, string: copies the whole string into another. Unchecked. */
Value primitive_string_write(Machine *machine, Value *args) {
    (void)machine;
    put_string(string_bytes(args[0]) + value_int(args[1]), args[2]);
    return VALUE_UNIT;
}

/* source, start, target, start, length */
Value primitive_string_blit(Machine *machine, Value *args) {
    if (!string_has_range(args[0], args[1], args[4]) ||
        !string_has_range(args[2], args[3], args[4])) {
        return machine_raise(machine, EXCEPTION_INVALID_ARGUMENT,
                             "String.blit / Bytes.blit_string");
    }
    memmove(string_bytes(args[2]) + value_int(args[3]), string_bytes(args[0]) + value_int(args[1]),
            (size_t)value_int(args[4]));
    return VALUE_UNIT;
}

/* string, start, length, character */
Value primitive_string_fill(Machine *machine, Value *args) {
    if (!string_has_range(args[0], args[1], args[2])) {
        return machine_raise(machine, EXCEPTION_INVALID_ARGUMENT, "String.fill / Bytes.fill");
    }
    memset(string_bytes(args[0]) + value_int(args[1]), (int)constant_payload(args[3]),
           (size_t)value_int(args[2]));
    return VALUE_UNIT;
}

/* high byte first, count, string, start: so many bytes as an int64. */
Value primitive_string_get_bits(Machine *machine, Value *args) {
    if (!string_has_range(args[2], args[3], args[1])) {
        return machine_raise(machine, EXCEPTION_INVALID_ARGUMENT, "index out of bounds");
    }
    const char *bytes = string_bytes(args[2]) + value_int(args[3]);
    int64_t count = value_int(args[1]);
    uint64_t bits = 0;
    for (int64_t i = 0; i < count; i++) {
        bits = bits << 8 | (unsigned char)bytes[args[0] == VALUE_TRUE ? i : count - 1 - i];
    }
    return machine_new_int64(machine, (int64_t)bits);
}

/* high byte first, count, string, start, integer of any width */
Value primitive_string_set_bits(Machine *machine, Value *args) {
    if (!string_has_range(args[2], args[3], args[1])) {
        return machine_raise(machine, EXCEPTION_INVALID_ARGUMENT, "index out of bounds");
    }
    char *bytes = string_bytes(args[2]) + value_int(args[3]);
    int64_t count = value_int(args[1]);
    uint64_t bits = (uint64_t)value_integer(args[4]);
    for (int64_t i = 0; i < count; i++, bits >>= 8) {
        bytes[args[0] == VALUE_TRUE ? count - 1 - i : i] = (char)bits;
    }
    return VALUE_UNIT;
}

/* string, start, character: its first position from start on, or -1. */
Value primitive_string_index(Machine *machine, Value *args) {
    (void)machine;
    const char *bytes = string_bytes(args[0]);
    if ((uint64_t)value_int(args[1]) > string_length(args[0])) {
        return value_of_int(-1);
    }
    size_t start = (size_t)value_int(args[1]);
    const char *found =
        memchr(bytes + start, (int)constant_payload(args[2]), string_length(args[0]) - start);
    return value_of_int(found ? found - bytes : -1);
}

/* A copy in which the 26 letters from `first` have the other case. */
static Value change_case(Machine *machine, const Value *string, char first) {
    size_t length = string_length(*string);
    Value changed = machine_new_string(machine, length);
    const char *from = string_bytes(*string);
    char *to = string_bytes(changed);
    for (size_t i = 0; i < length; i++) {
        bool is_letter = from[i] >= first && from[i] <= first + ('z' - 'a');
        to[i] = (char)(is_letter ? from[i] ^ ('a' - 'A') : from[i]);
    }
    return changed;
}

Value primitive_string_uppercase(Machine *machine, Value *args) {
    return change_case(machine, args, 'a');
}

Value primitive_string_lowercase(Machine *machine, Value *args) {
    return change_case(machine, args, 'A');
}

/* quote, string */
Value primitive_string_escaped(Machine *machine, Value *args) {
    char quote = (char)constant_payload(args[0]);
    char escape[CONVERTED_ESCAPE_SIZE];
    uint64_t length = 0;
    for (size_t i = 0; i < string_length(args[1]); i++) {
        machine_poll(machine);
        length += convert_to_escape(escape, string_bytes(args[1])[i], quote);
    }
    Value escaped = new_string(machine, (int64_t)length);
    if (escaped == VALUE_RAISED) {
        return escaped;
    }
    char *next = string_bytes(escaped);
    for (size_t i = 0; i < string_length(args[1]); i++) {
        machine_poll(machine);
        size_t size = convert_to_escape(escape, string_bytes(args[1])[i], quote);
        memcpy(next, escape, size);
        next += size;
    }
    return escaped;
}
