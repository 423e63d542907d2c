/* Documents as terminal text, LaTeX, SVG or JSON. Nothing here knows of types or terms: all that is
 * decided here is layout. Each renderer works in the document's arena. */
#ifndef MILNER_RENDER_RENDER_H
#define MILNER_RENDER_RENDER_H

#include "milner/support/document.h"

/* The document as it is at `step`; at its last_step, it is whole. One with more lines than
 * LIMIT_DOCUMENT_LINES is refused before the first. */
void render_terminal(Sink *sink, const Document *document, uint32_t step);

/* The same as lines for sink_line, for a host that redraws only those that a step changes. Columns
 * and trees are placed alike at every step. The lines are made in `arena`. */
typedef VECTOR(const char *) ScreenLines;
ScreenLines render_screen(Arena *arena, const Document *document, uint32_t step, int width);

/* Whole files of the last step, in ASCII and sized for a slide. The LaTeX is an article with a page
 * for each beamer frame that it would fill; its body needs only bussproofs. */
void render_latex(Sink *sink, const Document *document);
void render_svg(Sink *sink, const Document *document);

/* All the steps, as one line. docs/documents.md has the format. */
void render_json(Sink *sink, const Document *document);

/* OCaml's location line, the source with carets, the message and the notes. With no arena, which
 * is for reporting a lack of memory, only the message is printed. */
void render_diagnostic(Arena *arena, Sink *sink, const Diagnostic *diagnostic, Notation notation);

/* One line of JSON. Its locations are the diagnostic's own, then those of its suspects. */
void render_diagnostic_json(Arena *arena, Sink *sink, const Diagnostic *diagnostic);

enum { LIMIT_DOCUMENT_LINES = 200000 };

#endif
