(* Int64 and Int32: a random generator, a string hash and a checksum. *)
let mix z shift factor = Int64.mul (Int64.logxor z (Int64.shift_right_logical z shift)) factor
let state = ref 42L
let next () =
  state := Int64.add !state 0x9E3779B97F4A7C15L;
  mix (mix (mix !state 30 0xBF58476D1CE4E5B9L) 27 0x94D049BB133111EBL) 31 1L
let fnv text =
  let hash = ref 0xcbf29ce484222325L in
  String.iter (fun c -> hash := Int64.mul (Int64.logxor !hash (Int64.of_int (Char.code c))) 0x100000001b3L) text;
  !hash
let crc text =
  let sum = ref (-1l) in
  for i = 0 to String.length text - 1 do
    sum := Int32.logxor !sum (Int32.of_int (Char.code text.[i]));
    for _ = 1 to 8 do
      let half = Int32.shift_right_logical !sum 1 in
      sum := if Int32.logand !sum 1l = 0l then half else Int32.logxor half 0xEDB88320l
    done
  done;
  Int32.lognot !sum
let rec gcd a b = if b = 0L then a else gcd b (Int64.rem a b)
let () =
  let text = String.init 400_000 (fun _ -> Char.chr (Int64.to_int (Int64.logand (next ()) 255L))) in
  let largest = ref 0L in
  for _ = 1 to 50_000 do
    let divisor = gcd (Int64.abs (next ())) (Int64.abs (next ())) in
    if divisor > !largest then largest := divisor
  done;
  Printf.printf "%Lx %lx %Ld\n" (fnv text) (crc text) !largest
