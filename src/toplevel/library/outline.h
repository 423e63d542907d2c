/* Finds the definitions of a library file by its layout, without parsing them. Each starts in column
 * 0, and its later lines are indented, but for `and`, an attribute, `end` or a closing bracket. */
#ifndef MILNER_TOPLEVEL_LIBRARY_OUTLINE_H
#define MILNER_TOPLEVEL_LIBRARY_OUTLINE_H

#include "milner/support/source.h"

typedef struct {
    Span span; /* with the comments above it */
    Span name; /* of the one value that it defines; empty if it does anything else */
    bool is_private;
} Outline;

/* The definition that follows the offset `start`. */
Outline outline_next(const Source *source, uint32_t start);

#endif
