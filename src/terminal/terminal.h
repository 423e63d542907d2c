/* The interactive toplevel, on GNU Readline. */
#ifndef MILNER_TERMINAL_TERMINAL_H
#define MILNER_TERMINAL_TERMINAL_H

#include "milner/toplevel/session.h"

/* Starts a session, runs `files` in it, and prompts until the end of input or `:quit`. It installs
 * the signal handlers that it needs. Returns the process's exit status. */
int terminal_run(const SessionOptions *options, bool color, const char *const *files,
                 size_t file_count);

#endif
