(* The square of a number. *)
let square n = n * n
let nine = square 3;;
print_endline "loaded"
