/* A session whose answers are kept as text, for tests of the displays. */
#ifndef MILNER_TEST_SUPPORT_CLASSROOM_H
#define MILNER_TEST_SUPPORT_CLASSROOM_H

#include "milner/support/guard.h"
#include "milner/toplevel/session.h"

typedef struct {
    Guard guard;
    Arena arena;
    Text shown, refused;
    Sink out, err;
    SessionHost host;
    Session *session;
    VECTOR(const char *) screens; /* at each step of the latest answer, if it was paced */
} Classroom;

typedef struct {
    bool failed;
    const char *shown, *refused; /* the two streams */
} Reply;

void classroom_open(Classroom *room);
void classroom_close(Classroom *room);

/* Enters a phrase or a command. The reply lasts until the room is closed. */
__attribute__((format(printf, 2, 3))) Reply classroom_ask(Classroom *room, const char *format, ...);

/* The type that ends a reply, on one line. */
const char *classroom_type(Classroom *room, Reply reply);

#endif
