#include "milner/support/diagnostic.h"

#include "milner/support/document.h"
#include "milner/support/guard.h"

static Diagnostic *diagnostic_of(Arena *arena, Severity severity, Location location,
                                 const Pretty *text) {
    Diagnostic *diagnostic = ARENA_NEW(arena, Diagnostic);
    *diagnostic = (Diagnostic){severity, location, pretty_string(arena, text), text};
    return diagnostic;
}

Diagnostic *diagnostic_new(Arena *arena, Severity severity, Location location, const char *format,
                           ...) {
    Pretty *text = pretty_new(arena);
    va_list arguments;
    va_start(arguments, format);
    pretty_vadd(text, format, arguments);
    va_end(arguments);
    return diagnostic_of(arena, severity, location, text);
}

void diagnostic_note(Arena *arena, Diagnostic *diagnostic, NoteKind kind, Location location,
                     const char *format, ...) {
    Pretty *text = pretty_new(arena);
    va_list arguments;
    va_start(arguments, format);
    pretty_vadd(text, format, arguments);
    va_end(arguments);
    Note note = {kind, location, pretty_string(arena, text), text};
    VECTOR_PUSH(arena, diagnostic->notes, note);
}

void diagnostic_throw(Arena *arena, Location location, const char *format, ...) {
    Pretty *text = pretty_new(arena);
    va_list arguments;
    va_start(arguments, format);
    pretty_vadd(text, format, arguments);
    va_end(arguments);
    guard_throw(arena->guard, diagnostic_of(arena, SEVERITY_ERROR, location, text));
}

/* ---- As a document ---- */

static const char *path_of(const Document *document, const Source *source) {
    Text path = {.arena = document->arena};
    text_add_name(&path, source->path, document->notation);
    return text_string(&path);
}

static void add_location_line(Document *document, Location location) {
    Position start = source_position(location.source, location.span.start);
    Position end = source_position(location.source, location.span.end);
    Pretty *line = pretty_new(document->arena);
    pretty_begin(line, (Markup){ROLE_HEADING, location.span});
    if (location.source->path) {
        pretty_add(line, "File \"%s\", line", path_of(document, location.source));
    } else {
        pretty_add(line, "Line");
    }
    if (start.line == end.line) {
        pretty_add(line, " %u", start.line);
    } else {
        pretty_add(line, "s %u-%u", start.line, end.line);
    }
    pretty_add(line, ", characters %u-%u:", start.column, end.column);
    pretty_end(line);
    document_add(document, (Block){BLOCK_VERBATIM, location.span, .text = line});
}

static Block *add_message(Document *document, Location location, const char *message,
                          const Pretty *text) {
    text = text ? text : pretty_format(document->arena, "%s", message);
    if (document->notation == NOTATION_ASCII) {
        text = pretty_in_ascii(document->arena, text);
    }
    Span span = location.source == document->subject.source ? location.span : (Span){0};
    return document_add(document, (Block){BLOCK_PARAGRAPH, span, .text = text});
}

/* Notes are indented, so that only a diagnostic's own message starts a line with "Error". */
static void add_note(Document *document, const Note *note) {
    if (!*note->message) {
        return;
    }
    add_message(document, note->location, note->message, note->text)->depth = 1;
    const Source *source = note->location.source;
    if (note->kind != NOTE_MARKED || !source) {
        return;
    }
    if (source->path && source != document->subject.source) {
        const char *path = path_of(document, source);
        document_line(document, "%p", pretty_as(document->arena, ROLE_FAINT, "(in %s)", path))
            ->depth = 1;
    }
    document_add(document, (Block){BLOCK_EXCERPT, .location = note->location, .role = ROLE_RULE});
}

Document *diagnostic_document(Arena *arena, const Diagnostic *diagnostic, Notation notation) {
    Location location = diagnostic->location;
    Document *document = document_new(arena, location, notation);
    MarkupRole role = diagnostic->severity == SEVERITY_ERROR ? ROLE_ERROR : ROLE_WARNING;
    if (location.source) {
        add_location_line(document, location);
        document_add(document,
                     (Block){BLOCK_EXCERPT, location.span, .location = location, .role = role});
    }
    const Pretty *severity = pretty_as(arena, role, role == ROLE_ERROR ? "Error" : "Warning");
    add_message(document, location, diagnostic->message, diagnostic->text)->label =
        pretty_format(arena, "%p: ", severity);
    for (uint32_t i = 0; i < diagnostic->notes.count; i++) {
        add_note(document, &diagnostic->notes.items[i]);
    }
    document->repairs = diagnostic->repairs;
    return document;
}
