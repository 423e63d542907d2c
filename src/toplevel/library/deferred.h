/* A function of the library is compiled when code that mentions it is about to run. Most sessions
 * use few, and compiling them all would be a third of the start-up. */
#ifndef MILNER_TOPLEVEL_LIBRARY_DEFERRED_H
#define MILNER_TOPLEVEL_LIBRARY_DEFERRED_H

#include "../state.h"

/* Runs an item of the library, at once if that could have an effect. */
void deferred_add(Session *session, Item *item);

/* Gives a value to a global that may be waiting, or to each that an item mentions. */
void deferred_require(Session *session, const Binder *binder);
void deferred_require_for(Session *session, Item *item);

#endif
