/* The front end's limits. Each is far above real use, and passing one is an ordinary error. */
#ifndef MILNER_SUPPORT_LIMITS_H
#define MILNER_SUPPORT_LIMITS_H

enum {
    /* Bytes of one source file. Reading stops here, so that an endless file is an error. */
    LIMIT_SOURCE_BYTES = 128 << 20,
    /* Brackets, functions, matches and the like inside one another. */
    LIMIT_NESTING = 10000,
    /* Depth of a tree counting its flat chains too: `let … in`, `;`, `else if` and operators.
     * Displays and the stepper recurse along these chains; checking and compiling do not. */
    LIMIT_CHAIN = 250000,
    /* Nodes that one item may copy in instantiating large schemes, those of over a thousand nodes.
     * Let-polymorphism can double a type at each line. */
    LIMIT_TYPE_NODES = 1000000,
    /* Subterms that one item may infer again under `:set let inline`, which is exponential. */
    LIMIT_INLINED_TERMS = 1000000,
    /* Members that one item may copy from modules and signatures. Each `module type` or functor can
     * double those of the one before. */
    LIMIT_MODULE_MEMBERS = 200000,
    /* Nodes of a type that are printed before the rest is abridged. */
    LIMIT_PRINTED_TYPE = 2000,
    /* Steps of one exhaustiveness check, which is NP-hard in general. */
    LIMIT_MATCH_WORK = 20000000,
    /* Events in the record of one inference, and so the size of any typing display. */
    LIMIT_RECORD_EVENTS = 200000,
};

#endif
