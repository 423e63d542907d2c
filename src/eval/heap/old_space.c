#include "old_space.h"

#include "milner/platform/memory.h"

#include <stdlib.h>

enum {
    FIRST_CELL = offsetof(Page, cells) / sizeof(Value),
    CHUNK_BYTES = CHUNK_PAGES * PAGE_BYTES,
};

_Static_assert(MEMORY_ALIGNMENT % PAGE_BYTES == 0,
               "a block's page is found by masking its address");

/* Takes the chunk at *link out of its list. */
static void free_chunk(Chunk **link) {
    Chunk *chunk = *link;
    *link = chunk->next;
    memory_unmap(chunk->pages, CHUNK_BYTES);
    free(chunk);
}

static size_t large_bytes(Header header) {
    return sizeof(Large) + (1 + header_size(header)) * sizeof(Value);
}

void old_space_free_dead(OldSpace *old, size_t bytes) {
    for (size_t freed = 0; old->dead && freed < bytes;) {
        Large *dead = old->dead;
        old->dead = dead->next;
        freed += large_bytes(dead->words[0]);
        free(dead);
    }
}

void old_space_free(OldSpace *old) {
    old_space_free_dead(old, SIZE_MAX);
    while (old->chunks) {
        free_chunk(&old->chunks);
    }
    while (old->large) {
        Large *next = old->large->next;
        free(old->large);
        old->large = next;
    }
}

static bool add_chunk(OldSpace *old) {
    old_space_free_dead(old, SIZE_MAX);
    Chunk *chunk = malloc(sizeof *chunk);
    char *pages = chunk ? memory_map(CHUNK_BYTES) : NULL;
    if (!pages) {
        free(chunk);
        return false;
    }
    if (old->chunks) { /* a small program needs only a little of the first */
        memory_expect_use(pages, CHUNK_BYTES);
    }
    *chunk = (Chunk){.pages = pages, .spare = UINT64_MAX};
    Chunk **end = old->filling ? &old->filling : &old->chunks;
    while (*end) {
        end = &(*end)->next;
    }
    *end = chunk;
    old->filling = old->filling ? old->filling : chunk;
    old->spare_pages += CHUNK_PAGES;
    return true;
}

bool old_space_reserve(OldSpace *old, size_t pages) {
    while (old->spare_pages < pages) {
        if (!add_chunk(old)) {
            return false;
        }
    }
    return true;
}

static void add_spare(OldSpace *old, Page *page) {
    page->chunk->spare |= (uint64_t)1 << ((char *)page - page->chunk->pages) / PAGE_BYTES;
    old->spare_pages++;
}

/* A spare page has no marks: it is new, or a sweep found it empty. */
static Page *take_spare(OldSpace *old) {
    while (!old->filling->spare) {
        old->filling = old->filling->next;
    }
    Chunk *chunk = old->filling;
    Page *page = (Page *)(chunk->pages + (size_t)__builtin_ctzll(chunk->spare) * PAGE_BYTES);
    page->chunk = chunk;
    chunk->spare &= chunk->spare - 1;
    old->spare_pages--;
    return page;
}

static bool is_marked(const Page *page, size_t word) {
    return page->marks[word / 64] >> word % 64 & 1;
}

/* The first marked cell from `word` on, or `end`. */
static size_t next_marked(const Page *page, size_t word, size_t end) {
    uint64_t bits = page->marks[word / 64] & ~(uint64_t)0 << word % 64;
    for (size_t i = word / 64;; bits = page->marks[i]) {
        if (bits) {
            return i * 64 + (size_t)__builtin_ctzll(bits);
        }
        if (++i == PAGE_WORDS / 64) {
            return end;
        }
    }
}

static bool find_run(SizeClass *class, size_t words) {
    Value *base = (Value *)class->current;
    size_t word = (size_t)(class->end - base);
    while (word + words <= PAGE_WORDS && is_marked(class->current, word)) {
        word += words;
    }
    if (word + words > PAGE_WORDS) {
        return false;
    }
    size_t end = next_marked(class->current, word, 0);
    class->next = base + word;
    class->end = base + (end ? end : PAGE_WORDS - (PAGE_WORDS - FIRST_CELL) % words);
    return true;
}

void old_space_refill(OldSpace *old, size_t index) {
    SizeClass *class = &old->classes[index];
    while (!class->current || !find_run(class, class_words(index))) {
        Page *page = class->unswept;
        if (page) {
            class->unswept = page->next;
        } else {
            page = take_spare(old);
            page->next = class->pages;
            class->pages = page;
        }
        class->current = page;
        class->end = page->cells;
    }
    old->bytes += (size_t)(class->end - class->next) * sizeof(Value);
}

Value old_space_large(OldSpace *old, Header header) {
    old_space_free_dead(old, large_bytes(header));
    Large *large = malloc(large_bytes(header));
    if (!large) {
        return 0;
    }
    memory_expect_use(large, large_bytes(header));
    large->next = old->large;
    large->marked = 0;
    large->words[0] = header;
    old->large = large;
    old->bytes += large_bytes(header);
    return (Value)(uintptr_t)large->words;
}

void old_space_unmark(OldSpace *old) {
    for (size_t i = 0; i < CLASS_COUNT; i++) {
        SizeClass *class = &old->classes[i];
        *class = (SizeClass){.pages = class->pages};
        for (Page *page = class->pages; page; page = page->next) {
            memset(page->marks, 0, sizeof page->marks);
        }
    }
    for (Large *large = old->large; large; large = large->next) {
        large->marked = 0;
    }
}

static size_t count_marked(const Page *page) {
    size_t count = 0;
    for (size_t i = 0; i < PAGE_WORDS / 64; i++) {
        count += page->marks[i] ? (size_t)__builtin_popcountll(page->marks[i]) : 0;
    }
    return count;
}

/* Full pages go first, so that the search for runs can start behind them. */
static void sweep_class(OldSpace *old, SizeClass *class, size_t words) {
    Page **full_end = &class->pages;
    for (Page *page = class->pages, *next; page; page = next) {
        next = page->next;
        size_t live = count_marked(page);
        old->bytes += live * words * sizeof(Value);
        if (live == 0) {
            add_spare(old, page);
        } else if ((live + 1) * words > PAGE_WORDS - FIRST_CELL) {
            *full_end = page;
            full_end = &page->next;
        } else {
            page->next = class->unswept;
            class->unswept = page;
        }
    }
    *full_end = class->unswept;
}

void old_space_sweep(OldSpace *old) {
    old_space_free_dead(old, SIZE_MAX);
    old->bytes = 0;
    old->filling = old->chunks;
    for (size_t i = 0; i < CLASS_COUNT; i++) {
        sweep_class(old, &old->classes[i], class_words(i));
    }
    for (Large **link = &old->large; *link;) {
        Large *large = *link;
        if (large->marked) {
            old->bytes += large_bytes(large->words[0]);
            link = &large->next;
        } else {
            *link = large->next;
            large->next = old->dead;
            old->dead = large;
        }
    }
}

void old_space_trim(OldSpace *old, size_t pages) {
    for (Chunk **link = &old->chunks; *link && old->spare_pages >= pages + CHUNK_PAGES;) {
        if ((*link)->spare == UINT64_MAX) {
            free_chunk(link);
            old->spare_pages -= CHUNK_PAGES;
        } else {
            link = &(*link)->next;
        }
    }
    old->filling = old->chunks;
}
