/* Values as OCaml's toplevel prints them: guided by their types, and abridged. */
#ifndef MILNER_TOPLEVEL_VALUE_PRINTER_H
#define MILNER_TOPLEVEL_VALUE_PRINTER_H

#include "state.h"
#include "value_type.h"

typedef struct {
    Env env;          /* constructors and fields that are in scope here need no module */
    bool as_argument; /* parenthesise the value as a function's argument would need */
    /* Where the type is a variable, go by what the value says of itself, rather than write <poly>.
     * That is always done where no type is known. */
    bool sees_through_variables;
} ValueOptions;

void print_value(Session *session, Pretty *out, Value value, ValueType type, ValueOptions options);

#endif
