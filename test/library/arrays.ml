(* Every function of Array: results, order of effects and exceptions. *)
let attempt f x = try Ok (f x) with e -> Error e;;
let noisy x = print_int x; x;;
let noisy2 x y = print_int x; print_int y; x + y;;
let even x = print_int x; x mod 2 = 0;;
let a = [|3; 1; 4; 1; 5|];;
Array.length a, Array.get a 0, Array.unsafe_get a 1, Array.make 2 "x", Array.create 0 1.;;
Array.set a 0 2; Array.unsafe_set a 1 7; a;;
a.(5);;
a.(-1) <- 0;;
List.map (attempt (fun n -> Array.make n 0)) [-1; max_int; Sys.max_array_length + 1];;
Array.length (Array.create_float 3), Array.make_float 0;;
Array.init 4 noisy, Array.init 0 noisy;;
Array.init (-1) noisy;;
let m = Array.make_matrix 2 3 0 in m.(0).(1) <- 5; m;;
Array.create_matrix 0 (-1) 0, attempt (Array.make_matrix (-1) 1) 0;;
Array.append a [||], Array.append [||] [|1.5|], Array.concat [[||]; a; [||]; a], Array.concat [];;
let ranges = [(0, 5); (5, 0); (1, 2); (4, 2); (-1, 1); (1, -1); (max_int, max_int); (6, 0)];;
List.map (fun (i, n) -> attempt (Array.sub a i) n) ranges;;
let changed f = attempt (fun b -> f b; b) (Array.copy a);;
List.map (fun (i, n) -> changed (fun b -> Array.fill b i n 0)) ranges;;
List.map (fun (i, n) -> changed (fun b -> Array.blit b i b 0 n)) ranges;;
List.map (fun (i, n) -> changed (fun b -> Array.blit b 0 b i n)) ranges;;
let b = Array.make 100 "" in Array.fill b 3 90 (String.make 1 'x'); b;;
Array.to_list a, Array.to_list [||], Array.of_list ["a"; "b"], Array.of_list [];;
Array.iter print_int a; Array.iteri (Printf.printf " %d:%d") a;;
Array.map noisy a;;
Array.mapi noisy2 a;;
Array.fold_left noisy2 0 a;;
Array.fold_right noisy2 a 0;;
Array.fold_left_map (fun total x -> (noisy2 total x, [total])) 0 a;;
Array.iter2 (Printf.printf "%d%d ") a a;;
Array.map2 noisy2 a a;;
Array.iter2 (fun _ _ -> ()) a [||];;
Array.map2 noisy2 a [|1|];;
Array.for_all even a, Array.exists even a, Array.for_all even [||], Array.exists even [||];;
Array.for_all2 ( = ) a a, Array.exists2 ( < ) a a;;
attempt (Array.for_all2 ( = ) a) [||], attempt (Array.exists2 ( = ) a) [||];;
Array.mem 4 a, Array.mem 0 a, Array.mem nan [|nan|], Array.memq 5 a, Array.memq (ref 1) [|ref 1|];;
Array.find_opt (fun x -> x > 2) a, Array.find_map (fun x -> if x > 9 then Some x else None) a;;
Array.split (Array.combine a [|'a'; 'b'; 'c'; 'd'; 'e'|]), Array.split [||];;
Array.combine a [||];;
changed (Array.sort compare), changed (Array.stable_sort compare);;
let by_key (a, _) (b, _) = compare a b;;
let digest sort =
  let h = ref 0 in
  for n = 0 to 299 do
    let sample = Array.init (n / 5) (fun i -> (Hashtbl.hash (n, i) mod 6, i)) in
    sort by_key sample;
    Array.iter (fun x -> h := Hashtbl.hash (!h, x)) sample
  done;
  !h;;
List.map digest [Array.sort; Array.stable_sort; Array.fast_sort];;
