(* Values that are one of two kinds. *)

(* Either an 'a or a 'b. *)
type ('a, 'b) t = Left of 'a | Right of 'b

(* Left, as a function. *)
let left x = Left x

(* Right, as a function. *)
let right (x : 'b) = Right x

(* Whether the value is a Left. *)
let is_left = function Left _ -> true | Right _ -> false

(* Whether the value is a Right. *)
let is_right = function Left _ -> false | Right _ -> true

(* What a Left holds, or None. *)
let find_left = function Left x -> Some x | Right _ -> None

(* What a Right holds, or None. *)
let find_right = function Left _ -> None | Right x -> Some x

(* Applies f inside a Left. *)
let map_left (f : 'a1 -> 'a2) : ('a1, 'b) t -> ('a2, 'b) t =
  function Left x -> Left (f x) | Right x -> Right x

(* Applies f inside a Right. *)
let map_right (f : 'b1 -> 'b2) : ('a, 'b1) t -> ('a, 'b2) t =
  function Left x -> Left x | Right x -> Right (f x)

(* Applies left inside a Left, and right inside a Right. *)
let map ~(left : 'a1 -> 'a2) ~(right : 'b1 -> 'b2) =
  function Left x -> Left (left x) | Right x -> Right (right x)

(* Passes what a Left holds to left, and what a Right holds to right. *)
let fold ~(left : 'a -> 'c) ~right = function Left x -> left x | Right x -> right x

(* Like fold, for effects. *)
let iter ~left ~right either : unit = fold ~left ~right either

(* Like fold, for tests. *)
let for_all ~left ~right either : bool = fold ~left ~right either

(* Whether both are Left or both Right, with contents that left or right calls equal. *)
let equal ~left ~right (a : ('a, 'b) t) (b : ('a, 'b) t) =
  match (a, b) with
  | Left x, Left y -> left x y
  | Right x, Right y -> right x y
  | _ -> false

(* Compares two values, with left or right for what they hold. Left comes first. *)
let compare ~left ~right (a : ('a, 'b) t) (b : ('a, 'b) t) =
  match (a, b) with
  | Left x, Left y -> left x y
  | Right x, Right y -> right x y
  | _ -> compare (is_right a) (is_right b)
