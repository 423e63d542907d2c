(* 4. Polymorphism as inlining

   What should let x = a in b mean to a type checker? There are three answers,
   and milner can follow each. *)

(* First answer: the same as (λx.b) a

   The name gets one type, so two different uses clash. *)
:set let mono
let id = λx.x in (id 1, id true)

(* One variable stands for the type of id, so the equations have no solution *)
:constraints let id = λx.x in (id 1, id true)

(* A way round it: copy the definition by hand

   Each copy is typed by itself, with variables of its own. *)
((λx.x) 1, (λx.x) true)

(* Second answer: let the checker do the copying

   The definition is inferred again at each use. No scheme is needed. *)
:set let inline
:constraints let id = λx.x in (id 1, id true)

(* A definition that is never used is still checked

   It will be evaluated, so it had better have a type. *)
let unused = 1 + true in 0

(* The cost

   Each level uses the one before it twice, so the work doubles at every let.
   Count how often succ 0 is typed. *)
:constraints let a = succ 0 in let b = (a, a) in (b, b)

(* Third answer: Milner's

   Infer the definition once, and copy only its type. A scheme records all that
   inferring it again would find. *)
:set let poly
:constraints let a = succ 0 in let b = (a, a) in (b, b)

(* The last two answers accept the same programs, at the same types

   Even Milner's rule is exponential at worst, since a type itself can grow. *)
:type let p = λx.(x, x) in let q = λx.p (p x) in q (q 0)
