/* The type of a value that is being printed, and from it the types of its parts.
 *
 * A declaration's types are read as they stand, beside what their variables stand for. So nothing
 * is copied or unified, which makes this safe in the middle of a run. */
#ifndef MILNER_TOPLEVEL_VALUES_VALUE_TYPE_H
#define MILNER_TOPLEVEL_VALUES_VALUE_TYPE_H

#include "milner/typing/typing.h"

typedef struct {
    Type *type; /* NULL if nothing is known */
    const struct Substitution *substitution;
} ValueType;

/* With variables replaced and abbreviations unfolded at the head. */
ValueType value_type_expand(Arena *arena, ValueType type);

/* Of an expanded type: a tuple's component, a side of an arrow, or a parameter. */
ValueType value_type_argument(ValueType type, size_t index);

/* The type of a field or of a constructor's argument: `member`, which was declared for values of
 * type `whole`, in a value whose type is `actual`. */
ValueType value_type_member(Arena *arena, Type *member, Type *whole, ValueType actual);

#endif
