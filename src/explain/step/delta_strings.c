/* The δ rules for strings and characters. */
#include "delta.h"

static Move length(const Call *call) {
    return delta_integer(call, call->operands[0]->constant.length);
}

static Move character_at(const Call *call) {
    Constant string = call->operands[0]->constant;
    int64_t index = call->operands[1]->constant.integer;
    if (index < 0 || index >= string.length) {
        return delta_raise(call, "Invalid_argument", "index out of bounds");
    }
    return delta_constant(call,
                          (Constant){CONSTANT_CHAR, .integer = (unsigned char)string.bytes[index]});
}

const Primitive STRING_PRIMITIVES[] = {
    {"%string_length", "s", length},
    {"%string_safe_get", "si", character_at},
    {NULL},
};
