/* Mappings and files. */
#include "suite.h"

#include "milner/platform/file.h"
#include "milner/platform/memory.h"

#include <errno.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

START_TEST(mappings_are_aligned_and_zeroed) {
    for (size_t bytes = 1; bytes < 10000000; bytes *= 7) {
        for (int round = 0; round < 2; round++) {
            char *block = memory_map(bytes);
            ck_assert(block && (uintptr_t)block % MEMORY_ALIGNMENT == 0);
            ck_assert(block[0] == 0 && block[bytes - 1] == 0);
            block[0] = block[bytes - 1] = 1;
            memory_unmap(block, bytes);
        }
    }
    ck_assert_ptr_null(memory_map(SIZE_MAX / 4));
}
END_TEST

static char folder[sizeof P_tmpdir "/milner-XXXXXX"];

static void enter_new_folder(void) {
    memcpy(folder, P_tmpdir "/milner-XXXXXX", sizeof folder);
    ck_assert(mkdtemp(folder) && file_change_folder(folder) == 0 && mkdir("inner", 0700) == 0);
}

/* A temporary file that was left behind would keep the folder from going. */
static void remove_folder(void) {
    unlink("inner/link");
    unlink("inner/file");
    ck_assert(rmdir("inner") == 0 && file_change_folder("/") == 0 && rmdir(folder) == 0);
}

static void expect_contents(const char *path, const char *expected) {
    char *bytes;
    size_t length;
    ck_assert_int_eq(file_read(path, strlen(expected), &bytes, &length), 0);
    ck_assert(length == strlen(expected) && memcmp(bytes, expected, length) == 0);
    free(bytes);
    ck_assert_int_eq(file_read(path, strlen(expected) - 1, &bytes, &length), EFBIG);
}

START_TEST(a_replaced_file_keeps_its_mode) {
    struct stat status;
    ck_assert_int_eq(file_write("inner/file", "first", 5), 0);
    ck_assert_int_eq(chmod("inner/file", 0640), 0);
    ck_assert_int_eq(file_write("inner/file", "two", 3), 0);
    expect_contents("inner/file", "two");
    ck_assert(stat("inner/file", &status) == 0 && (status.st_mode & 0777) == 0640);
}
END_TEST

START_TEST(a_link_stays_even_if_its_target_is_missing) {
    ck_assert_int_eq(symlink("file", "inner/link"), 0);
    ck_assert_int_eq(file_kind("inner/link"), FILE_MISSING);
    ck_assert_int_eq(file_write("inner/link", "first", 5), 0);
    expect_contents("inner/file", "first");
    ck_assert_int_eq(file_write("inner/link", "two", 3), 0);
    expect_contents("inner/file", "two");
    ck_assert(file_is_same("inner/link", "inner/file") && !file_is_same("inner/link", "inner"));
}
END_TEST

START_TEST(a_failed_write_gives_its_cause) {
    ck_assert_int_eq(symlink("link", "inner/link"), 0);
    ck_assert_int_eq(file_write("inner/link", "x", 1), ELOOP);
    ck_assert_int_eq(file_write("inner", "x", 1), EISDIR);
    ck_assert_int_eq(file_write("missing/file", "x", 1), ENOENT);
}
END_TEST

Suite *test_suite(void) {
    TCase *tests = tcase_create("platform");
    tcase_add_checked_fixture(tests, enter_new_folder, remove_folder);
    tcase_add_test(tests, mappings_are_aligned_and_zeroed);
    tcase_add_test(tests, a_replaced_file_keeps_its_mode);
    tcase_add_test(tests, a_link_stays_even_if_its_target_is_missing);
    tcase_add_test(tests, a_failed_write_gives_its_cause);
    Suite *suite = suite_create("platform");
    suite_add_tcase(suite, tests);
    return suite;
}
