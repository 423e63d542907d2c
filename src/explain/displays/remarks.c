#include "remarks.h"

#include "algebra.h"

const char *remarks_assumption(Page *page, const Local *local, Time time) {
    return arena_format(page->arena, "%s : %s", display_name(page->explainer, local->binder->name),
                        algebra_scheme(page, local->quantified, local->type, time));
}

const char *remarks_instantiated(const Page *page, const Event *event) {
    const Expr *use = event->judgement->expr;
    Name name = use && use->kind == EXPR_VAR ? use->var.name : (Name){event->instance.name, NULL};
    return name_to_string(page->arena, name, page->explainer->notation);
}

static Types without(Arena *arena, Types all, Types removed) {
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

Types remarks_difference(const Page *page, const Event *event) {
    return without(page->arena, event->general.in_type, event->general.in_context);
}

Types remarks_unquantified(const Page *page, const Event *event) {
    return without(page->arena, event->general.in_type, event->general.local->quantified);
}

const char *remarks_withheld(Page *page, const Event *event) {
    if (event->general.mode == GENERALISE_INLINE) {
        return "let inline: each use infers it again";
    }
    Types withheld =
        without(page->arena, remarks_difference(page, event), event->general.local->quantified);
    if (withheld.count == 0) {
        return NULL;
    }
    const char *cause = event->general.mode == GENERALISE_MONO ? "let mono"
                        : event->general.mode == GENERALISE_ALL && withheld.items[0]->name
                            ? "named in an annotation"
                            : "value restriction";
    return arena_format(page->arena, "%s: %s %s free", cause, algebra_list(page, withheld),
                        withheld.count == 1 ? "stays" : "stay");
}

Span remarks_span(const Judgement *judgement) {
    if (judgement->item) {
        return judgement->item->span;
    }
    return judgement->expr ? judgement->expr->span : judgement->pattern->span;
}

bool remarks_is_inlined(const Judgement *judgement) {
    return judgement->rule == RULE_VAR && judgement->premises.count > 0;
}

bool remarks_is_operator(const Judgement *judgement) {
    const Judgement *parent = judgement->parent;
    return parent && parent->rule == RULE_OP && parent->premises.items[0] == judgement;
}

bool remarks_is_immediate(const Judgement *judgement) {
    return judgement->type && judgement->last_event == judgement->first_event + 1;
}

bool remarks_is_obvious(const Judgement *judgement) {
    return remarks_is_operator(judgement) && remarks_is_immediate(judgement) && judgement->value &&
           judgement->value->binder->primitive;
}

const Judgement *remarks_stopped_in(const Run *run) {
    const TypeError *error = run->inferred.error;
    const InferenceLog *record = &run->record;
    if (!error || error->kind == TYPE_ERROR_EQUATION || record->events.count == 0) {
        return NULL;
    }
    const Judgement *judgement = record->events.items[record->events.count - 1].judgement;
    while (judgement && judgement->type) {
        judgement = judgement->parent;
    }
    return judgement;
}

const char *remarks_error(const Page *page, const TypeError *error) {
    const char *words = "the rule does not apply";
    if (error->kind == TYPE_ERROR_UNBOUND) {
        words = arena_format(page->arena, "%s is unbound",
                             name_to_string(page->arena, error->name, page->explainer->notation));
    } else if (error->kind == TYPE_ERROR_ARITY) {
        words = "wrong number of arguments";
    }
    return page_styled(page, STYLE_ERROR, words);
}
