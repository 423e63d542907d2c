/* What a prompt asks of a session: whether an entry is whole, completions, and a demo's offers. */
#include "suite.h"

#include "milner/support/guard.h"
#include "milner/toplevel/session.h"

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

static Guard guard;
static Arena arena;
static Text printed, offered;
static Sink sink;
static Session *session;

static void note_word(void *state, const char *word) {
    text_format(state, "<%s>", word);
}

static void set_up(void) {
    guard_init(&guard, test_stack_bytes());
    arena_init(&arena, &guard);
    printed = offered = (Text){.arena = &arena};
    sink = sink_to_text(&printed);
    SessionHost host = {.out = &sink, .err = &sink, .offer = note_word, .state = &offered};
    Outcome outcome;
    session = session_new(&host, &(SessionOptions){.stack_bytes = test_stack_bytes()}, &outcome);
    ck_assert_msg(session, "%s", text_string(&printed));
}

static void tear_down(void) {
    session_free(session);
    arena_free(&arena);
}

static Outcome enter(const char *text) {
    printed = (Text){.arena = &arena};
    return session_answer(session, text, strlen(text));
}

static const struct {
    const char *text;
    InputStatus status;
} entries[] = {
    {" (* a remark *)\n", INPUT_EMPTY},
    {"(* a remark\n", INPUT_INCOMPLETE},
    {"1 + 2\n", INPUT_COMPLETE},
    {"1 + )\n", INPUT_COMPLETE},
    {"1 +\n", INPUT_INCOMPLETE},
    {"1 +\n2;; (* done *)\n", INPUT_TERMINATED},
    {"1 +\n;;\n", INPUT_TERMINATED},
    {"(1 +;;\n", INPUT_TERMINATED},
    {"1;; let x =\n", INPUT_INCOMPLETE},
    {"\"a;;\n", INPUT_INCOMPLETE},
    {"module M = struct let x = 1;;\n", INPUT_INCOMPLETE},
    {":type\n", INPUT_TERMINATED},
    {":type fun x ->\n", INPUT_INCOMPLETE},
    {":type fun x ->\nx\n", INPUT_TERMINATED},
    {":type fun x ->\n;;\n", INPUT_TERMINATED},
    {":step --cbn (1\n", INPUT_INCOMPLETE},
    {":unify int =\n", INPUT_INCOMPLETE},
    {":info (\n", INPUT_TERMINATED},
    {":load it's (odd.ml\n", INPUT_TERMINATED},
};

START_TEST(tells_whether_an_entry_is_whole) {
    const char *text = entries[_i].text;
    ck_assert_int_eq(session_input_status(session, text, strlen(text)), entries[_i].status);
    ck_assert_str_eq(text_string(&printed), "");
}
END_TEST

static const struct {
    const char *line;
    size_t start;
    const char *words;
    CompletionKind kind;
} completions[] = {
    {"1 + zebr", 4, "<zebra>"},
    {"λx.zebr", 4, "<zebra>"},
    {"r.man", 2, "<mane>"},
    {"Zoo.Pen.ze", 0, "<Zoo.Pen.zero>"},
    {"(List.rev_app", 1, "<List.rev_append>"},
    {"Hasht", 0, "<Hashtbl>"},
    {"Nowhere.x", 0, ""},
    {":con", 0, "<:constraints>"},
    {":t zebr", 3, "<zebra>"},
    {":step --cb", 6, "<--cbv><--cbn>"},
    {":set no", 5, "<notation>"},
    {":set notation m", 14, "<ml><math>"},
    {":help unt", 6, "<untyped><untrace>"},
    {":search int li", 12, "<list>"},
    {":browse Zo", 8, "<Zoo>"},
    {":demo uni", 6, "<unification>", COMPLETE_FILES},
    {":load a/b", 6, "", COMPLETE_FILES},
    {":derive --svg a", 14, "", COMPLETE_FILE_WORD},
    {"#use \"a b", 6, "", COMPLETE_FILES},
};

START_TEST(completes) {
    enter("let zebra = 1 let zebra = 2 type r = {mane : int}\n"
          "module Zoo = struct module Pen = struct let zero = 0 end end");
    const char *line = completions[_i].line;
    size_t start;
    ck_assert_int_eq(session_complete(session, line, strlen(line), &start, note_word, &offered),
                     completions[_i].kind);
    ck_assert_uint_eq(start, completions[_i].start);
    ck_assert_str_eq(text_string(&offered), completions[_i].words);
}
END_TEST

static const char *offer_after(DemoMove move) {
    offered = (Text){.arena = &arena};
    session_before_prompt(session, move);
    return text_string(&offered);
}

START_TEST(a_demo_waits_during_a_question) {
    enter(":demo test/transcripts/toplevel/talk.ml");
    ck_assert_str_eq(offer_after(DEMO_STAY), "<let a =\n  1 (* stays with its phrase *)>");
    ck_assert_ptr_nonnull(strstr(text_string(&printed), "A heading"));
    ck_assert_str_eq(offer_after(DEMO_ENTERED), "<:type a>");
    ck_assert_str_eq(offer_after(DEMO_STAY), "");
    ck_assert_str_eq(offer_after(DEMO_STAY), "");
    enter(":next");
    ck_assert_str_eq(offer_after(DEMO_STAY), "<:type a>");
    ck_assert_str_eq(offer_after(DEMO_ENTERED), "<a + true>");
    ck_assert_str_eq(offer_after(DEMO_ENTERED), "<:demo talk.ml>");
    ck_assert_str_eq(offer_after(DEMO_ENTERED), "");
    ck_assert_int_eq(enter(":next"), OUTCOME_FAILED);
}
END_TEST

START_TEST(an_interrupt_drops_the_rest_of_the_text) {
    interrupt_requested = 1;
    ck_assert_int_eq(enter("let a = 1;; let b = 2;;"), OUTCOME_FAILED);
    ck_assert_str_eq(text_string(&printed), "Error: Interrupted\n");
    ck_assert_int_eq(enter("b"), OUTCOME_FAILED);
    ck_assert_int_eq(enter("let b = 2"), OUTCOME_OK);
}
END_TEST

Suite *test_suite(void) {
    TCase *tests = tcase_create("session");
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_loop_test(tests, tells_whether_an_entry_is_whole, 0, COUNT(entries));
    tcase_add_loop_test(tests, completes, 0, COUNT(completions));
    tcase_add_test(tests, a_demo_waits_during_a_question);
    tcase_add_test(tests, an_interrupt_drops_the_rest_of_the_text);
    Suite *suite = suite_create("session");
    suite_add_tcase(suite, tests);
    return suite;
}
