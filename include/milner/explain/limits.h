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
    /* Rules of a derivation in LaTeX or SVG. A slide holds about thirty. */
    LIMIT_EXPORTED_RULES = 300,
};

/* The limits of :step and :untyped, which stop where they pass one. */
enum {
    /* Nodes of a term that :step shows, counted as a tree. Each step can double them. */
    LIMIT_STEPPED_TERM = 20000,
    /* Nodes that :untyped makes or visits before it gives up: ten million turns of a short loop. */
    LIMIT_UNTYPED_WORK = 200000000,
    /* Live terms, and calls in progress. Both allow a recursion a million deep. */
    LIMIT_REDUCER_BYTES = 160 << 20,
    LIMIT_REDUCER_DEPTH = 2500000,
    /* Bytes of one string, which a single step has to go through. */
    LIMIT_REDUCER_STRING = 16 << 20,
};

#endif
