/* What each Check executable defines; support/main.c runs it on stack_run's large stack. */
#ifndef MILNER_TEST_SUITE_H
#define MILNER_TEST_SUITE_H

#include <check.h>
#include <stddef.h>

Suite *test_suite(void);

/* The number for guard_init or SessionOptions.stack_bytes in a test. */
size_t test_stack_bytes(void);

#endif
