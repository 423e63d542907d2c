/* :annotate. The tree of subterms, each with its type once all the equations are solved. W goes on
 * after a failure here, so an ill-typed term is annotated in full too. */
#include "algebra.h"
#include "remarks.h"
#include "solving.h"

#include <stdlib.h>

enum { COLUMN_TERM, COLUMN_TYPE };
enum { TERM_PERCENT = 65 };

typedef VECTOR(const Judgement *) Judgements;

typedef struct {
    Page page;
    const Run *run;
    Table *table;
    PointerMap schemes;  /* from a binder to its local, if a `let` or a match generalised it */
    PointerMap failures; /* from a judgement to the last step of its first failed equation */
    Branches branches;
} Annotation;

static void survey(Annotation *a) {
    const InferenceLog *record = &a->run->record;
    for (uint32_t i = 0; i < record->events.count; i++) {
        Event *event = &record->events.items[i];
        if (event->kind == EVENT_GENERALISE) {
            pointer_map_put(a->page.arena, &a->schemes, event->general.local->binder, event);
        } else if (event->kind == EVENT_UNIFY && solving_fails(event) &&
                   !pointer_map_get(&a->failures, event->judgement)) {
            pointer_map_put(a->page.arena, &a->failures, event->judgement, event);
        }
    }
}

static int in_source_order(const void *left, const void *right) {
    const Judgement *a = *(const Judgement *const *)left;
    const Judgement *b = *(const Judgement *const *)right;
    bool tied = remarks_span(a).start == remarks_span(b).start;
    uint32_t first = tied ? a->first_event : remarks_span(a).start;
    uint32_t second = tied ? b->first_event : remarks_span(b).start;
    return (first > second) - (first < second);
}

static Judgements parts_of(const Annotation *a, const Judgement *whole) {
    Judgements parts = {0};
    for (uint32_t i = 0; i < whole->premises.count && !remarks_is_inlined(whole); i++) {
        const Judgement *part = whole->premises.items[i];
        if (!remarks_is_obvious(part)) {
            VECTOR_PUSH(a->page.arena, parts, part);
        }
    }
    if (parts.count > 1) {
        qsort((void *)parts.items, parts.count, sizeof *parts.items, in_source_order);
    }
    return parts;
}

static const char *type_of(Annotation *a, const Judgement *judgement) {
    Page *page = &a->page;
    const Pattern *pattern = judgement->pattern;
    const Event *general = pattern && pattern->kind == PATTERN_VAR
                               ? pointer_map_get(&a->schemes, pattern->alias.binder)
                               : NULL;
    if (general) {
        const Local *local = general->general.local;
        return algebra_scheme(page, local->quantified, local->type, TIME_NOW);
    }
    return judgement->type ? algebra_type(page, judgement->type, TIME_NOW) : "?";
}

/* What is wrong with the judgement's own step, or NULL. */
static const char *fault_of(Annotation *a, const Judgement *judgement) {
    const Event *failure = pointer_map_get(&a->failures, judgement);
    if (failure) {
        return solving_reason(&a->page, failure);
    }
    if (judgement->rule == RULE_VAR && !judgement->local && !judgement->value) {
        return "unbound";
    }
    return judgement == remarks_stopped_in(a->run) ? "inference stops here" : NULL;
}

static void show_tree(Annotation *a, const Judgement *judgement) {
    Page *page = &a->page;
    const char *type =
        judgement->item ? NULL : arena_format(page->arena, ": %s", type_of(a, judgement));
    const char *fault = fault_of(a, judgement);
    if (fault) {
        type = arena_format(page->arena, "%s  " STYLE_ERROR "%s %s" STYLE_PLAIN, type ? type : "",
                            page->glyphs->failed, fault);
    }
    page_step(page);
    page_row(
        page, a->table,
        (Row){.cells =
                  {[COLUMN_TERM] = page_branches(page, a->branches, false), [COLUMN_TYPE] = type},
              .term = judgement});
    Judgements parts = parts_of(a, judgement);
    for (uint32_t i = 0; i < parts.count; i++) {
        VECTOR_PUSH(page->arena, a->branches, i + 1 < parts.count);
        show_tree(a, parts.items[i]);
        a->branches.count--;
    }
}

void explain_annotate(Explainer *explainer, Item *subject) {
    InferOptions rules = explainer->rules;
    rules.keep_going = true;
    const Run *run = display_run(explainer, subject, rules);
    Annotation a = {.page = page_new(explainer), .run = run};
    a.table = page_table_of_terms(&a.page, COLUMN_TERM, TERM_PERCENT);
    survey(&a);
    for (uint32_t i = 0; i < run->record.roots.count; i++) {
        show_tree(&a, run->record.roots.items[i]);
    }
    page_paragraph(&a.page);
    page_show(&a.page);
    display_conclude(run);
}
