/* The rules that the displays cite, as they would stand on a slide. */
#ifndef MILNER_EXPLAIN_DERIVE_RULE_BOOK_H
#define MILNER_EXPLAIN_DERIVE_RULE_BOOK_H

#include <stdint.h>

enum { MOST_STATED_PREMISES = 4 };

/* Formulas are in the math notation, with keywords between backquotes. In the note, which is prose,
 * formulas are between dollar signs. */
typedef struct {
    const char *name;
    const char *premises[MOST_STATED_PREMISES];
    const char *conclusion;
    const char *note;
} StatedRule;

typedef struct {
    const char *name, *title;
    const StatedRule *rules; /* the last has no name */
} RuleGroup;

/* The last has no name. */
extern const RuleGroup RULE_BOOK[];

#endif
