#include "grid.h"

/* Each line ends in a NUL. */
static void write_block(Text *text, Grid *grid, const Block *block) {
    Scratch scratch = scratch_begin(text);
    TextLines lines = grid_lines_of(grid, block);
    for (uint32_t i = 0; i < lines.count; i++) {
        line_write(text, lines.items[i]);
        text_add_bytes(text, "", 1);
    }
    grid->lines_before += lines.count;
    scratch_end(text, scratch);
}

ScreenLines render_screen(Arena *arena, const Document *document, uint32_t step, int width) {
    Grid grid = grid_new(arena, document, step, width);
    Text text = {.arena = arena};
    for (uint32_t i = 0; i < document->blocks.count; i++) {
        const Block *block = grid_reach(&grid, i);
        if (block) {
            write_block(&text, &grid, block);
        }
    }
    ScreenLines screen = {0};
    for (size_t at = 0; at < text.length; at += strlen(text.bytes + at) + 1) {
        VECTOR_PUSH(arena, screen, text.bytes + at);
    }
    return screen;
}

void render_terminal(Sink *sink, const Document *document, uint32_t step) {
    ScreenLines lines = render_screen(document->arena, document, step, sink->width);
    for (uint32_t i = 0; i < lines.count; i++) {
        guard_check(document->arena->guard);
        sink_line(sink, lines.items[i]);
    }
}

void render_diagnostic(Arena *arena, Sink *sink, const Diagnostic *diagnostic, Notation notation) {
    /* A short report of a lack of memory or of an interrupt must not meet either again. */
    bool is_bare = !diagnostic->text && !diagnostic->location.source &&
                   diagnostic->notes.count == 0 &&
                   text_width("Error: ") + text_width(diagnostic->message) <= sink->width;
    if (!arena || is_bare) {
        sink_print_error(sink, diagnostic->message);
    } else {
        render_terminal(sink, diagnostic_document(arena, diagnostic, notation), 0);
    }
}
