/* Display text: widths, boxes and diagnostics. */
#include "suite.h"

#include "milner/render/render.h"
#include "milner/support/guard.h"
#include "milner/support/pretty.h"

static Guard guard;
static Arena arena;

static void set_up(void) {
    guard_init(&guard, test_stack_bytes());
    arena_init(&arena, &guard);
}

static void tear_down(void) {
    arena_free(&arena);
}

static const char *repeated(const char *string, int count) {
    Text text = {.arena = &arena};
    text_repeat(&text, string, count);
    return text_string(&text);
}

START_TEST(utf8_round_trips_and_refuses) {
    uint32_t decoded = 0;
    for (uint32_t code = 0; code <= 0x10FFFF; code++) {
        char bytes[4];
        size_t length = utf8_encode(code, bytes);
        bool decodes = utf8_decode(bytes, length, &decoded) == length && decoded == code;
        if (decodes == (code >= 0xD800 && code <= 0xDFFF) ||
            utf8_decode(bytes, length - 1, &decoded) != 0) {
            ck_abort_msg("U+%04X", code);
        }
    }
    ck_assert_uint_eq(utf8_decode("\xC0\x80", 2, &decoded), 0);
    ck_assert_uint_eq(utf8_decode("\xF4\x90\x80\x80", 4, &decoded), 0);
}
END_TEST

START_TEST(widths_and_shortening) {
    ck_assert_int_eq(text_width(pretty_finish(pretty_as(&arena, ROLE_ERROR, "λe\u0301型😀"), 80)),
                     6);
    ck_assert_str_eq(text_shorten(&arena, "αβγδ", 4, NOTATION_ML), "αβγδ");
    ck_assert_str_eq(text_shorten(&arena, "型型型", 4, NOTATION_ML), "型…");
    ck_assert_str_eq(text_shorten(&arena, "abcdef", 5, NOTATION_ASCII), "ab...");
    ck_assert_str_eq(text_shorten(&arena, "abcdef", 2, NOTATION_ASCII), "..");
}
END_TEST

START_TEST(a_users_text_stays_text) {
    static const char typed[] = "a\033[2J\001e\0\xFF\xC2\x9B\u202E\u202C\n\tλ";
    Text text = {.arena = &arena};
    text_add_source(&text, typed, sizeof typed - 1, NOTATION_ML);
    ck_assert_str_eq(text.bytes, "a\\x1b[2J\\x01e\\x00\\xff\\u{9b}\\u{202e}\\u{202c}\n    λ");
    text.length = 0;
    text_add_name(&text, "λΔ→ℓ₀é\n", NOTATION_ASCII);
    ck_assert_str_eq(text.bytes, "\\Delta->l0\\u{e9}\\x0a");
}
END_TEST

START_TEST(marks_become_colour_or_nothing) {
    Text text = {.arena = &arena};
    Sink sink = sink_to_text(&text);
    sink_print(&sink, pretty_finish(pretty_as(&arena, ROLE_ERROR, "a"), 80));
    sink.color = true;
    sink_line(&sink, pretty_finish(pretty_as(&arena, ROLE_HEADING, "b"), 80));
    ck_assert_str_eq(text.bytes, "a\033[0;1mb\033[0m\n");
}
END_TEST

START_TEST(distances) {
    ck_assert_int_eq(text_distance("length", "lenght"), 1);
    ck_assert_int_eq(text_distance("kitten", "sitting"), 3);
    ck_assert_int_eq(text_distance("", "map"), 3);
    ck_assert_int_eq(text_distance(repeated("a", 5000), repeated("a", 5000)), 0);
    ck_assert_int_gt(text_distance(repeated("a", 5000), repeated("a", 4000)), 3);
}
END_TEST

/* The expected text is what OCaml's toplevel prints for List.init 30 succ. */
START_TEST(a_list_fills_lines_as_in_ocaml) {
    Pretty *pretty = pretty_new(&arena);
    pretty_text(pretty, "- : int list =");
    pretty_space(pretty);
    pretty_open(pretty, BOX_FILL, 1);
    for (int i = 1; i <= 30; i++) {
        pretty_text(pretty,
                    arena_format(&arena, "%s%d%s", i > 1 ? "" : "[", i, i < 30 ? ";" : "]"));
        if (i < 30) {
            pretty_space(pretty);
        }
    }
    pretty_close(pretty);
    ck_assert_str_eq(pretty_finish(pretty, 80),
                     "- : int list =\n"
                     "[1; 2; 3; 4; 5; 6; 7; 8; 9; 10; 11; 12; 13; 14; 15; 16; 17; 18; 19; 20; 21;\n"
                     " 22; 23; 24; 25; 26; 27; 28; 29; 30]");
}
END_TEST

static const char *three_words(BoxKind kind, int width) {
    Pretty *pretty = pretty_new(&arena);
    pretty_open(pretty, kind, 2);
    pretty_text(pretty, "begin");
    pretty_space(pretty);
    pretty_text(pretty, "middle");
    pretty_break(pretty, 1, -2);
    pretty_text(pretty, "end");
    pretty_close(pretty);
    return pretty_finish(pretty, width);
}

START_TEST(kinds_of_box) {
    ck_assert_str_eq(three_words(BOX_ALL, 19), "begin middle end");
    ck_assert_str_eq(three_words(BOX_ALL, 18), "begin\n  middle\nend");
    ck_assert_str_eq(three_words(BOX_FILL, 18), "begin middle\nend");
    ck_assert_str_eq(three_words(BOX_VERTICAL, 80), "begin\n  middle\nend");
}
END_TEST

START_TEST(deep_boxes_stay_within_the_width) {
    Pretty *pretty = pretty_new(&arena);
    for (int i = 0; i < 200000; i++) {
        pretty_open(pretty, BOX_FILL, 1);
        pretty_text(pretty, "(");
    }
    const char *line = pretty_finish(pretty, 80);
    size_t widest = 0;
    for (const char *end; (end = strchr(line, '\n')); line = end + 1) {
        widest = (size_t)(end - line) > widest ? (size_t)(end - line) : widest;
    }
    ck_assert(widest > 0 && widest <= 80);
}
END_TEST

/* An error at the text between « and ». */
static Diagnostic *error_in(const char *path, const char *marked) {
    const char *open = strstr(marked, "«");
    const char *close = strstr(marked, "»");
    int before = (int)(open - marked);
    int inside = (int)(close - open) - 2;
    const char *text =
        arena_format(&arena, "%.*s%.*s%s", before, marked, inside, open + 2, close + 2);
    Location location = {source_new(&arena, path, text, strlen(text)),
                         {(uint32_t)before, (uint32_t)(before + inside)}};
    return diagnostic_new(&arena, SEVERITY_ERROR, location, "Wrong");
}

static const char *printed(const Diagnostic *diagnostic, int width, Notation notation) {
    Text text = {.arena = &arena};
    Sink sink = sink_to_text(&text);
    sink.width = width;
    render_diagnostic(&arena, &sink, diagnostic, notation);
    return text_string(&text);
}

static const char *const excerpts[][2] = {
    {"\nλ型.\t«x\033»", "Line 2, characters 7-9:\n"
                        "2 | λ型.    x\\x1b\n"
                        "            ^^^^^\n"},
    {"1 +«»", "Line 1, characters 3-3:\n"
              "1 | 1 +\n"
              "       ^\n"},
    {"f «(a,\n   b)» c", "Lines 1-2, characters 2-5:\n"
                         "1 | f (a,\n"
                         "      ^^^\n"
                         "2 |    b) c\n"
                         "       ^^\n"},
    {"«a\nb\nc\nd\ne\nf\ng\nh\ni\n j»", "Lines 1-10, characters 0-2:\n"
                                        " 1 | a\n"
                                        "     ^\n"
                                        " 2 | b\n"
                                        "     ^\n"
                                        "   | ...\n"
                                        "10 |  j\n"
                                        "      ^\n"},
    {"abcdefghijklmnopqrstuvwxyz «12» abcdefghijklmnopqrstuvwxyz",
     "Line 1, characters 27-29:\n"
     "1 | ...stuvwxyz 12 abcdefgh...\n"
     "                ^^\n"},
};

START_TEST(source_with_carets) {
    ck_assert_str_eq(printed(error_in(NULL, excerpts[_i][0]), 30, NOTATION_ML),
                     arena_format(&arena, "%sError: Wrong\n", excerpts[_i][1]));
}
END_TEST

/* Wherever the span lies in a long line, the first caret is under its first character. */
START_TEST(carets_follow_the_window) {
    static const int lengths[] = {0, 1, 5, 11, 12, 13, 17, 18, 19, 24, 25, 26, 40, 3000};
    enum { COUNT = sizeof lengths / sizeof *lengths, WIDTH = 40 };
    for (int i = 0; i < COUNT * COUNT * COUNT; i++) {
        ArenaMark mark = arena_mark(&arena);
        const char *marked = arena_format(&arena, "%s«X%s»%s", repeated("型", lengths[i % COUNT]),
                                          repeated("b", lengths[i / COUNT % COUNT]),
                                          repeated("γ", lengths[i / COUNT / COUNT]));
        char *source = strchr(printed(error_in(NULL, marked), WIDTH, NOTATION_ML), '\n') + 1;
        char *carets = strchr(source, '\n');
        *carets++ = '\0';
        ck_assert(text_width(source) <= WIDTH && strcspn(carets, "\n") <= WIDTH);
        *strchr(source, 'X') = '\0';
        ck_assert_int_eq(text_width(source), (int)strcspn(carets, "^"));
        arena_release(&arena, mark);
    }
}
END_TEST

START_TEST(notes_for_people_and_programs) {
    Diagnostic *error = error_in("a\n.ml", "λx. «x» + 1");
    Location plus = {error->location.source, {7, 8}};
    error->text = pretty_format(&arena, "α is %p in more ways than one",
                                pretty_as(&arena, ROLE_FOCUS, "\"wrong\""));
    diagnostic_note(&arena, error, NOTE_MARKED, plus, "Error comes from here:");
    diagnostic_note(&arena, error, NOTE_SUSPECT, plus, "Or \\+");
    ck_assert_str_eq(printed(error, 40, NOTATION_ASCII),
                     "File \"a\\x0a.ml\", line 1, characters 5-6:\n"
                     "1 | \\x. x + 1\n"
                     "        ^\n"
                     "Error: alpha is \"wrong\" in more ways\n"
                     "       than one\n"
                     "  Error comes from here:\n"
                     "1 | \\x. x + 1\n"
                     "          -\n"
                     "  Or \\+\n");
    Text json = {.arena = &arena};
    Sink sink = sink_to_text(&json);
    error->message = "\"\t\xFFλ";
    render_diagnostic_json(&arena, &sink, error);
    ck_assert_str_eq(json.bytes,
                     "{\"severity\": \"error\", \"message\": \"\\\"\\u0009\\ufffdλ\\n"
                     "Error comes from here: (line 1, column 7)\\nOr \\\\+\", \"locations\": ["
                     "{\"line\": 1, \"col\": 5, \"end_line\": 1, \"end_col\": 6}, "
                     "{\"line\": 1, \"col\": 7, \"end_line\": 1, \"end_col\": 8}]}\n");
}
END_TEST

START_TEST(a_bare_error_is_printed_without_an_arena) {
    Text text = {.arena = &arena};
    Sink sink = sink_to_text(&text);
    render_diagnostic(NULL, &sink, &(Diagnostic){.message = "Out of memory"}, NOTATION_ASCII);
    ck_assert_str_eq(text.bytes, "Error: Out of memory\n");
}
END_TEST

START_TEST(a_part_is_shared_as_it_was_when_appended) {
    Pretty *part = pretty_format(&arena, "%s", repeated("word ", 300));
    size_t before = arena.size;
    Pretty *whole = NULL;
    for (int i = 0; i < 1000; i++) {
        whole = pretty_format(&arena, "(%p)", part);
    }
    ck_assert_uint_lt(arena.size - before, 5 << 20); /* copies would take 14 MB */
    pretty_text(part, "later");
    ck_assert_str_eq(pretty_string(&arena, whole),
                     arena_format(&arena, "(%s)", repeated("word ", 300)));
}
END_TEST

Suite *test_suite(void) {
    TCase *tests = tcase_create("text");
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, utf8_round_trips_and_refuses);
    tcase_add_test(tests, a_part_is_shared_as_it_was_when_appended);
    tcase_add_test(tests, widths_and_shortening);
    tcase_add_test(tests, a_users_text_stays_text);
    tcase_add_test(tests, marks_become_colour_or_nothing);
    tcase_add_test(tests, distances);
    tcase_add_test(tests, a_list_fills_lines_as_in_ocaml);
    tcase_add_test(tests, kinds_of_box);
    tcase_add_test(tests, deep_boxes_stay_within_the_width);
    tcase_add_loop_test(tests, source_with_carets, 0, sizeof excerpts / sizeof *excerpts);
    tcase_add_test(tests, carets_follow_the_window);
    tcase_add_test(tests, notes_for_people_and_programs);
    tcase_add_test(tests, a_bare_error_is_printed_without_an_arena);
    Suite *suite = suite_create("text");
    suite_add_tcase(suite, tests);
    return suite;
}
