module type ORD = sig type t val compare : t -> t -> int end;;
module type BAG = sig type elt type +'a t = private 'a list exception Empty val top : elt t -> elt end;;
module Bag (X : ORD) () : BAG with type elt := X.t = struct
  type 'a t = 'a list
  exception Empty
  let top = function [] -> raise Empty | x :: _ -> x
end;;
module Id = functor (X : module type of Int) -> struct include X end;;
module B = Bag (Id (Int)) ();;
let f (x : Id(Int).t) = let open Id (Int) in compare x 1;;
module _ = (struct let x = 1 end : sig end);;
