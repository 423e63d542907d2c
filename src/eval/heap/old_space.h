/* Where blocks live once they have survived a collection. They never move here, so compiled code
 * can hold their addresses.
 *
 * Small blocks are cells in pages of one cell size. A page's marks are a bitmap at its start, and
 * the runs of unmarked cells are handed out by bumping a pointer, so dead blocks are never read.
 * Pages come from the system, and go back to it, a whole chunk at a time. Large blocks and code
 * come from malloc. */
#ifndef MILNER_EVAL_HEAP_OLD_SPACE_H
#define MILNER_EVAL_HEAP_OLD_SPACE_H

#include "../value.h"

enum {
    PAGE_BYTES = 32 << 10,
    PAGE_WORDS = PAGE_BYTES / sizeof(Value),
    CHUNK_PAGES = 64,
    SMALL_WORDS = 128, /* the largest cell, header included */
    EXACT_WORDS = 16,  /* up to here each size has its class; beyond, every eighth */
    CLASS_COUNT = EXACT_WORDS + (SMALL_WORDS - EXACT_WORDS) / 8 + 1,
};

typedef struct Chunk {
    struct Chunk *next;
    char *pages;
    uint64_t spare; /* a bit for each page, set if no size class has it */
} Chunk;

typedef struct Page {
    struct Page *next;
    Chunk *chunk;
    uint64_t marks[PAGE_WORDS / 64]; /* a bit for each word, set where a marked cell starts */
    Value cells[];
} Page;

typedef struct {
    Value *next, *end; /* the run of free cells in use */
    Page *current;     /* that run's page */
    Page *unswept;     /* the part of `pages` that has not been searched for runs */
    Page *pages;
} SizeClass;

typedef struct Large {
    struct Large *next;
    size_t marked;
    Value words[];
} Large;

/* All zeros is empty. */
typedef struct {
    SizeClass classes[CLASS_COUNT];
    Chunk *chunks;      /* oldest first, so that the newest tend to fall empty */
    Chunk *filling;     /* no chunk before this one has a spare page */
    size_t spare_pages; /* old_space_cell can take these without asking the system */
    Large *large;
    Large *dead;  /* large blocks that a sweep has found, and that are yet to be freed */
    size_t bytes; /* live at the last sweep, and handed out since */
} OldSpace;

void old_space_free(OldSpace *old);

/* Sees to it that there are `pages` spare pages; false if there is no memory. */
bool old_space_reserve(OldSpace *old, size_t pages);

static inline size_t class_of(size_t words) {
    return words <= EXACT_WORDS ? words : EXACT_WORDS + (words - EXACT_WORDS + 7) / 8;
}

static inline size_t class_words(size_t index) {
    return index <= EXACT_WORDS ? index : EXACT_WORDS + (index - EXACT_WORDS) * 8;
}

/* The slow half of old_space_cell. */
void old_space_refill(OldSpace *old, size_t index);

/* Room for at most SMALL_WORDS. There must be a spare page. */
static inline Value *old_space_cell(OldSpace *old, size_t words) {
    size_t index = class_of(words);
    SizeClass *class = &old->classes[index];
    if (class->next == class->end) {
        old_space_refill(old, index);
    }
    Value *cell = class->next;
    class->next += class_words(index);
    return cell;
}

static inline bool header_is_large(Header header) {
    return header_size(header) >= SMALL_WORDS || header_shape(header) == SHAPE_CODE;
}

/* A block whose fields are yet to be filled, or 0 if there is no memory. */
Value old_space_large(OldSpace *old, Header header);

/* Frees so many bytes of dead blocks, if there are as many. Freed all at once they would go back to
 * the system, and the next ones would pay for fresh pages. */
void old_space_free_dead(OldSpace *old, size_t bytes);

/* The word that holds a small block's mark. */
static inline uint64_t *old_space_marks(Value block) {
    Page *page = (Page *)(uintptr_t)(block & ~(Value)(PAGE_BYTES - 1));
    return &page->marks[block % PAGE_BYTES / sizeof(Value) / 64];
}

/* Whether the block was unmarked. */
static inline bool old_space_mark(Value block) {
    if (header_is_large(*block_words(block))) {
        Large *large = (Large *)(uintptr_t)(block - sizeof(Large));
        return !large->marked++;
    }
    uint64_t *marks = old_space_marks(block);
    uint64_t before = *marks;
    *marks = before | (uint64_t)1 << block / sizeof(Value) % 64;
    return *marks != before;
}

/* Until the next sweep, cells then come from spare pages only. So marking may be given up. */
void old_space_unmark(OldSpace *old);

/* Frees what is unmarked. */
void old_space_sweep(OldSpace *old);

/* Gives empty chunks back to the system, as long as `pages` spare pages remain. */
void old_space_trim(OldSpace *old, size_t pages);

#endif
