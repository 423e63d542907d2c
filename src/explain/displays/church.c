/* :church. With every binder annotated, W has nothing to guess and its run is a deduction from the
 * leaves up. It is shown as numbered lines, with a bar beside those that an assumption covers.
 *
 * W would let a variable in an annotation become any type. Here it is rigid. */
#include "church.h"

#include "formula.h"
#include "log_query.h"
#include "numbering.h"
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
    Display display;
    const InferenceRun *run;
    const Columns *table;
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

static Narrowing find_narrowing(Display *display, const InferenceLog *log) {
    PointerMap rigid = numbering_written(display, log);
    Narrowing found = {0};
    for (uint32_t i = 0; i < log->events.count; i++) {
        const Event *event = &log->events.items[i];
        found.equation = event->kind == EVENT_EQUATION ? event : found.equation;
        if (!event_binds(event)) {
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
            pointer_map_put(display->arena, &rigid, found.other, found.variable);
            type_printer_name(
                &display->printer, found.other,
                pretty_string(display->arena, formula_variable(display, found.variable)));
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

static const Pretty *new_line(Deduction *d, const void *key, uint32_t depth, bool fails) {
    Line *line = ARENA_NEW(d->display.arena, Line);
    *line = (Line){++d->count, depth};
    pointer_map_put(d->display.arena, &d->lines, key, line);
    document_step(d->display.document);
    return solving_label(&d->display, line->number, d->total, fails);
}

static const Pretty *justification(const Deduction *d, const Judgement *judgement) {
    VECTOR(const Line *) cited = {0};
    const Line *assumed = pointer_map_get(&d->lines, judgement->local);
    if (assumed) {
        VECTOR_PUSH(d->display.arena, cited, assumed);
    }
    for (uint32_t i = 0; i < judgement->premises.count; i++) {
        const Line *line = pointer_map_get(&d->lines, judgement->premises.items[i]);
        if (line) {
            VECTOR_PUSH(d->display.arena, cited, line);
        }
    }
    Pretty *text = pretty_new(d->display.arena);
    pretty_append(text, display_word(&d->display, ROLE_RULE, rule_name(judgement->rule)));
    for (uint32_t i = 0; i < cited.count; i++) {
        if (cited.count > MOST_CITED && i == 1) {
            pretty_add(text, ", %s", d->display.glyphs->ellipsis);
            i = cited.count - 1;
        }
        pretty_add(text, "%s%u", i ? ", " : " ", cited.items[i]->number);
    }
    return text;
}

static void show_judgement(Deduction *d, const Judgement *judgement, bool fails) {
    Display *display = &d->display;
    const Pretty *type =
        fails ? display_word(display, ROLE_ERROR, "has no type")
              : formula_after(display, ": ", formula_type(display, judgement->type, d->time));
    const Pretty *rule = justification(d, judgement);
    const Pretty *label = new_line(d, judgement, 0, fails);
    document_add(display->document,
                 (Block){BLOCK_ROW, judgement_span(judgement), depth_of(d, judgement->scope),
                         NEST_CALL, .table = d->table,
                         .cells = {label, display_term(display, judgement, NULL), type, rule}});
}

static void show_assumption(Deduction *d, const Judgement *rule, const Local *local) {
    Display *display = &d->display;
    uint32_t depth = depth_of(d, local->previous) + 1;
    const char *name = display_name(display->explainer, local->binder->name);
    const Pretty *type = formula_scheme(display, local->quantified, local->type, d->time);
    const Pretty *label = new_line(d, local, depth, false);
    const char *verb = rule && local->kind == LOCAL_LET ? "define" : "assume";
    document_add(display->document,
                 (Block){BLOCK_ROW, local->span, depth, NEST_CALL, .table = d->table,
                         .cells = {label, display_word(display, ROLE_CODE, name),
                                   formula_after(display, ": ", type),
                                   display_word(display, ROLE_RULE, verb)}});
    /* The rule that discharges a parameter cites its first name in the place of its pattern. */
    if (rule && (rule->rule == RULE_ABS || rule->rule == RULE_FIX) &&
        !pointer_map_get(&d->lines, rule->premises.items[0])) {
        pointer_map_put(display->arena, &d->lines, rule->premises.items[0],
                        pointer_map_get(&d->lines, local));
    }
}

/* A variable used just as it was assumed is cited by the line of its assumption. */
static bool needs_line(const Judgement *judgement) {
    return judgement->expr && !judgement_is_obvious(judgement) &&
           !(judgement->local && judgement_is_immediate(judgement));
}

static const Local *local_of(const Event *event) {
    if (event->kind == EVENT_GENERALISE && !event->judgement->item) {
        return event->general.local;
    }
    return event->kind == EVENT_ASSUME ? event->assumed : NULL;
}

/* The lines of the events before `end`, and of the judgement that fails, if any. */
static void show_deduction(Deduction *d, const Event *end, const Judgement *failed) {
    const Event *first = d->run->log.events.items;
    Locals assumptions = d->run->sequent.assumptions;
    d->total = assumptions.count + (failed != NULL);
    for (const Event *event = first; event != end; event++) {
        d->total += local_of(event) || (event->kind == EVENT_LEAVE && needs_line(event->judgement));
    }
    for (uint32_t i = 0; i < assumptions.count; i++) {
        show_assumption(d, NULL, assumptions.items[i]);
    }
    for (const Event *event = first; event != end; event++) {
        const Judgement *judgement = event->judgement;
        if (local_of(event)) {
            show_assumption(d, event->judgement, local_of(event));
        } else if (event->kind == EVENT_LEAVE && needs_line(judgement)) {
            show_judgement(d, judgement, false);
        } else if (event->kind == EVENT_LEAVE && judgement->local) {
            pointer_map_put(d->display.arena, &d->lines, judgement,
                            pointer_map_get(&d->lines, judgement->local));
        }
    }
    if (failed) {
        show_judgement(d, failed, true);
    }
    document_gap(d->display.document);
}

static Diagnostic *narrowing_error(Deduction *d, Narrowing narrowing) {
    Display *display = &d->display;
    Equation equation = narrowing.equation->equation;
    Span span = equation.expr ? equation.expr->span : equation.pattern->span;
    const Pretty *name = formula_variable(display, narrowing.variable);
    Diagnostic *error =
        diagnostic_new(display->arena, SEVERITY_ERROR,
                       (Location){d->run->subject->item->source, span}, "This needs %p to be %p.",
                       name, formula_type(display, narrowing.other, narrowing.binding->time));
    diagnostic_note(display->arena, error, NOTE_TEXT, (Location){0},
                    "In Church's style an annotation is taken as written: %p is a type of its own, "
                    "and no guess replaces it.",
                    name);
    return error;
}

Explanation explain_church(Explainer *explainer, const Subject *subject) {
    church_require_annotations(explainer, subject->item);
    const InferenceRun *run = run_infer(explainer, subject, explainer->rules);
    const InferenceLog *log = &run->log;
    const TypeError *error = run->inferred.error;
    Deduction d = {.display = run_display(explainer, subject), .run = run, .time = TIME_NOW};
    d.table = document_table(d.display.document, (Columns){COLUMN_TERM, TERM_PERCENT, COLUMN_TERM});
    Narrowing narrowing = find_narrowing(&d.display, log);
    const Event *failed = narrowing.equation;
    if (!failed && error && error->kind == TYPE_ERROR_EQUATION) {
        failed = &log->events.items[error->event];
    }
    if (failed) {
        d.time = failed->time;
        show_deduction(&d, failed, failed->equation.why == WHY_GOAL ? NULL : failed->judgement);
        return narrowing.equation
                   ? (Explanation){d.display.document, narrowing_error(&d, narrowing)}
                   : run_conclude(&d.display, run);
    }
    if (log->roots.count > 0) {
        Type *whole = log->roots.items[0]->type;
        if (whole) {
            formula_type(&d.display, whole,
                         TIME_NOW); /* names its variables as the last line does */
        }
        show_deduction(&d, log->events.items + log->events.count, run_stopped_in(run));
    }
    return run_conclude(&d.display, run);
}
