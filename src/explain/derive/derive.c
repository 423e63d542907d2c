/* :derive: the tree, what has to be said of it, and with --unsolved, the solving of its equations. */
#include "milner/explain/derive.h"

#include "../displays/formula.h"
#include "../displays/log_query.h"
#include "../displays/numbering.h"
#include "../displays/solving.h"
#include "derivation.h"

/* Names the definitions that Milner's rule would have generalised further. */
static void note_withheld(Display *display, const InferenceLog *log) {
    Pretty *names = pretty_new(display->arena);
    PointerMap listed = {0}; /* inlining meets a binder many times */
    for (uint32_t i = 0; i < log->events.count; i++) {
        const Event *event = &log->events.items[i];
        if (event->kind != EVENT_GENERALISE || (event->general.mode != GENERALISE_RESTRICTED &&
                                                event->general.mode != GENERALISE_MONO)) {
            continue;
        }
        Binder *binder = event->general.local->binder;
        if (formula_withheld(display, event) && !pointer_map_get(&listed, binder)) {
            pointer_map_put(display->arena, &listed, binder, binder);
            const char *name = display_name(display->explainer, binder->name);
            pretty_add(names, "%s%p", listed.count > 1 ? ", " : "",
                       display_word(display, ROLE_CODE, name));
        }
    }
    if (listed.count > 0) {
        bool mono = display->explainer->rules.let_mode == LET_MONO;
        document_line(display->document, "%s withholds Gen from %p.",
                      mono ? "The monomorphic let" : "The value restriction",
                      formula_abridged(display, names));
    }
}

/* A wrong goal fails after the root's rule, so the tree is then that of the term's own type. */
static void add_solved(Display *display, const InferenceRun *run) {
    const InferenceLog *log = &run->log;
    const TypeError *error = run->inferred.error;
    Time time = log_end(log);
    const Judgement *failed = run_stopped_in(run);
    if (error && error->kind == TYPE_ERROR_EQUATION) {
        time = error->time;
        failed = error->equation.why == WHY_GOAL ? NULL : log->events.items[error->event].judgement;
    }
    derivation_add(display, run, time, failed);
    if (failed) { /* the error follows at once, so the mark is the last step */
        document_add(display->document, (Block){BLOCK_GAP});
    }
    document_gap(display->document);
    note_withheld(display, log);
}

static void note_goal(Display *display, const InferenceLog *log) {
    for (uint32_t i = 0; i < log->events.count; i++) {
        const Event *event = &log->events.items[i];
        if (event->kind == EVENT_EQUATION && event->equation.why == WHY_GOAL) {
            document_gap(display->document);
            document_line(
                display->document, "The goal adds %p.",
                formula_equation(display, event->equation.left, event->equation.right, TIME_START));
        }
    }
}

/* Up to the first that fails. Returns how many there are in all. */
static uint32_t solve_equations(Display *display, const InferenceLog *log) {
    SolvingPlace place = {solving_table(display)};
    for (uint32_t i = 0; i < log->events.count; i++) {
        place.count += log->events.items[i].kind == EVENT_EQUATION;
    }
    if (place.count > 0) {
        document_heading(display->document, "Unification");
    }
    for (uint32_t i = 0; i < log->events.count; i++) {
        const Event *event = &log->events.items[i];
        if (event->kind != EVENT_EQUATION) {
            continue;
        }
        Comparisons steps =
            solving_steps(display->arena, log, i + 1, event->equation.left, event->equation.right);
        place.number++;
        place.span = event->judgement ? judgement_span(event->judgement) : (Span){0};
        solving_rows(display, place, solving_condense(display->arena, steps));
        if (solving_failure(steps)) {
            display->failed_equation = place.number;
            break;
        }
    }
    return place.count;
}

/* The rules only collect equations, so the tree is whole even if these have no solution. */
static void add_unsolved(Display *display, const InferenceRun *run) {
    const InferenceLog *log = &run->log;
    Types variables = numbering_assign(display, log);
    const Judgement *stopped = run_stopped_in(run);
    derivation_add_unsolved(display, run, stopped);
    if (stopped) {
        return;
    }
    note_goal(display, log);
    uint32_t count = solve_equations(display, log);
    if (run->inferred.error || log->roots.count == 0) {
        return;
    }
    document_heading(display->document, "%s", count > 0 ? "Solution" : "No equations to solve");
    solving_show_solution(display, variables, run->inferred.type ? log->roots.items[0]->type : NULL,
                          log_end(log));
    numbering_show_renaming(display, run);
    if (count > 0) {
        document_gap(display->document);
        display->printer = display_type_printer(display->explainer);
        add_solved(display, run);
    }
}

Explanation explain_derivation(Explainer *explainer, const Subject *subject) {
    Display display = run_display(explainer, subject);
    const InferenceRun *run = run_infer(explainer, subject, explainer->rules);
    add_solved(&display, run);
    document_gap(display.document);
    return run_conclude(&display, run);
}

Explanation explain_unsolved(Explainer *explainer, const Subject *subject) {
    Display display = run_display(explainer, subject);
    const InferenceRun *run = run_infer_all(explainer, subject);
    add_unsolved(&display, run);
    document_gap(display.document);
    return run_conclude(&display, run);
}
