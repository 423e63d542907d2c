/* The search for the mistake behind a type error.
 *
 * It asks W what-if questions: a trial changes the program, infers, and undoes the change. So
 * whatever a message claims about a place, or about a repair, W has said itself. A place is
 * masked when a hole of any type stands in for it. It is detached when it is still typed where it
 * stands, but a hole gives its parent a type. */
#ifndef MILNER_EXPLAIN_BLAME_SEARCH_H
#define MILNER_EXPLAIN_BLAME_SEARCH_H

#include "milner/explain/blame.h"
#include "milner/support/pointer_map.h"

enum {
    MAX_PATH = 48,        /* depth at which two types are still told apart */
    TYPE_NODES_SEEN = 64, /* when a type is only measured */
    MAX_ARGUMENTS = 8,    /* of a call that is repaired: the repairs grow with the square */
    MAX_WRAPPERS = 8,     /* constructors that are tried round a value */
};

/* The outermost constructor of a type. */
typedef enum {
    HEAD_NONE,
    HEAD_VAR,
    HEAD_INT,
    HEAD_FLOAT,
    HEAD_STRING,
    HEAD_CHAR,
    HEAD_BOOL,
    HEAD_UNIT,
    HEAD_LIST,
    HEAD_ARRAY,
    HEAD_FORMAT,
    HEAD_TUPLE,
    HEAD_ARROW,
    HEAD_REF,
    HEAD_OTHER,
} TypeHead;

/* What a site is to its parent. */
typedef enum {
    AS_PHRASE,
    AS_DEFINITION,
    AS_BODY, /* of a `let`, or right of `;` */
    AS_FUNCTION_BODY,
    AS_CALLEE,
    AS_ARGUMENT,
    AS_OPERATOR,
    AS_OPERAND,
    AS_CONDITION,
    AS_BRANCH,
    AS_SUBJECT,
    AS_COMPONENT,
    AS_ELEMENT,
    AS_HEAD,
    AS_TAIL,
    AS_STATEMENT,
    AS_CONTENT, /* of a constructor, a field, an annotation and the like */
    AS_PATTERN,
    AS_ANNOTATION,
} Context;

/* The way down from the root of a type to a part, through unfolded abbreviations. */
typedef struct {
    uint32_t steps[MAX_PATH];
    uint32_t length;
} Path;

/* An item that may hold the mistake: the refused one, or an earlier one that it uses. */
typedef struct {
    const Item *original;
    Item item;           /* a shallow copy, for trials to change */
    Env env;             /* before it */
    uint32_t cost;       /* of inferring it, in subterms */
    uint32_t other_uses; /* of its names, in accepted items that are not searched */
} SearchedItem;

typedef struct Site Site;
typedef VECTOR(Site *) Sites;

/* What is left of a Conflict once its trial is over. */
typedef struct {
    TypeHead has, wanted, has_parameter;
    bool occurs, wanted_by_annotation;
    bool named_function;        /* it has an arrow type only under a name, such as Seq.t */
    bool hidden_representation; /* one type is abstract or private, and is made of the other */
    uint32_t depth;
    uint32_t instances;
    uint32_t has_distance, wanted_distance; /* equations between the place and each origin */
    Site *has_origin, *wanted_origin;       /* or NULL */
    Symbol *wrappers[MAX_WRAPPERS]; /* constructors that make what it has into what is wanted */
} ConflictSummary;

/* A place that may be blamed, with what the trials found out about it. A call is one site, whose
 * children are its function and all its arguments; so is an operation. */
struct Site {
    /* Exactly one of these three is set. Patterns that fit anything are no sites. */
    Expr *expr;
    Pattern *pattern;
    TypeExpr *annotation;
    void *slot;            /* where the tree points to it */
    const void *annotated; /* the expression or pattern that an annotation is part of */
    ArgLabel label;        /* of an argument */
    Span span;
    Site *parent;
    Sites children; /* its expressions */
    Context context;
    uint32_t position;    /* among its parent's children */
    uint32_t item;        /* in Search.items */
    uint32_t index, size; /* those under it are the next size - 1 sites */

    /* From W's run over the tree as it is. */
    const Judgement *judgement;        /* its types are rolled back; NULL if W stopped earlier */
    TypeHead head, result;             /* of its type, and of that after all its arrows */
    uint32_t arity;                    /* the arrows of its type */
    uint32_t declared_arity;           /* for a name, those of the type that its binding gives it */
    uint32_t written_arity;            /* the parameters that its definition names, if searched */
    uint8_t parameters[MAX_ARGUMENTS]; /* the TypeHead left of each of those */

    /* When it is masked. */
    bool probed;
    bool helps;               /* fewer equations fail, or it passes the stop */
    bool passes_stop;         /* a top-down checker gets past the stop */
    bool uncovers_error;      /* it does, but the same equation then fails for a second mistake */
    uint32_t errors;          /* how many fail */
    uint32_t type_size;       /* of the refused item's type */
    uint32_t loose_variables; /* of the refused item's type: those that occur just once */
    bool loose_result;        /* its result is one of those */
    uint32_t fitting_locals, fitting_unused_locals;
    bool hidden_name_fits; /* one of those has the site's own name */

    /* When it is detached. */
    bool conflicts; /* its type differs from what its place wants */
    uint32_t detached_errors;
    ConflictSummary conflict;

    double chance; /* of being the mistake */
};

/* A site is uncovered with holes for its parts. If its type comes from its parts and not from its
 * place, it stays detached until they are all uncovered, and is attached in a step of its own. */
typedef struct {
    Site *site;
    bool attaches;
} TopDownStep;

typedef struct Proposal Proposal;
typedef VECTOR(Proposal *) Proposals;

typedef struct {
    void *slot;
    void *node;
} SavedSlot;

typedef struct {
    Explainer *explainer;
    Typing *typing;
    Arena *arena;
    VECTOR(SearchedItem) items; /* in source order, so the last is the one refused */
    Sites sites;                /* in the order in which a top-down checker meets them */
    PointerMap by_node;
    PointerMap uses; /* from a binder to its Sites */

    /* W's run over the refused item as it is. */
    InferenceLog log;
    const TypeError *error;
    uint32_t errors;
    Site *noticed; /* where W failed, or NULL */
    Site *stop;    /* where a top-down checker fails, or NULL */
    VECTOR(TopDownStep) steps;
    uint32_t steps_passed;

    Proposals proposals; /* the repairs that do as much as a hole */
    VECTOR(SavedSlot) changes;
    uint64_t work;
} Search;

static inline bool span_within(Span inner, Span outer) {
    return outer.start <= inner.start && inner.end <= outer.end;
}

static inline uint32_t search_last(const Search *search) {
    return search->items.count - 1;
}

static inline const Source *search_source(const Search *search) {
    return search->items.items[0].item.source;
}

/* Whether both start on the same line. */
static inline bool on_one_line(const Search *search, Span a, Span b) {
    return source_position(search_source(search), a.start).line ==
           source_position(search_source(search), b.start).line;
}

/* ---- items.c ---- */

/* Finds W's error and the items to search. False if the refused one is too large. */
bool items_choose(Search *search, const Refusal *refusal);

/* Whether the library or the prelude defines it. */
bool value_is_from_library(const ValueDecl *value);

/* ---- sites.c ---- */

/* Fills in the sites of the items, and W's own run. */
void sites_collect(Search *search);
/* The site of an expression or a pattern, or NULL. Part of a call gives the whole call. */
Site *site_of(const Search *search, const void *node);
Location site_location(const Search *search, const Site *site);
/* The binder that a variable stands for, or NULL. */
const Binder *site_binder(const Site *site);
Sites binder_uses(const Search *search, const Binder *binder);
/* The `let` that the site is a definition of, or NULL; and its own part of that. */
const Bindings *site_bindings(const Search *search, const Site *site);
const Binding *site_binding(const Search *search, const Site *site);
/* The name that a binding defines, or NULL if it has some other pattern. */
const Binder *binding_name(const Binding *binding);

static inline bool site_is(const Site *site, ExprKind kind) {
    return site && site->expr && site->expr->kind == kind;
}

static inline bool site_is_call(const Site *site) {
    return site_is(site, EXPR_APPLY) || site_is(site, EXPR_OPERATOR);
}

static inline bool site_has_flag(const Site *site, uint32_t flag) {
    return site->expr && (site->expr->flags & flag);
}

static inline bool site_contains(const Site *outer, const Site *inner) {
    return outer->index <= inner->index && inner->index < outer->index + outer->size;
}

static inline Site *site_child(const Site *site, uint32_t position) {
    return site->children.items[position];
}

/* ---- trial.c ---- */

typedef enum {
    TRIAL_COUNT,      /* go on after errors */
    TRIAL_LOG,        /* the same, with a log */
    TRIAL_TO_FAILURE, /* with a log, up to the first error */
} TrialMode;

typedef struct {
    uint32_t errors;
    const TypeError *error; /* the first */
    Type *type;             /* of the refused item, if it is now well typed */
    uint32_t type_size;     /* its nodes */
    InferenceLog log;
    Time end;
    TypingMark types;
    ArenaMark memory;
} Trial;

/* Runs `body` on a new search, and returns false if it passed a limit. Ctrl-C is thrown on. Either
 * way the trees and types are as before. */
bool search_within_limits(Explainer *explainer, void (*body)(Search *search, void *state),
                          void *state);
void search_spend(Search *search, uint64_t work);
/* Whether the work that is left must be kept for the message. */
bool search_is_late(const Search *search);

/* These change the tree until the next trial has run. Each returns the node that it put in. */
void *trial_hide(Search *search, const Site *site);
/* As trial_hide, but the uses of the names that a pattern binds are hidden too. */
void *trial_mask(Search *search, const Site *site);
/* `first; rest` in the place of an expression. */
Expr *trial_sequence(Search *search, const Site *site, Expr *first, Expr *rest);

/* Infers the items from `first` on. End it with trial_discard or trial_finish. */
void trial_run(Search *search, Trial *trial, uint32_t first, TrialMode mode);
/* The same, with the text of item `first` changed. What does not parse has many errors. */
void trial_run_edited(Search *search, Trial *trial, uint32_t first, const char *text,
                      TrialMode mode);
void trial_discard(Search *search, const Trial *trial);
/* As trial_discard, but what was allocated meanwhile stays. */
void trial_finish(Search *search, const Trial *trial);
/* The number of errors in a whole trial. */
uint32_t trial_count_errors(Search *search, uint32_t first);
/* The first judgement about an expression or a pattern, or NULL. */
const Judgement *trial_judgement(const Trial *trial, const void *node);

Expr *expr_new(Search *search, Expr expr);
Expr *expr_hole(Search *search, Span span);

/* ---- top_down.c ---- */

/* Finds the stop: the site at which a checker that pushes expected types inwards would fail. */
void top_down_check(Search *search);
/* Whether that checker gets past the stop when `site` is masked. */
bool top_down_passes(Search *search, const Site *site);
/* Hides all that comes after the stop, until the next trial has run. */
void top_down_cover_rest(Search *search);

/* ---- conflict.c ---- */

/* Two types that cannot be made equal. */
typedef struct {
    Type *has, *wanted;
    Path path; /* to where they differ */
    Type *has_part, *wanted_part;
    bool occurs; /* one part is a variable that occurs in the other */
    /* Of a detached site: the judgements of itself and of the hole that took its place, and the
     * uses of polymorphic definitions round it under which they conflict. */
    const Judgement *inside, *outside;
    const Event *instances[8];
    uint32_t instance_count;
} Conflict;

TypeHead type_head(Search *search, Type *type);
/* Whether the two can be made equal; binds nothing. */
bool types_agree(Typing *typing, Type *a, Type *b);
/* Whether `type` is abstract, and what its signature hides could be `other`. */
bool type_hides(Search *search, const Type *type, Type *other);
/* Whether a type over the parameters of some declaration, or NULL, could be `other`. */
bool type_could_be(Search *search, Type *representation, Type *other);
/* Whether `has` and `wanted` conflict; if so, says where. */
bool conflict_locate(Search *search, Conflict *conflict);
/* Starts a trial in which `site` is detached, and returns whether it has a conflict there. */
bool conflict_at(Search *search, const Site *site, Trial *trial, Conflict *conflict);
/* Binds those of `variables` that are quantified to what they become in an INSTANTIATE event.
 * Returns how many it bound, or -1 if one could not be. */
int bind_instance(Search *search, Types variables, const Event *event);

/* ---- probe.c ---- */

/* Runs the trials for the sites that take part in a failed equation, the nearest first. */
void probe_sites(Search *search);
/* For any other error, tries the repairs round the place where W stopped. */
void probe_refusal(Search *search);

#endif
