(* MD5 digests. They tell texts apart, but are not fit for secrets. *)

(* A digest: sixteen bytes. *)
type t = string

(* Compares two digests. *)
external compare : t -> t -> int = "%compare"

(* Whether two digests are the same. *)
external equal : t -> t -> bool = "%equal"

(* The digest of a string. *)
external string : string -> t = "md5"

(* The digest of bytes. *)
external bytes : bytes -> t = "md5"

(* The digest of the n characters from position start. *)
let substring s start n =
  if start < 0 || n < 0 || start > String.length s - n then invalid_arg "Digest.substring"
  else string (String.sub s start n)

(* The digest of a file's contents. *)
let file path =
  let channel = open_in path in
  Fun.protect ~finally:(fun () -> close_in channel) (fun () ->
      string (really_input_string channel (in_channel_length channel)))

(* The digest as 32 hexadecimal digits. *)
let to_hex (digest : t) =
  if String.length digest <> 16 then invalid_arg "Digest.to_hex";
  String.concat "" (List.init 16 (fun i -> Printf.sprintf "%02x" (Char.code digest.[i])))

(* Undoes to_hex. *)
let from_hex text : t =
  let is_digit = String.contains "0123456789abcdefABCDEF" in
  if String.length text <> 32 || not (String.for_all is_digit text) then
    invalid_arg "Digest.from_hex";
  String.init 16 (fun i -> Char.chr (int_of_string ("0x" ^ String.sub text (2 * i) 2)))
