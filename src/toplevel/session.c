/* A session's life, and the transaction round everything that it does. */
#include "state.h"

#include <stdlib.h>

/* ---- Messages ---- */

/* A phrase may have any number of warnings, so what each takes to print is given back. */
void session_report(Session *session, const Diagnostic *diagnostic) {
    ArenaMark mark = arena_mark(&session->scratch);
    if (session->options.json) {
        diagnostic_print_json(&session->scratch, session->host.out, diagnostic);
    } else {
        sink_flush(session->host.out);
        diagnostic_print(&session->scratch, session->host.err, diagnostic,
                         session->settings.notation);
        sink_flush(session->host.err);
    }
    arena_release(&session->scratch, mark);
}

void session_refuse(Session *session, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vformat(&session->scratch, format, arguments);
    va_end(arguments);
    guard_fail(&session->guard, FAILURE_ERROR, message);
}

void session_say(Session *session, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vformat(&session->scratch, format, arguments);
    va_end(arguments);
    Sink *out = session->host.out;
    sink_line(out, text_wrap(&session->scratch, message, out->width, 0));
}

const char *session_visible(Session *session, const char *text) {
    Text visible = {.arena = &session->scratch};
    text_add_name(&visible, text, session->settings.notation);
    return text_string(&visible);
}

void session_store(Session *session, char **place, const char *text) {
    char *copy = text ? strdup(text) : NULL;
    if (text && !copy) {
        guard_fail(&session->guard, FAILURE_MEMORY, "Out of memory");
    }
    free(*place);
    *place = copy;
}

/* ---- Transactions ---- */

typedef struct {
    Session *session;
    void (*body)(Session *session, void *argument);
    void *argument;
} Attempt;

static void run_attempt(void *argument) {
    Attempt *attempt = argument;
    attempt->body(attempt->session, attempt->argument);
}

static void report_thrown(void *argument) {
    Session *session = argument;
    Diagnostic diagnostic = *session->guard.thrown;
    if (session->guard.failure == FAILURE_LIMIT && !diagnostic.location.source) {
        diagnostic.location = session->at;
    }
    session_report(session, &diagnostic);
}

static void acknowledge_interrupt(Session *session) {
    if (session->guard.failure == FAILURE_INTERRUPT) {
        interrupt_requested = 0;
        session->interrupted = true;
    }
}

/* Printing a message can itself run out of memory or be interrupted. Those two failures print
 * without allocating. */
static void report_failure(Session *session) {
    session->failures++;
    acknowledge_interrupt(session);
    if (guard_protect(&session->guard, report_thrown, session) != FAILURE_NONE) {
        acknowledge_interrupt(session);
        Diagnostic bare = {.message = session->guard.thrown->message};
        diagnostic_print(&session->scratch, session->host.err, &bare, NOTATION_ML);
    }
}

bool session_attempt(Session *session, void (*body)(Session *session, void *argument),
                     void *argument) {
    ArenaMark scratch = arena_mark(&session->scratch);
    ArenaMark keep = arena_mark(&session->keep);
    uint64_t commits = session->commits;
    uint64_t failures = session->failures;
    Location outer = session->at;
    Attempt attempt = {session, body, argument};
    if (guard_protect(&session->guard, run_attempt, &attempt) != FAILURE_NONE) {
        report_failure(session);
    }
    session->at = outer;
    typing_rollback(&session->typing, session->settled);
    arena_release(&session->scratch, scratch);
    if (session->commits == commits) {
        arena_release(&session->keep, keep);
    }
    return session->failures == failures;
}

/* ---- What the parser and the displays need ---- */

static CapitalMeaning meaning_of(void *scope, Symbol *name) {
    const Session *session = scope;
    return env_find(session->env, SPACE_CONSTRUCTOR, name) ? CAPITAL_CONSTRUCTOR
           : env_find(session->env, SPACE_VALUE, name)     ? CAPITAL_VALUE
                                                           : CAPITAL_UNKNOWN;
}

static bool module_has_constructor(void *scope, Name module, Symbol *name) {
    Session *session = scope;
    return typing_find(&session->typing, session->env, SPACE_CONSTRUCTOR, (Name){name, &module});
}

ParseOptions session_parse_options(Session *session, Arena *arena) {
    return (ParseOptions){.arena = arena,
                          .symbols = &session->symbols,
                          .dialect = session->options.ocaml ? DIALECT_OCAML : DIALECT_LECTURE,
                          .capital = meaning_of,
                          .scope = session,
                          .module_has_constructor = module_has_constructor};
}

void session_require_parsed(Session *session, ParseOutcome outcome) {
    if (outcome.status != PARSE_OK) {
        guard_throw(&session->guard, outcome.error);
    }
}

Explainer session_explainer(Session *session) {
    const Settings *settings = &session->settings;
    return (Explainer){
        .typing = &session->typing,
        .env = session->env,
        .rules = {.textbook = !session->options.ocaml, .let_mode = settings->let_mode},
        .out = session->host.out,
        .notation = settings->notation,
        .pause = settings->pace ? session->host.pause : NULL,
        .pause_state = session->host.state};
}

/* ---- Start and end ---- */

static void start(void *argument) {
    Session *session = argument;
    typing_init(&session->typing, &session->symbols, &session->scratch, &session->permanent);
    session->typing.keep = &session->keep;
    if (!session->options.check_only) {
        const SessionHost *host = &session->host;
        MachineHost machine_host = {host->out, host->err, host->read_line, host->state};
        session->machine = machine_new(&machine_host);
        if (!session->machine) {
            guard_fail(&session->guard, FAILURE_MEMORY, "Out of memory");
        }
    }
    const SessionOptions *options = &session->options;
    library_start(session, !options->ocaml && !options->no_prelude && !options->prelude_path);
    session->settled = typing_mark(&session->typing);
}

static Outcome prepare(Session *session) {
    if (guard_protect(&session->guard, start, session) != FAILURE_NONE) {
        report_failure(session);
        return OUTCOME_FAILED;
    }
    const char *prelude = session->options.no_prelude ? NULL : session->options.prelude_path;
    Outcome outcome = prelude ? session_run_file(session, prelude) : OUTCOME_OK;
    history_clear(&session->history);
    session->start_env = session->env;
    return outcome;
}

Session *session_new(const SessionHost *host, const SessionOptions *options, Outcome *outcome) {
    Session *session = calloc(1, sizeof *session);
    if (!session) {
        sink_line(host->err, "Error: Out of memory");
        *outcome = OUTCOME_FAILED;
        return NULL;
    }
    session->host = *host;
    session->options = *options;
    session->checking = options->check_only;
    session->settings = settings_default(!options->no_warnings);
    guard_init(&session->guard, options->stack_bytes);
    arena_init(&session->scratch, &session->guard);
    arena_init(&session->keep, &session->guard);
    arena_init(&session->permanent, &session->guard);
    arena_init(&session->demo.arena, &session->guard);
    symbol_table_init(&session->symbols, &session->guard);
    *outcome = prepare(session);
    if (*outcome != OUTCOME_OK) {
        session_free(session);
        return NULL;
    }
    return session;
}

void session_free(Session *session) {
    if (session->machine) {
        machine_free(session->machine);
    }
    history_clear(&session->history);
    typing_free(&session->typing);
    symbol_table_free(&session->symbols);
    arena_free(&session->demo.arena);
    arena_free(&session->scratch);
    arena_free(&session->keep);
    arena_free(&session->permanent);
    free(session->last_loaded);
    free(session->why);
    free(session);
}

bool session_has_quit(const Session *session, int *status) {
    if (session->has_quit) {
        *status = session->exit_status;
    }
    return session->has_quit;
}
