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
    {"let a () = f x;\nlet b = 2", ";\nlet b = 2", "next definition"},
    {"type t = { a : int, b : int }", ", b : int }", "separated by `;`"},
    {"let f { a = x, b = y } = 1", ", b = y } = 1", "separated by `;`"},
    {"2147483649l", "2147483649l", "type int32"},
    {"type t = A : int -> int -> t", "-> t", "a * b -> t"},
    {"type Shape = Circle | Square", "Shape = Circle | Square", "small letter"},
    {"let f ~(x = 1) = x", "= 1) = x", "?(x = ...)"},
    {"(f : ~x:int -> int)", "~x:int -> int)", "no tilde"},
    {"module M = sig end", "sig end", "module type"},
    {"module M = F X", "X", "F (X)"},
    {"module M :> S = N", ":> S = N", "sealed with `:`"},
    {"let lazy = 1", "lazy = 1", "reserved word"},
    {"id = λx.x", "id = λx.x", "let id ="},
    {"Λα.λx:α.x", "Λα.λx:α.x", "System F"},
    {"fix f.λn.n", "λn.n", "mu f.e"},
    {"λx(x x)", "x)", "\\x.e"},
    {"λx:Nat + Bool.x", "+ Bool.x", "variant type"},
    {"1 :: Int", ":: Int", "one colon"},
    {"x : int ⊢ x", ": int ⊢ x", "after :type"},
    {"<1, 2>", "<1, 2>", "(a, b)"},
    {"x ⇒ x", "x ⇒ x", "fun x -> e"},
    {"f ∘ g", "∘ g", "compose f g"},
    {"-- a comment", "-- a comment", "(* like this *)"},
};

START_TEST(shows_the_place_and_the_cause) {
    const Diagnostic *error = refusal(mistakes[_i][0], mistakes[_i][2]);
    ck_assert_str_eq(mistakes[_i][0] + error->location.span.start, mistakes[_i][1]);
    ck_assert_int_eq(strncmp(error->message, "Syntax error", 12), 0);
}
END_TEST

/* A text, and what its repair makes of it. */
static const char *const repairs[][2] = {
    {"let a = f 1;\nlet b = g 2;\nlet c = 3", "let a = f 1\nlet b = g 2\nlet c = 3"},
    {"f 1;\nlet b = 2", "f 1;;\nlet b = 2"},
    {"module M = struct\n let a = f 1;\n let b = 2\nend",
     "module M = struct\n let a = f 1\n let b = 2\nend"},
    {"let a =\nf 1;\nlet x = 1 in g x;\nlet b = 2", "let a =\nf 1;\nlet x = 1 in g x\nlet b = 2"},
    {"type t = { a : (b, c) t, mutable d : e, }", "type t = { a : (b, c) t; mutable d : e; }"},
    {"let { a, b = (c, d), _ } = r", "let { a; b = (c, d); _ } = r"},
    {"fun x => x", "fun x -> x"},
};

START_TEST(offers_an_edit) {
    const char *text = repairs[_i][0];
    const Diagnostic *error = refusal(text, "Syntax error");
    ck_assert_uint_eq(error->repairs.count, 1);
    Text mended = {.arena = &reader.arena};
    uint32_t copied = 0;
    for (uint32_t i = 0; i < error->repairs.items[0].edits.count; i++) {
        SourceEdit edit = error->repairs.items[0].edits.items[i];
        text_add_bytes(&mended, text + copied, edit.span.start - copied);
        text_add(&mended, edit.replacement);
        copied = edit.span.end;
    }
    text_add(&mended, text + copied);
    ck_assert_str_eq(text_string(&mended), repairs[_i][1]);
    Items items;
    ck_assert_int_eq(reader_parse(&reader, repairs[_i][1], &items).status, PARSE_OK);
}
END_TEST

START_TEST(blames_no_semicolon_inside_a_body) {
    refusal("let f () =\n  g 1;\n  let x = 2\nlet h = 3", "`let` has no `in`");
}
END_TEST

static const char *const deep_types[] = {
    "λf:(∀B. B → A).f",
    "λf:forall a. a.f",
    "let f : int → ∀α. α = g",
    "let f : (∀α. α) → int = g",
    "let f (g : 'a. 'a -> 'a) = g",
};

START_TEST(names_deep_types) {
    refusal(deep_types[_i], "deep type");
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
    "module F ( X : sig type + 'a t val ( + ) : a : t -> t end with type t := u ) : S = G ( X ) ( "
    ")",
    "let rec f : type a . a t = fun ~ x ? ( y : t = 1 ) ( type b ) ( lazy z ) -> let* u and* v in "
    "g ~ u",
    "type _ t = private A : { f : 'a 'b . 'a } -> int t | B : a * b -> u",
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
    tcase_add_loop_test(errors, offers_an_edit, 0, COUNT(repairs));
    tcase_add_test(errors, blames_no_semicolon_inside_a_body);
    tcase_add_loop_test(errors, names_deep_types, 0, COUNT(deep_types));
    tcase_add_test(errors, names_nul);
    tcase_add_loop_test(errors, finds_every_start_incomplete, 0, COUNT(whole));
    suite_add_tcase(suite, errors);
    return suite;
}
