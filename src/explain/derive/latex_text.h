/* Display text as LaTeX. */
#ifndef MILNER_EXPLAIN_DERIVE_LATEX_TEXT_H
#define MILNER_EXPLAIN_DERIVE_LATEX_TEXT_H

#include "milner/support/text.h"

/* Adds `text`, which has no styles, as a formula between dollar signs. The result is ASCII and needs
 * no package, and no character of `text` can act as markup. One that plain LaTeX has no glyph for is
 * written as its code, U+4E2D. */
void latex_add_formula(Text *out, const char *text);

/* The same for prose: its words are upright, and the rest becomes formulas. */
void latex_add_sentence(Text *out, const char *text);

#endif
