(* Hash tables: mutable maps from keys to values. Keys are compared with compare. *)

(* A bucket is a chain of bindings, newest first. It ends in (), which no field is ever read from:
   an option there would cost a second block for each binding. *)
type ('a, 'b) binding = { mutable key : 'a; mutable value : 'b; mutable next : ('a, 'b) binding }
[@@private]

external none : unit -> ('a, 'b) binding = "%identity" [@@private]

(* A table from keys of type 'a to values of type 'b. *)
type ('a, 'b) t = {
  mutable size : int;
  mutable buckets : ('a, 'b) binding array;
  first_length : int;
  mutable walked : bool; (* a walk may be under way, so growing must leave the old chains alone *)
}
[@@abstract]

external make : int -> 'a -> 'a array = "array_make" [@@private]
external count : 'a array -> int = "%array_length" [@@private]
external get : 'a array -> int -> 'a = "%array_get" [@@private]
external set : 'a array -> int -> 'a -> unit = "%array_set" [@@private]
external hash_with : int -> int -> int -> 'a -> int = "hash_with" [@@private]

(* A number from 0 to 2^30 - 1 that is the same for equal values. *)
external hash : 'a -> int = "hash"

(* Like hash, varied by a seed. *)
let seeded_hash seed x = hash_with 10 100 seed x

(* Like hash, looking at no more than so many numbers and strings, among so many parts. *)
let hash_param leaves parts x = hash_with leaves parts 0 x

(* Like hash_param, varied by a seed. *)
let seeded_hash_param leaves parts seed x = hash_with leaves parts seed x

(* An empty table. n is a guess at the number of bindings that it will have. *)
let create n =
  let rec enough length =
    if length >= n || length > max_int / 512 then length else enough (2 * length)
  in
  let first_length = enough 16 in
  { size = 0; buckets = make first_length (none ()); first_length; walked = false }

(* The number of bindings, hidden ones too. *)
let length table = table.size

(* Removes every binding. *)
let clear table =
  table.size <- 0;
  for i = 0 to count table.buckets - 1 do set table.buckets i (none ()) done

(* Removes every binding, and shrinks the table to its first size. *)
let reset table =
  table.size <- 0;
  table.buckets <- make table.first_length (none ())

(* ---- Looking up ---- *)

let rec search key binding =
  if binding == none () || compare key binding.key = 0 then binding else search key binding.next
[@@private]

(* The key's value. Raises Not_found if it has none. *)
let find table key =
  let buckets = table.buckets in
  let binding = search key (get buckets (hash key land (count buckets - 1))) in
  if binding == none () then raise Not_found else binding.value

(* The key's value, or None. *)
let find_opt table key =
  let buckets = table.buckets in
  let binding = search key (get buckets (hash key land (count buckets - 1))) in
  if binding == none () then None else Some binding.value

(* Whether the key has a value. *)
let mem table key =
  let buckets = table.buckets in
  search key (get buckets (hash key land (count buckets - 1))) != none ()

(* All the key's values, newest first. *)
let find_all table key =
  let rec from start =
    let binding = search key start in
    if binding == none () then [] else binding.value :: from binding.next
  in
  from (get table.buckets (hash key land (count table.buckets - 1)))

(* ---- Changing ---- *)

let copy_buckets buckets =
  let rec copy_after last binding =
    if binding != none () then begin
      last.next <- { binding with next = none () };
      copy_after last.next binding.next
    end
  in
  let copies = make (count buckets) (none ()) in
  for i = 0 to count buckets - 1 do
    let first = get buckets i in
    if first != none () then begin
      set copies i { first with next = none () };
      copy_after (get copies i) first.next
    end
  done;
  copies
[@@private]

(* Deals a chain out, in order, to buckets i and i + half. low and high are their last bindings. *)
let rec deal buckets i half low high binding =
  if binding == none () then begin
    if low != none () then low.next <- none ();
    if high != none () then high.next <- none ()
  end
  else if hash binding.key land half = 0 then begin
    if low == none () then set buckets i binding else low.next <- binding;
    deal buckets i half binding high binding.next
  end
  else begin
    if high == none () then set buckets (i + half) binding else high.next <- binding;
    deal buckets i half low binding binding.next
  end
[@@private]

let grow table =
  let old = if table.walked then copy_buckets table.buckets else table.buckets in
  let half = count old in
  let buckets = make (2 * half) (none ()) in
  for i = 0 to half - 1 do deal buckets i half (none ()) (none ()) (get old i) done;
  table.buckets <- buckets;
  table.walked <- false
[@@private]

(* Binds the key. An earlier binding is hidden, and comes back when this one is removed. *)
let add table key value =
  let buckets = table.buckets in
  let i = hash key land (count buckets - 1) in
  set buckets i { key; value; next = get buckets i };
  table.size <- table.size + 1;
  if table.size > 2 * count buckets then grow table

(* Binds the key, in place of its present binding if it has one. *)
let replace table key value =
  let buckets = table.buckets in
  let i = hash key land (count buckets - 1) in
  let binding = search key (get buckets i) in
  if binding != none () then begin
    binding.key <- key;
    binding.value <- value
  end
  else begin
    set buckets i { key; value; next = get buckets i };
    table.size <- table.size + 1;
    if table.size > 2 * count buckets then grow table
  end

let unlink table buckets i previous binding =
  table.size <- table.size - 1;
  if previous == none () then set buckets i binding.next else previous.next <- binding.next
[@@private]

let rec remove_from table i key previous binding =
  if binding != none () then
    if compare key binding.key = 0 then unlink table table.buckets i previous binding
    else remove_from table i key binding binding.next
[@@private]

(* Removes the key's newest binding, if it has one. *)
let remove table key =
  let i = hash key land (count table.buckets - 1) in
  remove_from table i key (none ()) (get table.buckets i)

(* ---- Every binding, in an order that depends on the keys' hashes ---- *)

(* A new table with the same bindings. *)
let copy table = { table with buckets = copy_buckets table.buckets; walked = false }

let rec fold_chain f binding so_far =
  if binding == none () then so_far
  else
    let next = binding.next in
    fold_chain f next (f binding.key binding.value so_far)
[@@private]

(* Combines the bindings: f receives a key, its value and the result so far. *)
let fold f table start =
  let buckets = table.buckets and so_far = ref start in
  table.walked <- true;
  for i = 0 to count buckets - 1 do so_far := fold_chain f (get buckets i) !so_far done;
  !so_far

(* Calls f on each key and its value. *)
let iter (f : 'a -> 'b -> unit) table =
  let buckets = table.buckets in
  table.walked <- true;
  for i = 0 to count buckets - 1 do
    let rest = ref (get buckets i) in
    while !rest != none () do
      let binding = !rest in
      rest := binding.next;
      f binding.key binding.value
    done
  done

(* Calls f on each key and value: None removes the binding, and Some v gives it the value v. *)
let filter_map_inplace f table =
  let buckets = table.buckets in
  let rec walk i previous binding =
    if binding != none () then
      match f binding.key binding.value with
      | None ->
          unlink table buckets i previous binding;
          walk i previous binding.next
      | Some value ->
          binding.value <- value;
          walk i binding binding.next
  in
  table.walked <- true;
  for i = 0 to count buckets - 1 do walk i (none ()) (get buckets i) done

(* How well a table's keys are spread. Element n of the histogram counts the buckets of length n. *)
type statistics = {
  num_bindings : int;
  num_buckets : int;
  max_bucket_length : int;
  bucket_histogram : int array;
}

(* The table's statistics. *)
let stats table =
  let num_buckets = count table.buckets in
  let bucket_length i = fold_chain (fun _ _ n -> n + 1) (get table.buckets i) 0 in
  let longest = ref 0 in
  for i = 0 to num_buckets - 1 do longest := max !longest (bucket_length i) done;
  let bucket_histogram = make (!longest + 1) 0 in
  for i = 0 to num_buckets - 1 do
    let n = bucket_length i in
    set bucket_histogram n (get bucket_histogram n + 1)
  done;
  { num_bindings = table.size; num_buckets; max_bucket_length = !longest; bucket_histogram }
