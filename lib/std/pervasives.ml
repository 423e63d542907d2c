(* An old name for Stdlib, which older course notes use. *)

include Stdlib
