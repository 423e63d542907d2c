#include "old_space.h"

#include "mapping.h"

#include <stdlib.h>

enum {
    FIRST_CELL = offsetof(Page, cells) / sizeof(Value),
    /* Below this, a huge page would waste more memory than it saves time. */
    HUGE_FROM_BYTES = 4 << 20,
};

static void unmap_pages(Page *page) {
    while (page) {
        Page *next = page->next;
        mapping_free(page, PAGE_BYTES);
        page = next;
    }
}

void old_space_free(OldSpace *old) {
    for (size_t i = 0; i < CLASS_COUNT; i++) {
        unmap_pages(old->classes[i].pages);
    }
    unmap_pages(old->spare);
    mapping_free(old->untouched, (size_t)(old->untouched_end - old->untouched));
    while (old->large) {
        Large *next = old->large->next;
        free(old->large);
        old->large = next;
    }
}

static void add_spare(OldSpace *old, Page *page) {
    page->next = old->spare;
    old->spare = page;
    old->spare_count++;
}

size_t old_space_spare_pages(const OldSpace *old) {
    return old->spare_count + (size_t)(old->untouched_end - old->untouched) / PAGE_BYTES;
}

bool old_space_reserve(OldSpace *old, size_t pages) {
    if (old_space_spare_pages(old) >= pages) {
        return true;
    }
    size_t bytes = mapping_round(2 * pages * PAGE_BYTES);
    char *start = mapping_new(bytes);
    if (!start) {
        return false;
    }
    if (old->bytes >= HUGE_FROM_BYTES) {
        mapping_expect_use(start, bytes);
    }
    mapping_free(old->untouched, (size_t)(old->untouched_end - old->untouched));
    old->untouched = start;
    old->untouched_end = start + bytes;
    return true;
}

static Page *take_spare(OldSpace *old) {
    Page *page = old->spare;
    if (page) {
        old->spare = page->next;
        old->spare_count--;
    } else {
        page = (Page *)old->untouched;
        old->untouched += PAGE_BYTES;
    }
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

static size_t large_bytes(Header header) {
    return sizeof(Large) + (1 + header_size(header)) * sizeof(Value);
}

Value old_space_large(OldSpace *old, Header header) {
    Large *large = malloc(large_bytes(header));
    if (!large) {
        return 0;
    }
    mapping_expect_use(large, large_bytes(header));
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
    old->bytes = 0;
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
            free(large);
        }
    }
}

void old_space_trim(OldSpace *old, size_t pages) {
    while (old->spare_count > pages && !interrupt_requested) {
        mapping_free(take_spare(old), PAGE_BYTES);
    }
}
