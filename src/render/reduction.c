/* A term of a reduction sequence, with its redex underlined and the rule beside the underline. */
#include "grid.h"

/* A longer term is shown from just above its redex. */
enum { MOST_LINES = 14, LINES_ABOVE = 2, STORE_GAP = 4 };

/* The columns of a line that are in focus; `to` is 0 if none is. */
typedef struct {
    int from, to;
} Focus;

static Focus focus_of(TextLine line) {
    Focus focus = {0};
    int column = 0;
    for (uint32_t i = 0; i < line.pieces.count; i++) {
        const TextPiece *piece = &line.pieces.items[i];
        if (piece->width > 0 && marks_have(piece->marks, ROLE_FOCUS)) {
            focus = (Focus){focus.to ? focus.from : column, column + piece->width};
        }
        column += piece->width;
    }
    return focus;
}

/* Indentation shows the structure of a program, but makes a staircase of 9 * (8 * (7 * … and of a
 * Church numeral. A term that would be mostly margin, or would not fit, fills its lines instead. */
TextLines reduction_break(Arena *arena, const Pretty *term, int width) {
    enum { SHORT = 4, SPARSEST = 6 };
    TextLines lines = lines_break_as_ocaml(arena, term, width);
    int ink = 0;
    bool fits = true;
    for (uint32_t i = 0; i < lines.count && fits; i++) {
        int indent = line_indentation(lines.items[i]);
        fits = lines.items[i].width <= width && indent <= width / 2;
        ink += lines.items[i].width - indent;
    }
    if (fits && (lines.count <= SHORT || ink * SPARSEST >= width * (int)lines.count)) {
        return lines;
    }
    return lines_break(arena, pretty_filled(arena, term), width, 2);
}

static void hide_focus(TextLines lines) {
    for (uint32_t i = 0; i < lines.count; i++) {
        for (uint32_t j = 0; j < lines.items[i].pieces.count; j++) {
            TextPiece *piece = &lines.items[i].pieces.items[j];
            piece->marks = marks_have(piece->marks, ROLE_FOCUS) ? NULL : piece->marks;
        }
    }
}

static void add_at(Grid *grid, int column, TextLine part) {
    TextLine line = {0};
    line_put(grid->arena, &line, column, part);
    grid_add(grid, line);
}

static TextLine rule(const Grid *grid, const char *glyph, int width) {
    Text text = {.arena = grid->arena};
    text_repeat(&text, glyph, width);
    TextLine line = {0};
    line_add_as(grid->arena, &line, ROLE_FOCUS, text_string(&text));
    return line;
}

/* The note goes right of the underline, else left of it, else below. */
static void add_underline(Grid *grid, int left, Focus focus, const Pretty *text) {
    int room = grid->width - left;
    int from = smaller(focus.from, focus.to - 1);
    TextLine note = grid_shorten(grid, text, room);
    int needed = note.width + 1;
    bool is_right = focus.to + needed <= room;
    bool is_left = !is_right && needed <= from;
    TextLine line = {0};
    if (is_left) {
        line_put(grid->arena, &line, from - needed, note);
    }
    line_put(grid->arena, &line, from, rule(grid, grid_glyph(grid, "▔", "^"), focus.to - from));
    if (is_right) {
        line_put(grid->arena, &line, focus.to + 1, note);
    }
    add_at(grid, left, line);
    if (!is_right && !is_left && note.width > 0) {
        add_at(grid, left + (from + needed <= room ? from : 0), note);
    }
}

/* The lines of a term that are shown, and those of them that hold the redex. */
typedef struct {
    uint32_t first, end;
    uint32_t top, bottom;
    Focus extent; /* of the redex, over all its lines */
} Window;

static Window choose_window(TextLines lines) {
    Window w = {0};
    while (w.top < lines.count && focus_of(lines.items[w.top]).to == 0) {
        w.top++;
    }
    w.top = w.top < lines.count ? w.top : 0;
    w.first = lines.count > MOST_LINES && w.top > LINES_ABOVE ? w.top - LINES_ABOVE : 0;
    w.end = lines.count - w.first > MOST_LINES ? w.first + MOST_LINES : lines.count;
    w.extent = focus_of(lines.items[w.top]);
    for (w.bottom = w.top; w.bottom + 1 < w.end; w.bottom++) {
        Focus next = focus_of(lines.items[w.bottom + 1]);
        if (next.to == 0) {
            break;
        }
        w.extent = (Focus){smaller(next.from, w.extent.from), larger(next.to, w.extent.to)};
    }
    return w;
}

/* Puts the store at the right of `line`, if it fits there. */
static bool put_store(const Grid *grid, TextLine *line, const Pretty *store) {
    int width = pretty_width(store);
    int column = larger(line->width + STORE_GAP, smaller(grid->width * 2 / 3, grid->width - width));
    if (column + width > grid->width) {
        return false;
    }
    line_put(grid->arena, line, column, grid_shorten(grid, store, width));
    return true;
}

void reduction_add(Grid *grid, const Block *block) {
    Arena *arena = grid->arena;
    int left = pretty_width(block->label);
    TextLines lines = reduction_break(arena, block->text, grid->width - left);
    if (block->focus_is_later && grid->step == block->step &&
        grid->step < grid->document->last_step) {
        hide_focus(lines);
    }
    Window w = choose_window(lines);
    TextLine ellipsis = {0};
    line_add(arena, &ellipsis, grid_glyph(grid, "…", "..."), NULL);
    TextLine line = grid_shorten(grid, block->label, left);
    if (w.first > 0) {
        line_put(arena, &line, left, ellipsis);
        grid_add(grid, line);
        line = (TextLine){0};
    }
    bool store_is_shown = !block->store;
    for (uint32_t i = w.first; i < w.end; i++, line = (TextLine){0}) {
        Focus focus = focus_of(lines.items[i]);
        if (block->note && i == w.top &&
            w.top < w.bottom) { /* a redex of several lines lies between two rules */
            add_at(grid, left + focus.from,
                   rule(grid, grid_glyph(grid, "▁", "_"), w.extent.to - focus.from));
        }
        line_put(arena, &line, left, lines.items[i]);
        store_is_shown |= lines.count == 1 && block->store && put_store(grid, &line, block->store);
        grid_add(grid, line);
        if (block->note && i == w.bottom && focus.to > 0) {
            add_underline(grid, left, (Focus){w.extent.from, focus.to}, block->note);
        }
    }
    if (w.end < lines.count) {
        add_at(grid, left, ellipsis);
    }
    if (!store_is_shown && !put_store(grid, &line, block->store)) {
        lines = lines_break(arena, block->store, grid->width - left - STORE_GAP, 1);
        for (uint32_t i = 0; i < lines.count; i++) {
            add_at(grid, left + STORE_GAP, lines.items[i]);
        }
    } else if (!store_is_shown) {
        grid_add(grid, line);
    }
}
