#include "log_query.h"

#include "milner/support/pointer_map.h"

Time log_end(const InferenceLog *log) {
    return log->events.count ? log->events.items[log->events.count - 1].time : TIME_START;
}

bool log_ends_in_failure(const InferenceLog *log) {
    return log->events.count > 0 && event_fails(&log->events.items[log->events.count - 1]);
}

Span judgement_span(const Judgement *judgement) {
    if (judgement->item) {
        return judgement->item->span;
    }
    return judgement->expr ? judgement->expr->span : judgement->pattern->span;
}

bool judgement_is_inlined(const Judgement *judgement) {
    return judgement->rule == RULE_VAR && judgement->premises.count > 0;
}

bool judgement_is_operator(const Judgement *judgement) {
    const Judgement *parent = judgement->parent;
    return parent && parent->rule == RULE_OP && parent->premises.items[0] == judgement;
}

bool judgement_is_immediate(const Judgement *judgement) {
    return judgement->type && judgement->last_event == judgement->first_event + 1;
}

bool judgement_is_obvious(const Judgement *judgement) {
    return judgement_is_operator(judgement) && judgement_is_immediate(judgement) &&
           judgement->value && judgement->value->binder->primitive;
}

bool judgement_is_unbound(const Judgement *judgement) {
    return judgement->rule == RULE_VAR && !judgement->local && !judgement->value;
}

bool event_binds(const Event *event) {
    return event->kind == EVENT_UNIFY && event->step.rule == UNIFY_BIND;
}

bool event_fails(const Event *event) {
    return event->kind == EVENT_UNIFY &&
           (event->step.rule == UNIFY_CLASH || event->step.rule == UNIFY_OCCURS);
}

Types types_without(Arena *arena, Types all, Types removed) {
    PointerMap set = {0};
    for (uint32_t i = 0; i < removed.count; i++) {
        pointer_map_put(arena, &set, removed.items[i], removed.items[i]);
    }
    Types rest = {0};
    for (uint32_t i = 0; i < all.count; i++) {
        if (!pointer_map_get(&set, all.items[i])) {
            VECTOR_PUSH(arena, rest, all.items[i]);
        }
    }
    return rest;
}
