/* Large blocks of memory. */
#ifndef MILNER_PLATFORM_MEMORY_H
#define MILNER_PLATFORM_MEMORY_H

#include <stddef.h>

/* Every mapping starts at a multiple of this, whatever the system's page size. */
enum { MEMORY_ALIGNMENT = 64 << 10 };

/* Zeroed memory, or NULL. Most systems charge only for the pages that are touched, but WebAssembly
 * charges for all at once, so ask for little more than is needed. */
void *memory_map(size_t bytes);

/* Frees a whole mapping, never a part of one. `start` may be NULL. */
void memory_unmap(void *start, size_t bytes);

/* A hint that all of a block, mapped or from malloc, will soon be written. */
void memory_expect_use(void *start, size_t bytes);

/* Like malloc, for a block that will be filled from its start. A large one may be rounded up, and
 * *bytes becomes what there is. */
void *memory_allocate(size_t *bytes);

#endif
