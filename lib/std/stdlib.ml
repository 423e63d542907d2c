(* What is in scope in every program, in both dialects. *)

(* ---- Exceptions ---- *)

(* An assert failed, at this file, line and column. *)
exception Assert_failure of (string * int * int)

(* A recursion went too deep. *)
exception Stack_overflow

(* No case of the match at this file, line and column fits the value. *)
exception Match_failure of (string * int * int)

(* A search found nothing. *)
exception Not_found

(* An integer was divided by 0. *)
exception Division_by_zero

(* There is no more input to read. *)
exception End_of_file

(* An argument makes no sense, such as an index out of bounds. *)
exception Invalid_argument of string

(* A function has no result for its arguments. *)
exception Failure of string

(* The operating system refused something. *)
exception Sys_error of string

(* The heap is full. *)
exception Out_of_memory

(* For programs to leave a loop with. The library never raises it. *)
exception Exit

(* ---- Types ---- *)

(* A mutable cell. *)
type 'a ref = { mutable contents : 'a }

(* A value that may be missing. *)
type 'a option = None | Some of 'a

(* A value, or the reason why there is none. *)
type ('a, 'b) result = Ok of 'a | Error of 'b

(* The type of a string such as "%d: %s", where Printf expects one. *)
type ('a, 'b, 'c, 'd) format4 = ('a, 'b, 'c, 'c, 'c, 'd) format6

(* The same where %a gives what the whole does. *)
type ('a, 'b, 'c) format = ('a, 'b, 'c, 'c) format4

(* ---- Raising ---- *)

(* Raises the exception. *)
external raise : exn -> 'a = "%raise"

(* The same as raise. *)
external raise_notrace : exn -> 'a = "%raise"

(* Raises Failure with the message. *)
let failwith message = raise (Failure message)

(* Raises Invalid_argument with the message. *)
let invalid_arg message = raise (Invalid_argument message)

(* Ends the program with this exit status. *)
external exit : int -> 'a = "exit"

(* ---- Comparison ---- *)

(* Whether two values have the same structure. Raises Invalid_argument on functions. *)
external ( = ) : 'a -> 'a -> bool = "%equal"

(* Whether two values differ in structure. *)
external ( <> ) : 'a -> 'a -> bool = "%notequal"

(* Less than, in the order of compare. *)
external ( < ) : 'a -> 'a -> bool = "%lessthan"

(* Greater than, in the order of compare. *)
external ( > ) : 'a -> 'a -> bool = "%greaterthan"

(* Less than or equal. *)
external ( <= ) : 'a -> 'a -> bool = "%lessequal"

(* Greater than or equal. *)
external ( >= ) : 'a -> 'a -> bool = "%greaterequal"

(* -1, 0 or 1 as the first value is less than, equal to or greater than the second. *)
external compare : 'a -> 'a -> int = "%compare"

(* The smaller of two values. *)
external min : 'a -> 'a -> 'a = "%min"

(* The greater of two values. *)
external max : 'a -> 'a -> 'a = "%max"

(* Whether two values are the very same one in memory. *)
external ( == ) : 'a -> 'a -> bool = "%eq"

(* The opposite of ==. To compare contents, use <>. *)
external ( != ) : 'a -> 'a -> bool = "%noteq"

(* ---- Booleans ---- *)

(* The opposite truth value. *)
external not : bool -> bool = "%not"

(* And. The right side is evaluated only if the left is true. *)
external ( && ) : bool -> bool -> bool = "%sequand"

(* An old spelling of &&. *)
external ( & ) : bool -> bool -> bool = "%sequand"

(* Or. The right side is evaluated only if the left is false. *)
external ( || ) : bool -> bool -> bool = "%sequor"

(* An old spelling of ||. *)
external ( or ) : bool -> bool -> bool = "%sequor"

(* ---- Functions, pairs, lists and references ---- *)

(* x |> f is f x. *)
external ( |> ) : 'a -> ('a -> 'b) -> 'b = "%revapply"

(* f @@ x is f x. *)
external ( @@ ) : ('a -> 'b) -> 'a -> 'b = "%apply"

(* Discards a value. *)
external ignore : 'a -> unit = "%ignore"

(* The first part of a pair. *)
external fst : 'a * 'b -> 'a = "%fst"

(* The second part of a pair. *)
external snd : 'a * 'b -> 'b = "%snd"

(* The elements of xs, followed by those of ys. *)
let rec ( @ ) xs ys =
  match xs with
  | [] -> ys
  | x :: rest -> x :: (rest @ ys)

(* A new cell that holds the value. *)
external ref : 'a -> 'a ref = "%ref"

(* What the cell holds. *)
external ( ! ) : 'a ref -> 'a = "%deref"

(* Puts the value in the cell. *)
external ( := ) : 'a ref -> 'a -> unit = "%assign"

(* Adds 1 to the cell. *)
external incr : int ref -> unit = "%incr"

(* Subtracts 1 from the cell. *)
external decr : int ref -> unit = "%decr"

(* ---- Integers. They have 63 bits, and wrap round. ---- *)

(* Negation, usually written -n. *)
external ( ~- ) : int -> int = "%negint"

(* The integer itself, usually written +n. *)
external ( ~+ ) : int -> int = "%identity"

(* One more. *)
external succ : int -> int = "%succint"

(* One less. *)
external pred : int -> int = "%predint"

(* Integer addition. *)
external ( + ) : int -> int -> int = "%addint"

(* Integer subtraction. *)
external ( - ) : int -> int -> int = "%subint"

(* Integer multiplication. *)
external ( * ) : int -> int -> int = "%mulint"

(* Integer division, rounding towards 0. Raises Division_by_zero. *)
external ( / ) : int -> int -> int = "%divint"

(* The remainder, with the sign of the left side. Raises Division_by_zero. *)
external ( mod ) : int -> int -> int = "%modint"

(* The absolute value. *)
external abs : int -> int = "%absint"

(* Bitwise and. *)
external ( land ) : int -> int -> int = "%andint"

(* Bitwise or. *)
external ( lor ) : int -> int -> int = "%orint"

(* Bitwise exclusive or. *)
external ( lxor ) : int -> int -> int = "%xorint"

(* Shifts the bits left. *)
external ( lsl ) : int -> int -> int = "%lslint"

(* Shifts the bits right, bringing in zeros. *)
external ( lsr ) : int -> int -> int = "%lsrint"

(* Shifts the bits right, keeping the sign. *)
external ( asr ) : int -> int -> int = "%asrint"

(* Flips every bit. *)
let lnot n = n lxor -1

(* The greatest integer. *)
let max_int = 4611686018427387903

(* The least integer. *)
let min_int = -4611686018427387904

(* ---- Floats. Angles are in radians. ---- *)

(* Negation, usually written -.x. *)
external ( ~-. ) : float -> float = "%negfloat"

(* The float itself, usually written +.x. *)
external ( ~+. ) : float -> float = "%identity"

(* Float addition. *)
external ( +. ) : float -> float -> float = "%addfloat"

(* Float subtraction. *)
external ( -. ) : float -> float -> float = "%subfloat"

(* Float multiplication. *)
external ( *. ) : float -> float -> float = "%mulfloat"

(* Float division. *)
external ( /. ) : float -> float -> float = "%divfloat"

(* x ** y is x to the power y. *)
external ( ** ) : float -> float -> float = "pow"

(* The square root. *)
external sqrt : float -> float = "%sqrt"

(* e to the given power. *)
external exp : float -> float = "exp"

(* exp x -. 1., accurate near 0. *)
external expm1 : float -> float = "expm1"

(* The natural logarithm. *)
external log : float -> float = "log"

(* The logarithm to base 10. *)
external log10 : float -> float = "log10"

(* log (1. +. x), accurate near 0. *)
external log1p : float -> float = "log1p"

(* The cosine. *)
external cos : float -> float = "cos"

(* The sine. *)
external sin : float -> float = "sin"

(* The tangent. *)
external tan : float -> float = "tan"

(* The angle with this cosine. *)
external acos : float -> float = "acos"

(* The angle with this sine. *)
external asin : float -> float = "asin"

(* The angle with this tangent. *)
external atan : float -> float = "atan"

(* atan2 y x is the angle of the point (x, y). *)
external atan2 : float -> float -> float = "atan2"

(* The distance of the point (x, y) from the origin. *)
external hypot : float -> float -> float = "hypot"

(* The hyperbolic cosine. *)
external cosh : float -> float = "cosh"

(* The hyperbolic sine. *)
external sinh : float -> float = "sinh"

(* The hyperbolic tangent. *)
external tanh : float -> float = "tanh"

(* The inverse of cosh. *)
external acosh : float -> float = "acosh"

(* The inverse of sinh. *)
external asinh : float -> float = "asinh"

(* The inverse of tanh. *)
external atanh : float -> float = "atanh"

(* Rounds up to a whole number. *)
external ceil : float -> float = "ceil"

(* Rounds down to a whole number. *)
external floor : float -> float = "floor"

(* The absolute value. *)
external abs_float : float -> float = "%absfloat"

(* The first float with the sign of the second. *)
external copysign : float -> float -> float = "copysign"

(* The remainder, with the sign of the first float. *)
external mod_float : float -> float -> float = "fmod"

(* ldexp x n is x times 2 to the power n. *)
external ldexp : float -> int -> float = "ldexp"

(* The integer as a float. *)
external float_of_int : int -> float = "%floatofint"

(* The same as float_of_int. *)
external float : int -> float = "%floatofint"

(* Drops the fraction. *)
external int_of_float : float -> int = "%intoffloat"

(* The same as int_of_float. *)
external truncate : float -> int = "%intoffloat"

external trunc : float -> float = "trunc" [@@private]
external exponent : float -> int = "float_exponent" [@@private]

(* Greater than every other float. *)
let infinity = 1. /. 0.

(* Less than every other float. *)
let neg_infinity = -1. /. 0.

(* Not a number: the result of 0. /. 0., which equals nothing, not even itself. *)
let nan = abs_float (0. /. 0.)

(* The greatest finite float. *)
let max_float = 0x1.fffffffffffffp1023

(* The least positive float that has full precision. *)
let min_float = 0x1p-1022

(* The gap between 1. and the next float. *)
let epsilon_float = 0x1p-52

(* The pair (m, n) where x is ldexp m n, and m is 0 or from 0.5 to 1 in size. *)
let frexp x = (ldexp x (-exponent x), exponent x)

(* The fraction and the whole part. *)
let modf x = (copysign (if abs_float x = infinity then 0. else x -. trunc x) x, trunc x)

(* The five kinds of float. *)
type fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | FP_nan

(* Which kind of float this is. *)
let classify_float x =
  if x <> x then FP_nan
  else if x = 0. then FP_zero
  else if abs_float x = infinity then FP_infinite
  else if abs_float x < min_float then FP_subnormal
  else FP_normal

(* ---- Strings and conversions ---- *)

(* Joins two strings. *)
external ( ^ ) : string -> string -> string = "string_append"

(* The character's code, from 0 to 255. *)
external int_of_char : char -> int = "%char_code"

external unsafe_chr : int -> char = "%char_unsafe_chr" [@@private]

(* The character with this code. Raises Invalid_argument outside 0 to 255. *)
let char_of_int n = if n < 0 || n > 255 then invalid_arg "char_of_int" else unsafe_chr n

(* "true" or "false". *)
let string_of_bool b = if b then "true" else "false"

(* Reads "true" or "false". Raises Invalid_argument on anything else. *)
let bool_of_string s = s = "true" || (s <> "false" && invalid_arg "bool_of_string")

(* Reads "true" or "false", or gives None. *)
let bool_of_string_opt s = if s = "true" || s = "false" then Some (s = "true") else None

(* The integer in decimal. *)
external string_of_int : int -> string = "string_of_int"

(* Reads an integer, written as in a program. Raises Failure if the string is none. *)
external int_of_string : string -> int = "int_of_string"

(* Reads an integer, or gives None. *)
let int_of_string_opt s = try Some (int_of_string s) with Failure _ -> None

(* The float to 12 significant digits. *)
external string_of_float : float -> string = "string_of_float"

(* Reads a float. Raises Failure if the string is none. *)
external float_of_string : string -> float = "float_of_string"

(* Reads a float, or gives None. *)
let float_of_string_opt s = try Some (float_of_string s) with Failure _ -> None

(* Makes a string literal a format, so that it can be given a name. *)
external format_of_string : ('a, 'b, 'c, 'd) format4 -> ('a, 'b, 'c, 'd) format4 = "%identity"

(* The text of a format. *)
external string_of_format : ('a, 'b, 'c, 'd) format4 -> string = "%identity"

(* Joins two formats. *)
external ( ^^ ) : ('a, 'b, 'c, 'd) format4 -> ('d, 'b, 'c, 'e) format4 -> ('a, 'b, 'c, 'e) format4
  = "string_append"

(* ---- Input and output ---- *)

(* Where output can go: stdout or stderr. *)
type out_channel = Standard_output | Standard_error [@@abstract]

(* Standard output. *)
let stdout = Standard_output

(* Standard error. *)
let stderr = Standard_error

(* Writes a string to the channel. *)
external output_string : out_channel -> string -> unit = "output_string"

(* Writes a character to the channel. *)
external output_char : out_channel -> char -> unit = "output_char"

(* Sends on whatever the channel still holds back. *)
external flush : out_channel -> unit = "flush"

(* Flushes both channels. *)
let flush_all () = flush stdout; flush stderr

(* Prints a character. *)
let print_char c = output_char stdout c

(* Prints a string. *)
let print_string s = output_string stdout s

(* Prints an integer. *)
let print_int n = print_string (string_of_int n)

(* Prints a float. *)
let print_float x = print_string (string_of_float x)

(* Ends the line, and flushes. *)
let print_newline () = print_char '\n'; flush stdout

(* Prints a string, ends the line, and flushes. *)
let print_endline s = print_string s; print_newline ()

(* Prints a character on standard error. *)
let prerr_char c = output_char stderr c

(* Prints a string on standard error. *)
let prerr_string s = output_string stderr s

(* Prints an integer on standard error. *)
let prerr_int n = prerr_string (string_of_int n)

(* Prints a float on standard error. *)
let prerr_float x = prerr_string (string_of_float x)

(* Ends the line on standard error, and flushes. *)
let prerr_newline () = prerr_char '\n'; flush stderr

(* Prints a string on standard error, ends the line, and flushes. *)
let prerr_endline s = prerr_string s; prerr_newline ()

(* The next line of input, without its line break. Raises End_of_file if there is none. *)
external read_line : unit -> string = "read_line"

(* Where input can come from: only stdin. *)
type in_channel = Standard_input [@@abstract]

(* Standard input. *)
let stdin = Standard_input

(* The same as read_line. *)
let input_line Standard_input = read_line ()

(* Reads a line that holds an integer. Raises Failure if it holds anything else. *)
let read_int () = int_of_string (read_line ())

(* Reads a line, and gives the integer that it holds, or None. *)
let read_int_opt () = int_of_string_opt (read_line ())

(* Reads a line that holds a float. Raises Failure if it holds anything else. *)
let read_float () = float_of_string (read_line ())

(* Reads a line, and gives the float that it holds, or None. *)
let read_float_opt () = float_of_string_opt (read_line ())
