/* The log of one run of algorithm W. Every typing display is drawn from it, so none can disagree
 * with the checker. It lives in the phrase's arena, and is read before the rollback. */
#ifndef MILNER_TYPING_LOG_H
#define MILNER_TYPING_LOG_H

#include "milner/typing/env.h"

typedef enum {
    RULE_CONST,
    RULE_VAR,
    RULE_ABS,
    RULE_FUNCTION,
    RULE_FIX,
    RULE_APP,
    RULE_OP,
    RULE_LET,
    RULE_LETREC,
    RULE_LOCAL,
    RULE_IF,
    RULE_IFZ,
    RULE_IFNIL,
    RULE_MATCH,
    RULE_TRY,
    RULE_PAIR,
    RULE_TUPLE,
    RULE_NIL,
    RULE_LIST,
    RULE_ARRAY,
    RULE_CONS,
    RULE_SEQ,
    RULE_WHILE,
    RULE_FOR,
    RULE_CONSTRUCT,
    RULE_RECORD,
    RULE_FIELD,
    RULE_SET_FIELD,
    RULE_ANNOT,
    RULE_ASSERT,
    RULE_HOLE,
    RULE_LABEL_ABS,
    RULE_LABEL_APP,
    RULE_LAZY,
    RULE_NEWTYPE,
    RULE_REFUTE,
    RULE_COERCE,
    RULE_PATTERN,
} Rule;

/* "Var", "Abs", "App", … */
const char *rule_name(Rule rule);
Rule rule_of(const Expr *expr);

typedef enum {
    LOCAL_LAMBDA,    /* a parameter, a loop index or an exception's argument: monomorphic */
    LOCAL_RECURSIVE, /* a `let rec` or μ name inside its own definition: monomorphic */
    LOCAL_LET,
    LOCAL_MATCH,
    LOCAL_MODULE, /* brought in by `let open`, or a local `external` */
} LocalKind;

/* One assumption of Γ made inside the phrase; `previous` leads to the rest. */
typedef struct Local {
    LocalKind kind;
    bool allocates;
    bool polymorphic; /* `type` is a scheme that each use instantiates */
    Binder *binder;
    Span span;
    Type *type;
    /* Only with a log: the variables that this binding's own Gen quantified. */
    Types quantified;
    struct Local *previous;
    /* Private to inference. */
    struct Local *shadowed;
    const struct Inference *owner;
    const struct Inlined *inlined;
} Local;

typedef VECTOR(Local *) Locals;

/* One call of W: Γ ⊢ expr : type, or the typing of a pattern, or of a toplevel `let`. Exactly one
 * of expr, pattern and item is set.
 *
 * Premises come in the order that W visits them. That is source order, except that a `let` types
 * a value before its pattern, an operator's variable precedes the operands, and a match types all
 * its patterns before any guard or body. A constructor with several arguments has one premise for
 * each. Under LET_INLINE a variable's premises are its definition, inferred again. */
typedef struct Judgement {
    Rule rule;
    const Expr *expr;
    const Pattern *pattern;
    const Item *item;
    const Local *scope; /* Γ, less the environment */
    Type *type;         /* NULL if W failed before it returned; for an item, its last binding's */
    const Local *local; /* of a variable: its assumption, or else */
    const ValueDecl *value; /* its entry in the environment */
    struct Judgement *parent;
    VECTOR(struct Judgement *) premises;
    /* Of a GADT's pattern: what the case may assume, in pairs of a type and what it equals. */
    Types learnt;
    uint32_t first_event, last_event; /* its ENTER and, if it has a type, its LEAVE */
} Judgement;

/* Why two types must be equal. Unless it says otherwise, `left` is the type that the subject has
 * and `right` is the type that its place wants. */
typedef enum {
    WHY_APPLY,     /* left: the function's type; right: argument → fresh; subject: the argument */
    WHY_OPERAND,   /* of an operator */
    WHY_CONDITION, /* of if, ifz, ifnil, while, assert or when */
    WHY_BRANCH,    /* a later branch, case or handler, against the first */
    WHY_NO_ELSE,   /* the branch of an `if` without `else`, against unit */
    WHY_ELEMENT,   /* a later element of a list or array, against the first */
    WHY_TAIL,      /* right of ::, against a list of what is left of it */
    WHY_CONSTRUCTOR, /* a constructor's argument */
    WHY_FIELD,       /* a field's value */
    WHY_RECORD,      /* what a field is taken from, or stands before `with` */
    WHY_BOUND,       /* of a `for` loop */
    WHY_ANNOTATION,
    WHY_RECURSION,   /* a recursive definition, against its uses inside itself */
    WHY_PATTERN,     /* a pattern, against what it matches */
    WHY_ARGUMENT,    /* of a call with labels, against its parameter */
    WHY_DEFAULT,     /* of an optional parameter */
    WHY_GOAL,        /* the whole term, against InferOptions.goal */
    WHY_ALTERNATIVE, /* the right side of an or-pattern or one of its variables, against the left */
} Why;

typedef struct {
    Why why;
    Type *left, *right;
    const Expr *expr; /* the subject: one of these two */
    const Pattern *pattern;
} Equation;

/* Robinson's rules, and the unfolding of an abbreviation. */
typedef enum {
    UNIFY_DELETE,
    UNIFY_BIND, /* left := right */
    UNIFY_DECOMPOSE,
    UNIFY_EXPAND,
    UNIFY_CLASH,
    UNIFY_OCCURS, /* left occurs in right */
} UnifyRule;

typedef struct {
    UnifyRule rule;
    uint32_t depth; /* how many decompositions deep */
    Type *left, *right;
    const Type
        *escaping; /* in a clash: the local type or rigid variable that `left` is too old for */
} UnifyStep;

typedef enum {
    GENERALISE_ALL,        /* Milner's rule */
    GENERALISE_RESTRICTED, /* the value restriction: only covariant variables */
    GENERALISE_MONO,       /* LET_MONO: none */
    GENERALISE_INLINE,     /* LET_INLINE: none, since each use infers the definition again */
} GeneraliseMode;

typedef enum {
    EVENT_ENTER,
    EVENT_LEAVE,
    EVENT_FRESH,       /* fresh */
    EVENT_ASSUME,      /* assumed: a monomorphic name enters Γ */
    EVENT_EQUATION,    /* equation; the UNIFY events that solve it follow at once */
    EVENT_UNIFY,       /* step */
    EVENT_INSTANTIATE, /* instance; only for a scheme with quantified variables */
    EVENT_GENERALISE, /* general; one for each name of a `let`, and of a match if it has any to quantify */
} EventKind;

typedef struct {
    EventKind kind;
    Time time; /* read the event's types at this time; a BIND takes effect at time + 1 */
    Judgement *judgement;
    union {
        Type *fresh;
        const Local *assumed;
        Equation equation;
        UnifyStep step;
        struct {
            Symbol *name; /* of a variable, constructor or field */
            Type *scheme; /* a constructor's is args → result, a field's record → field */
            Type *type;
            Types quantified, fresh; /* in step with each other; these get no FRESH events */
        } instance;
        struct {
            GeneraliseMode mode;
            const Local *local;        /* its type is τ, its `quantified` the result */
            Types in_type, in_context; /* FV(τ) and FV(Γ) */
        } general;
    };
} Event;

/* All zeros is empty. Passing LIMIT_RECORD_EVENTS throws. */
typedef struct {
    VECTOR(Event) events;
    VECTOR(Judgement *) roots;
    Judgement *current;
    /* Set it to give each expression a variable of its own, already bound to its type. Read at
     * TIME_START, every type and equation is then over the variables of the premises. */
    bool names_subterms;
} InferenceLog;

#endif
