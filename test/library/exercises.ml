(* Programs of the kind that courses set, which use the library as students do. *)
let words text =
  text |> String.lowercase_ascii |> String.split_on_char ' ' |> List.filter (( <> ) "");;
let frequencies text =
  let counts = Hashtbl.create 16 in
  let count word = try Hashtbl.find counts word with Not_found -> 0 in
  List.iter (fun word -> Hashtbl.replace counts word (count word + 1)) (words text);
  Hashtbl.fold (fun word n rest -> (word, n) :: rest) counts []
  |> List.stable_sort (fun (_, a) (_, b) -> Int.compare b a);;
frequencies "The cat and the dog and  the bird";;
type 'a run = One of 'a | Many of int * 'a;;
let encode list =
  List.fold_right
    (fun x -> function
      | One y :: rest when x = y -> Many (2, x) :: rest
      | Many (n, y) :: rest when x = y -> Many (n + 1, x) :: rest
      | runs -> One x :: runs)
    list [];;
let explode s = List.init (String.length s) (String.get s);;
encode (explode "aaaabccaadeeee");;
let decode = List.concat_map (function One x -> [x] | Many (n, x) -> List.init n (Fun.const x));;
decode (encode [1; 1; 2]);;
decode;;
let rec choose k = function
  | _ when k = 0 -> [[]]
  | [] -> []
  | x :: rest -> List.map (List.cons x) (choose (k - 1) rest) @ choose k rest;;
choose 3 ["a"; "b"; "c"; "d"; "e"];;
let sieve n =
  let prime = Array.make (n + 1) true in
  for i = 2 to truncate (sqrt (float n)) do
    for j = i to n / i do prime.(i * j) <- false done
  done;
  List.filter (fun i -> i > 1 && prime.(i)) (List.init (n + 1) Fun.id);;
sieve 200;;
let breadth_first edges start =
  let seen = Hashtbl.create 8 and queue = Queue.create () and order = ref [] in
  let visit v = if not (Hashtbl.mem seen v) then (Hashtbl.add seen v (); Queue.push v queue) in
  visit start;
  while not (Queue.is_empty queue) do
    let v = Queue.pop queue in
    order := v :: !order;
    Option.iter (List.iter visit) (List.assoc_opt v edges)
  done;
  List.rev !order;;
breadth_first [('a', ['b'; 'c']); ('b', ['d'; 'a']); ('c', ['e'])] 'a';;
let postfix text =
  let stack = Stack.create () in
  let apply f = let b = Stack.pop stack in Stack.push (f (Stack.pop stack) b) stack in
  let step = function
    | "+" -> apply ( +. )
    | "/" -> apply ( /. )
    | number -> Stack.push (float_of_string number) stack
  in
  match List.iter step (words text); Stack.top stack with
  | result -> Ok result
  | exception e -> Error (Printexc.to_string e);;
List.map postfix ["1 2 + 4 /"; "1 +"; "one"];;
type json = Null | Number of float | Text of string | List of json list | Object of (string * json) list;;
let rec write b = function
  | Null -> Buffer.add_string b "null"
  | Number x -> Printf.bprintf b "%g" x
  | Text s -> Printf.bprintf b "%S" s
  | List items -> Printf.bprintf b "[%a]" (fun b -> List.iter (Printf.bprintf b "%a," write)) items
  | Object fields -> List.iter (fun (k, v) -> Printf.bprintf b "%s: %a; " k write v) fields;;
let sample = Object [("name", Text "milner"); ("years", List [Number 1978.; Number 1982.; Null])];;
let b = Buffer.create 16 in write b sample; Buffer.contents b;;
let memo f =
  let table = Hashtbl.create 16 in
  let rec g x =
    match Hashtbl.find_opt table x with
    | Some y -> y
    | None -> let y = f g x in Hashtbl.add table x y; y
  in
  g;;
let fib = memo (fun fib n -> if n < 2 then n else fib (n - 1) + fib (n - 2));;
fib 90;;
let cached = memo (fun _ x -> x);;
cached "fixed";;
cached;;
let distance a b =
  let d = Array.make_matrix (String.length a + 1) (String.length b + 1) 0 in
  Array.iteri (fun i row -> Array.iteri (fun j _ ->
    row.(j) <-
      if i = 0 || j = 0 then i + j
      else min (d.(i - 1).(j - 1) + Bool.to_int (a.[i - 1] <> b.[j - 1]))
             (1 + min d.(i - 1).(j) row.(j - 1))) row) d;
  d;;
distance "kitten" "sitting";;
let shuffle a =
  for i = Array.length a - 1 downto 1 do
    let j = Random.int (i + 1) in
    let x = a.(i) in a.(i) <- a.(j); a.(j) <- x
  done;
  a;;
shuffle (Array.init 10 succ);;
let caesar n = String.map (function
  | 'a' .. 'z' as c -> Char.(chr ((code c - code 'a' + n) mod 26 + code 'a'))
  | c -> c);;
caesar 13 "hello, world" |> String.capitalize_ascii;;
List.iter (fun (item, price) -> Printf.printf "%-8s%6.2f\n" item price) [("tea", 1.5); ("cake", 12.)];;
Pervasives.compare 1 2, Stdlib.List.length [1], Stdlib.( + ) 1 2;;
module L = List;;
L.sort String.compare ["b"; "a"], List.sort Char.compare ['b'; 'a'], L.sort Float.compare [2.; 1.];;
let same = String.equal "a";;
let lengths = List.map List.length;;
let table = Hashtbl.create 8;;
Hashtbl.add table 1 [|"one"|]; table;;
