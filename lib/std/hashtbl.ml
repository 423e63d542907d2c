(* Hash tables: mutable maps from keys to values. Keys are compared with compare. *)

(* A bucket is a chain of bindings, newest first. It ends in (), which no field is ever read from:
   an option there would cost a second block for each binding. *)
type ('a, 'b) binding = { mutable key : 'a; mutable value : 'b; mutable next : ('a, 'b) binding }
[@@private]

(* A table from keys of type 'a to values of type 'b. *)
type ('a, 'b) t = {
  mutable size : int;
  mutable buckets : ('a, 'b) binding array;
  first_length : int;
  seed : int;
  mutable walked : bool; (* a walk may be under way, so growing must leave the old chains alone *)
}
[@@abstract]

external none : unit -> ('a, 'b) binding = "%identity" [@@private]
external make : int -> 'a -> 'a array = "array_make" [@@private]
external hash_of : int -> 'a -> int = "seeded_hash" [@@private]
external fresh_seed : unit -> int = "random_seed" [@@private]
let randomized = ref false [@@private]

(* An empty table. n is a guess at the number of bindings. With ~random:true it hashes by a seed of
   its own. *)
let create ?(random = !randomized) n =
  let rec enough length =
    if length >= n || length > max_int / 512 then length else enough (2 * length)
  in
  let first_length = enough 16 and seed = if random then hash_of 0 (fresh_seed ()) else 0 in
  { size = 0; buckets = make first_length (none ()); first_length; seed; walked = false }

external count : 'a array -> int = "%array_length" [@@private]
external set : 'a array -> int -> 'a -> unit = "%array_set" [@@private]

(* Removes every binding. *)
let clear table =
  table.size <- 0;
  for i = 0 to count table.buckets - 1 do set table.buckets i (none ()) done

(* Removes every binding, and shrinks the table to its first size. *)
let reset table =
  table.size <- 0;
  table.buckets <- make table.first_length (none ())

external get : 'a array -> int -> 'a = "%array_get" [@@private]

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

(* A new table with the same bindings. *)
let copy table = { table with buckets = copy_buckets table.buckets; walked = false }

(* ---- Single bindings ---- *)

(* Deals a chain out, in order, to buckets i and i + half. low and high are their last bindings. *)
let rec deal hash seed buckets i half low high binding =
  if binding == none () then begin
    if low != none () then low.next <- none ();
    if high != none () then high.next <- none ()
  end
  else if hash seed binding.key land half = 0 then begin
    if low == none () then set buckets i binding else low.next <- binding;
    deal hash seed buckets i half binding high binding.next
  end
  else begin
    if high == none () then set buckets (i + half) binding else high.next <- binding;
    deal hash seed buckets i half low binding binding.next
  end
[@@private]

let grow hash table =
  let old = if table.walked then copy_buckets table.buckets else table.buckets in
  let half = count old in
  let buckets = make (2 * half) (none ()) in
  for i = 0 to half - 1 do
    deal hash table.seed buckets i half (none ()) (none ()) (get old i)
  done;
  table.buckets <- buckets;
  table.walked <- false
[@@private]

(* Binds the key. An earlier binding is hidden, and comes back when this one is removed. *)
let add table key value =
  let buckets = table.buckets in
  let i = hash_of table.seed key land (count buckets - 1) in
  set buckets i { key; value; next = get buckets i };
  table.size <- table.size + 1;
  if table.size > 2 * count buckets then grow hash_of table

let rec search key binding =
  if binding == none () || compare key binding.key = 0 then binding else search key binding.next
[@@private]

(* The key's value. Raises Not_found if it has none. *)
let find table key =
  let buckets = table.buckets in
  let binding = search key (get buckets (hash_of table.seed key land (count buckets - 1))) in
  if binding == none () then raise Not_found else binding.value

(* The key's value, or None. *)
let find_opt table key =
  let buckets = table.buckets in
  let binding = search key (get buckets (hash_of table.seed key land (count buckets - 1))) in
  if binding == none () then None else Some binding.value

(* All the key's values, newest first. *)
let find_all table key =
  let rec from start =
    let binding = search key start in
    if binding == none () then [] else binding.value :: from binding.next
  in
  from (get table.buckets (hash_of table.seed key land (count table.buckets - 1)))

(* Whether the key has a value. *)
let mem table key =
  let buckets = table.buckets in
  search key (get buckets (hash_of table.seed key land (count buckets - 1))) != none ()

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
  let i = hash_of table.seed key land (count table.buckets - 1) in
  remove_from table i key (none ()) (get table.buckets i)

(* Binds the key, in place of its present binding if it has one. *)
let replace table key value =
  let buckets = table.buckets in
  let i = hash_of table.seed key land (count buckets - 1) in
  let binding = search key (get buckets i) in
  if binding != none () then begin
    binding.key <- key;
    binding.value <- value
  end
  else begin
    set buckets i { key; value; next = get buckets i };
    table.size <- table.size + 1;
    if table.size > 2 * count buckets then grow hash_of table
  end

(* ---- Every binding, in an order that depends on the keys' hashes ---- *)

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

(* The number of bindings, hidden ones too. *)
let length table = table.size

(* From now on, create has ~random:true unless it is told otherwise. *)
let randomize () = randomized := true

(* Whether randomize has been called. *)
let is_randomized () = !randomized

(* A new table with the same bindings, hashed afresh. *)
let rebuild ?random table =
  let fresh = create ?random (count table.buckets) in
  Prelude.iter (fun (k, v) -> add fresh k v) (fold (fun k v rest -> (k, v) :: rest) table []);
  fresh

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

(* ---- Sequences ---- *)

let rec bindings f buckets i binding : 'c Seq.t =
 fun () ->
  if binding != none () then Seq.Cons (f binding, bindings f buckets i binding.next)
  else if i < count buckets then bindings f buckets (i + 1) (get buckets i) ()
  else Seq.Nil
[@@private]

(* The keys with their values, in the order of iter. *)
let to_seq table = bindings (fun b -> (b.key, b.value)) table.buckets 0 (none ())

(* The keys, once for each binding. *)
let to_seq_keys table = bindings (fun b -> b.key) table.buckets 0 (none ())

(* The values. *)
let to_seq_values table = bindings (fun b -> b.value) table.buckets 0 (none ())

(* Calls add on each pair. *)
let add_seq table pairs = Seq.iter (fun (k, v) -> add table k v) pairs

(* Calls replace on each pair. *)
let replace_seq table pairs = Seq.iter (fun (k, v) -> replace table k v) pairs

(* A table of the pairs. Of two with one key, the later stays. *)
let of_seq pairs =
  let table = create 16 in
  replace_seq table pairs;
  table

(* ---- Tables with an equality and a hash of their own ---- *)

(* What Make needs of the keys. Equal keys must have the same hash. *)
module type HashedType = sig
  type t
  val equal : t -> t -> bool
  val hash : t -> int
end

(* What Make gives. *)
module type S = sig
  type key
  type !'a t
  val create : int -> 'a t
  val clear : 'a t -> unit
  val reset : 'a t -> unit
  val copy : 'a t -> 'a t
  val add : 'a t -> key -> 'a -> unit
  val remove : 'a t -> key -> unit
  val find : 'a t -> key -> 'a
  val find_opt : 'a t -> key -> 'a option
  val find_all : 'a t -> key -> 'a list
  val replace : 'a t -> key -> 'a -> unit
  val mem : 'a t -> key -> bool
  val iter : (key -> 'a -> unit) -> 'a t -> unit
  val filter_map_inplace : (key -> 'a -> 'a option) -> 'a t -> unit
  val fold : (key -> 'a -> 'b -> 'b) -> 'a t -> 'b -> 'b
  val length : 'a t -> int
  val stats : 'a t -> statistics
  val to_seq : 'a t -> (key * 'a) Seq.t
  val to_seq_keys : 'a t -> key Seq.t
  val to_seq_values : 'a t -> 'a Seq.t
  val add_seq : 'a t -> (key * 'a) Seq.t -> unit
  val replace_seq : 'a t -> (key * 'a) Seq.t -> unit
  val of_seq : (key * 'a) Seq.t -> 'a t
end

module Keyed (H : sig type t val equal : t -> t -> bool val hash : int -> t -> int end) = struct
  type key = H.t
  type nonrec 'a t = (key, 'a) t

  let index table key = H.hash table.seed key land (count table.buckets - 1)

  let rec search key binding =
    if binding == none () || H.equal key binding.key then binding else search key binding.next

  let lookup table key =
    let buckets = table.buckets in
    search key (get buckets (H.hash table.seed key land (count buckets - 1)))

  let insert table i key value =
    set table.buckets i { key; value; next = get table.buckets i };
    table.size <- table.size + 1;
    if table.size > 2 * count table.buckets then grow H.hash table

  let add table key value = insert table (index table key) key value

  let replace table key value =
    let buckets = table.buckets in
    let i = H.hash table.seed key land (count buckets - 1) in
    let binding = search key (get buckets i) in
    if binding == none () then insert table i key value
    else begin
      binding.key <- key;
      binding.value <- value
    end

  let remove table key =
    let i = index table key in
    let rec from previous binding =
      if binding != none () then
        if H.equal binding.key key then unlink table table.buckets i previous binding
        else from binding binding.next
    in
    from (none ()) (get table.buckets i)

  let find table key =
    let binding = lookup table key in
    if binding == none () then raise Not_found else binding.value

  let find_opt table key =
    let binding = lookup table key in
    if binding == none () then None else Some binding.value

  let find_all table key =
    let rec from b = if b == none () then [] else b.value :: from (search key b.next) in
    from (lookup table key)

  let mem table key = lookup table key != none ()
  let add_seq table pairs = Seq.iter (fun (k, v) -> add table k v) pairs
  let replace_seq table pairs = Seq.iter (fun (k, v) -> replace table k v) pairs

  let of_seq pairs =
    let table = create 16 in
    replace_seq table pairs;
    table

  let create = create and clear = clear and reset = reset and copy = copy and length = length
  let iter = iter and fold = fold and filter_map_inplace = filter_map_inplace and stats = stats
  let to_seq = to_seq and to_seq_keys = to_seq_keys and to_seq_values = to_seq_values
end
[@@private]

(* Tables whose keys are compared and hashed by H. *)
module Make (H : HashedType) : S with type key = H.t = struct
  include Keyed (struct include H let hash _ key = H.hash key end)

  let create n = create ~random:false n
end

(* Like HashedType, with a hash that takes a seed. *)
module type SeededHashedType = sig
  type t
  val equal : t -> t -> bool
  val hash : int -> t -> int
end

(* What MakeSeeded gives. *)
module type SeededS = sig
  include S
  val create : ?random:bool -> int -> 'a t
end

(* Like Make, for tables that may each have a seed. *)
module MakeSeeded (H : SeededHashedType) : SeededS with type key = H.t = Keyed (H)

(* ---- Hashing ---- *)

(* A number from 0 to 2^30 - 1 that is the same for equal values. *)
external hash : 'a -> int = "hash"

(* Like hash, varied by a seed. *)
external seeded_hash : int -> 'a -> int = "seeded_hash"

external hash_with : int -> int -> int -> 'a -> int = "hash_with" [@@private]

(* Like hash, looking at no more than so many numbers and strings, among so many parts. *)
let hash_param leaves parts x = hash_with leaves parts 0 x

(* Like hash_param, varied by a seed. *)
let seeded_hash_param leaves parts seed x = hash_with leaves parts seed x
