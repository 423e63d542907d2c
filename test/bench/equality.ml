(* Structural comparison of large trees and lists. *)
type tree = Leaf | Node of tree * int * string * tree
let rec build depth k = if depth = 0 then Leaf else Node (build (depth - 1) (2 * k), k, string_of_int k, build (depth - 1) (2 * k + 1))
let a = build 14 1 and b = build 14 1
let rows () = List.init 300 (fun i -> List.init 100 (fun j -> (i, j, Some (i * j))))
let c = rows () and d = rows ()
let () =
  let same = ref 0 in
  for _ = 1 to 200 do
    if a = b then incr same;
    if compare c d = 0 then incr same
  done;
  Printf.printf "%d\n" !same
