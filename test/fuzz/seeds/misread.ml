let rec len l = match l with [] -> 0 | [h :: t] -> 1 + len t;;
let rec keys l = match l with [] -> [] | k, v :: t -> k, 1 :: keys t;;
let show s =
  match s with
  | "" -> print_string "a" ^ s
  | _ -> print_string "b";
  float 1 / 2 ** 3;;
