/* The large C stack. Switching to it in place starts sooner than a thread would. */
#include "milner/support/guard.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <ucontext.h>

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
    int result;
    volatile bool has_run;
} Task;

/* AddressSanitizer has to be told which stack is in use. */
#ifndef MILNER_SANITIZE
#define __sanitizer_start_switch_fiber(saved, bottom, size) ((void)(saved), (void)(bottom))
#define __sanitizer_finish_switch_fiber(saved, bottom, size) ((void)(saved), (void)(size))
#endif

/* makecontext passes only ints, so the task's address comes in halves. */
static void run_task(unsigned high, unsigned low) {
    Task *task = (Task *)((uintptr_t)high << 32 | low);
    const void *first_stack = NULL;
    size_t first_size = 0;
    __sanitizer_finish_switch_fiber(NULL, &first_stack, &first_size);
    task->result = task->body(task->argument, task->stack_bytes);
    task->has_run = true;
    __sanitizer_start_switch_fiber(NULL, first_stack, first_size);
}

static bool run_on(Task *task, void *stack, size_t size) {
    ucontext_t back, there;
    void *saved = NULL;
    if (getcontext(&there) != 0) {
        return false;
    }
    there.uc_stack = (stack_t){.ss_sp = stack, .ss_size = size};
    there.uc_link = &back;
    uintptr_t address = (uintptr_t)task;
    makecontext(&there, (void (*)(void))run_task, 2, (unsigned)(address >> 32), (unsigned)address);
    /* This returns again when the task has run. swapcontext would make the sanitizer warn. */
    if (getcontext(&back) == 0 && !task->has_run) {
        __sanitizer_start_switch_fiber(&saved, stack, size);
        setcontext(&there);
    }
    __sanitizer_finish_switch_fiber(saved, NULL, NULL);
    return task->has_run;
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
    bool ran = run_on(task, stack, used);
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
    Task task = {.body = body, .argument = argument};
    size_t size = share_of_limit(RLIMIT_AS, 4, LARGEST_STACK);
    for (; size >= SMALLEST_STACK; size = size / 2 / FENCE * FENCE) {
        if (run_on_new_stack(&task, size)) {
            return task.result;
        }
    }
    return body(argument, share_of_limit(RLIMIT_STACK, 2, SMALLEST_STACK));
}
