module M = struct let r = ref [] let ( +! ) a b = a + b end;;
let open M in r := [1 +! 2];;
for i = 1 to 3 do Printf.printf "%d %s\n" i {|x|} done;;
let rec ones = 1 :: ones;;
try assert false with _ -> Hashtbl.hash M.(!r);;
