/* The prompt's loop, and the terminal as a session's host. */
#include "terminal.h"

#include "editor.h"
#include "milner/support/guard.h"
#include "tty.h"

#include <stdlib.h>
#include <unistd.h>

typedef struct Terminal Terminal;

typedef struct {
    Terminal *terminal;
    FILE *file;
} Stream;

struct Terminal {
    Session *session;
    Stream out_stream, err_stream;
    Sink out, err;
    bool mid_line; /* output has left the cursor away from the left edge */
    char *offer;   /* for the next prompt */
    char *line;    /* the last that ML's read_line took */
    size_t line_capacity;

    /* The entry being typed: one or more phrases that are answered together. */
    Guard guard;
    Arena arena;
    Text entry;
    bool took_offer;
    bool at_end;
};

/* ---- The host ---- */

static void end_line(Terminal *terminal) {
    if (tty_take_interrupt_echo() || terminal->mid_line) {
        putchar('\n');
    }
    terminal->mid_line = false;
    fflush(stdout);
}

static void write_stream(void *target, const char *bytes, size_t length) {
    Stream *stream = target;
    if (tty_take_interrupt_echo()) {
        stream->terminal->mid_line = true;
        end_line(stream->terminal);
    }
    fwrite(bytes, 1, length, stream->file);
    stream->terminal->mid_line = bytes[length - 1] != '\n';
}

static void flush_stream(void *target) {
    Stream *stream = target;
    fflush(stream->file);
}

static bool grow_line(Terminal *terminal) {
    size_t capacity = terminal->line_capacity * 2 + 128;
    char *line = realloc(terminal->line, capacity);
    if (line) {
        terminal->line = line;
        terminal->line_capacity = capacity;
    }
    return line != NULL;
}

/* The terminal's own line editing serves here: the program has printed a prompt that Readline does
 * not know of and would draw over. What was typed ahead under Readline ends in \r. */
static const char *read_line(void *state, size_t *length) {
    Terminal *terminal = state;
    fflush(stdout);
    for (*length = 0;;) {
        if (*length == terminal->line_capacity && !grow_line(terminal)) {
            return NULL;
        }
        int byte = tty_read();
        if (byte == TTY_INTERRUPTED || (byte == TTY_END && *length == 0)) {
            return NULL;
        }
        if (byte == '\n' || byte == '\r' || byte == TTY_END) {
            terminal->mid_line = byte != '\n';
            terminal->line[*length] = '\0';
            return terminal->line;
        }
        if (byte >= 0) {
            terminal->line[(*length)++] = (char)byte;
        }
    }
}

static bool wait_for_key(void *state) {
    Terminal *terminal = state;
    bool hint = tty_is_capable() && !terminal->mid_line && tty_width() >= 40;
    if (hint) {
        sink_print(&terminal->out, STYLE_FAINT "(any key: next step; q: finish)" STYLE_PLAIN);
    }
    fflush(stdout);
    int key = tty_read_key();
    if (hint) {
        fputs("\r\033[K", stdout);
        terminal->mid_line = false;
    }
    return key >= 0 && key != 'q' && key != 'Q';
}

static void offer_phrase(void *state, const char *phrase) {
    Terminal *terminal = state;
    free(terminal->offer);
    terminal->offer = strdup(phrase);
}

/* ---- Reading an entry ---- */

/* Between \001 and \002, Readline counts no columns. */
static const char *prompt_text(const Terminal *terminal, bool first) {
    if (terminal->out.color) {
        return first ? "\001\033[1m\002#\001\033[0m\002 " : "\001\033[2m\002.\001\033[0m\002 ";
    }
    return first ? "# " : ". ";
}

static bool is_blank(const char *line) {
    return line[strspn(line, " \t\n")] == '\0';
}

/* A terminal without bracketed paste sends pasted lines as if typed, but all at once. */
static bool continuation_is_waiting(void) {
    int next = tty_peek();
    return next == ' ' || next == '\t' || next == '|';
}

/* Leaves the entry empty if it is dropped. */
static void read_entry(void *argument) {
    Terminal *terminal = argument;
    Text *entry = &terminal->entry;
    bool needs_terminator = false;
    for (bool first = true;; first = false) {
        Edit edit = editor_read(prompt_text(terminal, first), first ? terminal->offer : NULL);
        if (edit.outcome == EDIT_DROPPED) {
            entry->length = 0;
            terminal->took_offer = false;
            return;
        }
        terminal->at_end = first && edit.outcome == EDIT_END;
        if (edit.outcome == EDIT_END || is_blank(edit.text)) {
            return;
        }
        terminal->took_offer = terminal->took_offer || edit.kept_offer;
        text_add(entry, edit.text);
        text_add(entry, "\n");
        InputStatus status = session_input_status(terminal->session, entry->bytes, entry->length);
        needs_terminator = needs_terminator || status == INPUT_INCOMPLETE;
        if (status == INPUT_EMPTY || status == INPUT_TERMINATED ||
            (!needs_terminator && !continuation_is_waiting())) {
            return;
        }
    }
}

static void remember_entry(Text *entry) {
    size_t end = entry->length;
    while (end > 0 && entry->bytes[end - 1] == '\n') {
        end--;
    }
    entry->bytes[end] = '\0';
    editor_remember(entry->bytes);
    entry->bytes[end] = '\n';
}

static void fit_to_window(Terminal *terminal) {
    terminal->out.width = terminal->err.width = tty_width();
}

static void prompt_once(Terminal *terminal) {
    end_line(terminal);
    clearerr(stdout); /* Ctrl-C may have cut a write short */
    ArenaMark mark = arena_mark(&terminal->arena);
    terminal->entry = (Text){.arena = &terminal->arena};
    terminal->took_offer = false;
    Failure failure = guard_protect(&terminal->guard, read_entry, terminal);
    free(terminal->offer);
    terminal->offer = NULL;
    fit_to_window(terminal);
    if (failure != FAILURE_NONE) {
        diagnostic_print(&terminal->arena, &terminal->err, terminal->guard.thrown, NOTATION_ML);
    } else if (terminal->entry.length > 0) {
        remember_entry(&terminal->entry);
        session_answer(terminal->session, terminal->entry.bytes, terminal->entry.length);
    }
    arena_release(&terminal->arena, mark);
}

/* ---- The whole run ---- */

static void print_banner(Terminal *terminal, bool ocaml) {
    bool narrow = terminal->out.width < 72;
    sink_print(&terminal->out, STYLE_HEADING "milner " MILNER_VERSION STYLE_PLAIN);
    sink_line(&terminal->out, narrow ? "" : ", an ML toplevel that shows its reasoning");
    sink_line(&terminal->out,
              narrow ? "Try :help or :demo"
              : ocaml
                  ? "Try  :constraints fun f x -> f (x + 1)  or  :help.  Ctrl-D leaves."
                  : "Try  :constraints \\f.\\x.f (x + 1)  or  :demo  or  :help.  Ctrl-D leaves.");
}

static int converse(Terminal *terminal, bool ocaml, const char *const *files, size_t file_count) {
    int status = 0;
    for (size_t i = 0; i < file_count; i++) {
        if (session_run_file(terminal->session, files[i]) == OUTCOME_UNREADABLE) {
            return OUTCOME_UNREADABLE;
        }
        if (session_has_quit(terminal->session, &status)) {
            return status;
        }
    }
    editor_start(terminal->session);
    end_line(terminal);
    print_banner(terminal, ocaml);
    while (!terminal->at_end) {
        tty_forget_interrupt();
        session_before_prompt(terminal->session, terminal->took_offer);
        prompt_once(terminal);
        if (session_has_quit(terminal->session, &status)) {
            editor_stop();
            return status;
        }
    }
    editor_stop();
    return 0;
}

int terminal_run(const SessionOptions *options, bool color, const char *const *files,
                 size_t file_count) {
    Terminal terminal = {0};
    terminal.out_stream = (Stream){&terminal, stdout};
    terminal.err_stream = (Stream){&terminal, stderr};
    terminal.out = (Sink){write_stream, flush_stream, &terminal.out_stream, .color = color};
    terminal.err = (Sink){write_stream, flush_stream, &terminal.err_stream,
                          .color = color && isatty(STDERR_FILENO) >= isatty(STDOUT_FILENO)};
    fit_to_window(&terminal);
    guard_init(&terminal.guard, options->stack_bytes);
    arena_init(&terminal.arena, &terminal.guard);
    tty_install_handlers();

    SessionHost host = {.out = &terminal.out,
                        .err = &terminal.err,
                        .read_line = read_line,
                        .pause = wait_for_key,
                        .offer = offer_phrase,
                        .state = &terminal};
    Outcome outcome = OUTCOME_OK;
    terminal.session = session_new(&host, options, &outcome);
    int status = (int)outcome;
    if (terminal.session) {
        status = converse(&terminal, options->ocaml, files, file_count);
        end_line(&terminal);
        session_free(terminal.session);
    }
    arena_free(&terminal.arena);
    free(terminal.offer);
    free(terminal.line);
    return status;
}
