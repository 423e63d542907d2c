/* Documents made by hand, as the renderers show them. */
#include "room.h"

#include "milner/render/render.h"

static Document *blank(void) {
    return document_new(&room.arena, (Location){0}, NOTATION_ML);
}

static const Pretty *words(const char *text) {
    return pretty_format(&room.arena, "%s", text);
}

static const char *screen(const Document *document, uint32_t step, int width) {
    Text text = {.arena = &room.arena};
    Sink sink = sink_to_text(&text);
    sink.width = width;
    render_terminal(&sink, document, step);
    return text_string(&text);
}

static const char *broken(const Pretty *text, int width) {
    Document *document = blank();
    document_line(document, "%p", text);
    return screen(document, 0, width);
}

static const Pretty *term(const char *before, const Pretty *inside, const char *after) {
    return pretty_marked(&room.arena, (Markup){ROLE_TERM},
                         pretty_format(&room.arena, "%s%p%s", before, inside, after));
}

START_TEST(a_format_is_printf_with_breaks) {
    const Pretty *text = pretty_format(&room.arena, "%3d|%.*s|%zu|%c%%|%p|%lld", 7, 2, "abc",
                                       (size_t)9, 'x', words("in side"), -1LL);
    ck_assert_str_eq(pretty_string(&room.arena, text), "  7|ab|9|x%|in side|-1");
    ck_assert_str_eq(broken(words("one two  three four"), 9), "one two\n  three\n  four\n");
    ck_assert_str_eq(broken(words("a\n  bb cc dd ee"), 12), "a\n    bb cc dd\n    ee\n");
    ck_assert_str_eq(broken(words("abcdefghijkl"), 8), "abcdefgh\n  ijkl\n");
}
END_TEST

START_TEST(a_quotation_stays_on_one_line_if_it_can) {
    const Pretty *text =
        pretty_format(&room.arena, "so %p.", pretty_as(&room.arena, ROLE_CODE, "bb cc dd"));
    ck_assert_str_eq(broken(text, 12), "so bb cc dd.\n");
    ck_assert_str_eq(broken(text, 11), "so\n  bb cc dd.\n");
    ck_assert_str_eq(broken(text, 10), "so\n  bb cc\n  dd.\n");
}
END_TEST

START_TEST(shortening_drops_deep_subterms_but_not_the_focus) {
    const Pretty *inner = term("(g ", term("x", NULL, ""), " y z)");
    const Pretty *focused =
        term("(h ", pretty_as(&room.arena, ROLE_FOCUS, "%p", term("w", NULL, "")), " y z)");
    const Pretty *whole = term("f ", pretty_format(&room.arena, "%p %p", inner, focused), "");
    ck_assert_str_eq(
        pretty_string(&room.arena, pretty_shorten(&room.arena, whole, 21, NOTATION_ML)),
        "f (g x y z) (h w y z)");
    ck_assert_str_eq(
        pretty_string(&room.arena, pretty_shorten(&room.arena, whole, 20, NOTATION_ML)),
        "f … (h w y z)");
    for (int width = 0; width < 21; width++) {
        ck_assert_int_le(pretty_width(pretty_shorten(&room.arena, whole, width, NOTATION_ASCII)),
                         width);
    }
}
END_TEST

static Document *revised_table(void) {
    Document *document = blank();
    const Columns *table = document_table(document, (Columns){0});
    Block *row = document_add(
        document, (Block){BLOCK_ROW, .table = table, .cells = {words("1"), words("a")}});
    document_step(document);
    document_step(document);
    document_revise(document, row)->cells[0] =
        pretty_marked(&room.arena, (Markup){ROLE_TYPE_VARIABLE, {2, 3}, 7}, words("\"no\""));
    return document;
}

START_TEST(a_revision_moves_no_column) {
    const Document *document = revised_table();
    ck_assert_uint_eq(document->last_step, 1);
    ck_assert_str_eq(screen(document, 0, 80), "1     a\n");
    ck_assert_str_eq(screen(document, 1, 80), "\"no\"  a\n");
}
END_TEST

START_TEST(json_has_each_version_with_its_markup) {
    Document *document = revised_table();
    SourceRepair repair = {words("Add"), source_new(&room.arena, NULL, "a\nb", 3)};
    VECTOR_PUSH(&room.arena, repair.edits, ((SourceEdit){{2, 2}, "("}));
    VECTOR_PUSH(&room.arena, document->repairs, repair);
    Text json = {.arena = &room.arena};
    Sink sink = sink_to_text(&json);
    render_json(&sink, document);
    ck_assert_str_eq(
        json.bytes,
        "{\"notation\": \"ml\", \"last_step\": 1, \"blocks\": [{\"kind\": \"row\", \"step\": 0, "
        "\"until\": 1, "
        "\"table\": 0, \"nested_column\": 0, \"cells\": [[\"1\"], [\"a\"], [], [], []]}, "
        "{\"kind\": \"row\", \"step\": 1, \"table\": 0, \"nested_column\": 0, \"cells\": "
        "[[{\"role\": \"variable\", \"span\": [2, 3], \"id\": 7, \"content\": [\"\\\"no\\\"\"]}], "
        "[\"a\"], [], [], []]}], \"repairs\": [{\"title\": \"Add\", \"edits\": [{\"line\": 2, "
        "\"col\": 0, \"end_line\": 2, \"end_col\": 0, \"span\": [2, 2], \"replacement\": "
        "\"(\"}]}]}\n");
}
END_TEST

START_TEST(an_outline_is_drawn_from_its_depths) {
    static const uint32_t DEPTHS[] = {0, 1, 2, 2, 1, 2};
    Document *document = blank();
    for (size_t i = 0; i < sizeof DEPTHS / sizeof *DEPTHS; i++) {
        document_add(document, (Block){BLOCK_PARAGRAPH, {0}, DEPTHS[i], NEST_OUTLINE, words("x")});
    }
    ck_assert_str_eq(screen(document, 0, 80), "x\n├ x\n│ ├ x\n│ └ x\n└ x\n  └ x\n");
}
END_TEST

Suite *test_suite(void) {
    TCase *cases = room_case("documents");
    tcase_add_test(cases, a_format_is_printf_with_breaks);
    tcase_add_test(cases, a_quotation_stays_on_one_line_if_it_can);
    tcase_add_test(cases, shortening_drops_deep_subterms_but_not_the_focus);
    tcase_add_test(cases, a_revision_moves_no_column);
    tcase_add_test(cases, json_has_each_version_with_its_markup);
    tcase_add_test(cases, an_outline_is_drawn_from_its_depths);
    Suite *suite = suite_create("document");
    suite_add_tcase(suite, cases);
    return suite;
}
