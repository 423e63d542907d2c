#include "milner/support/guard.h"

#include "milner/platform/overflow.h"

#include <stdio.h>
#include <stdlib.h>

void guard_init(Guard *guard, size_t stack_bytes) {
    *guard = (Guard){.levels_left = (int32_t)(stack_bytes / GUARD_LEVEL_BYTES)};
}

Failure guard_protect(Guard *guard, void (*body)(void *), void *argument) {
    jmp_buf handler;
    jmp_buf *outer = guard->handler;
    int32_t levels_left = guard->levels_left;
    guard->handler = &handler;
    if (setjmp(handler) != 0) {
        guard->handler = outer;
        guard->levels_left = levels_left; /* a throw skips the ends of the blocks that it leaves */
        return guard->failure;
    }
    if (!overflow_try(body, argument)) {
        guard->handler = &handler;
        guard_fail(guard, FAILURE_LIMIT, "This phrase is nested too deeply for this browser");
    }
    guard->handler = outer;
    return FAILURE_NONE;
}

void guard_rethrow(Guard *guard) {
    if (!guard->handler) {
        fprintf(stderr, "milner: internal error, thrown outside guard_protect: %s\n",
                guard->thrown->message);
        abort();
    }
#ifdef MILNER_SANITIZE
    /* AddressSanitizer forgets the frames that a jump leaves only if they take under 64 MB. */
    char *deepest = __builtin_frame_address(0);
    ARENA_UNPOISON(deepest, (size_t)((char *)guard->handler - deepest));
#endif
    longjmp(*guard->handler, 1);
}

void guard_throw(Guard *guard, Diagnostic *diagnostic) {
    guard->failure = FAILURE_ERROR;
    guard->thrown = diagnostic;
    guard_rethrow(guard);
}

void guard_fail(Guard *guard, Failure failure, const char *message) {
    guard->spare = (Diagnostic){.severity = SEVERITY_ERROR, .message = message};
    guard->failure = failure;
    guard->thrown = &guard->spare;
    guard_rethrow(guard);
}

void guard_trip(Guard *guard) {
    if (interrupt_requested) {
        guard_fail(guard, FAILURE_INTERRUPT, "Interrupted");
    }
    guard_fail(guard, FAILURE_LIMIT, "This phrase, or its type, is nested too deeply");
}
