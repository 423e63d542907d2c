/* Source text and places in it. */
#ifndef MILNER_SUPPORT_SOURCE_H
#define MILNER_SUPPORT_SOURCE_H

#include "milner/support/arena.h"

#include <stdbool.h>

/* Byte offsets into a source; the end is excluded. */
typedef struct {
    uint32_t start;
    uint32_t end;
} Span;

/* Lines count from 1, byte columns from 0. */
typedef struct {
    uint32_t line;
    uint32_t column;
} Position;

typedef struct Source {
    const char *path; /* NULL for text typed at the toplevel */
    const char *text; /* lines end in \n; may hold NUL and invalid UTF-8; a NUL follows it */
    uint32_t length;
    const Position *milestones; /* the position of every 4096th byte, for speed; may be NULL */
} Source;

typedef struct {
    const Source *source; /* NULL: nowhere */
    Span span;
} Location;

/* A source with its own copy of `bytes` as people save them: the byte-order mark is dropped,
 * UTF-16 becomes UTF-8, and CRLF and CR become LF. */
Source *source_new(Arena *arena, const char *path, const char *bytes, size_t length);

/* NULL, with the cause in *problem, if the file cannot be read. */
Source *source_read(Arena *arena, const char *path, const char **problem);

/* For a source that source_new did not make. */
void source_add_milestones(Arena *arena, Source *source);

Position source_position(const Source *source, uint32_t offset);

static inline Span span_join(Span first, Span last) {
    return (Span){first.start, last.end};
}

#endif
