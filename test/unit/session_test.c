/* What a prompt asks of a session: whether an entry is whole, completions, and a demo's offers. */
#include "suite.h"

#include "milner/support/guard.h"
#include "milner/toplevel/editing.h"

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
    {":define Y = λf.\n", INPUT_INCOMPLETE},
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
    {":browse PE", 8, "<PEN>"},
    {"feed (1 + 2) ~", 14, "<hay:><oats:>", COMPLETE_SYMBOLS},
    {":browse Zo", 8, "<Zoo>"},
    {":demo uni", 6, "<unification>", COMPLETE_FILES},
    {":save --force a b", 14, "", COMPLETE_FILES},
    {"x \\la", 2, "<λ>", COMPLETE_SYMBOLS},
    {":load a/b", 6, "", COMPLETE_FILES},
    {":derive --svg a", 14, "", COMPLETE_FILE_WORD},
    {"#use \"a b", 6, "", COMPLETE_FILES},
};

START_TEST(completes) {
    enter("let zebra = 1 let zebra = 2 type r = {mane : int}\n"
          "module Zoo = struct module Pen = struct let zero = 0 end end\n"
          "module type PEN = sig end let feed ~hay ?oats () = hay");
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

/* ---- For an editor ---- */

static void note_line(void *state, Arena *scratch, const Diagnostic *diagnostic) {
    (void)scratch;
    Location place = diagnostic->location;
    text_format(state, "<%u>", source_position(place.source, place.span.start).line);
}

static const struct {
    const char *text, *lines;
} checked[] = {
    {"let a = 1 + true\nlet b = a ^ a 1\nlet c = b + 1", "<1><3>"},
    {"let f x = x + true\nlet g y = x", "<1><2>"},
    {"let length x = x + true\nlet n = length 1", "<1>"},
    {"let a, (+) = 1, oops\nlet b = a + \"\"", "<1>"},
    {"type t = A of tree | B\nlet f (x : t) = B\nlet g = f B\nlet h = 1 + true", "<1><4>"},
    {"module M = struct let a = 1 + true end\nlet b = M.a\nopen M\nlet c = a", "<1>"},
    {"module M = struct let a = 1 + true let b = 2 end\nlet c = M.a\nlet d = not M.b", "<1><3>"},
    {"module M : sig val a : int end = struct end\nlet b = M.a\nlet c = not 1", "<1><3>"},
    {"module type S = sig val a : tre end\nmodule F (X : S) = X\nmodule M = F (Int)", "<1>"},
    {"type t = A | B\ntype t = A of tre\nlet a = A 1", "<2>"},
    {"open Nowhere\nlet a = b\nlet c = 1 + true", "<1><3>"},
    {"let a = 1 + true\nlet rec map x = (x +)\n  1 -> 2\nlet b = map 1\nlet c = not 1",
     "<1><2><5>"},
    {"let a = )\nlet b = )\nlet c = a + b", "<1><2>"},
    {"let f = function\n| 0 -> ;;\n| _ -> 1;;\nlet g = f 1", "<2>"},
    {"let a = \"open\nlet b = \"x\" ^ \"y\"\n", "<2>"},
    {"let r = ref []\nlet () = r := [1]\nlet f (Some x) = x", "<3>"},
};

START_TEST(a_check_reports_each_independent_error) {
    const char *text = checked[_i].text;
    editing_check(session, text, strlen(text), note_line, &offered);
    ck_assert_str_eq(text_string(&offered), checked[_i].lines);
    ck_assert_str_eq(text_string(&printed), "");
}
END_TEST

START_TEST(a_check_changes_nothing) {
    static const char TEXT[] = "#set \"let mono\";; let r = ref [] let a = print_string \"ran\"";
    enter("let a = 1");
    editing_check(session, TEXT, strlen(TEXT), note_line, &offered);
    enter("let r = ref [] let i x = x;; a");
    ck_assert_str_eq(text_string(&printed), "val r : '_weak1 list ref = {contents = []}\n"
                                            "val i : 'a -> 'a = <fun>\n- : int = 1\n");
}
END_TEST

static const char FILE_TEXT[] = "let bad = 1 + true\n\nlet first (a, b) =\n  [b] (* c *)\n";

static uint32_t offset_of(const char *part) {
    return (uint32_t)(strstr(FILE_TEXT, part) - FILE_TEXT);
}

static void note_type(void *state, Span span, const char *type) {
    text_format(state, "<%.*s : %s>", (int)(span.end - span.start), FILE_TEXT + span.start, type);
}

START_TEST(tells_the_type_at_an_offset) {
    static const char *const PLACES[] = {"true", "first", "b]", "[b", "(* c"};
    for (int i = 0; i < COUNT(PLACES); i++) {
        editing_type_at(session, FILE_TEXT, strlen(FILE_TEXT), offset_of(PLACES[i]), note_type,
                        &offered);
    }
    ck_assert_str_eq(text_string(&offered),
                     "<true : bool><first : 'a * 'b -> 'b list><b : 'b><[b] : 'b list>");
}
END_TEST

START_TEST(finds_the_phrase_at_an_offset) {
    Span span = editing_phrase_at(session, FILE_TEXT, strlen(FILE_TEXT), offset_of("[b"));
    ck_assert_uint_eq(span.start, offset_of("let first"));
    ck_assert_uint_eq(span.end, offset_of(" (* c"));
    span = editing_phrase_at(session, FILE_TEXT, strlen(FILE_TEXT), offset_of("\nlet first"));
    ck_assert_uint_eq(span.end, offset_of("\n\n"));
}
END_TEST

static void note_token(void *state, Span span, Highlight highlight) {
    text_format(state, "%c%u ", "#knCv0soPci"[highlight], span.end - span.start);
}

START_TEST(highlights) {
    static const char TEXT[] = ":type fun (x : 'ab) -> (* c *) Some 1.5 + \"open";
    editing_highlight(session, TEXT, strlen(TEXT), note_token, &offered);
    ck_assert_str_eq(text_string(&offered), "c5 k3 P1 n1 P1 v3 P1 P2 #7 C4 03 o1 s5 ");
}
END_TEST

Suite *test_suite(void) {
    TCase *tests = tcase_create("session");
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_loop_test(tests, tells_whether_an_entry_is_whole, 0, COUNT(entries));
    tcase_add_loop_test(tests, completes, 0, COUNT(completions));
    tcase_add_test(tests, a_demo_waits_during_a_question);
    tcase_add_test(tests, an_interrupt_drops_the_rest_of_the_text);
    tcase_add_loop_test(tests, a_check_reports_each_independent_error, 0, COUNT(checked));
    tcase_add_test(tests, a_check_changes_nothing);
    tcase_add_test(tests, tells_the_type_at_an_offset);
    tcase_add_test(tests, finds_the_phrase_at_an_offset);
    tcase_add_test(tests, highlights);
    Suite *suite = suite_create("session");
    suite_add_tcase(suite, tests);
    return suite;
}
