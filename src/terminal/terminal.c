/* The prompt's loop, and the terminal as a session's host. */
#include "terminal.h"

#include "editor.h"
#include "milner/render/render.h"
#include "milner/support/guard.h"
#include "pager.h"
#include "reader.h"
#include "tty.h"

#include <stdlib.h>
#include <unistd.h>

typedef struct Terminal Terminal;

typedef struct {
    Terminal *terminal;
    FILE *file;
} Output;

struct Terminal {
    Session *session;
    Output out_stream, err_stream;
    Sink out, err;
    bool mid_line; /* output has left the cursor away from the left edge */
    char *offer;   /* for the next prompt */
    char *line;    /* the last that ML's read_line took */
    size_t line_capacity;

    /* For the entry being typed. */
    Guard guard;
    Arena arena;
    DemoMove move; /* what it means to a demo */
    bool at_end;

    Pager pager;
    bool backed_out;
    char *paged_entry;       /* the last entry, if it was a command whose display waited for keys */
    bool paged_in_demo;      /* and it was a demo's */
    bool paused_for_heading; /* just before this prompt */
    bool in_demo;            /* one is under way, or has ended with nothing entered since */
    long heading_row;
    long entry_rows; /* that the entry itself takes, above its display */
    long paged_row;  /* where that display starts */
};

/* ---- The host ---- */

static void end_line(Terminal *terminal) {
    if (tty_take_interrupt_echo() || terminal->mid_line) {
        putchar('\n');
        tty_count_rows(1);
    }
    terminal->mid_line = false;
    fflush(stdout);
}

static void write_stream(void *target, const char *bytes, size_t length) {
    Output *stream = target;
    if (tty_take_interrupt_echo()) {
        stream->terminal->mid_line = true;
        end_line(stream->terminal);
    }
    fwrite(bytes, 1, length, stream->file);
    for (size_t i = 0; i < length; i++) {
        tty_count_rows(bytes[i] == '\n');
    }
    stream->terminal->mid_line = bytes[length - 1] != '\n';
}

static void flush_stream(void *target) {
    Output *stream = target;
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

/* A clicker cannot scroll, so what it brings up is paged if it is longer than the window. */
static bool show(void *state, const Document *document, ShowKind kind) {
    Terminal *terminal = state;
    Pager *pager = &terminal->pager;
    bool by_clicker = terminal->move == DEMO_CLICKED || pager->from_end;
    if (kind == SHOW_DIAGNOSTIC || (kind == SHOW_WHOLE && (!by_clicker || terminal->mid_line))) {
        render_terminal(kind == SHOW_WHOLE ? &terminal->out : &terminal->err, document,
                        document->last_step);
        return true;
    }
    end_line(terminal);
    pager->first_step = kind == SHOW_PACED ? 0 : document->last_step;
    terminal->backed_out = !pager_show(pager, document);
    return !terminal->backed_out;
}

static void offer_phrase(void *state, const char *phrase) {
    Terminal *terminal = state;
    free(terminal->offer);
    terminal->offer = strdup(phrase);
}

/* ---- One entry ---- */

static void read_entry(void *reader) {
    reader_read(reader);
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

static void erase_to(long row) {
    if (tty_is_capable()) {
        tty_erase_rows(tty_row() - row);
    }
}

/* Only a lone display is remembered for PageUp, since it can be run again without harm. */
static void answer_entry(Terminal *terminal, Text *entry) {
    remember_entry(entry);
    terminal->paged_row = tty_row();
    terminal->pager.waited = terminal->backed_out = false;
    terminal->pager.may_back_out = terminal->move != DEMO_STAY;
    session_answer(terminal->session, entry->bytes, entry->length);
    free(terminal->paged_entry);
    terminal->paged_entry = NULL;
    if (terminal->backed_out) {
        terminal->move = DEMO_RESUME;
        erase_to(terminal->paged_row - terminal->entry_rows);
    } else if (terminal->pager.waited &&
               session_input_is_display(terminal->session, entry->bytes, entry->length)) {
        terminal->paged_entry = strndup(entry->bytes, entry->length);
        terminal->paged_in_demo = terminal->move != DEMO_STAY;
    }
}

/* PageUp straight after a paged display opens it again, one step before its end. */
static void reopen_display(Terminal *terminal) {
    bool in_demo = terminal->paged_in_demo && terminal->in_demo;
    erase_to(terminal->paged_row);
    terminal->pager.from_end = true;
    terminal->pager.may_back_out = in_demo;
    terminal->backed_out = false;
    session_answer(terminal->session, terminal->paged_entry, strlen(terminal->paged_entry));
    terminal->pager.from_end = false;
    terminal->move = terminal->backed_out ? DEMO_REWOUND : in_demo ? DEMO_REPEAT : DEMO_STAY;
    if (terminal->backed_out) {
        erase_to(terminal->paged_row - terminal->entry_rows);
        free(terminal->paged_entry);
        terminal->paged_entry = NULL;
    }
}

static void prompt_once(Terminal *terminal) {
    end_line(terminal);
    clearerr(stdout); /* Ctrl-C may have cut a write short */
    ArenaMark mark = arena_mark(&terminal->arena);
    bool pages = terminal->in_demo || terminal->paged_entry;
    Reader reader = {terminal->session,
                     terminal->out.color,
                     terminal->offer,
                     pages,
                     {.arena = &terminal->arena}};
    Failure failure = guard_protect(&terminal->guard, read_entry, &reader);
    terminal->move = reader.move;
    terminal->at_end = reader.at_end;
    tty_count_rows(1);
    free(terminal->offer);
    terminal->offer = NULL;
    fit_to_window(terminal);
    if (failure != FAILURE_NONE) {
        render_diagnostic(NULL, &terminal->err, terminal->guard.thrown, NOTATION_ML);
    } else if (reader.entry.length > 0) {
        terminal->entry_rows = reader.rows;
        answer_entry(terminal, &reader.entry);
    } else if (terminal->move != DEMO_STAY) {
        erase_to(tty_row() - 1); /* a key of the clicker leaves no empty prompt behind */
    }
    arena_release(&terminal->arena, mark);
}

/* Lets a demo show its comments and make its offer. PageUp undoes the last key: it takes back a
 * heading that was paused for, or else opens the last display, or else goes to the phrase before. */
static void prepare_prompt(Terminal *terminal) {
    for (bool ready = false; !ready;) {
        if (terminal->move == DEMO_BACK && terminal->paused_for_heading) {
            erase_to(terminal->heading_row);
            terminal->move = DEMO_REPEAT;
        } else if (terminal->move == DEMO_BACK && terminal->paged_entry) {
            reopen_display(terminal);
        }
        tty_forget_interrupt();
        terminal->heading_row = tty_row();
        terminal->pager.waited = false;
        terminal->pager.may_back_out = true;
        ready = session_before_prompt(terminal->session, terminal->move);
        terminal->paused_for_heading =
            ready && terminal->pager.waited && session_in_demo(terminal->session);
        terminal->in_demo = session_in_demo(terminal->session) ||
                            (terminal->in_demo && terminal->move != DEMO_STAY);
        terminal->move = ready ? DEMO_STAY : DEMO_BACK;
    }
    tty_forget_interrupt();
}

/* ---- The whole run ---- */

static void print_banner(Terminal *terminal, bool ocaml) {
    bool narrow = terminal->out.width < 72;
    printf(terminal->out.color ? "\033[1m%s\033[0m" : "%s", "milner " MILNER_VERSION);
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
        prepare_prompt(terminal);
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
    terminal.out_stream = (Output){&terminal, stdout};
    terminal.err_stream = (Output){&terminal, stderr};
    terminal.out = (Sink){write_stream, flush_stream, &terminal.out_stream, .color = color};
    terminal.err = (Sink){write_stream, flush_stream, &terminal.err_stream,
                          .color = color && isatty(STDERR_FILENO) >= isatty(STDOUT_FILENO)};
    fit_to_window(&terminal);
    guard_init(&terminal.guard, options->stack_bytes);
    arena_init(&terminal.arena, &terminal.guard);
    terminal.pager.out = &terminal.out;
    tty_install_handlers();

    SessionHost host = {.out = &terminal.out,
                        .err = &terminal.err,
                        .read_line = read_line,
                        .show = show,
                        .offer = offer_phrase,
                        .state = &terminal};
    Outcome outcome = OUTCOME_OK;
    terminal.session = session_new(&host, options, &outcome);
    int status = (int)outcome;
    if (terminal.session) {
        status = converse(&terminal, options->ocaml, files, file_count);
        session_finish(terminal.session);
        session_has_quit(terminal.session, &status);
        end_line(&terminal);
        session_free(terminal.session);
    }
    arena_free(&terminal.arena);
    free(terminal.offer);
    free(terminal.line);
    free(terminal.paged_entry);
    return status;
}
