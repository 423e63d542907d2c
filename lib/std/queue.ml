(* Queues: mutable, first in and first out. *)

(* A chain of cells ends in (), which no field is ever read from: an option there would cost a
   second block for each element. *)
type 'a cell = { element : 'a; mutable next : 'a cell } [@@private]

external none : unit -> 'a cell = "%identity" [@@private]

(* A queue of elements of type 'a. *)
type 'a t = { mutable length : int; mutable first : 'a cell; mutable last : 'a cell } [@@abstract]

(* Raised by take and peek on an empty queue. *)
exception Empty

(* An empty queue. *)
let create () = { length = 0; first = none (); last = none () }

(* Puts x at the end. *)
let add x queue =
  let cell = { element = x; next = none () } in
  if queue.last == none () then queue.first <- cell else queue.last.next <- cell;
  queue.last <- cell;
  queue.length <- queue.length + 1

(* The same as add. *)
let push = add

(* The first element, which stays there. Raises Empty if there is none. *)
let peek queue = if queue.first == none () then raise Empty else queue.first.element

(* The same as peek. *)
let top = peek

(* The first element, or None. *)
let peek_opt queue = if queue.length = 0 then None else Some (peek queue)

(* Removes the first element and returns it. Raises Empty if there is none. *)
let take queue =
  let cell = queue.first in
  if cell == none () then raise Empty;
  queue.first <- cell.next;
  if cell == queue.last then queue.last <- none ();
  queue.length <- queue.length - 1;
  cell.element

(* The same as take. *)
let pop = take

(* Removes the first element and returns it, or gives None. *)
let take_opt queue = if queue.length = 0 then None else Some (take queue)

(* Removes every element. *)
let clear queue =
  queue.length <- 0;
  queue.first <- none ();
  queue.last <- none ()

(* Whether the queue has no element. *)
let is_empty queue = queue.length = 0

(* The number of elements. *)
let length queue = queue.length

let rec fold_from f so_far cell =
  if cell == none () then so_far
  else
    let next = cell.next in
    fold_from f (f so_far cell.element) next
[@@private]

(* Combines the elements as List.fold_left does, from the first. *)
let fold f start queue = fold_from f start queue.first

(* Calls f on each element, from the first. *)
let iter (f : 'a -> unit) queue = fold (fun () x -> f x) () queue

(* A new queue with the same elements. *)
let copy queue =
  let twin = create () in
  iter (fun x -> add x twin) queue;
  twin

(* Moves every element of source to the end of target. *)
let transfer source target =
  if source.length > 0 then begin
    if target.last == none () then target.first <- source.first
    else target.last.next <- source.first;
    target.last <- source.last;
    target.length <- target.length + source.length;
    clear source
  end
