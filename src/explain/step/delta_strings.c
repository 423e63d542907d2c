/* The δ rules for strings and characters. */
#include "delta.h"
#include "milner/support/conversions.h"

#include <inttypes.h>

static int64_t integer_at(const Call *call, int index) {
    return call->operands[index]->constant.integer;
}

/* For a rule that may go through all of the string, which counts as work. */
static Constant string_at(const Call *call, int index) {
    call->r->heap.work += call->operands[index]->constant.length / sizeof(uint32_t);
    return call->operands[index]->constant;
}

static char *new_bytes(const Call *call, uint64_t length) {
    if (length > LIMIT_REDUCER_STRING) {
        guard_fail(call->r->guard, FAILURE_LIMIT, "Evaluation stopped: a string grew too long");
    }
    call->r->heap.work += length / sizeof(Term);
    return arena_alloc(call->r->heap.arena, length + 1);
}

static Move string(const Call *call, const char *bytes, size_t length) {
    return delta_constant(call, (Constant){CONSTANT_STRING, (uint32_t)length, .bytes = bytes});
}

static Move copied_string(const Call *call, const char *bytes, size_t length) {
    return string(call, memcpy(new_bytes(call, length), bytes, length), length);
}

static Move character(const Call *call, int64_t code) {
    return delta_constant(call, (Constant){CONSTANT_CHAR, .integer = code & UINT8_MAX});
}

/* ---- Taking apart ---- */

static Move string_length(const Call *call) {
    return delta_integer(call, call->operands[0]->constant.length);
}

static Move string_get(const Call *call) {
    Constant whole = call->operands[0]->constant;
    int64_t index = integer_at(call, 1);
    return index < 0 || index >= whole.length
               ? delta_raise(call, "Invalid_argument", "index out of bounds")
               : character(call, whole.bytes[index]);
}

static Move string_sub(const Call *call) {
    Constant whole = call->operands[0]->constant;
    int64_t start = integer_at(call, 1);
    int64_t length = integer_at(call, 2);
    return start < 0 || length < 0 || start + length > whole.length
               ? delta_raise(call, "Invalid_argument", "String.sub / Bytes.sub")
               : copied_string(call, whole.bytes + start, (size_t)length);
}

/* string, start, character: its first position from start on, or -1. */
static Move string_index(const Call *call) {
    Constant whole = call->operands[0]->constant;
    for (uint64_t i = (uint64_t)integer_at(call, 1); i < whole.length; i++) {
        call->r->heap.work += i % sizeof(uint32_t) == 0;
        if ((unsigned char)whole.bytes[i] == integer_at(call, 2)) {
            return delta_integer(call, i);
        }
    }
    return delta_integer(call, UINT64_MAX);
}

/* ---- Putting together ---- */

static Move string_make(const Call *call) {
    if (integer_at(call, 0) < 0) {
        return delta_raise(call, "Invalid_argument", "Bytes.create");
    }
    size_t length = (size_t)integer_at(call, 0);
    return string(call, memset(new_bytes(call, length), (int)integer_at(call, 1), length), length);
}

static char *put(char *to, const Term *text) {
    memcpy(to, text->constant.bytes, text->constant.length);
    return to + text->constant.length;
}

static Move string_append(const Call *call) {
    size_t length = (size_t)call->operands[0]->constant.length + call->operands[1]->constant.length;
    char *bytes = new_bytes(call, length);
    put(put(bytes, call->operands[0]), call->operands[1]);
    return string(call, bytes, length);
}

static Move string_concat(const Call *call) {
    const Term *separator = call->operands[0];
    Term *cell = call->operands[1];
    uint64_t length = 0;
    for (; cell->kind == TERM_CONS; cell = cell->parts[1], call->r->heap.work++) {
        Term *piece = cell->parts[0];
        if (piece->kind != TERM_CONSTANT || piece->constant.kind != CONSTANT_STRING) {
            return move_stuck(piece, "is not a string");
        }
        length += piece->constant.length;
        length += cell->parts[1]->kind == TERM_CONS ? separator->constant.length : 0;
    }
    if (cell->kind != TERM_NIL) {
        return move_stuck(cell, "is not a list");
    }
    char *bytes = new_bytes(call, length);
    char *next = bytes;
    for (cell = call->operands[1]; cell->kind == TERM_CONS; cell = cell->parts[1]) {
        next = put(next, cell->parts[0]);
        next = cell->parts[1]->kind == TERM_CONS ? put(next, separator) : next;
    }
    return string(call, bytes, length);
}

/* The variant is the first of the 26 letters that change. */
static Move change_case(const Call *call) {
    Constant from = string_at(call, 0);
    int first = call->primitive->variant;
    char *to = new_bytes(call, from.length);
    for (uint32_t i = 0; i < from.length; i++) {
        bool changes = from.bytes[i] >= first && from.bytes[i] <= first + ('z' - 'a');
        to[i] = (char)(changes ? from.bytes[i] ^ ('a' - 'A') : from.bytes[i]);
    }
    return string(call, to, from.length);
}

/* quote, string */
static Move string_escaped(const Call *call) {
    Constant from = string_at(call, 1);
    Text text = {.arena = call->r->heap.arena};
    for (uint32_t i = 0; i < from.length; i++) {
        guard_check(call->r->guard);
        char escape[CONVERTED_ESCAPE_SIZE];
        text_add_bytes(&text, escape,
                       convert_to_escape(escape, from.bytes[i], (char)integer_at(call, 0)));
    }
    return copied_string(call, text_string(&text), text.length);
}

/* ---- Conversions ---- */

static Move code_of_char(const Call *call) {
    return delta_integer(call, (uint64_t)integer_at(call, 0));
}

static Move char_of_code(const Call *call) {
    return character(call, integer_at(call, 0));
}

static Move string_of_int(const Call *call) {
    const char *text = arena_format(call->r->heap.arena, "%" PRId64, integer_at(call, 0));
    return string(call, text, strlen(text));
}

static Move string_of_float(const Call *call) {
    char text[CONVERTED_FLOAT_SIZE];
    return copied_string(call, text, convert_from_float(text, call->operands[0]->constant.real));
}

static Move int_of_string(const Call *call) {
    Constant text = string_at(call, 0);
    int64_t integer = 0;
    return convert_to_integer(arena_copy_text(call->r->heap.arena, text.bytes, text.length),
                              text.length, &integer)
               ? delta_integer(call, (uint64_t)integer)
               : delta_raise(call, "Failure", "int_of_string");
}

static Move float_of_string(const Call *call) {
    Constant text = string_at(call, 0);
    double real = 0;
    return convert_to_float(text.bytes, text.length, new_bytes(call, text.length), &real)
               ? delta_float(call, real)
               : delta_raise(call, "Failure", "float_of_string");
}

const Primitive STRING_PRIMITIVES[] = {
    {"%string_length", "s", string_length},
    {"%string_get", "si", string_get},
    {"string_sub", "sii", string_sub},
    {"string_index", "sic", string_index},
    {"string_make", "ic", string_make},
    {"string_append", "ss", string_append},
    {"string_concat", "s!", string_concat},
    {"string_uppercase", "s", change_case, {'a'}},
    {"string_lowercase", "s", change_case, {'A'}},
    {"string_escaped", "cs", string_escaped},
    {"%char_code", "c", code_of_char},
    {"%char_unsafe_chr", "i", char_of_code},
    {"string_of_int", "i", string_of_int},
    {"string_of_float", "f", string_of_float},
    {"int_of_string", "s", int_of_string},
    {"float_of_string", "s", float_of_string},
    {NULL},
};
