(* Strings: immutable sequences of bytes, counted from 0. *)

(* Another name for string. *)
type t = string

(* make n c is n copies of c. *)
external make : int -> char -> string = "string_make"

external write : bytes -> int -> char -> unit = "%string_set" [@@private]
external freeze : bytes -> string = "%identity" [@@private]
external blank : int -> bytes = "string_create" [@@private]

(* The string of the characters f 0, f 1, ..., f (n - 1). *)
let init n f =
  let b = blank n in
  for i = 0 to n - 1 do write b i (f i) done;
  freeze b

(* The string "". *)
let empty = ""

external part : string -> int -> int -> string = "string_sub" [@@private]
external size : string -> int = "%string_length" [@@private]

(* A string with the same characters. *)
let of_bytes b = part (freeze b) 0 (size (freeze b))

external thaw : string -> bytes = "%identity" [@@private]

(* New bytes with the same characters. *)
let to_bytes s = thaw (part s 0 (size s))

(* The number of bytes. *)
external length : string -> int = "%string_length"

(* The character at a position, usually written s.[i]. Raises Invalid_argument out of bounds. *)
external get : string -> int -> char = "%string_get"

(* concat separator strings joins the strings, with the separator between them. *)
external concat : string -> string list -> string = "string_concat"

(* Joins two strings, as ^ does. *)
external cat : string -> string -> string = "string_append"

(* ---- Comparing ---- *)

(* Whether two strings have the same characters. *)
external equal : t -> t -> bool = "%equal"

(* -1, 0 or 1, comparing byte by byte as a dictionary would. *)
external compare : t -> t -> int = "%compare"

(* Whether the string begins with the prefix. *)
let starts_with ~prefix s = length prefix <= length s && part s 0 (length prefix) = prefix

(* Whether the string ends with the suffix. *)
let ends_with ~suffix s =
  let n = length suffix in
  n <= length s && part s (length s - n) n = suffix

external find : string -> int -> char -> int = "string_index" [@@private]
(* These two give -1 for no position. *)
let forward name s i c = if i < 0 || i > length s then invalid_arg name else find s i c [@@private]

(* Whether c is in the string from position i on. *)
let contains_from s i c = forward "String.contains_from / Bytes.contains_from" s i c >= 0

let backward name s i c =
  let rec from i = if i < 0 || get s i = c then i else from (i - 1) in
  if i < -1 || i >= length s then invalid_arg name else from i
[@@private]

(* Whether c is in the string up to position i. *)
let rcontains_from s i c =
  let name = "String.rcontains_from / Bytes.rcontains_from" in
  if i < 0 then invalid_arg name else backward name s i c >= 0

(* Whether c is in the string. *)
let contains s c = find s 0 c >= 0

(* ---- Parts ---- *)

(* sub s start n is the n characters from position start. Raises Invalid_argument out of bounds. *)
external sub : string -> int -> int -> string = "string_sub"

(* The parts between the separators, empty ones too. *)
let split_on_char separator s =
  let rec from start parts =
    let stop = find s start separator in
    if stop < 0 then Prelude.rev_append parts [sub s start (length s - start)]
    else from (stop + 1) (sub s start (stop - start) :: parts)
  in
  from 0 []

(* ---- Visiting every character ---- *)

(* The string of the results of f on each character. *)
let map f s =
  let b = blank (length s) in
  for i = 0 to length s - 1 do write b i (f (get s i)) done;
  freeze b

(* Like map, but f also receives each character's position. *)
let mapi f s = init (length s) (fun i -> f i (get s i))

(* Combines from the left: fold_left f a "xy" is f (f a 'x') 'y'. *)
let fold_left f start s =
  let so_far = ref start in
  for i = 0 to length s - 1 do so_far := f !so_far (get s i) done;
  !so_far

(* Combines from the right: fold_right f "xy" a is f 'x' (f 'y' a). *)
let fold_right f s start =
  let so_far = ref start in
  for i = length s - 1 downto 0 do so_far := f (get s i) !so_far done;
  !so_far

(* Whether every character passes the test. *)
let for_all test s =
  let rec from i = i = length s || (test (get s i) && from (i + 1)) in
  from 0

(* Whether some character passes the test. *)
let exists test s =
  let rec from i = i < length s && (test (get s i) || from (i + 1)) in
  from 0

(* The string without the white space at its two ends. *)
let trim s =
  let is_space = function ' ' | '\t' | '\n' | '\012' | '\r' -> true | _ -> false in
  let rec forward i = if i < length s && is_space (get s i) then forward (i + 1) else i in
  let start = forward 0 in
  let rec back i = if i > start && is_space (get s (i - 1)) then back (i - 1) else i in
  sub s start (back (length s) - start)

external escape : char -> string -> string = "string_escaped" [@@private]

(* The string as it is written between double quotes. *)
let escaped s = escape '"' s

(* a to z become A to Z. *)
external uppercase_ascii : string -> string = "string_uppercase"

(* A to Z become a to z. *)
external lowercase_ascii : string -> string = "string_lowercase"

let map_first f s = if s = "" then s else make 1 (f (get s 0)) ^ sub s 1 (length s - 1) [@@private]

(* Makes the first character a capital. *)
let capitalize_ascii s = map_first Char.uppercase_ascii s

(* Makes the first character a small letter. *)
let uncapitalize_ascii s = map_first Char.lowercase_ascii s

(* Calls f on each character, from the left. *)
let iter (f : char -> unit) s = for i = 0 to length s - 1 do f (get s i) done

(* Like iter, but f also receives each character's position. *)
let iteri (f : int -> char -> unit) s = for i = 0 to length s - 1 do f i (get s i) done

(* ---- Searching ---- *)

let or_raise i = if i < 0 then raise Not_found else i [@@private]

(* The first position of c from i on. Raises Not_found if there is none. *)
let index_from s i c = or_raise (forward "String.index_from / Bytes.index_from" s i c)

let or_none i = if i < 0 then None else Some i [@@private]

(* The first position of c from i on, or None. *)
let index_from_opt s i c = or_none (forward "String.index_from_opt / Bytes.index_from_opt" s i c)

(* The last position of c up to i. Raises Not_found if there is none. *)
let rindex_from s i c = or_raise (backward "String.rindex_from / Bytes.rindex_from" s i c)

(* The last position of c up to i, or None. *)
let rindex_from_opt s i c =
  or_none (backward "String.rindex_from_opt / Bytes.rindex_from_opt" s i c)

(* The first position of c. Raises Not_found if there is none. *)
let index s c = or_raise (find s 0 c)

(* The first position of c, or None. *)
let index_opt s c = or_none (find s 0 c)

(* The last position of c. Raises Not_found if there is none. *)
let rindex s c = rindex_from s (length s - 1) c

(* The last position of c, or None. *)
let rindex_opt s c = rindex_from_opt s (length s - 1) c

(* ---- Sequences ---- *)

let rec characters f (s : t) i : 'a Seq.t =
 fun () -> if i < length s then Seq.Cons (f i (get s i), characters f s (i + 1)) else Seq.Nil
[@@private]

(* The characters as a sequence. *)
let to_seq s = characters (fun _ c -> c) s 0

(* The characters with their positions. *)
let to_seqi s = characters (fun i c -> (i, c)) s 0

(* The characters of a finite sequence. *)
let of_seq chars : t =
  let backwards = Seq.fold_left (fun list c -> c :: list) [] chars in
  let n = Prelude.length backwards in
  let b = blank n in
  ignore (Prelude.fold_left (fun i c -> write b i c; i - 1) (n - 1) backwards);
  freeze b

(* ---- From the days when strings were mutable ---- *)

(* An old name for Bytes.create. *)
let create = blank

(* An old name for Bytes.set. *)
external set : bytes -> int -> char -> unit = "%string_set"

(* blit s i b j n copies n characters from position i of s to position j of b. *)
external blit : string -> int -> bytes -> int -> int -> unit = "string_blit"

(* An equal string. *)
let copy s = sub s 0 (length s)

(* An old name for Bytes.fill. *)
external fill : bytes -> int -> int -> char -> unit = "string_fill"

(* An old form of uppercase_ascii, for Latin-1. *)
let uppercase s = map Char.uppercase s

(* An old form of lowercase_ascii, for Latin-1. *)
let lowercase s = map Char.lowercase s

(* An old form of capitalize_ascii, for Latin-1. *)
let capitalize s = map_first Char.uppercase s

(* An old form of uncapitalize_ascii, for Latin-1. *)
let uncapitalize s = map_first Char.lowercase s

(* ---- Bytes as numbers ---- *)

(* The byte at position i, from 0 to 255. *)
let get_uint8 s i = int_of_char (get s i)

(* The byte at position i, from -128 to 127. *)
let get_int8 s i = (get_uint8 s i lxor 0x80) - 0x80

(* Whether the high byte comes first, how many bytes there are, the string and the position. *)
external get_bits : bool -> int -> string -> int -> int64 = "string_get_bits" [@@private]
external to_int : int64 -> int = "%to_int" [@@private]

(* The same as get_uint16_le, on every machine. *)
let get_uint16_ne s i = to_int (get_bits false 2 s i)

(* The two bytes from position i, high one first, from 0 to 65535. *)
let get_uint16_be s i = to_int (get_bits true 2 s i)

(* The two bytes from position i, low one first, from 0 to 65535. *)
let get_uint16_le = get_uint16_ne

(* The same as get_int16_le, on every machine. *)
let get_int16_ne s i = (get_uint16_ne s i lxor 0x8000) - 0x8000

(* Like get_uint16_be, from -32768 to 32767. *)
let get_int16_be s i = (get_uint16_be s i lxor 0x8000) - 0x8000

(* Like get_uint16_le, from -32768 to 32767. *)
let get_int16_le = get_int16_ne

external to_int32 : int64 -> int32 = "%to_int32" [@@private]

(* The same as get_int32_le, on every machine. *)
let get_int32_ne s i = to_int32 (get_bits false 4 s i)

(* The four bytes from position i, high one first. *)
let get_int32_be s i = to_int32 (get_bits true 4 s i)

(* The four bytes from position i, low one first. *)
let get_int32_le = get_int32_ne

(* The same as get_int64_le, on every machine. *)
let get_int64_ne s i = get_bits false 8 s i

(* The eight bytes from position i, high one first. *)
let get_int64_be s i = get_bits true 8 s i

(* The eight bytes from position i, low one first. *)
let get_int64_le = get_int64_ne

(* The same as get: milner always checks the bounds. *)
external unsafe_get : string -> int -> char = "%string_get"

(* The same as Bytes.set. *)
external unsafe_set : bytes -> int -> char -> unit = "%string_set"

(* The same as blit. *)
let unsafe_blit = blit

(* The same as Bytes.fill. *)
let unsafe_fill = fill
