/* The Γ of each rule of a derivation. It has the names of the environment that the subject uses,
 * and then all that is bound round the rule's term, innermost last. */
#ifndef MILNER_EXPLAIN_DERIVE_CONTEXT_H
#define MILNER_EXPLAIN_DERIVE_CONTEXT_H

#include "derivation.h"

typedef struct {
    Types quantified;
    Type *type;
    Time time; /* at which to read it */
} Scheme;

typedef struct {
    const char *name;
    Scheme scheme;
    const Pretty *text; /* `x : σ` */
    uint32_t used_at;   /* the count of uses, at its latest */
} Assumption;

/* Equal contexts are one object, so that a renderer gives them one name. NULL is the empty one. */
typedef struct Context {
    ProofContext shown;
    Assumption *last;
    struct Context *outer;
    const Local *scope; /* the locals that it covers */
    PointerMap extensions;
} Context;

typedef struct {
    Display *display;
    ProofTree *tree;
    Time time;
    PointerMap assumptions; /* from each Local, and from each use of any other name */
    PointerMap imports;     /* from a judgement to the values of modules that it assumes */
    PointerMap extensions;  /* of the empty context */
    Context *environment;
    uint32_t uses;
} Contexts;

/* At TIME_START, a scheme is read as it was when it was made. */
Contexts contexts_new(Display *display, ProofTree *tree, const InferenceLog *log, Time time);

/* The Γ of a judgement, given that of its parent, or for a root, contexts->environment. */
Context *context_of(Contexts *contexts, const Judgement *judgement, Context *below);
Context *context_extend(Contexts *contexts, Context *context, Assumption *assumption);
/* With the equations between types that matching a GADT's pattern has taught. */
Context *context_learn(Contexts *contexts, Context *context, const Judgement *pattern);
/* Without the assumptions that have had no use since contexts->uses was `since`. */
Context *context_trim(Contexts *contexts, Context *context, uint32_t since);

Assumption *assumption_new(Contexts *contexts, Name name, Scheme scheme);
Assumption *assumption_of_local(Contexts *contexts, const Local *local);
/* What a variable's judgement looks up. This counts as a use. */
const Assumption *assumption_use(Contexts *contexts, const Judgement *variable);
const Pretty *assumption_text(Contexts *contexts, Assumption *assumption);

const Pretty *scheme_text(Display *display, Scheme scheme);

#endif
