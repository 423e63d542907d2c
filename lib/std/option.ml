(* Values that may be missing.
   The annotations keep the name option in the types, since the constructors here are those of t. *)

(* Another name for 'a option. *)
type 'a t = 'a option = None | Some of 'a

(* The value None. *)
let none : 'a option = None

(* Some, as a function. *)
let some x : 'a option = Some x

(* What a Some holds, or else the default. *)
let value (option : 'a option) ~default = match option with Some x -> x | None -> default

(* What a Some holds. Raises Invalid_argument on None. *)
let get (option : 'a option) = match option with Some x -> x | None -> invalid_arg "option is None"

(* Passes what a Some holds to f. None stays None. *)
let bind (option : 'a option) f : 'b option = match option with Some x -> f x | None -> None

(* Removes one layer of Some. *)
let join (option : 'a option option) : 'a option =
  match option with Some inner -> inner | None -> None

(* Applies f inside a Some. *)
let map f (option : 'a option) : 'b option = match option with Some x -> Some (f x) | None -> None

(* none for None, and some x for Some x. *)
let fold ~none ~some (option : 'b option) = match option with Some x -> some x | None -> none

(* Calls f on what a Some holds. *)
let iter f (option : 'a option) = match option with Some x -> f x | None -> ()

(* Whether the value is None. *)
let is_none (option : 'a option) = match option with Some _ -> false | None -> true

(* Whether the value is a Some. *)
let is_some (option : 'a option) = match option with Some _ -> true | None -> false

(* Whether both are None, or both hold values that same calls equal. *)
let equal same (a : 'a option) (b : 'a option) =
  match (a, b) with
  | Some x, Some y -> same x y
  | _ -> is_none a && is_none b

(* Compares two options, with order for what they hold. None comes first. *)
let compare order (a : 'a option) (b : 'a option) =
  match (a, b) with
  | Some x, Some y -> order x y
  | _ -> compare (is_some a) (is_some b)

(* Ok of what a Some holds, or else Error none. *)
let to_result ~(none : 'e) (option : 'a option) =
  match option with Some x -> Ok x | None -> Error none

(* A list of no element or one. *)
let to_list (option : 'a option) = match option with Some x -> [x] | None -> []

(* A sequence of no element or one. *)
let to_seq (option : 'a option) = match option with Some x -> Seq.return x | None -> Seq.empty
