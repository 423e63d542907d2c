(* The prelude: the functions that are in scope whenever milner starts. It is ordinary OCaml.
   ":info map" shows a definition, and ":step map succ [1; 2]" runs it slowly. *)

(* ---- Functions ---- *)

(* Returns its argument. *)
let id x = x

(* Returns its first argument and ignores the second. *)
let const x _ = x

(* Applies g, then f. *)
let compose f g x = f (g x)

(* Swaps the two arguments of f. *)
let flip f x y = f y x

(* Turns a function of a pair into a function of two arguments. *)
let curry f x y = f (x, y)

(* Turns a function of two arguments into a function of a pair. *)
let uncurry f (x, y) = f x y

(* The fixed point: f receives the function being defined as its first argument. *)
let rec fix f x = f (fix f) x

(* ---- Building lists and taking them apart ---- *)

(* The empty list. *)
let nil = []

(* Puts x in front of xs. *)
let cons x xs = x :: xs

(* The first element. Fails on the empty list. *)
let hd list =
  match list with
  | [] -> failwith "hd"
  | x :: _ -> x

(* All but the first element. Fails on the empty list. *)
let tl list =
  match list with
  | [] -> failwith "tl"
  | _ :: rest -> rest

(* Whether the list is empty. *)
let null list =
  match list with
  | [] -> true
  | _ :: _ -> false

(* The number of elements. *)
let length list =
  let rec count n list =
    match list with
    | [] -> n
    | _ :: rest -> count (n + 1) rest
  in
  count 0 list

(* The elements of xs in reverse, followed by those of ys. *)
let rec rev_append xs ys =
  match xs with
  | [] -> ys
  | x :: rest -> rev_append rest (x :: ys)

(* The elements in reverse. *)
let rev list = rev_append list []

(* The elements of xs, followed by those of ys. *)
let append xs ys = xs @ ys

(* Joins a list of lists into one. *)
let rec concat lists =
  match lists with
  | [] -> []
  | list :: rest -> list @ concat rest

(* The list [f 0; f 1; ...; f (n - 1)]. *)
let init n f =
  let rec build i built =
    if i = n then rev built else build (i + 1) (f i :: built)
  in
  if n < 0 then invalid_arg "List.init" else build 0 []

(* The integers from low to high, both included. *)
let range low high =
  let rec build i built =
    if i = low then i :: built else build (i - 1) (i :: built)
  in
  if low > high then [] else build high []

(* A list of n copies of x. *)
let replicate n x = if n <= 0 then [] else init n (const x)

(* ---- Visiting every element ---- *)

(* Applies f to each element, from the left, and lists the results. *)
let rec map f list =
  match list with
  | [] -> []
  | x :: rest ->
      let y = f x in
      y :: map f rest

(* Like map, but f also receives each element's position, counted from 0. *)
let mapi f list =
  let rec from i list =
    match list with
    | [] -> []
    | x :: rest ->
        let y = f i x in
        y :: from (i + 1) rest
  in
  from 0 list

(* Like map, for two lists of the same length. *)
let rec map2 f xs ys =
  match (xs, ys) with
  | [], [] -> []
  | x :: xs, y :: ys ->
      let z = f x y in
      z :: map2 f xs ys
  | _ -> invalid_arg "List.map2"

(* Calls f on each element, from the left. *)
let rec iter (f : 'a -> unit) list =
  match list with
  | [] -> ()
  | x :: rest ->
      f x;
      iter f rest

(* Combines from the left: fold_left f a [x; y] is f (f a x) y. *)
let rec fold_left f so_far list =
  match list with
  | [] -> so_far
  | x :: rest -> fold_left f (f so_far x) rest

(* Combines from the right: fold_right f [x; y] a is f x (f y a). *)
let rec fold_right f list base =
  match list with
  | [] -> base
  | x :: rest -> f x (fold_right f rest base)

(* Applies f to each element and joins the resulting lists. *)
let concat_map f list =
  let rec gather found list =
    match list with
    | [] -> rev found
    | x :: rest -> gather (rev_append (f x) found) rest
  in
  gather [] list

(* The total of a list of integers. *)
let sum list = fold_left ( + ) 0 list

(* ---- Choosing elements ---- *)

(* The elements that pass the test. *)
let filter test list =
  let rec gather found list =
    match list with
    | [] -> rev found
    | x :: rest ->
        if test x then gather (x :: found) rest else gather found rest
  in
  gather [] list

(* Applies f to each element, and keeps y wherever the result is Some y. *)
let filter_map f list =
  let rec gather found list =
    match list with
    | [] -> rev found
    | x :: rest -> (
        match f x with
        | Some y -> gather (y :: found) rest
        | None -> gather found rest)
  in
  gather [] list

(* The elements that pass the test, and those that fail it. *)
let partition test list =
  let rec divide yes no list =
    match list with
    | [] -> (rev yes, rev no)
    | x :: rest ->
        if test x then divide (x :: yes) no rest
        else divide yes (x :: no) rest
  in
  divide [] [] list

(* Whether some element passes the test. *)
let rec exists test list =
  match list with
  | [] -> false
  | x :: rest -> test x || exists test rest

(* Whether every element passes the test. *)
let rec for_all test list =
  match list with
  | [] -> true
  | x :: rest -> test x && for_all test rest

(* The first element that passes the test. Raises Not_found if none does. *)
let rec find test list =
  match list with
  | [] -> raise Not_found
  | x :: rest -> if test x then x else find test rest

(* Whether the list has an element equal to wanted. *)
let rec mem wanted list =
  match list with
  | [] -> false
  | x :: rest -> compare x wanted = 0 || mem wanted rest

(* The value that is first paired with key. Raises Not_found if there is none. *)
let rec assoc key pairs =
  match pairs with
  | [] -> raise Not_found
  | (k, value) :: rest -> if compare k key = 0 then value else assoc key rest

(* ---- Positions ---- *)

(* The first n elements, or all of them if there are fewer. *)
let rec take n list =
  match list with
  | x :: rest when n > 0 -> x :: take (n - 1) rest
  | _ -> []

(* What is left after the first n elements. *)
let rec drop n list =
  match list with
  | _ :: rest when n > 0 -> drop (n - 1) rest
  | _ -> list

(* The elements before the first that fails the test. *)
let rec take_while test list =
  match list with
  | x :: rest when test x -> x :: take_while test rest
  | _ -> []

(* The elements from the first that fails the test. *)
let rec drop_while test list =
  match list with
  | x :: rest when test x -> drop_while test rest
  | _ -> list

(* The element at position n, counted from 0. Fails if there is none. *)
let nth list n =
  match drop n list with
  | _ when n < 0 -> invalid_arg "List.nth"
  | [] -> failwith "nth"
  | x :: _ -> x

(* The last element. Fails on the empty list. *)
let rec last list =
  match list with
  | [] -> failwith "last"
  | [x] -> x
  | _ :: rest -> last rest

(* ---- Lists of pairs ---- *)

(* Pairs up the elements of two lists, as far as the shorter one goes. *)
let rec zip xs ys =
  match (xs, ys) with
  | x :: xs, y :: ys -> (x, y) :: zip xs ys
  | _ -> []

(* Turns a list of pairs into a pair of lists. *)
let rec unzip pairs =
  match pairs with
  | [] -> ([], [])
  | (x, y) :: rest ->
      let xs, ys = unzip rest in
      (x :: xs, y :: ys)

(* ---- Sorting ---- *)

(* Merge sort, smallest first by compare; equal elements keep their order. *)
let sort compare list =
  (* Merges two lists that both run up, or both down, and reverses them. *)
  let rec merge up xs ys merged =
    match (xs, ys) with
    | [], rest | rest, [] -> rev_append rest merged
    | x :: more_xs, y :: more_ys ->
        if (compare x y <= 0) = up then merge up more_xs ys (x :: merged)
        else merge up xs more_ys (y :: merged)
  in
  (* Sorts the first n elements, up or down. *)
  let rec sort_first n up list =
    match list with
    | x :: y :: _ when n = 2 ->
        if (compare x y <= 0) = up then [x; y] else [y; x]
    | _ when n < 2 -> take n list
    | _ ->
        let half = max 2 (n / 2) in
        let left = sort_first half (not up) list in
        let right = sort_first (n - half) (not up) (drop half list) in
        merge (not up) left right []
  in
  sort_first (length list) true list
