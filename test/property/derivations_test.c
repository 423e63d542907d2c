/* What :derive prints for seeded random terms is read back and checked against the declarative
 * rules. The checker in turn must reject wrong derivations. */
#include "proof_checker.h"
#include "random_term.h"
#include "room.h"

static const struct {
    const char *setting;
    ProofRules rules;
} SETTINGS[] = {
    {"let poly", {0}},
    {"let mono", {.mono = true}},
    {"let inline", {.inlines = true}},
    {"contexts trimmed", {.trims = true}},
};

static const struct {
    const char *term, *proof, *reason;
} WRONG[] = {
    {"λx.let y = x in y",
     "  ─────────────── Var    ───────────────────────────────── Var\n"
     "  x : 'a ⊢ x : 'a        x : 'a, y : ∀'a. 'a ⊢ y : ∀'a. 'a\n"
     "──────────────────── Gen ───────────────────────────── Inst\n"
     "x : 'a ⊢ x : ∀'a. 'a     x : 'a, y : ∀'a. 'a ⊢ y : int\n"
     "────────────────────────────────────────────────────── Let\n"
     "x : 'a ⊢ let y = x in y : int\n"
     "─────────────────────────────── Abs\n"
     "⊢ λx.let y = x in y : 'a -> int\n",
     "Gen at x: a variable is free in Γ"},
    {"let f = λx.x in f",
     "Γ₁ = f : ∀'a. 'a -> 'a\n\n"
     "─────────────── Var\n"
     "x : 'a ⊢ x : 'a\n"
     "───────────────── Abs       ────────────────────── Var\n"
     "⊢ λx.x : 'a -> 'a           Γ₁ ⊢ f : ∀'a. 'a -> 'a\n"
     "────────────────────── Gen  ────────────────────── Inst\n"
     "⊢ λx.x : ∀'a. 'a -> 'a      Γ₁ ⊢ f : int -> bool\n"
     "──────────────────────────────────────────────── Let\n"
     "⊢ let f = λx.x in f : int -> bool\n",
     "Inst at f: this is no instance"},
    {"λx.λx.x",
     "─────────────────────── Var\n"
     "x : 'a, x : 'b ⊢ x : 'a\n"
     "──────────────────────── Abs\n"
     "x : 'a ⊢ λx.x : 'b -> 'a\n"
     "────────────────────────── Abs\n"
     "⊢ λx.λx.x : 'a -> 'b -> 'a\n",
     "Var at x: Γ gives another type"},
    {"λx.λy.x",
     "─────────────── Var\n"
     "x : 'a ⊢ x : 'a\n"
     "──────────────────────── Abs\n"
     "x : 'a ⊢ λy.x : 'b -> 'a\n"
     "────────────────────────── Abs\n"
     "⊢ λx.λy.x : 'a -> 'b -> 'a\n",
     "Var at x: Γ lacks an assumption"},
    {"let r = ref [] in 1",
     "Γ₁ = ref : ∀'a. 'a -> 'a ref\n\n"
     "      ──────────────────────────── Var\n"
     "      Γ₁ ⊢ ref : ∀'a. 'a -> 'a ref\n"
     "      ───────────────────────────────── Inst  ───────────────── Nil\n"
     "      Γ₁ ⊢ ref : 'a list -> 'a list ref       Γ₁ ⊢ [] : 'a list\n"
     "D₁ =  ───────────────────────────────────────────────────────── App\n"
     "      Γ₁ ⊢ ref [] : 'a list ref\n\n"
     "D₁\n"
     "────────────────────────────── Gen  ────────────────────────────────── Const\n"
     "Γ₁ ⊢ ref [] : ∀'a. 'a list ref      Γ₁, r : ∀'a. 'a list ref ⊢ 1 : int\n"
     "────────────────────────────────────────────────────────────────────── Let\n"
     "Γ₁ ⊢ let r = ref [] in 1 : int\n",
     "Gen at ref []: a reference is generalised"},
    {"1", "──────────────── Const\nx : 'a ⊢ 1 : int\n",
     "Const at 1: Γ has an assumption that no rule makes"},
    {"1", "───────── Const\n⊢ 2 : int\n", "Const at 2: it is about another term"},
};

static const char *nth_term(int n, int mistakes) {
    return random_term(&room.arena, (uint64_t)n, (RandomTermOptions){3 + n % 47, mistakes, n % 2});
}

static void assert_within(const char *text, int width) {
    for (const char *line = text; *line; line = strchr(line, '\n') + 1) {
        if (text_width(arena_copy_text(&room.arena, line, strcspn(line, "\n"))) > width) {
            ck_abort_msg("wider than %d columns:\n%s", width, text);
        }
    }
}

START_TEST(derivations_follow_the_rules) {
    static const int WIDTHS[] = {80, 132, 4000};
    const char *seen[] = {"D₂", "Γ₂", "…", "Inst", "Fix", "Pat", _i == 2 ? "Inline" : "Let"};
    int counts[sizeof seen / sizeof *seen] = {0};
    ck_assert(!classroom_ask(&room, ":set %s", SETTINGS[_i].setting).failed);
    for (int n = 0; n < random_term_count(300); n++) {
        const char *term = nth_term(n, n % 5 == 0 ? 5 : 0);
        room.out.width = WIDTHS[n % 3];
        Reply reply = classroom_ask(&room, ":derive %s", term);
        assert_within(reply.shown, room.out.width);
        if (reply.failed) {
            continue;
        }
        const char *reason = proof_check(&room.arena, term, proof_read(&room.arena, reply.shown),
                                         SETTINGS[_i].rules);
        ck_assert_msg(!reason, "%s\nin %s", reason, term);
        for (size_t i = 0; i < sizeof seen / sizeof *seen; i++) {
            counts[i] += strstr(reply.shown, seen[i]) != NULL;
        }
    }
    for (size_t i = 0; i < sizeof seen / sizeof *seen; i++) {
        ck_assert_msg(counts[i] >= 10, "only %d derivations have %s", counts[i], seen[i]);
    }
}
END_TEST

START_TEST(the_root_has_the_type_of_the_last_line) {
    room.out.width = 4000;
    for (int n = 0; n < random_term_count(100); n++) {
        Reply reply = classroom_ask(&room, ":derive λa.λb.(b, %s)", nth_term(2 * n, 0));
        const char *ending = arena_format(&room.arena, " : %s\n", classroom_type(&room, reply));
        const char *root = strstr(reply.shown, "⊢ λa.λb.");
        ck_assert_ptr_nonnull(root);
        ck_assert_ptr_eq(strstr(root, ending) + strlen(ending) - 1, strchr(root, '\n'));
    }
}
END_TEST

START_TEST(an_unsolved_tree_ends_as_the_solved_one) {
    for (int n = 0; n < random_term_count(100); n++) {
        const char *term = nth_term(n, n % 4 == 0 ? 5 : 0);
        Reply solved = classroom_ask(&room, ":derive %s", term);
        Reply unsolved = classroom_ask(&room, ":derive --unsolved %s", term);
        ck_assert_int_eq(unsolved.failed, solved.failed);
        assert_within(unsolved.shown, room.out.width);
        if (!solved.failed && strstr(unsolved.shown, "Unification")) {
            ck_assert_str_eq(unsolved.shown + strlen(unsolved.shown) - strlen(solved.shown),
                             solved.shown);
        }
    }
}
END_TEST

/* Each step adds something, and nothing that is shown ever moves. */
START_TEST(a_paced_tree_grows_in_place) {
    classroom_ask(&room, ":set pace on");
    for (int n = 0; n < random_term_count(30); n++) {
        classroom_ask(&room, ":derive %s", nth_term(n, n % 3 == 0 ? 5 : 0));
        for (uint32_t step = 0; step + 1 < room.screens.count; step++) {
            const char *screen = room.screens.items[step];
            const char *next = room.screens.items[step + 1];
            bool adds_no_ink =
                strncmp(screen, next, strlen(screen)) == 0 && strlen(next) <= strlen(screen) + 1;
            ck_assert_msg(!adds_no_ink, "a step changes nothing:\n%s", screen);
            ck_assert_msg(!strstr(screen, "✗"), "the mark comes too soon:\n%s", screen);
            for (const char *at = screen; *at; at++) {
                if (*at == '\n') {
                    next = strchr(next, '\n') + 1;
                } else if (*at == ' ') {
                    next += utf8_decode(next, strnlen(next, 4), &(uint32_t){0});
                } else if (*next++ != *at) {
                    ck_abort_msg("something moves after this:\n%s", screen);
                }
            }
        }
    }
}
END_TEST

START_TEST(wrong_derivations_are_rejected) {
    const Sequent *proof = proof_read(&room.arena, WRONG[_i].proof);
    ck_assert_pstr_eq(proof_check(&room.arena, WRONG[_i].term, proof, (ProofRules){0}),
                      WRONG[_i].reason);
}
END_TEST

static void assert_rejected(const char *term, const Sequent *root, Sequent *part, Sequent spoilt) {
    Sequent sound = *part;
    *part = spoilt;
    ck_assert_msg(proof_check(&room.arena, term, root, (ProofRules){0}),
                  "a spoilt %s at %s passes in %s", sound.rule, sound.term, term);
    *part = sound;
}

static void spoil_each_rule(const char *term, const Sequent *root, Sequent *part) {
    static const Mono STRING = {.name = "string"};
    Sequent spoilt[] = {*part, *part, *part, *part};
    spoilt[0].type.body = &STRING;
    spoilt[1].rule = strcmp(part->rule, "App") == 0 ? "Abs" : "App";
    spoilt[2].premises.count--;
    spoilt[3].context.count--;
    bool applies[] = {true, true, part->premises.count > 0, part->context.count > 0};
    for (size_t i = 0; i < sizeof spoilt / sizeof *spoilt; i++) {
        if (applies[i]) {
            assert_rejected(term, root, part, spoilt[i]);
        }
    }
    for (uint32_t i = 0; i < part->premises.count; i++) {
        spoil_each_rule(term, root, part->premises.items[i]);
    }
}

START_TEST(one_spoilt_rule_is_noticed) {
    for (int n = 0; n < random_term_count(47); n++) {
        const char *term = nth_term(n, 0);
        Sequent *root = proof_read(&room.arena, classroom_ask(&room, ":derive %s", term).shown);
        ck_assert_pstr_eq(proof_check(&room.arena, term, root, (ProofRules){0}), NULL);
        spoil_each_rule(term, root, root);
    }
}
END_TEST

Suite *test_suite(void) {
    TCase *cases = room_case("checked");
    tcase_add_loop_test(cases, derivations_follow_the_rules, 0, sizeof SETTINGS / sizeof *SETTINGS);
    tcase_add_test(cases, the_root_has_the_type_of_the_last_line);
    tcase_add_test(cases, an_unsolved_tree_ends_as_the_solved_one);
    tcase_add_test(cases, a_paced_tree_grows_in_place);
    tcase_add_loop_test(cases, wrong_derivations_are_rejected, 0, sizeof WRONG / sizeof *WRONG);
    tcase_add_test(cases, one_spoilt_rule_is_noticed);
    Suite *suite = suite_create("derivations");
    suite_add_tcase(suite, cases);
    return suite;
}
