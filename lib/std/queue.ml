(* Queues: mutable, first in and first out. *)

(* A chain of cells ends in (), which no field is ever read from: an option there would cost a
   second block for each element. *)
type 'a cell = { element : 'a; mutable next : 'a cell } [@@private]

(* A queue of elements of type 'a. *)
type 'a t = { mutable length : int; mutable first : 'a cell; mutable last : 'a cell } [@@abstract]

(* Raised by take and peek on an empty queue. *)
exception Empty

external none : unit -> 'a cell = "%identity" [@@private]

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

(* Removes the first element and returns it. Raises Empty if there is none. *)
let take queue =
  let cell = queue.first in
  if cell == none () then raise Empty;
  queue.first <- cell.next;
  if cell == queue.last then queue.last <- none ();
  queue.length <- queue.length - 1;
  cell.element

(* Removes the first element and returns it, or gives None. *)
let take_opt queue = if queue.length = 0 then None else Some (take queue)

(* The same as take. *)
let pop = take

(* The first element, which stays there. Raises Empty if there is none. *)
let peek queue = if queue.first == none () then raise Empty else queue.first.element

(* The first element, or None. *)
let peek_opt queue = if queue.length = 0 then None else Some (peek queue)

(* The same as peek. *)
let top = peek

(* Removes every element. *)
let clear queue =
  queue.length <- 0;
  queue.first <- none ();
  queue.last <- none ()

let rec fold_from f so_far (cell : 'a cell) =
  if cell == none () then so_far
  else
    let next = cell.next in
    fold_from f (f so_far cell.element) next
[@@private]

(* A new queue with the same elements. *)
let copy queue = fold_from (fun twin x -> add x twin; twin) (create ()) queue.first

(* Whether the queue has no element. *)
let is_empty queue = queue.length = 0

(* The number of elements. *)
let length queue = queue.length

(* Calls f on each element, from the first. *)
let iter (f : 'a -> unit) queue = fold_from (fun () x -> f x) () queue.first

(* Combines the elements as List.fold_left does, from the first. *)
let fold f (start : 'b) (queue : 'a t) = fold_from f start queue.first

(* Moves every element of source to the end of target. *)
let transfer source target =
  if source.length > 0 then begin
    if target.last == none () then target.first <- source.first
    else target.last.next <- source.first;
    target.last <- source.last;
    target.length <- target.length + source.length;
    clear source
  end

let rec elements cell : 'a Seq.t =
 fun () -> if cell == none () then Seq.Nil else Seq.Cons (cell.element, elements cell.next)
[@@private]

(* The elements, from the first. *)
let to_seq queue = elements queue.first

(* Adds each element of the sequence in turn. *)
let add_seq queue xs = Seq.iter (fun x -> add x queue) xs

(* A queue of the sequence's elements. *)
let of_seq xs =
  let queue = create () in
  add_seq queue xs;
  queue
