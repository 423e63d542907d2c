let sum xs = match xs with [] -> 0. | x :: r -> x + sum r;;
fun f -> (f 1, f "a");;
fun x -> x x;;
map ?f [1, 2];;
let x = (1 + [2;;
fn x => x (* open