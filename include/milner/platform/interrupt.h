/* The user's request to stop what is running: Ctrl-C, or a page's Stop button. */
#ifndef MILNER_PLATFORM_INTERRUPT_H
#define MILNER_PLATFORM_INTERRUPT_H

#include <signal.h>
#include <stdbool.h>

/* Set by the host, and cleared by the toplevel once it has said "Interrupted". */
extern volatile sig_atomic_t interrupt_requested;

#ifdef MILNER_POLLED_INTERRUPTS
/* A host without signals hears of a request only when it is given a turn, so it defines this
 * function. It may yield to an event loop and set interrupt_requested, and it returns the number of
 * checks to make before its next turn, at least 1. It must not call the engine. */
int interrupt_host_turn(void);
extern int interrupt_countdown;
#endif

/* Every loop that may run for long asks this. */
static inline bool interrupt_pending(void) {
#ifdef MILNER_POLLED_INTERRUPTS
    if (--interrupt_countdown <= 0) {
        interrupt_countdown = interrupt_host_turn();
    }
#endif
    return interrupt_requested;
}

#endif
