/* Values beside their types, which decide what is shown of them and under which names. */
#ifndef MILNER_TOPLEVEL_VALUES_TYPED_VALUE_H
#define MILNER_TOPLEVEL_VALUES_TYPED_VALUE_H

#include "../state.h"
#include "value_type.h"

typedef struct {
    Session *session;
    Env env; /* constructors and fields that are in scope here need no module */
    /* Where the type is a variable, go by what the value says of itself, rather than write <poly>.
     * That is always done where no type is known. */
    bool sees_through_variables;
} ValueScope;

typedef struct {
    ValueView view;
    ValueType type;                     /* expanded */
    const DataInfo *data;               /* of that type, if it is a declared variant or record */
    const ConstructorDecl *constructor; /* of a variant or an exception, if it is known */
} TypedValue;

TypedValue typed_value(const ValueScope *scope, Value raw, ValueType type);
TypedValue typed_part(const ValueScope *scope, const TypedValue *whole, size_t index);
bool typed_is_builtin(const ValueScope *scope, const TypedValue *value, Builtin builtin);

/* <abstr> or <poly>, for a value that is not to be looked into; else NULL. */
const char *typed_placeholder(const TypedValue *value);

/* The module to write before the value's constructor or first field; NULL for none. */
const char *typed_qualifier(const ValueScope *scope, const TypedValue *value, Namespace space,
                            const char *name);

#endif
