/* The front end's one non-local exit, with the checks that take it: depth and Ctrl-C.
 *
 * Code under guard_protect owns arena memory only, so a throw leaks nothing. */
#ifndef MILNER_SUPPORT_GUARD_H
#define MILNER_SUPPORT_GUARD_H

#include "milner/platform/c_stack.h"
#include "milner/platform/interrupt.h"
#include "milner/support/diagnostic.h"

#include <setjmp.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The stack allowed for one level of recursion: all the frames from one guard_check to the next. */
#ifdef MILNER_SANITIZE
enum { GUARD_LEVEL_BYTES = 4096 };
#else
enum { GUARD_LEVEL_BYTES = 1024 };
#endif

typedef enum {
    FAILURE_NONE,
    FAILURE_ERROR, /* the input is wrong */
    FAILURE_LIMIT, /* the input is too deep or too large */
    FAILURE_MEMORY,
    FAILURE_INTERRUPT,
} Failure;

typedef struct Guard {
    jmp_buf *handler;
    int32_t levels_left; /* of recursion */
    Failure failure;
    Diagnostic *thrown; /* says why the last guard_protect failed */
    Diagnostic spare;   /* for failures that must not allocate */
} Guard;

/* The guard allows a level of recursion for each GUARD_LEVEL_BYTES of `stack_bytes`. */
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

static inline Guard *guard_descend(Guard *guard) {
    if (--guard->levels_left < 0 || interrupt_pending()) {
        guard_trip(guard);
    }
    return guard;
}

static inline void guard_ascend(Guard *const *guard) {
    (*guard)->levels_left++;
}

#define GUARD_JOIN(prefix, line) prefix##line
#define GUARD_NAME(line) GUARD_JOIN(guard_level_, line)

/* Every recursive function and every long loop of the front end starts with this. It throws on an
 * interrupt, and counts one level of depth from here to the end of the enclosing block. So it must
 * stand in a block that holds the recursive call, not in a helper that returns first. It is a
 * declaration, so no `goto` or `case` may jump over it. */
#define guard_check(guard)                                                                         \
    Guard *const GUARD_NAME(__LINE__) __attribute__((cleanup(guard_ascend), unused)) =             \
        guard_descend(guard)

#endif
