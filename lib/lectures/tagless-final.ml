(* 8. An object language in tagless-final style

   We embed a small typed language in ML, and get its type checker for free. *)

(* First, the usual way: a tree and an interpreter

   Values need tags, and the interpreter has to test them. *)
type term = Num of int | Truth of bool | Plus of term * term
type tagged = N of int | B of bool
let rec eval = function
  | Num n -> N n
  | Truth b -> B b
  | Plus (a, b) ->
      match (eval a, eval b) with
      | N m, N n -> N (m + n)
      | _ -> failwith "not a number"

(* Nonsense is a good tree, and fails only when it runs *)
eval (Plus (Num 1, Truth true))

(* Now make a term its own meaning

   An 'a exp is an object term of object type 'a. It can be run, and it can be
   shown, given the number of binders round it. *)
type 'a exp = { run : unit -> 'a; show : int -> string }

(* Each construct is a function, and its ML type is its typing rule *)
let num n = { run = (λ().n); show = λd.string_of_int n }
let truth b = { run = (λ().b); show = λd.string_of_bool b }
let plus a b =
  { run = (λ().a.run () + b.run ());
    show = λd."(" ^ a.show d ^ " + " ^ b.show d ^ ")" }
let cond c a b =
  { run = (λ().if c.run () then a.run () else b.run ());
    show = λd."(if " ^ c.show d ^ " then " ^ a.show d
              ^ " else " ^ b.show d ^ ")" }

(* Object variables are ML variables

   Compare the types of these two with the rules App and Abs. *)
let app f a =
  { run = (λ().f.run () (a.run ()));
    show = λd."(" ^ f.show d ^ " " ^ a.show d ^ ")" }
let lam body =
  let var run name = { run; show = λd.name } in
  { run = (λ().λv.(body (var (λ().v) "")).run ());
    show = λd.
      let x = "x" ^ string_of_int d in
      let inside = body (var (λ().failwith "only shown") x) in
      "(fun " ^ x ^ " -> " ^ inside.show (d + 1) ^ ")" }

(* One term, two interpretations, and no tags *)
let double = lam (λx.plus x x)
let program = app double (cond (truth true) (num 21) (num 0))
program.show 0
program.run ()

(* Object types are inferred *)
:type lam (λf.lam (λx.app f (app f x)))

(* An ill-typed object term is a milner type error

   Nothing runs. *)
plus (num 1) (truth true)

(* Even the occurs check carries over *)
lam (λx.app x x)
