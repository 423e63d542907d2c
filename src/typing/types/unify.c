/* Robinson's unification on graphs. Nodes found equal are linked, so a shared pair is compared once. */
#include "milner/typing/unify.h"

#include "graph.h"

typedef struct {
    Typing *typing;
    InferenceLog *log;
    UnifyStep failure;
    Refiner refine; /* or NULL */
    void *state;
    const Type *escaping;
    bool must_unlink;
    bool binds_left;
    /* Of two names for one type, OCaml keeps that of the side which is wanted. */
    bool left_is_wanted;
} Unifier;

static bool unify_pair(Unifier *u, Type *left, Type *right, uint32_t depth);

static void note(Unifier *u, UnifyRule rule, Type *left, Type *right, uint32_t depth) {
    if (u->log) {
        log_event(u->typing, u->log, EVENT_UNIFY)->step = (UnifyStep){rule, depth, left, right};
    }
}

static bool fail(Unifier *u, UnifyRule rule, Type *left, Type *right, uint32_t depth) {
    note(u, rule, left, right, depth);
    u->failure = (UnifyStep){rule, depth, left, right, u->escaping};
    return false;
}

/* The occurs check, which also brings `type` down to the variable's level: what Γ can reach through
 * the variable is in Γ too. A node below that level cannot hold the variable and is skipped.
 * It also fails at a local type or a rigid variable, which cannot be brought down. */
static bool occurs(Unifier *u, const Type *variable, Type *type) {
    Typing *typing = u->typing;
    type = type_resolve(type);
    if (type == variable) {
        return true;
    }
    /* Generalising leaves the levels of nodes outside the scheme too low to trust. */
    int32_t floor = variable->level == LEVEL_GENERIC ? LEVEL_WEAK : variable->level;
    if (type->level < floor || !walk_first_visit(typing, type)) {
        return false;
    }
    guard_check(typing->guard);
    int32_t level = type->rigid ? type->level : type_own_level(type);
    if (level > variable->level) {
        u->escaping = type;
        return true;
    }
    for (uint32_t i = 0; i < type->arity; i++) {
        if (occurs(u, variable, type->args[i])) {
            return true;
        }
        level = level_max(level, type_resolve(type->args[i])->level);
    }
    if (type->kind == TYPE_VAR && !type->rigid) {
        level = variable->level;
    }
    if (level < type->level) {
        trail_save(typing, type);
        type->level = level;
    }
    return false;
}

static bool bind(Unifier *u, Type *variable, Type *type, uint32_t depth) {
    Typing *typing = u->typing;
    walk_begin(typing);
    if (occurs(u, variable, type)) {
        if (u->escaping) {
            Type *unfolded = type_unfold_above(typing, type, variable->level);
            if (unfolded == type) {
                return fail(u, UNIFY_CLASH, variable, type, depth);
            }
            u->escaping = NULL;
            return unify_pair(u, variable, unfolded, depth);
        }
        /* An abbreviation may drop its argument, or be nothing else. */
        return type_is_abbreviation(type)
                   ? unify_pair(u, variable, type_unfold(typing, type), depth)
                   : fail(u, UNIFY_OCCURS, variable, type, depth);
    }
    note(u, UNIFY_BIND, variable, type, depth);
    if (type->kind == TYPE_VAR && variable->name && !type->name && !variable->kept) {
        trail_save(typing, type);
        type->name = variable->name;
    }
    trail_save(typing, variable);
    variable->link = type_renamable(typing, type);
    variable->bound_at = ++typing->clock;
    if (variable->hint) {
        type_hint(typing, type, variable->hint);
    }
    return true;
}

/* Whether `node` would become cyclic, or gain a variable, by standing for `type`. */
static bool reaches_beyond(Typing *typing, const Type *node, Type *type) {
    guard_check(typing->guard);
    type = type_resolve(type);
    if (type == node ||
        (type->kind == TYPE_VAR ? type->level : type_own_level(type)) > node->level) {
        return true;
    }
    if (walk_first_visit(typing, type)) {
        for (uint32_t i = 0; i < type->arity; i++) {
            if (reaches_beyond(typing, node, type->args[i])) {
                return true;
            }
        }
    }
    return false;
}

/* As in OCaml, a type found equal to an abbreviation is known by that name from then on, unless it
 * keeps its own or belongs to a module of the library. */
static void adopt_name(Typing *typing, Type *plain, Type *abbreviation) {
    if (typing->refined || plain->keeps_name || plain->kind == TYPE_VAR ||
        type_is_abbreviation(plain) || (plain->kind == TYPE_NAMED && plain->decl->from_library)) {
        return;
    }
    walk_begin(typing);
    if (!reaches_beyond(typing, plain, abbreviation)) {
        trail_save(typing, plain);
        plain->link = abbreviation;
    }
}

static bool expand(Unifier *u, Type *left, Type *right, uint32_t depth) {
    Typing *typing = u->typing;
    note(u, UNIFY_EXPAND, left, right, depth);
    if (!unify_pair(u, type_expand(typing, left), type_expand(typing, right), depth + 1)) {
        return false;
    }
    if (u->refine) {
        return true;
    }
    if (type_is_abbreviation(left)) {
        adopt_name(typing, right, left);
    } else {
        adopt_name(typing, left, right);
    }
    return true;
}

static void link_equal(Unifier *u, Type *left, Type *right) {
    left = type_resolve(left);
    right = type_resolve(right);
    if (left == right || type_is_abbreviation(left) || type_is_abbreviation(right)) {
        return;
    }
    Type *from = left->keeps_name || (u->left_is_wanted && !right->keeps_name) ? right : left;
    u->must_unlink |= from->keeps_name || u->typing->refined || u->refine;
    trail_save(u->typing, from);
    from->link = from == left ? right : left;
}

static bool decompose(Unifier *u, Type *left, Type *right, uint32_t depth) {
    note(u, UNIFY_DECOMPOSE, left, right, depth);
    for (uint32_t i = 0; i < left->arity; i++) {
        if (!unify_pair(u, left->args[i], right->args[i], depth + 1)) {
            return false;
        }
    }
    link_equal(u, left, right);
    return true;
}

static bool binds_left(const Unifier *u, const Type *left, const Type *right) {
    if (left->rigid || right->rigid) {
        return right->rigid;
    }
    if (left->kept != right->kept) {
        return right->kept;
    }
    bool both_written = left->name && right->name && !left->kept;
    if (both_written && left->level == LEVEL_WEAK && right->level == LEVEL_WEAK) {
        return true; /* both are Γ's, in a judgement */
    }
    return both_written ? !u->left_is_wanted : u->binds_left || left->id > right->id;
}

static bool unify_pair(Unifier *u, Type *left, Type *right, uint32_t depth) {
    guard_check(u->typing->guard);
    bool left_is_deeper = left->link && !right->link;
    left = type_resolve(left);
    right = type_resolve(right);
    if (left == right) {
        note(u, UNIFY_DELETE, left, right, depth);
        return true;
    }
    if (left->kind == TYPE_VAR && !left->rigid &&
        (right->kind != TYPE_VAR || binds_left(u, left, right))) {
        return bind(u, left, right, depth);
    }
    if (right->kind == TYPE_VAR && !right->rigid) {
        return bind(u, right, left, depth);
    }
    bool same_head = type_same_head(left, right);
    if (same_head && left->arity == 0) {
        note(u, UNIFY_DELETE, left, right, depth);
        if (!left->keeps_name && !right->keeps_name) {
            /* Otherwise each `else if` would make one chain of links longer. */
            link_equal(u, left_is_deeper ? right : left, left_is_deeper ? left : right);
        }
        return true;
    }
    if (type_is_abbreviation(left) || type_is_abbreviation(right)) {
        return expand(u, left, right, depth);
    }
    if (u->refine && u->refine(u->state, left, right)) {
        note(u, UNIFY_DELETE, left, right, depth);
        return true;
    }
    return same_head ? decompose(u, left, right, depth) : fail(u, UNIFY_CLASH, left, right, depth);
}

/* A node that keeps its name is linked for one unification only. The environment's nodes all do,
 * and since they live in arenas of different lifetimes, none may stay linked to another. Under a
 * GADT's equation no node may, since what is equal there need not be so outside. */
static void unlink_nodes(const Unifier *u, size_t since) {
    Typing *typing = u->typing;
    for (size_t i = since; i < typing->trail_count; i++) {
        Type *node = typing->trail[i].node;
        if ((node->keeps_name || typing->refined || u->refine) && node->kind != TYPE_VAR) {
            node->link = NULL;
        }
    }
}

static bool solve(Unifier u, Type *left, Type *right, UnifyStep *failure) {
    Typing *typing = u.typing;
    size_t since = typing->trail_count;
    bool unified = unify_pair(&u, left, right, 0);
    if (u.must_unlink) {
        unlink_nodes(&u, since);
    }
    if (!unified && failure) {
        *failure = u.failure;
    }
    return unified;
}

bool unify(Typing *typing, Type *left, Type *right, InferenceLog *log, UnifyStep *failure) {
    return solve((Unifier){.typing = typing, .log = log}, left, right, failure);
}

bool unify_as_written(Typing *typing, Type *left, Type *right, InferenceLog *log) {
    Unifier u = {.typing = typing, .log = log, .binds_left = true};
    return solve(u, left, right, NULL);
}

/* The lectures bind the left of two variables. Without a log to show it, binding the younger is
 * better, since it keeps the chains of links short. */
bool unify_equation(Typing *typing, Equation equation, InferenceLog *log, UnifyStep *failure,
                    Refiner refine, void *state) {
    Unifier u = {.typing = typing,
                 .log = log,
                 .refine = refine,
                 .state = state,
                 .binds_left = log != NULL,
                 .left_is_wanted = equation.why == WHY_APPLY || equation.why == WHY_RECURSION};
    return solve(u, equation.left, equation.right, failure);
}
