/* A toplevel without a terminal: text in, answers to sinks. */
#ifndef MILNER_TOPLEVEL_SESSION_H
#define MILNER_TOPLEVEL_SESSION_H

#include "milner/support/diagnostic.h"

typedef struct Session Session;

typedef enum {
    SHOW_WHOLE,      /* an answer or a display */
    SHOW_PACED,      /* a display whose steps each wait for the user */
    SHOW_DIAGNOSTIC, /* an error or a warning */
} ShowKind;

/* What the program round the session provides. Any function may be NULL. */
typedef struct {
    Sink *out, *err; /* their width may change between phrases */
    /* A line for ML's read_line, without its newline; NULL at the end. */
    const char *(*read_line)(void *state, size_t *length);
    /* Called when session_answer_stream is about to read the first line of a phrase. */
    void (*prompt)(void *state);
    /* Presents a document, which lives until this returns. False if the user backs out of a paced
     * one, which abandons its command. Without it, documents go to the sinks as text. */
    bool (*show)(void *state, const Document *document, ShowKind kind);
    /* Puts a demo's phrase at the next prompt, to be edited and run. Without it, and in a
     * stream, a demo runs straight through. */
    void (*offer)(void *state, const char *phrase);
    void *state;
} SessionHost;

typedef struct {
    bool ocaml;
    bool no_prelude;
    const char *prelude_path; /* or NULL for the shipped one */
    bool no_warnings;
    bool json;
    bool check_only;              /* nothing will run, so the library need not be compiled */
    bool forbids_files;           /* a program can open none */
    const char *const *arguments; /* Sys.argv */
    size_t argument_count;
    size_t stack_bytes; /* for guard_init */
} SessionOptions;

/* In rising order of gravity; also the process's exit status off a terminal. */
typedef enum { OUTCOME_OK, OUTCOME_FAILED, OUTCOME_UNREADABLE } Outcome;

/* NULL, after a message and with *outcome set, if it cannot start. */
Session *session_new(const SessionHost *host, const SessionOptions *options, Outcome *outcome);
void session_free(Session *session);

/* Answers every phrase and command in `text`, split as piped or pasted text is. */
Outcome session_answer(Session *session, const char *text, size_t length);

/* The same for all that host->read_line gives, answering each phrase as soon as it ends. */
Outcome session_answer_stream(Session *session);

/* Runs a file, printing only what it prints. */
Outcome session_run_file(Session *session, const char *path);

/* Prints a file's signature, or under `json` its diagnostics. */
Outcome session_check_file(Session *session, const char *path);

/* Calls the functions that programs gave to at_exit. They may call `exit` themselves. */
Outcome session_finish(Session *session);

/* Whether `:quit` or `exit` has asked to end, and with what status. */
bool session_has_quit(const Session *session, int *status);

/* `value` is as :set shows it. `choices` ends in NULL, and is empty for a number. */
typedef void SettingVisitor(void *state, const char *name, const char *value,
                            const char *const *choices, const char *summary);
void session_each_setting(Session *session, SettingVisitor *visit, void *state);

/* ---- For a prompt ---- */

typedef enum {
    INPUT_EMPTY,      /* blanks and closed comments */
    INPUT_INCOMPLETE, /* its last phrase or command needs more text */
    INPUT_COMPLETE,   /* could run as it is, or is wrong whatever follows */
    INPUT_TERMINATED, /* its last phrase ends in `;;`, or it ends in a whole command */
} InputStatus;

InputStatus session_input_status(Session *session, const char *text, size_t length);

/* Whether `text` is one command that changes nothing, and so can be run again. */
bool session_input_is_display(Session *session, const char *text, size_t length);

/* Whether `text` ends inside a string or a comment. */
bool session_input_is_open(Session *session, const char *text, size_t length);

/* Whether `text` can only go on with a phrase above it, as `and …` and `| …` do. */
bool session_input_continues(Session *session, const char *text, size_t length);

typedef enum {
    COMPLETE_WORDS,
    COMPLETE_SYMBOLS,   /* no blank follows: λ for \lambda, a LaTeX name, a label */
    COMPLETE_FILES,     /* the name runs to the end of the line, or to a closing quote */
    COMPLETE_FILE_WORD, /* a name that holds a blank needs quotes */
} CompletionKind;

/* Offers each command, option, setting or name in scope that can replace line[*start..cursor), and
 * sets *start. The caller offers file names itself. */
CompletionKind session_complete(Session *session, const char *line, size_t cursor, size_t *start,
                                void (*offer)(void *state, const char *word), void *state);

/* ---- Demos ---- */

/* What the user did at the last prompt. */
typedef enum {
    DEMO_STAY,    /* anything else, such as asking a question */
    DEMO_ENTERED, /* ran the offered phrase, edited or not */
    DEMO_CLICKED, /* the same with a clicker, so the demo pauses before its next heading */
    DEMO_RESUME,  /* asked for the present phrase to be offered again */
    DEMO_REPEAT,  /* erased what followed the last phrase, which is to be shown anew */
    DEMO_BACK,    /* asked for the phrase before */
    DEMO_REWOUND, /* the same, by going back through its display, which erased all after it */
} DemoMove;

bool session_in_demo(const Session *session);

/* The prompt calls this before it waits for a new phrase. A demo shows its comments and offers a
 * phrase. False if the user backed out of the pause before a heading. */
bool session_before_prompt(Session *session, DemoMove move);

#endif
