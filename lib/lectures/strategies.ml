(* 6. Evaluation strategies

   A term may hold several redexes. A strategy says which one goes first. *)

(* Call by value

   The argument is reduced first, once. This is what ML does. *)
:step (λx.x + x) (2 × 3)

(* Call by name

   The argument is passed as it is, so the work is done at each use. *)
:step --cbn (λx.x + x) (2 × 3)

(* An argument that is never used

   Ω = (λx.x x) (λx.x x) reduces to itself. Call by name throws it away. *)
:step --cbn (λy.0) ((λx.x x) (λx.x x))

(* Call by value never gets past it *)
:step (λy.0) ((λx.x x) (λx.x x))

(* Both stop at a λ *)
:step λx.(λy.y) x

(* Normal order goes on under it

   It takes the leftmost outermost redex, and finds a normal form whenever
   there is one. Here is the successor of Church's numeral 1. *)
:step --normal (λn.λf.λx.f (n f x)) (λf.λx.f x)

(* Substitution must not capture

   The inner y has to be renamed before the outer one moves under it. *)
:step --normal λy.(λx.λy.x) y

(* One line for each call

   A recursion that has work left to do grows, and then shrinks. *)
let rec fact n = if n = 0 then 1 else n × fact (n - 1)
:step --calls fact 3

(* A tail call takes no room *)
let rec loop n so_far = if n = 0 then so_far else loop (n - 1) (n × so_far)
:step --calls loop 3 1

(* With a store, the strategy decides the answer

   By value there is one cell. *)
:step let r = ref 0 in r := 1; !r

(* By name, each use of r makes its own *)
:step --cbn let r = ref 0 in r := 1; !r

(* Stuck terms

   This term is no value, and no rule applies to it. A well-typed term never
   comes to that. *)
:step (λf.f 1) 2
:type (λf.f 1) 2
