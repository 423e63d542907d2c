(* Integers: 63 bits, which wrap round. *)

(* Another name for int. *)
type t = int

(* The integer 0. *)
let zero = 0

(* The integer 1. *)
let one = 1

(* The integer -1. *)
let minus_one = -1

(* Negation. *)
external neg : int -> int = "%negint"

(* The same as +. *)
external add : int -> int -> int = "%addint"

(* The same as -. *)
external sub : int -> int -> int = "%subint"

(* Multiplication. *)
external mul : int -> int -> int = "%mulint"

(* The same as /. *)
external div : int -> int -> int = "%divint"

(* The same as mod. *)
external rem : int -> int -> int = "%modint"

(* One more. *)
external succ : int -> int = "%succint"

(* One less. *)
external pred : int -> int = "%predint"

(* The absolute value. *)
external abs : int -> int = "%absint"

(* The greatest integer. *)
let max_int = max_int

(* The least integer. *)
let min_int = min_int

(* Bitwise and. *)
external logand : int -> int -> int = "%andint"

(* Bitwise or. *)
external logor : int -> int -> int = "%orint"

(* Bitwise exclusive or. *)
external logxor : int -> int -> int = "%xorint"

(* Flips every bit. *)
let lognot = lnot

(* The same as lsl. *)
external shift_left : int -> int -> int = "%lslint"

(* The same as asr. *)
external shift_right : int -> int -> int = "%asrint"

(* The same as lsr. *)
external shift_right_logical : int -> int -> int = "%lsrint"

(* Whether two integers are the same. *)
external equal : int -> int -> bool = "%equal"

(* -1, 0 or 1 as the first integer is less than, equal to or greater than the second. *)
external compare : int -> int -> int = "%compare"

(* The smaller of two integers. *)
external min : int -> int -> int = "%min"

(* The greater of two integers. *)
external max : int -> int -> int = "%max"

(* The integer as a float. *)
external to_float : int -> float = "%floatofint"

(* Drops the fraction. *)
external of_float : float -> int = "%intoffloat"

(* The integer in decimal. *)
external to_string : int -> string = "string_of_int"
