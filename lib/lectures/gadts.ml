(* 10. An object language as a GADT

   Let the type of a syntax tree say what type its term has. ML's checker then
   checks the object language too, and no ill-typed term can be written. *)

(* Each constructor is a typing rule

   An 'a term is an object term of type 'a. An object variable is an ML
   variable, so Lam takes a function. Val is for the interpreter's own use. *)
type _ term =
  | Val : 'a -> 'a term
  | Num : int -> int term
  | Add : int term * int term -> int term
  | Ifz : int term * 'a term * 'a term -> 'a term
  | Lam : ('a term -> 'b term) -> ('a -> 'b) term
  | App : ('a -> 'b) term * 'a term -> 'b term
  | Fix : (('a -> 'b) -> 'a -> 'b) term -> ('a -> 'b) term

(* Compare Lam and App with their rules *)
:rules Abs App

(* Object types are inferred, and they are the principal ones *)
:type Lam (λx.Ifz (x, Num 1, Add (x, Num 2)))
:type Lam (λf.Lam (λx.App (f, App (f, x))))
:type λf.λx.f (f x)

(* An interpreter with no tags

   Matching Num tells the checker that a is int, in that case alone. So each
   case may return a value of another type, and none can get stuck. *)
let rec eval : type a. a term -> a = function
  | Val v -> v
  | Num n -> n
  | Add (m, n) -> eval m + eval n
  | Ifz (c, yes, no) -> if eval c = 0 then eval yes else eval no
  | Lam body -> λv.eval (body (Val v))
  | App (f, x) -> (eval f) (eval x)
  | Fix f -> fix (eval f)

(* Multiplication, from addition and recursion *)
let times =
  Fix (Lam (λself.Lam (λx.Lam (λy.
    Ifz (x, Num 0, Add (App (App (self, Add (x, Num (-1))), y), y))))))
eval (App (App (times, Num 2), Num 3))

(* An unbound object variable is an unbound ML variable

   An untyped interpreter would notice only if it took the last branch. *)
Lam (λx.Ifz (x, Num 1, y))

(* An ill-typed object term is an ML type error

   Here x is tested as a number, and then applied as a function. *)
Lam (λx.Ifz (x, Num 1, App (x, Num 1)))

(* Self-application fails the occurs check, as it does in ML *)
Lam (λy.App (y, y))

(* The interpreter needs its annotation

   Without it, inference looks for one type that suits every case. *)
let rec untyped = function
  | Num n -> n
  | Lam body -> λv.untyped (body (Val v))
  | _ -> failwith "not yet"

(* What a GADT cannot do

   To print a Lam we would have to apply it to a name, and no constructor
   holds one. The lecture tagless-final gets round that. *)
:info Lam
