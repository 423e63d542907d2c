/* Typing a file without running it. Checking goes on after an error, and keeps quiet about the
 * errors that only follow from it. */
#ifndef MILNER_TOPLEVEL_CHECK_H
#define MILNER_TOPLEVEL_CHECK_H

#include "phrase.h"

#include "milner/toplevel/editing.h"

/* Past this many errors in one file, more are of no help. */
enum { LIMIT_CHECK_ERRORS = 50 };

typedef struct Check {
    DiagnosticVisitor *report; /* or NULL, to show diagnostics as usual */
    /* If not NULL, sees each item before it is typed, and errors are not explained. It returns
     * false to end the check. */
    bool (*inspect)(Session *session, Item *item, void *state);
    void *state;
    bool prints_signature;

    /* Private. */
    Arena arena;
    PointerMap undefined; /* the types, constructors and modules whose definitions failed */
    PointerMap doubtful;  /* other names that text with an error may have meant to define */
    bool all_doubtful;    /* an `open`, an `include` or a #use has failed */
    Location blamed;      /* by the latest error */
    Location last_syntax_error;
    uint32_t errors;
    bool is_over;
} Check;

/* Checks a source in `env`, and leaves the session as it was. Call it inside an attempt. */
void check_source(Session *session, const Source *source, Env env, Check *check);

/* Whether a type error in the item under way is not worth a message. */
bool check_passes_over(Session *session, const TypeError *error);

/* After a phrase of one item has failed, binds its names to something harmless. */
void check_recover(Session *session, const Phrase *phrase);

/* For a part of a file that does not parse: gives the items before the phrase at fault, and cuts the
 * part off after that phrase, whose span it returns. It throws `error` if there is no going on. */
Span check_isolate(Session *session, Diagnostic *error, Span *part, Items *before);

/* Reports the error of that phrase, and binds what it seems to define. */
void check_skip(Session *session, const Diagnostic *error, Span phrase);

#endif
