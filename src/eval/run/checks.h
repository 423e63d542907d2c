/* In a build with MILNER_CHECK_SHAPES, every instruction checks that its operands are what their
 * types promised, and aborts if not. In any other these are the identity. */
#ifndef MILNER_EVAL_RUN_CHECKS_H
#define MILNER_EVAL_RUN_CHECKS_H

#include "../value.h"

#include <stdlib.h>

static inline Value checked(Value value, bool holds, const char *wanted) {
#ifdef MILNER_CHECK_SHAPES
    if (!holds) {
        (void)fprintf(stderr, "milner: went wrong: a value is not %s\n", wanted);
        abort();
    }
#endif
    (void)holds;
    (void)wanted;
    return value;
}

static inline Value checked_int(Value value) {
    return checked(value, value_is_int(value), "an integer");
}

static inline Value checked_char(Value value) {
    return checked(value, value_is_constant(value) && constant_shape(value) == SHAPE_CHAR,
                   "a character");
}

static inline Value checked_float(Value value) {
    return checked(value, value_is_float(value), "a float");
}

static inline Value checked_fixed(Value value) {
    return checked(value, value_is_int32(value) || value_has_shape(value, SHAPE_INT64),
                   "an int32 or an int64");
}

static inline Value checked_block(Value value, ShapeId shape) {
    return checked(value, value_has_shape(value, shape), "the block that was expected");
}

static inline Value checked_fields(Value value, size_t count) {
    return checked(value,
                   value_is_block(value) && block_shape(value) > SHAPE_CODE &&
                       block_size(value) >= count,
                   "a block with enough fields");
}

static inline Value checked_variant(Value value) {
    return checked(value,
                   value_is_constant(value) ||
                       (value_is_block(value) && block_shape(value) > SHAPE_REF),
                   "a variant");
}

/* Of one type, as far as words can tell. */
static inline Value checked_like(Value value, Value other) {
    bool both_constant = value_is_constant(value) && value_is_constant(other);
    return checked(value,
                   value_is_int(value) == value_is_int(other) &&
                       (!both_constant || constant_shape(value) == constant_shape(other)),
                   "comparable with the other");
}

#endif
