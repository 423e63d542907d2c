(* Buffers: text that grows at its end. They build a long string in linear time. *)

(* A buffer. *)
type t = { mutable bytes : string; mutable length : int; first_size : int } [@@abstract]

(* A buffer's bytes are a string that is written to, so only copies of it leave this module. *)
external filled : int -> char -> string = "string_make" [@@private]

(* An empty buffer. n is a guess at the length that it will reach. *)
let create n =
  let first_size = max 1 (min n 65536) in
  { bytes = filled first_size ' '; length = 0; first_size }

external part : string -> int -> int -> string = "string_sub" [@@private]

(* The text so far. *)
let contents b = part b.bytes 0 b.length

external thaw : string -> bytes = "%identity" [@@private]

(* The text so far, as new bytes. *)
let to_bytes b = thaw (contents b)

(* The n characters from position start. *)
let sub b start n =
  if start < 0 || n < 0 || start > b.length - n then invalid_arg "Buffer.sub"
  else part b.bytes start n

external size : string -> int = "%string_length" [@@private]
external copy : string -> int -> bytes -> int -> int -> unit = "string_blit" [@@private]
external freeze : bytes -> string = "%identity" [@@private]

(* blit b i target j n copies n characters from position i of b to position j of target. *)
let blit b i target j n =
  if n < 0 || i < 0 || i > b.length - n || j < 0 || j > size (freeze target) - n then
    invalid_arg "Buffer.blit"
  else copy b.bytes i target j n

external get : string -> int -> char = "%string_get" [@@private]

(* The character at position i. *)
let nth b i = if i < 0 || i >= b.length then invalid_arg "Buffer.nth" else get b.bytes i

(* The number of characters. *)
let length b = b.length

(* Empties the buffer. *)
let clear b = b.length <- 0

(* Empties the buffer, and gives back the memory that it has grown by. *)
let reset b =
  b.length <- 0;
  b.bytes <- filled b.first_size ' '

(* Writes the text so far to the channel. *)
let output_buffer channel b = output_string channel (contents b)

(* Keeps only the first n characters. *)
let truncate b n = if n < 0 || n > b.length then invalid_arg "Buffer.truncate" else b.length <- n

(* ---- Adding text ---- *)

external set : string -> int -> char -> unit = "%string_set" [@@private]
external write : string -> int -> string -> unit = "string_write" [@@private]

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

let add_byte b n = add_char b (char_of_int (n land 255)) [@@private]

(* Adds a Unicode character in UTF-8. *)
let add_utf_8_uchar b u =
  let n = Uchar.to_int u in
  let more = if n < 0x80 then 0 else if n < 0x800 then 1 else if n < 0x10000 then 2 else 3 in
  add_byte b (if more = 0 then n else (0xFF80 lsr more) lor (n lsr (6 * more)));
  for i = more - 1 downto 0 do add_byte b (0x80 lor ((n lsr (6 * i)) land 0x3F)) done

let add_le count b n = for i = 0 to count - 1 do add_byte b (n asr (8 * i)) done [@@private]

let add_utf_16 add b u =
  let beyond = Uchar.to_int u - 0x10000 in
  if beyond < 0 then add 2 b (Uchar.to_int u)
  else begin
    add 2 b (0xD800 lor (beyond lsr 10));
    add 2 b (0xDC00 lor (beyond land 0x3FF))
  end
[@@private]

(* Adds a Unicode character in UTF-16, low byte first. *)
let add_utf_16le_uchar b u = add_utf_16 add_le b u

(* The low bytes of n, the highest first or the lowest first. *)
let add_be count b n = for i = count - 1 downto 0 do add_byte b (n asr (8 * i)) done [@@private]

(* Adds a Unicode character in UTF-16, high byte first. *)
let add_utf_16be_uchar b u = add_utf_16 add_be b u

(* Adds a string at the end. *)
let add_string b s =
  let start = b.length in
  let stop = start + size s in
  if stop > size b.bytes then grow b stop;
  write b.bytes start s;
  b.length <- stop

(* Adds bytes at the end. *)
let add_bytes b bytes = add_string b (freeze bytes)

(* Adds the n characters from position start of s. *)
let add_substring b s start n =
  if start < 0 || n < 0 || start > size s - n then invalid_arg "Buffer.add_substring/add_subbytes"
  else add_string b (part s start n)

(* Adds the n bytes from position start. *)
let add_subbytes b bytes start n = add_substring b (freeze bytes) start n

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

(* Adds the text of another buffer. *)
let add_buffer b other = add_string b (contents other)

(* Adds n characters from the channel. If there are fewer, adds those and raises End_of_file. *)
let add_channel b channel n =
  if n < 0 then invalid_arg "Buffer.add_channel";
  for _ = 1 to n do add_char b (input_char channel) done

(* ---- Sequences ---- *)

let rec characters f b i : 'a Seq.t =
 fun () -> if i < b.length then Seq.Cons (f i (nth b i), characters f b (i + 1)) else Seq.Nil
[@@private]

(* The characters, each read when it is asked for. *)
let to_seq b = characters (fun _ c -> c) b 0

(* The characters with their positions. *)
let to_seqi b = characters (fun i c -> (i, c)) b 0

(* Adds each character of the sequence. *)
let add_seq b chars = Seq.iter (add_char b) chars

(* A buffer of the sequence's characters. *)
let of_seq chars =
  let b = create 32 in
  add_seq b chars;
  b

(* ---- Numbers as bytes ---- *)

(* Adds the low eight bits of n as one byte. *)
let add_uint8 = add_byte

(* The same as add_uint8. *)
let add_int8 = add_uint8

(* The same as add_uint16_le, on every machine. *)
let add_uint16_ne b n = add_le 2 b n

(* Adds the low sixteen bits of n, high byte first. *)
let add_uint16_be b n = add_be 2 b n

(* Adds the low sixteen bits of n, low byte first. *)
let add_uint16_le = add_uint16_ne

(* The same as add_uint16_le, on every machine. *)
let add_int16_ne = add_uint16_le

(* The same as add_uint16_be. *)
let add_int16_be = add_uint16_be

(* The same as add_uint16_le. *)
let add_int16_le = add_uint16_le

external of_int32 : int32 -> int = "%to_int" [@@private]

(* The same as add_int32_le, on every machine. *)
let add_int32_ne b n = add_le 4 b (of_int32 n)

(* Adds four bytes, the high one first. *)
let add_int32_be b n = add_be 4 b (of_int32 n)

(* Adds four bytes, the low one first. *)
let add_int32_le = add_int32_ne

external of_int64 : int64 -> int = "%to_int" [@@private]
external shift : int64 -> int -> int64 = "%fixed_lsr" [@@private]

(* The same as add_int64_le, on every machine. *)
let add_int64_ne b n = add_le 4 b (of_int64 n); add_le 4 b (of_int64 (shift n 32))

(* Adds eight bytes, the high one first. *)
let add_int64_be b n = add_be 4 b (of_int64 (shift n 32)); add_be 4 b (of_int64 n)

(* Adds eight bytes, the low one first. *)
let add_int64_le = add_int64_ne
