/* What transcripts cannot show of the typing displays: colour, widths and limits. */
#include "room.h"

#include "milner/explain/derive.h"
#include "milner/explain/limits.h"
#include "milner/typing/log.h"

static const char *const COMMANDS[] = {
    ":constraints λf.λx.f (x + 1)",
    ":constraints --subterms λx.λy.x",
    ":infer let f = λx.x in f 1",
    ":annotate λx.x + 1",
    ":church λx:int.x + 1",
    ":derive λf.f 1",
    ":derive λx.λy.λz.x z (y z)",
    ":unify 'a -> int = bool -> 'b",
    ":instance int -> int of ∀α.α -> α",
};

enum { COMMAND_COUNT = sizeof COMMANDS / sizeof *COMMANDS };

static int occurrences(const char *text, const char *part) {
    int count = 0;
    for (const char *at = strstr(text, part); at; at = strstr(at + 1, part)) {
        count++;
    }
    return count;
}

/* `let x0 = first in`, then `let xN = ` and a body in which each @ is the name before. */
static const char *tower(const char *first, const char *body, int height) {
    Text text = {.arena = &room.arena};
    text_format(&text, "let x0 = %s in ", first);
    for (int i = 1; i <= height; i++) {
        text_format(&text, "let x%d = ", i);
        for (const char *at = body; *at; at++) {
            if (*at == '@') {
                text_format(&text, "x%d", i - 1);
            } else {
                text_add_bytes(&text, at, 1);
            }
        }
        text_add(&text, " in ");
    }
    return text_string(&text);
}

static void assert_refused(Reply reply, int limit) {
    ck_assert(reply.failed);
    ck_assert_str_eq(reply.shown, "");
    ck_assert_ptr_nonnull(strstr(reply.refused, "too large to display"));
    ck_assert_ptr_nonnull(strstr(reply.refused, arena_format(&room.arena, " %d", limit)));
}

START_TEST(colour_moves_no_column) {
    room.out.width = 30;
    Reply plain = classroom_ask(&room, "%s", COMMANDS[_i]);
    room.out.color = true;
    Reply coloured = classroom_ask(&room, "%s", COMMANDS[_i]);
    ck_assert_int_gt(occurrences(coloured.shown, "\033["), 0);
    Text stripped = {.arena = &room.arena};
    for (const char *at = coloured.shown; *at; at++) {
        if (*at == '\033') {
            at += strcspn(at, "m");
        } else {
            text_add_bytes(&stripped, at, 1);
        }
    }
    ck_assert_str_eq(text_string(&stripped), plain.shown);
}
END_TEST

START_TEST(a_long_type_ends_the_answer_whole) {
    const char *term = room_repeat("fun () -> ", 300);
    Reply reply = classroom_ask(&room, ":constraints (λx.x) (%s1)", term);
    ck_assert_str_eq(classroom_type(&room, reply),
                     arena_format(&room.arena, "%sint", room_repeat("unit -> ", 300)));
}
END_TEST

START_TEST(a_type_in_a_step_is_abridged_past_its_limit) {
    int arrows = (LIMIT_DISPLAY_TYPE_WIDTH - (int)strlen("unit")) / (int)strlen("int -> ");
    for (int extra = 0; extra < 2; extra++) {
        Reply reply =
            classroom_ask(&room, ":unify 'a = %sunit", room_repeat("int -> ", arrows + extra));
        ck_assert_int_eq(occurrences(reply.shown, "…"), extra ? 2 : 0);
        ck_assert_int_eq(occurrences(strstr(reply.shown, "mgu:"), "int"), arrows + extra);
    }
}
END_TEST

START_TEST(subterms_are_limited) {
    const char *items = room_repeat("1; ", LIMIT_DISPLAY_SUBTERMS - 1);
    ck_assert_str_eq(classroom_type(&room, classroom_ask(&room, ":annotate [%s]", items)),
                     "int list");
    assert_refused(classroom_ask(&room, ":annotate [%s1]", items), LIMIT_DISPLAY_SUBTERMS);
    ck_assert(!classroom_ask(&room, ":type [%s1]", items).failed);
}
END_TEST

START_TEST(lines_are_limited) {
    const char *equations = room_repeat("int = int, ", LIMIT_DISPLAY_LINES - 2);
    Reply longest = classroom_ask(&room, ":unify %sint = int", equations);
    ck_assert_int_eq(occurrences(longest.shown, "\n"), LIMIT_DISPLAY_LINES);
    assert_refused(classroom_ask(&room, ":unify %s%sint = int", equations, equations),
                   LIMIT_DISPLAY_LINES);
}
END_TEST

START_TEST(types_are_limited) {
    ck_assert(!classroom_ask(&room, ":infer %s()", tower("1", "(@, @)", 30)).failed);
    assert_refused(classroom_ask(&room, ":infer %s()", tower("1", "(@, @)", 300)),
                   LIMIT_DISPLAY_TYPE_NODES);
}
END_TEST

START_TEST(a_tree_is_cut_only_when_it_does_not_fit) {
    const char *tree = classroom_ask(&room, ":derive (1, 2)").shown;
    int widest = text_width("───────── Const  ───────── Const");
    room.out.width = widest;
    ck_assert_str_eq(classroom_ask(&room, ":derive (1, 2)").shown, tree);
    room.out.width = widest - 1;
    const char *cut = classroom_ask(&room, ":derive (1, 2)").shown;
    ck_assert_int_eq(occurrences(cut, "D₁"), 2);
    ck_assert_int_eq(occurrences(cut, "─ "), 3);
}
END_TEST

START_TEST(no_part_is_taller_than_a_screen) {
    room.out.width = 1000;
    const char *shown = classroom_ask(&room, ":derive %s1", room_repeat("λx.", 30)).shown;
    ck_assert_int_eq(occurrences(shown, "─ Abs"), 30);
    for (const char *gap; (gap = strstr(shown, "\n\n")); shown = gap + 2) {
        const char *paragraph = arena_copy_text(&room.arena, shown, (size_t)(gap - shown));
        ck_assert(!strstr(paragraph, "─") || occurrences(paragraph, "\n") < 20);
    }
}
END_TEST

START_TEST(every_typing_rule_is_in_the_book) {
    for (Rule rule = 0; rule <= RULE_PATTERN; rule++) {
        Reply reply = classroom_ask(&room, ":rules %s", rule_name(rule));
        ck_assert_msg(strstr(reply.shown, arena_format(&room.arena, "─ %s\n", rule_name(rule))),
                      "%s", reply.refused);
    }
}
END_TEST

START_TEST(the_book_is_whole_in_ascii) {
    classroom_ask(&room, ":set notation ascii");
    const char *shown = classroom_ask(&room, ":rules").shown;
    ck_assert_uint_eq(strlen(shown), (size_t)text_width(shown));
    ck_assert_ptr_null(strstr(shown, "\\u{"));
    ck_assert_ptr_nonnull(strstr(shown, "- beta"));
}
END_TEST

START_TEST(a_derivation_has_the_limits_of_a_display) {
    const char *items = room_repeat("1; ", LIMIT_DISPLAY_SUBTERMS - 1);
    ck_assert(!classroom_ask(&room, ":derive [%s]", items).failed);
    assert_refused(classroom_ask(&room, ":derive [%s1]", items), LIMIT_DISPLAY_SUBTERMS);
    ck_assert(!classroom_ask(&room, ":derive %s()", tower("1", "(@, @)", 30)).failed);
    assert_refused(classroom_ask(&room, ":derive %s()", tower("1", "(@, @)", 300)),
                   LIMIT_DISPLAY_TYPE_NODES);
    classroom_ask(&room, ":set let inline");
    ck_assert(!classroom_ask(&room, ":derive %s()", tower("1", "@ + @", 10)).failed);
    assert_refused(classroom_ask(&room, ":derive %s()", tower("1", "@ + @", 12)),
                   LIMIT_DERIVATION_RULES);
}
END_TEST

Suite *test_suite(void) {
    TCase *cases = room_case("layout");
    tcase_add_loop_test(cases, colour_moves_no_column, 0, COMMAND_COUNT);
    tcase_add_test(cases, a_long_type_ends_the_answer_whole);
    tcase_add_test(cases, a_type_in_a_step_is_abridged_past_its_limit);
    tcase_add_test(cases, subterms_are_limited);
    tcase_add_test(cases, lines_are_limited);
    tcase_add_test(cases, types_are_limited);
    tcase_add_test(cases, a_tree_is_cut_only_when_it_does_not_fit);
    tcase_add_test(cases, no_part_is_taller_than_a_screen);
    tcase_add_test(cases, every_typing_rule_is_in_the_book);
    tcase_add_test(cases, the_book_is_whole_in_ascii);
    tcase_add_test(cases, a_derivation_has_the_limits_of_a_display);
    Suite *suite = suite_create("layout");
    suite_add_tcase(suite, cases);
    return suite;
}
