(* Differentiation and simplification: nested patterns, guards and structural equality. *)
type expr = Num of int | Var of string | Add of expr * expr | Mul of expr * expr
          | Pow of expr * int | Neg of expr
let rec derive x = function
  | Num _ -> Num 0
  | Var y -> if x = y then Num 1 else Num 0
  | Add (a, b) -> Add (derive x a, derive x b)
  | Mul (a, b) -> Add (Mul (derive x a, b), Mul (a, derive x b))
  | Pow (a, n) -> Mul (Mul (Num n, Pow (a, n - 1)), derive x a)
  | Neg a -> Neg (derive x a)
let step = function
  | Add (Num 0, e) | Add (e, Num 0) | Mul (Num 1, e) | Mul (e, Num 1) | Pow (e, 1) -> e
  | Mul (Num 0, _) | Mul (_, Num 0) -> Num 0
  | Add (Num m, Num n) -> Num (m + n)
  | Mul (Num m, Num n) -> Num (m * n)
  | Add (a, b) when a = b -> Mul (Num 2, a)
  | Pow (_, 0) -> Num 1
  | Neg (Neg e) -> e
  | e -> e
let rec simplify e = step (match e with
  | Add (a, b) -> Add (simplify a, simplify b)
  | Mul (a, b) -> Mul (simplify a, simplify b)
  | Pow (a, n) -> Pow (simplify a, n)
  | Neg a -> Neg (simplify a)
  | leaf -> leaf)
let rec size = function
  | Num _ | Var _ -> 1
  | Add (a, b) | Mul (a, b) -> 1 + size a + size b
  | Pow (a, _) | Neg a -> 1 + size a
let rec repeat n f x = if n = 0 then x else repeat (n - 1) f (f x)
let term k = Mul (Pow (Add (Var "x", Num k), 5), Neg (Mul (Var "y", Pow (Var "x", 4))))
let () =
  let total = ref 0 in
  for k = 1 to 600 do total := !total + size (repeat 7 (fun e -> simplify (derive "x" e)) (term k)) done;
  Printf.printf "%d\n" !total
