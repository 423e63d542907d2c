#include "allocator.h"

#include <stdint.h>
#include <stdlib.h>

#if defined(__GLIBC__) && !defined(MILNER_SANITIZE)

#include <malloc.h>
#include <sys/mman.h>

enum { HUGE_PAGE = 2 << 20, CHUNK_HEADER = 16 };

/* Page faults are most of what starting costs, so the first allocations share one huge page. A block
 * that is never touched takes up the heap before it. */
static void start_in_huge_page(void) {
    static void *volatile filler;
    char *block = malloc((size_t)2 * HUGE_PAGE + CHUNK_HEADER);
    if (block) {
        size_t lead = HUGE_PAGE - (uintptr_t)block % HUGE_PAGE;
        madvise(block + lead, HUGE_PAGE, MADV_HUGEPAGE);
        char *shorter = realloc(block, lead);
        filler = shorter ? shorter : block;
    }
    (void)filler;
}

void allocator_tune(void) {
    /* glibc would give back what each collection frees, only to ask for it again. */
    mallopt(M_TRIM_THRESHOLD, 8 * HUGE_PAGE);
    mallopt(M_MMAP_THRESHOLD, 3 * HUGE_PAGE);
    start_in_huge_page();
    /* Only memory that has never been touched can become a huge page. */
    mallopt(M_MMAP_THRESHOLD, HUGE_PAGE);
}

#else

void allocator_tune(void) {
}

#endif
