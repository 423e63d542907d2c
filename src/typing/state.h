/* The state of one run of algorithm W. */
#ifndef MILNER_TYPING_STATE_H
#define MILNER_TYPING_STATE_H

#include "types/graph.h"

#include "milner/support/pointer_map.h"
#include "milner/typing/infer.h"

typedef struct Inference Inference;
typedef Type *InferRule(Inference *w, Expr *expr, Type *expected);

/* A premise that a rule leaves to `infer`, and how the rule goes on once that has its type. */
typedef struct {
    Expr *expr;
    Type *expected;
    /* If there is a `result`, the type is equated with `expected`, and `result` takes its place. */
    Why why;
    Type *result;
    /* The rest of the rule, which is passed the type. With none, the type is the conclusion. */
    InferRule *then;
} Premise;

/* An expression that W is in, and how things stood when it entered. */
typedef struct Enclosing {
    Expr *expr;
    Type *expected;
    struct Enclosing *outer, *inner; /* the inner one is kept for use again */
    Premise premise;                 /* the last that its rule has left to `infer` */
    uint32_t premise_count;
    const Local *scope;
    Env env;
    int32_t level;
    const struct LocalEquation *equations;
    uint32_t expectations;
} Enclosing;

typedef struct {
    Expr *expr;
    Type *type;
} TypedExpr;

/* That `type` will be equated with `expected` once `expr` is typed. */
typedef struct {
    Type *type, *expected;
    const Expr *expr;
} Expectation;

/* What the case of a GADT has learnt of an abstract type. */
typedef struct LocalEquation {
    TypeDecl *decl;
    Type *type;
    const struct LocalEquation *previous;
} LocalEquation;

/* A written scheme. With no quantifier it is a plain type. */
typedef struct {
    Type *type;
    Types quantified;
    bool names_types; /* `type a. t` */
} Polytype;

typedef VECTOR(Item *) Code;

struct Inference {
    Typing *typing;
    Arena *arena; /* the phrase's */
    InferOptions options;
    const Source *source;

    /* Γ: the names bound inside the phrase, then the environment. */
    Local *scope;
    Env env;
    int32_t level;

    Enclosing *inside;     /* NULL outside every expression */
    Enclosing *outermost;  /* kept for use again */
    TypedExpr typed_ahead; /* the function of the application whose rule is starting */
    Item *phrase;          /* the outermost item */
    Item *item;            /* the innermost one outside every expression */
    Env item_env;          /* before that one */
    TypeNames *names;      /* the variables of the innermost item's annotations */
    int32_t item_level;    /* where that item started */

    const ModuleDecl *home; /* the module being defined, or NULL */
    Code code;              /* what runs for it so far */
    bool in_applicative_functor;

    VECTOR(Expectation) expectations;
    const LocalEquation *equations;
    uint32_t existentials, patterns_by_equation, alternatives_by_equation;
    PointerMap calls; /* from an application with labels to the call that it is a part of */

    uint32_t allocations;  /* mentions so far of what can allocate mutable state */
    PointerMap primitives; /* from a variable to its primitive, in a run that does not resolve */
    PointerMap mutable_records; /* the record expressions that give a mutable field */
    PointerMap array_elements;  /* from an array literal to their type */
    VECTOR(TypedExpr) primitive_uses, statements, ignored; /* for checks_finish */

    uint32_t copied, copied_members, inlined_terms, inlining;
    bool assumes_failures; /* for infer_item_assumed */
    bool stopped;          /* by a type error, not by a limit */
    Inferred result;
};

#endif
