/* The accepted phrases of a session: what :undo takes back and :save writes. */
#ifndef MILNER_TOPLEVEL_STORAGE_HISTORY_H
#define MILNER_TOPLEVEL_STORAGE_HISTORY_H

#include "phrase_log.h"

#include "milner/toplevel/session.h"
#include "milner/typing/env.h"

/* A phrase or a file that changed the environment. */
typedef struct UndoPoint {
    Env before;
    size_t start, end; /* of its text in the log */
    struct UndoPoint *previous;
} UndoPoint;

/* All zeros is empty. */
typedef struct {
    UndoPoint *latest;
    PhraseLog log;
} History;

void history_clear(History *history);

/* Makes `env` the session's environment, as the result of a phrase. If it throws, nothing changed. */
void history_accept(Session *session, Location phrase, Env env);

/* Notes a change of setting that a replay must make too. */
void history_note_directive(Session *session, const char *directive);

/* Makes one step of those since `before`, whose text starts at `start` in the log. */
void history_merge_since(History *history, const UndoPoint *before, size_t start);

/* Frees the values of items that ran in a phrase that then failed. */
void history_forget_items(Session *session, Items items);

#endif
