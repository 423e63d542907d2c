/* The commands that reduce a term, and the one that names one. */
#include "stepping.h"
#include "milner/explain/step.h"
#include "show.h"

static CapitalMeaning with_named_terms(void *scope, Symbol *name) {
    Session *session = scope;
    return named_term_find(session->named_terms, session->env, name)
               ? CAPITAL_VALUE
               : session_parse_options(session, &session->scratch).capital(scope, name);
}

static CapitalMeaning with_free_capitals(void *scope, Symbol *name) {
    CapitalMeaning meaning = with_named_terms(scope, name);
    bool is_capital = name->text[0] >= 'A' && name->text[0] <= 'Z';
    return meaning == CAPITAL_UNKNOWN && is_capital ? CAPITAL_VALUE : meaning;
}

/* Only the term of :define is no line of :step, since x#2 would not keep its meaning. */
static ParseOutcome parse_as(const ParseOptions *options, const Call *call, Span span,
                             StepLine *line) {
    *line = (StepLine){0};
    return call->command->in_files ? parse_items(options, call->source, span, &line->term)
                                   : parse_step_line(options, call->source, span, line);
}

/* An unknown capital is a constructor, as it is elsewhere, unless that makes no sense: M N P. A
 * notation that prints λ must read it, whatever the dialect. */
static ParseOutcome parse_term(Session *session, const Call *call, Arena *arena, Span span,
                               StepLine *line) {
    ParseOptions options = session_parse_options(session, arena);
    options.capital = with_named_terms;
    ParseOutcome outcome = parse_as(&options, call, span, line);
    if (outcome.status != PARSE_ERROR) {
        return outcome;
    }
    if (options.dialect == DIALECT_OCAML && session->settings.notation != NOTATION_ML) {
        options.dialect = DIALECT_LECTURE;
    } else {
        options.capital = with_free_capitals;
    }
    ParseOutcome retried = parse_as(&options, call, span, line);
    return retried.status == PARSE_ERROR ? outcome : retried;
}

static StepLine read_term(Session *session, const Call *call, Arena *arena, Span span) {
    StepLine line;
    session_require_parsed(session, parse_term(session, call, arena, span, &line));
    Items items = line.term;
    if (items.count != 1 || items.items[0]->kind != ITEM_EXPR) {
        diagnostic_throw(&session->scratch,
                         (Location){call->source, items.count > 1 ? items.items[1]->span : span},
                         items.count == 1 ? ":%s takes an expression, and this is a definition"
                                          : ":%s takes one expression",
                         call->command->name);
    }
    return line;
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
        session_refuse(session, ":%s takes one strategy", call->command->name);
    }
    return strategy;
}

static StepOptions step_options(Session *session, const Call *call) {
    return (StepOptions){
        session->machine,        session->named_terms,      chosen_strategy(session, call),
        call_has(call, "--eta"), call_has(call, "--calls"), session->settings.steps};
}

static void reduce(Session *session, const Call *call,
                   Explanation (*explain)(Explainer *, const StepLine *, StepOptions)) {
    StepOptions options = step_options(session, call);
    Explainer explainer = show_explainer(session, call);
    StepLine subject = read_term(session, call, &session->scratch, call->argument);
    show_explanation(session, call, explain(&explainer, &subject, options));
}

static void command_step(Session *session, const Call *call) {
    reduce(session, call, explain_step);
}

static void command_untyped(Session *session, const Call *call) {
    reduce(session, call, explain_untyped);
}

/* ---- :define ---- */

/* The first of the signs that slides define with; empty, at the end, if there is none. */
static Span defining_sign(const Call *call) {
    static const char *const SIGNS[] = {":=", "=", "≡", "≔", "≜", "≝"};
    for (uint32_t at = call->argument.start; at < call->argument.end; at++) {
        for (size_t i = 0; i < sizeof SIGNS / sizeof *SIGNS; i++) {
            if (strncmp(call->source->text + at, SIGNS[i], strlen(SIGNS[i])) == 0) {
                return (Span){at, at + (uint32_t)strlen(SIGNS[i])};
            }
        }
    }
    return (Span){call->argument.end, call->argument.end};
}

static CapitalMeaning any_name(void *scope, Symbol *name) {
    (void)scope;
    (void)name;
    return CAPITAL_VALUE;
}

static Symbol *read_name(Session *session, const Call *call, Span span) {
    ParseOptions options = {&session->scratch, &session->symbols, DIALECT_LECTURE, any_name};
    Items items;
    bool is_one = parse_items(&options, call->source, span, &items).status == PARSE_OK &&
                  items.count == 1 && items.items[0]->kind == ITEM_EXPR;
    const Expr *name = is_one ? items.items[0]->expr : NULL;
    if (name && name->kind == EXPR_APPLY) {
        diagnostic_throw(&session->scratch, (Location){call->source, name->span},
                         "Only a name can stand here: its parameters go in the term");
    }
    if (!name || name->kind != EXPR_VAR || name->var.name.module) {
        diagnostic_throw(
            &session->scratch, (Location){call->source, name ? name->span : span},
            "This is no name. A keyword or a number cannot be one: try TRUE, IF or c2");
    }
    return name->var.name.symbol;
}

static void command_define(Session *session, const Call *call) {
    Span sign = defining_sign(call);
    if (sign.end == call->argument.end || sign.start == call->argument.start) {
        session_refuse(session, "The form of :define is :define %s", call->command->usage);
    }
    NamedTerm *term = ARENA_NEW(&session->keep, NamedTerm);
    term->name = read_name(session, call, (Span){call->argument.start, sign.start});
    term->item = read_term(session, call, &session->keep, (Span){sign.end, call->argument.end})
                     .term.items[0];
    Explainer explainer = session_explainer(session);
    Explanation explanation = explain_named_term(&explainer, term, step_options(session, call));
    call_commit_term(session, call, term->name, term);
    if (!call->quiet) {
        show_explanation(session, call, explanation);
    }
}

ParseStatus stepping_try_argument(Session *session, const Call *call) {
    Span term = call->argument;
    if (call->command->run == command_define) {
        Span sign = defining_sign(call);
        if (sign.start == sign.end) {
            return PARSE_ERROR;
        }
        term.start = sign.end;
    }
    return parse_term(session, call, &session->scratch, term, &(StepLine){0}).status;
}

static const Command COMMANDS[] = {
    {"step",
     command_step,
     "[STRATEGY] [--eta] [--calls] [--latex | --svg FILE] EXPR",
     "reduce one step at a time",
     "The strategy is --cbv, call by value, unless it is --cbn, --normal or --applicative; --eta "
     "adds that rule. --calls shows one line for each call of a function. The term needs no type. "
     ":set steps says when to give up.",
     ":step --cbn (fun x -> x + x) (2 * 3)",
     {"--cbv", "--cbn", "--normal", "--applicative", "--eta", "--calls", "--latex", "--svg FILE"},
     .argument = ARGUMENT_TERM},
    {"untyped",
     command_untyped,
     "[STRATEGY] [--eta] EXPR",
     "evaluate without checking types",
     "It shows only the outcome of :step, and may get stuck. The strategy is --cbv unless it is "
     "--cbn, --normal or --applicative.",
     ":untyped (fun x -> x x) (fun y -> 1)",
     {"--cbv", "--cbn", "--normal", "--applicative", "--eta"},
     .argument = ARGUMENT_TERM},
    {"define", command_define, "NAME = EXPR", "name a term for :step and :untyped",
     "The term needs no type, and is not evaluated. It may use earlier names, but not its own.",
     ":define twice = fun f x -> f (f x)", .in_files = true, .argument = ARGUMENT_TERM},
};

const CommandGroup STEPPING_COMMANDS = {"Evaluation", COMMANDS, sizeof COMMANDS / sizeof *COMMANDS};
