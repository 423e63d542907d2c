/* The commands that reduce a term. */
#include "milner/explain/step.h"
#include "show.h"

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

static void reduce(Session *session, const Call *call,
                   Explanation (*explain)(Explainer *, Item *, StepOptions)) {
    StepOptions options = {session->machine, chosen_strategy(session, call),
                           call_has(call, "--eta"), session->settings.steps};
    Explainer explainer = show_explainer(session, call);
    show_explanation(session, call,
                     explain(&explainer, expression_subject(session, call), options));
}

static void command_step(Session *session, const Call *call) {
    reduce(session, call, explain_step);
}

static void command_untyped(Session *session, const Call *call) {
    reduce(session, call, explain_untyped);
}

static const Command COMMANDS[] = {
    {"step",
     command_step,
     "[--cbv | --cbn | --normal | --applicative] [--eta] EXPR",
     "reduce one step at a time",
     "The strategy is call by value unless another is named, and --eta adds that rule. The term "
     "needs no type. :set steps says when to give up.",
     ":step --cbn (fun x -> x + x) (2 * 3)",
     {"--cbv", "--cbn", "--normal", "--applicative", "--eta"},
     .argument = ARGUMENT_TERM},
    {"untyped", command_untyped, "EXPR", "evaluate without checking types",
     "Evaluation is by value, and may get stuck.", ":untyped (fun x -> x x) (fun y -> 1)",
     .argument = ARGUMENT_TERM},
};

const CommandGroup STEPPING_COMMANDS = {"Evaluation", COMMANDS, sizeof COMMANDS / sizeof *COMMANDS};
