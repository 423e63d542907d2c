/* What Church's style asks of a term before it is checked. */
#ifndef MILNER_EXPLAIN_DISPLAYS_CHURCH_H
#define MILNER_EXPLAIN_DISPLAYS_CHURCH_H

#include "display.h"

/* Throws an error that names the first λ, μ or `let rec` binder whose type is not written. */
void church_require_annotations(const Explainer *explainer, Item *subject);

#endif
