#include "milner/support/guard.h"

#include <stdio.h>
#include <stdlib.h>

volatile sig_atomic_t interrupt_requested;

void guard_init(Guard *guard, size_t stack_bytes) {
    uintptr_t here = (uintptr_t)__builtin_frame_address(0);
    *guard = (Guard){.stack_floor = here > stack_bytes ? here - stack_bytes : 0};
}

Failure guard_protect(Guard *guard, void (*body)(void *), void *argument) {
    jmp_buf handler;
    jmp_buf *outer = guard->handler;
    guard->handler = &handler;
    if (setjmp(handler) != 0) {
        guard->handler = outer;
        return guard->failure;
    }
    body(argument);
    guard->handler = outer;
    return FAILURE_NONE;
}

void guard_rethrow(Guard *guard) {
    if (!guard->handler) {
        fprintf(stderr, "milner: internal error, thrown outside guard_protect: %s\n",
                guard->thrown->message);
        abort();
    }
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
