#include "milner/platform/c_stack.h"

#ifdef __wasm__

/* WebAssembly keeps its frames on the browser's own stack, which can be neither measured nor
 * enlarged. This gives the guard as many levels as the smallest of those stacks holds. */
enum { WASM_STACK_KB = 1100 };

int stack_run(int (*body)(void *argument, size_t stack_bytes), void *argument) {
    return body(argument, (size_t)WASM_STACK_KB << 10);
}

#else

#include <pthread.h>
#include <signal.h>
#include <stdbool.h>
#include <sys/resource.h>

enum {
#ifdef MILNER_SANITIZE
    LARGEST_STACK_MB = 2048, /* instrumented frames are several times larger */
#else
    LARGEST_STACK_MB = 512,
#endif
    SMALLEST_STACK_MB = 8,
    /* Kept back from the guard, for the C library, signal handlers and buffers in leaf functions. */
    RESERVE_MB = 1,
};

typedef struct {
    int (*body)(void *argument, size_t stack_bytes);
    void *argument;
    size_t stack_bytes;
    sigset_t signal_mask; /* the caller's */
    int result;
} Task;

static size_t megabytes(size_t count) {
    return count << 20;
}

static void *run_task(void *argument) {
    Task *task = argument;
    pthread_sigmask(SIG_SETMASK, &task->signal_mask, NULL);
    task->result = task->body(task->argument, task->stack_bytes);
    return NULL;
}

/* A signal ends a wait for input only in the thread that takes it, so this one takes none. */
static bool run_in_thread(Task *task, size_t stack_bytes) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0) {
        return false;
    }
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &task->signal_mask);
    task->stack_bytes = stack_bytes - megabytes(RESERVE_MB);
    pthread_t thread;
    bool started = pthread_attr_setstacksize(&attributes, stack_bytes) == 0 &&
                   pthread_create(&thread, &attributes, run_task, task) == 0;
    if (started) {
        pthread_join(thread, NULL);
    }
    pthread_sigmask(SIG_SETMASK, &task->signal_mask, NULL);
    pthread_attr_destroy(&attributes);
    return started;
}

/* A resource's limit over `divisor`, but at most `most`. */
static size_t share_of_limit(int resource, unsigned divisor, size_t most) {
    struct rlimit limit;
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur / divisor > most) {
        return most;
    }
    return (size_t)(limit.rlim_cur / divisor);
}

int stack_run(int (*body)(void *argument, size_t stack_bytes), void *argument) {
    Task task = {.body = body, .argument = argument};
    size_t size = share_of_limit(RLIMIT_AS, 4, megabytes(LARGEST_STACK_MB)) / megabytes(1);
    for (; size >= SMALLEST_STACK_MB; size /= 2) {
        if (run_in_thread(&task, megabytes(size))) {
            return task.result;
        }
    }
    return body(argument, share_of_limit(RLIMIT_STACK, 2, megabytes(SMALLEST_STACK_MB)));
}

#endif
