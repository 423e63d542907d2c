(* 2. From Church to Curry

   In Church's style every binder states its type, and a checker only compares.
   In Curry's style terms are bare, and the types have to be found. *)

(* Checking

   The type of each subterm follows from the types of its parts. *)
:church λf:int → int.λx:int.f (f x)

(* Three rules

   A judgement Γ ⊢ e : τ says that e has type τ if its free variables have the
   types that Γ gives them. *)
:rules Var Abs App

(* The derivation has the shape of the term *)
:derive λx:int.λy:bool.x

(* An open term needs a context *)
:derive f : int → bool, x : int ⊢ f x : bool

(* A checker does not guess *)
:church λf:int → int.λx.f (f x)

(* The price

   One function has to be written again for each type. *)
let twice_int = λf:int → int.λx:int.f (f x)
let twice_bool = λf:bool → bool.λx:bool.f (f x)
twice_int not true

(* Erase the annotations

   Put a variable where each one stood, and turn each comparison that the
   checker would make into an equation. *)
:constraints λf.λx.f (f x)

(* The same equations, at the rules that make them *)
:derive --unsolved λf.f 1

(* The context can be inferred as well *)
:type --open f (f x)

(* The principal type

   Every way of annotating the term gives an instance of this one scheme. *)
:instance (bool → bool) → bool → bool of ∀'a.('a → 'a) → 'a → 'a

(* A type that no annotation gives is no instance *)
:instance (int → bool) → int → bool of ∀'a.('a → 'a) → 'a → 'a

(* Check your own answer

   Write it after a colon. It may be principal, too special, or wrong. *)
:type λx.λy.x : α → β → α
:type λx.λy.x : α → α → α
:type λx.λy.x : α → β → β

(* One definition now serves at every type *)
let twice = λf.λx.f (f x)
(twice succ 0, twice not true)
