(* Values that may be missing. *)

(* The value None. *)
let none = None

(* Some, as a function. *)
let some x = Some x

(* What a Some holds. Raises Invalid_argument on None. *)
let get = function Some x -> x | None -> invalid_arg "option is None"

(* Passes what a Some holds to f. None stays None. *)
let bind option f = match option with Some x -> f x | None -> None

(* Removes one layer of Some. *)
let join = function Some inner -> inner | None -> None

(* Applies f inside a Some. *)
let map f = function Some x -> Some (f x) | None -> None

(* Calls f on what a Some holds. *)
let iter f = function Some x -> f x | None -> ()

(* Whether the value is None. *)
let is_none = function Some _ -> false | None -> true

(* Whether the value is a Some. *)
let is_some = function Some _ -> true | None -> false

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

(* A list of no element or one. *)
let to_list = function Some x -> [x] | None -> []

(* Another name for 'a option. *)
type 'a t = 'a option = None | Some of 'a
