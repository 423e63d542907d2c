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

(* Call by value never gets past it

   Three steps are enough to see that. *)
:set steps 3
:step (λy.0) ((λx.x x) (λx.x x))
:set steps 200

(* Both stop at a λ *)
:step λx.(λy.y) x

(* Normal order goes on under it

   It takes the leftmost outermost redex, and finds a normal form whenever
   there is one. Here is the successor of Church's numeral 1. *)
:step --normal (λn.λf.λx.f (n f x)) (λf.λx.f x)

(* Substitution must not capture

   The inner y has to be renamed before the outer one moves under it. *)
:step --normal λy.(λx.λy.x) y

(* Recursion without let rec

   Under call by value the fixed-point combinator needs an extra λ, to delay
   the self-application. It has no type, but it runs. *)
:untyped let z = λf.(λx.f (λv.x x v)) (λx.f (λv.x x v)) in
  z (λfact.λn.ifz n then 1 else n × fact (n - 1)) 5

(* Stuck terms

   This term is no value, and no rule applies to it. A well-typed term never
   comes to that. *)
:step (λf.f 1) 2
:type (λf.f 1) 2
