/* Gen(τ, Γ) by levels: a variable is free in Γ exactly when its level is no higher than Γ's. */
#include "graph.h"

/* Afterwards a node is generic or at `level` at most, so a shared one is not entered twice. */
static int32_t generalise(Typing *typing, Type *type, int32_t level) {
    type = type_resolve(type);
    if (type->level <= level || type->level == LEVEL_GENERIC) {
        return type->level;
    }
    guard_check(typing->guard);
    int32_t highest = type->kind == TYPE_VAR ? LEVEL_GENERIC : type_own_level(type);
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
    type->level = level_max(level, type_own_level(type));
    for (uint32_t i = 0; i < type->arity; i++) {
        type_lower(typing, type->args[i], level);
    }
}
