/* The search for the mistake behind a type error.
 *
 * It asks W what-if questions: a trial edits the tree, infers, and undoes the edit. So whatever a
 * message claims about a place, or about a repair, W has said itself. */
#ifndef MILNER_EXPLAIN_BLAME_SEARCH_H
#define MILNER_EXPLAIN_BLAME_SEARCH_H

#include "milner/explain/blame.h"
#include "milner/support/pointer_map.h"

enum {
    MAX_EDITS = 64, /* in one trial */
    MAX_PATH = 48,  /* depth at which two types are still told apart */
    MAX_SUSPECTS = 3,
    TYPE_NODES_SEEN = 64, /* when a type is only measured */
    NEAREST_LOCALS = 16,  /* the names in scope that are tried in the place of another */
};

/* The head of a type. */
typedef enum {
    SHAPE_NONE,
    SHAPE_VAR,
    SHAPE_INT,
    SHAPE_FLOAT,
    SHAPE_STRING,
    SHAPE_CHAR,
    SHAPE_BOOL,
    SHAPE_UNIT,
    SHAPE_LIST,
    SHAPE_TUPLE,
    SHAPE_ARROW,
    SHAPE_REF,
    SHAPE_OTHER,
} Shape;

/* What an expression is to its parent. */
typedef enum {
    ROLE_PHRASE,
    ROLE_DEFINITION,
    ROLE_LET_BODY,
    ROLE_FUNCTION_BODY,
    ROLE_CALLEE,
    ROLE_ARGUMENT,
    ROLE_OPERATOR,
    ROLE_LEFT_OPERAND,
    ROLE_RIGHT_OPERAND,
    ROLE_CONDITION,
    ROLE_FIRST_BRANCH,
    ROLE_LATER_BRANCH,
    ROLE_SUBJECT,
    ROLE_COMPONENT,
    ROLE_ELEMENT,
    ROLE_HEAD,
    ROLE_TAIL,
    ROLE_STATEMENT,
    ROLE_CONTENT, /* of a constructor, a field or an annotation */
} Role;

/* How the type that a place has stands to the type that is wanted there. */
typedef enum {
    GAP_NONE,
    GAP_OTHER,
    GAP_LACKS_LIST,
    GAP_EXTRA_LIST,
    GAP_LACKS_ARGUMENT,
    GAP_LACKS_PARAMETER,
    GAP_LACKS_TUPLE,
    GAP_EXTRA_TUPLE,
} Gap;

/* The way down from the root of a type to a part, through unfolded abbreviations. */
typedef struct {
    uint32_t steps[MAX_PATH];
    uint32_t length;
} Path;

/* An item that may hold the mistake: the refused one, or an earlier one that it uses. */
typedef struct {
    Item item; /* a shallow copy */
    Env env;   /* before it */
    uint32_t cost;
} Part;

typedef struct Site Site;
typedef VECTOR(Site *) Sites;

/* What is left of a Conflict once its trial is over. */
typedef struct {
    Shape has, wanted, has_part, wanted_part;
    Shape has_parameter;
    Gap gap;
    bool occurs;
    uint32_t depth;
    uint32_t instances;
    uint32_t has_distance, wanted_distance; /* equations between the place and each origin */
    bool wanted_by_pattern;
    Site *has_origin, *wanted_origin; /* or NULL */
} ConflictSummary;

/* One expression, with what the trials found out about it. */
struct Site {
    Expr *expr;
    Expr **slot;
    Site *parent;
    Sites children;
    Role role;
    uint32_t part, index, size, depth; /* those under it are the next size - 1 sites */

    /* From W's run over the tree as it is. */
    const Judgement *judgement; /* its types are rolled back; NULL if W stopped earlier */
    Shape shape, result;        /* of its type, and of that after all its arrows */
    uint32_t arity;             /* the arrows of its type */
    uint32_t declared_arity;    /* for a name, those of the type that its binding gives it */

    /* With a hole in its place. */
    bool helps;      /* fewer equations fail */
    uint32_t errors; /* how many */
    Shape hole;
    uint32_t type_size;       /* of the refused item's type */
    uint32_t loose_variables; /* of the refused item's type: those that occur just once */
    bool loose_result;        /* its result is one of those */
    uint32_t fitting_locals, fitting_unused_locals;

    /* Typed where it stands, but cut off from its parent. */
    bool direct; /* its type then conflicts with what its place wants */
    uint32_t cut_errors;
    ConflictSummary conflict;

    uint32_t repairs; /* a bit for each RepairKind that does as much as a hole here */
    uint32_t touched; /* the same for repairs round it that move or change it */
    int32_t score;
};

typedef struct {
    void *place;
    size_t size;
    char saved[sizeof(void *)];
} Edit;

typedef struct Repair Repair;

typedef struct {
    Explainer *explainer;
    Typing *typing;
    Arena *arena;
    VECTOR(Part) parts; /* in source order, so the last is the one refused */
    Sites sites;        /* in preorder */
    PointerMap by_expr;
    PointerMap uses; /* from a binder to its Sites */

    /* W's run over the refused item as it is. */
    InferenceLog record;
    const TypeError *error;
    uint32_t errors;
    Site *noticed; /* where W failed, or NULL */

    VECTOR(Repair *) repairs; /* those that make the phrase type-check */
    VECTOR(Repair *) partial; /* those that leave errors elsewhere */
    Edit edits[MAX_EDITS];
    uint32_t edit_count;
    uint64_t work;
} Search;

/* ---- trial.c ---- */

typedef enum {
    TRIAL_COUNT,      /* go on after errors */
    TRIAL_RECORD,     /* the same, with a record */
    TRIAL_TO_FAILURE, /* with a record, up to the first error */
} TrialMode;

typedef struct {
    uint32_t errors;
    const TypeError *error; /* the first */
    uint32_t type_size;     /* nodes in the type of the last part, if it has one */
    InferenceLog record;
    Time end;
    TypingMark types;
    ArenaMark memory;
} Trial;

/* Runs `body` on a new search, and returns false if it passed a limit. Ctrl-C is thrown on. Either
 * way the trees and types are as before. */
bool search_within_limits(Explainer *explainer, void (*body)(Search *search, void *state),
                          void *state);
void search_spend(Search *search, uint64_t work);

/* Changes a pointer or a flag in the tree until the next trial has run. */
void trial_edit(Search *search, const void *place, const void *value, size_t size);
void trial_replace(Search *search, const Site *site, Expr *replacement);
/* Infers the parts from `first` on. End it with one of the next two. */
void trial_run(Search *search, Trial *trial, uint32_t first, TrialMode mode);
void trial_discard(Search *search, const Trial *trial);
/* As trial_discard, but what was allocated meanwhile stays. */
void trial_finish(Search *search, const Trial *trial);
/* The number of errors in a whole trial. */
uint32_t trial_count_errors(Search *search, uint32_t first);
/* The first judgement about `expr`, or NULL. */
const Judgement *trial_judgement(const Trial *trial, const Expr *expr);

Expr *expr_copy(Search *search, const Expr *expr);
Expr *expr_masked(Search *search, const Expr *expr);

/* ---- sites.c ---- */

/* Fills in the parts, the sites and W's own run. False if the item is too large to search. */
bool sites_collect(Search *search, const Refusal *refusal);
Site *site_of(const Search *search, const Expr *expr);
Location site_location(const Search *search, const Site *site);
/* The binder that a variable stands for, or NULL. */
const Binder *site_binder(const Site *site);
Sites binder_uses(const Search *search, const Binder *binder);

static inline bool site_contains(const Site *outer, const Site *inner) {
    return outer->index <= inner->index && inner->index < outer->index + outer->size;
}

/* `f a` in `f a b`: a node of the tree, but no phrase to its author. */
static inline bool site_is_partial_call(const Site *site) {
    return site->role == ROLE_CALLEE && site->expr->kind == EXPR_APPLY &&
           !(site->expr->flags & EXPR_PARENTHESISED);
}

/* The nearest site above that is no partial call, or NULL. */
Site *site_owner(const Site *site);
/* What a `let` binds the site's value to, or NULL if the site is no definition. */
const Pattern *site_defined_pattern(const Search *search, const Site *site);
/* The function that a call starts with; any other site is its own. */
Site *site_callee(Site *call);

/* ---- conflict.c ---- */

/* Two types that cannot be made equal. */
typedef struct {
    Type *has, *wanted;
    Path path; /* to where they differ */
    Type *has_part, *wanted_part;
    bool occurs; /* one part is a variable that occurs in the other */
    /* In a cut: the judgements of the expression and of the hole that took its place, and the uses
     * of polymorphic definitions round it under which they conflict. */
    const Judgement *inside, *outside;
    const Event *instances[8];
    uint32_t instance_count;
} Conflict;

Shape shape_of(Search *search, Type *type);
/* A node like `type`, which is no variable, over other arguments. */
Type *type_rebuilt(Search *search, const Type *type, Type *const *args);
/* Whether the two can be made equal; binds nothing. */
bool types_agree(Typing *typing, Type *a, Type *b);
/* Whether `has` and `wanted` conflict; if so, says where. */
bool conflict_locate(Search *search, Conflict *conflict);
/* Runs a trial in which `site` is typed where it stands but a hole gives its parent a type. */
bool conflict_at(Search *search, const Site *site, Trial *trial, Conflict *conflict);
/* Binds those of `variables` that are quantified to what they become in an INSTANTIATE event.
 * Returns how many it bound, or -1 if one could not be. */
int bind_instance(Search *search, Types variables, const Event *event);
Gap conflict_gap(Search *search, const Conflict *conflict);

/* ---- probe.c ---- */

/* Runs the trials for every site that takes part in the error. */
void probe_sites(Search *search);

#endif
