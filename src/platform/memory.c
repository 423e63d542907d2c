/* MAP_ANONYMOUS is everywhere, but entered POSIX only in 2024. */
#define _DEFAULT_SOURCE 1
#define _DARWIN_C_SOURCE 1

#include "milner/platform/memory.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

/* Linux can back an aligned range of HUGE_PAGE bytes with one page, and so with one page fault.
 * Without that, checking a large file takes twice as long. */
#ifdef __linux__
#define HAS_HUGE_PAGES 1
#else
#define HAS_HUGE_PAGES 0
#endif

enum {
    HUGE_PAGE = 2 << 20,
    /* From this size on, the faults of small pages cost more than one huge page does. */
    WORTH_A_HUGE_PAGE = 96 << 10,
};

static size_t round_up(size_t bytes, size_t unit) {
    return (bytes + unit - 1) / unit * unit;
}

/* Where pages are smaller than the alignment, this maps more and trims both ends. WebAssembly
 * cannot trim, and need not: its pages are 64 KB. */
void *memory_map(size_t bytes) {
    size_t page = (size_t)sysconf(_SC_PAGESIZE);
    size_t alignment = HAS_HUGE_PAGES && bytes >= HUGE_PAGE ? HUGE_PAGE : MEMORY_ALIGNMENT;
    size_t slack = alignment > page ? alignment - page : 0;
    size_t size = round_up(bytes, page);
    char *wide =
        mmap(NULL, size + slack, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (wide == MAP_FAILED) {
        return NULL;
    }
    size_t lead = round_up((uintptr_t)wide, alignment) - (uintptr_t)wide;
    if (lead > 0) {
        munmap(wide, lead);
    }
    if (lead < slack) {
        munmap(wide + lead + size, slack - lead);
    }
    return wide + lead;
}

void memory_unmap(void *start, size_t bytes) {
    if (start) {
        munmap(start, round_up(bytes, (size_t)sysconf(_SC_PAGESIZE)));
    }
}

void memory_expect_use(void *start, size_t bytes) {
#if HAS_HUGE_PAGES
    size_t lead = round_up((uintptr_t)start, HUGE_PAGE) - (uintptr_t)start;
    if (bytes >= lead + HUGE_PAGE) {
        madvise((char *)start + lead, (bytes - lead) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
    }
#else
    (void)start;
    (void)bytes;
#endif
}

void *memory_allocate(size_t *bytes) {
    if (!HAS_HUGE_PAGES || *bytes < WORTH_A_HUGE_PAGE) {
        return malloc(*bytes);
    }
    *bytes = round_up(*bytes, HUGE_PAGE);
    void *block = aligned_alloc(HUGE_PAGE, *bytes);
    if (block) {
        memory_expect_use(block, *bytes);
    }
    return block;
}
