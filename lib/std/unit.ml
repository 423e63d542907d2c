(* The type with one value. *)

(* Another name for unit. *)
type t = unit = ()

(* Always true. *)
let equal (_ : t) (_ : t) = true

(* Always 0. *)
let compare (_ : t) (_ : t) = 0

(* The string "()". *)
let to_string (_ : t) = "()"
