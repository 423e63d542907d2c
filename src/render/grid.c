#include "grid.h"

enum {
    PARAGRAPH_INDENT = 2, /* of its later lines */
    LEAST_ROOM = 8,
    SHORTEST_LABEL = 32,
};

void grid_add(Grid *grid, TextLine line) {
    guard_check(grid->arena->guard);
    if (grid->lines_before + grid->lines.count == LIMIT_DOCUMENT_LINES) {
        guard_fail(grid->arena->guard, FAILURE_LIMIT,
                   arena_format(grid->arena, "This is too large to display: the limit is %d lines.",
                                LIMIT_DOCUMENT_LINES));
    }
    VECTOR_PUSH(grid->arena, grid->lines, line);
}

Scratch scratch_begin(const Text *output) {
    return (Scratch){arena_mark(output->arena), output->bytes};
}

/* A chunk that was begun is kept, or each later piece would ask the system for it again. */
void scratch_end(const Text *output, Scratch scratch) {
    if (output->bytes == scratch.output && output->arena->chunk == scratch.mark.chunk) {
        arena_release(output->arena, scratch.mark);
    }
}

const char *grid_glyph(const Grid *grid, const char *unicode, const char *ascii) {
    return grid->document->notation == NOTATION_ASCII ? ascii : unicode;
}

TextLine grid_shorten(const Grid *grid, const Pretty *text, int width) {
    const Pretty *line = pretty_shorten(grid->arena, text, width, grid->document->notation);
    return lines_break(grid->arena, line, PRETTY_ONE_LINE, 0).items[0];
}

/* ---- Depth ---- */

/* How many of `depth` levels to leave out so that half the line stays free. They go several at a
 * time, so that neighbouring lines still show which is the deeper. */
static uint32_t hidden_levels(const Grid *grid, uint32_t depth) {
    uint32_t most = (uint32_t)grid->width / 5 + 1;
    uint32_t shift = most > 4 ? most - 4 : 1;
    return depth <= most ? 0 : (depth - most + shift - 1) / shift * shift;
}

static const char *level_glyph(const Grid *grid, const Block *block, uint32_t level, bool first) {
    bool own = level == block->depth;
    switch (block->nesting) {
    case NEST_INDENT:
        break;
    case NEST_CALL:
        return grid_glyph(grid, "│ ", "| ");
    case NEST_RETURN:
        return !own ? grid_glyph(grid, "│ ", "| ") : first ? grid_glyph(grid, "└ ", "` ") : "  ";
    case NEST_OUTLINE:
        if (grid->continues[level]) {
            return own && first ? grid_glyph(grid, "├ ", "+- ") : grid_glyph(grid, "│ ", "|  ");
        }
        return own && first ? grid_glyph(grid, "└ ", "`- ") : grid_glyph(grid, "  ", "   ");
    }
    return "  ";
}

TextLine grid_margin(const Grid *grid, const Block *block, bool first) {
    uint32_t hidden = hidden_levels(grid, block->depth);
    Text text = {.arena = grid->arena};
    if (hidden) {
        text_format(&text, "+%u ", hidden);
    }
    for (uint32_t level = hidden + 1; level <= block->depth; level++) {
        text_add(&text, level_glyph(grid, block, level, first));
    }
    TextLine margin = {0};
    if (block->nesting == NEST_INDENT && !hidden) {
        line_pad(grid->arena, &margin, (int)text.length);
    } else if (text.length > 0) {
        line_add_as(grid->arena, &margin, ROLE_FAINT, text_string(&text));
    }
    return margin;
}

/* For each block of an outline, whether a later one is its sibling. Makes room in grid->continues. */
static bool *find_siblings(Grid *grid) {
    const Document *document = grid->document;
    uint32_t deepest = 0;
    for (uint32_t i = 0; i < document->blocks.count; i++) {
        uint32_t depth = document->blocks.items[i]->depth;
        deepest = depth > deepest ? depth : deepest;
    }
    bool *has_sibling = ARENA_ARRAY(grid->arena, bool, document->blocks.count);
    bool *seen = ARENA_ARRAY(grid->arena, bool, deepest + 1);
    for (uint32_t i = document->blocks.count, below = 0; i-- > 0;) {
        const Block *block = document->blocks.items[i];
        if (block->nesting == NEST_OUTLINE) {
            for (; below > block->depth; below--) {
                seen[below] = false;
            }
            has_sibling[i] = seen[block->depth];
            seen[block->depth] = true;
            below = block->depth;
        }
    }
    grid->continues = seen;
    return has_sibling;
}

/* ---- Blocks ---- */

static void add_all(Grid *grid, TextLines lines) {
    for (uint32_t i = 0; i < lines.count; i++) {
        grid_add(grid, lines.items[i]);
    }
}

void grid_add_paragraph(Grid *grid, const Block *block, const Pretty *text) {
    int left = grid_margin(grid, block, true).width + pretty_width(block->label);
    TextLines lines = lines_break(grid->arena, text, larger(grid->width - left, LEAST_ROOM),
                                  block->label ? 0 : PARAGRAPH_INDENT);
    for (uint32_t i = 0; i < lines.count; i++) {
        TextLine line = grid_margin(grid, block, i == 0);
        if (i == 0 && block->label) {
            line_put(grid->arena, &line, 0, grid_shorten(grid, block->label, PRETTY_ONE_LINE));
        }
        line_put(grid->arena, &line, left, lines.items[i]);
        grid_add(grid, line);
    }
}

static void add_result(Grid *grid, const Block *block) {
    Arena *arena = grid->arena;
    if (!block->label) {
        add_all(grid, lines_break_as_ocaml(arena, block->text, grid->width));
        return;
    }
    int room = grid->width - text_width(" : ") - pretty_width(block->text);
    TextLine line =
        grid_shorten(grid, block->label, room < SHORTEST_LABEL ? grid->width - 2 : room);
    bool fits = line.width <= room;
    line_add(arena, &line, " :", NULL);
    if (fits) {
        line_put(arena, &line, line.width + 1, grid_shorten(grid, block->text, PRETTY_ONE_LINE));
    }
    grid_add(grid, line);
    if (!fits) {
        add_all(grid,
                lines_break(arena, pretty_format(arena, "  %p", block->text), grid->width, 2));
    }
}

static void add_block(Grid *grid, const Block *block) {
    Arena *arena = grid->arena;
    switch (block->kind) {
    case BLOCK_HEADING:
        grid_add_paragraph(grid, block, pretty_marked(arena, (Markup){ROLE_HEADING}, block->text));
        break;
    case BLOCK_PARAGRAPH:
        grid_add_paragraph(grid, block, block->text);
        break;
    case BLOCK_GAP:
        grid_add(grid, (TextLine){0});
        break;
    case BLOCK_ROW:
        table_add_row(grid, block);
        break;
    case BLOCK_REDUCTION:
        reduction_add(grid, block);
        break;
    case BLOCK_PROOF:
        proof_add(grid, block);
        break;
    case BLOCK_EXCERPT:
        excerpt_add(grid, block);
        break;
    case BLOCK_VERBATIM:
        add_all(grid, lines_break(arena, block->text, PRETTY_ONE_LINE, 0));
        break;
    case BLOCK_RESULT:
        add_result(grid, block);
        break;
    }
}

Grid grid_new(Arena *arena, const Document *document, uint32_t step, int width) {
    Grid grid = {arena, document, step, width};
    grid.has_sibling = find_siblings(&grid);
    table_fit_all(&grid);
    return grid;
}

const Block *grid_reach(Grid *grid, uint32_t index) {
    const Block *block = block_at(grid->document->blocks.items[index], grid->step);
    if (block && block->nesting == NEST_OUTLINE) {
        grid->continues[block->depth] = grid->has_sibling[index];
    }
    return block;
}

TextLines grid_lines_of(Grid *grid, const Block *block) {
    grid->lines = (TextLines){0};
    add_block(grid, block);
    return grid->lines;
}

TextLines grid_lay_out(Arena *arena, const Document *document, uint32_t step, int width) {
    Grid grid = grid_new(arena, document, step, width);
    for (uint32_t i = 0; i < document->blocks.count; i++) {
        const Block *block = grid_reach(&grid, i);
        if (block) {
            add_block(&grid, block);
        }
    }
    return grid.lines;
}

Document *grid_exported(const Document *document) {
    Document *exported = ARENA_NEW(document->arena, Document);
    *exported = *document;
    bool has_proof = false;
    for (uint32_t i = 0; i < document->blocks.count; i++) {
        has_proof |= document->blocks.items[i]->kind == BLOCK_PROOF;
    }
    for (; exported->blocks.count > 0; exported->blocks.count--) {
        BlockKind last = exported->blocks.items[exported->blocks.count - 1]->kind;
        if (last != BLOCK_GAP && !(last == BLOCK_RESULT && has_proof)) {
            break;
        }
    }
    return exported;
}
