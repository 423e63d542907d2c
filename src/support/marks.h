/* Wrapping display text without allocating, which the report of a lack of memory needs. */
#ifndef MILNER_SUPPORT_MARKS_H
#define MILNER_SUPPORT_MARKS_H

#include "milner/support/sink.h"

enum { STYLE_MARK = '\001' }; /* the first of a mark's two bytes */

/* Gives `emit` the pieces of `string` broken into lines of `width` columns. The first line starts
 * in column `column`, and later ones are indented by `indent`. */
void lines_wrap(const char *string, int width, int column, int indent,
                void (*emit)(void *target, const char *bytes, size_t length), void *target);

/* The bytes of the longest start of a line that takes at most `width` columns. */
size_t text_fit(const char *string, int width);

/* sink_print of `length` bytes, in the shape of an `emit`. */
void sink_print_bytes(void *target, const char *bytes, size_t length);

/* Adds display text, keeping its marks and spelling its other characters in ASCII. */
void text_add_in_ascii(Text *text, const char *string);

#endif
