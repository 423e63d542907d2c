(* Arrays: a fixed number of mutable elements, counted from 0. *)

(* Another name for 'a array. *)
type 'a t = 'a array

(* The number of elements. *)
external length : 'a array -> int = "%array_length"

(* The element at a position, usually written a.(i). Raises Invalid_argument out of bounds. *)
external get : 'a array -> int -> 'a = "%array_get"

(* Replaces an element, usually written a.(i) <- x. Raises Invalid_argument out of bounds. *)
external set : 'a array -> int -> 'a -> unit = "%array_set"

(* ---- Making arrays ---- *)

(* make n x has n elements, each the very same x. *)
external make : int -> 'a -> 'a array = "array_make"

(* An old name for make. *)
external create : int -> 'a -> 'a array = "array_make"

(* An array of n floats. *)
let create_float n = if n < 0 then invalid_arg "Array.create_float" else make n 0.

(* An old name for create_float. *)
let make_float = create_float

(* The array [|f 0; f 1; ...; f (n - 1)|]. *)
let init n f =
  if n < 0 then invalid_arg "Array.init"
  else if n = 0 then [||]
  else begin
    let a = make n (f 0) in
    for i = 1 to n - 1 do set a i (f i) done;
    a
  end

(* An array of separate rows, each with the given number of columns, filled with x. *)
let make_matrix rows columns x =
  let matrix = make rows [||] in
  for i = 0 to rows - 1 do set matrix i (make columns x) done;
  matrix

(* An old name for make_matrix. *)
let create_matrix = make_matrix

external move : 'a array -> int -> 'a array -> int -> int -> unit = "array_blit" [@@private]

let join arrays =
  let rec total n = function [] -> n | a :: rest -> total (n + length a) rest in
  let rec copy_to joined start = function
    | [] -> joined
    | a :: rest ->
        move a 0 joined start (length a);
        copy_to joined (start + length a) rest
  in
  let rec from_first_element = function
    | [] -> [||]
    | [||] :: rest -> from_first_element rest
    | a :: _ as arrays -> copy_to (make (total 0 arrays) (get a 0)) 0 arrays
  in
  from_first_element arrays
[@@private]

(* A new array with the elements of a, then those of b. *)
let append a b = join [a; b]

(* Joins a list of arrays into a new one. *)
let concat = join

(* A new array of the n elements from position start. *)
let sub a start n =
  if start < 0 || n < 0 || start > length a - n then invalid_arg "Array.sub"
  else if n = 0 then [||]
  else begin
    let part = make n (get a start) in
    move a start part 0 n;
    part
  end

(* A new array with the same elements. *)
let copy a = sub a 0 (length a)

(* Puts x in the n places from position start. *)
external fill : 'a array -> int -> int -> 'a -> unit = "array_fill"

(* blit a i b j n copies n elements from position i of a to position j of b. *)
external blit : 'a array -> int -> 'a array -> int -> int -> unit = "array_blit"

(* The elements as a list. *)
let to_list a =
  let rec gather i list = if i < 0 then list else gather (i - 1) (get a i :: list) in
  gather (length a - 1) []

let rec store a i list =
  match list with
  | [] -> a
  | x :: rest ->
      set a i x;
      store a (i + 1) rest
[@@private]

(* The list's elements as an array. *)
let of_list list =
  match list with
  | [] -> [||]
  | x :: rest -> store (make (Prelude.length list) x) 1 rest

(* ---- Visiting every element ---- *)

(* Calls f on each element, from the left. *)
let iter (f : 'a -> unit) a = for i = 0 to length a - 1 do f (get a i) done

(* Like iter, but f also receives each element's position. *)
let iteri (f : int -> 'a -> unit) a = for i = 0 to length a - 1 do f i (get a i) done

(* A new array of the results of f on each element. *)
let map f a =
  if length a = 0 then [||]
  else begin
    let results = make (length a) (f (get a 0)) in
    for i = 1 to length a - 1 do set results i (f (get a i)) done;
    results
  end

(* Like map, but f also receives each element's position. *)
let mapi f a = init (length a) (fun i -> f i (get a i))

(* Combines from the left: fold_left f s [|x; y|] is f (f s x) y. *)
let fold_left f start a =
  let so_far = ref start in
  for i = 0 to length a - 1 do so_far := f !so_far (get a i) done;
  !so_far

(* A fold_left and a map at once: f gives the next state and the element's result. *)
let fold_left_map f start a =
  let state = ref start in
  let step x =
    let next, y = f !state x in
    state := next;
    y
  in
  let results = map step a in
  (!state, results)

(* Combines from the right: fold_right f [|x; y|] s is f x (f y s). *)
let fold_right f a (start : 'a) =
  let so_far = ref start in
  for i = length a - 1 downto 0 do so_far := f (get a i) !so_far done;
  !so_far

(* ---- Two arrays side by side. Each raises Invalid_argument if their lengths differ. ---- *)

let shared_length message a b = if length a = length b then length a else invalid_arg message
[@@private]

(* Like iter, for two arrays of the same length. *)
let iter2 (f : 'a -> 'b -> unit) a b =
  for i = 0 to shared_length "Array.iter2: arrays must have the same length" a b - 1 do
    f (get a i) (get b i)
  done

(* Like map, for two arrays of the same length. *)
let map2 f a b =
  let n = shared_length "Array.map2: arrays must have the same length" a b in
  init n (fun i -> f (get a i) (get b i))

(* ---- Searching ---- *)

(* Whether every element passes the test. *)
let for_all test a =
  let rec from i = i = length a || (test (get a i) && from (i + 1)) in
  from 0

(* Whether some element passes the test. *)
let exists test a =
  let rec from i = i < length a && (test (get a i) || from (i + 1)) in
  from 0

(* Like for_all, for two arrays of the same length. *)
let for_all2 test a b =
  let n = shared_length "Array.for_all2" a b in
  let rec from i = i = n || (test (get a i) (get b i) && from (i + 1)) in
  from 0

(* Like exists, for two arrays of the same length. *)
let exists2 test a b =
  let n = shared_length "Array.exists2" a b in
  let rec from i = i < n && (test (get a i) (get b i) || from (i + 1)) in
  from 0

(* Whether the array has an element equal to wanted. *)
let mem wanted a =
  let rec from i = i < length a && (compare (get a i) wanted = 0 || from (i + 1)) in
  from 0

(* Like mem, comparing with ==. *)
let memq wanted a = exists (fun x -> x == wanted) a

(* The first element that passes the test, or None. *)
let find_opt test a =
  let rec from i =
    if i = length a then None
    else
      let x = get a i in
      if test x then Some x else from (i + 1)
  in
  from 0

(* The first result of f that is not None, or None. *)
let find_map f a =
  let rec from i =
    if i = length a then None
    else match f (get a i) with None -> from (i + 1) | found -> found
  in
  from 0

(* ---- Arrays of pairs ---- *)

(* Turns an array of pairs into a pair of arrays. *)
let split pairs = (map fst pairs, map snd pairs)

(* Pairs up the elements of two arrays of the same length. *)
let combine a b = init (shared_length "Array.combine" a b) (fun i -> (get a i, get b i))

(* ---- Sorting, in place ---- *)

let rec elements f a i : 'b Seq.t =
 fun () -> if i < length a then Seq.Cons (f i (get a i), elements f a (i + 1)) else Seq.Nil
[@@private]

(* Heap sort, smallest first by compare. Equal elements may change places. *)
let sort compare a =
  (* The first n elements are a heap, in which the children of i are 3i + 1, 3i + 2 and 3i + 3. *)
  let greatest_child n i =
    let first = (3 * i) + 1 in
    let second = first + 1 and third = first + 2 in
    let best = if second < n && compare (get a first) (get a second) < 0 then second else first in
    if third < n && compare (get a best) (get a third) < 0 then third else best
  in
  let rec sink n i x =
    let child = greatest_child n i in
    if child < n && compare (get a child) x > 0 then begin
      set a i (get a child);
      sink n child x
    end
    else set a i x
  in
  (* Moves a gap from i down to a leaf, and returns that leaf. *)
  let rec lower_gap n i =
    let child = greatest_child n i in
    if child >= n then i
    else begin
      set a i (get a child);
      lower_gap n child
    end
  in
  let rec rise i x =
    let parent = (i - 1) / 3 in
    if i > 0 && compare (get a parent) x < 0 then begin
      set a i (get a parent);
      rise parent x
    end
    else set a i x
  in
  for i = ((length a + 1) / 3) - 1 downto 0 do sink (length a) i (get a i) done;
  for n = length a - 1 downto 1 do
    let x = get a n in
    set a n (get a 0);
    rise (lower_gap n 0) x
  done

(* Merge sort, smallest first by compare. Equal elements keep their order. *)
let stable_sort compare a =
  (* Merges source.(i) to source.(middle - 1) with the rest up to stop, into target from k on. x and
     y are the elements at i and j. *)
  let rec merge source target middle stop k i x j y =
    if compare x y <= 0 then begin
      set target k x;
      if i + 1 = middle then move source j target (k + 1) (stop - j)
      else merge source target middle stop (k + 1) (i + 1) (get source (i + 1)) j y
    end
    else begin
      set target k y;
      if j + 1 = stop then move source i target (k + 1) (middle - i)
      else merge source target middle stop (k + 1) i x (j + 1) (get source (j + 1))
    end
  in
  (* Sorts a part of target. That part of source has the same elements, and is room to work in. *)
  let rec sort_part source target start stop =
    if stop - start > 1 then begin
      let middle = (start + stop) lsr 1 in
      sort_part target source start middle;
      sort_part target source middle stop;
      merge source target middle stop start start (get source start) middle (get source middle)
    end
  in
  let sorted = copy a in
  sort_part (copy a) sorted 0 (length a);
  move sorted 0 a 0 (length a)

(* The same as stable_sort. *)
let fast_sort = stable_sort

(* ---- Sequences ---- *)

(* The elements, each read when it is asked for. *)
let to_seq a = elements (fun _ x -> x) a 0

(* The elements with their positions, each read when it is asked for. *)
let to_seqi a = elements (fun i x -> (i, x)) a 0

(* The elements of a finite sequence. *)
let of_seq xs = of_list (Prelude.rev (Seq.fold_left (fun list x -> x :: list) [] xs))

(* The same as get: milner always checks the bounds. *)
external unsafe_get : 'a array -> int -> 'a = "%array_get"

(* The same as set: milner always checks the bounds. *)
external unsafe_set : 'a array -> int -> 'a -> unit = "%array_set"
