/* Reduction by the rules of the lectures, for terms that need not have a type. */
#ifndef MILNER_EXPLAIN_STEP_H
#define MILNER_EXPLAIN_STEP_H

#include "milner/eval/machine.h"
#include "milner/explain/explain.h"

/* Reduction stops where it passes one of these. */
enum {
    /* Nodes of a term that is shown, counted as a tree. Each step can double them. */
    LIMIT_STEPPED_TERM = 20000,
    /* The document of one :step, which is built whole before it is shown. */
    LIMIT_STEPPED_BYTES = 128 << 20,
    /* Nodes made or visited with nothing shown: ten million turns of a short loop. */
    LIMIT_UNTYPED_WORK = 200000000,
    /* Live terms, and calls in progress. Both allow a recursion a million deep. */
    LIMIT_REDUCER_BYTES = 160 << 20,
    LIMIT_REDUCER_DEPTH = 2500000,
    /* Bytes of one string, which a single step has to go through. */
    LIMIT_REDUCER_STRING = 16 << 20,
};

typedef enum { STRATEGY_CBV, STRATEGY_CBN, STRATEGY_NORMAL, STRATEGY_APPLICATIVE } Strategy;

typedef struct {
    Machine *machine; /* computes the primitives on numbers and strings */
    Strategy strategy;
    bool eta;
    uint32_t max_steps;
} StepOptions;

/* The subject of both is an expression, into which they write what its names stand for. */
Explanation explain_step(Explainer *explainer, Item *subject, StepOptions options);
Explanation explain_untyped(Explainer *explainer, Item *subject, StepOptions options);

#endif
