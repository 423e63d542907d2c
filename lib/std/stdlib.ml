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
external format_of_string : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> ('a, 'b, 'c, 'd, 'e, 'f) format6
  = "%identity"

(* A format is its text. Only a copy may leave, since Bytes can write to any string. *)
external cast : 'a -> 'b = "%identity" [@@private]

(* The text of a format. *)
let string_of_format (format : ('a, 'b, 'c, 'd, 'e, 'f) format6) = cast format ^ ""

(* Joins two formats. *)
let ( ^^ ) (a : ('a, 'b, 'c, 'd, 'e, 'f) format6) (b : ('f, 'b, 'c, 'e, 'g, 'h) format6)
    : ('a, 'b, 'c, 'd, 'g, 'h) format6 =
  cast (cast a ^ "%," ^ cast b)

(* ---- Output. What the system refuses raises Sys_error. ---- *)

(* Where output can go. *)
type out_channel = Standard_output | Standard_error | Output_file of int [@@abstract]

(* Standard output. *)
let stdout = Standard_output

(* Standard error. *)
let stderr = Standard_error

(* How open_out_gen and open_in_gen open a file. *)
type open_flag =
  | Open_rdonly | Open_wronly | Open_append | Open_creat | Open_trunc | Open_excl | Open_binary
  | Open_text | Open_nonblock

external open_file : bool -> open_flag list -> int -> string -> int = "channel_open" [@@private]

(* Opens a file for writing, with these flags, and these permissions if it is created. *)
let open_out_gen flags mode path = Output_file (open_file true flags mode path)

(* Opens a file for writing, emptied or created. *)
let open_out path = open_out_gen [Open_wronly; Open_creat; Open_trunc] 0o666 path

(* The same as open_out. *)
let open_out_bin = open_out

(* Writes a string to the channel. *)
external output_string : out_channel -> string -> unit = "output_string"

(* Writes bytes to the channel. *)
external output_bytes : out_channel -> bytes -> unit = "output_string"

(* output channel b i n writes the n bytes from position i. *)
external output : out_channel -> bytes -> int -> int -> unit = "output"

(* Like output, for a string. *)
external output_substring : out_channel -> string -> int -> int -> unit = "output"

(* Writes a character to the channel. *)
external output_char : out_channel -> char -> unit = "output_char"

(* Writes the low eight bits of an integer. *)
external output_byte : out_channel -> int -> unit = "output_char"

(* Writes the low 32 bits of an integer, high byte first. *)
let output_binary_int channel n = for i = 3 downto 0 do output_byte channel (n asr (8 * i)) done

(* Moves to a position in the file. *)
external seek_out : out_channel -> int -> unit = "channel_seek"

(* The position in the file. *)
external pos_out : out_channel -> int = "channel_position"

(* The size of the file. *)
external out_channel_length : out_channel -> int = "channel_length"

(* Sends on whatever the channel still holds back. *)
external flush : out_channel -> unit = "flush"

(* Flushes every channel. *)
external flush_all : unit -> unit = "flush_all"

(* Flushes and closes a file. *)
external close_out : out_channel -> unit = "channel_close"

(* Like close_out, but raises nothing. *)
let close_out_noerr channel = try close_out channel with Sys_error _ -> ()

(* Has no effect: text and binary files are the same here. *)
let set_binary_mode_out (_ : out_channel) (_ : bool) = ()

(* Prints bytes. *)
let print_bytes b = output_bytes stdout b

(* Prints bytes on standard error. *)
let prerr_bytes b = output_bytes stderr b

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

(* ---- Input. Reading past the end raises End_of_file. ---- *)

(* Where input can come from. *)
type in_channel = Standard_input | Input_file of int [@@abstract]

(* Standard input. *)
let stdin = Standard_input

(* Opens a file for reading, with these flags, and these permissions if it is created. *)
let open_in_gen flags mode path = Input_file (open_file false flags mode path)

(* Opens a file for reading. *)
let open_in path = open_in_gen [] 0 path

(* The same as open_in. *)
let open_in_bin = open_in

(* The next line, without its line break. *)
external input_line : in_channel -> string = "input_line"

(* The code of the next character. *)
external input_byte : in_channel -> int = "input_byte"

(* The next character. *)
let input_char channel = unsafe_chr (input_byte channel)

(* Reads what output_binary_int wrote. *)
let input_binary_int channel =
  let rec read i n = if i = 4 then n else read (i + 1) ((n lsl 8) + input_byte channel) in
  (read 0 0 lsl 31) asr 31

(* input channel b i n reads up to n bytes to position i, and says how many: 0 at the end. *)
external input : in_channel -> bytes -> int -> int -> int = "input"

(* Like input, but reads all n bytes. *)
let rec really_input channel b i n =
  let count = try input channel b i n with Invalid_argument _ -> invalid_arg "really_input" in
  if count < n then
    if count = 0 then raise End_of_file else really_input channel b (i + count) (n - count)

external new_bytes : int -> bytes = "string_create" [@@private]

(* The next n characters. *)
let really_input_string channel n : string =
  let b = new_bytes n in
  really_input channel b 0 n;
  cast b

(* Moves to a position in the file. *)
external seek_in : in_channel -> int -> unit = "channel_seek"

(* The position in the file. *)
external pos_in : in_channel -> int = "channel_position"

(* The size of the file. *)
external in_channel_length : in_channel -> int = "channel_length"

(* Closes a file. *)
external close_in : in_channel -> unit = "channel_close"

(* Like close_in, but raises nothing. *)
let close_in_noerr channel = try close_in channel with Sys_error _ -> ()

(* Has no effect: text and binary files are the same here. *)
let set_binary_mode_in (_ : in_channel) (_ : bool) = ()

(* The next line of standard input, without its line break. *)
let read_line () = input_line stdin

(* Reads a line that holds an integer. Raises Failure if it holds anything else. *)
let read_int () = int_of_string (read_line ())

(* Reads a line, and gives the integer that it holds, or None. *)
let read_int_opt () = int_of_string_opt (read_line ())

(* Reads a line that holds a float. Raises Failure if it holds anything else. *)
let read_float () = float_of_string (read_line ())

(* Reads a line, and gives the float that it holds, or None. *)
let read_float_opt () = float_of_string_opt (read_line ())

(* ---- Ending ---- *)

(* Ends the program with this exit status. *)
external exit : int -> 'a = "exit"

let last_actions = ref ([] : (unit -> unit) list) [@@private]

(* Has the function called when the program ends, before those that were given earlier. *)
let at_exit action = last_actions := action :: !last_actions

(* Calls the functions that at_exit was given, once each. *)
let rec do_at_exit () =
  match !last_actions with
  | [] -> ()
  | action :: rest -> last_actions := rest; action (); do_at_exit ()
