(* Buffers: text that grows at its end, for building a long string in linear time. *)

(* A buffer. *)
type t = { mutable bytes : string; mutable length : int; first_size : int } [@@abstract]

(* A buffer's bytes are a string that is written to, so only copies of it leave this module. *)
external filled : int -> char -> string = "string_make" [@@private]
external size : string -> int = "%string_length" [@@private]
external get : string -> int -> char = "%string_get" [@@private]
external set : string -> int -> char -> unit = "%string_set" [@@private]
external write : string -> int -> string -> unit = "string_write" [@@private]
external part : string -> int -> int -> string = "string_sub" [@@private]

(* An empty buffer. n is a guess at the length that it will reach. *)
let create n =
  let first_size = max 1 (min n 65536) in
  { bytes = filled first_size ' '; length = 0; first_size }

(* The number of characters. *)
let length b = b.length

(* The text so far. *)
let contents b = part b.bytes 0 b.length

(* The n characters from position start. *)
let sub b start n =
  if start < 0 || n < 0 || start > b.length - n then invalid_arg "Buffer.sub"
  else part b.bytes start n

(* The character at position i. *)
let nth b i = if i < 0 || i >= b.length then invalid_arg "Buffer.nth" else get b.bytes i

(* Empties the buffer. *)
let clear b = b.length <- 0

(* Empties the buffer, and gives back the memory that it has grown by. *)
let reset b =
  b.length <- 0;
  b.bytes <- filled b.first_size ' '

(* Keeps only the first n characters. *)
let truncate b n = if n < 0 || n > b.length then invalid_arg "Buffer.truncate" else b.length <- n

let grow b needed =
  let bytes = filled (max needed (2 * size b.bytes)) ' ' in
  write bytes 0 b.bytes;
  b.bytes <- bytes
[@@private]

(* Adds a character at the end. *)
let add_char b c =
  let start = b.length in
  if start = size b.bytes then grow b (start + 1);
  set b.bytes start c;
  b.length <- start + 1

(* Adds a string at the end. *)
let add_string b s =
  let start = b.length in
  let stop = start + size s in
  if stop > size b.bytes then grow b stop;
  write b.bytes start s;
  b.length <- stop

(* Adds the n characters from position start of s. *)
let add_substring b s start n =
  if start < 0 || n < 0 || start > size s - n then invalid_arg "Buffer.add_substring/add_subbytes"
  else add_string b (part s start n)

(* Adds the text of another buffer. *)
let add_buffer b other = add_string b (contents other)

(* Adds s, with f "name" for each $name, ${name} or $(name) in it, and $ for each \$. *)
let add_substitute b f s =
  let n = size s in
  let rec name_end i =
    match if i < n then get s i else ' ' with
    | 'a' .. 'z' | 'A' .. 'Z' | '0' .. '9' | '_' -> name_end (i + 1)
    | _ -> i
  in
  let rec partner opening closing depth i =
    if i >= n then raise Not_found
    else if get s i = closing && depth = 0 then i
    else
      let change = if get s i = opening then 1 else if get s i = closing then -1 else 0 in
      partner opening closing (depth + change) (i + 1)
  in
  let rec from i =
    if i < n then
      match (get s i, if i + 1 < n then get s (i + 1) else ' ') with
      | '\\', '$' -> literal '$' (i + 2)
      | '\\', '\\' ->
          add_char b '\\';
          literal '\\' (i + 2)
      | '$', '(' -> bracketed (i + 2) (partner '(' ')' 0 (i + 2))
      | '$', '{' -> bracketed (i + 2) (partner '{' '}' 0 (i + 2))
      | '$', _ when i + 1 = n -> raise Not_found
      | '$', _ -> variable (i + 1) (name_end (i + 2)) (name_end (i + 2))
      | c, _ -> literal c (i + 1)
  and literal c next =
    add_char b c;
    from next
  and bracketed start stop = variable start stop (stop + 1)
  and variable start stop next =
    add_string b (f (part s start (stop - start)));
    from next
  in
  from 0

(* Writes the text so far to the channel. *)
let output_buffer channel b = output_string channel (contents b)

(* Adds the low eight bits of n as one byte. *)
let add_uint8 b n = add_char b (char_of_int (n land 255))

(* The same as add_uint8. *)
let add_int8 = add_uint8

(* Adds the low sixteen bits of n, high byte first. *)
let add_uint16_be b n = add_uint8 b (n asr 8); add_uint8 b n

(* Adds the low sixteen bits of n, low byte first. *)
let add_uint16_le b n = add_uint8 b n; add_uint8 b (n asr 8)

(* The same as add_uint16_le, on every machine. *)
let add_uint16_ne = add_uint16_le

(* The same as add_uint16_be. *)
let add_int16_be = add_uint16_be

(* The same as add_uint16_le. *)
let add_int16_le = add_uint16_le

(* The same as add_uint16_le, on every machine. *)
let add_int16_ne = add_uint16_le
