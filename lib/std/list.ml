(* Lists. What the prelude also has is defined there.
   The annotations keep the name list in the types, since the constructors here are those of t. *)

(* Another name for 'a list. *)
type 'a t = 'a list = [] | ( :: ) of 'a * 'a list

(* The number of elements. *)
let length = Prelude.length

(* Compares the lengths of two lists, going no further than the shorter. *)
let rec compare_lengths (xs : 'a list) (ys : 'b list) =
  match (xs, ys) with
  | [], [] -> 0
  | [], _ -> -1
  | _, [] -> 1
  | _ :: xs, _ :: ys -> compare_lengths xs ys

(* Compares the length of the list with n, going no further than n elements. *)
let rec compare_length_with (list : 'a list) n =
  match list with
  | [] -> compare 0 n
  | _ :: rest -> if n <= 0 then 1 else compare_length_with rest (n - 1)

(* Puts an element in front of a list. *)
let cons = Prelude.cons

(* The first element. Fails on the empty list. *)
let hd = Prelude.hd

(* All but the first element. Fails on the empty list. *)
let tl = Prelude.tl

(* The element at a position, counted from 0. Fails if there is none. *)
let nth = Prelude.nth

(* The element at position n, counted from 0, or None if the list is too short. *)
let nth_opt (list : 'a list) n =
  match Prelude.drop n list with
  | _ when n < 0 -> invalid_arg "List.nth"
  | [] -> None
  | x :: _ -> Some x

(* The elements in reverse. *)
let rev = Prelude.rev

(* init n f is [f 0; f 1; ...; f (n - 1)]. *)
let init = Prelude.init

(* The elements of the first list, followed by those of the second. *)
let append = Prelude.append

(* The elements of the first list in reverse, followed by those of the second. *)
let rev_append = Prelude.rev_append

(* Joins a list of lists into one. *)
let concat = Prelude.concat

(* The same as concat. *)
let flatten = concat

(* ---- Comparing lists ---- *)

(* Whether two lists have the same length, and elements that same calls equal. *)
let rec equal same (xs : 'a list) (ys : 'a list) =
  match (xs, ys) with
  | [], [] -> true
  | x :: xs, y :: ys -> same x y && equal same xs ys
  | _ -> false

(* Compares two lists as a dictionary would, with order for their elements. *)
let rec compare order (xs : 'a list) (ys : 'a list) =
  match (xs, ys) with
  | [], [] -> 0
  | [], _ -> -1
  | _, [] -> 1
  | x :: xs, y :: ys ->
      let first = order x y in
      if first <> 0 then first else compare order xs ys

(* ---- Visiting every element ---- *)

(* Calls f on each element, from the left. *)
let iter = Prelude.iter

(* Like iter, but f also receives each element's position. *)
let iteri (f : int -> 'a -> unit) (list : 'a list) =
  let rec from i list =
    match list with
    | [] -> ()
    | x :: rest ->
        f i x;
        from (i + 1) rest
  in
  from 0 list

(* Applies f to each element, from the left, and lists the results. *)
let map = Prelude.map

(* Like map, but f also receives each element's position, counted from 0. *)
let mapi = Prelude.mapi

(* Like map, with the results in reverse. *)
let rev_map f (list : 'a list) : 'b list =
  let rec gather results list =
    match list with
    | [] -> results
    | x :: rest -> gather (f x :: results) rest
  in
  gather [] list

(* Applies f to each element, and keeps y wherever the result is Some y. *)
let filter_map = Prelude.filter_map

(* Applies f to each element and joins the resulting lists. *)
let concat_map = Prelude.concat_map

(* A fold_left and a map at once: f gives the next state and the element's result. *)
let fold_left_map f state (list : 'b list) : 'a * 'c list =
  let rec gather state results list =
    match list with
    | [] -> (state, rev results)
    | x :: rest ->
        let state, y = f state x in
        gather state (y :: results) rest
  in
  gather state [] list

(* Combines from the left: fold_left f a [x; y] is f (f a x) y. *)
let fold_left = Prelude.fold_left

(* Combines from the right: fold_right f [x; y] a is f x (f y a). *)
let fold_right = Prelude.fold_right

(* ---- Two lists side by side. Each raises Invalid_argument where one list ends early. ---- *)

(* Like iter, for two lists of the same length. *)
let rec iter2 (f : 'a -> 'b -> unit) (xs : 'a list) (ys : 'b list) =
  match (xs, ys) with
  | [], [] -> ()
  | x :: xs, y :: ys ->
      f x y;
      iter2 f xs ys
  | _ -> invalid_arg "List.iter2"

(* Like map, for two lists of the same length. *)
let map2 = Prelude.map2

(* Like map2, with the results in reverse. *)
let rev_map2 f (xs : 'a list) (ys : 'b list) : 'c list =
  let rec gather results xs ys =
    match (xs, ys) with
    | [], [] -> results
    | x :: xs, y :: ys -> gather (f x y :: results) xs ys
    | _ -> invalid_arg "List.rev_map2"
  in
  gather [] xs ys

(* Like fold_left, for two lists of the same length. *)
let rec fold_left2 f so_far (xs : 'b list) (ys : 'c list) =
  match (xs, ys) with
  | [], [] -> so_far
  | x :: xs, y :: ys -> fold_left2 f (f so_far x y) xs ys
  | _ -> invalid_arg "List.fold_left2"

(* Like fold_right, for two lists of the same length. *)
let rec fold_right2 f (xs : 'a list) (ys : 'b list) base =
  match (xs, ys) with
  | [], [] -> base
  | x :: xs, y :: ys -> f x y (fold_right2 f xs ys base)
  | _ -> invalid_arg "List.fold_right2"

(* ---- Searching ---- *)

(* Whether every element passes the test. *)
let for_all = Prelude.for_all

(* Whether some element passes the test. *)
let exists = Prelude.exists

(* Like for_all, for two lists of the same length. *)
let rec for_all2 test (xs : 'a list) (ys : 'b list) =
  match (xs, ys) with
  | [], [] -> true
  | x :: xs, y :: ys -> test x y && for_all2 test xs ys
  | _ -> invalid_arg "List.for_all2"

(* Like exists, for two lists of the same length. *)
let rec exists2 test (xs : 'a list) (ys : 'b list) =
  match (xs, ys) with
  | [], [] -> false
  | x :: xs, y :: ys -> test x y || exists2 test xs ys
  | _ -> invalid_arg "List.exists2"

(* Whether the list has an element equal to the given one. *)
let mem = Prelude.mem

(* Like mem, comparing with ==. *)
let rec memq wanted (list : 'a list) =
  match list with
  | [] -> false
  | x :: rest -> x == wanted || memq wanted rest

(* The first element that passes the test. Raises Not_found if none does. *)
let find = Prelude.find

(* The first element that passes the test, or None. *)
let rec find_opt test (list : 'a list) =
  match list with
  | [] -> None
  | x :: rest -> if test x then Some x else find_opt test rest

(* The first result of f that is not None, or None. *)
let rec find_map f (list : 'a list) =
  match list with
  | [] -> None
  | x :: rest -> (
      match f x with
      | None -> find_map f rest
      | found -> found)

(* The elements that pass the test. *)
let filter = Prelude.filter

(* The same as filter. *)
let find_all = filter

(* Like filter, but the test also receives each element's position. *)
let filteri test (list : 'a list) : 'a list =
  let rec gather i found list =
    match list with
    | [] -> rev found
    | x :: rest -> gather (i + 1) (if test i x then x :: found else found) rest
  in
  gather 0 [] list

(* The elements that pass the test, and those that fail it. *)
let partition = Prelude.partition

(* Applies f to each element, and lists the Left results and the Right results. *)
let partition_map f (list : 'a list) : 'b list * 'c list =
  let rec divide lefts rights list =
    match list with
    | [] -> (rev lefts, rev rights)
    | x :: rest -> (
        match f x with
        | Either.Left y -> divide (y :: lefts) rights rest
        | Either.Right y -> divide lefts (y :: rights) rest)
  in
  divide [] [] list

(* ---- Lists of pairs ---- *)

(* The value that is first paired with key. Raises Not_found if there is none. *)
let assoc = Prelude.assoc

(* The value that is first paired with key, or None. *)
let rec assoc_opt key (pairs : ('a * 'b) list) =
  match pairs with
  | [] -> None
  | (k, value) :: rest -> if Stdlib.compare k key = 0 then Some value else assoc_opt key rest

(* Like assoc, comparing with ==. *)
let rec assq key (pairs : ('a * 'b) list) =
  match pairs with
  | [] -> raise Not_found
  | (k, value) :: rest -> if k == key then value else assq key rest

(* Like assoc_opt, comparing with ==. *)
let rec assq_opt key (pairs : ('a * 'b) list) =
  match pairs with
  | [] -> None
  | (k, value) :: rest -> if k == key then Some value else assq_opt key rest

(* Whether some pair has this key. *)
let rec mem_assoc key (pairs : ('a * 'b) list) =
  match pairs with
  | [] -> false
  | (k, _) :: rest -> Stdlib.compare k key = 0 || mem_assoc key rest

(* Like mem_assoc, comparing with ==. *)
let rec mem_assq key (pairs : ('a * 'b) list) =
  match pairs with
  | [] -> false
  | (k, _) :: rest -> k == key || mem_assq key rest

(* The list without the first pair that has this key. *)
let rec remove_assoc key (pairs : ('a * 'b) list) : ('a * 'b) list =
  match pairs with
  | [] -> []
  | ((k, _) as pair) :: rest ->
      if Stdlib.compare k key = 0 then rest else pair :: remove_assoc key rest

(* Like remove_assoc, comparing with ==. *)
let rec remove_assq key (pairs : ('a * 'b) list) : ('a * 'b) list =
  match pairs with
  | [] -> []
  | ((k, _) as pair) :: rest -> if k == key then rest else pair :: remove_assq key rest

(* Turns a list of pairs into a pair of lists. *)
let split = Prelude.unzip

(* Pairs up the elements of two lists. Raises Invalid_argument if their lengths differ. *)
let rec combine (xs : 'a list) (ys : 'b list) : ('a * 'b) list =
  match (xs, ys) with
  | [], [] -> []
  | x :: xs, y :: ys -> (x, y) :: combine xs ys
  | _ -> invalid_arg "List.combine"

(* ---- Sorting ---- *)

(* Merge sort, smallest first by the comparison; equal elements keep their order. *)
let sort = Prelude.sort

(* The same as sort. *)
let stable_sort = sort

(* The same as sort. *)
let fast_sort = sort

(* Like sort, keeping one of each group of equal elements. *)
let sort_uniq compare (list : 'a list) : 'a list =
  let rec merge sign xs ys merged =
    match (xs, ys) with
    | [], rest | rest, [] -> rev_append rest merged
    | x :: more_xs, y :: more_ys ->
        let order = compare x y in
        if order = 0 then merge sign more_xs more_ys (x :: merged)
        else if (order < 0) = (sign > 0) then merge sign more_xs ys (x :: merged)
        else merge sign xs more_ys (y :: merged)
  in
  let two sign order x y = if (order < 0) = (sign > 0) then [x; y] else [y; x] in
  (* Sorts the first n elements: up if sign is 1, down if it is -1. *)
  let rec sort_first n sign list =
    match list with
    | x :: y :: rest when n = 2 || n = 3 ->
        let order = compare x y in
        if order = 0 then if n = 2 then [x] else sort_first 2 sign (y :: rest)
        else if n = 2 then two sign order x y
        else merge (-sign) (two (-sign) order x y) [hd rest] []
    | _ when n < 2 -> list
    | _ ->
        let left = sort_first (n / 2) (-sign) list in
        let right = sort_first (n - (n / 2)) (-sign) (Prelude.drop (n / 2) list) in
        merge (-sign) left right []
  in
  sort_first (length list) 1 list

(* Merges two sorted lists into one. *)
let rec merge compare (xs : 'a list) (ys : 'a list) : 'a list =
  match (xs, ys) with
  | [], rest | rest, [] -> rest
  | x :: more_xs, y :: more_ys ->
      if compare x y <= 0 then x :: merge compare more_xs ys else y :: merge compare xs more_ys

(* ---- Sequences ---- *)

(* The elements as a sequence. *)
let rec to_seq (list : 'a list) : 'a Seq.t =
 fun () -> match list with [] -> Seq.Nil | x :: rest -> Seq.Cons (x, to_seq rest)

(* The elements of a finite sequence. *)
let of_seq xs : 'a list = rev (Seq.fold_left (fun list x -> x :: list) [] xs)
