/* The content of a BLOCK_PROOF: trees of inference rules. Where they are cut, and which contexts get
 * names, is left to the renderers. */
#ifndef MILNER_SUPPORT_PROOF_H
#define MILNER_SUPPORT_PROOF_H

#include "milner/support/document.h"

/* A context that is not empty: a shorter one, and one more assumption. */
typedef struct ProofContext {
    const struct ProofContext *outer; /* NULL if that is empty */
    const Pretty *assumption;
    uint32_t index; /* in ProofTree.contexts */
} ProofContext;

/* A rule with its conclusion, which reads: context, subject, claim. */
typedef struct ProofNode {
    const char *rule; /* NULL for a premise that is only stated, with no bar above it */
    bool failed;
    Span span;
    /* A node comes after its premises. Those that come before their root have a step each. */
    uint32_t step;
    const ProofContext *context;
    bool spells_context;   /* it is what the rule is about, so it needs no name */
    const Pretty *subject; /* `⊢ e`, which may be shortened */
    const Pretty *claim;   /* `: τ`; or NULL */
    const Pretty *remark;  /* a line under the tree, which defines a name in the claim; or NULL */
    VECTOR(struct ProofNode *) premises;
} ProofNode;

struct ProofTree {
    VECTOR(ProofNode *) roots;
    VECTOR(const ProofContext *) contexts; /* each after its outer one */
};

#endif
