#include "suite.h"

#include "milner/support/guard.h"

#include <stdlib.h>

static size_t usable_stack;

size_t test_stack_bytes(void) {
    return usable_stack;
}

static int run_suite(void *unused, size_t stack_bytes) {
    (void)unused;
    usable_stack = stack_bytes;
    SRunner *runner = srunner_create(test_suite());
    srunner_run_all(runner, CK_ENV);
    bool passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
    srunner_free(runner);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}

int main(void) {
    /* Check's own limit of 4 seconds is too short under sanitizers on a busy machine. */
    setenv("CK_DEFAULT_TIMEOUT", "300", 0);
#ifdef MILNER_SANITIZE
    /* LeakSanitizer cannot search a process that was forked from a second thread. */
    setenv("CK_FORK", "no", 0);
#endif
    return stack_run(run_suite, NULL);
}
