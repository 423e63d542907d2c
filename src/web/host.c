/* The page as a session's host. worker/engine.ts calls the web_ functions, one at a time, and each
 * hands its findings back through page_send. Offsets count bytes of UTF-8. */
#include "host.h"

#include "milner/render/render.h"
#include "milner/support/guard.h"
#include "milner/toplevel/editing.h"

#include <stdlib.h>
#include <sys/stat.h>

enum {
    MILLISECONDS_BETWEEN_YIELDS = 30,
    /* Reading the clock costs as much as some tens of checks for an interrupt. */
    MOST_CHECKS_BETWEEN_READINGS = 2048,
    MOST_MILLISECONDS_BETWEEN_READINGS = 2,
    /* A document with more blocks or steps fits on no slide, so its exports are not prepared. */
    MOST_EXPORTED_PARTS = 1000,
};

static Session *session;
static Sink out, err;
static char *input_line; /* the last that page_read_line gave */

static void send_string(const char *kind, const char *text, uint32_t first, uint32_t second) {
    page_send(kind, text, strlen(text), first, second);
}

static void write_to_page(void *kind, const char *bytes, size_t length) {
    page_send(kind, bytes, length, 0, 0);
}

static Sink sink_to_page(const char *kind) {
    return (Sink){write_to_page, .target = (void *)kind, .width = 80};
}

/* ---- Waiting ---- */

static double last_reading, last_yield;
static int checks_between_readings = 1;

static void restart_clock(void) {
    last_reading = last_yield = page_clock();
}

static void yield(void) {
    if (page_yield()) {
        interrupt_requested = 1;
    }
    restart_clock();
}

/* The work between two checks may be an addition or the copying of a huge array, so the clock is
 * read as seldom as the recent checks allow. */
int interrupt_host_turn(void) {
    double now = page_clock();
    if (now - last_reading > MOST_MILLISECONDS_BETWEEN_READINGS) {
        checks_between_readings = 1;
    } else if (checks_between_readings < MOST_CHECKS_BETWEEN_READINGS) {
        checks_between_readings *= 2;
    }
    last_reading = now;
    if (now - last_yield > MILLISECONDS_BETWEEN_YIELDS) {
        yield();
    }
    return checks_between_readings;
}

static const char *read_line(void *state, size_t *length) {
    (void)state;
    free(input_line);
    input_line = page_read_line(length);
    if (!input_line) {
        yield(); /* to learn whether Stop ended the wait */
    }
    return input_line;
}

/* ---- Documents ---- */

typedef struct {
    const char *kind;
    void (*render)(Sink *sink, const Document *document);
    const Document *document;
} Export;

static void render_export(void *argument) {
    const Export *export = argument;
    Text text = {.arena = export->document->arena};
    ArenaMark mark = arena_mark(text.arena);
    Sink sink = sink_to_text(&text);
    export->render(&sink, export->document);
    page_send(export->kind, text.bytes, text.length, 0, 0);
    arena_release(text.arena, mark);
}

/* An export that is refused is left out, and the display is shown all the same. */
static void send_export(Export export) {
    Guard *guard = export.document->arena->guard;
    if (guard_protect(guard, render_export, &export) == FAILURE_INTERRUPT) {
        guard_rethrow(guard);
    }
}

static bool is_worth_exporting(const Document *document) {
    bool has_figure = false;
    for (uint32_t i = 0; i < document->blocks.count; i++) {
        BlockKind kind = document->blocks.items[i]->kind;
        has_figure = has_figure || kind == BLOCK_PROOF || kind == BLOCK_REDUCTION;
    }
    return (has_figure || document->last_step > 0) &&
           document->blocks.count <= MOST_EXPORTED_PARTS &&
           document->last_step <= MOST_EXPORTED_PARTS;
}

/* The document is gone by the time that a user asks for an export, so they go with it. */
static bool show(void *state, const Document *document, ShowKind kind) {
    (void)state;
    if (kind != SHOW_DIAGNOSTIC && is_worth_exporting(document)) {
        send_export((Export){"latex", render_latex, document});
        send_export((Export){"svg", render_svg, document});
    }
    Sink sink = sink_to_page(kind == SHOW_DIAGNOSTIC ? "diagnostic"
                             : kind == SHOW_PACED    ? "paced"
                                                     : "whole");
    render_json(&sink, document);
    return true;
}

static void begin_phrase(void *state) {
    (void)state;
    send_string("prompt", "", 0, 0);
}

static void offer_phrase(void *state, const char *phrase) {
    (void)state;
    send_string("offer", phrase, 0, 0);
}

/* ---- The session ---- */

static int start(void *argument, size_t stack_bytes) {
    SessionOptions *options = argument;
    options->stack_bytes = stack_bytes;
    SessionHost host = {.out = &out,
                        .err = &err,
                        .read_line = read_line,
                        .prompt = begin_phrase,
                        .show = show,
                        .offer = offer_phrase};
    Outcome outcome = OUTCOME_OK;
    session = session_new(&host, options, &outcome);
    return session != NULL;
}

bool web_start(bool ocaml, bool check_only) {
    static const char *const ARGUMENTS[] = {"milner"};
    umask(022);
    restart_clock();
    out = sink_to_page("out");
    err = sink_to_page("err");
    if (session) {
        session_free(session);
    }
    return stack_run(start, &(SessionOptions){.ocaml = ocaml,
                                              .check_only = check_only,
                                              .arguments = ARGUMENTS,
                                              .argument_count = 1});
}

/* A request to stop that came too late for one call must not stop the next. */
static Session *fresh_call(void) {
    interrupt_requested = 0;
    interrupt_countdown = checks_between_readings = 1;
    restart_clock();
    return session;
}

void web_answer(const char *text, size_t length) {
    session_answer(fresh_call(), text, length);
}

void web_answer_stream(void) {
    session_answer_stream(fresh_call());
}

bool web_has_quit(void) {
    int status = 0;
    return session_has_quit(session, &status);
}

bool web_in_demo(void) {
    return session_in_demo(session);
}

void web_before_prompt(DemoMove move) {
    session_before_prompt(fresh_call(), move);
}

static void send_setting(void *state, const char *name, const char *value,
                         const char *const *choices, const char *summary) {
    (void)state;
    send_string("setting", name, 0, 0);
    send_string("value", value, 0, 0);
    send_string("summary", summary, 0, 0);
    for (; *choices; choices++) {
        send_string("choice", *choices, 0, 0);
    }
}

void web_settings(void) {
    session_each_setting(fresh_call(), send_setting, NULL);
}

/* ---- The prompt ---- */

InputStatus web_input_status(const char *text, size_t length) {
    return session_input_status(fresh_call(), text, length);
}

bool web_input_is_open(const char *text, size_t length) {
    return session_input_is_open(fresh_call(), text, length);
}

static void send_word(void *state, const char *word) {
    (void)state;
    send_string("word", word, 0, 0);
}

CompletionKind web_complete(const char *line, size_t length) {
    size_t start = length;
    CompletionKind kind = session_complete(fresh_call(), line, length, &start, send_word, NULL);
    send_string("replaced", "", (uint32_t)start, (uint32_t)length);
    return kind;
}

/* ---- The editor ---- */

static void send_diagnostic(void *state, Arena *arena, const Diagnostic *diagnostic) {
    (void)state;
    Location at = diagnostic->location;
    bool is_here = at.source && !at.source->path;
    Sink sink = sink_to_page("diagnostic");
    send_string(diagnostic->severity == SEVERITY_ERROR ? "error" : "warning", "",
                is_here ? at.span.start : 0, is_here ? at.span.end : 0);
    render_json(&sink, diagnostic_document(arena, diagnostic, NOTATION_ML));
}

void web_check(const char *text, size_t length) {
    editing_check(fresh_call(), text, length, send_diagnostic, NULL);
}

static void send_type(void *state, Span subterm, const char *type) {
    (void)state;
    send_string("type", type, subterm.start, subterm.end);
}

void web_type_at(const char *text, size_t length, uint32_t offset) {
    editing_type_at(fresh_call(), text, length, offset, send_type, NULL);
}

void web_phrase_at(const char *text, size_t length, uint32_t offset) {
    Span phrase = editing_phrase_at(fresh_call(), text, length, offset);
    send_string("phrase", "", phrase.start, phrase.end);
}

static void send_token(void *state, Span span, Highlight highlight) {
    static const char *const KINDS[] = {
        [HIGHLIGHT_COMMENT] = "comment",         [HIGHLIGHT_KEYWORD] = "keyword",
        [HIGHLIGHT_CAPITALISED] = "capitalised", [HIGHLIGHT_TYPE_VARIABLE] = "variable",
        [HIGHLIGHT_NUMBER] = "literal",          [HIGHLIGHT_STRING] = "string",
        [HIGHLIGHT_COMMAND] = "command",         [HIGHLIGHT_INVALID] = NULL,
    };
    (void)state;
    if (KINDS[highlight]) {
        send_string(KINDS[highlight], "", span.start, span.end);
    }
}

void web_highlight(const char *text, size_t length) {
    editing_highlight(fresh_call(), text, length, send_token, NULL);
}
