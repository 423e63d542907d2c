/* Whether a phrase may have changed state that is older than it, in which case :save cannot leave
 * it out. The interpreter does not count writes, so the answer comes from the text and errs on the
 * side of yes. */
#ifndef MILNER_TOPLEVEL_STORAGE_WRITES_H
#define MILNER_TOPLEVEL_STORAGE_WRITES_H

#include "../state.h"

/* The items are resolved, and have a source of their own. */
bool writes_older_state(Session *session, Items items);

#endif
