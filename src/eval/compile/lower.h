/* From a resolved syntax tree to the intermediate form, in OCaml's order of evaluation. */
#ifndef MILNER_EVAL_COMPILE_LOWER_H
#define MILNER_EVAL_COMPILE_LOWER_H

#include "ir.h"

/* Something that is still to be lowered, such as what follows some bindings. */
typedef struct {
    Node *(*lower)(Compiler *c, void *state);
    void *state;
} Rest;

/* ---- lower_gap.c ---- */

/* Lowers `rest` now or, past DEEPEST_RECURSION, leaves a gap for it. So its state must last. */
Node *lower_part(Compiler *c, Rest rest);
/* Lowers `rest` and fills the gaps that it leaves. */
Node *lower_whole(Compiler *c, Rest rest);

/* ---- lower.c ---- */

Node *lower_expr(Compiler *c, Expr *expr);
Rest rest_of_expr(Expr *expr);
/* It is the f of `μf.e` where e is no function, so each use evaluates e. */
bool binder_unfolds(const Binder *binder);
Node *lower_name(Compiler *c, const Binder *binder);
/* Raises Match_failure or Assert_failure for the place where `span` starts. */
Node *lower_failure(Compiler *c, KnownException exception, Span span);
Expr *expr_bare(Expr *expr);

/* ---- lower_binding.c ---- */

Variable *lower_declare(Compiler *c, Binder *binder);
Node *lower_function(Compiler *c, Expr *expr);
Node *lower_lazy(Compiler *c, Expr *expr);
Node *lower_mu(Compiler *c, Expr *expr);
Node *lower_let(Compiler *c, Expr *expr);
Node *lower_let_item(Compiler *c, Expr *expr);
Node *lower_item(Compiler *c, Item *item, Rest rest);
Node *lower_match(Compiler *c, Expr *expr);
Node *lower_try(Compiler *c, Expr *expr);

/* ---- lower_call.c ---- */

/* A variable, an application or an operator. */
Node *lower_call(Compiler *c, Expr *expr);

/* ---- lower_primitive.c ---- */

/* The external applied to as many of the *count arguments as it takes, which are subtracted; or, if
 * they are too few, the external as a function. && and || skip an operand only where both are among
 * the `written` ones. */
Node *lower_external(Compiler *c, const Expr *variable, Node **args, uint32_t written,
                     uint32_t *count);
/* Which operand is the function, if the primitive is |> or @@; else -1. `primitive` may be NULL. */
int piped_function(const char *primitive);
Node *lower_on_constants(Compiler *c, const char *primitive, const Constant *arguments);

/* ---- match.c ---- */

typedef struct {
    Pattern *pattern;
    Label *label; /* its parameters are the pattern's variables */
    Node *guard;  /* or NULL */
    Node *body;
} Arm;

typedef struct {
    Variable *variable;
    /* If the subject is a tuple written out: its items. It is built only if a pattern names it. */
    Variables items;
    Span span;     /* for Match_failure; */
    bool reraises; /* or else the subject is an exception, to be raised again */
} Subject;

/* Declares the pattern's variables; the guard and body can then be lowered. */
Arm match_arm(Compiler *c, Pattern *pattern);
Node *match_compile(Compiler *c, const Subject *subject, const Arm *arms, uint32_t count);

/* ---- match_head.c ---- */

typedef enum {
    HEAD_PRODUCT, /* a tuple, a record or a type's only constructor: it always matches */
    HEAD_LAZY,    /* it matches too, once it is forced */
    HEAD_VARIANT,
    HEAD_INT,
    HEAD_CHAR,
    HEAD_LENGTH, /* of an array */
    HEAD_BOXED,  /* a string, a float, an int32 or an int64 */
    HEAD_EXCEPTION,
} HeadKind;

/* What a pattern asks of the outermost layer of a value. */
typedef struct {
    HeadKind kind;
    int64_t low, high; /* the keys that it matches */
    uint32_t size;     /* fields of the block */
    ShapeId shape;
    uint32_t constant_count, constructor_count;
} Head;

/* A pattern, or the end of a list pattern. */
typedef struct {
    Pattern *pattern; /* NULL matches anything */
    uint32_t skipped;
} Subpattern;

/* `part` is no variable, wildcard, alias, annotation or alternative. */
Head pattern_head(Compiler *c, Subpattern part);
/* What it asks of each field. */
Subpattern *head_fields(Compiler *c, Subpattern part, const Head *head);
/* For HEAD_BOXED and HEAD_EXCEPTION. */
bool heads_same(const Pattern *a, const Pattern *b);

Pattern *pattern_bare(Pattern *pattern);
/* It cannot fail and reads nothing mutable, so matching it can be put off. */
bool pattern_is_inert(Compiler *c, Pattern *pattern);
bool pattern_has_constructor(Compiler *c, Pattern *pattern);

#endif
