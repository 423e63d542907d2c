type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree
and ('a, 'b) pair = { mutable l : 'a; r : 'b }
exception Stop of int
let rec add x = function
  | Leaf -> Node (Leaf, x, Leaf)
  | Node (l, y, r) when x < y -> Node (add x l, y, r)
  | Node (_, _, _) as t -> t
let p = { l = 1.5; r = [| 'a' |] }
let q = match { p with l = "s" } with { r = [| 'a' .. 'z' | '_' |]; _ } -> 1 | exception Stop n -> n
