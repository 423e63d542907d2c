/* Where phrases end, in a whole text and in one that arrives line by line. */
#include "milner/syntax/phrases.h"
#include "reader.h"
#include "suite.h"

#define COUNT(table) ((int)(sizeof(table) / sizeof *(table)))

static Reader reader;
static Splitter splitter;
static int commands_judged;

/* Every command takes an expression. */
static bool command_incomplete(void *state, const char *text, size_t length) {
    (void)state;
    commands_judged++;
    Items items;
    const char *command = arena_copy_text(&reader.arena, text, length);
    return reader_parse(&reader, command + strcspn(command, " "), &items).status ==
           PARSE_INCOMPLETE;
}

static void start(void) {
    reader_init(&reader, DIALECT_LECTURE);
    splitter = (Splitter){.options = &reader.options, .command_incomplete = command_incomplete};
    commands_judged = 0;
}

static void finish(void) {
    reader_free(&reader);
}

/* The pieces of a text, each in <>. With `by_lines`, a line is given only when one is asked for. */
static const char *split(const char *whole, bool by_lines) {
    Text pieces = {.arena = &reader.arena};
    size_t total = strlen(whole);
    char *given = arena_alloc(&reader.arena, total + 1);
    size_t start = 0;
    size_t end = 0;
    for (bool more = true;;) {
        Piece piece = splitter_next(&splitter, given + start, (uint32_t)(end - start), more);
        if (piece.kind == PIECE_PHRASE || piece.kind == PIECE_COMMAND) {
            text_format(&pieces, "<%.*s>", (int)(piece.span.end - piece.span.start),
                        given + start + piece.span.start);
        } else if (!more) {
            return text_string(&pieces);
        } else {
            const char *newline = memchr(whole + end, '\n', total - end);
            size_t length = by_lines && newline ? (size_t)(newline - whole) + 1 - end : total - end;
            memcpy(given + end, whole + end, length);
            end += length;
            more = by_lines && newline != NULL;
        }
        start += piece.consumed;
    }
}

static const char *const texts[][2] = {
    {"1;; 2 ;;\n;; \n", "<1;;><2 ;;>"},
    {"let x = 1\nlet y = 2\n\nx + y\n", "<let x = 1><let y = 2><x + y>"},
    {"f\n  x\n- 1\n|> g\n", "<f\n  x\n- 1\n|> g>"},
    {"let f x =\nx\nand g = 1\nin\ng\n1", "<let f x =\nx\nand g = 1\nin\ng><1>"},
    {"a;\nb\nif c\nthen d\nelse e\n", "<a;\nb><if c\nthen d\nelse e>"},
    {"match x with\n| A -> 1\n| B -> 2\n(1, 2)\n", "<match x with\n| A -> 1\n| B -> 2><(1, 2)>"},
    {"(f\nx)\n[1;\n2]\n", "<(f\nx)><[1;\n2]>"},
    {"1 (* one *)\n(* far *)\n\n(* f\n ;; *)\nlet f = \"a;;\n\"\n",
     "<1><(* f\n ;; *)\nlet f = \"a;;\n\">"},
    {"module M = struct\nlet x = 1;;\nlet y = 2\nend\n3",
     "<module M = struct\nlet x = 1;;\nlet y = 2\nend><3>"},
    {"1\n  :type 2\n:t \";;\";; 3\n", "<1><:type 2><:t \";;\"><3>"},
    {":type let x = 1 in\nx\n2\n", "<:type let x = 1 in\nx><2>"},
    {"let f x\n:int = x\n", "<let f x\n:int = x>"},
    /* A wrong piece leaves the next alone. */
    {"(1 + ;;\n2;;\n", "<(1 + ;;><2;;>"},
    {"let x = (1\nlet y = 2\n", "<let x = (1><let y = 2>"},
    {"1 + )\n2\n", "<1 + )><2>"},
    {"let x =\n:type 1\n", "<let x =><:type 1>"},
    {":type (1\n:type 2\n", "<:type (1><:type 2>"},
    {"f (*) 1;;\n2;;\n", "<f (*) 1;;><2;;>"},
    {"\"open;;\n2;;\n", "<\"open;;><2;;>"},
    {"\"open;;\n\"shut\";;\n", "<\"open;;><\"shut\";;>"},
    {"(* open;;\n2;;\n", "<(* open;;><2;;>"},
    {"module M = struct let x = 1;;\n2;;\n", "<module M = struct let x = 1;;><2;;>"},
};

START_TEST(splits_whole_and_by_lines) {
    ck_assert_str_eq(split(texts[_i][0], false), texts[_i][1]);
    ck_assert_str_eq(split(texts[_i][0], true), texts[_i][1]);
}
END_TEST

START_TEST(ocaml_needs_terminators) {
    reader.options.dialect = DIALECT_OCAML;
    ck_assert_str_eq(split("f\nx;;\n:type 1\n2\n", true), "<f\nx;;><:type 1><2>");
}
END_TEST

START_TEST(answers_a_terminator_without_reading_on) {
    Piece piece = splitter_next(&splitter, "1 + 1;;\n", 8, true);
    ck_assert_int_eq(piece.kind, PIECE_PHRASE);
    ck_assert(piece.terminated);
    ck_assert_int_eq(splitter_next(&splitter, "1 + 1\n", 6, true).kind, PIECE_NEED_MORE);
}
END_TEST

START_TEST(judges_a_long_command_a_few_times) {
    Text text = {.arena = &reader.arena};
    text_add(&text, ":type [\n");
    text_repeat(&text, "1;\n", 5000);
    text_add(&text, "]");
    ck_assert_uint_eq(strlen(split(text_string(&text), true)), text.length + 2);
    ck_assert_int_lt(commands_judged, 100);
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("phrases");
    TCase *splitting = tcase_create("splitting");
    tcase_add_checked_fixture(splitting, start, finish);
    tcase_add_loop_test(splitting, splits_whole_and_by_lines, 0, COUNT(texts));
    tcase_add_test(splitting, ocaml_needs_terminators);
    tcase_add_test(splitting, answers_a_terminator_without_reading_on);
    tcase_add_test(splitting, judges_a_long_command_a_few_times);
    suite_add_tcase(suite, splitting);
    return suite;
}
