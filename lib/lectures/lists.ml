(* 7. List functions

   A list is [] or x :: rest. A function on lists has a case for each. *)
let rec total xs =
  match xs with
  | [] -> 0
  | x :: rest -> x + total rest

(* Watch the calls go down and the sums come back *)
:trace total
total [1; 2; 3]
:untrace total

(* The same as equations, one line for each call *)
:step --calls total [1; 2; 3]

(* A forgotten case gets a warning, with an example *)
let first xs = match xs with x :: _ -> x

(* The pattern, once and for all

   Make parameters of the 0 and the +. Nothing in the definition needs integers
   any more, and the type says so. *)
let rec fold f xs z =
  match xs with
  | [] -> z
  | x :: rest -> f x (fold f rest z)

(* A fold puts f for each :: and z for the [] *)
fold (λx.λs."(" ^ x ^ " + " ^ s ^ ")") ["a"; "b"; "c"] "0"

(* So many functions are folds

   Predict each type before you run it. *)
let size xs = fold (λx.λn.n + 1) xs 0
let each f xs = fold (λx.λys.f x :: ys) xs []
let keep p xs = fold (λx.λys.if p x then x :: ys else ys) xs []

(* They fit together

   Here is the sum of the squares of the odd numbers up to 9. *)
range 1 9 |> keep (λn.n mod 2 = 1) |> each (λn.n × n) |> total

(* An accumulator

   The result is built on the way down, so each call is the last thing that its
   caller does, and takes no stack. *)
let rec reverse xs acc =
  match xs with
  | [] -> acc
  | x :: rest -> reverse rest (x :: acc)
:trace reverse
reverse [1; 2; 3] []
:untrace reverse

(* A polymorphic type says so much that it can find the function *)
:search ('a -> bool) -> 'a list -> 'a list
