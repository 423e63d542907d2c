/* Operations on type graphs that only inference uses. */
#ifndef MILNER_TYPING_GRAPH_H
#define MILNER_TYPING_GRAPH_H

#include "milner/typing/log.h"
#include "milner/typing/typing.h"

/* A node as it was before a change. */
typedef struct TrailEntry {
    Type *node;
    Type *link;
    Symbol *name;
    int32_t level;
} TrailEntry;

void trail_grow(Typing *typing);

/* Call it before changing a node's link, level or name. */
static inline void trail_save(Typing *typing, Type *node) {
    if (typing->trail_count == typing->trail_capacity) {
        trail_grow(typing);
    }
    typing->trail[typing->trail_count++] = (TrailEntry){node, node->link, node->name, node->level};
}

/* A walk visits a shared node once. Walks do not nest. */
static inline void walk_begin(Typing *typing) {
    typing->walk++;
}

static inline bool walk_first_visit(const Typing *typing, Type *node) {
    bool first = node->mark != typing->walk;
    node->mark = typing->walk;
    return first;
}

static inline int32_t level_max(int32_t a, int32_t b) {
    return a > b ? a : b;
}

static inline bool type_is_abbreviation(const Type *type) {
    return type->kind == TYPE_NAMED && type->decl->abbreviates;
}

/* A ground node whose arguments are still to be set. */
Type *type_node(Arena *arena, TypeKind kind, uint32_t arity);

Type *type_node_like(Arena *arena, const Type *model);

/* Whether two nodes that are no variables differ in their arguments at most. */
static inline bool type_same_head(const Type *a, const Type *b) {
    return a->kind == b->kind && a->kind != TYPE_VAR && a->arity == b->arity && a->decl == b->decl;
}

static inline void type_set_arg(Type *node, uint32_t index, Type *arg) {
    node->args[index] = arg;
    node->level = level_max(node->level, type_resolve(arg)->level);
}

/* int, bool and the other built-in types without parameters. */
Type *type_builtin(Typing *typing, Builtin builtin);
/* `element list` or `element array`. */
Type *type_collection(Typing *typing, Builtin builtin, Type *element);
bool type_is_builtin(Typing *typing, Type *type, Builtin builtin);

/* What an abbreviation stands for, one step down. It is a walk. */
Type *type_unfold(Typing *typing, Type *abbreviation);

/* Adds the variables that the caller's walk has not met yet. */
void type_add_variables(Typing *typing, Type *type, Types *found);

/* Instantiates several types with one set of fresh variables. It is a walk. */
typedef struct {
    Typing *typing;
    int32_t level;
    uint32_t copied;
    bool listing;            /* whether to fill in: */
    Types quantified, fresh; /* each variable replaced, and its replacement */
} Instantiation;

Instantiation instantiation_begin(Typing *typing, int32_t level);
Type *instantiation_copy(Instantiation *instantiation, Type *type);

/* The type, or for `int` and its like a copy that does not keep its name. */
Type *type_renamable(Typing *typing, Type *type);
/* Makes what was inferred above `level` keep its names. */
void type_settle_names(Typing *typing, Type *type, int32_t level);
/* A copy of a scheme in which only variables are shared, as if it had been written. */
Type *type_unshared(Typing *typing, Type *scheme);

/* Gives the variables of each type the other's parts as hints. */
void type_hint(Typing *typing, Type *type, Type *expected);
/* As type_resolve and type_expand, but they follow hints too. */
Type *type_hinted(Type *type);
Type *type_hinted_head(Typing *typing, Type *type);

/* As `unify`, on the two sides of an equation of W. */
bool unify_equation(Typing *typing, Equation equation, InferenceLog *log, UnifyStep *failure);

/* Gen: quantifies the variables above `level`. Returns whether the type is now polymorphic. */
bool type_generalise(Typing *typing, Type *type, int32_t level);

/* The relaxed value restriction: brings each variable that is not covariant down to `level`. */
void type_restrict(Typing *typing, Type *type, int32_t level);

/* Brings every variable down to `level`, so that none is generalised there. */
void type_lower(Typing *typing, Type *type, int32_t level);

/* Adds to the variance of `decl` what follows from its having `part` in a place with `flags`.
 * Returns whether that changed it. */
bool type_note_variance(Typing *typing, const TypeDecl *decl, Type *part, uint8_t flags);

/* Whether a written type has a variable under a mutable type. */
bool type_has_mutable_variable(Typing *typing, Type *type);

/* Copies a type into the environment's arena, where its free variables become weak ones. It is part
 * of the caller's walk, so that several types can keep their shared variables. */
Type *type_export(Typing *typing, Type *type);

/* A type under `type` that was declared after the stamp or variable id `born`, or NULL. Variables
 * under it count from then on as no younger than `born`. */
const TypeDecl *type_younger_than(Typing *typing, Type *type, uint32_t born);

Event *log_event(Typing *typing, InferenceLog *log, EventKind kind);
/* The caller sets what the judgement is about. */
Judgement *log_enter(Typing *typing, InferenceLog *log, Rule rule, const Local *scope);
/* Returns the type that the judgement ends with. */
Type *log_leave(Typing *typing, InferenceLog *log, Type *type);

#endif
