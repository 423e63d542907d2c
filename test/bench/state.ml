(* A state monad that builds large trees, so that much of what is allocated survives. *)
type ('s, 'a) state = State of ('s -> 'a * 's)
let run (State m) s = m s
let return x = State (fun s -> (x, s))
let bind m f = State (fun s -> let x, s = run m s in run (f x) s)
let fresh = State (fun n -> (n, n + 1))
type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree
let rec build depth =
  if depth = 0 then return Leaf
  else bind (build (depth - 1)) (fun left ->
       bind fresh (fun n ->
       bind (build (depth - 1)) (fun right -> return (Node (left, n, right)))))

(* The same with bare functions, which are applied in part. *)
let unit x s = (x, s)
let ( >>= ) m f s = let x, s = m s in f x s
let tick n = (n, n + 1)
let rec relabel = function
  | Leaf -> unit Leaf
  | Node (l, x, r) ->
    relabel l >>= fun l -> tick >>= fun n -> relabel r >>= fun r -> unit (Node (l, (x, n), r))
let rec sum = function Leaf -> 0 | Node (l, (x, n), r) -> sum l + x + n + sum r
let () =
  let total = ref 0 in
  for round = 1 to 4 do
    let tree, next = run (build 18) round in
    total := !total + sum (fst (relabel tree next))
  done;
  Printf.printf "%d\n" !total
