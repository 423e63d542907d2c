/* The text of every accepted phrase, for :save. An expression can change a reference or fix a weak
 * variable, so expressions are kept too; and so that they cost no memory however many there are,
 * all but the latest text lies in an unnamed temporary file. */
#ifndef MILNER_TOPLEVEL_STORAGE_JOURNAL_H
#define MILNER_TOPLEVEL_STORAGE_JOURNAL_H

#include "milner/support/guard.h"

/* All zeros is empty. */
typedef struct {
    FILE *file; /* or NULL; holds the first `filed` bytes */
    size_t filed;
    char *recent; /* from malloc; holds the rest */
    size_t recent_length, recent_capacity;
} Journal;

typedef struct {
    const char *text;
    size_t length;
} JournalPhrase;

typedef VECTOR(JournalPhrase) JournalPhrases;

void journal_free(Journal *journal);

/* The position after the last phrase. */
static inline size_t journal_length(const Journal *journal) {
    return journal->filed + journal->recent_length;
}

/* Adds the whole phrase, or throws and adds nothing. */
void journal_add(Journal *journal, Guard *guard, JournalPhrase phrase);

/* The phrases from a position on. */
JournalPhrases journal_read(const Journal *journal, Arena *arena, size_t position);

void journal_truncate(Journal *journal, size_t position);

#endif
