/* What transcripts cannot show of the typing displays: pauses, colour, wrapping and limits. */
#include "classroom.h"
#include "suite.h"

#include "milner/explain/limits.h"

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

static Classroom room;

static void open_room(void) {
    classroom_open(&room);
}

static void close_room(void) {
    classroom_close(&room);
}

static int occurrences(const char *text, const char *part) {
    int count = 0;
    for (const char *at = strstr(text, part); at; at = strstr(at + 1, part)) {
        count++;
    }
    return count;
}

static const char *repeated(const char *part, int count) {
    Text text = {.arena = &room.arena};
    text_repeat(&text, part, count);
    return text_string(&text);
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

START_TEST(pace_changes_no_text_and_holds_back_the_answer) {
    Reply at_once = classroom_ask(&room, "%s", COMMANDS[_i]);
    ck_assert_int_eq(room.pauses, 0);
    classroom_ask(&room, ":set pace on");
    room.keys = 1000;
    Reply paced = classroom_ask(&room, "%s", COMMANDS[_i]);
    ck_assert_str_eq(paced.shown, at_once.shown);
    ck_assert_int_ge(room.pauses, 3);
    ck_assert_int_lt(room.pauses, occurrences(paced.shown, "\n"));
    ck_assert_uint_lt(room.paused_at, strlen(paced.shown));
}
END_TEST

START_TEST(finishing_ends_the_pauses_of_one_display) {
    classroom_ask(&room, ":set pace on");
    room.keys = 1;
    for (int round = 0; round < 2; round++) {
        ck_assert(!classroom_ask(&room, "%s", COMMANDS[_i]).failed);
        ck_assert_int_eq(room.pauses, 2);
    }
}
END_TEST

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
    const char *term = repeated("fun () -> ", 300);
    Reply reply = classroom_ask(&room, ":constraints (λx.x) (%s1)", term);
    ck_assert_str_eq(classroom_type(&room, reply),
                     arena_format(&room.arena, "%sint", repeated("unit -> ", 300)));
}
END_TEST

START_TEST(a_type_in_a_step_is_abridged_past_its_limit) {
    int arrows = (LIMIT_DISPLAY_TYPE_WIDTH - (int)strlen("unit")) / (int)strlen("int -> ");
    for (int extra = 0; extra < 2; extra++) {
        Reply reply =
            classroom_ask(&room, ":unify 'a = %sunit", repeated("int -> ", arrows + extra));
        ck_assert_int_eq(occurrences(reply.shown, "…"), extra ? 2 : 0);
        ck_assert_int_eq(occurrences(strstr(reply.shown, "mgu:"), "int"), arrows + extra);
    }
}
END_TEST

START_TEST(subterms_are_limited) {
    const char *items = repeated("1; ", LIMIT_DISPLAY_SUBTERMS - 1);
    ck_assert_str_eq(classroom_type(&room, classroom_ask(&room, ":annotate [%s]", items)),
                     "int list");
    assert_refused(classroom_ask(&room, ":annotate [%s1]", items), LIMIT_DISPLAY_SUBTERMS);
    ck_assert(!classroom_ask(&room, ":type [%s1]", items).failed);
}
END_TEST

START_TEST(lines_are_limited) {
    const char *equations = repeated("int = int, ", LIMIT_DISPLAY_LINES - 2);
    Reply longest = classroom_ask(&room, ":unify %sint = int", equations);
    ck_assert_int_eq(occurrences(longest.shown, "\n"), LIMIT_DISPLAY_LINES);
    assert_refused(classroom_ask(&room, ":unify %sint = int, int = int", equations),
                   LIMIT_DISPLAY_LINES);
}
END_TEST

START_TEST(types_are_limited) {
    ck_assert(!classroom_ask(&room, ":infer %s()", tower("1", "(@, @)", 30)).failed);
    assert_refused(classroom_ask(&room, ":infer %s()", tower("1", "(@, @)", 300)),
                   LIMIT_DISPLAY_TYPE_NODES);
}
END_TEST

START_TEST(exported_rules_are_limited) {
    const char *items = repeated("1; ", LIMIT_EXPORTED_RULES - 1);
    ck_assert(!classroom_ask(&room, ":derive --latex [%s]", items).failed);
    Reply reply = classroom_ask(&room, ":derive --latex [%s1]", items);
    ck_assert_str_eq(reply.shown, "");
    ck_assert_ptr_nonnull(strstr(reply.refused, "too large to export: it has 301 rules"));
    ck_assert_int_eq(occurrences(classroom_ask(&room, ":derive [%s1]", items).shown, "Const"),
                     LIMIT_EXPORTED_RULES);
}
END_TEST

START_TEST(a_tree_keeps_its_bars_while_it_fits) {
    const char *tree = classroom_ask(&room, ":derive (1, 2)").shown;
    int widest = text_width("───────── Const  ───────── Const");
    room.out.width = widest;
    ck_assert_str_eq(classroom_ask(&room, ":derive (1, 2)").shown, tree);
    ck_assert_int_eq(occurrences(tree, "─ "), 3);
    room.out.width = widest - 1;
    ck_assert_int_eq(occurrences(classroom_ask(&room, ":derive (1, 2)").shown, "─"), 0);
}
END_TEST

START_TEST(a_tall_tree_becomes_an_outline) {
    room.out.width = 1000;
    for (int lambdas = 23; lambdas <= 24; lambdas++) {
        Reply reply = classroom_ask(&room, ":derive %s1", repeated("λx.", lambdas));
        ck_assert_int_eq(occurrences(reply.shown, "─ Abs"), lambdas == 23 ? lambdas : 0);
    }
}
END_TEST

START_TEST(a_derivation_has_the_limits_of_a_display) {
    const char *items = repeated("1; ", LIMIT_DISPLAY_SUBTERMS - 1);
    ck_assert(!classroom_ask(&room, ":derive [%s]", items).failed);
    assert_refused(classroom_ask(&room, ":derive [%s1]", items), LIMIT_DISPLAY_SUBTERMS);
    ck_assert(!classroom_ask(&room, ":derive %s()", tower("1", "(@, @)", 30)).failed);
    assert_refused(classroom_ask(&room, ":derive %s()", tower("1", "(@, @)", 300)),
                   LIMIT_DISPLAY_TYPE_NODES);
    classroom_ask(&room, ":set let inline");
    ck_assert(!classroom_ask(&room, ":derive %s()", tower("1", "@ + @", 10)).failed);
    assert_refused(classroom_ask(&room, ":derive %s()", tower("1", "@ + @", 12)),
                   LIMIT_DISPLAY_LINES);
}
END_TEST

Suite *test_suite(void) {
    TCase *cases = tcase_create("pages");
    tcase_add_checked_fixture(cases, open_room, close_room);
    tcase_add_loop_test(cases, pace_changes_no_text_and_holds_back_the_answer, 0, COMMAND_COUNT);
    tcase_add_loop_test(cases, finishing_ends_the_pauses_of_one_display, 0, COMMAND_COUNT);
    tcase_add_loop_test(cases, colour_moves_no_column, 0, COMMAND_COUNT);
    tcase_add_test(cases, a_long_type_ends_the_answer_whole);
    tcase_add_test(cases, a_type_in_a_step_is_abridged_past_its_limit);
    tcase_add_test(cases, subterms_are_limited);
    tcase_add_test(cases, lines_are_limited);
    tcase_add_test(cases, types_are_limited);
    tcase_add_test(cases, exported_rules_are_limited);
    tcase_add_test(cases, a_tree_keeps_its_bars_while_it_fits);
    tcase_add_test(cases, a_tall_tree_becomes_an_outline);
    tcase_add_test(cases, a_derivation_has_the_limits_of_a_display);
    Suite *suite = suite_create("page");
    suite_add_tcase(suite, cases);
    return suite;
}
