/* Algorithm W over phrases. */
#ifndef MILNER_TYPING_INFER_H
#define MILNER_TYPING_INFER_H

#include "milner/typing/log.h"
#include "milner/typing/typing.h"

typedef enum { LET_POLY, LET_MONO, LET_INLINE } LetMode;

/* The variables that written types have named so far. All zeros is empty. */
typedef struct {
    Types vars;
    bool rigid;            /* new variables are rigid */
    bool makes_base_types; /* an unknown name is a new type */
    VECTOR(const TypeDecl *) base_types;
} TypeNames;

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

    /* For a judgement `Γ ⊢ e : τ`. Under any of the last three, no variable becomes a weak one. */
    TypeNames *names; /* shared by the annotations; or NULL */
    Locals context;   /* Γ, from infer_assumption */
    bool open;        /* an unbound variable is assumed, with a fresh type */
    Type *goal;       /* what an expression's type is equated with in the end; or NULL */
} InferOptions;

typedef enum {
    TYPE_ERROR_EQUATION, /* a clash or the occurs check */
    TYPE_ERROR_UNBOUND,
    TYPE_ERROR_ARITY,     /* a constructor with the wrong number of arguments */
    TYPE_ERROR_LABEL,     /* `name` is the label, if any; equation.left the function's type */
    TYPE_ERROR_ESCAPE,    /* step.escaping leaves its scope */
    TYPE_ERROR_SIGNATURE, /* a module does not match one */
    TYPE_ERROR_OTHER,
} TypeErrorKind;

typedef struct {
    TypeErrorKind kind;
    Location location;
    const Expr *expr;       /* the innermost expression that W was in, or NULL */
    const Local *scope;     /* Γ there: these, then */
    Env env;                /* these */
    Item *item;             /* the innermost one outside every expression */
    Env item_env;           /* before that item */
    const char *message;    /* for every kind but EQUATION */
    const char *details[2]; /* lines to follow it, or NULL */
    Equation equation;      /* EQUATION */
    UnifyStep step;         /* EQUATION: the innermost pair that failed */
    Time time;              /* EQUATION: just before it was tried */
    uint32_t event;         /* EQUATION: its index in the log, if there is one */
    Namespace space;        /* UNBOUND */
    Name name;              /* UNBOUND */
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
    Locals free; /* what `open` assumed, in order */
} Inferred;

/* Types one item that is no directive. Call it between typing_mark and a commit or rollback. A type
 * error is returned; limits, lack of memory and Ctrl-C throw. New entries go into typing->keep. */
Inferred infer_item(Typing *typing, Env env, Item *item, const InferOptions *options);

/* The members of a library module: what its items added to `base` to give `env`, less what they
 * mark private or abstract. */
ModuleDecl *infer_library_module(Typing *typing, Symbol *name, Env base, Env env);

/* A written type, for commands. New variables are at `level` and keep their names. An unbound
 * type or a wrong number of arguments throws. */
Type *infer_written_type(Typing *typing, Env env, const Source *source, const TypeExpr *written,
                         TypeNames *names, int32_t level);

/* `x : scheme` as a part of Γ. W may bind its free variables, and never generalises them. Throws as
 * infer_written_type does. */
Local *infer_assumption(Typing *typing, Env env, const Source *source, Binder *binder, Span span,
                        const TypeExpr *scheme, TypeNames *names);

/* Adds a name that can be typed but not run, with all its variables quantified, and any base types
 * that it names. Call it between a mark and a commit. It throws in the same way. */
Env infer_assume(Typing *typing, Env env, const Source *source, Symbol *name,
                 const TypeExpr *scheme);

/* What is left of an item that has an error, so that checking can go on without follow-on errors:
 * each value that it fails to define has every type. */
Env infer_item_assumed(Typing *typing, Env env, Item *failed, const InferOptions *options);

/* W's own account of an error, at the place where it noticed it. Call it before the rollback. */
Diagnostic *type_error_diagnostic(Typing *typing, const TypeError *error, Notation notation);

#endif
