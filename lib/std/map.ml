(* Maps: immutable dictionaries with ordered keys. module M = Map.Make (String) makes one kind. *)

(* What the keys need: compare gives a negative number, 0 or a positive one. *)
module type OrderedType = sig
  type t
  val compare : t -> t -> int
end

(* What Make gives. *)
module type S = sig
  type key
  type +!'a t
  val empty : 'a t
  val is_empty : 'a t -> bool
  val mem : key -> 'a t -> bool
  val add : key -> 'a -> 'a t -> 'a t
  val update : key -> ('a option -> 'a option) -> 'a t -> 'a t
  val singleton : key -> 'a -> 'a t
  val remove : key -> 'a t -> 'a t
  val merge : (key -> 'a option -> 'b option -> 'c option) -> 'a t -> 'b t -> 'c t
  val union : (key -> 'a -> 'a -> 'a option) -> 'a t -> 'a t -> 'a t
  val compare : ('a -> 'a -> int) -> 'a t -> 'a t -> int
  val equal : ('a -> 'a -> bool) -> 'a t -> 'a t -> bool
  val iter : (key -> 'a -> unit) -> 'a t -> unit
  val fold : (key -> 'a -> 'b -> 'b) -> 'a t -> 'b -> 'b
  val for_all : (key -> 'a -> bool) -> 'a t -> bool
  val exists : (key -> 'a -> bool) -> 'a t -> bool
  val filter : (key -> 'a -> bool) -> 'a t -> 'a t
  val filter_map : (key -> 'a -> 'b option) -> 'a t -> 'b t
  val partition : (key -> 'a -> bool) -> 'a t -> 'a t * 'a t
  val cardinal : 'a t -> int
  val bindings : 'a t -> (key * 'a) list
  val min_binding : 'a t -> key * 'a
  val min_binding_opt : 'a t -> (key * 'a) option
  val max_binding : 'a t -> key * 'a
  val max_binding_opt : 'a t -> (key * 'a) option
  val choose : 'a t -> key * 'a
  val choose_opt : 'a t -> (key * 'a) option
  val split : key -> 'a t -> 'a t * 'a option * 'a t
  val find : key -> 'a t -> 'a
  val find_opt : key -> 'a t -> 'a option
  val find_first : (key -> bool) -> 'a t -> key * 'a
  val find_first_opt : (key -> bool) -> 'a t -> (key * 'a) option
  val find_last : (key -> bool) -> 'a t -> key * 'a
  val find_last_opt : (key -> bool) -> 'a t -> (key * 'a) option
  val map : ('a -> 'b) -> 'a t -> 'b t
  val mapi : (key -> 'a -> 'b) -> 'a t -> 'b t
  val to_seq : 'a t -> (key * 'a) Seq.t
  val to_rev_seq : 'a t -> (key * 'a) Seq.t
  val to_seq_from : key -> 'a t -> (key * 'a) Seq.t
  val add_seq : (key * 'a) Seq.t -> 'a t -> 'a t
  val of_seq : (key * 'a) Seq.t -> 'a t
end

(* An AVL tree in which the heights of two siblings differ by at most 2. The int is the height. *)
type ('k, 'v) tree = Leaf | Node of ('k, 'v) tree * 'k * 'v * ('k, 'v) tree * int
[@@private] [@@abstract]

(* All that compares no keys. Outside the functor, its functions call each other directly. *)
module Tree = struct
  (* The map with no binding. *)
  let empty = Leaf

  (* Whether the map has no binding. *)
  let is_empty = function Leaf -> true | Node _ -> false

  (* The map with one binding. *)
  let singleton k v = Node (Leaf, k, v, Leaf, 1)

  let height = function Leaf -> 0 | Node (_, _, _, _, h) -> h

  let node l k v r =
    let hl = match l with Leaf -> 0 | Node (_, _, _, _, h) -> h in
    let hr = match r with Leaf -> 0 | Node (_, _, _, _, h) -> h in
    Node (l, k, v, r, if hl > hr then hl + 1 else hr + 1)

  let rotate_right l k v r =
    match l with
    | Node (a, k1, v1, Node (b, k2, v2, c, h), _) when h > height a ->
        node (node a k1 v1 b) k2 v2 (node c k v r)
    | Node (a, k1, v1, b, _) -> node a k1 v1 (node b k v r)
    | Leaf -> node l k v r

  let rotate_left l k v r =
    match r with
    | Node (Node (a, k1, v1, b, h), k2, v2, c, _) when h > height c ->
        node (node l k v a) k1 v1 (node b k2 v2 c)
    | Node (a, k1, v1, b, _) -> node (node l k v a) k1 v1 b
    | Leaf -> node l k v r

  (* Like node, where the heights may differ by 3. *)
  let balance l k v r =
    let hl = match l with Leaf -> 0 | Node (_, _, _, _, h) -> h in
    let hr = match r with Leaf -> 0 | Node (_, _, _, _, h) -> h in
    if hl > hr then if hl - hr > 2 then rotate_right l k v r else Node (l, k, v, r, hl + 1)
    else if hr - hl > 2 then rotate_left l k v r
    else Node (l, k, v, r, hr + 1)

  (* Like node, for any heights. *)
  let rec join l k v r =
    match (l, r) with
    | Node (a, k1, v1, b, h), _ when r == Leaf || h > height r + 2 -> balance a k1 v1 (join b k v r)
    | _, Node (a, k1, v1, b, h) when l == Leaf || h > height l + 2 -> balance (join l k v a) k1 v1 b
    | _ -> node l k v r

  (* The binding with the least key. Raises Not_found on the empty map. *)
  let rec min_binding = function
    | Leaf -> raise Not_found
    | Node (l, k, v, _, _) -> if l == Leaf then (k, v) else min_binding l

  (* The binding with the greatest key. Raises Not_found on the empty map. *)
  let rec max_binding = function
    | Leaf -> raise Not_found
    | Node (_, k, v, r, _) -> if r == Leaf then (k, v) else max_binding r

  (* The binding with the least key, or None. *)
  let min_binding_opt map = if map == Leaf then None else Some (min_binding map)

  (* The binding with the greatest key, or None. *)
  let max_binding_opt map = if map == Leaf then None else Some (max_binding map)

  (* Some binding, the same for equal maps. Raises Not_found on the empty map. *)
  let choose = min_binding

  (* Some binding, or None. *)
  let choose_opt = min_binding_opt

  let rec without_min = function
    | Leaf -> Leaf
    | Node (l, k, v, r, _) -> if l == Leaf then r else balance (without_min l) k v r

  (* Puts two trees side by side, under the least binding of the second. *)
  let glue make l r =
    if l == Leaf then r
    else if r == Leaf then l
    else
      let k, v = min_binding r in
      make l k v (without_min r)

  let join_some l k value r = match value with Some v -> join l k v r | None -> glue join l r

  (* Calls f on each key and its value, from the least key. *)
  let rec iter (f : 'k -> 'v -> unit) = function
    | Leaf -> ()
    | Node (l, k, v, r, _) ->
        if l != Leaf then iter f l;
        f k v;
        iter f r

  (* Combines the bindings from the least key: f receives a key, its value and the result so far. *)
  let rec fold f map so_far =
    match map with
    | Leaf -> so_far
    | Node (l, k, v, r, _) -> fold f r (f k v (if l == Leaf then so_far else fold f l so_far))

  (* Applies f to each value, from the least key. *)
  let rec map f = function
    | Leaf -> Leaf
    | Node (l, k, v, r, h) ->
        let l = map f l in
        let v = f v in
        Node (l, k, v, map f r, h)

  (* Like map, but f also receives the key. *)
  let rec mapi f = function
    | Leaf -> Leaf
    | Node (l, k, v, r, h) ->
        let l = mapi f l in
        let v = f k v in
        Node (l, k, v, mapi f r, h)

  (* Whether every binding passes the test. *)
  let rec for_all test = function
    | Leaf -> true
    | Node (l, k, v, r, _) -> test k v && for_all test l && for_all test r

  (* Whether some binding passes the test. *)
  let rec exists test = function
    | Leaf -> false
    | Node (l, k, v, r, _) -> test k v || exists test l || exists test r

  (* The bindings that pass the test. *)
  let rec filter test = function
    | Leaf -> Leaf
    | Node (l, k, v, r, _) as map ->
        let left = filter test l in
        let passes = test k v in
        let right = filter test r in
        if not passes then glue join left right
        else if left == l && right == r then map
        else join left k v right

  (* Calls f on each key and value: None drops the binding, and Some v gives it the value v. *)
  let rec filter_map f = function
    | Leaf -> Leaf
    | Node (l, k, v, r, _) ->
        let left = filter_map f l in
        let value = f k v in
        join_some left k value (filter_map f r)

  (* The bindings that pass the test, and those that fail it. *)
  let rec partition test = function
    | Leaf -> (Leaf, Leaf)
    | Node (l, k, v, r, _) ->
        let l_yes, l_no = partition test l in
        let passes = test k v in
        let r_yes, r_no = partition test r in
        if passes then (join l_yes k v r_yes, glue join l_no r_no)
        else (glue join l_yes r_yes, join l_no k v r_no)

  (* The number of bindings. *)
  let rec cardinal = function Leaf -> 0 | Node (l, _, _, r, _) -> cardinal l + cardinal r + 1

  let rec onto list = function
    | Leaf -> list
    | Node (l, k, v, r, _) -> onto ((k, v) :: onto list r) l

  (* The keys with their values, from the least key. *)
  let bindings map = onto [] map

  let rec search from_left test best = function
    | Leaf -> best
    | Node (l, k, v, r, _) ->
        let passes = test k in
        search from_left test (if passes then Some (k, v) else best)
          (if passes = from_left then l else r)

  let or_raise = function Some found -> found | None -> raise Not_found

  (* The least binding whose key passes a test that all greater keys pass too, or None. *)
  let find_first_opt test map = search true test None map

  (* The greatest binding whose key passes a test that all lesser keys pass too, or None. *)
  let find_last_opt test map = search false test None map

  (* Like find_first_opt, but raises Not_found if there is none. *)
  let find_first test map = or_raise (find_first_opt test map)

  (* Like find_last_opt, but raises Not_found if there is none. *)
  let find_last test map = or_raise (find_last_opt test map)

  (* The first step of the tree's bindings, followed by the sequence after. *)
  let rec upwards map after =
    match map with
    | Leaf -> after ()
    | Node (Leaf, k, v, r, _) -> Seq.Cons ((k, v), fun () -> upwards r after)
    | Node (l, k, v, r, _) -> upwards l (fun () -> Seq.Cons ((k, v), fun () -> upwards r after))

  let rec downwards map after =
    match map with
    | Leaf -> after ()
    | Node (l, k, v, r, _) -> downwards r (fun () -> Seq.Cons ((k, v), fun () -> downwards l after))

  (* The bindings, from the least key. *)
  let to_seq map () = upwards map Seq.empty

  (* The bindings, from the greatest key. *)
  let to_rev_seq map () = downwards map Seq.empty
end
[@@private]

(* Maps whose keys have the type Ord.t. Each change gives a new map, in logarithmic time. *)
module Make (Ord : OrderedType) : S with type key = Ord.t = struct
  type key = Ord.t
  type 'a t = (key, 'a) tree

  include Tree

  (* The key's value. Raises Not_found if it has none. *)
  let rec find key = function
    | Leaf -> raise Not_found
    | Node (l, k, v, r, _) ->
        let order = Ord.compare key k in
        if order < 0 then find key l else if order > 0 then find key r else v

  (* The key's value, or None. *)
  let rec find_opt key = function
    | Leaf -> None
    | Node (l, k, v, r, _) ->
        let order = Ord.compare key k in
        if order < 0 then find_opt key l else if order > 0 then find_opt key r else Some v

  (* Whether the key has a value. *)
  let rec mem key = function
    | Leaf -> false
    | Node (l, k, _, r, _) ->
        let order = Ord.compare key k in
        if order < 0 then mem key l else order = 0 || mem key r

  (* The map with the key bound to the value, in place of any binding that it had. *)
  let rec add key value = function
    | Leaf -> Node (Leaf, key, value, Leaf, 1)
    | Node (l, k, v, r, h) as map ->
        let order = Ord.compare key k in
        if order < 0 then
          let left = add key value l in
          if left == l then map else balance left k v r
        else if order > 0 then
          let right = add key value r in
          if right == r then map else balance l k v right
        else if value == v then map
        else Node (l, key, value, r, h)

  (* Passes the key's value, or None, to f, which gives its new value, or None to remove it. *)
  let rec update key f = function
    | Leaf -> ( match f None with None -> Leaf | Some value -> singleton key value)
    | Node (l, k, v, r, h) as map -> (
        let order = Ord.compare key k in
        if order < 0 then
          let left = update key f l in
          if left == l then map else balance left k v r
        else if order > 0 then
          let right = update key f r in
          if right == r then map else balance l k v right
        else
          match f (Some v) with
          | None -> glue balance l r
          | Some value -> if value == v then map else Node (l, key, value, r, h))

  (* The map without the key. *)
  let remove key map = update key (fun _ -> None) map

  (* The bindings below the key, its value if it has one, and the bindings above it. *)
  let rec split key = function
    | Leaf -> (Leaf, None, Leaf)
    | Node (l, k, v, r, _) ->
        let order = Ord.compare key k in
        if order < 0 then
          let below, found, above = split key l in
          (below, found, join above k v r)
        else if order > 0 then
          let below, found, above = split key r in
          (join l k v below, found, above)
        else (l, Some v, r)

  (* Calls f on each key of either map, with its value in each. f gives its new value, or None. *)
  let rec merge f a b =
    match (a, b) with
    | Node (l, k, v, r, h), _ when h >= height b ->
        let below, found, above = split k b in
        join_some (merge f l below) k (f k (Some v) found) (merge f r above)
    | _, Node (l, k, v, r, _) ->
        let below, found, above = split k a in
        join_some (merge f below l) k (f k found (Some v)) (merge f above r)
    | _, Leaf -> Leaf

  (* The bindings of both maps. For a key that is in both, f gives the value, or None. *)
  let rec union f a b =
    match (a, b) with
    | Leaf, map | map, Leaf -> map
    | Node (l, k, v, r, h), _ when h >= height b ->
        let below, found, above = split k b in
        let left = union f l below in
        let right = union f r above in
        join_some left k (match found with Some other -> f k v other | None -> Some v) right
    | _, Node (l, k, v, r, _) ->
        let below, found, above = split k a in
        let left = union f below l in
        let right = union f above r in
        join_some left k (match found with Some other -> f k other v | None -> Some v) right

  (* A total order on maps, given one on their values. *)
  let compare compare_values a b =
    let rec from xs ys =
      match (xs (), ys ()) with
      | Seq.Nil, Seq.Nil -> 0
      | Seq.Nil, _ -> -1
      | _, Seq.Nil -> 1
      | Seq.Cons ((k1, v1), xs), Seq.Cons ((k2, v2), ys) ->
          let order = Ord.compare k1 k2 in
          let order = if order = 0 then compare_values v1 v2 else order in
          if order = 0 then from xs ys else order
    in
    from (to_seq a) (to_seq b)

  (* Whether two maps have the same keys, with values that same calls equal. *)
  let equal same a b = compare (fun x y -> if same x y then 0 else 1) a b = 0

  (* The bindings from this key upwards. *)
  let to_seq_from key map =
    let rec seek after = function
      | Leaf -> after
      | Node (l, k, v, r, _) ->
          let order = Ord.compare k key in
          let here () = Seq.Cons ((k, v), fun () -> upwards r after) in
          if order < 0 then seek after r else if order > 0 then seek here l else here
    in
    seek Seq.empty map

  (* Adds each binding of the sequence in turn. *)
  let add_seq pairs map = Seq.fold_left (fun map (k, v) -> add k v map) map pairs

  (* The map of the sequence's bindings. Of two with one key, the later stays. *)
  let of_seq pairs = add_seq pairs Leaf
end
