/* Whole files, and folders. The functions that return an int return 0 or an errno, which is EINTR after an
 * interrupt. */
#ifndef MILNER_PLATFORM_FILE_H
#define MILNER_PLATFORM_FILE_H

#include <stdbool.h>
#include <stddef.h>

typedef enum { FILE_MISSING, FILE_REGULAR, FILE_SPECIAL } FileKind;

FileKind file_kind(const char *path);

/* Whether both paths lead to one file that exists. */
bool file_is_same(const char *first, const char *second);

/* After success the caller frees *bytes. A file of more than `most` bytes is EFBIG. */
int file_read(const char *path, size_t most, char **bytes, size_t *length);

/* A regular file is replaced atomically and keeps its mode; a symbolic link to it stays a link. */
int file_write(const char *path, const char *bytes, size_t length);

int file_change_folder(const char *path);

/* The home folder of `user`, or $HOME for ""; NULL if there is none. The next call overwrites it. */
const char *file_home(const char *user);

#endif
