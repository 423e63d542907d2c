/* :infer. W's log in the order that it was written, indented by the depth of the calls. */
#include "formula.h"
#include "log_query.h"
#include "numbering.h"
#include "solving.h"

#include "milner/explain/limits.h"

/* Columns of the term of a call, and of the bindings that are repeated from earlier lines. */
enum { CALL_WIDTH = 56, SUBSTITUTION_WIDTH = 64, NARROWEST = 24 };

/* As many as are sure to be abridged, since none is shorter than this. */
enum { MOST_BINDINGS = LIMIT_DISPLAY_TYPE_WIDTH / (sizeof "a := a, " - 1) + 1 };

typedef struct {
    Display display;
    const InferenceRun *run;
    uint32_t depth;
    Span span;
    Types bound; /* the domain of the substitution, oldest first */
    bool returns_pairs;
} Trace;

/* A line inside the calls in progress, about the present event's judgement. */
static Block *add_line(Trace *trace, const Pretty *text) {
    return document_add(trace->display.document,
                        (Block){BLOCK_PARAGRAPH, trace->span, trace->depth, NEST_CALL, text});
}

static void add_detail(Trace *trace, const Pretty *text) {
    add_line(trace, pretty_format(trace->display.arena, "  %p", text));
}

static void add_step(Trace *trace, const char *verb, const Pretty *text) {
    Display *display = &trace->display;
    document_step(display->document);
    add_line(trace, pretty_format(
                        display->arena, "%p%p",
                        display_word(display, ROLE_RULE, arena_format(display->arena, "%s ", verb)),
                        text));
}

/* A call with no steps of its own takes one line, and so does a variable after its instance. */
static bool is_one_line(const Judgement *judgement) {
    return judgement->type && (judgement_is_immediate(judgement) ||
                               (judgement->rule == RULE_VAR && !judgement_is_inlined(judgement)));
}

/* W is not called on patterns. */
static bool is_silent(const Judgement *judgement) {
    return judgement->pattern || judgement_is_obvious(judgement);
}

static int less_indentation(const Trace *trace, int width) {
    width -= 2 * (int)trace->depth;
    return width > NARROWEST ? width : NARROWEST;
}

/* W(term), then `after`. */
static void show_call(Trace *trace, const Judgement *call, const Pretty *after) {
    Display *display = &trace->display;
    const Pretty *term =
        pretty_shorten(display->arena, display_term(display, call, NULL),
                       less_indentation(trace, CALL_WIDTH), display->explainer->notation);
    document_step(display->document);
    add_line(trace, pretty_format(display->arena, "%p(%p)%p",
                                  display_word(display, ROLE_HEADING, "W"), term, after));
}

static void show_entry(Trace *trace, const Event *event) {
    Arena *arena = trace->display.arena;
    const Judgement *call = event->judgement;
    if (!is_one_line(call)) {
        const Pretty *rule = pretty_as(arena, ROLE_FAINT, "%s%s", rule_name(call->rule),
                                       judgement_is_inlined(call) ? ", inlined" : "");
        show_call(trace, call, pretty_format(arena, "  %p", rule));
        trace->depth++;
    }
}

/* The bindings made since `start`, as they are at `time`. */
static const Pretty *substitution_since(Trace *trace, Time start, Time time) {
    uint32_t first = trace->bound.count;
    while (first > 0 && trace->bound.items[first - 1]->bound_at > start) {
        first--;
    }
    Types recent = {0};
    for (uint32_t i = first; i < trace->bound.count && recent.count < MOST_BINDINGS; i++) {
        VECTOR_PUSH(trace->display.arena, recent, trace->bound.items[i]);
    }
    return formula_abridged(&trace->display, formula_substitution(&trace->display, recent, time));
}

static void show_return(Trace *trace, const Event *event) {
    Display *display = &trace->display;
    const Pretty *type = formula_type(display, event->judgement->type, event->time);
    if (trace->returns_pairs) {
        Time start = trace->run->log.events.items[event->judgement->first_event].time;
        type = display_styled(display, ROLE_MATH,
                              pretty_format(display->arena, "(%p, %p)",
                                            substitution_since(trace, start, event->time), type));
    }
    if (is_one_line(event->judgement)) {
        show_call(trace, event->judgement, pretty_format(display->arena, " = %p", type));
        return;
    }
    document_step(display->document);
    add_line(trace, type)->nesting = NEST_RETURN;
    trace->depth--;
}

/* The newest bindings of the substitution that fit on a line, and always the `added` latest. */
static void show_substitution(Trace *trace, uint32_t added, Time time) {
    Display *display = &trace->display;
    int room = less_indentation(trace, SUBSTITUTION_WIDTH);
    VECTOR(const Pretty *) newest_first = {0};
    for (uint32_t i = trace->bound.count; i-- > 0;) {
        const Pretty *binding = formula_binding(display, trace->bound.items[i], time);
        bool is_new = newest_first.count < added;
        room -= pretty_width(binding) + 2;
        if (room < 0 && !is_new) {
            break;
        }
        VECTOR_PUSH(display->arena, newest_first,
                    is_new ? display_styled(display, ROLE_FOCUS, binding) : binding);
    }
    Pretty *bindings = pretty_new(display->arena);
    if (newest_first.count < trace->bound.count) {
        pretty_add(bindings, "%s, ", display->glyphs->ellipsis);
    }
    for (uint32_t i = newest_first.count; i-- > 0;) {
        pretty_add(bindings, "%p%s", newest_first.items[i], i ? ", " : "");
    }
    add_detail(trace, display_styled(display, ROLE_MATH,
                                     pretty_format(display->arena, "S = [%p]", bindings)));
}

static void show_failure(Trace *trace, const Pretty *reason) {
    Display *display = &trace->display;
    document_step(display->document);
    add_line(trace, display_styled(
                        display, ROLE_ERROR,
                        pretty_format(display->arena, "%s %p", display->glyphs->failed, reason)));
}

static void show_unification(Trace *trace, uint32_t index) {
    Display *display = &trace->display;
    const InferenceLog *log = &trace->run->log;
    const Event *event = &log->events.items[index];
    Equation equation = event->equation;
    add_step(trace, equation.why == WHY_GOAL ? "unify with the goal" : "unify",
             formula_equation(display, equation.left, equation.right, event->time));
    Comparisons steps =
        solving_steps(display->arena, log, index + 1, equation.left, equation.right);
    uint32_t before = trace->bound.count;
    for (uint32_t i = 0; i < steps.count; i++) {
        if (event_binds(steps.items[i]->event)) {
            VECTOR_PUSH(display->arena, trace->bound, steps.items[i]->event->step.left);
        }
    }
    uint32_t added = trace->bound.count - before;
    Time after = added > 0 ? trace->bound.items[trace->bound.count - 1]->bound_at : event->time;
    if (added > 0 && trace->returns_pairs) {
        add_detail(trace, pretty_format(display->arena, "mgu: %p",
                                        substitution_since(trace, event->time, after)));
    } else if (added > 0) {
        show_substitution(trace, added, after);
    }
    const Pretty *learnt = formula_learnt(display, event->judgement, after);
    if (learnt && equation.why == WHY_PATTERN) {
        add_detail(trace, pretty_format(display->arena, "this case may assume %p", learnt));
    }
    const Event *failure = solving_failure(steps);
    if (failure) {
        show_failure(trace,
                     pretty_format(display->arena, "%s%p",
                                   failure->step.rule == UNIFY_OCCURS ? "occurs check: " : "",
                                   solving_cause(display, failure)));
    }
}

static void show_instance(Trace *trace, const Event *event) {
    Display *display = &trace->display;
    const char *name = formula_instantiated_name(display, event);
    const Pretty *scheme =
        formula_typed(display, name, formula_instantiated_scheme(display, event, event->time));
    add_step(trace, "instantiate",
             pretty_format(display->arena, "%p, with %p%p", scheme,
                           display_word(display, ROLE_RULE, "fresh "),
                           formula_variables(display, event->instance.fresh)));
    if (event->judgement->rule != RULE_VAR) { /* a variable returns its instance */
        add_detail(trace, formula_typed(display, name,
                                        formula_type(display, event->instance.type, event->time)));
    }
}

static void show_set(Trace *trace, const char *name, Types variables) {
    Display *display = &trace->display;
    add_detail(trace, pretty_as(display->arena, ROLE_MATH, "%s = {%p}", name,
                                formula_variables(display, variables)));
}

static void show_generalisation(Trace *trace, const Event *event) {
    Display *display = &trace->display;
    Arena *arena = display->arena;
    const Glyphs *glyphs = display->glyphs;
    const Local *local = event->general.local;
    const char *name = display_name(display->explainer, local->binder->name);
    add_step(trace, "generalise",
             pretty_format(arena, "%p, with %p", display_word(display, ROLE_CODE, name),
                           pretty_as(arena, ROLE_MATH, "%s = %p", glyphs->tau,
                                     formula_type(display, local->type, event->time))));
    const char *of_type = arena_format(arena, "FV(%s)", glyphs->tau);
    const char *of_context = arena_format(arena, "FV(%s)", glyphs->gamma);
    show_set(trace, of_type, event->general.in_type);
    show_set(trace, of_context, event->general.in_context);
    show_set(trace, arena_format(arena, "%s %s %s", of_type, glyphs->minus, of_context),
             types_without(arena, event->general.in_type, event->general.in_context));
    const Pretty *withheld = formula_withheld(display, event);
    if (withheld) {
        add_detail(trace, display_styled(display, ROLE_FAINT, withheld));
    }
    add_step(trace, "assume", formula_assumption(display, local, event->time));
}

/* Variables that are made together share a line. Returns the last event that it shows. */
static uint32_t show_fresh(Trace *trace, uint32_t index) {
    const InferenceLog *log = &trace->run->log;
    Types fresh = {0};
    for (; index < log->events.count && log->events.items[index].kind == EVENT_FRESH; index++) {
        VECTOR_PUSH(trace->display.arena, fresh, log->events.items[index].fresh);
    }
    add_step(trace, "fresh", formula_variables(&trace->display, fresh));
    return index - 1;
}

/* What a module's declarations make is in no judgement. */
static Span span_of(const Event *event) {
    return event->judgement ? judgement_span(event->judgement) : (Span){0};
}

static void show_events(Trace *trace) {
    const InferenceLog *log = &trace->run->log;
    for (uint32_t i = 0; i < log->events.count; i++) {
        const Event *event = &log->events.items[i];
        trace->span = span_of(event);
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
            add_step(trace, "assume",
                     formula_assumption(&trace->display, event->assumed, event->time));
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

static Explanation show_trace(Explainer *explainer, const Subject *subject, bool returns_pairs) {
    const InferenceRun *run = run_infer(explainer, subject, explainer->rules);
    Trace trace = {
        .display = run_display(explainer, subject), .run = run, .returns_pairs = returns_pairs};
    Display *display = &trace.display;
    numbering_assign(display, &run->log);
    for (uint32_t i = 0; i < run->sequent.assumptions.count; i++) {
        const Local *local = run->sequent.assumptions.items[i];
        trace.span = local->span;
        add_step(&trace, "assume", formula_assumption(display, local, TIME_START));
    }
    show_events(&trace);
    if (run_stopped_in(run) && !log_ends_in_failure(&run->log)) {
        show_failure(&trace, run_stop_reason(display, run));
    }
    document_gap(display->document);
    if (!run->inferred.error) {
        numbering_show_renaming(display, run);
    }
    return run_conclude(display, run);
}

Explanation explain_infer(Explainer *explainer, const Subject *subject) {
    return show_trace(explainer, subject, false);
}

Explanation explain_infer_pairs(Explainer *explainer, const Subject *subject) {
    return show_trace(explainer, subject, true);
}
