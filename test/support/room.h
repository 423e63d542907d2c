/* The fixture of the tests that ask a session for displays. */
#ifndef MILNER_TEST_SUPPORT_ROOM_H
#define MILNER_TEST_SUPPORT_ROOM_H

#include "classroom.h"
#include "suite.h"

/* Open during each test of a room_case. */
extern Classroom room;

/* A test case in which each test gets a new room. */
TCase *room_case(const char *name);

/* `piece`, `count` times over. It lasts as long as the room. */
const char *room_repeat(const char *piece, int count);

#endif
