/* The C stack, on which the passes of the front end recurse. */
#ifndef MILNER_PLATFORM_C_STACK_H
#define MILNER_PLATFORM_C_STACK_H

#include <stddef.h>

/* Runs `body` on a stack large enough for LIMIT_CHAIN, whatever `ulimit -s` says, and returns its
 * result. `body` receives the size to give guard_init, which is smaller if memory is short.
 *
 * The stack is that of a new thread, which receives all signals while the caller waits. */
int stack_run(int (*body)(void *argument, size_t stack_bytes), void *argument);

#endif
