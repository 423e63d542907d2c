(* Unicode characters. They are the code points up to 0x10FFFF, but for the surrogates. *)

(* A character. *)
type t = Code of int [@@abstract]

(* U+0000. *)
let min = Code 0

(* U+10FFFF. *)
let max = Code 0x10FFFF

(* The byte order mark, U+FEFF. *)
let bom = Code 0xFEFF

(* The replacement character, U+FFFD. *)
let rep = Code 0xFFFD

(* The next character. Raises Invalid_argument on max. *)
let succ (Code n) =
  if n = 0x10FFFF then invalid_arg "U+10FFFF has no successor"
  else Code (if n = 0xD7FF then 0xE000 else n + 1)

(* The character before. Raises Invalid_argument on min. *)
let pred (Code n) =
  if n = 0 then invalid_arg "U+0000 has no predecessor"
  else Code (if n = 0xE000 then 0xD7FF else n - 1)

(* Whether some character has this code. *)
let is_valid n = (0 <= n && n < 0xD800) || (0xE000 <= n && n <= 0x10FFFF)

(* Printf needs Buffer, which needs this module. *)
external format : string -> int -> int list -> string = "format_text" [@@private]

(* The character with this code. Raises Invalid_argument if there is none. *)
let of_int n =
  if is_valid n then Code n else invalid_arg (format "%X is not an Unicode scalar value" 0 [n])

(* Like of_int, unchecked. *)
let unsafe_of_int n = Code n

(* The character's code. *)
let to_int (Code n) = n

(* Whether the character is in Latin-1. *)
let is_char (Code n) = n < 256

(* The character that a byte stands for in Latin-1. *)
let of_char c = Code (int_of_char c)

(* The character's byte in Latin-1. Raises Invalid_argument if it has none. *)
let to_char (Code n) =
  if n < 256 then char_of_int n else invalid_arg (format "U+%04X is not a latin1 character" 0 [n])

(* The low eight bits of the code. *)
let unsafe_to_char (Code n) = char_of_int (n land 255)

(* Whether two characters are the same. *)
let equal (Code a) (Code b) = a = b

(* Compares the codes. *)
let compare (Code a) (Code b) = compare a b

(* The same as to_int. *)
let hash = to_int
