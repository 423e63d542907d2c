/* The text of every accepted phrase, for :save. An expression can change a reference or fix a weak
 * variable, so expressions are kept too; and so that they cost no memory however many there are,
 * all but the latest text lies in an unnamed temporary file. */
#ifndef MILNER_TOPLEVEL_STORAGE_PHRASE_LOG_H
#define MILNER_TOPLEVEL_STORAGE_PHRASE_LOG_H

#include "milner/support/guard.h"

/* All zeros is empty. */
typedef struct {
    FILE *file; /* or NULL; holds the first `filed` bytes */
    size_t filed;
    char *recent; /* from malloc; holds the rest */
    size_t recent_length, recent_capacity;
} PhraseLog;

typedef struct {
    const char *text;
    size_t length;
} LoggedPhrase;

typedef VECTOR(LoggedPhrase) LoggedPhrases;

void phrase_log_free(PhraseLog *log);

/* The position after the last phrase. */
static inline size_t phrase_log_length(const PhraseLog *log) {
    return log->filed + log->recent_length;
}

/* Adds the whole phrase, or throws and adds nothing. */
void phrase_log_add(PhraseLog *log, Guard *guard, LoggedPhrase phrase);

/* The phrases from a position on. */
LoggedPhrases phrase_log_read(const PhraseLog *log, Arena *arena, size_t position);

void phrase_log_truncate(PhraseLog *log, size_t position);

#endif
