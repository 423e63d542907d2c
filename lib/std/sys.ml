(* The machine that the program runs on. *)

external argument_count : unit -> int = "argument_count" [@@private]
external argument : int -> string = "argument" [@@private]

(* The script's name and the arguments after it, or else just "milner". *)
let argv = if argument_count () = 0 then [|"milner"|] else Array.init (argument_count ()) argument

(* The first element of argv. *)
let executable_name = argv.(0)

(* Whether a file or a directory has this name. *)
external file_exists : string -> bool = "file_exists"

(* Whether this is a directory. Raises Sys_error if nothing has the name. *)
external is_directory : string -> bool = "is_directory"

(* Deletes a file. *)
external remove : string -> unit = "remove"

(* rename old new moves a file, replacing any that has the new name. *)
external rename : string -> string -> unit = "rename"

(* The value of an environment variable. Raises Not_found if it has none. *)
external getenv : string -> string = "getenv"

(* The value of an environment variable, or None. *)
let getenv_opt name = try Some (getenv name) with Not_found -> None

(* The processor time that milner has used since it started, in seconds. *)
external time : unit -> float = "processor_time"

(* Changes the current directory. *)
external chdir : string -> unit = "chdir"

(* Creates a directory with these permissions, such as 0o755. *)
external mkdir : string -> int -> unit = "mkdir"

(* Deletes an empty directory. *)
external rmdir : string -> unit = "rmdir"

(* The current directory. *)
external getcwd : unit -> string = "getcwd"

external names_in : string -> string = "readdir" [@@private]

(* The names in a directory, in no particular order. *)
let readdir path =
  Array.of_list (Prelude.filter (( <> ) "") (String.split_on_char '/' (names_in path)))

(* False in a script. *)
let interactive = ref (argument_count () = 0)

(* The string "Unix". *)
let os_type = "Unix"

(* How a program is run. *)
type backend_type = Native | Bytecode | Other of string

(* Other "milner". *)
let backend_type = Other "milner"

(* Whether os_type is "Unix". *)
let unix = true

(* Whether os_type is "Win32". *)
let win32 = false

(* Whether os_type is "Cygwin". *)
let cygwin = false

(* The bits in a word. *)
let word_size = 64

(* The bits in an integer. *)
let int_size = 63

(* Whether the functions named _ne put the high byte first. *)
let big_endian = false

(* A greater length is an invalid argument. Memory runs out long before. *)
let max_string_length = (1 lsl 57) - 9

(* A greater length is an invalid argument. Memory runs out long before. *)
let max_array_length = (1 lsl 54) - 1

(* The version of OCaml that milner follows. *)
let ocaml_version = "4.13.1"

(* Returns its argument. *)
external opaque_identity : 'a -> 'a = "%identity"
