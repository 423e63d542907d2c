/* How large a typing display may be. One that would pass a limit is refused before its first line.
 * :type has none of these limits. */
#ifndef MILNER_EXPLAIN_LIMITS_H
#define MILNER_EXPLAIN_LIMITS_H

enum {
    /* Subterms of the subject. A slide holds about thirty. */
    LIMIT_DISPLAY_SUBTERMS = 2000,
    /* Lines of one display. Inlining and unification can both take many steps on a small term. */
    LIMIT_DISPLAY_LINES = 20000,
    /* Nodes of all the types in one display, since a type can double at each `let`. */
    LIMIT_DISPLAY_TYPE_NODES = 400000,
    /* Columns of one type in a step, beyond which it is abridged. */
    LIMIT_DISPLAY_TYPE_WIDTH = 400,
};

#endif
