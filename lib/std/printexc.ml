(* Exceptions as text. *)

external name : exn -> string = "exception_name" [@@private]
external arity : exn -> int = "exception_arity" [@@private]
external argument : exn -> int -> string = "exception_argument" [@@private]

let located (file, line, column) width what =
  Printf.sprintf "File \"%s\", line %d, characters %d-%d: %s" file line column (column + width) what
[@@private]

let rec describe = function
  | Out_of_memory -> "Out of memory"
  | Stack_overflow -> "Stack overflow"
  | Match_failure place -> located place 5 "Pattern matching failed"
  | Assert_failure place -> located place 6 "Assertion failed"
  | Fun.Finally_raised inner -> "Fun.Finally_raised: " ^ describe inner
  | e when arity e = 0 -> name e
  | e -> name e ^ "(" ^ String.concat ", " (Prelude.init (arity e) (argument e)) ^ ")"
[@@private]

(* A mention of ref would count as making polymorphic state, in all that calls to_string. *)
external cell : (exn -> string option) list -> (exn -> string option) list ref = "%ref" [@@private]
let printers = cell [] [@@private]

let rec ask e = function
  | [] -> None
  | printer :: rest -> ( match printer e with None | (exception _) -> ask e rest | text -> text)
[@@private]

(* Another name for exn. *)
type t = exn

(* The text that a registered printer gives, or else that of to_string_default. *)
let to_string e = match ask e !printers with Some text -> text | None -> describe e

(* The exception's name and arguments. An argument that is no number or string shows as _. *)
let to_string_default = describe

(* Applies f to x. An exception is printed on standard error, and raised again. *)
let print f x =
  try f x
  with e ->
    prerr_endline ("Uncaught exception: " ^ to_string e);
    raise e

(* Like print, but then ends the program with status 2. *)
let catch f x = try print f x with _ -> exit 2

(* Prints nothing: milner keeps no backtraces. *)
let print_backtrace (_ : out_channel) = ()

(* The string "": milner keeps no backtraces. *)
let get_backtrace () = ""

(* Has no effect: milner keeps no backtraces. *)
let record_backtrace (_ : bool) = ()

(* Always false: milner keeps no backtraces. *)
let backtrace_status () = false

(* Gives to_string a printer to try first, which returns None for what it does not know. *)
let register_printer printer = printers := printer :: !printers

(* What the newest printer that knows the exception gives, or None. *)
let use_printers e = ask e !printers
