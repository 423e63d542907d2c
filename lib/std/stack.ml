(* Stacks: mutable, last in and first out. *)

(* A stack of elements of type 'a. *)
type 'a t = { mutable elements : 'a list; mutable length : int } [@@abstract]

(* Raised by pop and top on an empty stack. *)
exception Empty

(* An empty stack. *)
let create () = { elements = []; length = 0 }

(* Puts x on top. *)
let push x stack =
  stack.elements <- x :: stack.elements;
  stack.length <- stack.length + 1

(* Removes the top element and returns it. Raises Empty if there is none. *)
let pop stack =
  match stack.elements with
  | [] -> raise Empty
  | x :: rest ->
      stack.elements <- rest;
      stack.length <- stack.length - 1;
      x

(* Removes the top element and returns it, or gives None. *)
let pop_opt stack = if stack.length = 0 then None else Some (pop stack)

(* The top element, which stays there. Raises Empty if there is none. *)
let top stack = match stack.elements with [] -> raise Empty | x :: _ -> x

(* The top element, or None. *)
let top_opt stack = match stack.elements with [] -> None | x :: _ -> Some x

(* Removes every element. *)
let clear stack =
  stack.elements <- [];
  stack.length <- 0

(* A new stack with the same elements. *)
let copy stack = { elements = stack.elements; length = stack.length }

(* Whether the stack has no element. *)
let is_empty stack = stack.length = 0

(* The number of elements. *)
let length stack = stack.length

(* Calls f on each element, from the top. *)
let iter f stack = Prelude.iter f stack.elements

(* Combines the elements as List.fold_left does, from the top. *)
let fold f (start : 'b) (stack : 'a t) = Prelude.fold_left f start stack.elements

(* The elements as they are now, from the top. *)
let to_seq stack = Seq.unfold (function [] -> None | x :: rest -> Some (x, rest)) stack.elements

(* Pushes each element of the sequence in turn. *)
let add_seq stack xs = Seq.iter (fun x -> push x stack) xs

(* A stack with the sequence's last element on top. *)
let of_seq xs =
  let stack = create () in
  add_seq stack xs;
  stack
