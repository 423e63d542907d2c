/* Values as other parts of the program see them. */
#include "value.h"

static ValueView constant_view(Constant constant) {
    return (ValueView){.kind = VIEW_CONSTANT, .constant = constant};
}

static ValueView data_view(const Machine *machine, ShapeId shape, ValueView view) {
    view.names = shape_names(machine, shape);
    if (shape == SHAPE_BOOL || shape == SHAPE_UNIT) {
        view.kind = VIEW_CONSTANT;
        view.constant =
            (Constant){shape == SHAPE_BOOL ? CONSTANT_BOOL : CONSTANT_UNIT, .integer = view.tag};
    } else if (shape == SHAPE_LIST && (view.count == 0 || view.count == 2)) {
        view.kind = VIEW_LIST; /* a user's own (::) may have any arity */
    } else {
        view.kind = view.names->is_record ? VIEW_RECORD : VIEW_VARIANT;
    }
    return view;
}

static ValueView exception_view(Value exception) {
    Value identity = block_fields(exception)[EXCEPTION_SELF];
    return (ValueView){.kind = VIEW_EXCEPTION,
                       .parts = block_fields(exception) + 1,
                       .count = exception == identity ? 0 : block_size(exception) - 1,
                       .exception = string_bytes(block_fields(identity)[EXCEPTION_TEXT]),
                       .identity = identity,
                       .serial = value_int(block_fields(identity)[EXCEPTION_SERIAL])};
}

static ValueView block_view(const Machine *machine, Value block) {
    ValueView view = {.parts = block_fields(block), .count = block_size(block)};
    switch (block_shape(block)) {
    case SHAPE_INT64:
        return constant_view((Constant){CONSTANT_INT64, .integer = value_integer(block)});
    case SHAPE_STRING:
        return constant_view((Constant){CONSTANT_STRING, (uint32_t)string_length(block),
                                        .bytes = string_bytes(block)});
    case SHAPE_CLOSURE:
        return (ValueView){.kind = VIEW_FUNCTION};
    case SHAPE_EXCEPTION_NAME:
    case SHAPE_EXCEPTION:
        return exception_view(block);
    case SHAPE_TUPLE:
        view.kind = VIEW_TUPLE;
        return view;
    case SHAPE_ARRAY:
        view.kind = VIEW_ARRAY;
        return view;
    case SHAPE_LAZY:
        view.kind = VIEW_LAZY;
        view.count = block_tag(block) == LAZY_FORCED;
        return view;
    default:
        view.tag = block_tag(block);
        return data_view(machine, block_shape(block), view);
    }
}

ValueView machine_view(const Machine *machine, Value value) {
    if (value_is_float(value)) {
        return constant_view((Constant){CONSTANT_FLOAT, .real = value_float(value)});
    }
    if (value_is_block(value)) {
        return block_view(machine, value);
    }
    if (value_is_constant(value) && constant_shape(value) >= SHAPE_REF) {
        ValueView view = {.tag = constant_payload(value)};
        return data_view(machine, constant_shape(value), view);
    }
    ConstantKind kind = value_is_int(value)                   ? CONSTANT_INT
                        : constant_shape(value) == SHAPE_CHAR ? CONSTANT_CHAR
                                                              : CONSTANT_INT32;
    return constant_view((Constant){kind, .integer = value_integer(value)});
}
