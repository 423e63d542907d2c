/* Every strategy against the interpreter, on random terms of the lectures' language. */
#include "random_term.h"
#include "room.h"

enum { BATCHES = 4, TERMS = 150, WIDE = 1 << 16 };

/* What follows the last `label` in a reply, or NULL. */
static const char *after(Reply reply, const char *label) {
    const char *found = NULL;
    for (const char *at = strstr(reply.shown, label); at; at = strstr(at + 1, label)) {
        found = at + strlen(label);
    }
    return found;
}

static void check_outcome(const char *command, const char *term, const char *label,
                          const char *value) {
    Reply reply = classroom_ask(&room, "%s %s", command, term);
    const char *outcome = after(reply, label);
    ck_assert_msg(outcome && strcmp(outcome, value) == 0,
                  "%s %.1500s\ngave %.500s %.500s\nnot %.500s", command, term,
                  outcome ? outcome : "no value", reply.refused, value);
}

START_TEST(every_strategy_reaches_the_interpreters_value) {
    room.out.width = WIDE;
    classroom_ask(&room, ":set steps 3000");
    for (int i = 0; i < TERMS; i++) {
        const char *term = random_term(&room.arena, (uint64_t)_i * TERMS + (uint64_t)i,
                                       (RandomTermOptions){.size = 5 + i % 40});
        const char *value = strstr(classroom_ask(&room, "(%s);;", term).shown, " = ");
        ck_assert_msg(value, "%s", term);
        value += strlen(" = ");
        check_outcome(":untyped", term, "value: ", value);
        check_outcome(":step", term, "\nvalue: ", value);
        check_outcome(":step --calls", term, "\nvalue: ", value);
        check_outcome(":step --cbn", term, "\nvalue: ", value);
        if (!strstr(value, "<fun>")) {
            check_outcome(":step --normal --eta", term, "\nnormal form: ", value);
            check_outcome(":untyped --normal", term, "normal form: ", value);
        }
    }
}
END_TEST

static void check_lines(const char *term, const char *text, bool ascii) {
    for (const char *line = text; *line; line += strcspn(line, "\n") + 1) {
        const char *copy = arena_copy_text(&room.arena, line, strcspn(line, "\n"));
        ck_assert_msg(text_width(copy) <= room.out.width, "%s\n%s", term, copy);
        for (const char *c = copy; *c && ascii; c++) {
            ck_assert_msg((unsigned char)*c < 0x80, "%s\n%s", term, copy);
        }
    }
}

START_TEST(ill_typed_terms_end_in_an_outcome_and_fit_the_screen) {
    static const char *const STRATEGIES[] = {"--cbv", "--cbn", "--normal --eta", "--applicative"};
    static const char *const NOTATIONS[] = {"ml", "math", "ascii"};
    classroom_ask(&room, ":set steps 30");
    for (int i = 0; i < TERMS; i++) {
        const char *term = random_term(
            &room.arena, (uint64_t)_i * TERMS + (uint64_t)i,
            (RandomTermOptions){.size = 5 + i % 60, .mistakes = 10, .references = i % 4 == 0});
        room.out.width = i % 2 ? 80 : 40;
        classroom_ask(&room, ":set notation %s", NOTATIONS[i % 3]);
        Reply reply = classroom_ask(&room, ":step %s %s", STRATEGIES[_i], term);
        ck_assert_msg(after(reply, "\nvalue: ") || after(reply, "\nnormal form: ") ||
                          after(reply, "\nstuck: ") || after(reply, "\nstopped after "),
                      "%s\n%s", term, reply.refused);
        check_lines(term, reply.shown, i % 3 == 2);
    }
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("stepping");
    TCase *terms = room_case("random terms");
    tcase_add_loop_test(terms, every_strategy_reaches_the_interpreters_value, 0, BATCHES);
    tcase_add_loop_test(terms, ill_typed_terms_end_in_an_outcome_and_fit_the_screen, 0, 4);
    suite_add_tcase(suite, terms);
    return suite;
}
