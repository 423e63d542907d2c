/* Arenas, guards, tables and sources. */
#include "suite.h"

#include "milner/support/embedded.h"
#include "milner/support/guard.h"
#include "milner/support/limits.h"
#include "milner/support/pointer_map.h"
#include "milner/support/symbol.h"

#include <stdlib.h>
#include <unistd.h>

static Guard guard;
static Arena arena;

static void set_up(void) {
    guard_init(&guard, test_stack_bytes());
    arena_init(&arena, &guard);
}

static void tear_down(void) {
    arena_free(&arena);
}

START_TEST(released_memory_comes_back_zeroed) {
    arena_alloc(&arena, 3);
    ArenaMark mark = arena_mark(&arena);
    size_t size = arena.size;
    for (int round = 0; round < 3; round++) {
        for (size_t length = 1; length < 3000000; length *= 3) {
            char *block = arena_alloc(&arena, length);
            ck_assert_uint_eq((uintptr_t)block % 8, 0);
            ck_assert(block[0] == 0 && block[length - 1] == 0);
            memset(block, 'x', length);
        }
        arena_release(&arena, mark);
        ck_assert_uint_eq(arena.size, size);
        ck_assert_ptr_eq(arena.next, mark.next);
    }
}
END_TEST

#ifdef MILNER_SANITIZE
START_TEST(released_memory_is_poisoned) {
    char *kept = arena_alloc(&arena, 8);
    ArenaMark mark = arena_mark(&arena);
    char *near = arena_alloc(&arena, 8);
    char *far = arena_alloc(&arena, 100000);
    arena_release(&arena, mark);
    ck_assert(!__asan_address_is_poisoned(kept));
    ck_assert(__asan_address_is_poisoned(near) && __asan_address_is_poisoned(far));
}
END_TEST
#endif

START_TEST(vectors_and_formats_grow) {
    VECTOR(int) numbers = {0};
    for (int i = 0; i < 10000; i++) {
        VECTOR_PUSH(&arena, numbers, i);
    }
    ck_assert(numbers.count == 10000 && numbers.items[3] == 3 && numbers.items[9999] == 9999);
    for (int width = 250; width < 260; width++) {
        ck_assert_uint_eq(strlen(arena_format(&arena, "%*d", width, 1)), (size_t)width);
    }
}
END_TEST

static void allocate_too_much(void *unused) {
    (void)unused;
    arena_alloc_in_new_chunk(&arena, SIZE_MAX / 2);
}

static void catch_and_rethrow(void *caught) {
    *(Failure *)caught = guard_protect(&guard, allocate_too_much, NULL);
    guard_rethrow(&guard);
}

START_TEST(failures_pass_outwards) {
    Failure inner = FAILURE_NONE;
    ck_assert_int_eq(guard_protect(&guard, catch_and_rethrow, &inner), FAILURE_MEMORY);
    ck_assert_int_eq(inner, FAILURE_MEMORY);
    ck_assert_str_eq(guard.thrown->message, "Out of memory");
    ck_assert_ptr_null(guard.handler);
}
END_TEST

static void descend(void *levels) {
    volatile char frame[GUARD_LEVEL_BYTES / 2];
    frame[0] = 0;
    guard_check(&guard);
    if (--*(long *)levels > 0) {
        descend(levels);
    }
    frame[0]++;
}

static Failure descend_by(long levels) {
    return guard_protect(&guard, descend, &levels);
}

START_TEST(the_stack_holds_every_level_that_the_guard_allows) {
    long levels = guard.levels_left;
    ck_assert_int_gt(levels, 2L * LIMIT_CHAIN);
    ck_assert_int_eq(descend_by(levels), FAILURE_NONE);
}
END_TEST

START_TEST(depth_is_counted_exactly_even_after_a_throw) {
    guard_init(&guard, (size_t)100 * GUARD_LEVEL_BYTES);
    for (int round = 0; round < 3; round++) {
        ck_assert_int_eq(descend_by(100), FAILURE_NONE);
        ck_assert_int_eq(descend_by(101), FAILURE_LIMIT);
    }
}
END_TEST

static void go_round(void *rounds) {
    for (long i = 0; i < *(long *)rounds; i++) {
        guard_check(&guard);
    }
}

START_TEST(a_loop_takes_one_level_and_can_be_interrupted) {
    long rounds = 1000;
    guard_init(&guard, GUARD_LEVEL_BYTES);
    ck_assert_int_eq(guard_protect(&guard, go_round, &rounds), FAILURE_NONE);
    interrupt_requested = 1;
    ck_assert_int_eq(guard_protect(&guard, go_round, &rounds), FAILURE_INTERRUPT);
    interrupt_requested = 0;
}
END_TEST

START_TEST(tables_keep_entries_as_they_grow) {
    enum { COUNT = 5000 };
    SymbolTable table;
    symbol_table_init(&table, &guard);
    PointerMap map = {0};
    ck_assert_ptr_null(pointer_map_get(&map, &map));
    for (int i = 0; i < COUNT; i++) {
        char *name = arena_format(&arena, "x%d", i);
        pointer_map_put(&arena, &map, symbol_named(&table, name), &map);
        pointer_map_put(&arena, &map, symbol_named(&table, name), name);
    }
    ck_assert(table.count == COUNT && map.count == COUNT);
    for (uint32_t i = 0; i < COUNT; i++) {
        Symbol *symbol = symbol_named(&table, arena_format(&arena, "x%u", i));
        ck_assert(symbol->id == i && symbol_is(symbol, pointer_map_get(&map, symbol)));
    }
    ck_assert_ptr_ne(symbol_intern(&table, "x1\0", 3), symbol_named(&table, "x1"));
    symbol_table_free(&table);
}
END_TEST

#define BYTES(literal) literal, sizeof(literal) - 1

static const struct {
    const char *saved;
    size_t saved_length;
    const char *text;
    size_t length;
} files[] = {
    {BYTES(""), BYTES("")},
    {BYTES("\xEF\xBB\xBFx\r\ny\rz\r\r\n\r"), BYTES("x\ny\nz\n\n\n")},
    {BYTES("\xFF\xFEx\0\xBB\x03\r\0\n\0"), BYTES("xλ\n")},
    {BYTES("\xFE\xFF\0x\xD8\x3D\xDE\x00"), BYTES("x😀")},
    {BYTES("1\0+\0x\0"), BYTES("1+x")},
    {BYTES("\0x\0+\0y"), BYTES("x+y")},
    {BYTES("\xFF\xFE\x3D\xD8x\0y"), BYTES("\uFFFDx\uFFFD")},
    {BYTES("x\0 (* \xE9 *)"), BYTES("x\0 (* \xE9 *)")},
};

START_TEST(files_as_people_save_them) {
    const Source *source = source_new(&arena, NULL, files[_i].saved, files[_i].saved_length);
    ck_assert_uint_eq(source->length, files[_i].length);
    ck_assert_mem_eq(source->text, files[_i].text, files[_i].length + 1);
}
END_TEST

START_TEST(positions_in_a_large_source) {
    Text text = {.arena = &arena};
    text_repeat(&text, "123456\n", 3000);
    text_repeat(&text, "x", 11768); /* ends on a milestone */
    const Source *source = source_new(&arena, NULL, text.bytes, text.length);
    Position expected = {1, 0};
    for (uint32_t offset = 0; offset <= source->length; offset++) {
        Position found = source_position(source, offset);
        if (found.line != expected.line || found.column != expected.column) {
            ck_abort_msg("offset %u is at %u:%u", offset, found.line, found.column);
        }
        expected = text.bytes[offset] == '\n' ? (Position){expected.line + 1, 0}
                                              : (Position){expected.line, expected.column + 1};
    }
}
END_TEST

START_TEST(unreadable_files_name_the_cause) {
    const char *problem = NULL;
    ck_assert_ptr_null(source_read(&arena, "no/such/file.ml", &problem));
    ck_assert_str_eq(problem, "No such file or directory");
    ck_assert_ptr_null(source_read(&arena, ".", &problem));
    ck_assert_str_eq(problem, "Is a directory");
}
END_TEST

START_TEST(the_size_of_a_file_is_limited) {
    char path[] = P_tmpdir "/milner-XXXXXX";
    int file = mkstemp(path);
    const char *problem = NULL;
    ck_assert_int_eq(ftruncate(file, LIMIT_SOURCE_BYTES), 0);
    const Source *largest = source_read(&arena, path, &problem);
    ck_assert_int_eq(ftruncate(file, LIMIT_SOURCE_BYTES + 1), 0);
    const Source *too_large = source_read(&arena, path, &problem);
    close(file);
    unlink(path);
    ck_assert(largest && largest->length == LIMIT_SOURCE_BYTES && !too_large);
    ck_assert_str_eq(problem, "File too large");
}
END_TEST

START_TEST(embedded_files_match_the_checkout) {
    size_t count;
    const EmbeddedFile *embedded = embedded_files(&count);
    ck_assert(embedded_find("prelude.ml") && embedded_find("lib/std/list.ml"));
    ck_assert_ptr_null(embedded_find("list.ml"));
    for (size_t i = 0; i < count; i++) {
        const char *problem;
        const Source *source = source_read(&arena, embedded[i].path, &problem);
        ck_assert(source && source->length == embedded[i].length);
        ck_assert(strcmp(source->text, embedded[i].text) == 0);
    }
}
END_TEST

Suite *test_suite(void) {
    TCase *tests = tcase_create("support");
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, released_memory_comes_back_zeroed);
#ifdef MILNER_SANITIZE
    tcase_add_test(tests, released_memory_is_poisoned);
#endif
    tcase_add_test(tests, vectors_and_formats_grow);
    tcase_add_test(tests, failures_pass_outwards);
    tcase_add_test(tests, the_stack_holds_every_level_that_the_guard_allows);
    tcase_add_test(tests, depth_is_counted_exactly_even_after_a_throw);
    tcase_add_test(tests, a_loop_takes_one_level_and_can_be_interrupted);
    tcase_add_test(tests, tables_keep_entries_as_they_grow);
    tcase_add_loop_test(tests, files_as_people_save_them, 0, sizeof files / sizeof *files);
    tcase_add_test(tests, positions_in_a_large_source);
    tcase_add_test(tests, unreadable_files_name_the_cause);
    tcase_add_test(tests, the_size_of_a_file_is_limited);
    tcase_add_test(tests, embedded_files_match_the_checkout);
    Suite *suite = suite_create("support");
    suite_add_tcase(suite, tests);
    return suite;
}
