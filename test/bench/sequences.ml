(* Pipelines of Seq. *)
let rec range a b () = if a >= b then Seq.Nil else Seq.Cons (a, range (a + 1) b)
let rec take n s () =
  if n = 0 then Seq.Nil
  else match s () with Seq.Nil -> Seq.Nil | Seq.Cons (x, rest) -> Seq.Cons (x, take (n - 1) rest)
let collatz = Seq.unfold (fun n -> if n = 1 then None else Some (n, if n land 1 = 0 then n / 2 else 3 * n + 1))
let length s = Seq.fold_left (fun n _ -> n + 1) 0 s
let () =
  let squares = range 0 max_int |> Seq.map (fun n -> n * n) |> Seq.filter (fun n -> n mod 3 = 1) |> take 1_000_000 in
  let pairs = range 0 1000 |> Seq.flat_map (fun a -> range 0 a |> Seq.filter_map (fun b ->
    if (a + b) land 3 = 0 then Some (a, b) else None)) in
  let longest = range 1 20_000 |> Seq.map (fun n -> length (collatz n)) |> Seq.fold_left max 0 in
  Printf.printf "%d %d %d\n" (Seq.fold_left ( lxor ) 0 squares) (Array.length (Array.of_seq pairs)) longest
