/* The front end's one non-local exit, with the checks that take it: depth and Ctrl-C.
 *
 * Code under guard_protect owns arena memory only, so a throw leaks nothing. */
#ifndef MILNER_SUPPORT_GUARD_H
#define MILNER_SUPPORT_GUARD_H

#include "milner/support/diagnostic.h"

#include <setjmp.h>
#include <signal.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Set by the SIGINT handler, cleared by the toplevel once it has said "Interrupted". */
extern volatile sig_atomic_t interrupt_requested;

typedef enum {
    FAILURE_NONE,
    FAILURE_ERROR, /* the input is wrong */
    FAILURE_LIMIT, /* the input is too deep or too large */
    FAILURE_MEMORY,
    FAILURE_INTERRUPT,
} Failure;

typedef struct Guard {
    jmp_buf *handler;
    uintptr_t stack_floor; /* guard_check throws when the C stack grows below this address */
    Failure failure;
    Diagnostic *thrown; /* says why the last guard_protect failed */
    Diagnostic spare;   /* for failures that must not allocate */
} Guard;

/* The guard lets its passes use `stack_bytes` of C stack below the caller's frame. */
void guard_init(Guard *guard, size_t stack_bytes);

/* Runs `body`; calls nest. After a failure, guard->thrown lives as long as its arena does. */
Failure guard_protect(Guard *guard, void (*body)(void *), void *argument);

_Noreturn void guard_throw(Guard *guard, Diagnostic *diagnostic);

/* Throws an error with no location and without allocating. `message` must outlive the throw. */
_Noreturn void guard_fail(Guard *guard, Failure failure, const char *message);

/* Passes the failure just caught on to the next handler out. */
_Noreturn void guard_rethrow(Guard *guard);

/* The slow half of guard_check: throws for the interrupt, or else for the depth. */
_Noreturn void guard_trip(Guard *guard);

/* Every recursive function and every long loop of the front end calls this. */
static inline void guard_check(Guard *guard) {
    if ((uintptr_t)__builtin_frame_address(0) < guard->stack_floor || interrupt_requested) {
        guard_trip(guard);
    }
}

/* Runs `body` on a C stack large enough for LIMIT_CHAIN whatever `ulimit -s` says, and returns its
 * result. `body` receives the number to give guard_init. */
int stack_run(int (*body)(void *argument, size_t stack_bytes), void *argument);

#endif
