(* Arithmetic in Stdlib, Int and Float, and Random's sequences. *)
let attempt f x = try Ok (f x) with e -> Error e;;
max_int, min_int, max_int + 1, abs min_int, min_int / -1, min_int mod -1, lnot 5, ~-3, ~+3;;
List.map (fun f -> (f 7 2, f (-7) 2)) Int.[add; sub; mul; div; rem; logand; logor; logxor];;
List.map (fun f -> (f 7 2, f (-7) 2))
  Int.[shift_left; shift_right; shift_right_logical; compare; min; max];;
List.map (fun f -> f (-7)) Int.[neg; succ; pred; abs; lognot];;
Int.(zero, one, minus_one, max_int, min_int, equal 1 1, to_float 2, of_float (-2.7), to_string 3);;
attempt (Int.div 1) 0, attempt (Int.rem 1) 0;;
infinity, neg_infinity, nan, max_float, min_float, epsilon_float;;
Float.(zero, one, minus_one, pi, infinity, neg_infinity, nan, max_float, min_float, epsilon);;
List.map (fun f -> f 0.5)
  [sqrt; exp; expm1; log; log10; log1p; cos; sin; tan; acos; asin; atan; cosh; sinh; tanh; acosh;
   asinh; atanh; ceil; floor; abs_float; ( ~-. ); ( ~+. )];;
List.map (fun f -> f 0.5)
  Float.[sqrt; exp; expm1; log; log10; log1p; cos; sin; tan; acos; asin; atan; cosh; sinh; tanh;
         acosh; asinh; atanh; ceil; floor; abs; neg; cbrt; exp2; log2; erf; erfc; succ; pred];;
List.map (fun f -> f (-7.5) 2.) [( ** ); atan2; hypot; copysign; mod_float; min; max];;
List.map (fun f -> f (-7.5) 2.)
  Float.[add; sub; mul; div; rem; pow; atan2; hypot; copy_sign; next_after; fma 2.];;
let samples = [0.; -0.; 2.5; -3.5; 8.; 5e-324; infinity; neg_infinity; nan];;
List.map frexp samples, List.map Float.frexp [1.];;
List.map modf samples, List.map Float.modf [1.5];;
List.map classify_float samples, Float.classify_float 1. = Float.FP_normal;;
List.map Float.round samples, List.map Float.trunc samples;;
List.map (fun x -> Float.(is_finite x, is_infinite x, is_nan x, is_integer x, sign_bit x)) samples;;
ldexp 1.5 4, Float.ldexp 1. (-2000), float 3, truncate (-2.9), int_of_float 1e18;;
Float.(of_int 3, to_int 2.9, of_string "1.5", of_string_opt "x", to_string 2., hash 1.5);;
let table f = List.map (fun x -> List.map (f x) [0.; -0.; 1.; nan]) [0.; -0.; 1.; nan];;
table Float.min, table Float.max;;
table Float.min_num, table Float.max_num;;
table Float.min_max;;
table Float.min_max_num;;
table Float.compare, table Float.equal;;
table min, table max;;
Sys.(word_size, int_size, max_array_length, max_string_length, opaque_identity 1, time () >= 0.);;
let five f x = List.init 5 (fun _ -> f x);;
five Random.bits ();;
Random.init 42; five Random.int 100;;
five Random.int 0x30000000;;
five Random.float 10.;;
five Random.bool ();;
List.map (five Random.full_int) [10; 0x40000000; 0x7FFFFFFF; 0x80000000; max_int];;
Random.full_init [||]; five Random.bits ();;
Random.full_init (Array.init 70 (fun i -> min_int + i)); five Random.bits ();;
for _ = 1 to 1000 do ignore (Random.bits ()) done; Random.bits ();;
List.map (attempt Random.int) [0; -1; 0x40000000], attempt Random.full_int 0;;
let state = Random.get_state ();;
let first = Random.bits () in Random.set_state state; first = Random.bits ();;
let own = Random.State.make [|1; 2|] in
let twin = Random.State.copy own in
Random.State.(bits own, int own 9, full_int own 9, float own 1., bool own, bits twin);;
Random.self_init (); Random.int 1, Random.State.(int (make_self_init ()) 1);;
