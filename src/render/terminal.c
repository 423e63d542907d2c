#include "grid.h"

ScreenLines render_screen(Arena *arena, const Document *document, uint32_t step, int width) {
    TextLines lines = grid_lay_out(arena, document, step, width);
    ScreenLines screen = {0};
    for (uint32_t i = 0; i < lines.count; i++) {
        Text text = {.arena = arena};
        line_write(&text, lines.items[i]);
        VECTOR_PUSH(arena, screen, text_string(&text));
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
