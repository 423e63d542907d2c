(* Sets: immutable, of ordered elements. module S = Set.Make (Int) makes one kind. *)

(* What the elements need: compare gives a negative number, 0 or a positive one. *)
module type OrderedType = sig
  type t
  val compare : t -> t -> int
end

(* What Make gives. *)
module type S = sig
  type elt
  type t
  val empty : t
  val is_empty : t -> bool
  val mem : elt -> t -> bool
  val add : elt -> t -> t
  val singleton : elt -> t
  val remove : elt -> t -> t
  val union : t -> t -> t
  val inter : t -> t -> t
  val disjoint : t -> t -> bool
  val diff : t -> t -> t
  val compare : t -> t -> int
  val equal : t -> t -> bool
  val subset : t -> t -> bool
  val iter : (elt -> unit) -> t -> unit
  val map : (elt -> elt) -> t -> t
  val fold : (elt -> 'a -> 'a) -> t -> 'a -> 'a
  val for_all : (elt -> bool) -> t -> bool
  val exists : (elt -> bool) -> t -> bool
  val filter : (elt -> bool) -> t -> t
  val filter_map : (elt -> elt option) -> t -> t
  val partition : (elt -> bool) -> t -> t * t
  val cardinal : t -> int
  val elements : t -> elt list
  val min_elt : t -> elt
  val min_elt_opt : t -> elt option
  val max_elt : t -> elt
  val max_elt_opt : t -> elt option
  val choose : t -> elt
  val choose_opt : t -> elt option
  val split : elt -> t -> t * bool * t
  val find : elt -> t -> elt
  val find_opt : elt -> t -> elt option
  val find_first : (elt -> bool) -> t -> elt
  val find_first_opt : (elt -> bool) -> t -> elt option
  val find_last : (elt -> bool) -> t -> elt
  val find_last_opt : (elt -> bool) -> t -> elt option
  val of_list : elt list -> t
  val to_seq_from : elt -> t -> elt Seq.t
  val to_seq : t -> elt Seq.t
  val to_rev_seq : t -> elt Seq.t
  val add_seq : elt Seq.t -> t -> t
  val of_seq : elt Seq.t -> t
end

(* Map's tree without its values, which would cost each node a word and each call an argument. *)
type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree * int [@@private] [@@abstract]

(* All that compares no elements. *)
module Tree = struct
  (* The set with no element. *)
  let empty = Leaf

  (* Whether the set has no element. *)
  let is_empty = function Leaf -> true | Node _ -> false

  (* The set of x alone. *)
  let singleton x = Node (Leaf, x, Leaf, 1)

  let height = function Leaf -> 0 | Node (_, _, _, h) -> h

  let node l x r =
    let hl = match l with Leaf -> 0 | Node (_, _, _, h) -> h in
    let hr = match r with Leaf -> 0 | Node (_, _, _, h) -> h in
    Node (l, x, r, if hl > hr then hl + 1 else hr + 1)

  let rotate_right l z r =
    match l with
    | Node (a, x, Node (b, y, c, h), _) when h > height a -> node (node a x b) y (node c z r)
    | Node (a, x, b, _) -> node a x (node b z r)
    | Leaf -> node l z r

  let rotate_left l x r =
    match r with
    | Node (Node (a, y, b, h), z, c, _) when h > height c -> node (node l x a) y (node b z c)
    | Node (a, y, b, _) -> node (node l x a) y b
    | Leaf -> node l x r

  (* Like node, where the heights may differ by 3. *)
  let balance l x r =
    let hl = match l with Leaf -> 0 | Node (_, _, _, h) -> h in
    let hr = match r with Leaf -> 0 | Node (_, _, _, h) -> h in
    if hl > hr then if hl - hr > 2 then rotate_right l x r else Node (l, x, r, hl + 1)
    else if hr - hl > 2 then rotate_left l x r
    else Node (l, x, r, hr + 1)

  (* Like node, for any heights. *)
  let rec join l x r =
    match (l, r) with
    | Node (a, y, b, h), _ when r == Leaf || h > height r + 2 -> balance a y (join b x r)
    | _, Node (a, y, b, h) when l == Leaf || h > height l + 2 -> balance (join l x a) y b
    | _ -> node l x r

  (* The least element. Raises Not_found on the empty set. *)
  let rec min_elt = function
    | Leaf -> raise Not_found
    | Node (l, x, _, _) -> if l == Leaf then x else min_elt l

  (* The greatest element. Raises Not_found on the empty set. *)
  let rec max_elt = function
    | Leaf -> raise Not_found
    | Node (_, x, r, _) -> if r == Leaf then x else max_elt r

  (* The least element, or None. *)
  let min_elt_opt set = if set == Leaf then None else Some (min_elt set)

  (* The greatest element, or None. *)
  let max_elt_opt set = if set == Leaf then None else Some (max_elt set)

  (* Some element, the same for equal sets. Raises Not_found on the empty set. *)
  let choose = min_elt

  (* Some element, or None. *)
  let choose_opt = min_elt_opt

  let rec without_min = function
    | Leaf -> Leaf
    | Node (l, x, r, _) -> if l == Leaf then r else balance (without_min l) x r

  (* Puts two trees side by side, under the least element of the second. *)
  let glue make l r =
    if l == Leaf then r else if r == Leaf then l else make l (min_elt r) (without_min r)

  (* The tree of the first n elements of a sorted list, and the rest of that list. *)
  let rec of_sorted n list =
    if n = 0 then (Leaf, list)
    else
      match of_sorted (n / 2) list with
      | l, [] -> (l, [])
      | l, x :: rest ->
          let r, rest = of_sorted (n - (n / 2) - 1) rest in
          (node l x r, rest)

  (* Calls f on each element, from the least. *)
  let rec iter (f : 'a -> unit) = function
    | Leaf -> ()
    | Node (l, x, r, _) ->
        if l != Leaf then iter f l;
        f x;
        iter f r

  (* Combines the elements from the least: f receives one, and the result so far. *)
  let rec fold f set so_far =
    match set with
    | Leaf -> so_far
    | Node (l, x, r, _) -> fold f r (f x (if l == Leaf then so_far else fold f l so_far))

  (* Whether every element passes the test. *)
  let rec for_all test = function
    | Leaf -> true
    | Node (l, x, r, _) -> test x && for_all test l && for_all test r

  (* Whether some element passes the test. *)
  let rec exists test = function
    | Leaf -> false
    | Node (l, x, r, _) -> test x || exists test l || exists test r

  (* The elements that pass the test. *)
  let rec filter test = function
    | Leaf -> Leaf
    | Node (l, x, r, _) as set ->
        let left = filter test l in
        let passes = test x in
        let right = filter test r in
        if not passes then glue join left right
        else if left == l && right == r then set
        else join left x right

  (* The elements that pass the test, and those that fail it. *)
  let rec partition test = function
    | Leaf -> (Leaf, Leaf)
    | Node (l, x, r, _) ->
        let l_yes, l_no = partition test l in
        let passes = test x in
        let r_yes, r_no = partition test r in
        if passes then (join l_yes x r_yes, glue join l_no r_no)
        else (glue join l_yes r_yes, join l_no x r_no)

  (* The number of elements. *)
  let rec cardinal = function Leaf -> 0 | Node (l, _, r, _) -> cardinal l + cardinal r + 1

  let rec onto list = function Leaf -> list | Node (l, x, r, _) -> onto (x :: onto list r) l

  (* The elements as a list, from the least. *)
  let elements set = onto [] set

  let rec search from_left test best = function
    | Leaf -> best
    | Node (l, x, r, _) ->
        let passes = test x in
        search from_left test (if passes then Some x else best)
          (if passes = from_left then l else r)

  let or_raise = function Some x -> x | None -> raise Not_found

  (* The least element that passes a test that all greater ones pass too, or None. *)
  let find_first_opt test set = search true test None set

  (* The greatest element that passes a test that all lesser ones pass too, or None. *)
  let find_last_opt test set = search false test None set

  (* Like find_first_opt, but raises Not_found if there is none. *)
  let find_first test set = or_raise (find_first_opt test set)

  (* Like find_last_opt, but raises Not_found if there is none. *)
  let find_last test set = or_raise (find_last_opt test set)

  (* The first step of the tree's elements, followed by the sequence after. *)
  let rec upwards set after =
    match set with
    | Leaf -> after ()
    | Node (Leaf, x, r, _) -> Seq.Cons (x, fun () -> upwards r after)
    | Node (l, x, r, _) -> upwards l (fun () -> Seq.Cons (x, fun () -> upwards r after))

  let rec downwards set after =
    match set with
    | Leaf -> after ()
    | Node (l, x, r, _) -> downwards r (fun () -> Seq.Cons (x, fun () -> downwards l after))

  (* The elements, from the least. *)
  let to_seq set () = upwards set Seq.empty

  (* The elements, from the greatest. *)
  let to_rev_seq set () = downwards set Seq.empty
end
[@@private]

(* Sets whose elements have the type Ord.t. Each change gives a new set, in logarithmic time. *)
module Make (Ord : OrderedType) : S with type elt = Ord.t = struct
  type elt = Ord.t
  type t = elt tree

  include Tree

  (* Whether x is in the set. *)
  let rec mem x = function
    | Leaf -> false
    | Node (l, y, r, _) ->
        let order = Ord.compare x y in
        if order < 0 then mem x l else order = 0 || mem x r

  (* The element that compares equal to x, or None. *)
  let rec find_opt x = function
    | Leaf -> None
    | Node (l, y, r, _) ->
        let order = Ord.compare x y in
        if order < 0 then find_opt x l else if order > 0 then find_opt x r else Some y

  (* The element that compares equal to x. Raises Not_found if there is none. *)
  let find x set = or_raise (find_opt x set)

  (* The set with x in it. *)
  let rec add x = function
    | Leaf -> Node (Leaf, x, Leaf, 1)
    | Node (l, y, r, _) as set ->
        let order = Ord.compare x y in
        if order < 0 then
          let left = add x l in
          if left == l then set else balance left y r
        else if order > 0 then
          let right = add x r in
          if right == r then set else balance l y right
        else set

  (* The set without x. *)
  let rec remove x = function
    | Leaf -> Leaf
    | Node (l, y, r, _) as set ->
        let order = Ord.compare x y in
        if order < 0 then
          let left = remove x l in
          if left == l then set else balance left y r
        else if order > 0 then
          let right = remove x r in
          if right == r then set else balance l y right
        else glue balance l r

  (* The elements below x, whether x is in the set, and the elements above it. *)
  let rec split x = function
    | Leaf -> (Leaf, false, Leaf)
    | Node (l, y, r, _) ->
        let order = Ord.compare x y in
        if order < 0 then
          let below, found, above = split x l in
          (below, found, join above y r)
        else if order > 0 then
          let below, found, above = split x r in
          (join l y below, found, above)
        else (l, true, r)

  (* The elements that are in either set. *)
  let rec union a b =
    match (a, b) with
    | Leaf, set | set, Leaf -> set
    | _, Node (_, x, _, 1) -> add x a
    | Node (_, x, _, 1), _ -> add x b
    | Node (l, x, r, h), _ when h >= height b ->
        let below, _, above = split x b in
        join (union l below) x (union r above)
    | _, Node (l, x, r, _) ->
        let below, _, above = split x a in
        join (union below l) x (union above r)

  (* The elements that are in both sets. *)
  let rec inter a b =
    match (a, b) with
    | Leaf, _ | _, Leaf -> Leaf
    | Node (l, x, r, _), _ ->
        let below, found, above = split x b in
        if found then join (inter l below) x (inter r above)
        else glue join (inter l below) (inter r above)

  (* The elements of the first set that are not in the second. *)
  let rec diff a b =
    match (a, b) with
    | Leaf, _ | _, Leaf -> a
    | Node (l, x, r, _), _ ->
        let below, found, above = split x b in
        if found then glue join (diff l below) (diff r above)
        else join (diff l below) x (diff r above)

  (* Whether the sets have no element in common. *)
  let disjoint a b =
    let small, large = if height a <= height b then (a, b) else (b, a) in
    not (exists (fun x -> mem x large) small)

  (* Whether every element of the first set is in the second. *)
  let rec subset a b =
    match (a, b) with
    | Leaf, _ -> true
    | _, Leaf -> false
    | Node (l, x, r, _), Node (below, y, above, _) ->
        if Ord.compare x y = 0 then subset l below && subset r above
        else mem x b && subset l b && subset r b

  (* A total order on sets, so that they can be elements or keys themselves. *)
  let compare a b =
    let rec from xs ys =
      match (xs, ys) with
      | Seq.Nil, Seq.Nil -> 0
      | Seq.Nil, _ -> -1
      | _, Seq.Nil -> 1
      | Seq.Cons (x, xs), Seq.Cons (y, ys) ->
          let order = Ord.compare x y in
          if order = 0 then from (xs ()) (ys ()) else order
    in
    from (upwards a Seq.empty) (upwards b Seq.empty)

  (* Whether two sets have the same elements. Use this, not =, which sees how they were built. *)
  let equal a b = compare a b = 0

  (* Like join, where the three parts may be in any order. *)
  let gather l x r =
    let is_above = l == Leaf || Ord.compare (max_elt l) x < 0 in
    if is_above && (r == Leaf || Ord.compare x (min_elt r) < 0) then join l x r
    else union l (add x r)

  (* Applies f to each element, from the least, and keeps y wherever the result is Some y. *)
  let rec filter_map f = function
    | Leaf -> Leaf
    | Node (l, x, r, _) as set -> (
        let left = filter_map f l in
        let result = f x in
        let right = filter_map f r in
        match result with
        | None -> glue gather left right
        | Some y -> if left == l && y == x && right == r then set else gather left y right)

  (* The set of the results of f on each element, from the least. *)
  let map f set = filter_map (fun x -> Some (f x)) set

  (* The set of the list's elements. *)
  let of_list list =
    if List.compare_length_with list 5 <= 0 then List.fold_left (fun set x -> add x set) Leaf list
    else
      let sorted = List.sort_uniq Ord.compare list in
      fst (of_sorted (List.length sorted) sorted)

  (* The elements from x upwards. *)
  let to_seq_from x set =
    let rec seek after = function
      | Leaf -> after
      | Node (l, y, r, _) ->
          let order = Ord.compare y x in
          let here () = Seq.Cons (y, fun () -> upwards r after) in
          if order < 0 then seek after r else if order > 0 then seek here l else here
    in
    seek Seq.empty set

  (* Adds each element of the sequence. *)
  let add_seq xs set = Seq.fold_left (fun set x -> add x set) set xs

  (* The set of the sequence's elements. *)
  let of_seq xs = add_seq xs Leaf
end
