/* The interpreter's limits. Passing one ends the phrase, and nothing else. */
#ifndef MILNER_EVAL_LIMITS_H
#define MILNER_EVAL_LIMITS_H

enum {
    /* With the heap and the C stack, this fits in 2 GiB of address space. A frame of a simple
     * function takes 24 to 80 bytes. */
    LIMIT_STACK_BYTES = 256 << 20,
    /* Live data, until machine_set_heap_limit says otherwise. */
    LIMIT_HEAP_BYTES = 512 << 20,
    /* Variables that the functions of one item capture, which can be quadratic in its size. */
    LIMIT_CAPTURES = 2000000,
    /* Constructors with arguments in one type. OCaml allows 246. */
    LIMIT_BLOCK_CONSTRUCTORS = 8192,
};

#endif
