#include "solving.h"

#include "algebra.h"

#include "milner/typing/unify.h"

/* Deeper steps are indented no further. */
enum { DEEPEST_INDENT = 6 };

Comparisons solving_steps(Arena *arena, const InferenceLog *record, uint32_t first, Type *left,
                          Type *right) {
    Comparisons steps = {0};
    Comparison *outer = NULL;
    for (uint32_t i = first; i < record->events.count; i++) {
        const Event *event = &record->events.items[i];
        if (event->kind != EVENT_UNIFY) {
            break;
        }
        Comparison *step = ARENA_NEW(arena, Comparison);
        *step = (Comparison){.event = event, .left = left, .right = right};
        while (outer && outer->event->step.depth >= event->step.depth) {
            outer = outer->outer;
        }
        if (outer) {
            UnifyStep whole = outer->event->step;
            bool is_part = whole.rule == UNIFY_DECOMPOSE;
            step->outer = outer;
            step->left = is_part ? whole.left->args[outer->parts_seen] : event->step.left;
            step->right = is_part ? whole.right->args[outer->parts_seen] : event->step.right;
            outer->parts_seen++;
        }
        outer = step;
        VECTOR_PUSH(arena, steps, step);
    }
    return steps;
}

Comparisons solving_unify(Page *page, InferenceLog *record, Type *left, Type *right) {
    uint32_t first = record->events.count;
    (void)unify_as_written(page->explainer->typing, left, right, record); /* the last step tells */
    return solving_steps(page->arena, record, first, left, right);
}

Comparisons solving_condense(Arena *arena, Comparisons steps) {
    PointerMap working = {0}; /* the steps under which a variable is bound, or worse */
    for (uint32_t i = steps.count; i-- > 0;) {
        Comparison *step = steps.items[i];
        UnifyRule rule = step->event->step.rule;
        if ((rule != UNIFY_DELETE && rule != UNIFY_DECOMPOSE) || pointer_map_get(&working, step)) {
            pointer_map_put(arena, &working, step, step);
            pointer_map_put(arena, &working, step->outer ? step->outer : step, step);
        }
    }
    Comparisons kept = {0};
    for (uint32_t i = 0; i < steps.count; i++) {
        Comparison *step = steps.items[i];
        if (step->outer && !pointer_map_get(&working, step->outer)) {
            continue;
        }
        if (!pointer_map_get(&working, step)) {
            Event *deletion = ARENA_NEW(arena, Event);
            *deletion = *step->event;
            deletion->step.rule = UNIFY_DELETE;
            step->event = deletion;
        }
        VECTOR_PUSH(arena, kept, step);
    }
    return kept;
}

bool solving_fails(const Event *event) {
    return event->step.rule == UNIFY_CLASH || event->step.rule == UNIFY_OCCURS;
}

const Event *solving_failure(Comparisons steps) {
    const Event *last = steps.items[steps.count - 1]->event;
    return solving_fails(last) ? last : NULL;
}

const char *solving_label(const Page *page, uint32_t number, uint32_t count, bool fails) {
    int digits = (int)strlen(arena_format(page->arena, "%u", count));
    const char *label =
        arena_format(page->arena, "%s %*u", fails ? page->glyphs->failed : " ", digits, number);
    return fails ? page_styled(page, STYLE_ERROR, label) : label;
}

const char *solving_indent(const Page *page, const Comparison *step) {
    uint32_t depth = step->event->step.depth;
    return arena_format(page->arena, "%*s",
                        2 * (int)(depth < DEEPEST_INDENT ? depth : DEEPEST_INDENT), "");
}

const char *solving_equation(Page *page, const Comparison *step) {
    return arena_format(page->arena, "%s%s", solving_indent(page, step),
                        algebra_equation(page, step->left, step->right, step->event->time));
}

const char *solving_outcome(Page *page, const Event *event) {
    UnifyStep step = event->step;
    switch (step.rule) {
    case UNIFY_DELETE:
        return STYLE_RULE "delete" STYLE_PLAIN;
    case UNIFY_DECOMPOSE:
        return STYLE_RULE "decompose" STYLE_PLAIN;
    case UNIFY_EXPAND:
        return STYLE_RULE "expand" STYLE_PLAIN " the abbreviation";
    case UNIFY_BIND:
        return arena_format(page->arena, STYLE_RULE "bind" STYLE_PLAIN " %s",
                            algebra_binding(page, step.left, event->time + 1));
    case UNIFY_OCCURS:
        return arena_format(page->arena,
                            STYLE_ERROR "occurs check: %s is on both sides" STYLE_PLAIN,
                            algebra_variable(page, step.left));
    case UNIFY_CLASH:
        break;
    }
    return STYLE_ERROR "clash" STYLE_PLAIN;
}

const char *solving_reason(Page *page, const Event *failure) {
    const char *left = algebra_type(page, failure->step.left, failure->time);
    const char *right = algebra_type(page, failure->step.right, failure->time);
    return failure->step.rule == UNIFY_OCCURS
               ? arena_format(page->arena, "%s occurs in %s, so the type would be infinite", left,
                              right)
               : arena_format(page->arena, "%s clashes with %s", left, right);
}

void solving_rows(Page *page, Table *table, const char *label, Comparisons steps) {
    for (uint32_t i = 0; i < steps.count; i++) {
        const char *equation = solving_equation(page, steps.items[i]);
        const char *outcome = solving_outcome(page, steps.items[i]->event);
        page_step(page);
        page_row(page, table, (Row){.cells = {i == 0 ? label : NULL, equation, outcome}});
    }
}
