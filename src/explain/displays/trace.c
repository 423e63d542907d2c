/* :infer. W's record in the order that it was written, indented by the depth of the calls. */
#include "algebra.h"
#include "remarks.h"
#include "solving.h"

typedef struct {
    Page page;
    const Run *run;
    uint32_t depth;
    Types bound; /* the domain of the substitution, oldest first */
} Trace;

static const char *margin(const Trace *trace) {
    return page_bars(&trace->page, trace->depth);
}

static int room(const Trace *trace) {
    return trace->page.explainer->out->width - text_width(margin(trace));
}

static void say(Trace *trace, const char *verb, const char *text) {
    page_step(&trace->page);
    page_line(&trace->page, margin(trace), STYLE_RULE "%s" STYLE_PLAIN " %s", verb, text);
}

/* A call with no steps of its own takes one line, and so does a variable after its instance. */
static bool is_one_line(const Judgement *judgement) {
    return judgement->type && (remarks_is_immediate(judgement) ||
                               (judgement->rule == RULE_VAR && !remarks_is_inlined(judgement)));
}

/* W is not called on patterns. */
static bool is_silent(const Judgement *judgement) {
    return judgement->pattern || remarks_is_obvious(judgement);
}

/* W(term), then `after`. */
static void show_call(Trace *trace, const Judgement *call, const char *after) {
    Page *page = &trace->page;
    int width = room(trace) - text_width("W()") - text_width(after);
    width = width > room(trace) / 2 ? width : room(trace) / 2;
    page_step(page);
    page_line(page, margin(trace), STYLE_HEADING "W" STYLE_PLAIN "(%s)%s",
              display_judged(page->explainer, call, width > 1 ? width : 1), after);
}

static void show_entry(Trace *trace, const Event *event) {
    const Judgement *call = event->judgement;
    if (!is_one_line(call)) {
        show_call(trace, call,
                  arena_format(trace->page.arena, "  " STYLE_FAINT "%s%s" STYLE_PLAIN,
                               rule_name(call->rule), remarks_is_inlined(call) ? ", inlined" : ""));
        trace->depth++;
    }
}

static void show_return(Trace *trace, const Event *event) {
    Page *page = &trace->page;
    const char *type = algebra_type(page, event->judgement->type, event->time);
    if (is_one_line(event->judgement)) {
        show_call(trace, event->judgement, arena_format(page->arena, " = %s", type));
        return;
    }
    trace->depth--;
    page_step(page);
    page_line(page, margin(trace), STYLE_FAINT "%s" STYLE_PLAIN " %s", page->glyphs->last_branch,
              type);
}

/* The newest bindings of the substitution that fit on a line, and always the `added` latest. */
static void show_substitution(Trace *trace, uint32_t added, Time time) {
    Page *page = &trace->page;
    int free = room(trace) - text_width("  S = [..., ]");
    uint32_t first = trace->bound.count;
    Text tail = {.arena = page->arena};
    for (; first > 0; first--) {
        bool is_new = trace->bound.count - first < added;
        const char *binding = algebra_binding(page, trace->bound.items[first - 1], time);
        free -= text_width(binding) + (tail.length ? 2 : 0);
        if (free < 0 && !is_new) {
            break;
        }
        const char *rest = text_string(&tail);
        tail = (Text){.arena = page->arena};
        text_format(&tail, "%s%s%s", is_new ? page_styled(page, STYLE_FOCUS, binding) : binding,
                    *rest ? ", " : "", rest);
    }
    page_line(page, arena_format(page->arena, "%s  ", margin(trace)), "S = [%s%s%s]",
              first ? page->glyphs->ellipsis : "", first ? ", " : "", text_string(&tail));
}

static void show_unification(Trace *trace, uint32_t index) {
    Page *page = &trace->page;
    const InferenceLog *record = &trace->run->record;
    const Event *event = &record->events.items[index];
    Equation equation = event->equation;
    say(trace, "unify", algebra_equation(page, equation.left, equation.right, event->time));
    Comparisons steps =
        solving_steps(page->arena, record, index + 1, equation.left, equation.right);
    uint32_t before = trace->bound.count;
    for (uint32_t i = 0; i < steps.count; i++) {
        UnifyStep step = steps.items[i]->event->step;
        if (step.rule == UNIFY_BIND) {
            VECTOR_PUSH(page->arena, trace->bound, step.left);
        }
    }
    uint32_t added = trace->bound.count - before;
    if (added > 0) {
        show_substitution(trace, added, event->time + added);
    }
    const Event *failure = solving_failure(steps);
    if (failure) {
        page_line(page, margin(trace), STYLE_ERROR "%s %s%s" STYLE_PLAIN, page->glyphs->failed,
                  failure->step.rule == UNIFY_OCCURS ? "occurs check: " : "",
                  solving_reason(page, failure));
    }
}

static void show_instance(Trace *trace, const Event *event) {
    Page *page = &trace->page;
    const char *name = remarks_instantiated(page, event);
    say(trace, "instantiate",
        arena_format(page->arena, "%s : %s, with " STYLE_RULE "fresh" STYLE_PLAIN " %s", name,
                     algebra_instantiated(page, event, event->time),
                     algebra_list(page, event->instance.fresh)));
    if (event->judgement->rule != RULE_VAR) { /* a variable returns its instance */
        page_line(page, margin(trace), "  %s : %s", name,
                  algebra_type(page, event->instance.type, event->time));
    }
}

static void show_generalisation(Trace *trace, const Event *event) {
    Page *page = &trace->page;
    const Glyphs *glyphs = page->glyphs;
    const Local *local = event->general.local;
    const char *inner = arena_format(page->arena, "%s  ", margin(trace));
    say(trace, "generalise",
        arena_format(page->arena, "%s, with %s = %s",
                     display_name(page->explainer, local->binder->name), glyphs->tau,
                     algebra_type(page, local->type, event->time)));
    page_line(page, inner, "FV(%s) = {%s}", glyphs->tau,
              algebra_list(page, event->general.in_type));
    page_line(page, inner, "FV(%s) = {%s}", glyphs->gamma,
              algebra_list(page, event->general.in_context));
    page_line(page, inner, "FV(%s) %s FV(%s) = {%s}", glyphs->tau, glyphs->minus, glyphs->gamma,
              algebra_list(page, remarks_difference(page, event)));
    const char *withheld = remarks_withheld(page, event);
    if (withheld) {
        page_line(page, inner, STYLE_FAINT "%s" STYLE_PLAIN, withheld);
    }
    say(trace, "assume", remarks_assumption(page, local, event->time));
}

/* Variables that are made together share a line. Returns the last event that it shows. */
static uint32_t show_fresh(Trace *trace, uint32_t index) {
    const InferenceLog *record = &trace->run->record;
    Types fresh = {0};
    for (; index < record->events.count && record->events.items[index].kind == EVENT_FRESH;
         index++) {
        VECTOR_PUSH(trace->page.arena, fresh, record->events.items[index].fresh);
    }
    say(trace, "fresh", algebra_list(&trace->page, fresh));
    return index - 1;
}

static void show_events(Trace *trace) {
    const InferenceLog *record = &trace->run->record;
    for (uint32_t i = 0; i < record->events.count; i++) {
        const Event *event = &record->events.items[i];
        switch (event->kind) {
        case EVENT_ENTER:
        case EVENT_LEAVE:
            if (!is_silent(event->judgement)) {
                (event->kind == EVENT_ENTER ? show_entry : show_return)(trace, event);
            }
            break;
        case EVENT_FRESH:
            i = show_fresh(trace, i);
            break;
        case EVENT_ASSUME:
            say(trace, "assume", remarks_assumption(&trace->page, event->assumed, event->time));
            break;
        case EVENT_EQUATION:
            show_unification(trace, i);
            break;
        case EVENT_INSTANTIATE:
            show_instance(trace, event);
            break;
        case EVENT_GENERALISE:
            show_generalisation(trace, event);
            break;
        case EVENT_UNIFY:
            break;
        }
    }
}

void explain_infer(Explainer *explainer, Item *subject) {
    const Run *run = display_run(explainer, subject, explainer->rules);
    Trace trace = {.page = page_new(explainer), .run = run};
    Page *page = &trace.page;
    algebra_name_variables(page, &run->record);
    show_events(&trace);
    if (remarks_stopped_in(run)) {
        page_line(page, margin(&trace), STYLE_ERROR "%s %s", page->glyphs->failed,
                  remarks_error(page, run->inferred.error));
    }
    page_paragraph(page);
    if (!run->inferred.error) {
        algebra_show_renaming(page, run);
    }
    page_show(page);
    display_conclude(run);
}
