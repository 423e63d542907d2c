/* prelude.ml and the ML files under lib/, built into the program so that it needs no files. */
#ifndef MILNER_SUPPORT_EMBEDDED_H
#define MILNER_SUPPORT_EMBEDDED_H

#include <stddef.h>

typedef struct {
    const char *path; /* such as "prelude.ml" or "lib/std/list.ml" */
    const char *text; /* a NUL follows it */
    size_t length;
} EmbeddedFile;

/* The prelude, then lib/ in order of path. */
const EmbeddedFile *embedded_files(size_t *count);

/* NULL if there is no such file. */
const EmbeddedFile *embedded_find(const char *path);

#endif
