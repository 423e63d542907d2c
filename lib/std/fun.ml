(* Functions on functions. *)

(* Returns its argument. *)
let id = Prelude.id

(* Returns its first argument and ignores the second. *)
let const = Prelude.const

(* Swaps the two arguments of a function. *)
let flip = Prelude.flip

(* The opposite of a test. *)
let negate test x = not (test x)
