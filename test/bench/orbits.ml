(* Many bodies under gravity, with vectors as immutable records of floats. *)
type vector = { x : float; y : float; z : float }
type body = { place : vector; speed : vector; mass : float }
let add a b = { x = a.x +. b.x; y = a.y +. b.y; z = a.z +. b.z }
let sub a b = { x = a.x -. b.x; y = a.y -. b.y; z = a.z -. b.z }
let scale k a = { x = k *. a.x; y = k *. a.y; z = k *. a.z }
let dot a b = a.x *. b.x +. a.y *. b.y +. a.z *. b.z
let origin = { x = 0.; y = 0.; z = 0. }
let gravity = 6.674e-11
let pull on sum other =
  let d = sub other.place on.place in
  let r2 = dot d d +. 1e12 in
  add sum (scale (gravity *. other.mass /. (r2 *. sqrt r2)) d)
let advance dt bodies =
  List.map (fun b ->
    let speed = add b.speed (scale dt (List.fold_left (pull b) origin bodies)) in
    { b with place = add b.place (scale dt speed); speed }) bodies
let body i =
  let a = float_of_int i in
  { place = scale (1e10 *. (a +. 1.)) { x = cos a; y = sin a; z = 0.1 *. cos (3. *. a) };
    speed = scale 1e4 { x = -. sin a; y = cos a; z = 0. }; mass = 1e27 *. (a +. 1.) }
let rec repeat n f x = if n = 0 then x else repeat (n - 1) f (f x)
let () =
  let bodies = repeat 1000 (advance 100.) (List.init 40 body) in
  Printf.printf "%.6e\n" (List.fold_left (fun e b -> e +. 0.5 *. b.mass *. dot b.speed b.speed) 0. bodies)
