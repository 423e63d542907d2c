/* The way of a phrase: tree → type → value → answer → commit. */
#ifndef MILNER_TOPLEVEL_PHRASE_H
#define MILNER_TOPLEVEL_PHRASE_H

#include "state.h"

typedef struct {
    Items items;       /* at least one, in `keep` */
    LoggedPhrase text; /* for :save */
    bool quiet;        /* print no answer */
    /* How many items of the same file stand before items.items[0]. The mistake behind a type
     * error may be in one of them. */
    uint32_t earlier;
} Phrase;

/* The body of an attempt; its argument is a Phrase. */
void phrase_run(Session *session, void *argument);

/* Whether a text parses and has a type in `env`; and whether, besides, it may write to older state.
 * They change nothing. */
bool phrase_is_well_typed(Session *session, Env env, LoggedPhrase text);
bool phrase_may_write(Session *session, Env env, LoggedPhrase text);

/* Throws the error for a run that ended early. */
_Noreturn void phrase_throw_stop(Session *session, RunStatus status);

#endif
