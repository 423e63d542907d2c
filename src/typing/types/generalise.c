/* Gen(τ, Γ) by levels: a variable is free in Γ exactly when its level is no higher than Γ's. */
#include "graph.h"

/* Afterwards a node is generic or at `level` at most, so a shared one is not entered twice. */
static int32_t generalise(Typing *typing, Type *type, int32_t level) {
    type = type_resolve(type);
    if (type->level <= level || type->level == LEVEL_GENERIC) {
        return type->level;
    }
    guard_check(typing->guard);
    int32_t highest = type->kind == TYPE_VAR ? LEVEL_GENERIC : LEVEL_GROUND;
    for (uint32_t i = 0; i < type->arity; i++) {
        highest = level_max(highest, generalise(typing, type->args[i], level));
    }
    type->level = highest;
    return highest;
}

bool type_generalise(Typing *typing, Type *type, int32_t level) {
    return generalise(typing, type, level) == LEVEL_GENERIC;
}

void type_lower(Typing *typing, Type *type, int32_t level) {
    type = type_resolve(type);
    if (type->level <= level || type->level == LEVEL_GENERIC) {
        return;
    }
    guard_check(typing->guard);
    type->level = level;
    for (uint32_t i = 0; i < type->arity; i++) {
        type_lower(typing, type->args[i], level);
    }
}

static uint8_t variance_of_arg(const Type *type, uint32_t index) {
    if (type->kind == TYPE_NAMED) {
        return type->decl->variance[index];
    }
    return type->kind == TYPE_ARROW && index == 0 ? VARIANCE_ARGUMENT : 0;
}

static void restrict_walk(Typing *typing, Type *type, int32_t level) {
    type = type_resolve(type);
    if (type->level <= level || !walk_first_visit(typing, type)) {
        return;
    }
    guard_check(typing->guard);
    for (uint32_t i = 0; i < type->arity; i++) {
        if (variance_of_arg(type, i)) {
            type_lower(typing, type->args[i], level);
        } else {
            restrict_walk(typing, type->args[i], level);
        }
    }
}

void type_restrict(Typing *typing, Type *type, int32_t level) {
    walk_begin(typing);
    restrict_walk(typing, type, level);
}

bool type_has_mutable_variable(Typing *typing, Type *type) {
    guard_check(typing->guard);
    type = type_resolve(type);
    for (uint32_t i = 0; i < type->arity; i++) {
        Type *arg = type_resolve(type->args[i]);
        if ((variance_of_arg(type, i) & VARIANCE_MUTABLE)
                ? arg->level != LEVEL_GROUND
                : type_has_mutable_variable(typing, arg)) {
            return true;
        }
    }
    return false;
}

/* A declaration's types are trees, as they were written, so this needs no marks. */
static void mark_variance(Typing *typing, const TypeDecl *decl, Type *type, uint8_t flags,
                          bool *changed) {
    guard_check(typing->guard);
    for (uint32_t i = 0; i < decl->arity; i++) {
        if (decl->params[i] == type && (decl->variance[i] | flags) != decl->variance[i]) {
            decl->variance[i] |= flags;
            *changed = true;
        }
    }
    for (uint32_t i = 0; i < type->arity; i++) {
        mark_variance(typing, decl, type->args[i], flags | variance_of_arg(type, i), changed);
    }
}

bool type_note_variance(Typing *typing, const TypeDecl *decl, Type *part, uint8_t flags) {
    bool changed = false;
    mark_variance(typing, decl, part, flags, &changed);
    return changed;
}
