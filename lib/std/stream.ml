(* Streams: sequences that reading uses up. Seq has replaced them. *)

(* A stream of elements of type 'a. *)
type 'a t = {
  produce : int -> 'a option;
  mutable ahead : 'a list; (* produced, but not yet removed *)
  mutable ended : bool;
  mutable removed : int;
}
[@@abstract]

(* The stream is not as next or empty wants it. *)
exception Failure

(* For parsers to raise, once they have removed something. *)
exception Error of string

(* The stream of f 0, f 1, ..., up to the first None. *)
let from produce = { produce; ahead = []; ended = false; removed = 0 }

(* The elements of a list. *)
let of_list list = { produce = (fun _ -> None); ahead = list; ended = true; removed = 0 }

(* The characters of a string. *)
let of_string s = from (fun i -> if i < String.length s then Some s.[i] else None)

(* The characters of bytes. *)
let of_bytes b = of_string (Bytes.unsafe_to_string b)

(* The characters of a channel. *)
let of_channel channel = from (fun _ -> try Some (input_char channel) with End_of_file -> None)

let rec look n stream =
  if stream.ended || List.compare_length_with stream.ahead n >= 0 then Prelude.take n stream.ahead
  else begin
    (match stream.produce (stream.removed + List.length stream.ahead) with
    | Some x -> stream.ahead <- stream.ahead @ [x]
    | None -> stream.ended <- true);
    look n stream
  end
[@@private]

let remove stream =
  match look 1 stream with
  | [] -> None
  | x :: _ ->
      stream.ahead <- List.tl stream.ahead;
      stream.removed <- stream.removed + 1;
      Some x
[@@private]

(* Calls f on each element, and removes them all. *)
let rec iter (f : 'a -> unit) stream =
  match remove stream with Some x -> f x; iter f stream | None -> ()

(* Removes the first element and returns it. Raises Stream.Failure if there is none. *)
let next stream = match remove stream with Some x -> x | None -> raise Failure

(* Raises Stream.Failure unless the stream is empty. *)
let empty stream = if look 1 stream != [] then raise Failure

(* The first element, which stays there, or None. *)
let peek stream = List.nth_opt (look 1 stream) 0

(* Removes the first element, if there is one. *)
let junk stream = ignore (remove stream)

(* How many elements have been removed. *)
let count stream = stream.removed

(* The first n elements, or all if there are fewer. They stay there. *)
let npeek = look
