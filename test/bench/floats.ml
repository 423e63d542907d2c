(* Records of floats, matrices and a float loop. *)
type body = { mutable x : float; mutable y : float; mutable vx : float; mutable vy : float; mass : float }
let bodies = Array.init 6 (fun i ->
  let a = float_of_int i in { x = cos a *. a; y = sin a *. a; vx = sin a; vy = -. cos a; mass = 1. +. a })
let advance dt =
  Array.iter (fun b ->
    Array.iter (fun other ->
      if b != other then begin
        let dx = other.x -. b.x and dy = other.y -. b.y in
        let d2 = dx *. dx +. dy *. dy +. 0.1 in
        let pull = dt *. other.mass /. (d2 *. sqrt d2) in
        b.vx <- b.vx +. dx *. pull;
        b.vy <- b.vy +. dy *. pull
      end) bodies) bodies;
  Array.iter (fun b -> b.x <- b.x +. dt *. b.vx; b.y <- b.y +. dt *. b.vy) bodies
let multiply a b =
  let n = Array.length a in
  let c = Array.make_matrix n n 0. in
  for i = 0 to n - 1 do for j = 0 to n - 1 do for k = 0 to n - 1 do
    c.(i).(j) <- c.(i).(j) +. a.(i).(k) *. b.(k).(j)
  done done done;
  c
let rec escapes cx cy x y n =
  if n = 100 || x *. x +. y *. y > 4. then n
  else escapes cx cy (x *. x -. y *. y +. cx) (2. *. x *. y +. cy) (n + 1)
let () =
  for _ = 1 to 25_000 do advance 0.0001 done;
  let m = Array.init 130 (fun i -> Array.init 130 (fun j -> float_of_int (i - j))) in
  let total = ref 0 in
  for i = -100 to 100 do for j = -100 to 100 do
    total := !total + escapes (float_of_int i /. 80.) (float_of_int j /. 80.) 0. 0. 0
  done done;
  Printf.printf "%.4f %.0f %d\n" bodies.(0).x (multiply m m).(3).(5) !total
