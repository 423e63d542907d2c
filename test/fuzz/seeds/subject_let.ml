let rec f x = match x with [] -> 0 | _ :: r -> 1 + f r in (f [1; 2], f ["a"])
