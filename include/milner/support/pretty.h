/* Inline content: text, the places where it may be broken into lines, and markup that says what
 * each stretch of it is. Lines are broken with boxes, after Oppen, as in OCaml's answers. */
#ifndef MILNER_SUPPORT_PRETTY_H
#define MILNER_SUPPORT_PRETTY_H

#include "milner/support/source.h"
#include "milner/support/text.h"

typedef struct Pretty Pretty;

typedef enum {
    BOX_FILL,     /* a break becomes a new line if what follows it does not fit, or if the new line
                   * would start left of the present one */
    BOX_ALL,      /* all breaks become new lines unless the whole box fits */
    BOX_VERTICAL, /* all breaks become new lines */
} BoxKind;

/* Text outside any of the first eight is prose. */
typedef enum {
    ROLE_TYPE,          /* a whole type or scheme */
    ROLE_TYPE_VARIABLE, /* the same variable has the same id throughout a document */
    ROLE_TYPE_NAME,     /* int, list */
    ROLE_TERM,          /* a term or pattern, with its span in the subject; nests for subterms */
    ROLE_KEYWORD,
    ROLE_LITERAL,
    ROLE_CODE,  /* a name, or source text quoted in prose */
    ROLE_MATH,  /* a judgement, an equation, a substitution */
    ROLE_RULE,  /* the name of a rule */
    ROLE_FOCUS, /* the redex, the part of a type that differs */
    ROLE_ERROR,
    ROLE_WARNING,
    ROLE_FAINT,
    ROLE_HEADING,
} MarkupRole;

typedef struct {
    MarkupRole role;
    Span span;   /* empty if it is about no place */
    uint32_t id; /* 0 if it has none */
} Markup;

enum { PRETTY_ONE_LINE = 1 << 28 };

/* ---- Building ---- */

Pretty *pretty_new(Arena *arena);
/* New lines in the box start `indent` columns right of where it opens. */
void pretty_open(Pretty *pretty, BoxKind kind, int indent);
void pretty_close(Pretty *pretty);
/* Text that is not broken. It is not copied, so it must live as long as `pretty`. */
void pretty_text(Pretty *pretty, const char *string);
/* `spaces` spaces, or a new line with `offset` more indentation than its box gives. */
void pretty_break(Pretty *pretty, int spaces, int offset);
void pretty_space(Pretty *pretty);
/* A break that is always a new line. */
void pretty_newline(Pretty *pretty, int offset);
/* Markup nests, whatever the boxes do. */
void pretty_begin(Pretty *pretty, Markup markup);
void pretty_end(Pretty *pretty);
/* Adds what `part` holds now, or nothing if it is NULL. Its breaks that are in no box of its own
 * join the box that is open, so prose flows on and a type stays together. */
void pretty_append(Pretty *pretty, const Pretty *part);

/* Adds prose, as printf would write it: spaces are breaks and \n is a new line, in the arguments of
 * %s too. %p takes a Pretty, as pretty_append does. A line that starts with spaces keeps them when
 * it is continued. */
__attribute__((format(printf, 2, 3))) void pretty_add(Pretty *pretty, const char *format, ...);
__attribute__((format(printf, 2, 0))) void pretty_vadd(Pretty *pretty, const char *format,
                                                       va_list arguments);

/* ---- Making one from others ---- */

__attribute__((format(printf, 2, 3))) Pretty *pretty_format(Arena *arena, const char *format, ...);
/* The same in a box and under markup: an equation or a quotation, which is broken only if it does
 * not fit on a line of its own. */
__attribute__((format(printf, 3, 4))) Pretty *pretty_as(Arena *arena, MarkupRole role,
                                                        const char *format, ...);
Pretty *pretty_marked(Arena *arena, Markup markup, const Pretty *part);

/* One line of at most `width` columns. The deepest subterms give way to an ellipsis first, except
 * those that lead to the focus; if that is not enough, the end is cut off. */
const Pretty *pretty_shorten(Arena *arena, const Pretty *pretty, int width, Notation notation);
/* With no boxes and a break at every space, so that it fills its lines. */
const Pretty *pretty_filled(Arena *arena, const Pretty *pretty);
/* With the characters outside ASCII spelt as text_add_source spells them. */
const Pretty *pretty_in_ascii(Arena *arena, const Pretty *pretty);

/* ---- Reading ---- */

/* Columns, were it all on one line. 0 for NULL. */
int pretty_width(const Pretty *pretty);
/* The bare text, with a line break only where one is forced. */
const char *pretty_string(Arena *arena, const Pretty *pretty);
/* Display text for sink_print, with no final newline. `width` is the terminal's: like OCaml, which
 * breaks for 80 columns at a margin of 78, it leaves the last columns free. */
const char *pretty_finish(const Pretty *pretty, int width);

#endif
