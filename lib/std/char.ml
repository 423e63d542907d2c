(* Characters: single bytes, with codes from 0 to 255. *)

(* The character's code. *)
external code : char -> int = "%char_code"

external of_code : int -> char = "%char_unsafe_chr" [@@private]

(* The character with this code. Raises Invalid_argument outside 0 to 255. *)
let chr n = if n < 0 || n > 255 then invalid_arg "Char.chr" else of_code n

external string_make : int -> char -> string = "string_make" [@@private]
external escape : char -> string -> string = "string_escaped" [@@private]

(* The character as it is written between single quotes. *)
let escaped c = escape '\'' (string_make 1 c)

(* An old form of lowercase_ascii, which also changes the capitals of Latin-1. *)
let lowercase = function
  | ('A' .. 'Z' | '\192' .. '\214' | '\216' .. '\222') as c -> of_code (code c + 32)
  | c -> c

(* An old form of uppercase_ascii, which also changes the small letters of Latin-1. *)
let uppercase = function
  | ('a' .. 'z' | '\224' .. '\246' | '\248' .. '\254') as c -> of_code (code c - 32)
  | c -> c

(* A to Z become a to z. *)
let lowercase_ascii c = if c >= 'A' && c <= 'Z' then of_code (code c + 32) else c

(* a to z become A to Z. *)
let uppercase_ascii c = if c >= 'a' && c <= 'z' then of_code (code c - 32) else c

(* Another name for char. *)
type t = char

(* The difference of the two codes: negative if a comes first. *)
let compare (a : t) (b : t) = code a - code b

(* Whether two characters are the same. *)
let equal (a : t) (b : t) = a = b

(* The character whose code is the low eight bits of n. *)
let unsafe_chr n = of_code (n land 255)
