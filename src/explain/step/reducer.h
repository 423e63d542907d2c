/* The reduction semantics that :step shows and :untyped runs. It never looks at a type. */
#ifndef MILNER_EXPLAIN_STEP_REDUCER_H
#define MILNER_EXPLAIN_STEP_REDUCER_H

#include "milner/explain/step.h"
#include "milner/support/document.h"
#include "milner/support/pointer_map.h"
#include "term.h"

/* How much of a value is printed, as at the toplevel. */
enum { PRINTED_NODES = 300, PRINTED_DEPTH = 100, PRINTED_STRING = 2000 };

/* One level of the context round the focus. */
typedef struct {
    Term *parent; /* a TERM_NAME here waits for its value */
    uint32_t index;
    bool waits; /* it is this node, and not one further out, that asked for the focus */
} Frame;

typedef struct {
    Explainer *explainer;
    Guard *guard;
    Arena *scratch;
    StepOptions options;

    Term *focus;
    VECTOR(Frame) frames;
    VECTOR(uint32_t) path; /* of a MOVE_ENTER: part numbers, the innermost first */
    VECTOR(Term *) bound;  /* what the last match gave each variable */
    uint32_t next_slot;    /* where in `bound` it expects the next variable */
    uint32_t search;
    uint32_t revealed; /* names unfolded only so that the result can be printed */

    PointerMap by_binder, homonyms;
    VECTOR(Definition *) definitions;

    Maker heap;
    Arena spaces[2];
    size_t collect_at;
    Arena sheet; /* for showing one term */
} Reducer;

typedef enum {
    MOVE_NONE,   /* it is a value */
    MOVE_ENTER,  /* the subterm at the end of `path` comes first */
    MOVE_REDUCE, /* it is a redex */
    MOVE_RAISE,  /* it is `raise v` */
    MOVE_STUCK,
} MoveKind;

typedef enum {
    STEP_BETA,
    STEP_DELTA,
    STEP_ETA,
    STEP_LET,
    STEP_LETREC,
    STEP_MU,
    STEP_MATCH,
    STEP_UNFOLD,
    STEP_RAISE,
    STEP_TRY,
    STEP_SEQUENCE,
} StepRule;

/* What there is to do with a term. */
typedef struct {
    MoveKind kind;
    StepRule rule;
    Term *term; /* what a redex becomes, or the subterm that it is stuck on */
    union {
        const Form *binder;  /* whose variables received `bound`; or NULL */
        const char *problem; /* what is wrong with the subterm: "is not a function" */
    };
} Move;

static inline Move move_reduce(StepRule rule, Term *result) {
    return (Move){.kind = MOVE_REDUCE, .rule = rule, .term = result};
}

static inline Move move_stuck(Term *culprit, const char *problem) {
    return (Move){.kind = MOVE_STUCK, .term = culprit, .problem = problem};
}

/* Adds an outer level to the path. */
static inline Move move_enter(Reducer *r, uint32_t index) {
    VECTOR_PUSH(r->scratch, r->path, index);
    return (Move){.kind = MOVE_ENTER};
}

/* Adds the levels from a call down to the argument that has `later` more after it. */
static inline Move move_enter_argument(Reducer *r, uint32_t later) {
    Move move = move_enter(r, 1);
    for (uint32_t i = 0; i < later; i++) {
        move_enter(r, 0);
    }
    return move;
}

/* ---- reducer.c ---- */

/* Runs `body` with the subject in focus and a document to fill, and frees the reducer's memory
 * however it ends. */
Document *reducer_run(Explainer *explainer, const Item *subject, StepOptions options,
                      void (*body)(Reducer *r, Document *document));

/* Frees the terms that are out of use. Only those that the reducer itself holds survive. False if
 * they take more than LIMIT_REDUCER_BYTES. */
bool reducer_collect(Reducer *r);

static inline bool reducer_is_full(const Reducer *r) {
    return r->heap.arena->size > r->collect_at;
}

/* ---- translate.c ---- */

/* Each throws if it meets something impure. */
Term *translate_subject(Reducer *r, const Item *subject);
Term *translate_definition(Reducer *r, Definition *definition);

/* ---- definitions.c ---- */

/* The one Definition for a global, which is first met under `name`. */
Definition *definitions_get(Reducer *r, Name name, const Binder *binder);

/* `raise (E argument)` for an exception of the library, or `raise E` if the argument is NULL. */
Term *definitions_raise(Reducer *r, const char *exception, Term *argument);
/* The same for one whose argument is a file, a line and a column. */
Term *definitions_raise_at(Reducer *r, const char *exception, Location location);

/* Throws: "`what`, so this term cannot be reduced". */
_Noreturn void definitions_refuse(Reducer *r, Location location, const char *what);

/* ---- rules.c ---- */

Move rules_examine(Reducer *r, Term *term);
Move rules_unfold(Reducer *r, Term *folded);
bool rules_is_raise(const Term *term);
/* Whether an exception from this part of `term` stops there. */
bool rules_handles(const Term *term, uint32_t index);

/* ---- matching.c ---- */

/* Whether the term must be reduced or unfolded before its shape is known. */
bool matching_is_pending(const Term *term);

/* Whether all the data in `term` is known. If not, the path leads to the first part that is not. */
bool matching_is_forced(Reducer *r, const Term *term);

/* Matches pattern number `index` of a form, and puts its variables' terms in r->bound. The move is
 * MOVE_REDUCE if it fits and MOVE_NONE if not; a path starts at `term`. */
Move matching_try(Reducer *r, const Form *form, uint32_t index, Term *term);

/* The variable that is all of `pattern` but for annotations, or NULL. */
const Binder *matching_variable(const Pattern *pattern);

/* The part of a record with this name, or its count if it has none. */
uint32_t matching_field(const Term *record, Name field);

/* ---- delta.c ---- */

/* NULL for a primitive that is not pure. */
const Primitive *delta_find(Arena *arena, const Binder *external, uint32_t arity);

/* `term` applies a primitive to all its arguments. */
Move delta_reduce(Reducer *r, Term *term);

/* ---- compare.c ---- */

typedef enum { ORDER_LESS, ORDER_SAME, ORDER_MORE, ORDER_NONE /* with a nan */ } Order;

/* Structural comparison of forced terms; `total` orders nan too. The move is MOVE_NONE if *order is
 * set, and otherwise the outcome of the comparison. */
Move compare_terms(Reducer *r, Term *left, Term *right, bool total, Order *order);
Order compare_constants(Constant left, Constant right, bool total);

/* ---- strategy.c ---- */

/* Whether reduction stops at a λ. */
static inline bool strategy_is_weak(const Reducer *r) {
    return r->options.strategy == STRATEGY_CBV || r->options.strategy == STRATEGY_CBN;
}

/* Moves the focus to the next redex. With none, the move is MOVE_NONE or MOVE_RAISE for the whole
 * term, or MOVE_STUCK for the focus. */
Move strategy_next(Reducer *r);

/* The whole term, with `focus` in the focus's place. */
Term *strategy_plug(Reducer *r, Term *focus);

#endif
