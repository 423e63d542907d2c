/* A last resort, for a stack whose size is not known. */
#ifndef MILNER_PLATFORM_OVERFLOW_H
#define MILNER_PLATFORM_OVERFLOW_H

#include <stdbool.h>

/* Runs `body`. False if it was abandoned at some call because a browser's stack ran out. The depth
 * guard should come first, but each browser has its own sizes of stack and of frames. */
#ifdef __wasm__
bool overflow_try(void (*body)(void *), void *argument); /* in overflow.js */
#else
static inline bool overflow_try(void (*body)(void *), void *argument) {
    body(argument);
    return true;
}
#endif

#endif
