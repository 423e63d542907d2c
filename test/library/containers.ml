(* Hashtbl, Stack and Queue, and the small modules. *)
let attempt f x = try Ok (f x) with e -> Error e;;
type shape = Dot | Line | Circle of float | Box of int * int | Size of { w : float; h : float };;
type point = { x : float; y : float };;
type person = { name : string; age : int };;
List.map Hashtbl.hash [0; 1; -1; 1 lsl 31; 1 lsl 40; max_int; min_int];;
List.map Hashtbl.hash [""; "a"; "ab"; "abc"; "abcd"; "abcde"; "\255\254\253"; String.make 999 'x'];;
List.map Hashtbl.hash [0.; -0.; 1.5; nan; -.nan; infinity];;
List.map Hashtbl.hash [Dot; Line; Circle 1.; Box (1, 2); Size { w = 1.; h = 2. }];;
Hashtbl.(hash 'a', hash true, hash (), hash None, hash (Some 1), hash (1, "a"), hash (ref 1.));;
Hashtbl.(hash [], hash [1; 2], hash (List.init 50 succ), hash (List.init 200 (fun _ -> [[]])));;
Hashtbl.(hash [||], hash [|1; 2|], hash [|1.; 2.|], hash (Array.init 50 float));;
Hashtbl.(hash { x = 1.; y = 2. }, hash { name = "a"; age = 1 }, hash ([|1.; 2.|], 3));;
let rec ones = 1 :: ones in Hashtbl.hash ones;;
Hashtbl.(seeded_hash 7 "a", hash_param 2 100 [1; 2; 3], seeded_hash_param 9 3 1 [1; 2; 3]);;
let bindings t = Hashtbl.fold (fun k v rest -> (k, v) :: rest) t [];;
let t : (string, int) Hashtbl.t = Hashtbl.create 1;;
List.iteri (fun i k -> Hashtbl.add t k i) ["a"; "b"; "a"; "c"]; bindings t;;
Hashtbl.(find t "a", find_all t "a", find_opt t "z", find_opt t "b", mem t "c", length t);;
Hashtbl.find t "z";;
let saved = Hashtbl.copy t;;
Hashtbl.replace t "a" 9; Hashtbl.replace t "d" 8; bindings t, bindings saved;;
Hashtbl.remove t "a"; Hashtbl.remove t "z"; Hashtbl.iter (Printf.printf "%s=%d ") t;;
for i = 1 to 100 do Hashtbl.add t (string_of_int (i mod 70)) i done; Hashtbl.stats t;;
Hashtbl.iter (Printf.printf "%s=%d ") t;;
Hashtbl.filter_map_inplace (fun _ v -> if v mod 9 = 0 then Some (-v) else None) t;
bindings t, Hashtbl.length t;;
Hashtbl.clear t; Hashtbl.stats t;;
Hashtbl.reset t; Hashtbl.stats t;;
let t = Hashtbl.create 100 in
for i = 0 to 20_000 do
  let key = (Hashtbl.hash i mod 3000, 'k') in
  match i mod 5 with
  | 0 -> Hashtbl.remove t key
  | 1 -> Hashtbl.add t key i
  | _ -> Hashtbl.replace t key i
done;
Hashtbl.length t, Hashtbl.fold (fun k v h -> Hashtbl.hash (k, v, h)) t 0;;
let t = Hashtbl.create 1 in
for i = 1 to 30 do Hashtbl.add t i i done;
Hashtbl.iter (fun k v -> if k < 100 then Hashtbl.add t (k + 100) v) t;
Hashtbl.length t;;
let s : int Stack.t = Stack.create ();;
Stack.pop s;;
attempt Stack.top s, Stack.pop_opt s, Stack.top_opt s, Stack.is_empty s;;
List.iter (fun x -> Stack.push x s) [1; 2; 3]; Stack.iter print_int s;;
let copy = Stack.copy s in
let first = Stack.pop s in
first, Stack.top s, Stack.length s, Stack.fold (fun xs x -> x :: xs) [] copy;;
Stack.top_opt s, Stack.pop_opt (Stack.copy s), (Stack.clear s; Stack.length s);;
let q : int Queue.t = Queue.create ();;
Queue.pop q;;
attempt Queue.peek q, Queue.take_opt q, Queue.peek_opt q, Queue.is_empty q;;
Queue.add 1 q; Queue.push 2 q; Queue.add 3 q; Queue.take q;;
Queue.add 4 q; Queue.iter print_int q; Queue.top q, Queue.peek_opt q, Queue.length q;;
let other = Queue.copy q in
Queue.add 5 other;
Queue.transfer other q;
Queue.length other, Queue.fold (fun xs x -> x :: xs) [] q;;
Queue.take_opt q;;
Queue.iter (fun x -> print_int x; if x < 5 then Queue.add (x + 2) q) q; q = Queue.copy q;;
Queue.clear q; Queue.length q;;
let options = [None; Some 1; Some 2];;
Option.(none, some 1, get (Some 2)), Option.join (Some None), Option.join (Some (Some 1));;
Option.get None;;
List.map (fun o -> Option.(is_none o, is_some o, map succ o, to_list o, bind o some)) options;;
List.iter (Option.iter print_int) options;;
List.map (fun a -> List.map (fun b -> Option.(equal ( = ) a b, compare ( - ) a b)) options) options;;
Option.Some 1 = Some 1, Result.Ok 1 = Error 1;;
let results = [Result.ok 1; Result.error "e"];;
List.map (attempt Result.get_ok) results, List.map (attempt Result.get_error) results;;
List.map (fun r -> Result.(is_ok r, is_error r, to_option r, to_list r, join (Ok r))) results;;
List.map (fun r -> Result.(map succ r, map_error String.length r, bind r ok)) results;;
List.iter (fun r -> Result.iter print_int r; Result.iter_error print_string r) results;;
let eithers = [Either.left 1; Either.right "r"];;
List.map (fun e -> Either.(is_left e, is_right e, find_left e, find_right e)) eithers;;
List.map (fun e -> Either.(map_left succ e, map_right String.length e)) eithers;;
Fun.(id 1, const 1 2, flip ( - ) 1 3, negate not true);;
Bool.(not true, true && false, false || true, equal true true, compare false true);;
Bool.(to_int true, to_float false, to_string true);;
Unit.(equal () (), compare () (), to_string ());;
exception Custom of int * string * float * int list * char;;
List.map Printexc.to_string
  [Not_found; Exit; Failure "a\"b\n"; Custom (-1, "s", 1., [1], 'c'); Stack_overflow; Queue.Empty;
   Out_of_memory; Match_failure ("f", 1, 2); Assert_failure ("f", 1, 2); Division_by_zero];;
List.sort compare
  [Not_found; End_of_file; Division_by_zero; Stack_overflow; Out_of_memory; Exit; Failure "";
   Invalid_argument ""; Sys_error ""; Match_failure ("", 1, 1); Assert_failure ("", 1, 1)];;
