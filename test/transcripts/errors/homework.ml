let rec digits n = if n <= 0 then [] else digits (n / 10) @ [n mod 10]

let mean xs =
  let total = List.fold_left (+) 0 xs in
  total / List.length xs

let report n =
  "mean digit: " ^ mean (digits n)
