/* Terms under reduction. They are immutable and share their parts.
 *
 * A bound variable is a de Bruijn index, so substitution cannot capture, and it skips every part
 * that does not mention what it replaces. Names matter only when a term is shown. */
#ifndef MILNER_EXPLAIN_STEP_TERM_H
#define MILNER_EXPLAIN_STEP_TERM_H

#include "milner/typing/typing.h"

typedef struct Term Term;
typedef struct Primitive Primitive;

/* The comments list the parts. */
typedef enum {
    TERM_CONSTANT,
    TERM_INDEX,
    TERM_FREE, /* a variable that nothing binds */
    TERM_NAME, /* an earlier definition or a primitive */
    /* The kinds from here on have a form. */
    TERM_FUN,      /* body */
    TERM_FUNCTION, /* cases */
    TERM_MU,       /* body */
    TERM_APPLY,    /* function, argument; operators too */
    TERM_SHORTCUT, /* the operands of && or || */
    TERM_LET,      /* values, body */
    TERM_LETREC,   /* values, body */
    TERM_FOLDED,   /* a `let rec` whose body is one of its variables, shown as just that name */
    TERM_IF,       /* condition, branches */
    TERM_MATCH,    /* subject, cases */
    TERM_TRY,      /* subject, cases */
    TERM_CASE,     /* perhaps a guard, body */
    TERM_UPDATE,   /* record, new fields */
    TERM_FIELD,    /* record */
    TERM_SEQUENCE,
    TERM_ASSERT,
    /* The kinds from here to TERM_RECORD are data. */
    TERM_TUPLE,
    TERM_NIL,
    TERM_CONS,
    TERM_CONSTRUCT, /* perhaps an argument */
    TERM_RECORD,    /* fields, in the order of their declaration */
    TERM_MOVED,     /* only during a collection */
} TermKind;

/* What a node has besides its parts. All its copies share it. */
typedef struct {
    const Expr *origin; /* NULL for what a rule builds */
    Location location;  /* of the origin */
    /* Parts from `first_bound` on are under `binds` variables, the last of which has index 0. */
    uint32_t first_bound, binds;
    const Binder **binders; /* as `patterns` has them */
    Symbol **names;         /* on display */
    Pattern **patterns;
    uint32_t pattern_count;
    bool is_handler;                    /* a case that catches */
    bool is_or;                         /* || and not && */
    Name name;                          /* of a constructor */
    const ConstructorInfo *constructor; /* NULL if it is not declared */
    const FieldExpr *fields;            /* of a record or an update */
} Form;

/* A name from outside the term. */
typedef struct {
    Name name; /* on display */
    const Binder *binder;
    const Binding *binding;     /* NULL for an external */
    const Primitive *primitive; /* NULL for one written in ML, and for one with no δ rule */
    uint8_t arity;              /* 0 unless it is an external */
    uint32_t parameters;        /* of a function written in ML */
    bool recursive;
    bool is_function;
    bool is_value; /* so it stays folded until its shape is needed */
    Term *body;    /* once it is asked for; :untyped replaces it by its value */
} Definition;

struct Term {
    uint8_t kind;       /* a TermKind */
    uint8_t missing;    /* arguments that the primitive at its head still wants, or 0 */
    bool value : 1;     /* call by value has nothing to do in it */
    bool forced : 1;    /* a value whose data has no folded name in it */
    bool permanent : 1; /* outside the collected heap, like all its parts */
    uint32_t count;
    uint32_t loose;    /* one more than its highest free index, or 0 */
    uint32_t searched; /* the last search that found no redex in it */
    union {
        Constant constant;
        uint32_t index;
        const Name *free;
        Definition *definition;
        const Form *form;
        Term *moved;
    };
    Term *parts[];
};

/* Where terms are made. */
typedef struct {
    Arena *arena;
    bool permanent;
    uint64_t work; /* nodes made or visited: a clock that is the same on every machine */
} Maker;

extern const Form FORM_PLAIN;

static inline size_t term_bytes(uint32_t count) {
    return sizeof(Term) + count * sizeof(Term *);
}

static inline bool term_is_data(const Term *term) {
    return term->kind >= TERM_TUPLE;
}

static inline bool term_is_primitive(const Term *term, const char *name) {
    const char *primitive = term->kind == TERM_NAME ? term->definition->binder->primitive : NULL;
    return primitive && strcmp(primitive, name) == 0;
}

/* Whether it stands for another term, which one step reveals. */
static inline bool term_is_folded(const Term *term) {
    return term->kind == TERM_FOLDED || term->kind == TERM_MU ||
           (term->kind == TERM_NAME && term->definition->arity == 0);
}

/* Whether it can be applied, as it is or once unfolded. */
static inline bool term_is_function(const Term *term) {
    return term->kind == TERM_FUN || term->kind == TERM_FUNCTION || term->missing > 0 ||
           (term_is_folded(term) && term->forced);
}

/* How many variables `term` binds in its part number `index`. */
static inline uint32_t term_binds(const Term *term, uint32_t index) {
    return index >= term->form->first_bound ? term->form->binds : 0;
}

/* Which of its bindings a TERM_FOLDED stands for. */
static inline uint32_t term_member(const Term *folded) {
    return folded->form->binds - 1 - folded->parts[folded->count - 1]->index;
}

/* A node is made in three moves: term_open, setting its parts, and term_close. */
Term *term_open(Maker *maker, TermKind kind, const Form *form, uint32_t count);
Term *term_close(Term *term);

Term *term_new(Maker *maker, TermKind kind, const Form *form, Term *const *parts, uint32_t count);
Term *term_constant(Maker *maker, Constant constant);
/* A string constant. `text` must last until the next collection. */
Term *term_text(Maker *maker, const char *text);
Term *term_index(Maker *maker, uint32_t index);
Term *term_free(Maker *maker, const Name *name);
Term *term_name(Maker *maker, Definition *definition);
Term *term_apply(Maker *maker, Term *function, Term *argument);

/* A copy with one part replaced. */
Term *term_with(Maker *maker, const Term *term, uint32_t index, Term *part);

/* `body`, which was under `count` variables, with values[i] for variable i. */
Term *term_substitute(Maker *maker, Term *body, Term *const *values, uint32_t count);

bool term_mentions(Guard *guard, const Term *term, uint32_t index);

#endif
