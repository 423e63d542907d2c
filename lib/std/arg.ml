(* Command-line options. Arg.parse [("-v", Arg.Set verbose, " Say more")] on_other usage. *)

(* What an option takes, and what is done with that. *)
type spec =
  | Unit of (unit -> unit)
  | Bool of (bool -> unit)
  | Set of bool ref
  | Clear of bool ref
  | String of (string -> unit)
  | Set_string of string ref
  | Int of (int -> unit)
  | Set_int of int ref
  | Float of (float -> unit)
  | Set_float of float ref
  | Tuple of spec list
  | Symbol of string list * (string -> unit)
  | Rest of (string -> unit)
  | Rest_all of (string list -> unit)

(* An option's name, with its dash. *)
type key = string

(* An option's line of help. Its first word names the argument, and may be empty. *)
type doc = string

(* The first line of the help. *)
type usage_msg = string

(* What is done with an argument that is no option. *)
type anon_fun = string -> unit

(* parse_argv met -help or --help. This is the help. *)
exception Help of string

(* The arguments are wrong. A spec's function may raise it too. *)
exception Bad of string

let with_help (specs : (key * spec * doc) list) =
  let help key =
    if List.exists (fun (k, _, _) -> k = key) specs then []
    else [(key, Unit (fun () -> raise (Help "")), " Display this list of options")]
  in
  specs @ help "-help" @ help "--help"
[@@private]

(* The help: the message, and a line for each option that has a doc. *)
let usage_string specs (message : usage_msg) =
  let line = function
    | _, _, "" -> ""
    | key, Symbol (words, _), doc -> "  " ^ key ^ " {" ^ String.concat "|" words ^ "}" ^ doc ^ "\n"
    | key, _, doc -> "  " ^ key ^ " " ^ doc ^ "\n"
  in
  String.concat "" (message :: "\n" :: List.map line (with_help specs))

(* Prints the help on standard error. *)
let usage specs message = prerr_string (usage_string specs message)

(* Pads the docs after their first word, so that the rest stand in a column. *)
let align ?(limit = max_int) specs : (key * spec * doc) list =
  let specs = with_help specs in
  let split doc =
    match String.index_opt doc ' ' with
    | Some i -> (String.sub doc 0 i, String.trim (String.sub doc i (String.length doc - i)))
    | None -> (doc, "")
  in
  let width = function
    | key, Symbol _, _ -> String.length key
    | key, _, doc -> String.length key + String.length (fst (split doc)) + 1
  in
  let column = min limit (List.fold_left (fun most spec -> max most (width spec)) 0 specs) in
  let pad ((key, spec, doc) as option) =
    let word, rest = split doc in
    match spec with
    | _ when doc = "" -> option
    | Symbol _ -> (key, spec, "\n" ^ String.make (max 0 (column + 2)) ' ' ^ doc)
    | _ -> (key, spec, word ^ String.make (max 0 (column - width option) + 1) ' ' ^ rest)
  in
  List.map pad specs

(* The position in Sys.argv that parse has reached. *)
let current = ref 0

(* written is the option as it was typed, and attached what followed an = in it. *)
let rec obey argv position written attached spec =
  let wrong text expected =
    raise (Bad ("wrong argument '" ^ text ^ "'; option '" ^ written ^ "' expects " ^ expected))
  in
  let nothing () = Option.iter (fun text -> wrong text "no argument") attached in
  let read expected convert =
    if attached = None then incr position;
    if !position >= Array.length argv then
      raise (Bad ("option '" ^ written ^ "' needs an argument"));
    let text = Option.value attached ~default:argv.(!position) in
    match convert text with Some x -> x | None -> wrong text expected
  in
  let rest () =
    nothing ();
    let start = !position + 1 in
    position := Array.length argv - 1;
    Array.to_list (Array.sub argv start (Array.length argv - start))
  in
  match spec with
  | Unit f -> nothing (); f ()
  | Set cell -> nothing (); cell := true
  | Clear cell -> nothing (); cell := false
  | Bool f -> f (read "a boolean" bool_of_string_opt)
  | String f -> f (read "" Option.some)
  | Set_string cell -> cell := read "" Option.some
  | Int f -> f (read "an integer" int_of_string_opt)
  | Set_int cell -> cell := read "an integer" int_of_string_opt
  | Float f -> f (read "a float" float_of_string_opt)
  | Set_float cell -> cell := read "a float" float_of_string_opt
  | Tuple specs -> nothing (); List.iter (obey argv position written None) specs
  | Symbol (words, f) ->
      f (read ("one of: " ^ String.concat " " words) (fun text -> List.find_opt (( = ) text) words))
  | Rest f -> List.iter f (rest ())
  | Rest_all f -> f (rest ())
[@@private]

(* Like parse, for any array, from after the position current. Raises Help or Bad. *)
let parse_argv ?(current = current) argv specs (on_other : anon_fun) message =
  let program = if !current < Array.length argv then argv.(!current) else "(?)" in
  let find name = List.find_opt (fun (key, _, _) -> key = name) (with_help specs) in
  let take word =
    let name, attached =
      match String.index_opt word '=' with
      | Some i when Option.is_none (find word) ->
          (String.sub word 0 i, Some (String.sub word (i + 1) (String.length word - i - 1)))
      | _ -> (word, None)
    in
    match find name with
    | _ when word = "" || word.[0] <> '-' -> on_other word
    | Some (_, spec, _) -> obey argv current word attached spec
    | None -> raise (Bad ("unknown option '" ^ word ^ "'"))
  in
  try while incr current; !current < Array.length argv do take argv.(!current) done with
  | Help _ -> raise (Help (usage_string specs message))
  | Bad why -> raise (Bad (program ^ ": " ^ why ^ ".\n" ^ usage_string specs message))

(* Obeys Sys.argv. After -help or a mistake it prints the help, and ends the program. *)
let parse specs on_other message =
  try parse_argv Sys.argv specs on_other message with
  | Help text -> print_string text; exit 0
  | Bad text -> prerr_string text; exit 2
