/* The values that the compiler makes. */
#include "ir.h"

#include "milner/eval/limits.h"

_Noreturn static void out_of_memory(Compiler *c) {
    guard_fail(c->arena->guard, FAILURE_MEMORY, "Out of memory");
}

Value constant_block(Compiler *c, Header header) {
    Value block = heap_new_old(&c->machine->heap, header);
    if (!block) {
        out_of_memory(c);
    }
    c->machine->new_code_bytes += (1 + header_size(header)) * sizeof(Value);
    return block;
}

Value constant_string(Compiler *c, const char *bytes, size_t length) {
    Value string = string_prepare(constant_block(c, string_header(length)), length);
    if (length > 0) {
        memcpy(string_bytes(string), bytes, length);
    }
    return string;
}

static Value constant_box(Compiler *c, ShapeId shape, uint64_t word) {
    Value block = constant_block(c, header_new(shape, 0, 1));
    block_fields(block)[0] = word;
    return block;
}

Value constant_value(Compiler *c, Constant constant) {
    switch (constant.kind) {
    case CONSTANT_INT:
        return value_of_int(constant.integer);
    case CONSTANT_CHAR:
        return value_of_char((unsigned char)constant.integer);
    case CONSTANT_BOOL:
        return value_of_bool(constant.integer != 0);
    case CONSTANT_STRING:
        return constant_string(c, constant.bytes, constant.length);
    case CONSTANT_FLOAT: /* never packed, so that `1.0 == 1.0` is false as in OCaml */
        return constant_box(c, SHAPE_FLOAT, float_pack(constant.real));
    case CONSTANT_INT32:
        return value_of_int32(constant.integer);
    case CONSTANT_INT64:
        return constant_box(c, SHAPE_INT64, (uint64_t)constant.integer);
    case CONSTANT_UNIT:
        break;
    }
    return VALUE_UNIT;
}

ShapeId constant_shape_of(Compiler *c, DataInfo *data) {
    _Static_assert(LIMIT_BLOCK_CONSTRUCTORS <= 1 << TAG_BITS, "a tag fits in a header");
    if (data->constructor_count - data->constant_count > LIMIT_BLOCK_CONSTRUCTORS) {
        diagnostic_throw(c->arena, (Location){0},
                         "The type %s has too many constructors with arguments: the limit is %d",
                         data->name->text, LIMIT_BLOCK_CONSTRUCTORS);
    }
    if (!data->compiled) {
        data->compiled = (void *)(uintptr_t)shapes_intern(&c->machine->shapes, c->arena, data);
    }
    if (!data->compiled) {
        out_of_memory(c);
    }
    return (ShapeId)(uintptr_t)data->compiled;
}

/* The serial numbers are OCaml's, which decide how exceptions compare and hash. */
static const struct {
    const char *name;
    int serial;
} KNOWN_EXCEPTIONS[KNOWN_EXCEPTION_COUNT] = {
    [EXCEPTION_OUT_OF_MEMORY] = {"Out_of_memory", -1},
    [EXCEPTION_SYS_ERROR] = {"Sys_error", -2},
    [EXCEPTION_FAILURE] = {"Failure", -3},
    [EXCEPTION_INVALID_ARGUMENT] = {"Invalid_argument", -4},
    [EXCEPTION_END_OF_FILE] = {"End_of_file", -5},
    [EXCEPTION_DIVISION_BY_ZERO] = {"Division_by_zero", -6},
    [EXCEPTION_NOT_FOUND] = {"Not_found", -7},
    [EXCEPTION_MATCH_FAILURE] = {"Match_failure", -8},
    [EXCEPTION_STACK_OVERFLOW] = {"Stack_overflow", -9},
    [EXCEPTION_ASSERT_FAILURE] = {"Assert_failure", -11},
    [EXCEPTION_UNDEFINED] = {"Lazy.Undefined", 0},
};

Value constant_exception(Compiler *c, KnownException exception) {
    const char *text = exception == EXCEPTION_UNDEFINED ? "CamlinternalLazy.Undefined"
                                                        : KNOWN_EXCEPTIONS[exception].name;
    Value name = constant_string(c, text, strlen(text));
    Value block = constant_block(c, header_new(SHAPE_EXCEPTION_NAME, 0, EXCEPTION_NAME_SIZE));
    return exception_prepare(block, name, KNOWN_EXCEPTIONS[exception].serial);
}

Value known_exception_named(const Compiler *c, const char *name) {
    for (int i = 0; i < KNOWN_EXCEPTION_COUNT; i++) {
        if (strcmp(name, KNOWN_EXCEPTIONS[i].name) == 0) {
            return c->machine->roots[ROOT_EXCEPTIONS + i];
        }
    }
    return 0;
}
