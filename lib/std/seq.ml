(* Sequences: lists computed on demand. An element is computed again each time it is asked for. *)

(* A sequence, and what calling it gives: its end, or its first element and the rest. *)
type 'a t = unit -> 'a node
and 'a node = Nil | Cons of 'a * 'a t

(* The sequence with no element. *)
let empty : 'a t = fun () -> Nil

(* The sequence of x alone. *)
let return x : 'a t = fun () -> Cons (x, empty)

(* Puts x in front of a sequence. *)
let cons x rest : 'a t = fun () -> Cons (x, rest)

(* The elements of xs, followed by those of ys. *)
let rec append (xs : 'a t) (ys : 'a t) : 'a t =
 fun () -> match xs () with Nil -> ys () | Cons (x, rest) -> Cons (x, append rest ys)

(* Applies f to each element, when that is asked for. *)
let rec map f (xs : 'a t) : 'b t =
 fun () -> match xs () with Nil -> Nil | Cons (x, rest) -> Cons (f x, map f rest)

(* The elements that pass the test. *)
let rec filter test (xs : 'a t) : 'a t =
 fun () ->
  match xs () with
  | Nil -> Nil
  | Cons (x, rest) -> if test x then Cons (x, filter test rest) else filter test rest ()

(* Applies f to each element, and keeps y wherever the result is Some y. *)
let rec filter_map f (xs : 'a t) : 'b t =
 fun () ->
  match xs () with
  | Nil -> Nil
  | Cons (x, rest) -> (
      match f x with Some y -> Cons (y, filter_map f rest) | None -> filter_map f rest ())

(* Joins a sequence of sequences into one. *)
let rec concat (xs : 'a t t) : 'a t =
 fun () -> match xs () with Nil -> Nil | Cons (x, rest) -> append x (concat rest) ()

(* Applies f to each element and joins the resulting sequences. *)
let rec flat_map (f : 'a -> 'b t) (xs : 'a t) : 'b t =
 fun () -> match xs () with Nil -> Nil | Cons (x, rest) -> append (f x) (flat_map f rest) ()

(* The same as flat_map. *)
let concat_map = flat_map

(* Combines from the left, as List.fold_left does. *)
let rec fold_left f (so_far : 'a) (xs : 'b t) =
  match xs () with Nil -> so_far | Cons (x, rest) -> fold_left f (f so_far x) rest

(* Calls f on each element, from the first. *)
let rec iter (f : 'a -> unit) (xs : 'a t) =
  match xs () with Nil -> () | Cons (x, rest) -> f x; iter f rest

(* Grows a sequence from a state: f gives an element and the next state, or None at the end. *)
let rec unfold f (state : 'b) : 'a t =
 fun () -> match f state with None -> Nil | Some (x, next) -> Cons (x, unfold f next)
