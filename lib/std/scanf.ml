(* Formatted input. The conversions are Printf's: sscanf "12 apples" "%d %s" (fun n what -> n).
   A space skips any white space, %s reads up to the next, and %s@c up to c. %[a-z] reads those
   characters, %_d reads and drops, %n counts the characters read, and %! wants the end. *)

type source = {
  name : string;
  read : unit -> char;
  close : unit -> unit;
  mutable ahead : char option; (* read from the source, but not yet taken *)
  mutable characters : int;
  mutable lines : int;
  mutable tokens : int;
}
[@@private] [@@abstract]

let peek s =
  if s.ahead == None then s.ahead <- (try Some (s.read ()) with End_of_file -> None);
  s.ahead
[@@private]

(* What can be scanned. *)
module Scanning = struct
  (* A source of characters. *)
  type in_channel

  (* Another name for in_channel. *)
  type scanbuf = in_channel

  let make name read close : in_channel =
    cast { name; read; close; ahead = None; characters = 0; lines = 0; tokens = 0 }
  [@@private]

  let source (input : in_channel) : source = cast input [@@private]

  let of_channel name channel =
    make name (fun () -> input_char channel) (fun () -> close_in channel)
  [@@private]

  (* Standard input. *)
  let stdin = of_channel "unnamed Stdlib input channel" stdin

  (* Another name for string. *)
  type file_name = string

  (* Opens a file. "-" is standard input. *)
  let open_in (name : file_name) = if name = "-" then stdin else of_channel name (open_in name)

  (* The same as open_in. *)
  let open_in_bin = open_in

  (* Closes the file. *)
  let close_in input = (source input).close ()

  (* The same as open_in. *)
  let from_file = open_in

  (* The same as open_in. *)
  let from_file_bin : string -> in_channel = open_in

  (* The characters of a string. *)
  let from_string text =
    let next = ref 0 in
    let read () =
      if !next = String.length text then raise End_of_file;
      incr next;
      text.[!next - 1]
    in
    make "unnamed character string" read ignore

  (* What a function gives, until it raises End_of_file. *)
  let from_function read = make "unnamed function" read ignore

  (* The characters of a channel. Scanning reads one ahead. *)
  let from_channel channel = of_channel "unnamed Stdlib input channel" channel

  (* Whether there is nothing more to read. *)
  let end_of_input input = peek (source input) = None

  (* Whether nothing has been read yet. *)
  let beginning_of_input input = (source input).characters = 0

  (* The file's name, or what kind of source this is. *)
  let name_of_input input = (source input).name

  (* An old name for stdin. *)
  let stdib = stdin
end

(* The type of a function that takes a format, then a function for what that reads. *)
type ('a, 'b, 'c, 'd) scanner = ('a, Scanning.in_channel, 'b, 'c, 'a -> 'd, 'd) format6 -> 'c

(* The input does not fit the format. *)
exception Scan_failure of string

(* ---- Reading one value. A field is the text taken so far, and how much more it may have. ---- *)

module Read = struct
  type field = { from : source; text : Buffer.t; mutable room : int }

  let fail format = Printf.ksprintf (fun message -> raise (Scan_failure message)) format
  let demand s = match peek s with Some c -> c | None -> raise End_of_file
  let is_space = function ' ' | '\t' | '\n' | '\r' -> true | _ -> false
  let is_digit c = c >= '0' && c <= '9'
  let is_hex c = is_digit c || String.contains "abcdefABCDEF" c
  let is_octal c = c >= '0' && c <= '7'

  let take s =
    let c = match s.ahead with Some c -> c | None -> demand s in
    s.ahead <- None;
    s.characters <- s.characters + 1;
    if c = '\n' then s.lines <- s.lines + 1;
    c

  let skip_if s test = match peek s with Some c when test c -> take s = c | _ -> false

  let expect s wanted =
    if demand s <> wanted then fail "looking for %C, found %C" wanted (demand s);
    ignore (take s)

  let keep f =
    Buffer.add_char f.text (take f.from);
    f.room <- f.room - 1

  let next_is f test = f.room > 0 && match peek f.from with Some c -> test c | None -> false
  let keep_if f test = next_is f test && (keep f; true)
  let keep_one_of f characters = keep_if f (String.contains characters)

  let rec keep_while f test =
    match if f.room > 0 then peek f.from else None with
    | Some c when test c -> keep f; keep_while f test
    | _ -> ()

  let more_digits f test = keep_while f (fun c -> c = '_' || test c)

  let digits f kind test =
    if not (test (demand f.from)) then fail "character %C is not a %s digit" (demand f.from) kind;
    more_digits f test

  let decimal f = digits f "decimal" is_digit

  let signed f =
    ignore (demand f.from);
    ignore (keep_one_of f "+-")

  let integer f letter =
    (match letter with
    | 'd' -> signed f; decimal f
    | 'u' -> Buffer.add_string f.text "0u"; decimal f
    | 'o' -> Buffer.add_string f.text "0o"; digits f "valid octal" is_octal
    | 'x' | 'X' -> Buffer.add_string f.text "0x"; digits f "valid hexadecimal" is_hex
    | _ ->
        signed f;
        if not (keep_one_of f "0") then decimal f
        else if keep_one_of f "xX" then digits f "valid hexadecimal" is_hex
        else if keep_one_of f "o" then digits f "valid octal" is_octal
        else if keep_one_of f "b" then digits f "valid binary" (String.contains "01")
        else more_digits f is_digit);
    Buffer.contents f.text

  let float f letter precision =
    signed f;
    let hex = String.contains "FhH" letter && keep_one_of f "0" && keep_one_of f "xX" in
    let test = if hex then is_hex else is_digit in
    more_digits f test;
    let has_point = keep_one_of f "." in
    if has_point then begin
      let after = f.room - min f.room precision in
      f.room <- f.room - after;
      more_digits f test;
      f.room <- f.room + after
    end;
    if keep_one_of f (if hex then "pP" else "eE") then (signed f; decimal f)
    else if letter = 'F' && not (has_point || hex) then
      fail "no dot or exponent part found in float token";
    float_of_string (Buffer.contents f.text)

  (* Up to the character that follows an @ in the format, which is dropped. *)
  let string f test stop =
    keep_while f (fun c -> (stop == None || Some c <> stop) && test c);
    if f.room > 0 then ignore (skip_if f.from (fun c -> Some c = stop));
    Buffer.contents f.text

  let escape s =
    let code prefix count test first =
      let digit i = if i = 0 && prefix = "" then first else take s in
      let text = String.init count digit in
      match int_of_string_opt (prefix ^ text) with
      | Some n when n < 256 && String.for_all test text -> char_of_int n
      | _ -> fail "bad character decimal encoding \\%s" text
    in
    match demand s with
    | '\\' | '\'' | '"' -> take s
    | 'n' | 't' | 'b' | 'r' -> "\n\t\b\r".[String.index "ntbr" (take s)]
    | '0' .. '9' -> code "" 3 is_digit (take s)
    | 'x' -> code "0x" 2 is_hex (take s)
    | c -> fail "illegal escape character %C" c

  let quoted_char s =
    expect s '\'';
    let c = match take s with '\\' -> escape s | c -> c in
    expect s '\'';
    c

  let quoted_string { from = s; text; _ } =
    expect s '"';
    while peek s <> Some '"' do
      if peek s = None then
        fail "scanning of a String failed: premature end of file occurred before end of token";
      match take s with
      | '\\' when skip_if s (( = ) '\n') -> while skip_if s (( = ) ' ') do () done
      | '\\' -> Buffer.add_char text (escape s)
      | c -> Buffer.add_char text c
    done;
    expect s '"';
    Buffer.contents text

  let bool f =
    (match demand f.from with
    | 't' -> f.room <- 4
    | 'f' -> f.room <- 5
    | c -> fail "the character %C cannot start a boolean" c);
    match string f (fun c -> not (is_space c)) None with
    | "true" -> true
    | "false" -> false
    | other -> fail "invalid boolean '%s'" other
end
[@@private]

(* ---- Following a format. It must be read just as src/typing/ocaml/format.c reads it. ---- *)

module Follow = struct
  open Read

  (* The type checker has matched the values with the format, so they can share one list. *)
  type value

  type cursor = { format : string; mutable at : int }

  let ahead c n = if c.at + n < String.length c.format then Some c.format.[c.at + n] else None
  let next c = c.at <- c.at + 1; c.format.[c.at - 1]
  let next_in c set = match ahead c 0 with Some x -> String.contains set x | None -> false
  let skip c set = next_in c set && (ignore (next c); true)

  let number c =
    let start = c.at in
    if skip c "*" then invalid_arg "scanf: bad conversion \"%*\"";
    while skip c "0123456789" do () done;
    match int_of_string_opt (String.sub c.format start (c.at - start)) with
    | Some n -> n
    | None -> max_int

  let character_set c =
    let negated = skip c "^" in
    let stop = String.index_from c.format (c.at + 1) ']' in
    let set = String.sub c.format c.at (stop - c.at) in
    c.at <- stop + 1;
    let rec has x i =
      i < String.length set
      && if i + 2 < String.length set && set.[i + 1] = '-' then
           (set.[i] <= x && x <= set.[i + 2]) || has x (i + 3)
         else set.[i] = x || has x (i + 1)
    in
    fun x -> has x 0 <> negated

  (* The c of %s@c. A % there starts a conversion, unless it is doubled. *)
  let terminator c =
    match (ahead c 0, ahead c 1, ahead c 2) with
    | Some '@', Some '%', Some '%' -> c.at <- c.at + 3; Some '%'
    | Some '@', Some x, _ when x <> '%' -> c.at <- c.at + 2; Some x
    | _ -> None

  let value c f precision letter : value =
    let s = f.from in
    match letter with
    | 'l' when next_in c "diuxXo" -> cast (Int32.of_string (integer f (next c)))
    | 'L' when next_in c "diuxXo" -> cast (Int64.of_string (integer f (next c)))
    | 'd' | 'i' | 'u' | 'x' | 'X' | 'o' -> cast (int_of_string (integer f letter))
    | 'f' | 'F' | 'e' | 'E' | 'g' | 'G' | 'h' | 'H' -> cast (float f letter precision)
    | 's' ->
        let stop = terminator c in
        cast (string f (fun x -> stop <> None || not (is_space x)) stop)
    | '[' ->
        let test = character_set c in
        cast (string f test (terminator c))
    | 'S' -> cast (quoted_string f)
    | 'c' -> cast (if f.room = 0 then demand s else take s)
    | 'C' -> cast (quoted_char s)
    | 'b' | 'B' -> cast (bool f)
    | 'n' -> cast s.characters
    | 'l' -> cast s.lines
    | 'N' | 'L' -> cast s.tokens
    | _ -> invalid_arg (Printf.sprintf "scanf: bad conversion \"%%%c\"" letter)

  (* Whether the value is dropped, its width and its precision. *)
  let options c =
    let is_dropped = skip c "_" in
    while skip c "-+ #" || (next_in c "0" && ahead c 1 <> Some 'c' && skip c "0") do () done;
    let width = number c in
    (is_dropped, width, if skip c "." then number c else max_int)

  let conversion s c values =
    let is_dropped, room, precision =
      match c.format.[c.at] with 'a' .. 'z' -> (false, max_int, max_int) | _ -> options c
    in
    match next c with
    | ',' -> values
    | '!' -> if peek s = None then values else fail "end of input not found"
    | ('%' | '@') as literal -> expect s literal; values
    | letter ->
        let start = s.characters in
        let x = value c { from = s; text = Buffer.create 16; room } precision letter in
        if s.characters > start || letter = 's' then s.tokens <- s.tokens + 1;
        if is_dropped then values else x :: values

  let rec values s c read =
    if c.at = String.length c.format then Prelude.rev read
    else
      values s c
        (match next c with
        | '%' -> conversion s c read
        | ' ' -> while skip_if s is_space do () done; read
        | '\n' -> ignore (skip_if s (( = ) '\r')); expect s '\n'; read
        | literal -> expect s literal; read)

  let scan input on_error format receiver =
    match values (cast input) { format = cast format; at = 0 } [] with
    | read -> cast (Prelude.fold_left (fun f (x : value) : value -> cast f x) (cast receiver) read)
    | exception ((Scan_failure _ | Failure _ | End_of_file) as e) -> on_error input e

  let report input = function
    | Scan_failure why | Failure why ->
        fail "scanf: bad input at char number %d: %s" (cast input : source).characters why
    | e -> raise e
end
[@@private]

(* Reads what the format describes, and passes the values to the function that comes next. Raises
   Scan_failure if the input does not fit, and End_of_file if it ends too soon. *)
let bscanf (input : Scanning.in_channel) : ('a, 'b, 'c, 'd) scanner =
 fun format -> cast (Follow.scan input Follow.report format)

(* Like bscanf, on a string. *)
let sscanf text : ('a, 'b, 'c, 'd) scanner = bscanf (Scanning.from_string text)

(* Like bscanf, on standard input. *)
let scanf : ('a, 'b, 'c, 'd) scanner = fun format -> bscanf Scanning.stdin format

(* Like bscanf, but a failure is passed to on_error. *)
let kscanf (input : Scanning.in_channel) (on_error : Scanning.in_channel -> exn -> 'd)
    : ('a, 'b, 'c, 'd) scanner =
 fun format -> cast (Follow.scan input on_error format)

(* Like kscanf, on a string. *)
let ksscanf text on_error : ('a, 'b, 'c, 'd) scanner = kscanf (Scanning.from_string text) on_error

(* Undoes String.escaped. *)
let unescaped text = sscanf ("\"" ^ text ^ "\"") "%S%!" Prelude.id

let scanned = ref ([] : (in_channel * Scanning.in_channel) list) [@@private]

(* An old form of bscanf, on a channel of Stdlib's. *)
let fscanf channel : ('a, 'b, 'c, 'd) scanner =
  if not (List.mem_assoc channel !scanned) then
    scanned := (channel, Scanning.from_channel channel) :: !scanned;
  bscanf (List.assoc channel !scanned)
