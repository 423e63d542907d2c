/* What the files that type patterns share. */
#ifndef MILNER_TYPING_PATTERNS_H
#define MILNER_TYPING_PATTERNS_H

#include "../inference.h"

/* Starts the pattern's judgement in the log. */
static inline void pattern_enter(Inference *w, const Pattern *pattern) {
    if (w->options.log) {
        judgement_enter(w, RULE_PATTERN)->pattern = pattern;
    }
}

/* ---- names.c ---- */

/* Refuses a name that is bound already. */
void bound_add(Inference *w, PatternScope *bound, Local *local);
void pattern_check_or(Inference *w, Pattern *pattern, Type *matched, PatternScope *bound);

#endif
