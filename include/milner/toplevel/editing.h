/* What an editor asks about the text of a file, whose lines end in \n. Offsets count bytes. The text
 * is typed as in a fresh session. Nothing of it runs, and the session stays as it was. */
#ifndef MILNER_TOPLEVEL_EDITING_H
#define MILNER_TOPLEVEL_EDITING_H

#include "milner/syntax/highlight.h"
#include "milner/toplevel/session.h"

/* The diagnostic lives until this returns, and so does what the caller makes in `arena`. One that
 * is about the text itself has a source without a path. */
typedef void DiagnosticVisitor(void *state, Arena *arena, const Diagnostic *diagnostic);

/* Visits each warning and each independent error, as --check reports them. */
void editing_check(Session *session, const char *text, size_t length, DiagnosticVisitor *visit,
                   void *state);

typedef void TypeVisitor(void *state, Span subterm, const char *type);

/* Visits the innermost expression or pattern at `offset`, if it has a type; the text may have
 * errors elsewhere. */
void editing_type_at(Session *session, const char *text, size_t length, uint32_t offset,
                     TypeVisitor *visit, void *state);

/* The phrase or command at `offset`, or else the last before it, or else the first. Empty if the text
 * has none. */
Span editing_phrase_at(Session *session, const char *text, size_t length, uint32_t offset);

void editing_highlight(Session *session, const char *text, size_t length, HighlightVisitor *visit,
                       void *state);

#endif
