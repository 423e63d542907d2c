/* The inside of a session, shared by the files of this folder.
 *
 * Memory has three lifetimes. `scratch` is released after each phrase. `keep` holds sources, trees
 * and the environment; it is released too unless the phrase changed the environment, so expressions,
 * commands and failures leave nothing behind. `permanent` holds the library, which may load in the middle of a
 * phrase and must outlive it. */
#ifndef MILNER_TOPLEVEL_STATE_H
#define MILNER_TOPLEVEL_STATE_H

#include "commands/demo.h"
#include "commands/settings.h"
#include "library/library.h"
#include "storage/history.h"

#include "milner/eval/machine.h"
#include "milner/explain/explain.h"
#include "milner/support/document.h"
#include "milner/toplevel/session.h"

struct Session {
    SessionHost host;
    SessionOptions options;
    Settings settings;

    Guard guard;
    SymbolTable symbols;
    Arena scratch, keep, permanent;
    uint64_t commits; /* changes to the environment, each of which needs what is in `keep` */

    Typing typing;
    TypingMark settled;  /* the last commit, to which every attempt rolls back */
    Machine *machine;    /* NULL if nothing will run */
    struct Check *check; /* if not NULL, phrases are typed and not run */
    Library library;
    Env start_env; /* before the user's first phrase */
    Env env;
    const struct NamedTerm *named_terms; /* by :define; in `keep` */

    struct Stream *stream; /* the piped input being answered, or NULL */
    History history;
    Demo demo;
    VECTOR(struct Traced *) traces;   /* in `permanent` */
    const struct Loading *loading;    /* the files being read, innermost first */
    VECTOR(const char *) search_path; /* by #directory; in `permanent` */
    char *last_loaded;                /* from malloc, for :reload */
    char *why;                        /* from malloc, for :why */

    Location at; /* the item under way, for a failure that has no location of its own */
    uint64_t failures;
    bool interrupted;       /* the rest of the text or file is to be dropped */
    bool abandoned;         /* the failure under way is not to be reported */
    bool has_named_prompts; /* has said that it skips those of a pasted transcript */
    bool has_quit;
    int exit_status;
};

/* Whether phrases run, or are only typed. */
static inline bool session_runs(const Session *session) {
    return session->machine && !session->check;
}

/* Runs `body` as one transaction and reports its failure, if it throws. False if anything in it
 * failed. Attempts nest. */
bool session_attempt(Session *session, void (*body)(Session *session, void *argument),
                     void *argument);

/* Makes the unifications of this attempt permanent, as the work of `phrase`, and keeps the memory
 * that `env` needs. Returns whether a weak variable was fixed. */
bool session_commit(Session *session, Location phrase, Env env);

/* ---- Output ---- */

/* An empty document in the phrase's arena. */
Document *session_document(Session *session);

/* Adds a paragraph that stands indented under a heading. */
void session_add_prose(Document *document, const char *prose);

/* The one way out for answers and displays. It is paced if the setting says so. */
void session_show(Session *session, const Document *document);
void session_show_as(Session *session, const Document *document, ShowKind kind);
void session_show_block(Session *session, Block block);

/* Shows a paragraph, as pretty_format writes it. */
__attribute__((format(printf, 2, 3))) void session_say(Session *session, const char *format, ...);
/* The same in faint type. */
void session_remark(Session *session, const char *remark);

/* Shows an error or a warning, in the form that the options ask for. */
void session_report(Session *session, const Diagnostic *diagnostic);

/* ---- Failure ---- */

/* Fails without a message. */
_Noreturn void session_abandon(Session *session);

/* Throws an error that has no location. */
__attribute__((format(printf, 2, 3))) _Noreturn void session_refuse(Session *session,
                                                                    const char *format, ...);

/* ---- For phrases and commands ---- */

/* A user's word or path, made safe to print. */
const char *session_visible(Session *session, const char *text);

/* One line of text, or its start and an ellipsis, in at most `width` columns. */
const char *session_excerpt(Session *session, const char *text, int width);

/* Replaces a string from malloc by a copy of `text`, which may be NULL. */
void session_store(Session *session, char **place, const char *text);

ParseOptions session_parse_options(Session *session, Arena *arena);

/* Throws the error of a parse that did not succeed. */
void session_require_parsed(Session *session, ParseOutcome outcome);

Explainer session_explainer(Session *session);

#endif
