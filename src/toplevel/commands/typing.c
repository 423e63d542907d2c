/* The commands that show the theory. They only look: the attempt round each undoes its work. */
#include "../storage/files.h"
#include "commands.h"

typedef void Explain(Explainer *explainer, Item *subject);

typedef struct {
    Explainer explainer;
    Item *subject;
    Explain *explain;
} Look;

static void run_look(void *argument) {
    Look *look = argument;
    look->explain(&look->explainer, look->subject);
}

/* Shows a typing display, and if the subject is refused, remembers why. */
static Failure try_look(Session *session, Look look) {
    static const char UNTOUCHED[] = "";
    const char *why = UNTOUCHED;
    look.explainer.why = &why;
    Failure failure = guard_protect(&session->guard, run_look, &look);
    if (why != UNTOUCHED) {
        session_store(session, &session->why, why);
    }
    return failure;
}

static void look_at(Session *session, const Call *call, Explain *explain) {
    Look look = {session_explainer(session), call_subject(session, call), explain};
    if (try_look(session, look) != FAILURE_NONE) {
        guard_rethrow(&session->guard);
    }
}

void command_type(Session *session, const Call *call) {
    look_at(session, call, explain_type);
}

void command_constraints(Session *session, const Call *call) {
    look_at(session, call, call_has(call, "--subterms") ? explain_subterms : explain_constraints);
}

void command_infer(Session *session, const Call *call) {
    look_at(session, call, explain_infer);
}

void command_annotate(Session *session, const Call *call) {
    look_at(session, call, explain_annotate);
}

void command_church(Session *session, const Call *call) {
    look_at(session, call, explain_church);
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

/* An ill-typed term has a picture too, of the derivation up to the rule that fails. */
static void write_picture(Session *session, const Call *call) {
    Text picture = {.arena = &session->scratch};
    Sink sink = sink_to_text(&picture);
    Look look = {session_explainer(session), call_subject(session, call), derive_svg};
    look.explainer.out = &sink;
    look.explainer.pause = NULL;
    Failure failure = try_look(session, look);
    if (failure == FAILURE_NONE || (failure == FAILURE_ERROR && picture.length > 0)) {
        files_write(session, call->value, &picture, true);
        session_say(session, "Wrote %s.", session_visible(session, call->value));
    }
    if (failure != FAILURE_NONE) {
        guard_rethrow(&session->guard);
    }
}

void command_derive(Session *session, const Call *call) {
    bool latex = call_has(call, "--latex");
    if (!call_has(call, "--svg")) {
        look_at(session, call, latex ? derive_latex : derive_for_terminal);
    } else if (latex) {
        session_refuse(session, ":derive takes --latex or --svg, not both");
    } else {
        write_picture(session, call);
    }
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
