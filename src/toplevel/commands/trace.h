/* :trace, which prints the calls and results of chosen functions. */
#ifndef MILNER_TOPLEVEL_COMMANDS_TRACE_H
#define MILNER_TOPLEVEL_COMMANDS_TRACE_H

#include "../state.h"

/* False if the function was not traced. */
bool trace_stop(Session *session, const Binder *function);
void trace_stop_all(Session *session);

#endif
