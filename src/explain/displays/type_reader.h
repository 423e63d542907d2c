/* Reading the types of :unify and :instance, which stand in no program. A name that is not in scope
 * is a variable or a constant there, by the conventions of lectures. */
#ifndef MILNER_EXPLAIN_DISPLAYS_TYPE_READER_H
#define MILNER_EXPLAIN_DISPLAYS_TYPE_READER_H

#include "display.h"

/* Which bare names are variables. */
typedef enum {
    VARIABLES_UNKNOWN_NAMES, /* in types: the lower-case ones that are not in scope */
    VARIABLES_CAPITALISED,   /* in first-order terms, as in Prolog */
    VARIABLES_U_TO_Z,        /* in first-order terms without capitals, as in logic */
} VariableConvention;

/* Start one as `{display, source}`. */
typedef struct {
    Display *display;
    const Source *source;
    VariableConvention convention;
    Types guessed; /* the variables that were bare names, or all in first-order terms */
    VECTOR(Symbol *) constants; /* the bare names that were taken for constants */

    /* Private. */
    Env env;
    TypeNames names;
    PointerMap known; /* the nodes that have been rewritten; and each variable, by its key */
    VECTOR(struct SpeltVariable) variables;
    uint32_t schemes;
} TypeReader;

/* Types, unless an unknown name is applied to arguments. */
VariableConvention type_reader_convention(const Display *display, const Source *source,
                                          EquationExprs equations);

/* Reads `∀vars. body`, and changes its tree. The variables that it binds differ from all others,
 * and are added to *quantified. */
Type *type_reader_read(TypeReader *reader, SchemeExpr scheme, Types *quantified);

/* Gives each variable that was read its name in the display. A bound one whose name is taken gets a
 * number after it; these are returned as "'a to 'a1, …". */
const Pretty *type_reader_name_variables(TypeReader *reader);

#endif
