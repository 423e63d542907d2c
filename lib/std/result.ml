(* Values that are a success or an error. *)

(* Ok, as a function. *)
let ok x = Ok x

(* Error, as a function. *)
let error e = Error e

(* What an Ok holds. Raises Invalid_argument on an Error. *)
let get_ok = function Ok x -> x | Error _ -> invalid_arg "result is Error _"

(* What an Error holds. Raises Invalid_argument on an Ok. *)
let get_error = function Error e -> e | Ok _ -> invalid_arg "result is Ok _"

(* Passes what an Ok holds to f. An Error stays as it is. *)
let bind result f = match result with Ok x -> f x | Error e -> Error e

(* Removes one layer of Ok. *)
let join = function Ok inner -> inner | Error e -> Error e

(* Applies f inside an Ok. *)
let map f = function Ok x -> Ok (f x) | Error e -> Error e

(* Applies f inside an Error. *)
let map_error f = function Ok x -> Ok x | Error e -> Error (f e)

(* Calls f on what an Ok holds. *)
let iter f = function Ok x -> f x | Error _ -> ()

(* Calls f on what an Error holds. *)
let iter_error f = function Ok _ -> () | Error e -> f e

(* Whether the value is an Ok. *)
let is_ok = function Ok _ -> true | Error _ -> false

(* Whether the value is an Error. *)
let is_error = function Ok _ -> false | Error _ -> true

(* Some of what an Ok holds, or None. *)
let to_option = function Ok x -> Some x | Error _ -> None

(* A list of what an Ok holds, or the empty list. *)
let to_list = function Ok x -> [x] | Error _ -> []

(* Another name for ('a, 'e) result. *)
type ('a, 'e) t = ('a, 'e) result = Ok of 'a | Error of 'e
