/* What wrong texts are told, where, and which of them more text could mend. */
#include "reader.h"
#include "suite.h"

#define COUNT(table) ((int)(sizeof(table) / sizeof *(table)))

static Reader reader;

static void start(void) {
    reader_init(&reader, DIALECT_LECTURE);
}

static void finish(void) {
    reader_free(&reader);
}

/* Checks that a text is refused with `words` in the message or a note, and returns the error. */
static const Diagnostic *refusal(const char *text, const char *words) {
    Items items;
    ParseOutcome outcome = reader_parse(&reader, text, &items);
    ck_assert_msg(outcome.status != PARSE_OK, "accepted: %s", text);
    Text said = {.arena = &reader.arena};
    text_add(&said, outcome.error->message);
    for (uint32_t i = 0; i < outcome.error->notes.count; i++) {
        text_format(&said, " %s", outcome.error->notes.items[i].message);
    }
    ck_assert_msg(strstr(text_string(&said), words) != NULL, "%s: %s", text, text_string(&said));
    return outcome.error;
}

/* A text, the rest of it from where the error is shown, and words of the message. */
static const char *const mistakes[][3] = {
    {"f (g [1; 2] 3;;", "(g [1; 2] 3;;", "`(` is never closed"},
    {"f (g [1; 2) 3", "[1; 2) 3", "`[` is never closed"},
    {"begin a; b", "begin a; b", "`begin` is never closed"},
    {"let x = f 1) in x", ") in x", "closes nothing"},
    {"1 + \"abc", "\"abc", "string is never closed"},
    {"1 (* a (* b *)", "(* a (* b *)", "comment is never closed"},
    {"1 (* 5\" *)", "\" *)", "neither is the comment"},
    {"fold (*) 1 l", "(*) 1 l", "( * )"},
    {"let f x = let y = 1;;", "let y = 1;;", "`let` has no `in`"},
    {"let f x =\n  let y = 1\nlet z = 2", "let y = 1\nlet z = 2", "`let` has no `in`"},
    {"let x = 1\nlet y = 2 in y", "in y", "needs `;;`"},
    {"if a else b", "if a else b", "`if` has no `then`"},
    {"if a then b; c else d", "else d", "begin ... end"},
    {"while a do b;;", "while a do b;;", "has no `done`"},
    {"let new = 1", "new = 1", "reserved word"},
    {"let f val = 1", "val = 1", "reserved word"},
    {"Some 1 2", "Some 1 2", "Some (a, b)"},
    {"function Node l r -> 1", "Node l r -> 1", "Node (a, b)"},
    {"type t = a | b", "| b", "capital"},
    {"type t = A int", "int", "`of`"},
    {"x <- 1", "<- 1", ":="},
    {"f fun x -> x", "fun x -> x", "parentheses"},
    {"4611686018427387905", "4611686018427387905", "exceeds the range"},
    {"0x8000000000000000", "0x8000000000000000", "exceeds the range"},
    {"2x", "2x", "not a number"},
    {"\"\\300\"", "\\300\"", "255"},
    {"\"\\u{D800}\"", "\\u{D800}\"", "Unicode"},
    {"'\\q'", "'\\q'", "illegal escape"},
    {"f 'abc'", "'abc'", "double quotes"},
    {"f “abc”", "“abc”", "curly quote"},
    {"let caf\xE9 = 1", "\xE9 = 1", "invalid UTF-8"},
    {"1 \x1B[0m", "\x1B[0m", "U+001B"},
    {"fn x => x", "fn x => x", "fun x -> e"},
    {"fun x => x", "=> x", "`->`"},
    {"case x of A => 1", "of A => 1", "match e with"},
    {"val x = 1", "val x = 1", "let x = e"},
    {"fun f x = x", "= x", "let f x = e"},
    {"datatype t = A | B", "| B", "type t ="},
    {"function x:xs -> x", ":xs -> x", "x :: rest"},
    {"[1..10]", "10]", "range a b"},
    {"[x | x <- xs]", "| x <- xs]", "comprehensions"},
    {"map (* 2 *) (/ 2) l", "/ 2) l", "section"},
    {"-- a comment", "-- a comment", "(* like this *)"},
};

START_TEST(shows_the_place_and_the_cause) {
    const Diagnostic *error = refusal(mistakes[_i][0], mistakes[_i][2]);
    ck_assert_str_eq(mistakes[_i][0] + error->location.span.start, mistakes[_i][1]);
    ck_assert_int_eq(strncmp(error->message, "Syntax error", 12), 0);
}
END_TEST

static const char *const features[][2] = {
    {"module rec M : S = struct end", "recursive modules"},
    {"let o = object method x = 1 end", "objects"},
    {"class c = object end", "objects"},
    {"o#m", "objects"},
    {"new c", "objects"},
    {"(o : < m : int >)", "objects"},
    {"`A", "polymorphic variants"},
    {"function `A -> 1", "polymorphic variants"},
    {"type t = [ `A | `B ]", "polymorphic variants"},
    {"type t = [ a | b ]", "polymorphic variants"},
    {"external f : int = \"f\"", "external"},
    {"type t = ..", "extensible"},
    {"f (module M)", "first-class modules"},
    {"1n", "nativeint"},
    {"[%ext]", "extension"},
    {"let%lwt x = a in b", "extension"},
    {"a.%(1)", "indexing operators"},
};

START_TEST(names_features_outside_the_subset) {
    refusal(features[_i][0], features[_i][1]);
    reader.options.dialect = DIALECT_OCAML;
    ck_assert_ptr_nonnull(strstr(refusal(features[_i][0], features[_i][1])->message, "supported"));
}
END_TEST

static const char *const notation[] = {
    "λx.x", "\\x.x", "2 × 3", "letrec f x = x in f", "ifz 0 then 1 else 2", "(x : list(int))",
};

START_TEST(names_lecture_notation_under_ocaml) {
    reader.options.dialect = DIALECT_OCAML;
    refusal(notation[_i], "lecture notation");
}
END_TEST

START_TEST(names_nul) {
    Items items;
    Source source = {NULL, "1 +\0 2", 6};
    ParseOutcome outcome = parse_items(&reader.options, &source, (Span){0, 6}, &items);
    ck_assert_ptr_nonnull(strstr(outcome.error->message, "NUL"));
}
END_TEST

/* Cut at any space, a right text is right or incomplete; never wrong. */
static const char *const whole[] = {
    "let rec f ( x : int list ) = match x with | [ ] -> ( + ) 1 ( - 2 ) | a :: _ when a -> M . x",
    "type ( 'a , 'b ) t = A of 'a * ( int , int ) M. t | B and u = { mutable x : int ; }",
    "module M = struct exception E of int open N ;; let ( + ) { a ; _ } - 1 = [| 'a' |] end",
    "λ x : α → int . μ f . ifz x then { r with a = \" b c \" } else a . ( 0 ) <- 1 (* a b *)",
    "for i = 1 to 2 do try f [@ a b ] with E ( 'a' .. 'b' as c ) -> begin ! x end done",
};

START_TEST(finds_every_start_incomplete) {
    const char *text = whole[_i];
    Items items;
    for (const char *space = strchr(text, ' '); space != NULL; space = strchr(space + 1, ' ')) {
        const char *part = arena_copy_text(&reader.arena, text, (size_t)(space - text));
        ck_assert_msg(reader_parse(&reader, part, &items).status != PARSE_ERROR, "%s", part);
    }
    ck_assert_int_eq(reader_parse(&reader, text, &items).status, PARSE_OK);
    ck_assert_int_eq(reader_parse(&reader, "1 +", &items).status, PARSE_INCOMPLETE);
    ck_assert_int_eq(reader_parse(&reader, "1 + ;;", &items).status, PARSE_ERROR);
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("syntax errors");
    TCase *errors = tcase_create("errors");
    tcase_add_checked_fixture(errors, start, finish);
    tcase_add_loop_test(errors, shows_the_place_and_the_cause, 0, COUNT(mistakes));
    tcase_add_loop_test(errors, names_features_outside_the_subset, 0, COUNT(features));
    tcase_add_loop_test(errors, names_lecture_notation_under_ocaml, 0, COUNT(notation));
    tcase_add_test(errors, names_nul);
    tcase_add_loop_test(errors, finds_every_start_incomplete, 0, COUNT(whole));
    suite_add_tcase(suite, errors);
    return suite;
}
