/* Algorithm W over phrases. */
#ifndef MILNER_TYPING_INFER_H
#define MILNER_TYPING_INFER_H

#include "milner/typing/log.h"
#include "milner/typing/typing.h"

typedef enum { LET_POLY, LET_MONO, LET_INLINE } LetMode;

typedef struct {
    bool textbook; /* generalise every definition that cannot allocate mutable state */
    LetMode let_mode;
    /* Write the resolutions into the tree, ready to compile. Without it the tree is only read. */
    bool resolve;
    /* Go on after a failed equation or an unbound value, so that every subterm gets a type. */
    bool keep_going;
    InferenceLog *log;     /* or NULL */
    Diagnostics *warnings; /* or NULL; needs `resolve` */
    bool in_library;
    const char *module; /* the library module that the item belongs to, or NULL */
} InferOptions;

typedef enum {
    TYPE_ERROR_EQUATION, /* a clash or the occurs check */
    TYPE_ERROR_UNBOUND,
    TYPE_ERROR_ARITY, /* a constructor with the wrong number of arguments */
    TYPE_ERROR_OTHER,
} TypeErrorKind;

typedef struct {
    TypeErrorKind kind;
    Location location;
    const Expr *expr;    /* the innermost expression that W was in, or NULL */
    const Local *scope;  /* Γ there: these, then */
    Env env;             /* these */
    const char *message; /* for every kind but EQUATION */
    Equation equation;   /* EQUATION */
    UnifyStep step;      /* EQUATION: the innermost pair that failed */
    Time time;           /* EQUATION: just before it was tried */
    uint32_t event;      /* EQUATION: its index in the log, if there is one */
    Namespace space;     /* UNBOUND */
    Name name;           /* UNBOUND */
} TypeError;

/* A `_` or `?name`. It has any type, so a phrase with holes may be well typed; it must not run. */
typedef struct {
    const Expr *expr;
    Type *type;
    const Local *scope;
    Env env;
} Hole;

typedef struct {
    Env env;                /* with the item's definitions; as it was if there is an error */
    Type *type;             /* of an expression or of `let _ = e`, generalised; else NULL */
    const TypeError *error; /* the first, or NULL */
    uint32_t error_count;   /* above 1 only with keep_going */
    VECTOR(Hole) holes;
} Inferred;

/* Types one item that is no directive. Call it between typing_mark and a commit or rollback. A type
 * error is returned; limits, lack of memory and Ctrl-C throw. New entries go into typing->keep. */
Inferred infer_item(Typing *typing, Env env, Item *item, const InferOptions *options);

/* The members of a library module: what its items added to `base` to give `env`, less what they
 * mark private or abstract. */
ModuleDecl *infer_library_module(Typing *typing, Symbol *name, Env base, Env env);

/* The variables that written types have named so far. All zeros is empty. */
typedef struct {
    Types vars;
} TypeNames;

/* A written type, for commands. New variables are at `level` and keep their names. An unbound
 * type or a wrong number of arguments throws. */
Type *infer_written_type(Typing *typing, Env env, const Source *source, const TypeExpr *written,
                         TypeNames *names, int32_t level);

/* W's own account of an error, at the place where it noticed it. Call it before the rollback. */
Diagnostic *type_error_diagnostic(Typing *typing, const TypeError *error, Notation notation);

#endif
