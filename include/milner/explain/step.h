/* Reduction by the rules of the lectures, for terms that need not have a type. */
#ifndef MILNER_EXPLAIN_STEP_H
#define MILNER_EXPLAIN_STEP_H

#include "milner/eval/machine.h"
#include "milner/explain/explain.h"
#include "milner/syntax/step_line.h"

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

/* What :define has named. The list is immutable, and its newest member comes first. */
typedef struct NamedTerm {
    Symbol *name;
    const struct NamedTerm *previous;
    const Item *item; /* an expression, whose names mean what they did in `env` */
    Env env;
    bool is_resolved; /* inference went through all of it */
} NamedTerm;

typedef struct {
    Machine *machine; /* computes on numbers and strings, and knows what a reference holds now */
    const NamedTerm *named_terms;
    Strategy strategy;
    bool eta;
    bool calls; /* show only the terms at which a function is called */
    uint32_t max_steps;
} StepOptions;

/* The term that `name` stands for in `env`; NULL if there is none, or a later value hides it. */
const NamedTerm *named_term_find(const NamedTerm *terms, Env env, const Symbol *name);

/* The term of each is one expression, into which they write what its names stand for. */
Explanation explain_step(Explainer *explainer, const StepLine *subject, StepOptions options);
Explanation explain_untyped(Explainer *explainer, const StepLine *subject, StepOptions options);

/* Fills in `term`, which has its name and its item, as the newest of options.named_terms. */
Explanation explain_named_term(Explainer *explainer, NamedTerm *term, StepOptions options);

#endif
