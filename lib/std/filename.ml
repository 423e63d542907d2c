(* The names of files, as on Unix. *)

(* The string ".". *)
let current_dir_name = "."

(* The string "..". *)
let parent_dir_name = ".."

(* The string "/". *)
let dir_sep = "/"

(* The name of a file in a directory. *)
let concat dir name =
  if dir = "" || String.ends_with ~suffix:"/" dir then dir ^ name else dir ^ "/" ^ name

(* Whether the name starts from the current directory. *)
let is_relative name = not (String.starts_with ~prefix:"/" name)

(* Whether the name is relative, and starts with neither ./ nor ../ *)
let is_implicit name =
  let starts prefix = String.starts_with ~prefix name in
  not (starts "/" || starts "./" || starts "../")

(* Whether the name ends with the suffix. *)
let check_suffix name suffix = String.ends_with ~suffix name

(* The name without as many characters as the suffix has. *)
let chop_suffix name suffix =
  let n = String.length name - String.length suffix in
  if n < 0 then invalid_arg "Filename.chop_suffix" else String.sub name 0 n

(* The name without the suffix, or None if it ends otherwise. *)
let chop_suffix_opt ~suffix name =
  if check_suffix name suffix then Some (chop_suffix name suffix) else None

(* The position before the run of characters that pass the test and end before i. *)
let rec back test name i = if i > 0 && test name.[i - 1] then back test name (i - 1) else i
[@@private]

(* The end of the name from its last dot, or "". Dots that start a name do not count. *)
let extension name =
  let n = String.length name in
  let dot = back (fun c -> c <> '.' && c <> '/') name n - 1 in
  let stem = back (( = ) '.') name dot in
  if dot < 0 || name.[dot] = '/' || stem = 0 || name.[stem - 1] = '/' then ""
  else String.sub name dot (n - dot)

(* The name without its extension. *)
let remove_extension name = chop_suffix name (extension name)

(* Like remove_extension, but raises Invalid_argument if there is none. *)
let chop_extension name =
  if extension name = "" then invalid_arg "Filename.chop_extension" else remove_extension name

let last_part name =
  let stop = back (( = ) '/') name (String.length name) in
  (back (( <> ) '/') name stop, stop)
[@@private]

(* The name without its directory. *)
let basename name =
  match last_part name with
  | _, 0 -> if name = "" then "." else "/"
  | start, stop -> String.sub name start (stop - start)

(* The directory that the name is in. *)
let dirname name =
  match back (( = ) '/') name (fst (last_part name)) with
  | 0 -> if is_relative name then "." else "/"
  | stop -> String.sub name 0 stop

(* The file that discards what is written to it. *)
let null = "/dev/null"

let first_temp_dir = try Sys.getenv "TMPDIR" with Not_found -> "/tmp" [@@private]
let temp = ref first_temp_dir [@@private]
external fresh_seed : unit -> int = "random_seed" [@@private]

let rec create tries flags perms dir prefix suffix =
  let name = concat dir (Printf.sprintf "%s%06x%s" prefix (fresh_seed () mod 0xFFFFFD) suffix) in
  try (name, open_out_gen (Open_wronly :: Open_creat :: Open_excl :: flags) perms name)
  with Sys_error _ when tries > 1 -> create (tries - 1) flags perms dir prefix suffix
[@@private]

(* Creates an empty file whose name has this prefix and suffix, and gives that name. *)
let temp_file ?(temp_dir = !temp) prefix suffix =
  let name, channel = create 100 [] 0o600 temp_dir prefix suffix in
  close_out channel;
  name

(* Like temp_file, and also gives a channel that writes to the file. *)
let open_temp_file ?(mode = []) ?(perms = 0o600) ?(temp_dir = !temp) prefix suffix =
  create 100 mode perms temp_dir prefix suffix

(* Where temporary files go: at first $TMPDIR, or else /tmp. *)
let get_temp_dir_name () = !temp

(* Changes where temporary files go. *)
let set_temp_dir_name dir = temp := dir

(* Where temporary files went at first. *)
let temp_dir_name = first_temp_dir

(* The name as one word for a shell. *)
let quote name = "'" ^ String.concat "'\\''" (String.split_on_char '\'' name) ^ "'"
