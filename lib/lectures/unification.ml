(* 1. Unification

   Inference turns a program into equations between types. A unifier is a
   substitution that makes the two sides of every equation the same. *)

(* Bind

   A variable on one side can stand for whatever is on the other. *)
:unify α = int → bool

(* Decompose

   Two types with the same constructor are equal when their parts are. *)
:unify α → bool = int → β

(* Each binding applies to the equations that remain

   So what is learnt about β reaches α too. *)
:unify α = β list, β = int × γ

(* Most general

   Making α and β both int would solve this. The algorithm decides only what
   it must, so every other unifier is an instance of its answer. *)
:unify α → α = β → β

(* The first way to fail: a clash

   No substitution turns one constructor into another. *)
:unify α → α = int → bool

(* The second way: the occurs check

   Whatever α is, α → β is larger, and types are finite. *)
:unify α = α → β

(* Where the equations come from

   Each application says that the function's type is an arrow from the
   argument's type. *)
:constraints λf.λx.f (x + 1)

(* Self-application

   Now you can tell why this term has no type. *)
:type λx.x x

(* Your turn

   Predict the unifier before you press Enter. *)
:unify (α → β) → α = (int → γ) → β
