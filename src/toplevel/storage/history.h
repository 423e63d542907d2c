/* The accepted phrases of a session: what :undo takes back and :save writes. */
#ifndef MILNER_TOPLEVEL_STORAGE_HISTORY_H
#define MILNER_TOPLEVEL_STORAGE_HISTORY_H

#include "phrase_log.h"

#include "milner/toplevel/session.h"
#include "milner/typing/env.h"

/* What an accepted phrase or command leaves behind. All that it points to is in `keep`. */
typedef struct {
    LoggedPhrase text; /* does the same when it is loaded */
    Env env;
    Items items; /* that ran */
    const struct NamedTerm *named_terms;
    const Symbol *term_name; /* the one that it added to those, or NULL */
} Change;

/* The session as it was before a change that defined something. */
typedef struct UndoPoint {
    Env env;
    const struct NamedTerm *named_terms;
    Items items;
    const Symbol *term_name;
    size_t start, end; /* of the change's text in the log */
    bool joined;       /* undone together with the previous one, as part of one file */
    struct UndoPoint *previous;
} UndoPoint;

/* All zeros is empty. */
typedef struct {
    UndoPoint *latest;
    PhraseLog log;
    /* Phrases that ran and are not in the log. */
    uint32_t unfinished, orphaned;
    size_t weak_fixed_at; /* 1 + the log's length when a phrase last fixed a weak variable */
    bool lost_weak_fix;   /* such a phrase is not in the log */
    bool has_read_input;
} History;

/* Makes the present state the one that :reset returns to and that a saved file starts from. */
void history_start(Session *session);
void history_free(History *history);

/* Applies a change to the session. If it throws, nothing changed. */
void history_accept(Session *session, const Change *change);

/* For a phrase that stopped early: frees the values of its items that had run. */
void history_reject(Session *session, Items finished);

/* Logs a phrase that raised, inside a `try`, if it may have written to older state. */
bool history_keep_raised(Session *session, LoggedPhrase text, Items items);

/* Notes a phrase that ran and is not logged. */
void history_leave_out(History *history, bool fixed_weak);

/* Notes the present `let` rule, on which the types of later definitions depend. */
void history_note_let_mode(Session *session);

/* Joins the changes since `before`, whose text starts at `start` in the log, into one. */
void history_join_since(History *history, const UndoPoint *before, size_t start);

/* Takes back the latest change, which must exist, and returns a list of the names that it defined. */
const char *history_undo(Session *session);

typedef enum {
    LOGGED_AS_TYPED,
    LOGGED_SETTING,
    LOGGED_RAISED, /* inside a `try` */
    LOGGED_UNDONE, /* inside a module without a name */
} LoggedKind;

LoggedKind history_kind(LoggedPhrase phrase);

#endif
