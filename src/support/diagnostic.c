#include "milner/support/diagnostic.h"

#include "excerpt.h"
#include "lines.h"
#include "milner/support/guard.h"

enum { NOTE_INDENT = 2 };

static Diagnostic *diagnostic_of(Arena *arena, Severity severity, Location location,
                                 const char *message) {
    Diagnostic *diagnostic = ARENA_NEW(arena, Diagnostic);
    *diagnostic = (Diagnostic){.severity = severity, .location = location, .message = message};
    return diagnostic;
}

Diagnostic *diagnostic_new(Arena *arena, Severity severity, Location location, const char *format,
                           ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vformat(arena, format, arguments);
    va_end(arguments);
    return diagnostic_of(arena, severity, location, message);
}

void diagnostic_note(Arena *arena, Diagnostic *diagnostic, NoteKind kind, Location location,
                     const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    Note note = {kind, location, arena_vformat(arena, format, arguments)};
    va_end(arguments);
    VECTOR_PUSH(arena, diagnostic->notes, note);
}

void diagnostic_throw(Arena *arena, Location location, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vformat(arena, format, arguments);
    va_end(arguments);
    guard_throw(arena->guard, diagnostic_of(arena, SEVERITY_ERROR, location, message));
}

/* ---- For people ---- */

static void print_location_line(Arena *arena, Sink *sink, Location location, Notation notation) {
    Position start = source_position(location.source, location.span.start);
    Position end = source_position(location.source, location.span.end);
    Text line = {.arena = arena};
    text_add(&line, STYLE_HEADING);
    if (location.source->path) {
        text_add(&line, "File \"");
        text_add_name(&line, location.source->path, notation);
        text_add(&line, "\", line");
    } else {
        text_add(&line, "Line");
    }
    if (start.line == end.line) {
        text_format(&line, " %u", start.line);
    } else {
        text_format(&line, "s %u-%u", start.line, end.line);
    }
    text_format(&line, ", characters %u-%u:" STYLE_PLAIN, start.column, end.column);
    sink_line(sink, text_string(&line));
}

static bool is_ascii(const char *string) {
    while (*string && (unsigned char)*string < 0x80) {
        string++;
    }
    return !*string;
}

static void print_wrapped(Arena *arena, Sink *sink, const char *message, int column, int indent,
                          Notation notation) {
    if (notation == NOTATION_ASCII && !is_ascii(message)) {
        Text ascii = {.arena = arena};
        text_add_in_ascii(&ascii, message);
        message = text_string(&ascii);
    }
    lines_wrap(message, sink->width, column, indent, sink_print_bytes, sink);
    sink_line(sink, strchr(message, STYLE_MARK) ? STYLE_PLAIN : "");
}

/* Notes are indented, so that only a diagnostic's own message starts a line with "Error". */
static void print_note(Arena *arena, Sink *sink, const Diagnostic *diagnostic, const Note *note,
                       Notation notation) {
    const Source *source = note->location.source;
    bool marked = note->kind == NOTE_MARKED && source;
    sink_print(sink, "  ");
    print_wrapped(arena, sink, note->message, NOTE_INDENT, 2 * NOTE_INDENT, notation);
    if (marked && source->path && source != diagnostic->location.source) {
        Text file = {.arena = arena};
        text_add(&file, STYLE_FAINT "  (in ");
        text_add_name(&file, source->path, notation);
        text_add(&file, ")");
        print_wrapped(arena, sink, text_string(&file), 0, NOTE_INDENT, notation);
    }
    if (marked) {
        excerpt_print(arena, sink, note->location, (ExcerptLook){"-", STYLE_RULE, notation});
    }
}

void diagnostic_print(Arena *arena, Sink *sink, const Diagnostic *diagnostic, Notation notation) {
    bool error = diagnostic->severity == SEVERITY_ERROR;
    if (diagnostic->location.source) {
        print_location_line(arena, sink, diagnostic->location, notation);
        excerpt_print(arena, sink, diagnostic->location,
                      (ExcerptLook){"^", error ? STYLE_ERROR : STYLE_WARNING, notation});
    }
    const char *label =
        error ? STYLE_ERROR "Error" STYLE_PLAIN ": " : STYLE_WARNING "Warning" STYLE_PLAIN ": ";
    sink_print(sink, label);
    print_wrapped(arena, sink, diagnostic->message, text_width(label), text_width(label), notation);
    for (uint32_t i = 0; i < diagnostic->notes.count; i++) {
        print_note(arena, sink, diagnostic, &diagnostic->notes.items[i], notation);
    }
}

/* ---- For programs ---- */

/* The inside of a JSON string. An invalid byte becomes U+FFFD. */
static void add_json_text(Text *json, const char *message) {
    const char *next = text_without_styles(json->arena, message);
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

void diagnostic_print_json(Arena *arena, Sink *sink, const Diagnostic *diagnostic) {
    Text json = {.arena = arena};
    text_format(&json, "{\"severity\": \"%s\", \"message\": \"",
                diagnostic->severity == SEVERITY_ERROR ? "error" : "warning");
    add_json_text(&json, diagnostic->message);
    for (uint32_t i = 0; i < diagnostic->notes.count; i++) {
        const Note *note = &diagnostic->notes.items[i];
        add_json_text(&json, "\n");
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
