(* Calls through a functor's parameter: matrices over a ring, and a heap over an order. *)
module type RING = sig type t val zero : t val one : t val add : t -> t -> t val mul : t -> t -> t end
module Matrix (R : RING) = struct
  let init n f = Array.init n (fun i -> Array.init n (f i))
  let mul a b =
    let n = Array.length a in
    init n (fun i j ->
      let sum = ref R.zero in
      for k = 0 to n - 1 do sum := R.add !sum (R.mul a.(i).(k) b.(k).(j)) done;
      !sum)
  let rec power a n =
    if n = 0 then init (Array.length a) (fun i j -> if i = j then R.one else R.zero)
    else let half = power (mul a a) (n / 2) in if n land 1 = 0 then half else mul a half
end
module Modular = Matrix (struct
  type t = int let zero = 0 let one = 1 let add a b = (a + b) mod 10007 let mul a b = a * b mod 10007
end)
module Tropical = Matrix (struct
  type t = float let zero = infinity let one = 0. let add (a : t) b = if a < b then a else b let mul = ( +. )
end)
module Heap (O : sig type t val leq : t -> t -> bool end) = struct
  type t = Empty | Tree of O.t * t list
  let merge a b = match a, b with
    | Empty, h | h, Empty -> h
    | Tree (x, xs), Tree (y, ys) -> if O.leq x y then Tree (x, b :: xs) else Tree (y, a :: ys)
  let rec pairs = function [] -> Empty | [h] -> h | a :: b :: rest -> merge (merge a b) (pairs rest)
  let rec drain f sum = function Empty -> sum | Tree (x, rest) -> drain f (f sum x) (pairs rest)
  let of_list items = List.fold_left (fun h x -> merge (Tree (x, [])) h) Empty items
end
module Ints = Heap (struct type t = int let leq (a : t) b = a <= b end)
let () =
  let a = Modular.power (Modular.init 60 (fun i j -> i * j + 1)) 1000 in
  let b = Tropical.power (Tropical.init 50 (fun i j -> float_of_int ((i * 7 + j * 3) mod 11 + 1))) 100 in
  let heap = Ints.of_list (List.init 100_000 (fun i -> i * 48271 mod 100_003)) in
  Printf.printf "%d %.0f %d\n" a.(3).(4) b.(1).(2) (Ints.drain (fun sum x -> (sum * 31 + x) land 0xffffff) 0 heap)
