/* The three formats of a derivation. Each writes to the explainer's sink. */
#ifndef MILNER_EXPLAIN_DERIVE_FORMATS_H
#define MILNER_EXPLAIN_DERIVE_FORMATS_H

#include "wording.h"

/* A tree with bars if it fits the sink's width, else an outline. */
void format_terminal(const Wording *wording);

/* A whole document, in ASCII. Its body needs no package but bussproofs. */
void format_latex(const Wording *wording);

/* A picture that refers to nothing outside itself. */
void format_svg(const Wording *wording);

#endif
