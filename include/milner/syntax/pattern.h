/* The parts of the syntax tree that hold no expression: names, constants, written types and patterns.
 * tree.h has the rest, and says how to read a node. */
#ifndef MILNER_SYNTAX_PATTERN_H
#define MILNER_SYNTAX_PATTERN_H

#include "milner/syntax/resolution.h"

typedef struct Pattern Pattern;
typedef struct TypeExpr TypeExpr;

/* `M.N.x` is x in the module named `M.N`. On the way to a type or a module type a module may also
 * be `F(X)`: that has no symbol, `module` is F and `argument` is X. */
typedef struct Name {
    Symbol *symbol;
    const struct Name *module;
    const struct Name *argument;
} Name;

typedef enum { LABEL_NONE, LABEL_REQUIRED, LABEL_OPTIONAL } LabelKind; /* x, ~x and ?x */

typedef struct {
    LabelKind kind;
    Symbol *name;
} ArgLabel;

typedef enum {
    CONSTANT_INT,
    CONSTANT_FLOAT,
    CONSTANT_CHAR,
    CONSTANT_STRING,
    CONSTANT_BOOL,
    CONSTANT_UNIT,
    CONSTANT_INT32,
    CONSTANT_INT64,
} ConstantKind;

typedef struct {
    ConstantKind kind;
    uint32_t length; /* of a string */
    union {
        int64_t
            integer; /* a number within its type, a char's code, 0 or 1 for a bool, 0 for unit */
        double real;
        const char *bytes;
    };
} Constant;

static inline bool constant_is_integer(Constant constant) {
    return constant.kind == CONSTANT_INT || constant.kind == CONSTANT_INT32 ||
           constant.kind == CONSTANT_INT64;
}

/* ---- Types as written ---- */

typedef enum {
    TYPE_EXPR_ANY, /* _ */
    /* name.symbol is "a" for both 'a and α; and for A, unless the phrase has one of those too. */
    TYPE_EXPR_VAR,
    TYPE_EXPR_ARROW, /* two args */
    TYPE_EXPR_TUPLE,
    TYPE_EXPR_NAMED, /* (args) name */
    /* `'a 'b. t`, `∀α β. t` or `type a b. t`. The last of args is t; the others are variables, or
     * after `type` names without arguments. */
    TYPE_EXPR_FORALL,
} TypeExprKind;

struct TypeExpr {
    TypeExprKind kind;
    uint32_t count;
    Span span;
    Name name;
    Symbol *spelling; /* of a variable, as written: "'a", "α" or "A" */
    TypeExpr **args;
    ArgLabel label; /* of an arrow; in `?x:t -> u` the first of args is t, not `t option` */
};

/* ---- Patterns ---- */

typedef enum {
    PATTERN_ANY,
    PATTERN_VAR, /* alias.binder */
    PATTERN_CONSTANT,
    PATTERN_RANGE,
    PATTERN_TUPLE, /* group */
    PATTERN_LIST,  /* group; [] is the empty one */
    PATTERN_ARRAY, /* group */
    PATTERN_CONS,  /* pair */
    PATTERN_OR,    /* pair */
    PATTERN_CONSTRUCT,
    PATTERN_RECORD,
    PATTERN_ALIAS,
    PATTERN_ANNOTATED,
    PATTERN_OPEN, /* M.(p) */
    PATTERN_LAZY, /* forced */
} PatternKind;

typedef struct {
    Name name;
    Span span;        /* of the name */
    Pattern *pattern; /* a punned field has a variable here */
    FieldInfo *info;  /* resolved */
} FieldPattern;

struct Pattern {
    PatternKind kind;
    Span span;
    bool by_equation; /* resolved: it has its type only because some GADT's constructor matched */
    union {
        Constant constant;
        struct {
            unsigned char low, high;
        } range;
        struct {
            Pattern **items;
            uint32_t count;
        } group;
        struct {
            Pattern *left, *right;
        } pair;
        struct {
            Name name;
            Pattern *argument;     /* or NULL */
            ConstructorInfo *info; /* resolved */
        } construct;
        struct {
            FieldPattern *fields;
            uint32_t count;
            bool open; /* ends in `; _` */
        } record;
        struct {
            Binder *binder;
            Pattern *pattern;
        } alias;
        struct {
            Pattern *pattern;
            TypeExpr *type;
        } annotated;
        struct {
            Name module;
            Pattern *pattern;
        } open;
        Pattern *forced;
    };
};

/* Calls `visit` on each variable or alias pattern, left to right; in an or-pattern, on the left
 * side's only. */
void pattern_each_variable(Pattern *pattern, void (*visit)(Pattern *variable, void *state),
                           void *state);

#endif
