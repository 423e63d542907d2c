/* What ML programs can do to files and folders. An int result is 0 or an errno. */
#ifndef MILNER_PLATFORM_FOLDER_H
#define MILNER_PLATFORM_FOLDER_H

#include <stdbool.h>
#include <stdio.h>

/* In the order of Stdlib's open_flag. */
typedef enum {
    OPEN_READ,
    OPEN_WRITE,
    OPEN_APPEND,
    OPEN_CREATE,
    OPEN_TRUNCATE,
    OPEN_EXCLUSIVE,
    OPEN_BINARY,
    OPEN_TEXT,
    OPEN_NONBLOCKING,
    OPEN_FLAG_COUNT,
} OpenFlag;

/* `flags` has the bit 1 << flag for each. `mode` is the permissions of a file that is created. */
int folder_open_file(const char *path, unsigned flags, unsigned mode, bool for_output, FILE **file);
int folder_remove_file(const char *path);

/* 0 for a folder, ENOTDIR for anything else that exists. */
int folder_check(const char *path);
int folder_make(const char *path, unsigned mode);
int folder_remove(const char *path);
int folder_current(char *path, size_t size);

/* The names in a folder but . and .., each followed by a slash. After success the caller frees
 * *names. */
int folder_list(const char *path, char **names, size_t *length);

#endif
