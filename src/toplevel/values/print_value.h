/* Values as OCaml's toplevel prints them: guided by their types, and abridged. */
#ifndef MILNER_TOPLEVEL_VALUES_PRINT_VALUE_H
#define MILNER_TOPLEVEL_VALUES_PRINT_VALUE_H

#include "typed_value.h"

/* `as_argument` parenthesises the value as a function's argument would need. */
void print_value(const ValueScope *scope, Pretty *out, Value value, ValueType type,
                 bool as_argument);

#endif
