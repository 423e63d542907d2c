/* :annotate. The tree of subterms, each with its type once all the equations are solved. W goes on
 * after a failure here, so an ill-typed term is annotated in full too. */
#include "formula.h"
#include "log_query.h"
#include "run.h"
#include "solving.h"

#include <stdlib.h>

enum { COLUMN_TERM, COLUMN_TYPE };
enum { TERM_PERCENT = 65 };

typedef VECTOR(const Judgement *) Judgements;

typedef struct {
    Display display;
    const InferenceRun *run;
    const Columns *table;
    PointerMap schemes;  /* from a binder to its local, if a `let` or a match generalised it */
    PointerMap failures; /* from a judgement to the last step of its first failed equation */
} Annotation;

static void survey(Annotation *a) {
    const InferenceLog *log = &a->run->log;
    for (uint32_t i = 0; i < log->events.count; i++) {
        Event *event = &log->events.items[i];
        if (event->kind == EVENT_GENERALISE) {
            pointer_map_put(a->display.arena, &a->schemes, event->general.local->binder, event);
        } else if (event_fails(event) && !pointer_map_get(&a->failures, event->judgement)) {
            pointer_map_put(a->display.arena, &a->failures, event->judgement, event);
        }
    }
}

static int in_source_order(const void *left, const void *right) {
    const Judgement *a = *(const Judgement *const *)left;
    const Judgement *b = *(const Judgement *const *)right;
    bool tied = judgement_span(a).start == judgement_span(b).start;
    uint32_t first = tied ? a->first_event : judgement_span(a).start;
    uint32_t second = tied ? b->first_event : judgement_span(b).start;
    return (first > second) - (first < second);
}

static Judgements parts_of(const Annotation *a, const Judgement *whole) {
    Judgements parts = {0};
    for (uint32_t i = 0; i < whole->premises.count && !judgement_is_inlined(whole); i++) {
        const Judgement *part = whole->premises.items[i];
        if (!judgement_is_obvious(part)) {
            VECTOR_PUSH(a->display.arena, parts, part);
        }
    }
    if (parts.count > 1) {
        qsort((void *)parts.items, parts.count, sizeof *parts.items, in_source_order);
    }
    return parts;
}

static const Pretty *type_of(Annotation *a, const Judgement *judgement) {
    Display *display = &a->display;
    const Pattern *pattern = judgement->pattern;
    const Event *general = pattern && pattern->kind == PATTERN_VAR
                               ? pointer_map_get(&a->schemes, pattern->alias.binder)
                               : NULL;
    if (general) {
        const Local *local = general->general.local;
        return formula_scheme(display, local->quantified, local->type, TIME_NOW);
    }
    return judgement->type ? formula_type(display, judgement->type, TIME_NOW)
                           : display_word(display, ROLE_MATH, "?");
}

/* What is wrong with the judgement's own step, or NULL. */
static const Pretty *fault_of(Annotation *a, const Judgement *judgement) {
    const Event *failure = pointer_map_get(&a->failures, judgement);
    if (failure) {
        return solving_cause(&a->display, failure);
    }
    if (judgement_is_unbound(judgement)) {
        return pretty_format(a->display.arena, "unbound");
    }
    return judgement == run_stopped_in(a->run)
               ? pretty_format(a->display.arena, "inference stops here")
               : NULL;
}

static const Pretty *annotation_of(Annotation *a, const Judgement *judgement) {
    Display *display = &a->display;
    Pretty *text = pretty_new(display->arena);
    if (!judgement->item) {
        pretty_text(text, ": ");
        pretty_append(text, type_of(a, judgement));
    }
    const Pretty *learnt = formula_learnt(display, judgement, TIME_NOW);
    if (learnt) {
        pretty_add(text, "  %p", pretty_as(display->arena, ROLE_FAINT, "so here %p", learnt));
    }
    const Pretty *fault = fault_of(a, judgement);
    if (fault) {
        pretty_add(text, "  %p",
                   pretty_as(display->arena, ROLE_ERROR, "%s %p", display->glyphs->failed, fault));
    }
    return text;
}

/* A subterm appears on the way down, and gets its type on the way up: the whole term's comes last. */
static void show_tree(Annotation *a, const Judgement *judgement, uint32_t depth) {
    Display *display = &a->display;
    guard_check(display->typing->guard);
    const Pretty *annotation = annotation_of(a, judgement);
    document_step(display->document);
    Block *row = document_add(
        display->document,
        (Block){BLOCK_ROW, judgement_span(judgement), depth, NEST_OUTLINE, .table = a->table,
                .cells[COLUMN_TERM] = display_term(display, judgement, NULL)});
    Judgements parts = parts_of(a, judgement);
    for (uint32_t i = 0; i < parts.count; i++) {
        show_tree(a, parts.items[i], depth + 1);
    }
    if (parts.count > 0) {
        document_step(display->document);
        row = document_revise(display->document, row);
    }
    row->cells[COLUMN_TYPE] = annotation;
}

Explanation explain_annotate(Explainer *explainer, const Subject *subject) {
    InferOptions rules = explainer->rules;
    rules.keep_going = true;
    const InferenceRun *run = run_infer(explainer, subject, rules);
    Annotation a = {.display = run_display(explainer, subject), .run = run};
    a.table = document_table(a.display.document, (Columns){COLUMN_TERM, TERM_PERCENT, COLUMN_TERM});
    survey(&a);
    for (uint32_t i = 0; i < run->log.roots.count; i++) {
        show_tree(&a, run->log.roots.items[i], 0);
    }
    document_gap(a.display.document);
    return run_conclude(&a.display, run);
}
