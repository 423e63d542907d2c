(* Values that are a success or an error.
   The annotations keep the name result in the types, since the constructors here are those of t. *)

(* Another name for ('a, 'e) result. *)
type ('a, 'e) t = ('a, 'e) result = Ok of 'a | Error of 'e

(* Ok, as a function. *)
let ok x : ('a, 'e) result = Ok x

(* Error, as a function. *)
let error e : ('a, 'e) result = Error e

(* What an Ok holds, or else the default. *)
let value (result : ('a, 'e) result) ~default = match result with Ok x -> x | Error _ -> default

(* What an Ok holds. Raises Invalid_argument on an Error. *)
let get_ok (result : ('a, 'e) result) =
  match result with Ok x -> x | Error _ -> invalid_arg "result is Error _"

(* What an Error holds. Raises Invalid_argument on an Ok. *)
let get_error (result : ('a, 'e) result) =
  match result with Error e -> e | Ok _ -> invalid_arg "result is Ok _"

(* Passes what an Ok holds to f. An Error stays as it is. *)
let bind (result : ('a, 'e) result) f : ('b, 'e) result =
  match result with Ok x -> f x | Error e -> Error e

(* Removes one layer of Ok. *)
let join (result : (('a, 'e) result, 'e) result) : ('a, 'e) result =
  match result with Ok inner -> inner | Error e -> Error e

(* Applies f inside an Ok. *)
let map f (result : ('a, 'e) result) : ('b, 'e) result =
  match result with Ok x -> Ok (f x) | Error e -> Error e

(* Applies f inside an Error. *)
let map_error f (result : ('a, 'e) result) : ('a, 'f) result =
  match result with Ok x -> Ok x | Error e -> Error (f e)

(* Passes what an Ok holds to ok, and what an Error holds to error. *)
let fold ~ok ~error (result : ('a, 'e) result) : 'c =
  match result with Ok x -> ok x | Error e -> error e

(* Calls f on what an Ok holds. *)
let iter f (result : ('a, 'e) result) = match result with Ok x -> f x | Error _ -> ()

(* Calls f on what an Error holds. *)
let iter_error f (result : ('a, 'e) result) = match result with Ok _ -> () | Error e -> f e

(* Whether the value is an Ok. *)
let is_ok (result : ('a, 'e) result) = match result with Ok _ -> true | Error _ -> false

(* Whether the value is an Error. *)
let is_error (result : ('a, 'e) result) = match result with Ok _ -> false | Error _ -> true

(* Whether both are Ok or both Error, with contents that ok or error calls equal. *)
let equal ~ok ~error (a : ('a, 'e) result) (b : ('a, 'e) result) =
  match (a, b) with
  | Ok x, Ok y -> ok x y
  | Error x, Error y -> error x y
  | _ -> false

(* Compares two results, with ok or error for what they hold. Ok comes first. *)
let compare ~ok ~error (a : ('a, 'e) result) (b : ('a, 'e) result) =
  match (a, b) with
  | Ok x, Ok y -> ok x y
  | Error x, Error y -> error x y
  | _ -> compare (is_error a) (is_error b)

(* Some of what an Ok holds, or None. *)
let to_option (result : ('a, 'e) result) = match result with Ok x -> Some x | Error _ -> None

(* A list of what an Ok holds, or the empty list. *)
let to_list (result : ('a, 'e) result) = match result with Ok x -> [x] | Error _ -> []

(* A sequence of what an Ok holds, or the empty one. *)
let to_seq (result : ('a, 'e) result) =
  match result with Ok x -> Seq.return x | Error _ -> Seq.empty
