#include "run.h"

#include "formula.h"
#include "log_query.h"
#include "solving.h"

#include "milner/explain/blame.h"
#include "milner/explain/limits.h"

Display run_display(Explainer *explainer, const Subject *subject) {
    return display_new(explainer, (Location){subject->item->source, subject->item->span});
}

static InferenceRun *infer_subject(Explainer *explainer, const Subject *subject, InferOptions rules,
                                   bool logged) {
    Typing *typing = explainer->typing;
    InferenceRun *run = ARENA_NEW(typing->scratch, InferenceRun);
    *run = (InferenceRun){explainer, subject, typing_mark(typing)};
    run->log = rules.log ? *rules.log : run->log;
    rules.log = logged ? &run->log : NULL;
    run->inferred = infer_item(typing, explainer->env, subject->item, &rules);
    return run;
}

typedef struct {
    Guard *guard;
    uint32_t count;
} Census;

static void count_subterms(Expr **expr, void *state) {
    Census *census = state;
    guard_check(census->guard);
    if (++census->count <= LIMIT_DISPLAY_SUBTERMS) {
        expr_each_child(*expr, count_subterms, census);
    }
}

InferenceRun *run_infer(Explainer *explainer, const Subject *subject, InferOptions rules) {
    Census census = {explainer->typing->guard};
    item_each_expr(subject->item, count_subterms, &census);
    if (census.count > LIMIT_DISPLAY_SUBTERMS) {
        guard_fail(census.guard, FAILURE_LIMIT,
                   arena_format(explainer->typing->scratch,
                                "This term is too large to display: the limit is %d subterms. "
                                ":type gives its type.",
                                LIMIT_DISPLAY_SUBTERMS));
    }
    return infer_subject(explainer, subject, rules, true);
}

InferenceRun *run_infer_all(Explainer *explainer, const Subject *subject) {
    InferOptions rules = explainer->rules;
    InferenceRun *run = run_infer(explainer, subject, rules);
    if (!run->inferred.error || run->inferred.error->kind != TYPE_ERROR_EQUATION) {
        return run;
    }
    typing_rollback(explainer->typing, run->mark);
    rules.keep_going = true;
    return run_infer(explainer, subject, rules);
}

const Judgement *run_stopped_in(const InferenceRun *run) {
    const TypeError *error = run->inferred.error;
    const InferenceLog *log = &run->log;
    if (!error || error->kind == TYPE_ERROR_EQUATION || log->events.count == 0) {
        return NULL;
    }
    const Judgement *judgement = log->events.items[log->events.count - 1].judgement;
    while (judgement && judgement->type) {
        judgement = judgement->parent;
    }
    return judgement;
}

const Pretty *run_stop_reason(const Display *display, const InferenceRun *run) {
    const TypeError *error = run->inferred.error;
    if (error->kind == TYPE_ERROR_UNBOUND) {
        const char *name = name_to_string(display->arena, error->name, run->explainer->notation);
        return pretty_as(display->arena, ROLE_ERROR, "%p is unbound",
                         display_word(display, ROLE_CODE, name));
    }
    return pretty_as(display->arena, ROLE_ERROR, "%s",
                     error->kind == TYPE_ERROR_ARITY ? "wrong number of arguments"
                                                     : "the rule does not apply");
}

/* ---- The ending ---- */

static const Pretty *result_label(const Display *display, const Item *item, Symbol *name) {
    if (item->kind != ITEM_EXPR) {
        return display_word(display, ROLE_CODE,
                            name ? display_name(display->explainer, name) : "-");
    }
    const Pretty *term = display_expression(display, item->expr);
    const char *text = pretty_string(display->arena, term);
    /* Editors take a line that starts with one of these words for a diagnostic. */
    bool misleads = strncmp(text, "Error", strlen("Error")) == 0 ||
                    strncmp(text, "Warning", strlen("Warning")) == 0;
    return misleads ? pretty_format(display->arena, "(%p)", term) : term;
}

void run_add_result(Display *display, const InferenceRun *run, Symbol *name, Type *type) {
    const Item *item = run->subject->item;
    TypePrinter printer = display_type_printer(run->explainer);
    printer.env = run->inferred.env;
    Pretty *text = pretty_new(display->arena);
    print_result_type(&printer, text, type);
    document_add(display->document, (Block){BLOCK_RESULT, item->span, .text = text,
                                            .label = result_label(display, item, name)});
}

/* A value gets a last line; a type, an exception or a module is shown as in a signature. */
static void add_definitions(Display *display, const InferenceRun *run) {
    Env env = run->inferred.env;
    Entries entries = env_since(display->arena, env, run->explainer->env);
    uint32_t before = display->document->blocks.count;
    for (uint32_t i = 0; i < entries.count; i++) {
        const Entry *entry = entries.items[i];
        if (entry_in_signature(entry) && entry->space == SPACE_VALUE) {
            run_add_result(display, run, entry->name, entry->declared->scheme);
        } else if (entry_in_signature(entry)) {
            TypePrinter printer = display_type_printer(run->explainer);
            printer.env = env;
            Pretty *text = pretty_new(display->arena);
            print_entry(&printer, text, entry);
            document_add(display->document, (Block){BLOCK_RESULT, .text = text});
        }
    }
    if (display->document->blocks.count == before) {
        document_line(display->document, "It defines no name.");
    }
}

/* A command has one error, so the later reports become notes of the first. */
Diagnostic *run_holes(const InferenceRun *run) {
    if (run->inferred.holes.count == 0) {
        return NULL;
    }
    Arena *arena = run->explainer->typing->scratch;
    Diagnostics reports = blame_holes(run->explainer, run->subject->item, &run->inferred);
    Diagnostic *first = reports.items[0];
    for (uint32_t i = 1; i < reports.count; i++) {
        const Diagnostic *report = reports.items[i];
        diagnostic_note(arena, first, NOTE_MARKED, report->location, "%p", report->text);
        for (uint32_t j = 0; j < report->notes.count; j++) {
            VECTOR_PUSH(arena, first->notes, report->notes.items[j]);
        }
    }
    return first;
}

/* The message that the phrase itself would get. */
static Diagnostic *refusal(const InferenceRun *run) {
    Explainer *explainer = run->explainer;
    Item *item = run->subject->item;
    typing_rollback(explainer->typing, run->mark);
    Refusal refused = {.first_env = explainer->env, .items = {&item, 1}};
    return blame_explain(explainer, &refused, explainer->why);
}

/* A few lines about the equation that the display has marked, so that both fit on a screen. */
static Diagnostic *marked_equation(Display *display, const InferenceRun *run) {
    const TypeError *error = run->inferred.error;
    const Event *equation = &run->log.events.items[error->event];
    const Event *failure = equation;
    while (!event_fails(failure)) {
        failure++;
    }
    Pretty *text = pretty_new(display->arena);
    if (display->failed_equation) {
        pretty_add(text, "Equation %u has no solution: %p.", display->failed_equation,
                   solving_cause(display, failure));
    } else {
        bool is_whole = failure == equation + 1 && failure->step.rule == UNIFY_CLASH;
        pretty_add(
            text, "%p needs %p, but ", display_word(display, ROLE_RULE, equation_rule(equation)),
            formula_equation(display, error->equation.left, error->equation.right, equation->time));
        pretty_add(text, "%p.",
                   is_whole ? pretty_format(display->arena, "they clash")
                            : solving_cause(display, failure));
    }
    Diagnostic *marked =
        diagnostic_new(display->arena, SEVERITY_ERROR, error->location, "%p", text);
    diagnostic_note(display->arena, marked, NOTE_TEXT, (Location){0},
                    ":why traces the two types, and :type looks for the mistake.");
    return marked;
}

static Diagnostic *error_of(Display *display, const InferenceRun *run) {
    bool is_marked = run->inferred.error->kind == TYPE_ERROR_EQUATION && run->log.events.count > 0;
    Diagnostic *marked = is_marked ? marked_equation(display, run) : NULL;
    Diagnostic *whole = refusal(run); /* which :why needs in any case */
    return marked ? marked : whole;
}

Explanation run_conclude(Display *display, const InferenceRun *run) {
    if (run->inferred.error) {
        return (Explanation){display->document, error_of(display, run)};
    }
    if (run->inferred.type) {
        run_add_result(display, run, NULL, run->inferred.type);
    } else {
        add_definitions(display, run);
    }
    return (Explanation){display->document, run_holes(run)};
}

Explanation explain_type(Explainer *explainer, const Subject *subject) {
    Display display = run_display(explainer, subject);
    return run_conclude(&display, infer_subject(explainer, subject, explainer->rules, false));
}
