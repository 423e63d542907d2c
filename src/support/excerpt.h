/* The lines of source that a diagnostic shows, with marks under the part that it means. */
#ifndef MILNER_SUPPORT_EXCERPT_H
#define MILNER_SUPPORT_EXCERPT_H

#include "milner/support/sink.h"
#include "milner/support/source.h"

typedef struct {
    const char *mark; /* one column */
    const char *style;
    Notation notation;
} ExcerptLook;

/* A long line is cut to a window round the marks, and the middle of a long span is left out. */
void excerpt_print(Arena *arena, Sink *sink, Location location, ExcerptLook look);

#endif
