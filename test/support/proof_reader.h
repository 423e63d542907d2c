/* Reads back what :derive prints in ML notation, joining its parts and expanding its contexts. It
 * shares no code with what wrote it. */
#ifndef MILNER_TEST_SUPPORT_PROOF_READER_H
#define MILNER_TEST_SUPPORT_PROOF_READER_H

#include "milner/support/arena.h"

#include <stdbool.h>

/* A variable ("'a") or a constructor ("int", "list", "->", "*") with its arguments. */
typedef struct Mono {
    const char *name;
    const struct Mono *left, *right;
} Mono;

typedef struct {
    VECTOR(const char *) bound;
    const Mono *body;
} Poly;

typedef struct {
    const char *name;
    Poly type;
} Hypothesis;

typedef VECTOR(Hypothesis) Hypotheses;

typedef struct Sequent {
    const char *rule, *term;
    Hypotheses context; /* with the names of the legend expanded */
    Poly type;
    VECTOR(struct Sequent *) premises;
    uint32_t part; /* while it is read, the number of the part that this only names */
} Sequent;

/* `text` is a whole answer, of a well-typed expression. What cannot be read fails the test. */
Sequent *proof_read(Arena *arena, const char *text);

/* `x : σ, y : σ` */
Hypotheses proof_read_context(Arena *arena, const char *text);

#endif
