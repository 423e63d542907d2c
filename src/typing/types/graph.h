/* Operations on type graphs that only inference uses. */
#ifndef MILNER_TYPING_GRAPH_H
#define MILNER_TYPING_GRAPH_H

#include "milner/typing/log.h"
#include "milner/typing/typing.h"

/* A node as it was before a change. */
typedef struct TrailEntry {
    Type *node;
    Type *link, *hint;
    Symbol *name;
    int32_t level;
} TrailEntry;

void trail_grow(Typing *typing);

/* Call it before changing a node's link, hint, level or name. */
static inline void trail_save(Typing *typing, Type *node) {
    if (typing->trail_count == typing->trail_capacity) {
        trail_grow(typing);
    }
    typing->trail[typing->trail_count++] =
        (TrailEntry){node, node->link, node->hint, node->name, node->level};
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

/* What an abbreviation stands for, even a private one; else NULL. */
static inline Type *type_decl_body(const TypeDecl *decl) {
    return decl->abbreviates ? decl->abbreviates : decl->private_of;
}

/* A ground node whose arguments are still to be set. */
Type *type_node(Arena *arena, TypeKind kind, uint32_t arity);

Type *type_node_like(Arena *arena, const Type *model);

/* Whether two nodes that are no variables differ in their arguments at most. */
static inline bool type_same_head(const Type *a, const Type *b) {
    return a->kind == b->kind && a->kind != TYPE_VAR && a->arity == b->arity &&
           a->label == b->label && a->name == b->name &&
           (a->decl == b->decl || type_decls_equal(a->decl, b->decl));
}

/* The level that a node has whatever its arguments are. */
static inline int32_t type_own_level(const Type *type) {
    return type->kind == TYPE_NAMED ? type->decl->level : LEVEL_GROUND;
}

Type *type_labelled_arrow(Typing *typing, ArgLabel label, Type *from, Type *to);
/* An abstract type without parameters, for the phrase alone. */
TypeDecl *type_decl_local(Typing *typing, Symbol *name, TypeOrigin origin, int32_t level);
bool modules_equal(const ModuleDecl *a, const ModuleDecl *b);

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

/* What a private abbreviation stands for; NULL for any other type. */
Type *type_reveal(Typing *typing, Type *type);

/* Adds the variables that the caller's walk has not met yet. */
void type_add_variables(Typing *typing, Type *type, Types *found);

/* Instantiates several types with one set of fresh variables. It is a walk. */
typedef struct {
    Typing *typing;
    int32_t level;
    uint32_t copied;
    bool rigid;              /* the new variables are */
    bool listing;            /* whether to fill in: */
    Types quantified, fresh; /* each variable replaced, and its replacement */
} Instantiation;

Instantiation instantiation_begin(Typing *typing, int32_t level);
/* Says beforehand what a variable is to become. */
static inline void instantiation_give(const Instantiation *instantiation, Type *variable,
                                      Type *image) {
    variable->mark = instantiation->typing->walk;
    variable->image = image;
}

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

/* Copies of types with other declarations in them. Each part in which nothing changes is shared. */
typedef struct TypeRewriter {
    Typing *typing;
    /* What stands for `decl`. If it sets *unfolds, that is an abbreviation to be unfolded. */
    const TypeDecl *(*replace)(struct TypeRewriter *rewriter, const TypeDecl *decl, bool *unfolds);
    PointerMap done;
} TypeRewriter;

Type *type_rewrite(TypeRewriter *rewriter, Type *type);
/* The type without the abbreviations that are local above `level`. */
Type *type_unfold_above(Typing *typing, Type *type, int32_t level);

/* Decides about two types that are no variables: for the pattern of a
 * GADT, they may be equal though they look different. */
typedef bool (*Refiner)(void *state, Type *left, Type *right);
/* As `unify`, on the two sides of an equation of W. `refine` may be NULL. */
bool unify_equation(Typing *typing, Equation equation, InferenceLog *log, UnifyStep *failure,
                    Refiner refine, void *state);

/* Gen: quantifies the variables above `level`. Returns whether the type is now polymorphic. */
bool type_generalise(Typing *typing, Type *type, int32_t level);

/* The relaxed value restriction: brings each variable that is not covariant down to `level`. */
void type_restrict(Typing *typing, Type *type, int32_t level);

/* Brings every variable down to `level`, so that none is generalised there. */
void type_lower(Typing *typing, Type *type, int32_t level);

/* Works out the variance of the parameters of one abbreviation, or of a group of types. */
void variance_of_abbreviation(Typing *typing, TypeDecl *decl);
void variance_compute(Typing *typing, TypeDecl *const *decls, uint32_t count);

uint32_t type_count_mentions(Typing *typing, const Type *type, const Type *variable);
/* Whether two instances of the type are equal only if they agree on that part or parameter. */
bool type_determines(Typing *typing, Type *type, Type *part);
bool type_decl_is_injective(Typing *typing, const TypeDecl *decl, uint32_t index);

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
