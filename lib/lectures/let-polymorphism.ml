(* 3. Let-polymorphism, and why λ-bound names are monomorphic

   These two terms reduce to the same pair. Only one of them has a type. *)
let id = λx.x in (id 1, id true)
(λid.(id 1, id true)) (λx.x)

(* A parameter has one type

   The body of a λ is typed before any argument is known. The parameter gets
   one variable, and both uses make their demands of it. *)
:constraints λid.(id 1, id true)

(* That is no mere caution

   If the function were accepted, nothing in its type could keep out an
   argument such as succ. Run that without types, and it gets stuck. *)
:untyped (λid.(id 1, id true)) (λn.n + 1)

(* A let knows its value

   The definition is typed first. Variables that are left free are generalised,
   and each use instantiates them afresh. *)
:constraints let id = λx.x in (id 1, id true)

(* The two rules behind that *)
:rules Gen Inst

(* They let a name be applied to itself

   Each use is a different instance. *)
:derive let i = λx.x in i i

(* It is the ∀ in Γ that matters

   Without it α is one unknown type, which both uses have to share. *)
:type i : ∀α. α → α ⊢ (i 1, i true)
:constraints i : α → α ⊢ (i 1, i true)

(* Not every variable may be generalised

   Here the type of k mentions the type of x, which Γ still holds. Only the
   variables in FV(τ) that are not in FV(Γ) are quantified. *)
:infer λx.let k = λy.x in k

(* W as Damas and Milner wrote it

   Each call returns a substitution and a type. *)
:infer --pairs λf.f 1

(* So a let cannot make a parameter polymorphic *)
:type λf.let g = f in (g 1, g true)

(* Recursion is monomorphic too

   Inside its own definition a name is like a parameter. It is generalised only
   afterwards. *)
:type letrec f = λx.(f 1; f true; x) in f

(* The toplevel is one long let

   Its environment holds schemes. *)
let pair = λx.λy.(x, y)
:env
