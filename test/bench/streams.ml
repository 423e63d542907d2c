(* Lazy streams from thunks, plain and memoised. *)
type 'a stream = Cons of 'a * (unit -> 'a stream)
let rec from n = Cons (n, fun () -> from (n + 1))
let rec map f (Cons (x, rest)) = Cons (f x, fun () -> map f (rest ()))
let rec filter p (Cons (x, rest)) = if p x then Cons (x, fun () -> filter p (rest ())) else filter p (rest ())
let rec nth (Cons (x, rest)) n = if n = 0 then x else nth (rest ()) (n - 1)
let rec sieve (Cons (p, rest)) = Cons (p, fun () -> sieve (filter (fun n -> n mod p <> 0) (rest ())))

let memo f =
  let saved = ref None in
  fun () -> match !saved with Some x -> x | None -> let x = f () in saved := Some x; x
let rec merge (Cons (x, xs) as a) (Cons (y, ys) as b) =
  if x < y then Cons (x, memo (fun () -> merge (xs ()) b))
  else if y < x then Cons (y, memo (fun () -> merge a (ys ())))
  else Cons (x, memo (fun () -> merge (xs ()) (ys ())))
let rec scale k (Cons (x, rest)) = Cons (k * x, memo (fun () -> scale k (rest ())))
let hamming () =
  let rec h = Cons (1, fun () -> !tail ()) and tail = ref (fun () -> h) in
  tail := memo (fun () -> merge (scale 2 h) (merge (scale 3 h) (scale 5 h)));
  h
let () =
  let total = ref 0 in
  for _ = 1 to 20 do total := !total + nth (hamming ()) 8000 mod 1000 done;
  Printf.printf "%d %d %d\n" (nth (sieve (from 2)) 2000)
    (nth (filter (fun n -> n land 3 = 1) (map (fun n -> n * n) (from 0))) 1_000_000) !total
