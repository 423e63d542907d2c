(* 5. The value restriction

   Generalising at every let is sound for pure terms. A reference breaks it. *)
:type ref

(* The danger

   If cell had the scheme ∀'a.('a → 'a) ref, we could store a function on integers
   and take out a function on booleans. This must be refused. *)
let cell = ref (λx.x) in cell := (λn.n + 1); !cell true

(* Watch it go wrong

   Run it without types, with the store beside the term. *)
:step let cell = ref (λx.x) in cell := succ; !cell true

(* Why the scheme would lie

   A scheme types a name as if each use had its own copy of the definition.
   With real copies the program is harmless, since there are two cells. *)
ref (λx.x) := (λn.n + 1); !(ref (λx.x)) true

(* Weak variables

   So the type of a new cell is not generalised. Its variable stands for one
   type that is not known yet. *)
let cell = ref []

(* The first use decides, for good *)
cell := [1]
cell
cell := [true]

(* A function is a value, and evaluating a value allocates nothing

   So it is generalised. Each call makes a new cell, at a type of its own. *)
let new_cell = λ().ref []
new_cell () := [1]; new_cell () := [true]

(* The cell can hide inside a closure

   No ref shows in the type of this function, which returns its previous
   argument. That is why the rule looks at the definition. *)
let delay =
  let last = ref None in
  λx.let old = !last in last := Some x; old

(* OCaml is more cautious than it has to be

   It restricts every application, so there this definition is weak. milner
   sees that map and length cannot allocate a cell. Compare milner --ocaml. *)
let lengths = map length

(* The cure in OCaml is to write the parameter, which makes a value *)
let lengths = λxs.map length xs
