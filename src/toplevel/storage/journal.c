/* Each phrase is stored as its length, then its bytes. */
#include "journal.h"

#include <stdlib.h>
#include <unistd.h>

enum { RECENT_BYTES = 64 << 10 };

void journal_free(Journal *journal) {
    if (journal->file) {
        fclose(journal->file);
    }
    free(journal->recent);
    *journal = (Journal){0};
}

/* Where no file can be written, the text stays in memory. */
static void move_to_file(Journal *journal) {
    journal->file = journal->file ? journal->file : tmpfile();
    if (journal->file && pwrite(fileno(journal->file), journal->recent, journal->recent_length,
                                (off_t)journal->filed) == (ssize_t)journal->recent_length) {
        journal->filed += journal->recent_length;
        journal->recent_length = 0;
    }
}

void journal_add(Journal *journal, Guard *guard, JournalPhrase phrase) {
    size_t size = sizeof phrase.length + phrase.length;
    if (journal->recent_length + size > journal->recent_capacity && journal->recent_length > 0) {
        move_to_file(journal);
    }
    if (journal->recent_length + size > journal->recent_capacity) {
        size_t capacity = 2 * journal->recent_length + size + RECENT_BYTES;
        char *recent = realloc(journal->recent, capacity);
        if (!recent) {
            guard_fail(guard, FAILURE_MEMORY, "Out of memory");
        }
        journal->recent = recent;
        journal->recent_capacity = capacity;
    }
    char *end = journal->recent + journal->recent_length;
    memcpy(end, &phrase.length, sizeof phrase.length);
    memcpy(end + sizeof phrase.length, phrase.text, phrase.length);
    journal->recent_length += size;
}

JournalPhrases journal_read(const Journal *journal, Arena *arena, size_t position) {
    size_t size = journal_length(journal) - position;
    size_t filed = position < journal->filed ? journal->filed - position : 0;
    char *bytes = arena_alloc(arena, size);
    if (filed > 0 &&
        pread(fileno(journal->file), bytes, filed, (off_t)position) != (ssize_t)filed) {
        guard_fail(arena->guard, FAILURE_ERROR, "The record of earlier phrases cannot be read");
    }
    if (size > filed) {
        memcpy(bytes + filed, journal->recent + journal->recent_length - (size - filed),
               size - filed);
    }
    JournalPhrases phrases = {0};
    for (size_t at = 0; at < size;) {
        JournalPhrase phrase = {bytes + at + sizeof phrase.length};
        memcpy(&phrase.length, bytes + at, sizeof phrase.length);
        VECTOR_PUSH(arena, phrases, phrase);
        at += sizeof phrase.length + phrase.length;
    }
    return phrases;
}

void journal_truncate(Journal *journal, size_t position) {
    journal->filed = position < journal->filed ? position : journal->filed;
    journal->recent_length = position - journal->filed;
}
