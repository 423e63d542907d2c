(* Integers of 32 bits, which wrap round. A literal is written 42l. *)

(* The integer 0. *)
let zero = 0l

(* The integer 1. *)
let one = 1l

(* The integer -1. *)
let minus_one = -1l

external minus : int32 -> int32 -> int32 = "%fixed_sub" [@@private]

(* Negation. *)
let neg n = minus 0l n

(* Addition. *)
external add : int32 -> int32 -> int32 = "%fixed_add"

(* Subtraction. *)
external sub : int32 -> int32 -> int32 = "%fixed_sub"

(* Multiplication. *)
external mul : int32 -> int32 -> int32 = "%fixed_mul"

(* Division, rounding towards 0. Raises Division_by_zero. *)
external div : int32 -> int32 -> int32 = "%fixed_div"

external widen : int32 -> int = "%to_int" [@@private]
external narrow : 'a -> int32 = "%to_int32" [@@private]
let unsigned n = widen n land 0xFFFF_FFFF [@@private]

(* Like div, reading both as unsigned. *)
let unsigned_div n d = narrow (unsigned n / unsigned d)

(* The remainder, with the sign of the first integer. Raises Division_by_zero. *)
external rem : int32 -> int32 -> int32 = "%fixed_mod"

(* The remainder of unsigned_div. *)
let unsigned_rem n d = sub n (mul (unsigned_div n d) d)

(* One more. *)
let succ n = add n 1l

(* One less. *)
let pred n = sub n 1l

(* The absolute value. *)
let abs n = if n < 0l then neg n else n

(* The greatest int32. *)
let max_int = 0x7FFF_FFFFl

(* The least int32. *)
let min_int = 0x8000_0000l

(* Bitwise and. *)
external logand : int32 -> int32 -> int32 = "%fixed_and"

(* Bitwise or. *)
external logor : int32 -> int32 -> int32 = "%fixed_or"

(* Bitwise exclusive or. *)
external logxor : int32 -> int32 -> int32 = "%fixed_xor"

(* Flips every bit. *)
let lognot n = logxor n (-1l)

(* Shifts the bits left. *)
external shift_left : int32 -> int -> int32 = "%fixed_lsl"

(* Shifts the bits right, keeping the sign. *)
external shift_right : int32 -> int -> int32 = "%fixed_asr"

(* Shifts the bits right, bringing in zeros. *)
external shift_right_logical : int32 -> int -> int32 = "%fixed_lsr"

(* The low 32 bits. *)
external of_int : int -> int32 = "%to_int32"

(* The same number as an int. *)
external to_int : int32 -> int = "%to_int"

(* The number read as unsigned, which always fits an int. *)
let unsigned_to_int n = Some (unsigned n)

(* Drops the fraction. *)
let of_float x = narrow (int_of_float x)

(* The integer as a float. *)
external to_float : int32 -> float = "integer_to_float"

(* Reads an integer, written as in a program. Raises Failure if the string is none. *)
external of_string : string -> int32 = "int32_of_string"

(* Reads an integer, or gives None. *)
let of_string_opt s = try Some (of_string s) with Failure _ -> None

(* The integer in decimal. *)
external to_string : int32 -> string = "string_of_int"

(* The bits of the float, in IEEE 754's form of 32 bits. *)
external bits_of_float : float -> int32 = "float_to_bits32"

(* The float that has these bits. *)
external float_of_bits : int32 -> float = "float_of_bits"

(* Another name for int32. *)
type t = int32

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
