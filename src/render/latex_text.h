/* One line as LaTeX, which needs no package. Its markup says what is mathematics, a keyword or a
 * literal; every character that TeX would act on is escaped. */
#ifndef MILNER_RENDER_LATEX_TEXT_H
#define MILNER_RENDER_LATEX_TEXT_H

#include "milner/support/lines.h"

/* For text mode. */
void latex_add_line(Text *out, TextLine line);
/* The same in the typewriter font, column for column. */
void latex_add_typed_line(Text *out, TextLine line);

/* About how wide TeX sets the line, and no less, in columns of half an em. */
int latex_measure(TextLine line);

#endif
