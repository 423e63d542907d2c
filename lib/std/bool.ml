(* Booleans. *)

(* Another name for bool. *)
type t = bool = false | true

(* The opposite truth value. *)
external not : bool -> bool = "%not"

(* And. The right side is evaluated only if the left is true. *)
external ( && ) : bool -> bool -> bool = "%sequand"

(* Or. The right side is evaluated only if the left is false. *)
external ( || ) : bool -> bool -> bool = "%sequor"

(* Whether two booleans are the same. *)
external equal : bool -> bool -> bool = "%equal"

(* Compares two booleans: false comes first. *)
external compare : bool -> bool -> int = "%compare"

(* 1 for true, 0 for false. *)
let to_int b = if b then 1 else 0

(* 1. for true, 0. for false. *)
let to_float b = if b then 1. else 0.

(* "true" or "false". *)
let to_string = string_of_bool
