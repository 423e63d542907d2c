/* Seeded random terms of the default dialect, as source text on one line. */
#ifndef MILNER_TEST_SUPPORT_RANDOM_TERM_H
#define MILNER_TEST_SUPPORT_RANDOM_TERM_H

#include "milner/support/arena.h"

#include <stdbool.h>

typedef struct {
    int size;        /* about how many subterms */
    int mistakes;    /* subterms in a hundred that ignore the type wanted of them */
    bool references; /* use ref, !, := and sequences too */
} RandomTermOptions;

/* A closed term over integers, booleans, pairs, lists, options, λ, μ, let, let rec, if, ifz, ifnil
 * and match, with shadowed names and let-bound functions used at several types. It needs nothing
 * of the prelude. Without mistakes it terminates, and is well typed under `let poly`. */
const char *random_term(Arena *arena, uint64_t seed, RandomTermOptions options);

/* How many terms a test should try: `usual`, times N under MILNER_TERMS=N. */
int random_term_count(int usual);

#endif
