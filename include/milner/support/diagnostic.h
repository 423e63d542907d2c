/* Errors and warnings as data. Their formats are those of pretty_format, so %p takes a Pretty. */
#ifndef MILNER_SUPPORT_DIAGNOSTIC_H
#define MILNER_SUPPORT_DIAGNOSTIC_H

#include "milner/support/sink.h"
#include "milner/support/source.h"

typedef struct Document Document;
typedef struct Pretty Pretty;

typedef enum { SEVERITY_ERROR, SEVERITY_WARNING } Severity;

typedef enum {
    NOTE_TEXT,    /* a sentence or hint */
    NOTE_MARKED,  /* a sentence, then its location's source line with marks under it */
    NOTE_SUSPECT, /* one line on another place that may be the mistake; "" for no line */
} NoteKind;

typedef struct {
    NoteKind kind;
    Location location;
    const char *message;
    const Pretty *text;
} Note;

/* A change to a source. */
typedef struct {
    Span span;
    const char *replacement;
} SourceEdit;

/* Edits that together mend a mistake. They are in the order of the source, and do not overlap. */
typedef struct {
    const Pretty *title;
    const Source *source;
    VECTOR(SourceEdit) edits;
} SourceRepair;

typedef VECTOR(SourceRepair) SourceRepairs;

typedef struct Diagnostic {
    Severity severity;
    Location location;
    const char *message; /* what follows "Error: ", as bare text; may have several lines */
    const Pretty *text;  /* the same with its markup; NULL if it was made without allocating */
    VECTOR(Note) notes;
    SourceRepairs repairs; /* for programs to apply; a note says the same to people */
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

/* OCaml's location line, the source with carets, the message and the notes, all in one step. */
Document *diagnostic_document(Arena *arena, const Diagnostic *diagnostic, Notation notation);

#endif
