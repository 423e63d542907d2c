(* Point-free style: composition, partial applications, and calls with surplus arguments. *)
let ( % ) f g x = f (g x)
let flip f x y = f y x
let curry f x y = f (x, y)
let uncurry f (x, y) = f x y
let clamp low high x = max low (min high x)
let affine a b c x = (a * x + b) mod c
let adder n = let m = 2 * n in fun x -> x + m
let pipeline k = List.fold_left ( % ) Fun.id [clamp 0 900; affine 3 k 1009; ( + ) k; flip ( - ) 1; adder k]
let rec zip_with f xs ys = match xs, ys with x :: xs, y :: ys -> f x y :: zip_with f xs ys | _ -> []
let () =
  let numbers = List.init 1000 Fun.id and total = ref 0 in
  for k = 1 to 1000 do
    let mapped = List.map (pipeline k) numbers in
    let sums = zip_with (curry (uncurry adder)) mapped numbers in
    let delayed = List.map (affine 7 k) (List.filter (( < ) 0) sums) in
    total := List.fold_left (fun sum f -> sum + f k) !total delayed
  done;
  Printf.printf "%d\n" !total
