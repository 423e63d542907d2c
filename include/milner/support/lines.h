/* Inline content after it has been broken into lines: what the renderers work on. */
#ifndef MILNER_SUPPORT_LINES_H
#define MILNER_SUPPORT_LINES_H

#include "milner/support/pretty.h"

/* The markup that a piece of text is under, innermost first. Pieces that are inside the same
 * pretty_begin share its Marks. */
typedef struct Marks {
    Markup markup;
    const struct Marks *outer;
    /* These sum up the whole chain, which is as long as a term is deep. */
    uint32_t depth, roles;
    const struct Marks *emphasis;
} Marks;

typedef struct {
    const char *text;
    int width;
    const Marks *marks; /* NULL under none */
} TextPiece;

typedef struct {
    VECTOR(TextPiece) pieces;
    int width;
} TextLine;

typedef VECTOR(TextLine) TextLines;

/* At least one line, and none wider than `width`: a word that is longer is cut. Lines after the
 * first are indented by `indent`. `pretty` may be NULL. */
TextLines lines_break(Arena *arena, const Pretty *pretty, int width, int indent);
/* Where OCaml would break them, as pretty_finish does. A long word stays whole. */
TextLines lines_break_as_ocaml(Arena *arena, const Pretty *pretty, int width);

void line_add(Arena *arena, TextLine *line, const char *text, const Marks *marks);
void line_add_as(Arena *arena, TextLine *line, MarkupRole role, const char *text);
/* Adds spaces up to `column`. */
void line_pad(Arena *arena, TextLine *line, int column);
/* Takes the spaces off its end. */
void line_trim(Arena *arena, TextLine *line);
/* Adds `part` at `column`, or at the end if the line is past it. An empty part adds no spaces. */
void line_put(Arena *arena, TextLine *line, int column, TextLine part);
/* The spaces that it starts with. */
int line_indentation(TextLine line);
/* Adds it as display text, for sink_print. */
void line_write(Text *text, TextLine line);

const Marks *marks_new(Arena *arena, Markup markup, const Marks *outer);
bool marks_have(const Marks *marks, MarkupRole role);
/* Whether what is under them is a term, a type or the like, and not prose. */
bool marks_are_formula(const Marks *marks);
/* The innermost markup that is shown by a colour or a weight, or NULL. */
const Marks *marks_emphasis(const Marks *marks);

#endif
