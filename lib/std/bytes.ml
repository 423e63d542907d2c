(* Bytes: like strings, but mutable. The two have one representation, so most of these functions are
   String's. *)

external freeze : bytes -> string = "%identity" [@@private]
external thaw : string -> bytes = "%identity" [@@private]

(* The number of bytes. *)
external length : bytes -> int = "%string_length"

(* The byte at a position. Raises Invalid_argument out of bounds. *)
external get : bytes -> int -> char = "%string_get"

(* Replaces the byte at a position. Raises Invalid_argument out of bounds. *)
external set : bytes -> int -> char -> unit = "%string_set"

(* So many bytes, all 0. *)
external create : int -> bytes = "string_create"

(* make n c is n copies of c. *)
external make : int -> char -> bytes = "string_make"

(* The bytes f 0, f 1, ..., f (n - 1). *)
let init n f = thaw (String.init n f)

(* No bytes. *)
let empty = create 0

(* New bytes with the same contents. *)
let copy b = String.to_bytes (freeze b)

(* New bytes with the string's characters. *)
let of_string = String.to_bytes

(* A string with the same characters. *)
let to_string = String.of_bytes

(* sub b start n is a copy of the n bytes from position start. *)
external sub : bytes -> int -> int -> bytes = "string_sub"

(* Like sub, but gives a string. *)
external sub_string : bytes -> int -> int -> string = "string_sub"

(* A copy with so many more bytes on the left and on the right, or fewer if negative. *)
let extend b left right =
  let n = length b + left + right in
  if (left < 0) = (right < 0) && (left + right < 0) <> (left < 0) then invalid_arg "Bytes.extend";
  let result = create n and from = max 0 (-left) and start = max 0 left in
  let count = min (length b - from) (n - start) in
  if count > 0 then String.blit (freeze b) from result start count;
  result

(* fill b start n c puts c in the n places from position start. *)
external fill : bytes -> int -> int -> char -> unit = "string_fill"

(* blit a i b j n copies n bytes from position i of a to position j of b. *)
let blit a i b j n =
  try String.blit (freeze a) i b j n with Invalid_argument _ -> invalid_arg "Bytes.blit"

(* Like blit, from a string. *)
external blit_string : string -> int -> bytes -> int -> int -> unit = "string_blit"

(* Joins a list of bytes, with the separator between them. *)
external concat : bytes -> bytes list -> bytes = "string_concat"

(* New bytes with the contents of both. *)
external cat : bytes -> bytes -> bytes = "string_append"

(* Like String.iter. *)
let iter f b = String.iter f (freeze b)

(* Like String.iteri. *)
let iteri f b = String.iteri f (freeze b)

(* Like String.map. *)
let map f b = thaw (String.map f (freeze b))

(* Like String.mapi. *)
let mapi f b = thaw (String.mapi f (freeze b))

(* Like String.fold_left. *)
let fold_left f start b = String.fold_left f start (freeze b)

(* Like String.fold_right. *)
let fold_right f b start = String.fold_right f (freeze b) start

(* Like String.for_all. *)
let for_all f b = String.for_all f (freeze b)

(* Like String.exists. *)
let exists f b = String.exists f (freeze b)

(* Like String.trim. *)
let trim b = thaw (String.trim (freeze b))

(* Like String.escaped. *)
let escaped b = thaw (String.escaped (freeze b))

(* Like String.index. *)
let index b c = String.index (freeze b) c

(* Like String.index_opt. *)
let index_opt b c = String.index_opt (freeze b) c

(* Like String.rindex. *)
let rindex b c = String.rindex (freeze b) c

(* Like String.rindex_opt. *)
let rindex_opt b c = String.rindex_opt (freeze b) c

(* Like String.index_from. *)
let index_from b i c = String.index_from (freeze b) i c

(* Like String.index_from_opt. *)
let index_from_opt b i c = String.index_from_opt (freeze b) i c

(* Like String.rindex_from. *)
let rindex_from b i c = String.rindex_from (freeze b) i c

(* Like String.rindex_from_opt. *)
let rindex_from_opt b i c = String.rindex_from_opt (freeze b) i c

(* Like String.contains. *)
let contains b c = String.contains (freeze b) c

(* Like String.contains_from. *)
let contains_from b i c = String.contains_from (freeze b) i c

(* Like String.rcontains_from. *)
let rcontains_from b i c = String.rcontains_from (freeze b) i c

(* Like String.uppercase. *)
let uppercase b = thaw (String.uppercase (freeze b))

(* Like String.lowercase. *)
let lowercase b = thaw (String.lowercase (freeze b))

(* Like String.capitalize. *)
let capitalize b = thaw (String.capitalize (freeze b))

(* Like String.uncapitalize. *)
let uncapitalize b = thaw (String.uncapitalize (freeze b))

(* Like String.uppercase_ascii. *)
let uppercase_ascii b = thaw (String.uppercase_ascii (freeze b))

(* Like String.lowercase_ascii. *)
let lowercase_ascii b = thaw (String.lowercase_ascii (freeze b))

(* Like String.capitalize_ascii. *)
let capitalize_ascii b = thaw (String.capitalize_ascii (freeze b))

(* Like String.uncapitalize_ascii. *)
let uncapitalize_ascii b = thaw (String.uncapitalize_ascii (freeze b))

(* Another name for bytes. *)
type t = bytes

(* -1, 0 or 1, comparing byte by byte as a dictionary would. *)
external compare : t -> t -> int = "%compare"

(* Whether the contents are the same. *)
external equal : t -> t -> bool = "%equal"

(* Whether the bytes begin with the prefix. *)
let starts_with ~prefix b = String.starts_with ~prefix:(freeze prefix) (freeze b)

(* Whether the bytes end with the suffix. *)
let ends_with ~suffix b = String.ends_with ~suffix:(freeze suffix) (freeze b)

(* The bytes as a string, not copied: they should not change any more. *)
external unsafe_to_string : bytes -> string = "%identity"

(* The string as bytes, not copied: they should not be changed. *)
external unsafe_of_string : string -> bytes = "%identity"

(* Like String.split_on_char. *)
let split_on_char c b = Prelude.map thaw (String.split_on_char c (freeze b))

(* Like String.to_seq. *)
let to_seq (b : t) = String.to_seq (freeze b)

(* Like String.to_seqi. *)
let to_seqi (b : t) = String.to_seqi (freeze b)

(* Like String.of_seq. *)
let of_seq chars : t = thaw (String.of_seq chars)

(* Like String.get_uint8. *)
let get_uint8 b i = String.get_uint8 (freeze b) i

(* Like String.get_int8. *)
let get_int8 b i = String.get_int8 (freeze b) i

(* Like String.get_uint16_ne. *)
let get_uint16_ne b i = String.get_uint16_ne (freeze b) i

(* Like String.get_uint16_be. *)
let get_uint16_be b i = String.get_uint16_be (freeze b) i

(* Like String.get_uint16_le. *)
let get_uint16_le b i = String.get_uint16_le (freeze b) i

(* Like String.get_int16_ne. *)
let get_int16_ne b i = String.get_int16_ne (freeze b) i

(* Like String.get_int16_be. *)
let get_int16_be b i = String.get_int16_be (freeze b) i

(* Like String.get_int16_le. *)
let get_int16_le b i = String.get_int16_le (freeze b) i

(* Like String.get_int32_ne. *)
let get_int32_ne b i = String.get_int32_ne (freeze b) i

(* Like String.get_int32_be. *)
let get_int32_be b i = String.get_int32_be (freeze b) i

(* Like String.get_int32_le. *)
let get_int32_le b i = String.get_int32_le (freeze b) i

(* Like String.get_int64_ne. *)
let get_int64_ne b i = String.get_int64_ne (freeze b) i

(* Like String.get_int64_be. *)
let get_int64_be b i = String.get_int64_be (freeze b) i

(* Like String.get_int64_le. *)
let get_int64_le b i = String.get_int64_le (freeze b) i

(* Whether the high byte comes first, how many bytes there are, and where, and any integer. *)
external set_bits : bool -> int -> bytes -> int -> 'a -> unit = "string_set_bits" [@@private]

(* Writes what get_uint8 reads. *)
let set_uint8 b i (n : int) = set_bits false 1 b i n

(* Writes what get_int8 reads. *)
let set_int8 b i (n : int) = set_bits false 1 b i n

(* Writes what get_uint16_ne reads. *)
let set_uint16_ne b i (n : int) = set_bits false 2 b i n

(* Writes what get_uint16_be reads. *)
let set_uint16_be b i (n : int) = set_bits true 2 b i n

(* Writes what get_uint16_le reads. *)
let set_uint16_le b i (n : int) = set_bits false 2 b i n

(* Writes what get_int16_ne reads. *)
let set_int16_ne b i (n : int) = set_bits false 2 b i n

(* Writes what get_int16_be reads. *)
let set_int16_be b i (n : int) = set_bits true 2 b i n

(* Writes what get_int16_le reads. *)
let set_int16_le b i (n : int) = set_bits false 2 b i n

(* Writes what get_int32_ne reads. *)
let set_int32_ne b i (n : int32) = set_bits false 4 b i n

(* Writes what get_int32_be reads. *)
let set_int32_be b i (n : int32) = set_bits true 4 b i n

(* Writes what get_int32_le reads. *)
let set_int32_le b i (n : int32) = set_bits false 4 b i n

(* Writes what get_int64_ne reads. *)
let set_int64_ne b i (n : int64) = set_bits false 8 b i n

(* Writes what get_int64_be reads. *)
let set_int64_be b i (n : int64) = set_bits true 8 b i n

(* Writes what get_int64_le reads. *)
let set_int64_le b i (n : int64) = set_bits false 8 b i n

(* The same as get: milner always checks the bounds. *)
external unsafe_get : bytes -> int -> char = "%string_get"

(* The same as set. *)
external unsafe_set : bytes -> int -> char -> unit = "%string_set"

(* The same as blit. *)
let unsafe_blit = blit

(* The same as blit_string. *)
let unsafe_blit_string = blit_string

(* The same as fill. *)
let unsafe_fill = fill
