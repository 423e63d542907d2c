#include "mapping.h"

#include <stdint.h>
#include <sys/mman.h>

void *mapping_new(size_t bytes) {
    char *wide = mmap(NULL, bytes + MAPPING_GRAIN, PROT_READ | PROT_WRITE,
                      MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (wide == MAP_FAILED) {
        return NULL;
    }
    size_t lead = mapping_round((uintptr_t)wide) - (uintptr_t)wide;
    mapping_free(wide, lead);
    mapping_free(wide + lead + bytes, MAPPING_GRAIN - lead);
    return wide + lead;
}

void mapping_free(void *start, size_t bytes) {
    if (start && bytes > 0) {
        munmap(start, bytes);
    }
}

void mapping_clear(void *start, size_t bytes) {
    madvise(start, bytes, MADV_DONTNEED);
}

void mapping_expect_use(void *start, size_t bytes) {
    size_t lead = mapping_round((uintptr_t)start) - (uintptr_t)start;
    if (bytes >= lead + MAPPING_GRAIN) {
        madvise((char *)start + lead, (bytes - lead) & ~(size_t)(MAPPING_GRAIN - 1), MADV_HUGEPAGE);
    }
}
