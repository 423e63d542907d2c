/* Building inline content, and making one from another. */
#include "pretty_items.h"

#include "milner/support/guard.h"

enum {
    /* Room for items is taken in blocks that grow with the whole, between these bounds. */
    SMALLEST_BLOCK = 4,
    LARGEST_BLOCK = 64,
    /* A part with no more items is copied, which keeps runs long. */
    LARGEST_COPIED = 4,
};

Pretty *pretty_new(Arena *arena) {
    Pretty *pretty = ARENA_NEW(arena, Pretty);
    pretty->arena = arena;
    return pretty;
}

static void add_run(Pretty *pretty, PrettyRun run) {
    uint32_t count = (uint32_t)(run.end - run.first);
    if (count > UINT32_MAX - pretty->count) {
        guard_fail(pretty->arena->guard, FAILURE_MEMORY, "Out of memory");
    }
    if (pretty->runs.count > 0 && pretty->runs.items[pretty->runs.count - 1].end == run.first) {
        pretty->runs.items[pretty->runs.count - 1].end = run.end;
    } else {
        VECTOR_PUSH(pretty->arena, pretty->runs, run);
    }
    pretty->count += count;
}

static void store_item(Pretty *pretty, PrettyItem item) {
    if (pretty->free == pretty->free_end) {
        uint32_t size = SMALLEST_BLOCK + pretty->count / 2;
        size = size < LARGEST_BLOCK ? size : LARGEST_BLOCK;
        pretty->free = ARENA_ARRAY(pretty->arena, PrettyItem, size);
        pretty->free_end = pretty->free + size;
    }
    PrettyItem *stored = pretty->free++;
    *stored = item;
    add_run(pretty, (PrettyRun){stored, stored + 1});
}

void pretty_add_item(Pretty *pretty, PrettyItem item) {
    if ((item.kind == PRETTY_CLOSE && pretty->open_boxes == 0) ||
        (item.kind == PRETTY_END && pretty->open_marks == 0)) {
        return;
    }
    pretty->open_boxes += (uint32_t)((item.kind == PRETTY_OPEN) - (item.kind == PRETTY_CLOSE));
    pretty->open_marks += (uint32_t)((item.kind == PRETTY_BEGIN) - (item.kind == PRETTY_END));
    pretty->width += item.width;
    store_item(pretty, item);
}

void pretty_open(Pretty *pretty, BoxKind kind, int indent) {
    pretty_add_item(pretty, (PrettyItem){PRETTY_OPEN, .box = kind, .indent = indent});
}

void pretty_close(Pretty *pretty) {
    pretty_add_item(pretty, (PrettyItem){PRETTY_CLOSE});
}

void pretty_text(Pretty *pretty, const char *string) {
    pretty_add_item(pretty, (PrettyItem){PRETTY_TEXT, text_width(string), .text = string});
}

void pretty_break(Pretty *pretty, int spaces, int offset) {
    pretty_add_item(pretty, (PrettyItem){PRETTY_BREAK, spaces, .indent = offset});
}

void pretty_space(Pretty *pretty) {
    pretty_break(pretty, 1, 0);
}

void pretty_newline(Pretty *pretty, int offset) {
    pretty_add_item(pretty, (PrettyItem){PRETTY_NEWLINE, 1, .indent = offset});
}

void pretty_begin(Pretty *pretty, Markup markup) {
    pretty_add_item(pretty, (PrettyItem){PRETTY_BEGIN, .markup = markup});
}

void pretty_end(Pretty *pretty) {
    pretty_add_item(pretty, (PrettyItem){PRETTY_END});
}

void pretty_append(Pretty *pretty, const Pretty *part) {
    if (!part) {
        return;
    }
    guard_check(pretty->arena->guard);
    /* Another arena may be freed first. */
    if (part->count <= LARGEST_COPIED || part->arena != pretty->arena) {
        PrettyReader reader = {part};
        for (const PrettyItem *item; (item = pretty_read(&reader));) {
            store_item(pretty, *item);
        }
    } else {
        for (uint32_t i = 0; i < part->runs.count; i++) {
            add_run(pretty, part->runs.items[i]);
        }
    }
    pretty->width += part->width;
    pretty->open_boxes += part->open_boxes;
    pretty->open_marks += part->open_marks;
    for (uint32_t i = 0; i < part->open_boxes; i++) {
        pretty_close(pretty);
    }
    for (uint32_t i = 0; i < part->open_marks; i++) {
        pretty_end(pretty);
    }
}

Pretty *pretty_marked(Arena *arena, Markup markup, const Pretty *part) {
    Pretty *pretty = pretty_new(arena);
    pretty_begin(pretty, markup);
    pretty_append(pretty, part);
    pretty_end(pretty);
    return pretty;
}

const Pretty *pretty_filled(Arena *arena, const Pretty *pretty) {
    Pretty *filled = pretty_new(arena);
    PrettyReader reader = {pretty};
    for (const PrettyItem *item; (item = pretty_read(&reader));) {
        if (item->kind == PRETTY_TEXT && strchr(item->text, ' ') && item->text[0] != '"') {
            for (const char *word = item->text; *word;) {
                size_t length = strcspn(word, " ");
                size_t spaces = strspn(word + length, " ");
                pretty_text(filled, arena_copy_text(arena, word, length));
                if (spaces > 0) {
                    pretty_break(filled, (int)spaces, 0);
                }
                word += length + spaces;
            }
        } else if (item->kind == PRETTY_BREAK && item->width > 0) {
            pretty_break(filled, item->width, 0);
        } else if (item->kind != PRETTY_OPEN && item->kind != PRETTY_CLOSE &&
                   item->kind != PRETTY_BREAK) {
            pretty_add_item(filled, *item);
        }
    }
    return filled;
}

const Pretty *pretty_in_ascii(Arena *arena, const Pretty *pretty) {
    Pretty *ascii = pretty_new(arena);
    PrettyReader reader = {pretty};
    for (const PrettyItem *item; (item = pretty_read(&reader));) {
        if (item->kind == PRETTY_TEXT && strlen(item->text) != (size_t)item->width) {
            Text text = {.arena = arena};
            text_add_name(&text, item->text, NOTATION_ASCII);
            pretty_text(ascii, text_string(&text));
        } else {
            pretty_add_item(ascii, *item);
        }
    }
    return ascii;
}

int pretty_width(const Pretty *pretty) {
    if (!pretty) {
        return 0;
    }
    return pretty->width < PRETTY_ONE_LINE ? (int)pretty->width : PRETTY_ONE_LINE;
}

const char *pretty_string(Arena *arena, const Pretty *pretty) {
    Text text = {.arena = arena};
    PrettyReader reader = {pretty};
    for (const PrettyItem *item; pretty && (item = pretty_read(&reader));) {
        if (item->kind == PRETTY_TEXT) {
            text_add(&text, item->text);
        } else if (item->kind == PRETTY_NEWLINE) {
            text_add(&text, "\n");
            text_repeat(&text, " ", item->indent);
        } else {
            text_repeat(&text, " ", item->width);
        }
    }
    return text_string(&text);
}
