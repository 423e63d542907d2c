let count = ref 0;;
incr count;;
(* The combinators. *)
let S x y z = x z (y z);;
let K = λx.λy.x;;
#set "let mono";;
let i = fun x -> x;;
#set "let poly";;
type tree = Leaf | Node of tree;;
module M = struct
  let rec size = function Leaf -> 0 | Node t -> 1 + size t;;
end;;
incr count; ();;
