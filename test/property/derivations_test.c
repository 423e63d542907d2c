/* What :derive prints for seeded random terms is read back and checked against the declarative
 * rules. The checker in turn must reject wrong derivations. */
#include "classroom.h"
#include "proof_checker.h"
#include "random_term.h"
#include "suite.h"

#include <stdlib.h>

static const char *const LET_MODES[] = {"poly", "mono", "inline"};

static const struct {
    const char *term, *proof, *reason;
} WRONG[] = {
    {"λx.let y = x in y",
     "Abs   ⊢ λx.let y = x in y : 'a -> int\n"
     "Let   └ x : 'a ⊢ let y = x in y : int\n"
     "Gen     ├ x : 'a ⊢ x : ∀'a. 'a\n"
     "Var     │ └ x : 'a ⊢ x : 'a\n"
     "Inst    └ y : ∀'a. 'a ⊢ y : int\n"
     "Var       └ y : ∀'a. 'a ⊢ y : ∀'a. 'a\n",
     "Gen at x: a variable is free in Γ"},
    {"let f = λx.x in f",
     "Let   ⊢ let f = λx.x in f : int -> bool\n"
     "Gen   ├ ⊢ λx.x : ∀'a. 'a -> 'a\n"
     "Abs   │ └ ⊢ λx.x : 'a -> 'a\n"
     "Var   │   └ x : 'a ⊢ x : 'a\n"
     "Inst  └ f : ∀'a. 'a -> 'a ⊢ f : int -> bool\n"
     "Var     └ f : ∀'a. 'a -> 'a ⊢ f : ∀'a. 'a -> 'a\n",
     "Inst at f: this is no instance"},
    {"λx.x",
     "Abs   ⊢ λx.x : 'a -> int\n"
     "Inst  └ x : ∀'a. 'a ⊢ x : int\n"
     "Var     └ x : ∀'a. 'a ⊢ x : ∀'a. 'a\n",
     "Var at x: Γ gives another type"},
    {"λx.λx.x",
     "Abs  ⊢ λx.λx.x : 'a -> 'b -> 'a\n"
     "Abs  └ ⊢ λx.x : 'b -> 'a\n"
     "Var    └ x : 'a ⊢ x : 'a\n",
     "Var at x: Γ gives another type"},
    {"let r = ref [] in 1",
     "Γ = ref : ∀'a. 'a -> 'a ref\n\n"
     "Let    Γ ⊢ let r = ref [] in 1 : int\n"
     "Gen    ├ Γ ⊢ ref [] : ∀'a. 'a list ref\n"
     "App    │ └ Γ ⊢ ref [] : 'a list ref\n"
     "Inst   │   ├ Γ ⊢ ref : 'a list -> 'a list ref\n"
     "Var    │   │ └ Γ ⊢ ref : ∀'a. 'a -> 'a ref\n"
     "Nil    │   └ ⊢ [] : 'a list\n"
     "Const  └ ⊢ 1 : int\n",
     "Gen at ref []: a reference is generalised"},
    {"λx.x x",
     "───────────────────────────── Var  ─────────────── Var\n"
     "x : 'a -> 'b ⊢ x : 'a -> 'b        x : 'a ⊢ x : 'a\n"
     "────────────────────────────────────────────────── App\n"
     "x : 'a -> 'b ⊢ x x : 'b\n"
     "─────────────────────────── Abs\n"
     "⊢ λx.x x : ('a -> 'b) -> 'b\n",
     "Var at x: Γ gives another type"},
    {"λx.1",
     "Abs    ⊢ λx.1 : 'a -> int\n"
     "Const  └ x : 'a ⊢ 1 : int\n",
     "Const at 1: Γ has an assumption that is not made or not used"},
    {"1", "Const  ⊢ 2 : int\n", "Const at 2: it is about another term"},
};

static Classroom room;

static void open_room(void) {
    classroom_open(&room);
}

static void close_room(void) {
    classroom_close(&room);
}

static const char *nth_term(int n, int mistakes) {
    return random_term(&room.arena, (uint64_t)n, (RandomTermOptions){3 + n % 47, mistakes, n % 2});
}

START_TEST(derivations_follow_the_rules) {
    static const int WIDTHS[] = {80, 132, 4000};
    const char *seen[] = {"─", "└", "Γ₂", "…", "Inst", "Fix", "Pat", _i == 2 ? "Inline" : "Let"};
    int counts[sizeof seen / sizeof *seen] = {0};
    ck_assert(!classroom_ask(&room, ":set let %s", LET_MODES[_i]).failed);
    for (int n = 0; n < random_term_count(500); n++) {
        const char *term = nth_term(n, n % 5 == 0 ? 5 : 0);
        room.out.width = WIDTHS[n % 3];
        Reply reply = classroom_ask(&room, ":derive %s", term);
        if (reply.failed) {
            continue;
        }
        const char *reason =
            proof_check(&room.arena, term, proof_read(&room.arena, reply.shown), _i == 1);
        ck_assert_msg(!reason, "%s\nin %s", reason, term);
        for (size_t i = 0; i < sizeof seen / sizeof *seen; i++) {
            counts[i] += strstr(reply.shown, seen[i]) != NULL;
        }
    }
    for (size_t i = 0; i < sizeof seen / sizeof *seen; i++) {
        ck_assert_msg(counts[i] >= 20, "only %d derivations have %s", counts[i], seen[i]);
    }
}
END_TEST

START_TEST(the_root_has_the_type_of_the_last_line) {
    room.out.width = 4000;
    for (int n = 0; n < random_term_count(200); n++) {
        Reply reply = classroom_ask(&room, ":derive λa.λb.(b, %s)", nth_term(2 * n, 0));
        const char *ending = arena_format(&room.arena, " : %s\n", classroom_type(&room, reply));
        const char *root = strstr(reply.shown, "⊢ λa.λb.");
        ck_assert_ptr_nonnull(root);
        ck_assert_ptr_eq(strstr(root, ending) + strlen(ending) - 1, strchr(root, '\n'));
    }
}
END_TEST

START_TEST(wrong_derivations_are_rejected) {
    const Sequent *proof = proof_read(&room.arena, WRONG[_i].proof);
    ck_assert_pstr_eq(proof_check(&room.arena, WRONG[_i].term, proof, false), WRONG[_i].reason);
}
END_TEST

static void assert_rejected(const char *term, const Sequent *root, Sequent *part, Sequent spoilt) {
    Sequent sound = *part;
    *part = spoilt;
    ck_assert_msg(proof_check(&room.arena, term, root, false), "a spoilt %s at %s passes in %s",
                  sound.rule, sound.term, term);
    *part = sound;
}

static void spoil_each_rule(const char *term, const Sequent *root, Sequent *part) {
    static const Mono STRING = {.name = "string"};
    Sequent spoilt[] = {*part, *part, *part, *part};
    spoilt[0].type.body = &STRING;
    spoilt[1].rule = strcmp(part->rule, "App") == 0 ? "Abs" : "App";
    spoilt[2].premises.count--;
    spoilt[3].context.count = 0;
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
        ck_assert_pstr_eq(proof_check(&room.arena, term, root, false), NULL);
        spoil_each_rule(term, root, root);
    }
}
END_TEST

Suite *test_suite(void) {
    TCase *cases = tcase_create("checked");
    tcase_add_checked_fixture(cases, open_room, close_room);
    tcase_add_loop_test(cases, derivations_follow_the_rules, 0, 3);
    tcase_add_test(cases, the_root_has_the_type_of_the_last_line);
    tcase_add_loop_test(cases, wrong_derivations_are_rejected, 0, sizeof WRONG / sizeof *WRONG);
    tcase_add_test(cases, one_spoilt_rule_is_noticed);
    Suite *suite = suite_create("derivations");
    suite_add_tcase(suite, cases);
    return suite;
}
