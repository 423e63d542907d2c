(* Integers of 64 bits, which wrap round. A literal is written 42L. *)

(* The integer 0. *)
let zero = 0L

(* The integer 1. *)
let one = 1L

(* The integer -1. *)
let minus_one = -1L

external minus : int64 -> int64 -> int64 = "%fixed_sub" [@@private]

(* Negation. *)
let neg n = minus 0L n

(* Addition. *)
external add : int64 -> int64 -> int64 = "%fixed_add"

(* Subtraction. *)
external sub : int64 -> int64 -> int64 = "%fixed_sub"

(* Multiplication. *)
external mul : int64 -> int64 -> int64 = "%fixed_mul"

(* Division, rounding towards 0. Raises Division_by_zero. *)
external div : int64 -> int64 -> int64 = "%fixed_div"

external shift : int64 -> int -> int64 = "%fixed_lsr" [@@private]

(* Like div, reading both as unsigned. *)
let unsigned_div n d =
  (* Half of n is not negative, and gives a quotient that is short by 1 at most. *)
  let q = if d < 0L then 0L else mul (div (shift n 1) d) 2L in
  let left = sub n (mul q d) in
  if (left < 0L) = (d < 0L) && left >= d || (left < 0L && d > 0L) then add q 1L else q

(* The remainder, with the sign of the first integer. Raises Division_by_zero. *)
external rem : int64 -> int64 -> int64 = "%fixed_mod"

(* The remainder of unsigned_div. *)
let unsigned_rem n d = sub n (mul (unsigned_div n d) d)

(* One more. *)
let succ n = add n 1L

(* One less. *)
let pred n = sub n 1L

(* The absolute value. *)
let abs n = if n < 0L then neg n else n

(* The greatest int64. *)
let max_int = 0x7FFF_FFFF_FFFF_FFFFL

(* The least int64. *)
let min_int = 0x8000_0000_0000_0000L

(* Bitwise and. *)
external logand : int64 -> int64 -> int64 = "%fixed_and"

(* Bitwise or. *)
external logor : int64 -> int64 -> int64 = "%fixed_or"

(* Bitwise exclusive or. *)
external logxor : int64 -> int64 -> int64 = "%fixed_xor"

(* Flips every bit. *)
let lognot n = logxor n (-1L)

(* Shifts the bits left. *)
external shift_left : int64 -> int -> int64 = "%fixed_lsl"

(* Shifts the bits right, keeping the sign. *)
external shift_right : int64 -> int -> int64 = "%fixed_asr"

(* Shifts the bits right, bringing in zeros. *)
external shift_right_logical : int64 -> int -> int64 = "%fixed_lsr"

(* The same number as an int64. *)
external of_int : int -> int64 = "%to_int64"

(* The low 63 bits. *)
external to_int : int64 -> int = "%to_int"

(* The number read as unsigned, or None if that fits no int. *)
let unsigned_to_int n = if shift n 62 = 0L then Some (to_int n) else None

(* Drops the fraction. *)
external of_float : float -> int64 = "int64_of_float"

(* The nearest float. *)
external to_float : int64 -> float = "integer_to_float"

(* The same number as an int64. *)
external of_int32 : int32 -> int64 = "%to_int64"

(* The low 32 bits. *)
external to_int32 : int64 -> int32 = "%to_int32"

(* Reads an integer, written as in a program. Raises Failure if the string is none. *)
external of_string : string -> int64 = "int64_of_string"

(* Reads an integer, or gives None. *)
let of_string_opt s = try Some (of_string s) with Failure _ -> None

(* The integer in decimal. *)
external to_string : int64 -> string = "string_of_int"

(* The bits of the float, in IEEE 754's form of 64 bits. *)
external bits_of_float : float -> int64 = "float_to_bits64"

(* The float that has these bits. *)
external float_of_bits : int64 -> float = "float_of_bits"

(* Another name for int64. *)
type t = int64

(* -1, 0 or 1 as the first integer is less than, equal to or greater than the second. *)
external compare : t -> t -> int = "%compare"

(* Like compare, reading both as unsigned. *)
let unsigned_compare (a : t) (b : t) = compare (add a min_int) (add b min_int)

(* Whether two integers are the same. *)
external equal : t -> t -> bool = "%equal"

(* The smaller of two integers. *)
external min : t -> t -> t = "%min"

(* The greater of two integers. *)
external max : t -> t -> t = "%max"
