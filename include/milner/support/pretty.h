/* Line breaking with boxes, after Oppen; the layout of OCaml's answers. Items are collected in an
 * arena and laid out by pretty_finish. */
#ifndef MILNER_SUPPORT_PRETTY_H
#define MILNER_SUPPORT_PRETTY_H

#include "milner/support/text.h"

typedef struct Pretty Pretty;

typedef enum {
    BOX_FILL,     /* a break becomes a new line if what follows it does not fit, or if the new line
                   * would start left of the present one */
    BOX_ALL,      /* all breaks become new lines unless the whole box fits */
    BOX_VERTICAL, /* all breaks become new lines */
} BoxKind;

enum { PRETTY_ONE_LINE = 1 << 28 };

Pretty *pretty_new(Arena *arena);
/* New lines in the box start `indent` columns right of where it opens. */
void pretty_open(Pretty *pretty, BoxKind kind, int indent);
void pretty_close(Pretty *pretty);
/* Text without a line break, which may hold style marks. It must live until pretty_finish. */
void pretty_text(Pretty *pretty, const char *string);
/* `spaces` spaces, or a new line with `offset` more indentation than its box gives. */
void pretty_break(Pretty *pretty, int spaces, int offset);
void pretty_space(Pretty *pretty);
/* The laid-out text, with no final newline. `width` is the terminal's: like OCaml, which breaks
 * for 80 columns at a margin of 78, it leaves the last columns free. */
const char *pretty_finish(Pretty *pretty, int width);

#endif
