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
    Term *parent;
    uint32_t index;
    bool waits; /* it is this node, and not one further out, that asked for the focus */
} Frame;

/* What the reducers of one command share. */
typedef struct {
    PointerMap definitions;      /* by binder or named term */
    PointerMap tags;             /* by binder */
    PointerMap results;          /* of functors, by binding */
    PointerMap cells;            /* by the interpreter's address */
    VECTOR(Term *) copied_cells; /* the same, which are permanent */
    PointerMap names;            /* of cells and tags, by serial */
    PointerMap first_contents;   /* of the copied cells */
    PointerMap folded;           /* the names of local `let rec`s, by their fingerprints */
    /* These three are by naming_key: every name on display, the hidden things of one spelling, and
     * the Meaning of each name in a clause beside the subject. */
    PointerMap taken, homonyms, given;
    VECTOR(Definition *) unfolded; /* on display, in order */
    bool omits_labels;
    uint32_t serials, numbered_cells;
    VECTOR(const Pretty *) remarks;
    /* A definition that is unfolded twice is evaluated twice. These say whether one has been
     * unfolded that makes functions, or lazy values, of which there are then copies. */
    bool copies_functions, copies_lazy;
} Globals;

/* A write to the store, or to the output. */
typedef struct {
    Term *cell, *contents;
    CellState state;
    Constant printed; /* a string; or else nothing */
} Write;

typedef struct {
    Explainer *explainer;
    Guard *guard;
    Arena *scratch;
    StepOptions options;
    Globals *globals;
    bool is_shown;      /* step by step */
    bool is_defining;   /* the subject is only being named */
    bool is_aside;      /* it evaluates a definition for another reducer, and has no store */
    const char *module; /* whose members it is making, or NULL */
    uint64_t most_work;

    /* The lectures reduce operands from left to right, and OCaml from right to left. Only effects
     * can tell the two apart, so a run starts again in OCaml's order when it meets one. */
    bool in_ocaml_order, had_effect;
    /* In the same way, a term does not show which functions are one closure. A display in which
     * that matters is made again, with a name for each closure. */
    bool names_closures, compared_closures;

    Term *subject;
    Term *focus;
    VECTOR(Frame) frames;
    VECTOR(uint32_t) path; /* of a MOVE_ENTER: part numbers, the innermost first */
    VECTOR(Term *) bound;  /* what the last match gave each variable */
    uint32_t next_slot;    /* where in `bound` it expects the next variable */
    uint32_t search;
    bool is_delayed;   /* the focus may never be evaluated */
    uint32_t revealed; /* names unfolded only so that the result can be printed */

    Write write;           /* that the move just found will make */
    uint32_t last_written; /* a serial */
    uint32_t writes;       /* that changed something */
    Text output;
    bool made_lazy;
    VECTOR(Term *) cells;      /* those in the heap that have a name */
    VECTOR(Definition *) made; /* by rules, with bodies in the heap */
    PointerMap seen;           /* terms, by their fingerprints */
    PointerMap folded_names;   /* by their terms, until a collection moves those */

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
    STEP_ALLOCATE,
    STEP_READ,
    STEP_WRITE,
    STEP_LAZY,
    STEP_FORCE,
    STEP_PRINT,
    STEP_WHILE,
    STEP_FOR,
    STEP_EXCEPTION,
    STEP_UNSEEN, /* the term reads the same after it */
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

typedef void ReducerBody(Reducer *r, Explanation *explanation, void *state);

/* Runs `body` with a document to fill, and frees the reducer's memory however it ends. */
Explanation reducer_run(Explainer *explainer, const Item *subject, StepOptions options,
                        ReducerBody *body, void *state);

/* Starts again from the subject if the move just found has the run's first effect. */
bool reducer_restarts(Reducer *r);

/* Makes the move that strategy_next found. */
void reducer_take(Reducer *r, Move move);

/* Collects garbage if it is time to: only the terms that the reducer itself holds survive. Then
 * says which limit the run has passed; NULL if it may go on. */
const char *reducer_exhausted(Reducer *r);

/* Notes that the whole term is there after `steps` steps. If it was there before, with the same store,
 * returns how many steps ago; else 0. */
uint32_t reducer_repeats(Reducer *r, uint32_t steps);

typedef struct {
    Term *value; /* permanent; NULL if there is none, or it has a lazy value in it */
    bool made_lazy, made_tag, ran_out;
} Evaluation;

/* Evaluates a closed term by value, unseen and without a store. With a module, the functions that
 * items define become its members. */
Evaluation reducer_evaluate_aside(Reducer *r, Term *term, const char *module);

/* One line for the reader, once however often it is asked for. */
__attribute__((format(printf, 2, 3))) void reducer_remark(Reducer *r, const char *format, ...);

/* Adds the remarks from number `first` on, and returns the number of the next. */
uint32_t reducer_add_remarks(Reducer *r, Document *document, uint32_t first);

/* ---- translate.c ---- */

typedef struct {
    const StepLine *line;
    NamedTerm term;         /* all zeros until inference has resolved the names in the line */
    const TypeError *error; /* its first */
} SubjectLine;

/* Each throws if it meets something that has no rule. The second fills in the rest of `term`. */
Term *translate_subject(Reducer *r, SubjectLine *subject);
void translate_named_term(Reducer *r, NamedTerm *term);
Term *translate_definition(Reducer *r, const Definition *definition);
/* `let p = e in (x1, …, xn)`, for the variables of p. */
Term *translate_binding(Reducer *r, const Item *item, const Binding *binding);

/* What runs, without the annotations round it. */
Expr *translate_bare(Expr *expr);

/* ---- definitions.c ---- */

/* Sets what the text of a definition says about it. */
void definitions_classify(Definition *definition, Expr *text);

/* A global, which is first met under `name`: the name of its one Definition, or a tag. */
Term *definitions_term(Reducer *r, Maker *maker, Name name, const Binder *binder);
Definition *definitions_named(Reducer *r, const NamedTerm *term);
/* The identity of a global exception. */
Term *definitions_tag(Reducer *r, Name name, const Binder *binder);
const Binding *definitions_binding(const Binder *binder);
/* What it unfolds to on display; and in this run, where its value may do instead. */
Term *definitions_text(Reducer *r, Definition *definition);
Term *definitions_body(Reducer *r, Definition *definition);

/* A definition that a rule makes, and its body now or later. */
Definition *definitions_make(Reducer *r, Symbol *name, Term *body, bool recursive);
void definitions_set(Definition *definition, Term *body);

bool definitions_is_library(const Source *source);

/* The library's own entry, whatever the user has defined since. `path` may have a module in it. */
const Entry *definitions_of_library(Reducer *r, Namespace space, const char *path);

/* `raise (E argument)` for an exception of the library, or `raise E` if the argument is NULL. */
Term *definitions_raise(Reducer *r, const char *exception, Term *argument);
/* The same for one whose argument is a file, a line and a column. */
Term *definitions_raise_at(Reducer *r, const char *exception, Location location);

/* ---- store.c ---- */

/* Whether the store can be used here. If not, the move says why. */
bool store_is_open(Reducer *r, Term *redex, Move *refusal);
Term *store_new_cell(Reducer *r, Maker *maker, Term *contents, CellState state);
Term *store_new_tag(Reducer *r, Maker *maker, const Binder *binder);
/* The record that a reference holds. */
Term *store_reference(Reducer *r, Maker *maker, Term *contents);
bool store_is_reference(const Term *cell);
/* Whether a lazy value with this body has nothing left to do. */
bool store_is_finished(const Term *body);

/* The rules that use the store. Their operands are values. */
Move store_allocate(Reducer *r, Term *redex, Term *record);
Move store_read(Reducer *r, Term *redex, Term *record, const Symbol *field);
Move store_write(Reducer *r, Term *redex, Term *cell, const Symbol *field, Term *value);
Move store_delay(Reducer *r, Term *lazy);
Move store_force(Reducer *r, Term *cell);
Move store_finish_forcing(Reducer *r, Term *forcing);

/* ---- reflect.c ---- */

/* Sets a global's body to the value that the interpreter has for it now. False if that has a
 * function in it outside every cell, or is too large. */
bool reflect_global(Reducer *r, Definition *definition);

/* ---- rules.c and rules_binding.c ---- */

Move rules_examine(Reducer *r, Term *term);
Move rules_unfold(Reducer *r, Term *folded);
/* What a TERM_FOLDED stands for. */
Term *rules_unfold_local(Reducer *r, Term *folded);
Move rules_apply(Reducer *r, Term *term);
Move rules_eta(Reducer *r, const Term *term);
Move rules_let(Reducer *r, const Term *term);
Move rules_letrec(Reducer *r, Term *term);
Move rules_define(const Term *term);
Move rules_declare(Reducer *r, Term *term);
Move rules_match(Reducer *r, Term *term);
/* A failed match or assertion raises. With no handler round it, it is clearer to be `stuck`. */
Move rules_fail(Reducer *r, StepRule rule, const char *exception, const Form *form, Move stuck);
bool rules_is_raise(const Term *term);
/* Whether an exception from this part of `term` stops there. */
bool rules_handles(const Term *term, uint32_t index);

/* ---- matching.c ---- */

/* Whether the term must be reduced or unfolded before its shape is known. */
bool matching_is_pending(const Term *term);

/* Whether all the data in `term` is known. If not, the path leads to the first part that is not. */
bool matching_is_forced(Reducer *r, const Term *term);

/* Matches pattern number `index` of a binding node, and puts its variables' terms in r->bound. The
 * move is MOVE_REDUCE if it fits and MOVE_NONE if not; a path starts at `term`. */
Move matching_try(Reducer *r, const Term *node, uint32_t index, Term *term);

/* The names of the declarations, whatever they are on display. */
static inline Symbol *field_symbol(Name name, const FieldInfo *info) {
    return info ? info->name : name.symbol;
}

static inline bool field_is_inline(const FieldInfo *info) {
    return strchr(info->data->name->text, '.') != NULL;
}

static inline Symbol *constructor_symbol(Name name, const ConstructorInfo *info) {
    return info ? info->name : name.symbol;
}

/* The tag, or the variable for one, that an exception's pattern in `node` stands for. */
Term *matching_tag(Reducer *r, const Term *node, const Pattern *pattern);

/* Which of a form's variables this is; `binds` if none. The search starts at `likely`. */
uint32_t matching_slot(const Form *form, const Binder *binder, uint32_t likely);

/* The part of a record with this name, or its count if it has none. */
uint32_t matching_field(const Term *record, const Symbol *field);

/* A copy of a pattern, in which `change` has seen each node after its parts. */
Pattern *pattern_copy(Arena *arena, const Pattern *pattern, void (*change)(Pattern *, void *state),
                      void *state);

/* ---- delta.c ---- */

/* NULL for a primitive that has no rule. */
const Primitive *delta_find(Arena *arena, const Binder *external, uint32_t arity);

/* The rule of print_string or one of its kin, if `binder` is the library's own; else NULL. */
const Primitive *delta_find_printer(Reducer *r, const Binder *binder);

/* `term` applies a primitive to all its arguments. */
Move delta_reduce(Reducer *r, Term *term);

/* ---- compare.c ---- */

/* Under `names_closures`, the value with a name in place of each function in it. */
Term *compare_name_closures(Reducer *r, Term *value, Symbol *name);

typedef enum { ORDER_LESS, ORDER_SAME, ORDER_MORE, ORDER_NONE /* with a nan */ } Order;

/* Structural comparison of forced terms; `total` orders nan too. The move is MOVE_NONE if *order is
 * set, and otherwise the outcome of the comparison. */
Move compare_terms(Reducer *r, Term *left, Term *right, bool total, Order *order);
/* The same for ==. The library asks only so as to save copying, so where an address is not known it
 * may be given a guess that is never true of different values. */
Move compare_addresses(Reducer *r, Term *left, Term *right, bool may_guess, bool *same);
Order compare_constants(Constant left, Constant right, bool total);

/* ---- strategy.c ---- */

/* Whether reduction stops at a λ. */
static inline bool strategy_is_weak(const Reducer *r) {
    return r->options.strategy == STRATEGY_CBV || r->options.strategy == STRATEGY_CBN;
}

/* Under call by value: whether some part must be made a value before the node is looked at. If so,
 * the path leads to the one that comes first. */
bool strategy_enters_part(Reducer *r, const Term *term);

/* Moves the focus to the next redex. With none, the move is MOVE_NONE or MOVE_RAISE for the whole
 * term, or MOVE_STUCK for the focus. */
Move strategy_next(Reducer *r);

/* The whole term, with `focus` in the focus's place. */
Term *strategy_plug(Reducer *r, Term *focus);

#endif
