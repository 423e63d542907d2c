#include "grid.h"

/* The inside of a JSON string. An invalid byte becomes U+FFFD. */
static void add_json_text(Text *json, const char *message) {
    const char *next = message;
    const char *end = next + strlen(next);
    while (next < end) {
        uint32_t code = 0xFFFD;
        size_t length = utf8_decode(next, (size_t)(end - next), &code);
        if (code == '"' || code == '\\' || code == '\n') {
            text_format(json, "\\%c", code == '\n' ? 'n' : (char)code);
        } else if (length == 0 || code < ' ' || (code >= 0x7F && code < 0xA0) || code == 0x2028 ||
                   code == 0x2029) {
            text_format(json, "\\u%04x", code);
        } else {
            text_add_bytes(json, next, length);
        }
        next += length ? length : 1;
    }
}

static void add_json_location(Text *json, Location location) {
    if (!location.source) {
        return;
    }
    Position start = source_position(location.source, location.span.start);
    Position end = source_position(location.source, location.span.end);
    text_format(json, "%s{\"line\": %u, \"col\": %u, \"end_line\": %u, \"end_col\": %u}",
                json->bytes[json->length - 1] == '[' ? "" : ", ", start.line, start.column,
                end.line, end.column);
}

void render_diagnostic_json(Arena *arena, Sink *sink, const Diagnostic *diagnostic) {
    Text json = {.arena = arena};
    text_format(&json, "{\"severity\": \"%s\", \"message\": \"",
                diagnostic->severity == SEVERITY_ERROR ? "error" : "warning");
    add_json_text(&json, diagnostic->message);
    for (uint32_t i = 0; i < diagnostic->notes.count; i++) {
        const Note *note = &diagnostic->notes.items[i];
        add_json_text(&json, *note->message ? "\n" : "");
        add_json_text(&json, note->message);
        if (note->kind == NOTE_MARKED && note->location.source) {
            Position at = source_position(note->location.source, note->location.span.start);
            text_format(&json, " (line %u, column %u)", at.line, at.column);
        }
    }
    text_add(&json, "\", \"locations\": [");
    add_json_location(&json, diagnostic->location);
    for (uint32_t i = 0; i < diagnostic->notes.count; i++) {
        if (diagnostic->notes.items[i].kind == NOTE_SUSPECT) {
            add_json_location(&json, diagnostic->notes.items[i].location);
        }
    }
    text_add(&json, "]}\n");
    sink_write(sink, json.bytes, json.length);
}
