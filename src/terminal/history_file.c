#include "history_file.h"

#include "milner/support/text.h"

#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#define ANY_HEADER "milner history "
#define HEADER ANY_HEADER "1\n"
#define FILE_NAME "history"
#define NEW_FILE_NAME "history.new"

enum { HEADER_LENGTH = sizeof HEADER - 1, LOCK_TRIES = 50, LOCK_PAUSE_MICROSECONDS = 2000 };

typedef struct {
    int folder; /* holds the lock, since the file itself is replaced when it is cut */
    int file;
    bool locked;
    bool has_header;
    off_t size;
} HistoryFile;

static int open_folder(bool create) {
    const char *state = getenv("XDG_STATE_HOME");
    bool by_default = !state || state[0] != '/'; /* XDG says to ignore a relative path */
    const char *base = by_default ? getenv("HOME") : state;
    char path[PATH_MAX];
    if (!base || !*base ||
        snprintf(path, sizeof path, "%s%s/milner/", base, by_default ? "/.local/state" : "") >=
            (int)sizeof path) {
        return -1;
    }
    /* A home that does not exist is not ours to make. */
    char *slash = strchr(path + (by_default ? strlen(base) + 1 : 1), '/');
    for (; create && slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(path, 0700);
        *slash = '/';
    }
    return open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
}

/* It does not wait for long: the holder may be a toplevel stopped by Ctrl-Z. */
static bool lock(int folder) {
    for (int i = 0; i < LOCK_TRIES; i++) {
        if (flock(folder, LOCK_EX | LOCK_NB) == 0) {
            return true;
        }
        usleep(LOCK_PAUSE_MICROSECONDS);
    }
    return false;
}

static void close_history(HistoryFile *history) {
    if (history->file >= 0) {
        close(history->file);
    }
    close(history->folder);
}

static bool open_history(HistoryFile *history, int flags) {
    history->folder = open_folder(flags & O_CREAT);
    if (history->folder < 0) {
        return false;
    }
    history->locked = lock(history->folder);
    history->file = openat(history->folder, FILE_NAME, flags | O_CLOEXEC | O_NONBLOCK, 0600);
    struct stat status;
    char start[HEADER_LENGTH + 1] = "";
    if (history->file >= 0 && fstat(history->file, &status) == 0 && S_ISREG(status.st_mode) &&
        pread(history->file, start, HEADER_LENGTH, 0) >= 0) {
        history->size = status.st_size;
        history->has_header = strcmp(start, HEADER) == 0;
        bool other_version = !history->has_header && strlen(start) == HEADER_LENGTH &&
                             strncmp(start, ANY_HEADER, strlen(ANY_HEADER)) == 0;
        if (!other_version) {
            return true;
        }
    }
    close_history(history);
    return false;
}

static bool write_all(int file, const char *bytes, size_t length) {
    return write(file, bytes, length) == (ssize_t)length;
}

/* Turns a line of the file into its entry, in place. False if the line is damaged. */
static bool decode(char *line, const char *end) {
    char *to = line;
    for (const char *from = line; from < end;) {
        uint32_t code;
        size_t length = utf8_decode(from, (size_t)(end - from), &code);
        if (length == 0 || (code < ' ' && code != '\t') || (code >= 0x7F && code < 0xA0)) {
            return false;
        }
        if (code == '\\') {
            if (from[1] != 'n' && from[1] != '\\') {
                return false;
            }
            *to++ = from[1] == 'n' ? '\n' : '\\';
            from += 2;
        } else {
            memmove(to, from, length);
            to += length;
            from += length;
        }
    }
    *to = '\0';
    return to > line && to - line <= HISTORY_ENTRY_BYTES;
}

/* Atomic, so that a kill leaves the old file or the new one. */
static void replace(const HistoryFile *history, const char *lines, size_t length) {
    int file = openat(history->folder, NEW_FILE_NAME,
                      O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK, 0600);
    if (file < 0) {
        return;
    }
    bool written = write_all(file, HEADER, HEADER_LENGTH) && write_all(file, lines, length);
    if (close(file) != 0 || !written ||
        renameat(history->folder, NEW_FILE_NAME, history->folder, FILE_NAME) != 0) {
        unlinkat(history->folder, NEW_FILE_NAME, 0);
    }
}

static void read_entries(const HistoryFile *history, void (*add)(const char *entry)) {
    bool too_large = history->size > HISTORY_FILE_BYTES;
    size_t wanted = too_large ? HISTORY_FILE_BYTES / 2 : (size_t)history->size;
    char *bytes = malloc(wanted + 1);
    if (!bytes ||
        pread(history->file, bytes, wanted, history->size - (off_t)wanted) != (ssize_t)wanted) {
        free(bytes);
        return;
    }
    char *line = bytes;
    char *end = bytes + wanted;
    if (too_large || history->has_header) {
        char *newline = memchr(bytes, '\n', wanted);
        line = newline ? newline + 1 : end;
    }
    if (history->locked && (too_large || !history->has_header)) {
        replace(history, line, (size_t)(end - line));
    }
    /* A last line without its newline was cut short, and is left out. */
    for (char *newline; (newline = memchr(line, '\n', (size_t)(end - line))); line = newline + 1) {
        if (decode(line, newline)) {
            add(line);
        }
    }
    free(bytes);
}

void history_file_read(void (*add)(const char *entry)) {
    HistoryFile history;
    if (open_history(&history, O_RDONLY)) {
        read_entries(&history, add);
        close_history(&history);
    }
}

/* What must come before a new line. A line that was cut short is ended with a lone backslash and a
 * space, which mark it as damaged. */
static const char *lead_in(const HistoryFile *history) {
    char last = '\n';
    if (history->size == 0) {
        return HEADER;
    }
    return pread(history->file, &last, 1, history->size - 1) == 1 && last != '\n' ? " \\ \n" : "";
}

void history_file_append(const char *entry) {
    size_t length = strlen(entry);
    char *line = length <= HISTORY_ENTRY_BYTES ? malloc(HEADER_LENGTH + 2 * length + 1) : NULL;
    HistoryFile history;
    if (line && open_history(&history, O_RDWR | O_APPEND | O_CREAT)) {
        char *to = stpcpy(line, lead_in(&history));
        for (; *entry; entry++) {
            if (*entry == '\n' || *entry == '\\') {
                *to++ = '\\';
            }
            *to++ = (char)(*entry == '\n' ? 'n' : *entry);
        }
        *to++ = '\n';
        write_all(history.file, line, (size_t)(to - line));
        close_history(&history);
    }
    free(line);
}
