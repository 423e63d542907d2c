/* The grammar, seen through the printer; and what trees hold that the printer does not show. */
#include "milner/support/limits.h"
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

static const char *reprint(const char *text) {
    return reader_reprint(&reader, text, PRETTY_ONE_LINE);
}

static Item *only_item(const char *text) {
    Items items;
    ck_assert_int_eq(reader_parse(&reader, text, &items).status, PARSE_OK);
    ck_assert_uint_eq(items.count, 1);
    return items.items[0];
}

static const char *spanned(Span span) {
    return arena_copy_text(&reader.arena, reader.source.text + span.start, span.end - span.start);
}

/* A text with every parenthesis, and the same tree with only those it needs. */
static const char *const groupings[][2] = {
    {"(a + (b * c)) - d", "a + b * c - d"},
    {"a - (b - c)", "a - (b - c)"},
    {"a ** (b lsl c)", "a ** b lsl c"},
    {"(a mod b) land c", "a mod b land c"},
    {"(a :: (b :: c)) @ (d ^ e)", "a :: b :: c @ d ^ e"},
    {"((a |> f) = b) || (c && (d != e))", "a |> f = b || c && d != e"},
    {"f @@ (g @@ x)", "f @@ g @@ x"},
    {"(-a) ** b", "-a ** b"},
    {"-(f x)", "-f x"},
    {"-(-x)", "- -x"},
    {"f (-1) (-.x)", "f (-1) (-.x)"},
    {"!(?r) - -(?x)", "! ?r - - ?x"},
    {"(!r).x", "!r.x"},
    {"!(r.x)", "!(r.x)"},
    {"f (!(!r)) ((a.(i)).[j])", "f ! !r a.(i).[j]"},
    {"f (a ## b)", "f a ## b"},
    {"a := (b := (c, d))", "a := b := (c, d)"},
    {"(a.(i) <- (b + 1)); (r.x <- 2)", "a.(i) <- b + 1; r.x <- 2"},
    {"if a then (b := c) else (d := e)", "if a then b := c else d := e"},
    {"(if a then b); c", "if a then b; c"},
    {"if a then (b; c)", "if a then (b; c)"},
    {"if a then (if b then c else d)", "if a then if b then c else d"},
    {"if a then (if b then c) else d", "if a then (if b then c) else d"},
    {"1 + (if a then b else (c + 2))", "1 + if a then b else c + 2"},
    {"(1 + (if a then b else c)) + 2", "1 + (if a then b else c) + 2"},
    {"let x = (a; b) in (c; d)", "let x = a; b in c; d"},
    {"(let x = a in b); c", "(let x = a in b); c"},
    {"[(fun x -> x); (fun y -> (y; z))]", "[(fun x -> x); fun y -> y; z]"},
    {"match a with A -> (match b with B -> 1) | C -> (try c with D -> 2 | E -> 3)",
     "match a with A -> (match b with B -> 1) | C -> try c with D -> 2 | E -> 3"},
    {"function A -> (fun x -> x) | B -> f", "function A -> fun x -> x | B -> f"},
    {"(Some x) :: ((assert b) :: [])", "Some x :: assert b :: []"},
    {"(None) x", "(None) x"},
    {"function (((Some x) :: (y :: z)) | []) as l -> l",
     "function Some x :: y :: z | [] as l -> l"},
    {"(x : ((int * (int list)) -> (int -> int)))", "(x : int * int list -> int -> int)"},
    {"(x : ((a -> b) * (c * d), e) t)", "(x : ((a -> b) * (c * d), e) t)"},
};

START_TEST(groups_as_ocaml_does) {
    reader.options.dialect = DIALECT_OCAML;
    ck_assert_str_eq(reprint(groupings[_i][0]), groupings[_i][1]);
    ck_assert_str_eq(reprint(groupings[_i][1]), groupings[_i][1]);
}
END_TEST

/* OCaml, and how it prints; NULL if as it stands. The lecture dialect must read it alike. */
static const char *const programs[][2] = {
    {"0x1F, 0o17, 0b101, 1_000, -0X10", "(31, 15, 5, 1000, -16)"},
    {"4611686018427387903, -4611686018427387904, 0x7FFF_FFFF_FFFF_FFFF",
     "(4611686018427387903, -4611686018427387904, -1)"},
    {"1., 2.5e3, 1e-2, 0x1.8p1, - 1.5, -. 2., 1_0.0_1", "(1., 2500., 0.01, 3., -1.5, -2., 10.01)"},
    {"'a', '\\n', '\\'', '\\065', '\\x41', '\\o101', '\\ ', '\\200'",
     "('a', '\\n', '\\'', 'A', 'A', 'A', ' ', '\\200')"},
    {"\"a\\tb\\\"\\065\\u{3bb}\\q\\\n   c\\000\"", "\"a\\tb\\\"Aλ\\\\qc\\000\""},
    {"{|a\\n\"|} ^ {id|b|}|id}", "\"a\\\\n\\\"\" ^ \"b|}\""},
    {"1 (* (* \"*)\" *) '\"' it's {|*)|} \xE9 *) + 2", "1 + 2"},
    {"#!/usr/bin/env milner\n1", "1"},
    {"let[@inline] f x = (x [@a \"]\" [1]]) [@@b] [@@@c]", "let f x = x"},
    {"begin a; b; end; begin end; [1; 2;]; [||]; (c;)", "(a; b); (); [1; 2]; [||]; c"},
    {"( + ), ( * ), (mod), (!), (~-), (:=), M.( + )",
     "(( + ), ( * ), ( mod ), ( ! ), ( ~- ), ( := ), M.( + ))"},
    {"(::) (a, b)", "a :: b"},
    {"1 + r.x <- 2", "1 + (r.x <- 2)"},
    {"if a then b, c else d, e", "if a then (b, c) else (d, e)"},
    {"M.N.x, M.C 1, r.M.f, M.(a + b), M.[1], M.{x}",
     "(M.N.x, M.C 1, r.M.f, M.(a + b), M.[1], M.{x = x})"},
    {"{(f x) with a = 1; M.b; c : int = 2;}", "{(f x) with a = 1; M.b = b; c = (2 : int)}"},
    {"let open M in let exception E of int in let module N = M in ()", NULL},
    {"let rec f (x : int) y : bool = g x and g = fun _ () -> 1", NULL},
    {"let ( +! ) a b = a let x : int = 1 let a, b = p",
     "let ( +! ) a b = a ;; let x : int = 1 ;; let (a, b) = p"},
    {"for i = 1 to n do a done; for _ = n downto 0 do while b do c done done", NULL},
    {"function {a; M.b = -1; _} | [|'a'..'z'; _|] | M.(C) when p -> 1", NULL},
    {"function Some Some x, (::) (a, b) -> 1", "function (Some (Some x), a :: b) -> 1"},
    {"match f x with None | exception E _ -> 0 | (exception (A | B)) -> 1",
     "match f x with None -> 0 | exception E _ -> 0 | exception (A | B) -> 1"},
    {"type ('a, _) t = A | B of 'a * (int * int) | C of { mutable x : int } and u = M.t list",
     NULL},
    {"type nonrec +'a t = 'a M.t = | [] | (::) of 'a",
     "type nonrec +'a t = 'a M.t = [] | (::) of 'a"},
    {"type t;; exception E = M.F;; open! M include N",
     "type t ;; exception E = M.F ;; open M ;; include N"},
    {"module M = struct let x = 1;; f x module N = struct end end", NULL},
    {"module type S = sig type +'a t val ( + ) : 'a t exception E of int module M : T "
     "module N = M module type U include V open W type u := int end",
     NULL},
    {"module F (X : S) (_ : T) () : U with type t = X.t and type 'a M.u := 'a and module N = G(X) "
     "= struct end",
     NULL},
    {"module _ = functor (X : S) (Y : T) -> F(X)(struct end : S)()",
     "module _ (X : S) (Y : T) = F (X) (struct end : S) ()"},
    {"module type F = (S -> T) -> sig module G (X : S) : module type of X end",
     "module type F = functor (_ : functor (_ : S) -> T) -> sig module G : functor (X : S) -> "
     "module type of X end"},
    {"include (functor () -> M) ();; open struct end",
     "include (functor () -> M) () ;; open struct end"},
    {"let module F (X : S) = X in let open F (M) in (x : int Map.Make(A.B)(C(D)).t)", NULL},
    {"type t = F(X).t and (-!'a, !_) u = private int and v = t = private A",
     "type t = F(X).t and (-!'a, !_) u = private int and v = t = private A"},
    {"let f ~a ~b:c ~(d : int) ?e ?f:_ ?(g = 1) ?h:((x, y) : t = p) ?(i : u) () = 0", NULL},
    {"f ~a ~b:(g 1) ?c ?d:None ~e:(e : int) (?hole) ~r:!r.x",
     "f ~a ~b:(g 1) ?c ?d:None ~e:(e : int) (?hole) ~r:!r.x"},
    {"(f ~x : a:int -> ?b:int * int -> (c:t -> u) -> v)", NULL},
    {"let rec f : 'a 'b. 'a -> 'b = g and g : type a b. a t -> b = fun (type c) x -> x", NULL},
    {"let f (type a b) (x : a) = x", "let f (type a) (type b) (x : a) = x"},
    {"type _ t = I : int t | P : 'a t * (a -> b) -> ('a * b) t | R : { f : 'a. 'a } -> u t", NULL},
    {"type void = | and t = A", NULL},
    {"let x :> t = (a :> u), (b : v :> w)", "let x = (((a :> u), ((b : v) :> w)) :> t)"},
    {"exception E : int -> exn", NULL},
    {"function lazy (Some (lazy x)) :: _ -> lazy (f x) | _ -> .", NULL},
    {"let ( let* ) = M.( and+ )", NULL},
    {"let* x and+ (y, z) = a and* w : t = b in let+ u in f; g",
     "let* x = x and+ (y, z) = a and* w : t = b in let+ u = u in f; g"},
    {"(let* x = a in b); 1 + let* x = a in b", NULL},
    {"1l, -2147483648l, 0xFFFF_FFFFl, f (-1L), 0xFFFFFFFFFFFFFFFFL, 9223372036854775807L",
     "(1l, -2147483648l, -1l, f (-1L), -1L, 9223372036854775807L)"},
    {"b.[0] <- 'a'", NULL},
    {"#trace ( +++ );; #trace M.( + );; #print_depth 3",
     "#trace \"+++\" ;; #trace \"M.+\" ;; #print_depth \"3\""},
    {"fun mu lambda -> mu r.x (lambda r.y)", NULL},
    {"#use \"a.ml\";; #quit;;", "#use \"a.ml\" ;; #quit"},
    {"let ifz letrec = letrec.ifnil in ifz 1", NULL},
    {"type t = True | S let f = function True -> S",
     "type t = True | S ;; let f = function True -> S"},
    {"Logic.(True)", NULL},
    {"let fn x = x let ( => ) a b = a let y = fn 1 => 2",
     "let fn x = x ;; let ( => ) a b = a ;; let y = fn 1 => 2"},
};

START_TEST(reads_ocaml) {
    const char *expected = programs[_i][1] != NULL ? programs[_i][1] : programs[_i][0];
    ck_assert_str_eq(reprint(programs[_i][0]), expected);
    reader.options.dialect = DIALECT_OCAML;
    ck_assert_str_eq(reprint(programs[_i][0]), expected);
}
END_TEST

START_TEST(reads_back_what_it_breaks_into_lines) {
    const char *flat = reprint(programs[_i][0]);
    ck_assert_str_eq(reprint(reader_reprint(&reader, programs[_i][0], 12)), flat);
}
END_TEST

/* In a long text the lexer remembers the tokens that it has seen. */
START_TEST(reads_a_long_text_alike) {
    Text text = {.arena = &reader.arena};
    Text expected = {.arena = &reader.arena};
    const char *const items[] = {"[|a||b|], (match x with A|B -> [x|>f])",
                                 "ab, abﬁ, a−b, a-b, a+−b", "!a, !#a, a+b",
                                 "abcdefgh, abcdefghi, bcdefghi, (*c*) (a)"};
    for (int i = 0; i < 50 * COUNT(items); i++) {
        text_format(&text, "%s;;", items[i % COUNT(items)]);
        text_format(&expected, "%s%s", i > 0 ? " ;; " : "", reprint(items[i % COUNT(items)]));
    }
    ck_assert(strcmp(reprint(text_string(&text)), text_string(&expected)) == 0);
    text_add(&text, "let x = 1 in let* y = x in y");
    ck_assert_ptr_nonnull(strstr(reprint(text_string(&text)), "let* y"));
}
END_TEST

static const char *const lectures[][2] = {
    {"λx.λy z.x z (y z)", "λx.λy z.x z (y z)"},
    {"\\x->\\y. x", "λx.λy.x"},
    {"λx:int → int.λy: α list .x, y", "λx:int -> int.λy:'a list.(x, y)"},
    {"λx:list(α × β1).λb:Bool.λn:Nat.λa:C.x", "λx:('a * 'b1) list.λb:bool.λn:int.λa:'c.x"},
    {"λb:Buffer.t.b", "λb:Buffer.t.b"},
    {"µf:int.μg.f λx.-1", "μf:int.μg.f (λx.-1)"},
    {"letrec f x = ifz x then True else ifnil l then False else f x in f",
     "let rec f x = ifz x then true else ifnil l then false else f x in f"},
    {"2×x ≤ 3 && a ≥ b || a≠-1", "2 * x <= 3 && a >= b || a <> -1"},
    {"let S = 1 in let K x y = x in S K K", "let S = 1 in let K x y = x in S K K"},
    {"let Δ = λF.F F in λℓ′₀ Γ.Δ ℓ′₀", "let Δ = λF.F F in λℓ'₀ Γ.Δ ℓ'₀"},
    {"mu f:int.lambda x y. f", "μf:int.λx y.f"},
    {"λs:String.λt:String.t.λl:List(A).λr:Ref Nat.λu:[Unit].⟨s, a ∧ b⟩",
     "λs:string.λt:String.t.λl:'a list.λr:int ref.λu:unit list.(s, a && b)"},
    {"λx:Top.λb:Buffer.t list.f x", "λx:Top.λb:Buffer.t list.f x"},
    {"f ~(e : int)", "f ~e:(e : int)"},
    {"λx ⇒ if a then b else ifz (x y) x (λz.z)", "λx.if a then b else ifz x y then x else λz.z"},
    {"λx:int y:ℕ.x", "λx:int.λy:int.x"},
    {"λx:C.λy:γ.λz:T₁.x", "λx:'C.λy:'c.λz:'t₁.x"},
    {"let x : ∀α. α → α = y and z : forall a b. a → b = y and w : ∀v1, v2 (v1 → v2) = y",
     "let x : 'a. 'a -> 'a = y and z : 'a_ 'b. 'a_ -> 'b = y and w : 'v1 'v2. 'v1 -> 'v2 = y"},
    {"type I and B = Bool;; type t = I → B;; λx:I.λy:A.x",
     "type I and B = bool ;; type t = I -> B ;; λx:I.λy:'a.x"},
    {"f _ ?goal", "f _ ?goal"},
    {"let\u00A0x\u200B = ﬁl\u200Bter (3 − 1) in fun y −> x",
     "let x = filter (3 - 1) in fun y -> x"},
};

START_TEST(reads_lecture_notation) {
    ck_assert_str_eq(reprint(lectures[_i][0]), lectures[_i][1]);
    ck_assert_str_eq(reprint(lectures[_i][1]), lectures[_i][1]);
}
END_TEST

START_TEST(tells_capitals_apart) {
    const Expr *body = only_item("let I = 1 in (I, J, Some I)")->expr->let.body;
    ck_assert_int_eq(body->group.items[0]->kind, EXPR_VAR);
    ck_assert_int_eq(body->group.items[1]->kind, EXPR_CONSTRUCT);
    ck_assert_int_eq(only_item("let Some x = y")->let.items[0].pattern->kind, PATTERN_CONSTRUCT);
    const Item *mutual = only_item("let rec F x = G x and G x = F x");
    ck_assert_int_eq(mutual->let.items[0].value->fun.body->kind, EXPR_APPLY);
}
END_TEST

START_TEST(spans_hold_parentheses_and_sugar) {
    const Item *item = only_item("(* a *)\n\n(* b *)\nlet f x y = (g x) (- 1);  a.(0)  ;;");
    ck_assert_str_eq(spanned(item->doc), "(* b *)");
    ck_assert_str_eq(spanned(item->span), "let f x y = (g x) (- 1);  a.(0)");
    const Expr *inner = item->let.items[0].value->fun.body;
    ck_assert_str_eq(spanned(inner->span), "y = (g x) (- 1);  a.(0)");
    const Expr *call = inner->fun.body->pair.left;
    ck_assert_str_eq(spanned(call->apply.function->span), "(g x)");
    ck_assert_str_eq(spanned(call->apply.argument->span), "(- 1)");
    ck_assert_uint_eq(only_item("(* far *)\n\nlet x = 1")->doc.end, 0);
}
END_TEST

START_TEST(reads_the_library_dialect) {
    reader.options.dialect = DIALECT_LIBRARY;
    const Item *item = only_item("external ( + ) : int -> int = \"add\" [@@private]");
    ck_assert_str_eq(item->external.binder->primitive, "add");
    ck_assert_uint_eq(item->flags, ITEM_PRIVATE);
    ck_assert_uint_eq(only_item("type t = A [@@abstract]")->flags, ITEM_ABSTRACT);
}
END_TEST

START_TEST(reads_what_commands_take) {
    const ParseOptions *options = &reader.options;
    const Source *source = &reader.source;
    SchemeExpr scheme;
    const char *const schemes[] = {"∀α β.α → β", "∀αβ.α", "forall 'a 'b. 'a", "∀A.∀B.A",
                                   "'a 'b. 'a"};
    for (int i = 0; i < COUNT(schemes); i++) {
        Span range = reader_load(&reader, schemes[i]);
        ck_assert_int_eq(parse_scheme(options, source, range, &scheme).status, PARSE_OK);
        ck_assert_uint_eq(scheme.count, 2);
        ck_assert_str_eq(scheme.vars[1]->text, "b");
    }
    EquationExprs equations;
    Span range = reader_load(&reader, "α = β = int, list(α) = γ;;");
    ck_assert_int_eq(parse_equations(options, source, range, &equations).status, PARSE_OK);
    ck_assert_uint_eq(equations.count, 3);
    ck_assert_str_eq(spanned(equations.items[1].left->span), "β");
    range = reader_load(&reader, "?a = ?0");
    ck_assert_int_eq(parse_equations(options, source, range, &equations).status, PARSE_OK);
    ck_assert_str_eq(equations.items[0].right->spelling->text, "?0");
    TypeExpr *type = NULL;
    range = reader_load(&reader, "int -> int of");
    ck_assert_int_eq(parse_instance(options, source, range, &type, &scheme).status,
                     PARSE_INCOMPLETE);
}
END_TEST

static const char *type_text(TypeExpr *type) {
    Pattern any = {.kind = PATTERN_ANY};
    Pattern annotated = {.kind = PATTERN_ANNOTATED, .annotated = {&any, type}};
    const char *line = pattern_to_line(&reader.printer, &annotated, 200);
    return arena_copy_text(&reader.arena, line + strlen("(_ : "), strlen(line) - strlen("(_ : )"));
}

/* A judgement, and its parts with a bar after the context and after the subject. */
static const char *const judgements[][2] = {
    {"λx.x : int → int", "| λx.x | int -> int"},
    {"λx:int.x", "| λx:int.x |"},
    {"y:o, z:o |- y : o", "y : o, z : o, | y | o"},
    {"{} |- fun x -> x", "| fun x -> x |"},
    {"∅ ⊢ 1", "| 1 |"},
    {"·⊢1:Nat", "| 1 | int"},
    {"Γ, i : ∀α, β. α → β, ( + ) :: [a] ⊢ i", "Γ i : 'a 'b. 'a -> 'b, + : a list, | i |"},
    {"Γ ∪ {x : τ}[K ↦ A] ⊢ K x", "Γ x : τ, K : 'a, | K x |"},
    {"g : (∀A.(Nat ⇒ A) ⇒ A) ⊢ g : (Nat, Bool)", "g : 'a. (int -> 'a) -> 'a, | g | int * bool"},
    {"x : γ ⊢ λy:C.y : ∀{α} (α)", "x : 'c, | λy:'C.y | 'a. 'a"},
    {"I = λx.x : α → α", "| let I = λx.x | 'a -> 'a"},
    {"let (|-) a b = a in 1 |- 2", "| let ( |- ) a b = a in 1 |- 2 |"},
    {"fun (|-) -> 1 |- 2", "| fun ( |- ) -> 1 |- 2 |"},
};

START_TEST(reads_judgements) {
    JudgementExpr read;
    Span range = reader_load(&reader, judgements[_i][0]);
    ck_assert_int_eq(parse_judgement(&reader.options, &reader.source, range, &read).status,
                     PARSE_OK);
    Text text = {.arena = &reader.arena};
    if (read.context_name != NULL) {
        text_format(&text, "%s ", read.context_name->text);
    }
    for (uint32_t i = 0; i < read.context.count; i++) {
        const AssumptionExpr *assumption = &read.context.items[i];
        text_format(&text, "%s : %s, ", assumption->binder->name->text,
                    type_text(assumption->type));
    }
    Pretty *subject = pretty_new(&reader.arena);
    print_item(&reader.printer, subject, read.subject.items[0]);
    text_format(&text, "| %s |", pretty_finish(subject, PRETTY_ONE_LINE));
    if (read.goal != NULL) {
        text_format(&text, " %s", type_text(read.goal));
    }
    ck_assert_str_eq(text_string(&text), judgements[_i][1]);
}
END_TEST

static const char *const equation_sets[][2] = {
    {"{X = Nat, Y =? X → X} ∪ {Z ~ ()}", "'x = int; 'y = 'x -> 'x; 'z = unit; "},
    {"List(A) ≐ [Bool] ∧ list a = Maybe String", "'a list = bool list; a list = string option; "},
    {"Either a (Tree Int) ~ TV 0, Xs = a", "(a, int Tree) Either = 0 TV; Xs = a; "},
    {"{} ∪ {(a, b), mgu(c, d), e with f}", "a = b; c = d; e = f; "},
    {"γ = int, C = bool", "'c = int; 'C = bool; "},
    {"P(X, g(1)) = f(Xs)", "('x, 1 g) P = Xs f; "},
    {"t1=t3->t4  t3=t2 t2=Int t4=a tree", "t1 = t3 -> t4; t3 = t2; t2 = int; t4 = a tree; "},
};

START_TEST(reads_equations) {
    EquationExprs read;
    Span range = reader_load(&reader, equation_sets[_i][0]);
    ck_assert_int_eq(parse_equations(&reader.options, &reader.source, range, &read).status,
                     PARSE_OK);
    Text text = {.arena = &reader.arena};
    for (uint32_t i = 0; i < read.count; i++) {
        text_format(&text, "%s = %s; ", type_text(read.items[i].left),
                    type_text(read.items[i].right));
    }
    ck_assert_str_eq(text_string(&text), equation_sets[_i][1]);
}
END_TEST

/* ---- The printer's own ---- */

START_TEST(prints_each_notation) {
    const char *text = "fun (x : 'a) -> μf.λy.x * y <= Δ";
    reader.printer.notation = NOTATION_MATH;
    ck_assert_str_eq(reprint(text), "λx:α.μf.λy.x × y ≤ Δ");
    reader.printer.notation = NOTATION_ASCII;
    ck_assert_str_eq(reprint(text), "fun (x : 'a) -> mu f.\\y.x * y <= Delta");
    ck_assert_str_eq(reprint("mu f.\\y.f"), "mu f.\\y.f");
}
END_TEST

/* Shortening drops the deepest subterms but those on the way to the focus, so it sees both marks. */
START_TEST(marks_subterms_and_the_focus) {
    const Expr *expr = only_item("g (a (b (c 1000))) (d (e (f 2000)))")->expr;
    reader.printer.focus = expr->apply.argument->apply.argument->apply.argument;
    const Pretty *whole = expr_abridged(&reader.printer, expr, 80);
    const char *line =
        pretty_string(&reader.arena, pretty_shorten(&reader.arena, whole, 28, NOTATION_ML));
    ck_assert_ptr_nonnull(strstr(line, "(f 2000)"));
    ck_assert_ptr_null(strstr(line, "1000"));
}
END_TEST

START_TEST(abridges_inner_subterms_first) {
    const Expr *expr = only_item("if f (g (h 1)) then [1; 2; 3; 4; 5; 6; 7; 8] else x")->expr;
    ck_assert_str_eq(expr_to_line(&reader.printer, expr, 40), "if f … then [1; 2; 3; 4; …] else x");
    for (int width = 1; width < 60; width++) {
        ck_assert_int_le(text_width(expr_to_line(&reader.printer, expr, width)), width);
    }
}
END_TEST

/* ---- Limits ---- */

/* `before` and `after` are repeated round `middle`, inside `start`. */
static const struct {
    const char *start, *before, *middle, *after;
    int most;
} shapes[] = {
    {"", "(", "1", ")", LIMIT_NESTING},
    {"", "[", "1", "]", LIMIT_NESTING},
    {"", "fun x -> ", "1", "", LIMIT_NESTING},
    {"", "- ", "x", "", LIMIT_NESTING},
    {"", "match x with _ -> ", "1", "", LIMIT_NESTING},
    {"", "if a then ", "1", "", LIMIT_NESTING},
    {"", "module M = struct ", "", " end", LIMIT_NESTING},
    {"module M = F", "", "", " (X)", LIMIT_NESTING - 1},
    {"module type S = ", "S -> ", "S", "", LIMIT_NESTING},
    {"let ", "Some ", "x = 1", "", LIMIT_NESTING},
    {"type t = ", "(", "int", ")", LIMIT_NESTING},
    {"", "let x = 1 in ", "x", "", LIMIT_CHAIN - 1},
    {"", "let* x = 1 in ", "x", "", LIMIT_CHAIN / 2 - 1},
    {"", "a; ", "a", "", LIMIT_CHAIN - 1},
    {"", "if a then b else ", "c", "", LIMIT_CHAIN - 1},
    {"", "1 :: ", "[]", "", LIMIT_CHAIN - 1},
    {"", "", "1", " + 1", LIMIT_CHAIN - 1},
    {"", "", "f", " x", LIMIT_CHAIN - 1},
    {"let ", "0 | ", "0 = 1", "", LIMIT_CHAIN - 1},
    {"type t = ", "", "int", " list", LIMIT_CHAIN},
    {"type t = ", "int -> ", "int", "", LIMIT_CHAIN},
};

START_TEST(holds_its_limits) {
    for (int beyond = 0; beyond <= 1; beyond++) {
        Text text = {.arena = &reader.arena};
        text_add(&text, shapes[_i].start);
        text_repeat(&text, shapes[_i].before, shapes[_i].most + beyond);
        text_add(&text, shapes[_i].middle);
        text_repeat(&text, shapes[_i].after, shapes[_i].most + beyond);
        Items items;
        ParseOutcome outcome = reader_parse(&reader, text_string(&text), &items);
        ck_assert_int_eq(outcome.status, beyond ? PARSE_ERROR : PARSE_OK);
        ck_assert(!beyond || strstr(outcome.error->message, "limit") != NULL);
    }
}
END_TEST

Suite *test_suite(void) {
    Suite *suite = suite_create("parser");
    TCase *grammar = tcase_create("grammar");
    tcase_add_checked_fixture(grammar, start, finish);
    tcase_add_loop_test(grammar, groups_as_ocaml_does, 0, COUNT(groupings));
    tcase_add_loop_test(grammar, reads_ocaml, 0, COUNT(programs));
    tcase_add_loop_test(grammar, reads_back_what_it_breaks_into_lines, 0, COUNT(programs));
    tcase_add_loop_test(grammar, reads_lecture_notation, 0, COUNT(lectures));
    tcase_add_test(grammar, reads_a_long_text_alike);
    tcase_add_test(grammar, tells_capitals_apart);
    tcase_add_test(grammar, spans_hold_parentheses_and_sugar);
    tcase_add_test(grammar, reads_the_library_dialect);
    tcase_add_test(grammar, reads_what_commands_take);
    tcase_add_loop_test(grammar, reads_judgements, 0, COUNT(judgements));
    tcase_add_loop_test(grammar, reads_equations, 0, COUNT(equation_sets));
    tcase_add_test(grammar, prints_each_notation);
    tcase_add_test(grammar, marks_subterms_and_the_focus);
    tcase_add_test(grammar, abridges_inner_subterms_first);
    suite_add_tcase(suite, grammar);
    TCase *limits = tcase_create("limits");
    tcase_set_timeout(limits, 60);
    tcase_add_checked_fixture(limits, start, finish);
    tcase_add_loop_test(limits, holds_its_limits, 0, COUNT(shapes));
    suite_add_tcase(suite, limits);
    return suite;
}
