/* A session's life, and the transaction round everything that it does. */
#include "check.h"
#include "input.h"

#include "milner/explain/step.h"
#include "milner/render/render.h"

#include <stdlib.h>

/* ---- Messages ---- */

void session_show_as(Session *session, const Document *document, ShowKind kind) {
    const SessionHost *host = &session->host;
    if (!host->show) {
        render_terminal(kind == SHOW_DIAGNOSTIC ? host->err : host->out, document,
                        document->last_step);
    } else if (!host->show(host->state, document, kind)) {
        session_abandon(session);
    }
}

void session_show(Session *session, const Document *document) {
    bool paced = session->settings.pace && document->last_step > 0;
    session_show_as(session, document, paced ? SHOW_PACED : SHOW_WHOLE);
}

Document *session_document(Session *session) {
    return document_new(&session->scratch, (Location){0}, session->settings.notation);
}

void session_add_prose(Document *document, const char *prose) {
    document_line(document, "%s", prose)->label = pretty_format(document->arena, "  ");
}

void session_show_block(Session *session, Block block) {
    Document *document = session_document(session);
    document_add(document, block);
    session_show(session, document);
}

/* A phrase may have any number of warnings, so what each takes to print is given back. */
void session_report(Session *session, const Diagnostic *diagnostic) {
    Arena *arena = &session->scratch;
    ArenaMark mark = arena_mark(arena);
    Check *check = session->check;
    if (check) {
        check->blamed = diagnostic->location;
    }
    if (check && check->report) {
        check->report(check->state, arena, diagnostic);
    } else if (session->options.json) {
        render_diagnostic_json(arena, session->host.out, diagnostic);
    } else {
        sink_flush(session->host.out);
        session_show_as(session, diagnostic_document(arena, diagnostic, session->settings.notation),
                        SHOW_DIAGNOSTIC);
        sink_flush(session->host.err);
    }
    arena_release(arena, mark);
}

void session_abandon(Session *session) {
    session->abandoned = true;
    guard_fail(&session->guard, FAILURE_ERROR, "Abandoned");
}

void session_refuse(Session *session, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vformat(&session->scratch, format, arguments);
    va_end(arguments);
    guard_fail(&session->guard, FAILURE_ERROR, message);
}

void session_say(Session *session, const char *format, ...) {
    Pretty *text = pretty_new(&session->scratch);
    va_list arguments;
    va_start(arguments, format);
    pretty_vadd(text, format, arguments);
    va_end(arguments);
    session_show_block(session, (Block){BLOCK_PARAGRAPH, .text = text});
}

void session_remark(Session *session, const char *remark) {
    Arena *arena = &session->scratch;
    session_say(
        session, "%p",
        (void *)pretty_marked(arena, (Markup){ROLE_FAINT}, pretty_format(arena, "%s", remark)));
}

const char *session_visible(Session *session, const char *text) {
    Text visible = {.arena = &session->scratch};
    text_add_name(&visible, text, session->settings.notation);
    return text_string(&visible);
}

const char *session_excerpt(Session *session, const char *text, int width) {
    Arena *arena = &session->scratch;
    Pretty *whole = pretty_new(arena);
    pretty_text(whole, text);
    return pretty_string(arena, pretty_shorten(arena, whole, width, session->settings.notation));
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

/* Outside :step and :untyped, the name of a term is unbound. */
static void note_named_term(Session *session, Diagnostic *error) {
    Location place = error->location;
    if (!session->named_terms || session->check || !place.source ||
        strncmp(error->message, "Unbound", strlen("Unbound")) != 0) {
        return;
    }
    Symbol *name = symbol_intern(&session->symbols, place.source->text + place.span.start,
                                 place.span.end - place.span.start);
    if (named_term_find(session->named_terms, session->env, name)) {
        error->notes.count = error->repairs.count = 0;
        diagnostic_note(&session->scratch, error, NOTE_TEXT, (Location){0},
                        "It is a term of :define, which only :step and :untyped know. Use `let` "
                        "for a typed name.");
    }
}

static void report_thrown(void *argument) {
    Session *session = argument;
    Diagnostic diagnostic = *session->guard.thrown;
    if (session->guard.failure == FAILURE_LIMIT && !diagnostic.location.source) {
        diagnostic.location = session->at;
    }
    note_named_term(session, &diagnostic);
    session_report(session, &diagnostic);
}

static void acknowledge_interrupt(Session *session) {
    if (session->guard.failure == FAILURE_INTERRUPT) {
        interrupt_requested = 0;
        session->interrupted = true;
    }
}

/* Printing a message can itself run out of memory or be interrupted. Then the original message is
 * printed bare, which needs no memory. */
static void report_failure(Session *session) {
    session->failures++;
    if (session->abandoned) {
        session->abandoned = false;
        return;
    }
    acknowledge_interrupt(session);
    Diagnostic bare = {.message = session->guard.thrown->message};
    if (guard_protect(&session->guard, report_thrown, session) != FAILURE_NONE) {
        acknowledge_interrupt(session);
        render_diagnostic(NULL, session->host.err, &bare, NOTATION_ML);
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

bool session_commit(Session *session, Location phrase, Env env) {
    bool fixed_weak = typing_commit(&session->typing, session->settled, phrase);
    session->settled = typing_mark(&session->typing);
    session->commits += fixed_weak || env.latest != session->env.latest;
    if (fixed_weak && !session->check) {
        session->history.weak_fixed_at = 1 + phrase_log_length(&session->history.log);
    }
    return fixed_weak;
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

static bool has_type(void *scope, Symbol *name) {
    const Session *session = scope;
    return env_find(session->env, SPACE_TYPE, name);
}

ParseOptions session_parse_options(Session *session, Arena *arena) {
    return (ParseOptions){.arena = arena,
                          .symbols = &session->symbols,
                          .dialect = session->options.ocaml ? DIALECT_OCAML : DIALECT_LECTURE,
                          .capital = meaning_of,
                          .scope = session,
                          .module_has_constructor = module_has_constructor,
                          .has_type = has_type};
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
        .notation = settings->notation};
}

/* ---- Start and end ---- */

static void start(void *argument) {
    Session *session = argument;
    typing_init(&session->typing, &session->symbols, &session->scratch, &session->permanent);
    session->typing.keep = &session->keep;
    if (!session->options.check_only) {
        const SessionHost *host = &session->host;
        MachineHost machine_host = {host->out,
                                    host->err,
                                    input_read_line,
                                    session,
                                    session->options.arguments,
                                    session->options.argument_count,
                                    session->options.forbids_files};
        session->machine = machine_new(&machine_host);
        if (!session->machine) {
            guard_fail(&session->guard, FAILURE_MEMORY, "Out of memory");
        }
    }
    const SessionOptions *options = &session->options;
    library_start(session, !options->ocaml && !options->no_prelude && !options->prelude_path);
    session->settled = typing_mark(&session->typing);
}

static void start_history(Session *session, void *unused) {
    (void)unused;
    history_start(session);
}

static Outcome prepare(Session *session) {
    if (guard_protect(&session->guard, start, session) != FAILURE_NONE) {
        report_failure(session);
        return OUTCOME_FAILED;
    }
    const char *prelude = session->options.no_prelude ? NULL : session->options.prelude_path;
    Outcome outcome = prelude ? session_run_file(session, prelude) : OUTCOME_OK;
    return session_attempt(session, start_history, NULL) ? outcome : OUTCOME_FAILED;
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
    history_free(&session->history);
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
