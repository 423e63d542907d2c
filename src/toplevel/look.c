/* The commands that show the theory. They only look: the attempt round each undoes its work. */
#include "commands.h"
#include "files.h"

typedef struct {
    Explainer explainer;
    Item *subject;
    void (*explain)(Explainer *explainer, Item *subject);
} Look;

static void run_look(void *argument) {
    Look *look = argument;
    look->explain(&look->explainer, look->subject);
}

/* Shows a typing display, and if the subject is refused, remembers why. */
static void look_at(Session *session, const Call *call, Sink *out,
                    void (*explain)(Explainer *explainer, Item *subject)) {
    static const char UNTOUCHED[] = "";
    const char *why = UNTOUCHED;
    Look look = {session_explainer(session), call_subject(session, call), explain};
    look.explainer.why = &why;
    if (out) {
        look.explainer.out = out;
        look.explainer.pause = NULL;
    }
    if (guard_protect(&session->guard, run_look, &look) != FAILURE_NONE) {
        if (why != UNTOUCHED) {
            session_store(session, &session->why, why);
        }
        guard_rethrow(&session->guard);
    }
}

void command_type(Session *session, const Call *call) {
    look_at(session, call, NULL, explain_type);
}

void command_constraints(Session *session, const Call *call) {
    look_at(session, call, NULL,
            call_has(call, "--subterms") ? explain_subterms : explain_constraints);
}

void command_infer(Session *session, const Call *call) {
    look_at(session, call, NULL, explain_infer);
}

void command_annotate(Session *session, const Call *call) {
    look_at(session, call, NULL, explain_annotate);
}

void command_church(Session *session, const Call *call) {
    look_at(session, call, NULL, explain_church);
}

static void derive_for_terminal(Explainer *explainer, Item *subject) {
    explain_derive(explainer, subject, DERIVE_TERMINAL);
}

static void derive_latex(Explainer *explainer, Item *subject) {
    explainer->pause = NULL;
    explain_derive(explainer, subject, DERIVE_LATEX);
}

static void derive_svg(Explainer *explainer, Item *subject) {
    explain_derive(explainer, subject, DERIVE_SVG);
}

void command_derive(Session *session, const Call *call) {
    if (!call_has(call, "--svg")) {
        look_at(session, call, NULL,
                call_has(call, "--latex") ? derive_latex : derive_for_terminal);
        return;
    }
    if (call_has(call, "--latex")) {
        session_refuse(session, ":derive takes --latex or --svg, not both");
    }
    Text picture = {.arena = &session->scratch};
    Sink sink = sink_to_text(&picture);
    look_at(session, call, &sink, derive_svg);
    files_write(session, call->value, &picture, true);
    session_say(session, "Wrote %s.", session_visible(session, call->value));
}

void command_why(Session *session, const Call *call) {
    (void)call;
    if (session->why) {
        sink_line(session->host.out, session->why);
    } else {
        session_say(session, "There is no clash of types to explain.");
    }
}

/* ---- Types alone. They are no OCaml, so lecture notation is read in both dialects. ---- */

void command_unify(Session *session, const Call *call) {
    ParseOptions options = session_parse_options(session, &session->scratch);
    options.dialect = DIALECT_LECTURE;
    EquationExprs equations;
    session_require_parsed(session,
                           parse_equations(&options, call->source, call->argument, &equations));
    Explainer explainer = session_explainer(session);
    explain_unify(&explainer, call->source, equations);
}

void command_instance(Session *session, const Call *call) {
    ParseOptions options = session_parse_options(session, &session->scratch);
    options.dialect = DIALECT_LECTURE;
    TypeExpr *type;
    SchemeExpr scheme;
    session_require_parsed(session,
                           parse_instance(&options, call->source, call->argument, &type, &scheme));
    Explainer explainer = session_explainer(session);
    explain_instance(&explainer, call->source, type, &scheme);
}

/* ---- Reduction ---- */

static Item *expression_subject(Session *session, const Call *call) {
    Item *subject = call_subject(session, call);
    if (subject->kind != ITEM_EXPR) {
        diagnostic_throw(&session->scratch, (Location){subject->source, subject->span},
                         ":%s takes an expression, and this is a definition", call->command->name);
    }
    return subject;
}

static Strategy chosen_strategy(Session *session, const Call *call) {
    static const char *const OPTIONS[] = {[STRATEGY_CBV] = "--cbv",
                                          [STRATEGY_CBN] = "--cbn",
                                          [STRATEGY_NORMAL] = "--normal",
                                          [STRATEGY_APPLICATIVE] = "--applicative"};
    Strategy strategy = STRATEGY_CBV;
    int chosen = 0;
    for (size_t i = 0; i < sizeof OPTIONS / sizeof *OPTIONS; i++) {
        if (call_has(call, OPTIONS[i])) {
            strategy = (Strategy)i;
            chosen++;
        }
    }
    if (chosen > 1) {
        session_refuse(session, ":step takes one strategy");
    }
    return strategy;
}

void command_step(Session *session, const Call *call) {
    StepOptions options = {chosen_strategy(session, call), call_has(call, "--eta"),
                           session->settings.steps};
    Explainer explainer = session_explainer(session);
    explain_step(&explainer, expression_subject(session, call), options);
}

void command_untyped(Session *session, const Call *call) {
    Explainer explainer = session_explainer(session);
    explain_untyped(&explainer, expression_subject(session, call));
}
