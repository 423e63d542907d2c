/* Memory straight from the system. It reads as zeros and costs nothing until it is touched. */
#ifndef MILNER_EVAL_HEAP_MAPPING_H
#define MILNER_EVAL_HEAP_MAPPING_H

#include <stddef.h>

/* The size of a huge page, and the alignment of every mapping. */
enum { MAPPING_GRAIN = 2 << 20 };

static inline size_t mapping_round(size_t bytes) {
    return (bytes + MAPPING_GRAIN - 1) & ~(size_t)(MAPPING_GRAIN - 1);
}

/* NULL if there is no room. */
void *mapping_new(size_t bytes);

/* Any part of a mapping may be freed by itself. */
void mapping_free(void *start, size_t bytes);

/* Gives the memory back, and keeps the addresses. */
void mapping_clear(void *start, size_t bytes);

/* Asks for huge pages where the range holds any: they take fewer faults. */
void mapping_expect_use(void *start, size_t bytes);

#endif
