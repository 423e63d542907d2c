/* Errors and warnings as data, and their two renderings. */
#ifndef MILNER_SUPPORT_DIAGNOSTIC_H
#define MILNER_SUPPORT_DIAGNOSTIC_H

#include "milner/support/sink.h"
#include "milner/support/source.h"

typedef enum { SEVERITY_ERROR, SEVERITY_WARNING } Severity;

typedef enum {
    NOTE_TEXT,    /* a sentence or hint */
    NOTE_MARKED,  /* a sentence, then its location's source line with marks under it */
    NOTE_SUSPECT, /* one line on another place that may be the mistake */
} NoteKind;

typedef struct {
    NoteKind kind;
    Location location;
    const char *message;
} Note;

typedef struct Diagnostic {
    Severity severity;
    Location location;
    const char *message; /* display text that follows "Error: "; may have several lines */
    VECTOR(Note) notes;
} Diagnostic;

typedef VECTOR(Diagnostic *) Diagnostics;

__attribute__((format(printf, 4, 5))) Diagnostic *
diagnostic_new(Arena *arena, Severity severity, Location location, const char *format, ...);

__attribute__((format(printf, 5, 6))) void diagnostic_note(Arena *arena, Diagnostic *diagnostic,
                                                           NoteKind kind, Location location,
                                                           const char *format, ...);

/* Throws an error through the arena's guard. */
__attribute__((format(printf, 3, 4))) _Noreturn void
diagnostic_throw(Arena *arena, Location location, const char *format, ...);

/* OCaml's location line, the source with carets, the message and the notes, wrapped to the sink.
 * A diagnostic with no location and no notes is printed without allocating. */
void diagnostic_print(Arena *arena, Sink *sink, const Diagnostic *diagnostic, Notation notation);

/* One line of JSON. Its locations are the diagnostic's own, then those of its suspects. */
void diagnostic_print_json(Arena *arena, Sink *sink, const Diagnostic *diagnostic);

#endif
