/* The names that a pattern binds: each once, and the same ones in every alternative. */
#include "patterns.h"

#include "milner/syntax/chains.h"

/* Up to this many names are compared one by one. */
enum { FEW_NAMES = 8 };

static Local *bound_find(const PatternScope *bound, const Symbol *name) {
    if (bound->locals.count > FEW_NAMES) {
        return pointer_map_get(&bound->by_name, name);
    }
    for (uint32_t i = 0; i < bound->locals.count; i++) {
        if (bound->locals.items[i]->binder->name == name) {
            return bound->locals.items[i];
        }
    }
    return NULL;
}

void bound_add(Inference *w, PatternScope *bound, Local *local) {
    Symbol *name = local->binder->name;
    if (bound_find(bound, name)) {
        infer_refuse(w, TYPE_ERROR_OTHER, local->span, "The name %s is bound twice here",
                     name->text);
    }
    VECTOR_PUSH(w->arena, bound->locals, local);
    while (bound->locals.count > FEW_NAMES && bound->by_name.count < bound->locals.count) {
        Local *unlisted = bound->locals.items[bound->by_name.count];
        pointer_map_put(w->arena, &bound->by_name, unlisted->binder->name, unlisted);
    }
}

static void require_same_names(Inference *w, const Pattern *pattern, const PatternScope *side,
                               const PatternScope *other) {
    for (uint32_t i = 0; i < side->locals.count; i++) {
        const Symbol *name = side->locals.items[i]->binder->name;
        if (!bound_find(other, name)) {
            infer_refuse(w, TYPE_ERROR_OTHER, pattern->span,
                         "The name %s must be bound on both sides of this | pattern", name->text);
        }
    }
}

/* What an alternative learns of a GADT holds for it alone. */
static PatternScope check_alternative(Inference *w, Pattern *pattern, Type *matched,
                                      LocalKind kind) {
    PatternScope side = {.kind = kind};
    pattern_check(w, pattern, matched, &side);
    gadt_suspend(w, &side);
    w->alternatives_by_equation += side.refines;
    return side;
}

static void join_sides(Inference *w, const Pattern *pattern, const PatternScope *lefts,
                       const PatternScope *rights) {
    require_same_names(w, pattern, lefts, rights);
    require_same_names(w, pattern, rights, lefts);
    for (uint32_t i = 0; i < lefts->locals.count; i++) {
        Local *left = lefts->locals.items[i];
        const Local *right = bound_find(rights, left->binder->name);
        left->type = type_instantiate(w->typing, left->type, w->level);
        left->polymorphic = false;
        left->allocates |= right->allocates;
        equate_pattern(w, WHY_ALTERNATIVE, type_instantiate(w->typing, right->type, w->level),
                       left->type, pattern->pair.right);
        if (w->options.resolve) {
            right->binder->same_as = left->binder;
        }
    }
}

/* `p | q | r` is `(p | q) | r`, and each link has a judgement of its own. */
void pattern_check_or(Inference *w, Pattern *pattern, Type *matched, PatternScope *bound) {
    Patterns links = {0};
    VECTOR_PUSH(w->arena, links, pattern);
    for (pattern = pattern->pair.left; pattern->kind == PATTERN_OR; pattern = pattern->pair.left) {
        pattern_enter(w, pattern);
        VECTOR_PUSH(w->arena, links, pattern);
    }
    PatternScope left = check_alternative(w, pattern, matched, bound->kind);
    for (uint32_t i = links.count; i-- > 0;) {
        PatternScope right = check_alternative(w, links.items[i]->pair.right, matched, bound->kind);
        join_sides(w, links.items[i], &left, &right);
        if (i > 0) {
            judgement_leave(w, matched);
        }
    }
    for (uint32_t i = 0; i < left.locals.count; i++) {
        bound_add(w, bound, left.locals.items[i]);
    }
}
