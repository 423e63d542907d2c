(* 1. Unification

   Inference turns a program into equations between types. A unifier is a
   substitution that makes the two sides of every equation the same. *)

(* Bind

   A variable on one side can stand for whatever is on the other. *)
:unify 'a = int -> bool

(* Decompose

   Two types with the same constructor are equal when their parts are. *)
:unify 'a -> bool = int -> 'b

(* Each binding applies to the equations that remain

   So what is learnt about 'b reaches 'a too. *)
:unify 'a = 'b list, 'b = int * 'c

(* Most general

   Making 'a and 'b both int would solve this. The algorithm decides only what
   it must, so every other unifier is an instance of its answer. *)
:unify 'a -> 'a = 'b -> 'b

(* The first way to fail: a clash

   No substitution turns one constructor into another. *)
:unify 'a -> 'a = int -> bool

(* The second way: the occurs check

   Whatever 'a is, 'a -> 'b is larger, and types are finite. *)
:unify 'a = 'a -> 'b

(* Unification is older than type inference

   Robinson wrote it for the terms of logic. An arrow is just one more
   function symbol. *)
:unify f(x, g(y)) = f(a, z)

(* Where the equations come from

   Each application says that the function's type is an arrow from the
   argument's type. *)
:constraints λf.λx.f (x + 1)

(* Self-application

   Now you can tell why this term has no type. *)
:constraints λx.x x

(* Your turn

   Predict the unifier before you run it. *)
:unify ('a -> 'b) -> 'a = (int -> 'c) -> 'b
