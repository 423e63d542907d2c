/* Breaking types, equations and sentences into lines where a reader would. */
#ifndef MILNER_EXPLAIN_DISPLAYS_WRAP_H
#define MILNER_EXPLAIN_DISPLAYS_WRAP_H

#include "milner/support/text.h"

typedef VECTOR(const char *) Lines;

/* At least one line, each of at most `width` columns and with its own style marks, so that it can
 * stand in a column. Lines after the first are indented by `indent` more than it. */
Lines wrap_lines(Arena *arena, const char *text, int width, int indent);

#endif
