#include "phrase.h"

#include "answer.h"
#include "check.h"
#include "commands/commands.h"
#include "storage/writes.h"

#include "milner/explain/blame.h"
#include "milner/typing/print.h"

static const char STACK_OVERFLOW[] = "Stack overflow during evaluation (looping recursion?).";
static const char OUT_OF_MEMORY[] = "Out of memory during evaluation.";

/* ---- Typing ---- */

static _Noreturn void refuse(Session *session, const Phrase *phrase, uint32_t index, Env env) {
    Explainer explainer = session_explainer(session);
    explainer.env = env;
    Refusal refusal = {{phrase->items.items - phrase->earlier, phrase->earlier + index + 1}};
    const char *why = NULL;
    Diagnostic *diagnostic = blame_explain(&explainer, &refusal, session->check ? NULL : &why);
    if (!session->check) {
        session_store(session, &session->why, why);
    }
    guard_throw(&session->guard, diagnostic);
}

static _Noreturn void report_holes(Session *session, const Item *item, Env env,
                                   const Inferred *inferred) {
    Explainer explainer = session_explainer(session);
    explainer.env = env;
    Diagnostics reports = blame_holes(&explainer, item, inferred);
    for (uint32_t i = 0; i + 1 < reports.count; i++) {
        session_report(session, reports.items[i]);
    }
    guard_throw(&session->guard, reports.items[reports.count - 1]);
}

/* OCaml reads the items of one phrase as a module, where only values may be defined twice. */
static void refuse_duplicates(Session *session, const Item *item, Env before, Env after) {
    for (const Entry *entry = after.latest; entry != before.latest; entry = entry->previous) {
        const Entry *old = entry->shadowed;
        if (old && entry->space != SPACE_VALUE && !old->included && entry_in_signature(entry) &&
            entry_in_signature(old) && old != env_find(session->env, old->space, old->name)) {
            diagnostic_throw(&session->scratch, (Location){item->source, item->span},
                             "This phrase defines %s twice. Put ;; between the two.",
                             session_visible(session, entry->name->text));
        }
    }
}

/* The result is the last item's. Warnings are for well-typed phrases only. */
static Inferred infer_phrase(Session *session, const Phrase *phrase) {
    Diagnostics warnings = {0};
    InferOptions rules = {.textbook = !session->options.ocaml,
                          .let_mode = session->settings.let_mode,
                          .resolve = true,
                          .warnings = session->settings.warnings ? &warnings : NULL};
    Inferred inferred = {.env = session->env};
    for (uint32_t i = 0; i < phrase->items.count; i++) {
        Item *item = phrase->items.items[i];
        Env env = inferred.env;
        session->at = (Location){item->source, item->span};
        TypingMark mark = typing_mark(&session->typing);
        inferred = infer_item(&session->typing, env, item, &rules);
        if (inferred.error && session->check && check_passes_over(session, inferred.error)) {
            session->check->blamed = (Location){0};
            session_abandon(session);
        }
        if (inferred.error) {
            typing_rollback(&session->typing, mark);
            refuse(session, phrase, i, env);
        }
        if (inferred.holes.count > 0) {
            report_holes(session, item, env, &inferred);
        }
        if (i > 0 && session->options.ocaml) {
            refuse_duplicates(session, item, env, inferred.env);
        }
    }
    for (uint32_t i = 0; i < warnings.count; i++) {
        guard_check(&session->guard);
        session_report(session, warnings.items[i]);
    }
    return inferred;
}

typedef struct {
    Session *session;
    const Source *source;
    bool must_write;
    bool passes;
} Trial;

static void try_typing(void *argument) {
    Trial *trial = argument;
    Session *session = trial->session;
    ParseOptions options = session_parse_options(session, &session->scratch);
    Items items;
    Span whole = {0, trial->source->length};
    session_require_parsed(session, parse_items(&options, trial->source, whole, &items));
    Inferred inferred = {.env = session->env};
    for (uint32_t i = 0; i < items.count && !inferred.error; i++) {
        inferred = infer_item(
            &session->typing, inferred.env, items.items[i],
            &(InferOptions){.textbook = !session->options.ocaml, .resolve = trial->must_write});
    }
    trial->passes = !inferred.error && (!trial->must_write || writes_older_state(session, items));
}

static bool passes_trial(Session *session, Env env, LoggedPhrase text, bool must_write) {
    ArenaMark scratch = arena_mark(&session->scratch);
    ArenaMark keep = arena_mark(&session->keep);
    TypingMark types = typing_mark(&session->typing);
    Trial trial = {session, source_new(&session->scratch, NULL, text.text, text.length),
                   must_write};
    Env present = session->env;
    session->env = env; /* the parser asks it what capitalised names are */
    Failure failure = guard_protect(&session->guard, try_typing, &trial);
    session->env = present;
    typing_rollback(&session->typing, types);
    if (failure == FAILURE_INTERRUPT || failure == FAILURE_MEMORY) {
        guard_rethrow(&session->guard);
    }
    arena_release(&session->keep, keep);
    arena_release(&session->scratch, scratch);
    return trial.passes;
}

bool phrase_is_well_typed(Session *session, Env env, LoggedPhrase text) {
    return passes_trial(session, env, text, false);
}

bool phrase_may_write(Session *session, Env env, LoggedPhrase text) {
    return passes_trial(session, env, text, true);
}

/* ---- Running ---- */

void phrase_throw_stop(Session *session, RunStatus status) {
    switch (status) {
    case RUN_INTERRUPTED:
        guard_fail(&session->guard, FAILURE_INTERRUPT, "Interrupted");
    case RUN_STACK_OVERFLOW:
        guard_fail(&session->guard, FAILURE_ERROR, STACK_OVERFLOW);
    case RUN_OUT_OF_MEMORY:
        guard_fail(&session->guard, FAILURE_MEMORY, OUT_OF_MEMORY);
    default:
        guard_fail(&session->guard, FAILURE_ERROR, "A module of the library failed to start");
    }
}

/* An exception is an answer. To OCaml, so are a full stack and a full heap. */
static void report_stop(Session *session, const Phrase *phrase, Env env, RunResult result) {
    if (result.status == RUN_EXIT) {
        session->has_quit = true;
        session->exit_status = result.exit_code;
        return;
    }
    if (result.status == RUN_INTERRUPTED ||
        (result.status != RUN_RAISED && !session->options.ocaml)) {
        phrase_throw_stop(session, result.status);
    }
    Pretty *words = pretty_new(&session->scratch);
    pretty_text(words, result.status == RUN_STACK_OVERFLOW ? STACK_OVERFLOW : OUT_OF_MEMORY);
    const Document *answer = result.status == RUN_RAISED
                                 ? answer_exception(session, env, result.value)
                                 : answer_line(session, words);
    session->failures++;
    if (phrase->quiet) {
        sink_flush(session->host.out);
    }
    session_show_as(session, answer, phrase->quiet ? SHOW_DIAGNOSTIC : SHOW_WHOLE);
}

typedef struct {
    Session *session;
    const Phrase *phrase;
    Inferred inferred;
    uint32_t finished; /* items that have run to their end */
    bool accepted;
    bool is_logged; /* though it raised */
} Evaluation;

/* The answer is composed before the commit, so that a phrase whose printing fails binds nothing. */
static void evaluate(void *argument) {
    Evaluation *evaluation = argument;
    Session *session = evaluation->session;
    const Phrase *phrase = evaluation->phrase;
    Env env = evaluation->inferred.env;
    RunResult result = {0};
    for (; evaluation->finished < phrase->items.count; evaluation->finished++) {
        Item *item = phrase->items.items[evaluation->finished];
        result = machine_run(session->machine, &session->scratch, item, false);
        if (result.status != RUN_DONE) {
            evaluation->is_logged =
                (result.status == RUN_RAISED || result.status == RUN_STACK_OVERFLOW) &&
                history_keep_raised(session, phrase->text, phrase->items);
            report_stop(session, phrase, env, result);
            return;
        }
    }
    Type *type = phrase->items.count == 1 ? evaluation->inferred.type : NULL;
    const Document *answer = phrase->quiet ? NULL
                             : type        ? answer_result(session, type, result.value)
                                           : answer_definitions(session, env);
    if (!phrase->quiet) {
        library_flush(session);
    }
    history_accept(session, &(Change){phrase->text, env, phrase->items});
    evaluation->accepted = true;
    if (answer) {
        session_show(session, answer);
    }
}

void phrase_run(Session *session, void *argument) {
    const Phrase *phrase = argument;
    Check *check = session->check;
    if (check && check->inspect && !check->inspect(session, phrase->items.items[0], check->state)) {
        check->is_over = true;
        return;
    }
    if (phrase->items.count == 1 && phrase->items.items[0]->kind == ITEM_DIRECTIVE) {
        directives_run(session, phrase->items.items[0], phrase->quiet);
        return;
    }
    Evaluation evaluation = {session, phrase, infer_phrase(session, phrase)};
    Env env = evaluation.inferred.env;
    for (uint32_t i = 0; i < phrase->items.count && session_runs(session); i++) {
        library_compile_for(session, phrase->items.items[i]);
    }
    /* Weak variables are fixed before anything runs, since a reference may be written from then on. */
    const Item *first = phrase->items.items[0];
    Span span = span_join(first->span, phrase->items.items[phrase->items.count - 1]->span);
    bool fixed_weak = session_commit(session, (Location){first->source, span}, env);
    if (!session_runs(session)) {
        session->env = env;
        return;
    }
    Failure failure = guard_protect(&session->guard, evaluate, &evaluation);
    if (!evaluation.accepted) {
        history_reject(session, (Items){phrase->items.items, evaluation.finished});
    }
    if (!evaluation.accepted && !evaluation.is_logged) {
        history_leave_out(&session->history, fixed_weak);
    }
    if (failure != FAILURE_NONE) {
        guard_rethrow(&session->guard);
    }
}
