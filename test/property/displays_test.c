/* The typing displays on seeded random terms, well typed and ill typed. */
#include "random_term.h"
#include "room.h"

#include <stdlib.h>

static const char *const NOTATIONS[] = {"ml", "math", "ascii"};
static const char *const LET_MODES[] = {"poly", "mono", "inline"};
static const char *const DISPLAYS[] = {":constraints", ":infer", ":annotate", ":derive"};

static const char *nth_term(int n, bool references) {
    RandomTermOptions options = {4 + n % 41, n % 3 == 0 ? 12 : 0, references};
    return random_term(&room.arena, (uint64_t)n, options);
}

static void set(const char *setting, const char *value) {
    ck_assert(!classroom_ask(&room, ":set %s %s", setting, value).failed);
}

static void assert_agree(const char *what, const char *term, Reply expected, Reply found) {
    ck_assert_msg(found.failed == expected.failed, "%s: another verdict on %s\n%s%s", what, term,
                  expected.refused, found.refused);
    const char *wanted = classroom_type(&room, expected);
    const char *type = classroom_type(&room, found);
    ck_assert_msg(found.failed || strcmp(type, wanted) == 0, "%s: %s, not %s, for %s", what, type,
                  wanted, term);
}

/* A property of both verdicts is tested only if both are common. */
static void assert_both_verdicts(int refused, int all) {
    ck_assert_int_gt(refused, all / 20);
    ck_assert_int_lt(refused, all * 2 / 3);
}

START_TEST(terms_without_mistakes_are_well_typed) {
    for (int n = 0; n < random_term_count(300); n++) {
        RandomTermOptions options = {.size = 4 + n % 60, .references = n % 2};
        const char *term = random_term(&room.arena, (uint64_t)n, options);
        Reply reply = classroom_ask(&room, ":type %s", term);
        ck_assert_msg(!reply.failed, "%s\n%s", term, reply.refused);
    }
}
END_TEST

START_TEST(poly_and_inline_agree) {
    int refused = 0;
    int polymorphic = 0;
    for (int n = 0; n < random_term_count(1000); n++) {
        const char *term = nth_term(n, _i);
        Reply replies[3];
        for (int mode = 0; mode < 3; mode++) {
            set("let", LET_MODES[mode]);
            replies[mode] = classroom_ask(&room, ":type %s", term);
        }
        assert_agree("let inline", term, replies[0], replies[2]);
        ck_assert_msg(replies[1].failed || !replies[0].failed, "only let mono accepts %s", term);
        refused += replies[0].failed;
        polymorphic += replies[1].failed && !replies[0].failed;
    }
    assert_both_verdicts(refused, random_term_count(1000));
    ck_assert_int_ge(polymorphic, 5);
}
END_TEST

static int lines_in(const char *text) {
    int count = 0;
    for (; *text; text++) {
        count += *text == '\n';
    }
    return count;
}

START_TEST(displays_end_in_the_type) {
    set("let", LET_MODES[_i]);
    int refused = 0;
    for (int n = 0; n < random_term_count(150); n++) {
        const char *term = nth_term(n, n % 2);
        const char *subject = n % 5 ? term : arena_format(&room.arena, "let it = %s", term);
        set("notation", NOTATIONS[n / 3 % 3]);
        Reply expected = classroom_ask(&room, "%-13s %s", ":type", subject);
        for (size_t i = 0; i < sizeof DISPLAYS / sizeof *DISPLAYS; i++) {
            Reply found = classroom_ask(&room, "%-13s %s", DISPLAYS[i], subject);
            assert_agree(DISPLAYS[i], subject, expected, found);
            ck_assert_msg(!strstr(found.refused, ":why") || lines_in(found.refused) <= 9, "%s",
                          found.refused);
            ck_assert_msg(!found.failed || strstr(found.shown, "✗") || strstr(found.shown, "X "),
                          "%s marks no failure in %s", DISPLAYS[i], subject);
        }
        refused += expected.failed;
    }
    assert_both_verdicts(refused, random_term_count(150));
}
END_TEST

/* C(M) is solved apart from W. Under a λ no variable of the type is weak. */
START_TEST(the_subterm_table_agrees_with_monomorphic_w) {
    int refused = 0;
    for (int n = 0; n < random_term_count(400); n++) {
        const char *term = nth_term(n, n % 2);
        set("let", "mono");
        Reply expected = classroom_ask(&room, ":type fun () -> %s", term);
        set("let", "poly");
        Reply found = classroom_ask(&room, ":constraints --subterms fun () -> %s", term);
        assert_agree("--subterms", term, expected, found);
        bool wrong_arity = strstr(term, "(None "); /* which is no equation */
        ck_assert_msg(!found.failed || wrong_arity || strstr(found.refused, "no solution"), "%s",
                      term);
        refused += expected.failed;
    }
    assert_both_verdicts(refused, random_term_count(400));
}
END_TEST

static void assert_verdict(const char *command, const char *judgement, const char *verdict) {
    Reply reply = classroom_ask(&room, "%s %s", command, judgement);
    ck_assert_msg(strstr(reply.failed ? reply.refused : reply.shown, verdict), "%s %s\n%s%s",
                  command, judgement, reply.shown, reply.refused);
    ck_assert(reply.failed == (strstr(verdict, "wrong") != NULL));
}

/* The Γ and the type that --open finds, typed back in, are the principal judgement. */
START_TEST(every_display_judges_a_goal_alike) {
    room.out.width = 1000;
    int judged = 0;
    for (int n = 0; n < random_term_count(100); n++) {
        const char *term = arena_format(&room.arena, "fun w -> (w, free (%s))", nth_term(n, false));
        Reply open = classroom_ask(&room, ":type --open %s", term);
        if (open.failed) {
            continue;
        }
        int context = (int)(strstr(open.shown, "⊢") - open.shown);
        const char *left = arena_format(&room.arena, "%.*s ⊢ %s", context, open.shown, term);
        const char *type = classroom_type(&room, open);
        const char *command = n % 5 < 4 ? DISPLAYS[n % 5] : ":type";
        assert_verdict(command, arena_format(&room.arena, "%s : %s", left, type),
                       "is the principal");
        assert_verdict(command, arena_format(&room.arena, "%s : int -> _", left), "is an instance");
        assert_verdict(command, arena_format(&room.arena, "%s : 'y -> 'z * _", left), "is wrong");
        judged++;
    }
    ck_assert_int_gt(judged, random_term_count(100) / 2);
}
END_TEST

static bool names_a_failure(const char *screen) {
    static const char *const CAUSES[] = {"clash", "occurs", "unbound", "wrong number"};
    bool found = false;
    for (size_t i = 0; i < sizeof CAUSES / sizeof *CAUSES; i++) {
        found |= strstr(screen, CAUSES[i]) != NULL;
    }
    return found;
}

START_TEST(a_paced_display_gives_nothing_away) {
    static const char *const COMMANDS[] = {":constraints", ":constraints --subterms", ":infer",
                                           ":annotate"};
    set("pace", "on");
    int refused = 0;
    for (int n = 0; n < random_term_count(24); n++) {
        const char *term =
            random_term(&room.arena, (uint64_t)n, (RandomTermOptions){6 + n % 9, 15});
        Reply reply = classroom_ask(&room, "%s let _ = (\"whole\", %s)", COMMANDS[_i], term);
        ck_assert_uint_ge(room.screens.count, 3);
        for (uint32_t step = 0; step < room.screens.count; step++) {
            const char *screen = room.screens.items[step];
            ck_assert_msg(!strstr(screen, "✗") || names_a_failure(screen), "%s", screen);
            ck_assert_msg(step + 1 == room.screens.count || !strstr(screen, "\n- :"), "%s", screen);
        }
        ck_assert_str_eq(room.screens.items[room.screens.count - 1], reply.shown);
        refused += reply.failed;
    }
    ck_assert_int_gt(refused, 2);
}
END_TEST

START_TEST(annotate_types_the_whole_term_last) {
    set("pace", "on");
    classroom_ask(&room, ":annotate λx.(x + 1, true)");
    for (uint32_t step = 0; step < room.screens.count; step++) {
        bool has_type = strstr(room.screens.items[step], "int -> int * bool");
        ck_assert_int_eq(has_type, step + 2 >= room.screens.count);
    }
    ck_assert_uint_gt(room.screens.count, 7);
}
END_TEST

static void assert_fits(const char *text, int width, bool ascii) {
    for (const char *line = text; *line;) {
        size_t length = strcspn(line, "\n");
        const char *copy = arena_copy_text(&room.arena, line, length);
        bool is_ascii = true;
        for (size_t i = 0; i < length; i++) {
            is_ascii &= (unsigned char)line[i] < 0x80;
        }
        if (text_width(copy) > width || (ascii && !is_ascii) ||
            (length && line[length - 1] == ' ')) {
            ck_abort_msg("at %d columns: \"%s\"", width, copy);
        }
        line += length + (line[length] == '\n');
    }
}

START_TEST(lines_fit_the_terminal_and_the_notation) {
    static const int WIDTHS[] = {80, 80, 60, 40, 30, 132};
    static const char *const COMMANDS[] = {":type",  ":constraints", ":constraints --subterms",
                                           ":infer", ":annotate",    ":church",
                                           ":derive"};
    set("notation", NOTATIONS[_i]);
    for (int n = 0; n < random_term_count(72); n++) {
        int width = room.out.width = room.err.width = WIDTHS[n / 3 % 6];
        const char *term = nth_term(n, n % 2);
        for (size_t i = 0; i < sizeof COMMANDS / sizeof *COMMANDS; i++) {
            Reply reply = classroom_ask(&room, "%s let Δ = λℓ:α.ℓ in %s", COMMANDS[i], term);
            ck_assert(*reply.shown || *reply.refused);
            assert_fits(reply.shown, width, _i == 2);
        }
    }
}
END_TEST

Suite *test_suite(void) {
    TCase *cases = room_case("random terms");
    tcase_add_test(cases, terms_without_mistakes_are_well_typed);
    tcase_add_loop_test(cases, poly_and_inline_agree, 0, 2);
    tcase_add_loop_test(cases, displays_end_in_the_type, 0, 3);
    tcase_add_test(cases, the_subterm_table_agrees_with_monomorphic_w);
    tcase_add_loop_test(cases, lines_fit_the_terminal_and_the_notation, 0, 3);
    tcase_add_test(cases, every_display_judges_a_goal_alike);
    tcase_add_loop_test(cases, a_paced_display_gives_nothing_away, 0, 4);
    tcase_add_test(cases, annotate_types_the_whole_term_last);
    Suite *suite = suite_create("displays");
    suite_add_tcase(suite, cases);
    return suite;
}
