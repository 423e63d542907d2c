/* The large C stack. A thread is the portable way to choose one's stack, and one that sanitizers
 * and debuggers follow. Only one thread ever runs: the first just waits. */
#include "milner/support/guard.h"

#include <pthread.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

enum {
#ifdef MILNER_SANITIZE
    LARGEST_STACK = 1 << 30, /* instrumented frames are several times larger */
#else
    LARGEST_STACK = 256 << 20,
#endif
    SMALLEST_STACK = 8 << 20,
    /* Kept back from the guard: for the C library, signal handlers and the frames between checks. */
    RESERVE = 1 << 20,
    SHALLOW = 256 << 10, /* more than ordinary phrases use */
    HUGE_PAGE = 2 << 20,
    FENCE = 64 << 10, /* a whole number of pages everywhere */
};

typedef struct {
    int (*body)(void *argument, size_t stack_bytes);
    void *argument;
    size_t stack_bytes;
    sigset_t signals;
    int result;
} Task;

static void *run_task(void *argument) {
    Task *task = argument;
    pthread_sigmask(SIG_SETMASK, &task->signals, NULL);
    task->result = task->body(task->argument, task->stack_bytes);
    return NULL;
}

static bool run_in_thread(Task *task, void *stack, size_t size) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0) {
        return false;
    }
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &task->signals);
    pthread_t thread;
    bool started = pthread_attr_setstack(&attributes, stack, size) == 0 &&
                   pthread_create(&thread, &attributes, run_task, task) == 0;
    pthread_attr_destroy(&attributes);
    if (started) {
        pthread_join(thread, NULL);
    }
    pthread_sigmask(SIG_SETMASK, &task->signals, NULL);
    return started;
}

/* Pages are committed as they are touched. */
static bool run_on_new_stack(Task *task, size_t size) {
    void *stack = mmap(NULL, size, PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
    if (stack == MAP_FAILED) {
        return false;
    }
    /* The shallow part ends where a huge page can begin. */
    size_t used = size - ((uintptr_t)stack + size - SHALLOW) % HUGE_PAGE;
#ifdef MADV_NOHUGEPAGE
    /* Huge pages make a deep recursion cheap, but the first frame must not cost 2 MB. */
    madvise(stack, used - SHALLOW, MADV_HUGEPAGE);
    madvise((char *)stack + used - SHALLOW, SHALLOW, MADV_NOHUGEPAGE);
#endif
    mprotect(stack, FENCE, PROT_NONE);
    task->stack_bytes = used - RESERVE;
    bool ran = run_in_thread(task, stack, used);
    munmap(stack, size);
    return ran;
}

/* A share of a resource limit, but at most `most`. */
static size_t share_of_limit(int resource, unsigned divisor, size_t most) {
    struct rlimit limit;
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur / divisor > most) {
        return most;
    }
    return (size_t)(limit.rlim_cur / divisor) / FENCE * FENCE;
}

int stack_run(int (*body)(void *argument, size_t stack_bytes), void *argument) {
#ifdef M_ARENA_MAX
    /* glibc would reserve 128 MB of address space for the new thread's own heap. */
    mallopt(M_ARENA_MAX, 1);
    /* It would also give back what each collection frees, only to ask for it again. */
    mallopt(M_TRIM_THRESHOLD, 16 << 20);
    mallopt(M_MMAP_THRESHOLD, 2 * HUGE_PAGE);
#endif
    Task task = {.body = body, .argument = argument};
    size_t size = share_of_limit(RLIMIT_AS, 4, LARGEST_STACK);
    for (; size >= SMALLEST_STACK; size = size / 2 / FENCE * FENCE) {
        if (run_on_new_stack(&task, size)) {
            return task.result;
        }
    }
    return body(argument, share_of_limit(RLIMIT_STACK, 2, SMALLEST_STACK));
}
