(* Queues: mutable, first in and first out. *)

(* A queue of elements of type 'a. *)
type 'a t = {
  mutable front : 'a list; (* oldest first *)
  mutable back : 'a list; (* newest first *)
  mutable length : int;
}
[@@abstract]

(* Raised by take and peek on an empty queue. *)
exception Empty

(* An empty queue. *)
let create () = { front = []; back = []; length = 0 }

(* Puts x at the end. *)
let add x queue =
  queue.back <- x :: queue.back;
  queue.length <- queue.length + 1

(* The same as add. *)
let push = add

(* Turns the back round into the front, which has run out. *)
let refill queue =
  if queue.length = 0 then raise Empty;
  queue.front <- Prelude.rev queue.back;
  queue.back <- []
[@@private]

(* The first element, which stays there. Raises Empty if there is none. *)
let rec peek queue =
  match queue.front with
  | x :: _ -> x
  | [] ->
      refill queue;
      peek queue

(* The same as peek. *)
let top = peek

(* The first element, or None. *)
let peek_opt queue = if queue.length = 0 then None else Some (peek queue)

(* Removes the first element and returns it. Raises Empty if there is none. *)
let rec take queue =
  match queue.front with
  | x :: rest ->
      queue.front <- rest;
      queue.length <- queue.length - 1;
      x
  | [] ->
      refill queue;
      take queue

(* The same as take. *)
let pop = take

(* Removes the first element and returns it, or gives None. *)
let take_opt queue = if queue.length = 0 then None else Some (take queue)

(* Removes every element. *)
let clear queue =
  queue.front <- [];
  queue.back <- [];
  queue.length <- 0

(* A new queue with the same elements. *)
let copy queue = { front = queue.front; back = queue.back; length = queue.length }

(* Whether the queue has no element. *)
let is_empty queue = queue.length = 0

(* The number of elements. *)
let length queue = queue.length

(* Combines the elements as List.fold_left does, from the first. *)
let fold f start queue =
  let later = Prelude.rev queue.back in
  Prelude.fold_left f (Prelude.fold_left f start queue.front) later

(* Calls f on each element, from the first. *)
let iter (f : 'a -> unit) queue = fold (fun () x -> f x) () queue

(* Moves every element of source to the end of target. *)
let transfer source target =
  let moved = copy source in
  clear source;
  iter (fun x -> add x target) moved
