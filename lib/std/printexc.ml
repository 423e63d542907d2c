(* Exceptions as text. *)

external name : exn -> string = "exception_name" [@@private]
external arity : exn -> int = "exception_arity" [@@private]
external argument : exn -> int -> string = "exception_argument" [@@private]

let located (file, line, column) width what =
  Printf.sprintf "File \"%s\", line %d, characters %d-%d: %s" file line column (column + width) what
[@@private]

(* The exception's name and arguments. An argument that is no number or string shows as _. *)
let to_string = function
  | Out_of_memory -> "Out of memory"
  | Stack_overflow -> "Stack overflow"
  | Match_failure place -> located place 5 "Pattern matching failed"
  | Assert_failure place -> located place 6 "Assertion failed"
  | e when arity e = 0 -> name e
  | e -> name e ^ "(" ^ String.concat ", " (Prelude.init (arity e) (argument e)) ^ ")"
