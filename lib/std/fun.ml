(* Functions on functions. *)

(* Returns its argument. *)
let id = Prelude.id

(* Returns its first argument and ignores the second. *)
let const = Prelude.const

(* Swaps the two arguments of a function. *)
let flip = Prelude.flip

(* The opposite of a test. *)
let negate test x = not (test x)

(* The finally of protect raised this exception. *)
exception Finally_raised of exn

(* Calls work, and then finally, even if work raises an exception. *)
let protect ~(finally : unit -> unit) work =
  let finish () = try finally () with e -> raise (Finally_raised e) in
  match work () with
  | result -> finish (); result
  | exception e -> finish (); raise e
