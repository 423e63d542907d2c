(* Map and Set: counting words, and shortest paths with a set as the queue. *)
module Words = Map.Make (String)
module Ints = Map.Make (Int)
module Frontier = Set.Make (struct type t = int * int let compare = compare end)
module Seen = Set.Make (struct type t = int let compare (a : int) b = compare a b end)
let count words =
  List.fold_left (fun counts word ->
    Words.update word (function None -> Some 1 | Some n -> Some (n + 1)) counts) Words.empty words
let size = 20_000
let edges node = [ ((node * 7 + 1) mod size, 3); ((node * 13 + 5) mod size, 5); ((node + 1) mod size, 9) ]
let rec explore frontier distances =
  match Frontier.min_elt_opt frontier with
  | None -> distances
  | Some ((distance, node) as nearest) ->
    let frontier = Frontier.remove nearest frontier in
    if Ints.mem node distances then explore frontier distances
    else
      let add frontier (next, cost) = Frontier.add (distance + cost, next) frontier in
      explore (List.fold_left add frontier (edges node)) (Ints.add node distance distances)
let multiples k = Seen.of_list (List.init 20_000 (fun i -> i * k mod 50_021))
let () =
  let counts = count (List.init 100_000 (fun i -> "word" ^ string_of_int (i * i mod 5003))) in
  let distances = explore (Frontier.singleton (0, 0)) Ints.empty in
  let common = List.fold_left (fun s k -> Seen.union (Seen.diff s (multiples k)) (Seen.inter s (multiples 3)))
      (multiples 1) [5; 7; 11] in
  Printf.printf "%d %d %d\n" (Words.cardinal counts) (Ints.fold (fun _ -> ( + )) distances 0) (Seen.cardinal common)
