/* Each phrase is stored as its length, then its bytes. */
#include "phrase_log.h"

#include <stdlib.h>

enum { RECENT_BYTES = 64 << 10 };

void phrase_log_free(PhraseLog *log) {
    if (log->file) {
        fclose(log->file);
    }
    free(log->recent);
    *log = (PhraseLog){0};
}

/* Where no file can be written, the text stays in memory. */
static void move_to_file(PhraseLog *log) {
    if (!log->file && (log->file = tmpfile())) {
        setvbuf(log->file, NULL, _IONBF, 0); /* so that a full disk shows in fwrite's result */
    }
    if (log->file && fseek(log->file, (long)log->filed, SEEK_SET) == 0 &&
        fwrite(log->recent, 1, log->recent_length, log->file) == log->recent_length) {
        log->filed += log->recent_length;
        log->recent_length = 0;
    }
}

void phrase_log_add(PhraseLog *log, Guard *guard, LoggedPhrase phrase) {
    size_t size = sizeof phrase.length + phrase.length;
    if (log->recent_length + size > log->recent_capacity && log->recent_length > 0) {
        move_to_file(log);
    }
    if (log->recent_length + size > log->recent_capacity) {
        size_t capacity = 2 * log->recent_length + size + RECENT_BYTES;
        char *recent = realloc(log->recent, capacity);
        if (!recent) {
            guard_fail(guard, FAILURE_MEMORY, "Out of memory");
        }
        log->recent = recent;
        log->recent_capacity = capacity;
    }
    char *end = log->recent + log->recent_length;
    memcpy(end, &phrase.length, sizeof phrase.length);
    memcpy(end + sizeof phrase.length, phrase.text, phrase.length);
    log->recent_length += size;
}

LoggedPhrases phrase_log_read(const PhraseLog *log, Arena *arena, size_t position) {
    size_t size = phrase_log_length(log) - position;
    size_t filed = position < log->filed ? log->filed - position : 0;
    char *bytes = arena_alloc(arena, size);
    if (filed > 0 && (fseek(log->file, (long)position, SEEK_SET) != 0 ||
                      fread(bytes, 1, filed, log->file) != filed)) {
        guard_fail(arena->guard, FAILURE_ERROR, "The record of earlier phrases cannot be read");
    }
    if (size > filed) {
        memcpy(bytes + filed, log->recent + log->recent_length - (size - filed), size - filed);
    }
    LoggedPhrases phrases = {0};
    for (size_t at = 0; at < size;) {
        LoggedPhrase phrase = {bytes + at + sizeof phrase.length};
        memcpy(&phrase.length, bytes + at, sizeof phrase.length);
        VECTOR_PUSH(arena, phrases, phrase);
        at += sizeof phrase.length + phrase.length;
    }
    return phrases;
}

void phrase_log_truncate(PhraseLog *log, size_t position) {
    log->filed = position < log->filed ? position : log->filed;
    log->recent_length = position - log->filed;
}
