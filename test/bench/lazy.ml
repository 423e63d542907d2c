(* Lazy streams, and a queue that puts off its reversals. *)
type 'a cell = Nil | Cons of 'a * 'a cell Lazy.t
let rec from n = lazy (Cons (n, from (n + 1)))
let rec filter p s = lazy (skip p s)
and skip p = function
  | lazy Nil -> Nil
  | lazy (Cons (x, rest)) -> if p x then Cons (x, filter p rest) else skip p rest
let rec sieve s = lazy (match Lazy.force s with
  | Nil -> Nil
  | Cons (p, rest) -> Cons (p, sieve (filter (fun n -> n mod p <> 0) rest)))
let rec zip f a b = lazy (match a, b with
  | lazy (Cons (x, a)), lazy (Cons (y, b)) -> Cons (f x y, zip f a b)
  | _ -> Nil)
let rec nth s n = match Lazy.force s with Nil -> 0 | Cons (x, rest) -> if n = 0 then x else nth rest (n - 1)
let fibonacci () =
  let rec all = lazy (Cons (0, rest))
  and rest = lazy (Cons (1, zip (fun a b -> (a + b) mod 1000003) all rest)) in
  all

let rec rotate front back done_ = lazy (match Lazy.force front, back with
  | Nil, y :: _ -> Cons (y, done_)
  | Cons (x, front), y :: back -> Cons (x, rotate front back (lazy (Cons (y, done_))))
  | _, [] -> Nil)
let balance (front, back, schedule) = match Lazy.force schedule with
  | Cons (_, schedule) -> (front, back, schedule)
  | Nil -> let front = rotate front back (lazy Nil) in (front, [], front)
let push x (front, back, schedule) = balance (front, x :: back, schedule)
let rec churn n sum ((front, back, schedule) as queue) = match Lazy.force front with
  | Cons (x, front) when n mod 3 = 0 -> if n = 0 then sum else churn (n - 1) (sum + x) (balance (front, back, schedule))
  | _ -> churn (n - 1) sum (push n queue)
let () =
  Printf.printf "%d %d %d\n" (nth (sieve (from 2)) 1500) (nth (fibonacci ()) 500_000)
    (churn 500_000 0 (lazy Nil, [], lazy Nil))
