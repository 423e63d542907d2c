(* A fast Fourier transform, in place, over large arrays of floats. *)
let pi = 4. *. atan 1.
let swap a i j = let t = a.(i) in a.(i) <- a.(j); a.(j) <- t
let shuffle re im n =
  let j = ref 0 in
  for i = 0 to n - 2 do
    if i < !j then begin swap re i !j; swap im i !j end;
    let bit = ref (n / 2) in
    while !bit <= !j do j := !j - !bit; bit := !bit / 2 done;
    j := !j + !bit
  done
let fft re im sign =
  let n = Array.length re in
  shuffle re im n;
  let half = ref 1 in
  while !half < n do
    let angle = sign *. pi /. float_of_int !half in
    let turn_re = cos angle and turn_im = sin angle in
    let start = ref 0 in
    while !start < n do
      let w_re = ref 1. and w_im = ref 0. in
      for i = !start to !start + !half - 1 do
        let j = i + !half in
        let t_re = !w_re *. re.(j) -. !w_im *. im.(j) and t_im = !w_re *. im.(j) +. !w_im *. re.(j) in
        re.(j) <- re.(i) -. t_re;
        im.(j) <- im.(i) -. t_im;
        re.(i) <- re.(i) +. t_re;
        im.(i) <- im.(i) +. t_im;
        let next = !w_re *. turn_re -. !w_im *. turn_im in
        w_im := !w_re *. turn_im +. !w_im *. turn_re;
        w_re := next
      done;
      start := !start + 2 * !half
    done;
    half := 2 * !half
  done
let () =
  let n = 1 lsl 18 in
  let re = Array.init n (fun i -> sin (float_of_int (i * i mod 1000))) and im = Array.make n 0. in
  fft re im (-1.);
  let energy = ref 0. in
  Array.iteri (fun i x -> energy := !energy +. x *. x +. im.(i) *. im.(i)) re;
  fft re im 1.;
  Printf.printf "%.3e %.4f\n" !energy (re.(77) /. float_of_int n)
