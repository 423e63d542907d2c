/* Reads lines at the prompt until they make an entry: one or more phrases to answer together. */
#ifndef MILNER_TERMINAL_READER_H
#define MILNER_TERMINAL_READER_H

#include "milner/toplevel/session.h"

typedef struct {
    Session *session;
    bool color;
    const char *offer; /* a demo's phrase, or NULL */
    bool pages;        /* PageUp and PageDown have somewhere to go */

    /* The result. */
    Text entry; /* the caller gives it an arena; empty if it was dropped */
    long rows;  /* that it takes on the screen */
    DemoMove move;
    bool at_end; /* of the input */
} Reader;

void reader_read(Reader *reader);

#endif
