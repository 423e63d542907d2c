/* :church. With every binder annotated, W has nothing to guess and its run is a deduction from the
 * leaves up. It is shown as numbered lines, with a bar beside those that an assumption covers.
 *
 * W would let a variable in an annotation become any type. Here it is rigid. */
#include "church.h"

#include "algebra.h"
#include "remarks.h"
#include "solving.h"

enum { COLUMN_LABEL, COLUMN_TERM, COLUMN_TYPE, COLUMN_RULE };
enum { TERM_PERCENT = 55 };

/* A rule with more premises cites the first of them and the last. */
enum { MOST_CITED = 4 };

typedef struct {
    uint32_t number;
    uint32_t depth; /* of an assumption: how many are open, itself included */
} Line;

typedef struct {
    Page page;
    const Run *run;
    Table *table;
    PointerMap lines; /* of judgements and locals */
    uint32_t count, total;
    Time time;
} Deduction;

/* The first binding that would make an annotation's variable stand for a particular type. */
typedef struct {
    const Event *equation; /* NULL if there is none */
    const Event *binding;
    Type *variable, *other;
} Narrowing;

static Narrowing find_narrowing(Page *page, const InferenceLog *record) {
    PointerMap rigid = algebra_written(page, record);
    Narrowing found = {0};
    for (uint32_t i = 0; i < record->events.count; i++) {
        const Event *event = &record->events.items[i];
        found.equation = event->kind == EVENT_EQUATION ? event : found.equation;
        if (event->kind != EVENT_UNIFY || event->step.rule != UNIFY_BIND) {
            continue;
        }
        found.variable = pointer_map_get(&rigid, event->step.left);
        found.other = event->step.right;
        found.binding = event;
        if (found.variable &&
            (found.other->kind != TYPE_VAR || pointer_map_get(&rigid, found.other))) {
            return found;
        }
        if (found.variable) {
            pointer_map_put(page->arena, &rigid, found.other, found.variable);
            type_printer_name(&page->printer, found.other, algebra_variable(page, found.variable));
        }
    }
    return (Narrowing){0};
}

static uint32_t depth_of(const Deduction *d, const Local *scope) {
    for (; scope; scope = scope->previous) {
        const Line *line = pointer_map_get(&d->lines, scope);
        if (line) {
            return line->depth;
        }
    }
    return 0;
}

static const char *new_line(Deduction *d, const void *key, uint32_t depth, bool fails) {
    Line *line = ARENA_NEW(d->page.arena, Line);
    *line = (Line){++d->count, depth};
    pointer_map_put(d->page.arena, &d->lines, key, line);
    page_step(&d->page);
    return solving_label(&d->page, line->number, d->total, fails);
}

static const char *justification(const Deduction *d, const Judgement *judgement) {
    VECTOR(const Line *) cited = {0};
    const Line *assumed = pointer_map_get(&d->lines, judgement->local);
    if (assumed) {
        VECTOR_PUSH(d->page.arena, cited, assumed);
    }
    for (uint32_t i = 0; i < judgement->premises.count; i++) {
        const Line *line = pointer_map_get(&d->lines, judgement->premises.items[i]);
        if (line) {
            VECTOR_PUSH(d->page.arena, cited, line);
        }
    }
    Text text = {.arena = d->page.arena};
    text_format(&text, STYLE_RULE "%s" STYLE_PLAIN, rule_name(judgement->rule));
    for (uint32_t i = 0; i < cited.count; i++) {
        if (cited.count > MOST_CITED && i == 1) {
            text_format(&text, ", %s", d->page.glyphs->ellipsis);
            i = cited.count - 1;
        }
        text_format(&text, "%s%u", i ? ", " : " ", cited.items[i]->number);
    }
    return text_string(&text);
}

static void show_judgement(Deduction *d, const Judgement *judgement, bool fails) {
    Page *page = &d->page;
    const char *type =
        fails ? STYLE_ERROR "has no type" STYLE_PLAIN
              : arena_format(page->arena, ": %s", algebra_type(page, judgement->type, d->time));
    const char *rule = justification(d, judgement);
    const char *label = new_line(d, judgement, 0, fails);
    page_row(page, d->table,
             (Row){.cells = {label, page_bars(page, depth_of(d, judgement->scope)), type, rule},
                   .term = judgement});
}

static void show_assumption(Deduction *d, const Event *event, const Local *local) {
    Page *page = &d->page;
    uint32_t depth = depth_of(d, local->previous) + 1;
    const char *name = arena_format(page->arena, "%s%s", page_bars(page, depth),
                                    display_name(page->explainer, local->binder->name));
    const char *type = algebra_scheme(page, local->quantified, local->type, d->time);
    const char *label = new_line(d, local, depth, false);
    page_row(page, d->table,
             (Row){.cells = {label, name, arena_format(page->arena, ": %s", type),
                             local->kind == LOCAL_LET ? STYLE_RULE "define" STYLE_PLAIN
                                                      : STYLE_RULE "assume" STYLE_PLAIN}});
    /* The rule that discharges a parameter cites its first name in the place of its pattern. */
    const Judgement *rule = event->judgement;
    if ((rule->rule == RULE_ABS || rule->rule == RULE_FIX) &&
        !pointer_map_get(&d->lines, rule->premises.items[0])) {
        pointer_map_put(page->arena, &d->lines, rule->premises.items[0],
                        pointer_map_get(&d->lines, local));
    }
}

/* A variable used just as it was assumed is cited by the line of its assumption. */
static bool needs_line(const Judgement *judgement) {
    return judgement->expr && !remarks_is_obvious(judgement) &&
           !(judgement->local && remarks_is_immediate(judgement));
}

static const Local *local_of(const Event *event) {
    if (event->kind == EVENT_GENERALISE && !event->judgement->item) {
        return event->general.local;
    }
    return event->kind == EVENT_ASSUME ? event->assumed : NULL;
}

/* The lines of the events before `end`, and of the judgement that fails, if any. */
static void show_deduction(Deduction *d, const Event *end, const Judgement *failed) {
    const Event *first = d->run->record.events.items;
    d->total = failed != NULL;
    for (const Event *event = first; event != end; event++) {
        d->total += local_of(event) || (event->kind == EVENT_LEAVE && needs_line(event->judgement));
    }
    for (const Event *event = first; event != end; event++) {
        const Judgement *judgement = event->judgement;
        if (local_of(event)) {
            show_assumption(d, event, local_of(event));
        } else if (event->kind == EVENT_LEAVE && needs_line(judgement)) {
            show_judgement(d, judgement, false);
        } else if (event->kind == EVENT_LEAVE && judgement->local) {
            pointer_map_put(d->page.arena, &d->lines, judgement,
                            pointer_map_get(&d->lines, judgement->local));
        }
    }
    if (failed) {
        show_judgement(d, failed, true);
    }
    page_paragraph(&d->page);
    page_show(&d->page);
}

static Diagnostic *narrowing_error(Deduction *d, Narrowing narrowing) {
    Page *page = &d->page;
    Equation equation = narrowing.equation->equation;
    Span span = equation.expr ? equation.expr->span : equation.pattern->span;
    const char *name = algebra_variable(page, narrowing.variable);
    Diagnostic *error =
        diagnostic_new(page->arena, SEVERITY_ERROR, (Location){d->run->subject->source, span},
                       "This needs %s to be %s.", name,
                       algebra_type(page, narrowing.other, narrowing.binding->time));
    diagnostic_note(page->arena, error, NOTE_TEXT, (Location){0},
                    "In Church's style an annotation is taken as written: %s is a type of its own, "
                    "and no guess replaces it.",
                    name);
    return error;
}

void explain_church(Explainer *explainer, Item *subject) {
    church_require_annotations(explainer, subject);
    const Run *run = display_run(explainer, subject, explainer->rules);
    const InferenceLog *record = &run->record;
    const TypeError *error = run->inferred.error;
    Deduction d = {.page = page_new(explainer), .run = run, .time = TIME_NOW};
    d.table = page_table_of_terms(&d.page, COLUMN_TERM, TERM_PERCENT);
    Narrowing narrowing = find_narrowing(&d.page, record);
    const Event *failed = narrowing.equation;
    if (!failed && error && error->kind == TYPE_ERROR_EQUATION) {
        failed = &record->events.items[error->event];
    }
    if (failed) {
        d.time = failed->time;
        show_deduction(&d, failed, failed->judgement);
        guard_throw(explainer->typing->guard,
                    narrowing.equation
                        ? narrowing_error(&d, narrowing)
                        : type_error_diagnostic(explainer->typing, error, explainer->notation));
    }
    if (record->roots.count > 0) {
        Type *whole = record->roots.items[0]->type;
        if (whole) {
            algebra_type(&d.page, whole, TIME_NOW); /* names its variables as the last line does */
        }
        show_deduction(&d, record->events.items + record->events.count, remarks_stopped_in(run));
    }
    display_conclude(run);
}
