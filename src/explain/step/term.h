/* Terms under reduction. They are immutable and share their parts.
 *
 * A bound variable is a de Bruijn index, so substitution cannot capture, and it skips every part
 * that does not mention what it replaces. Names matter only when a term is shown. */
#ifndef MILNER_EXPLAIN_STEP_TERM_H
#define MILNER_EXPLAIN_STEP_TERM_H

#include "milner/typing/typing.h"

typedef struct Term Term;
typedef struct Primitive Primitive;
typedef struct Definition Definition;
typedef VECTOR(Term *) Terms;

/* The comments list the parts. */
typedef enum {
    TERM_CONSTANT,
    TERM_INDEX,
    TERM_FREE, /* a variable that nothing binds */
    TERM_NAME, /* an earlier definition or a primitive */
    TERM_CELL, /* a place in the store: a reference, a mutable record or a lazy value */
    TERM_TAG,  /* what tells one exception from another */
    /* The kinds from here on have a form. */
    TERM_FUN,      /* body */
    TERM_FUNCTION, /* cases */
    TERM_MU,       /* body */
    TERM_APPLY,    /* function, argument; operators too */
    TERM_SHORTCUT, /* the operands of && or || */
    TERM_LET,      /* values, body */
    TERM_LETREC,   /* values, body */
    TERM_FOLDED,   /* a `let rec` whose body is one of its variables; if closed, shown as a name */
    TERM_DEFINE,   /* values, body: a `let rec` whose variables have become definitions */
    TERM_DECLARE,  /* body: `let exception`, which binds a tag */
    TERM_IF,       /* condition, branches */
    TERM_MATCH,    /* subject, cases */
    TERM_TRY,      /* subject, cases */
    TERM_CASE,     /* the tags of its local exceptions, perhaps a guard, body */
    TERM_UPDATE,   /* record, new fields */
    TERM_FIELD,    /* record */
    TERM_ASSIGN,   /* record, new field */
    TERM_ALLOCATE, /* the fields of a mutable record */
    TERM_LAZY,     /* body */
    TERM_FORCING,  /* body, the cell that waits for its value */
    TERM_WHILE,    /* condition, body */
    TERM_FOR,      /* first, last, body */
    TERM_SEQUENCE,
    TERM_ASSERT,
    /* The kinds from here to TERM_RECORD are data. */
    TERM_TUPLE,
    TERM_NIL,
    TERM_CONS,
    TERM_CONSTRUCT, /* perhaps an argument */
    TERM_EXCEPTION, /* tag, perhaps an argument */
    TERM_RECORD,    /* fields, in the order of their declaration */
    TERM_MOVED,     /* only during a collection */
} TermKind;

/* What a node has besides its parts. All its copies share it. Constructors and fields, in patterns
 * too, have the names that they have on display. */
typedef struct {
    const Expr *origin; /* NULL for what a rule builds */
    Location location;  /* of the origin */
    /* Parts from `first_bound` on are under `binds` variables, the last of which has index 0. */
    uint32_t first_bound, binds;
    const Binder **binders; /* as `patterns` has them */
    Symbol **names;         /* on display */
    Pattern **patterns;
    uint32_t pattern_count;
    const Binder **exceptions;          /* of a case: one for each part before `first_bound` */
    Definition **definitions;           /* of a TERM_DEFINE */
    Name name;                          /* of a constructor, && or || */
    const ConstructorInfo *constructor; /* NULL if it is not declared */
    const FieldExpr *fields;
    bool is_handler; /* a case that catches */
    bool is_or;      /* || and not && */
    bool is_member;  /* a `let` that is an item of a module */
    bool left_first; /* OCaml evaluates its parts from left to right */
} Form;

/* A name from outside the term. */
struct Definition {
    Symbol *symbol;
    const char *module; /* of one that a rule has made */
    const Name *name;   /* on display; naming_of gives it to one that a rule has made */
    const Binder *binder;
    const struct NamedTerm *named_term; /* in place of a binder */
    const Primitive *primitive; /* NULL for one written in ML, and for one with no δ rule */
    uint8_t arity;              /* 0 unless it is an external or has a δ rule */
    uint32_t parameters;        /* of a function written in ML */
    bool recursive;
    bool is_function;
    bool is_value;   /* so it stays folded until its shape is needed */
    bool has_state;  /* its body has cells in it */
    bool has_labels; /* on its parameters */
    bool is_given;   /* by a clause beside the subject */
    bool is_listed;  /* in Globals.unfolded */
    Term *body;      /* once it is asked for */
    Term *value;     /* of the body, if that is no value but has one */
};

typedef enum { CELL_RECORD, CELL_DELAYED, CELL_FORCING, CELL_FORCED } CellState;

/* The one thing in a term that changes. */
typedef struct {
    Term *contents; /* NULL while it is being forced, or if only the interpreter can read it */
    uint32_t serial;
    uint8_t state; /* a CellState */
    bool is_used;  /* for that of a global: its name has been reduced, or it has been written */
} Cell;

typedef struct {
    const Binder *binder;
    uint32_t serial;
    int32_t age; /* exceptions are compared by when they were made */
} Tag;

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
        Cell cell;
        Tag tag;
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
    const Binder *binder = term->kind == TERM_NAME ? term->definition->binder : NULL;
    return binder && binder->primitive && strcmp(binder->primitive, name) == 0;
}

static inline bool term_is_constant(const Term *term, ConstantKind kind) {
    return term->kind == TERM_CONSTANT && term->constant.kind == kind;
}

/* The record in a cell, which is NULL if it cannot be read; any other term is itself. */
static inline Term *term_contents(Term *term) {
    return term->kind == TERM_CELL && term->cell.state == CELL_RECORD ? term->cell.contents : term;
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
/* The caller sets the member that goes with the kind. */
Term *term_leaf(Maker *maker, TermKind kind);
Term *term_unit(Maker *maker);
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

/* How many arguments it takes before it does anything. */
uint32_t term_parameters(const Term *term);

/* Terms that differ only in the names of bound variables have the same fingerprint, and others
 * almost never do. Only the first *budget nodes count, and it is left at 0 if there were more. */
uint64_t term_fingerprint(Guard *guard, const Term *term, uint32_t *budget);

/* The variable that is all of `pattern` but for annotations, or NULL. */
const Binder *pattern_sole_binder(const Pattern *pattern);

#endif
