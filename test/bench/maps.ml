(* Red-black trees under polymorphic comparison, and the library's sorts. *)
type colour = Red | Black
type ('k, 'v) map = Leaf | Node of colour * ('k, 'v) map * ('k * 'v) * ('k, 'v) map
let balance = function
  | Black, Node (Red, Node (Red, a, x, b), y, c), z, d
  | Black, Node (Red, a, x, Node (Red, b, y, c)), z, d
  | Black, a, x, Node (Red, Node (Red, b, y, c), z, d)
  | Black, a, x, Node (Red, b, y, Node (Red, c, z, d)) ->
    Node (Red, Node (Black, a, x, b), y, Node (Black, c, z, d))
  | colour, l, x, r -> Node (colour, l, x, r)
let add key value map =
  let rec insert = function
    | Leaf -> Node (Red, Leaf, (key, value), Leaf)
    | Node (colour, l, ((k, _) as entry), r) ->
      let order = compare key k in
      if order < 0 then balance (colour, insert l, entry, r)
      else if order > 0 then balance (colour, l, entry, insert r)
      else Node (colour, l, (key, value), r) in
  match insert map with Node (_, l, x, r) -> Node (Black, l, x, r) | Leaf -> Leaf
let rec find key = function
  | Leaf -> None
  | Node (_, l, (k, v), r) -> if key = k then Some v else find key (if key < k then l else r)
let hits keys =
  let map = List.fold_left (fun map key -> add key () map) Leaf keys in
  List.length (List.filter (fun key -> find key map <> None) keys)
let () =
  let numbers = List.init 50_000 (fun i -> i * 48271 mod 65537) in
  let sorted = Array.of_list numbers in
  Array.sort compare sorted;
  Printf.printf "%d %d %d %d\n" (hits numbers) (hits (List.map (fun n -> (n mod 50, n)) numbers))
    sorted.(100) (List.hd (List.sort (fun a b -> b - a) numbers))
