(* Pretty-printing: Printf's formats, and boxes that break lines. "@[<hov 2>" opens a box and "@]"
   closes it; "@ " and "@," are breaks; "@\n" ends the line; "@." ends it and flushes. *)

(* ---- The layout, after Oppen ---- *)

(* Fill breaks only where it must; Block also where that moves text left; All breaks everywhere
   unless the whole box fits. A box that fits becomes Horizontal. *)
type box = Horizontal | Vertical | All | Fill | Block [@@private]

type action = Text of string | Break of int | Open of box * int | Close | Newline [@@private]

(* A box or a break waits until it knows how far it reaches, or that this is past the margin. *)
type token = { action : action; width : int; start : int; mutable reach : int option } [@@private]

(* Where pretty-printed text goes, with the state of its layout. *)
type formatter = {
  write : string -> unit;
  flush_target : unit -> unit;
  waiting : token Queue.t;
  mutable unended : token list; (* each open box and its last break, innermost first *)
  mutable boxes : (box * int) list; (* those laid out so far, with the column of their new lines *)
  mutable total : int; (* columns given, were all on one line *)
  mutable column : int;
  mutable line_indent : int;
  mutable line_is_empty : bool;
  mutable margin : int;
  mutable deepest_indent : int;
}
[@@abstract]

(* A formatter that passes its text to write, as a string, a start and a length. *)
let make_formatter write flush_target =
  let write text = write text 0 (String.length text) in
  { write; flush_target; waiting = Queue.create (); unended = []; boxes = []; total = 0;
    column = 0; line_indent = 0; line_is_empty = true; margin = 78; deepest_indent = 68 }

let spaces f n = if n > 0 then f.write (String.make n ' ') [@@private]

let new_line f indent =
  f.column <- min indent f.deepest_indent;
  f.line_indent <- f.column;
  f.line_is_empty <- true;
  f.write "\n";
  spaces f f.column
[@@private]

let fits f token =
  match token.reach with Some reach -> f.column + reach <= f.margin | None -> false
[@@private]

let lay_out f token =
  let box, indent = match f.boxes with [] -> (Fill, 0) | innermost :: _ -> innermost in
  match token.action with
  | Text text ->
      f.write text;
      f.column <- f.column + token.width;
      f.line_is_empty <- false
  | Newline -> new_line f indent
  | Close -> f.boxes <- Prelude.drop 1 f.boxes
  | Open (kind, offset) ->
      if f.column > f.deepest_indent && indent < f.column && box <> Horizontal then
        new_line f indent;
      let kind = if kind <> Vertical && fits f token then Horizontal else kind in
      f.boxes <- (kind, f.column + offset) :: f.boxes
  | Break offset ->
      let breaks =
        match box with
        | Horizontal -> false
        | Vertical | All -> true
        | Fill -> not (fits f token)
        | Block -> (not f.line_is_empty) && (f.line_indent > indent + offset || not (fits f token))
      in
      if breaks then new_line f (indent + offset)
      else begin
        spaces f token.width;
        f.column <- f.column + token.width
      end
[@@private]

let rec advance f =
  match Queue.peek_opt f.waiting with
  | Some token when token.reach <> None || f.total - token.start >= f.margin - f.column ->
      lay_out f (Queue.take f.waiting);
      advance f
  | _ -> ()
[@@private]

let add f action width reach =
  let token = { action; width; start = f.total; reach } in
  Queue.add token f.waiting;
  f.total <- f.total + width;
  token
[@@private]

let add_known f action width =
  ignore (add f action width (Some width));
  advance f
[@@private]

let end_reach f token outer =
  token.reach <- Some (f.total - token.start);
  f.unended <- outer
[@@private]

let end_last_break f =
  match f.unended with
  | ({ action = Break _; _ } as token) :: outer -> end_reach f token outer
  | _ -> ()
[@@private]

let start_box f box offset = f.unended <- add f (Open (box, offset)) 0 None :: f.unended [@@private]

(* ---- Boxes and breaks ---- *)

(* Opens a box whose breaks end the line when it is full, or when that moves the text left. *)
let pp_open_box f indent = start_box f Block indent

(* Opens a box whose breaks never end the line. *)
let pp_open_hbox f () = start_box f Horizontal 0

(* Opens a box whose breaks all end the line. *)
let pp_open_vbox f indent = start_box f Vertical indent

(* Opens a box whose breaks all end the line, unless the whole box fits on it. *)
let pp_open_hvbox f indent = start_box f All indent

(* Opens a box whose breaks end the line when it is full. *)
let pp_open_hovbox f indent = start_box f Fill indent

let has_open_box f =
  match f.unended with [] | [{ action = Break _; _ }] -> false | _ -> true
[@@private]

(* Closes the innermost box. *)
let pp_close_box f () =
  if has_open_box f then begin
    end_last_break f;
    end_reach f (Prelude.hd f.unended) (Prelude.tl f.unended);
    ignore (add f Close 0 (Some 0));
    if not (has_open_box f) then advance f
  end

(* So many spaces, or a new line with this much more indentation than its box gives. *)
let pp_print_break f width offset =
  let token = add f (Break offset) width None in
  end_last_break f;
  f.unended <- token :: f.unended

(* A space, or a new line. *)
let pp_print_space f () = pp_print_break f 1 0

(* Nothing, or a new line. *)
let pp_print_cut f () = pp_print_break f 0 0

(* A new line, inside the present box. *)
let pp_force_newline f () = add_known f Newline 0

let finish f ending =
  while has_open_box f do pp_close_box f () done;
  while not (Queue.is_empty f.waiting) do lay_out f (Queue.take f.waiting) done;
  f.write ending;
  f.unended <- [];
  f.column <- 0;
  f.line_indent <- 0;
  f.flush_target ()
[@@private]

(* Closes every box, and sends on all the text. *)
let pp_print_flush f () = finish f ""

(* Closes every box, ends the line, and sends on all the text. *)
let pp_print_newline f () = finish f "\n"

(* The column that lines should not pass. It starts as 78. *)
let pp_get_margin f () = f.margin

(* Sets the margin. *)
let pp_set_margin f margin =
  if margin >= 1 then begin
    f.margin <- min margin 1_000_000_009;
    if f.deepest_indent > margin then f.deepest_indent <- max (max (margin - 10) (margin / 2)) 1
  end

(* The deepest that a line is indented. It starts as 68. *)
let pp_get_max_indent f () = f.deepest_indent

(* Sets that depth, which must be more than 1 and less than the margin. *)
let pp_set_max_indent f n = if n > 1 && n < f.margin then f.deepest_indent <- n

(* ---- Values ---- *)

(* Prints a string, as if it took n columns. *)
let pp_print_as f n text = add_known f (Text text) n

(* Prints a string. *)
let pp_print_string f text = pp_print_as f (String.length text) text

(* Prints a character. *)
let pp_print_char f c = pp_print_string f (String.make 1 c)

(* Prints an integer. *)
let pp_print_int f n = pp_print_string f (string_of_int n)

(* Prints a float. *)
let pp_print_float f x = pp_print_string f (string_of_float x)

(* Prints a boolean. *)
let pp_print_bool f b = pp_print_string f (string_of_bool b)

(* Prints bytes. *)
let pp_print_bytes f b = pp_print_string f (String.of_bytes b)

(* Prints each element, with pp_sep between each two. *)
let pp_print_list ?(pp_sep = pp_print_cut) (print : formatter -> 'a -> unit) f list =
  List.iteri (fun i x -> if i > 0 then pp_sep f (); print f x) list

(* Like pp_print_list, for a sequence. *)
let pp_print_seq ?(pp_sep = pp_print_cut) (print : formatter -> 'a -> unit) f xs =
  ignore (Seq.fold_left (fun later x -> if later then pp_sep f (); print f x; true) false xs)

(* Prints a text, with a break for each space and a new line for each of its own. *)
let pp_print_text f text =
  let word f s = if s <> "" then pp_print_string f s in
  let line f s = pp_print_list ~pp_sep:pp_print_space word f (String.split_on_char ' ' s) in
  pp_print_list ~pp_sep:pp_force_newline line f (String.split_on_char '\n' text)

(* Prints what a Some holds, or else calls none. *)
let pp_print_option ?(none = fun _ () -> ()) print (f : formatter) = function
  | Some x -> print f x
  | None -> none f ()

(* Prints what an Ok or an Error holds. *)
let pp_print_result ~ok ~error (f : formatter) result : unit =
  match result with Ok x -> ok f x | Error e -> error f e

(* Prints what a Left or a Right holds. *)
let pp_print_either ~left ~right (f : formatter) either : unit =
  match either with Either.Left x -> left f x | Either.Right x -> right f x

(* ---- Formatters ---- *)

(* A formatter that adds its text to the buffer. *)
let formatter_of_buffer buffer = make_formatter (Buffer.add_substring buffer) ignore

(* A formatter that writes to the channel. *)
let formatter_of_out_channel channel =
  make_formatter (fun text _ _ -> output_string channel text) (fun () -> flush channel)

(* The formatter for standard output. *)
let std_formatter = formatter_of_out_channel stdout

(* The formatter for standard error. *)
let err_formatter = formatter_of_out_channel stderr

(* The buffer of str_formatter. *)
let stdbuf = Buffer.create 64

(* A formatter that gathers its text for flush_str_formatter. *)
let str_formatter = formatter_of_buffer stdbuf

(* Takes the text out of str_formatter. *)
let flush_str_formatter () =
  pp_print_flush str_formatter ();
  let text = Buffer.contents stdbuf in
  Buffer.reset stdbuf;
  text

(* ---- Formats. The conversions are Printf's, and printf.ml explains their primitives. ---- *)

type argument = Argument [@@private]
external text : string -> int -> argument list -> string = "format_text" [@@private]
external pause : string -> int -> int = "format_pause" [@@private]
external used : string -> int -> int = "format_used" [@@private]
external arity : string -> int = "format_arity" [@@private]

(* Prints a part of a format that has no @, and returns the arguments that are left. call runs the
   printer of a %a or %t. *)
let rec print_plain f call part start arguments =
  let first = text part start arguments and stop = pause part start in
  if first <> "" then pp_print_string f first;
  let arguments = Prelude.drop (used part start) arguments in
  if stop < 0 then arguments
  else
    print_plain f call part (stop + 1)
      (match (part.[stop], arguments) with
      | 'a', printer :: x :: rest -> call (fun target -> cast printer target x); rest
      | 't', printer :: rest -> call (cast printer); rest
      | _, rest -> pp_print_flush f (); rest)
[@@private]

let number words = match words with n :: _ -> int_of_string_opt n | [] -> None [@@private]
let or_zero = function Some n -> n | None -> 0 [@@private]

(* The words in "hov 2", "hov2" or "1 -2". *)
let words_of options =
  let is_letter c = c >= 'a' && c <= 'z' in
  let spaced i c =
    let starts_number = i > 0 && is_letter options.[i - 1] && not (is_letter c) in
    (if starts_number then " " else "") ^ String.make 1 c
  in
  List.init (String.length options) (fun i -> spaced i options.[i])
  |> String.concat "" |> String.split_on_char ' ' |> List.filter (( <> ) "")
[@@private]

let open_described f words =
  match words with
  | "h" :: _ -> pp_open_hbox f ()
  | "v" :: rest -> pp_open_vbox f (or_zero (number rest))
  | "hv" :: rest -> pp_open_hvbox f (or_zero (number rest))
  | "hov" :: rest -> pp_open_hovbox f (or_zero (number rest))
  | "b" :: rest -> pp_open_box f (or_zero (number rest))
  | _ -> pp_open_box f (or_zero (number words))
[@@private]

let obey f letter words =
  match letter with
  | '[' -> open_described f words
  | ']' -> pp_close_box f ()
  | ' ' -> pp_print_space f ()
  | ',' -> pp_print_cut f ()
  | ';' when words = [] -> pp_print_space f ()
  | ';' -> pp_print_break f (or_zero (number words)) (or_zero (number (List.tl words)))
  | '\n' -> pp_force_newline f ()
  | '.' -> pp_print_newline f ()
  | '?' -> pp_print_flush f ()
  | '@' -> pp_print_char f '@'
  | _ -> () (* the tags @{ and @} print nothing *)
[@@private]

(* The position after the conversion whose flags start at i. Its letter may be an @. *)
let rec conversion_end format i =
  if String.contains "-+ #*.0123456789" format.[i] then conversion_end format (i + 1) else i + 1
[@@private]

(* The position of the next @ that starts an instruction, or the length. *)
let rec next_instruction format i =
  if i + 1 >= String.length format then String.length format
  else if format.[i] = '%' then next_instruction format (conversion_end format (i + 1))
  else if format.[i] = '@' && String.contains "[] ,;\n.?@{}" format.[i + 1] then i
  else next_instruction format (i + 1)
[@@private]

(* What stands between < and > after the instruction at i, and the position after it all. Options
   that hold a printer are left as text. *)
let options_of format i =
  let has_options =
    String.contains "[;{" format.[i + 1] && i + 2 < String.length format && format.[i + 2] = '<'
  in
  match if has_options then String.index_from_opt format (i + 2) '>' else None with
  | Some stop when pause (String.sub format (i + 3) (stop - i - 3)) 0 < 0 ->
      (String.sub format (i + 3) (stop - i - 3), stop + 1)
  | _ -> ("", i + 2)
[@@private]

let rec print_format f call format start arguments =
  let stop = next_instruction format start in
  let arguments = print_plain f call (String.sub format start (stop - start)) 0 arguments in
  if stop < String.length format then begin
    let options, next = options_of format stop in
    obey f format.[stop + 1] (if options = "" then [] else words_of (text options 0 arguments));
    print_format f call format next (Prelude.drop (arity options) arguments)
  end
[@@private]

let with_arguments format finish =
  let format = string_of_format format in
  let rec gather n taken : argument =
    if n = 0 then cast (finish format (List.rev taken))
    else cast (fun x -> gather (n - 1) (x :: taken))
  in
  cast (gather (arity format) [])
[@@private]

let to_string call format arguments =
  let buffer = Buffer.create 64 in
  let f = formatter_of_buffer buffer in
  print_format f (call f) format 0 arguments;
  pp_print_flush f ();
  Buffer.contents buffer
[@@private]

let pass_formatter f (printer : argument -> argument) = ignore (printer (cast f)) [@@private]

(* Like fprintf, then passes the formatter to next. *)
let kfprintf (next : formatter -> 'a) f (format : ('b, formatter, unit, 'a) format4) : 'b =
  with_arguments format (fun format arguments ->
      print_format f (pass_formatter f) format 0 arguments;
      next f)

(* Prints on the formatter. *)
let fprintf f (format : ('a, formatter, unit) format) : 'a = kfprintf ignore f format

(* Prints on standard output. *)
let printf (format : ('a, formatter, unit) format) : 'a = fprintf std_formatter format

(* Prints on standard error. *)
let eprintf (format : ('a, formatter, unit) format) : 'a = fprintf err_formatter format

(* Takes the arguments as fprintf does, but prints nothing. *)
let ifprintf (_ : formatter) (format : ('a, formatter, unit) format) : 'a =
  with_arguments format (fun _ _ -> ())

(* Takes the arguments as kfprintf does, but prints nothing. *)
let ikfprintf (next : formatter -> 'a) f (format : ('b, formatter, unit, 'a) format4) : 'b =
  with_arguments format (fun _ _ -> next f)

(* Like dprintf, then passes the printer to next. *)
let kdprintf (next : (formatter -> unit) -> 'a) (format : ('b, formatter, unit, 'a) format4) : 'b =
  with_arguments format (fun format arguments ->
      next (fun f -> print_format f (pass_formatter f) format 0 arguments))

(* Takes the arguments now, and gives a printer for %t. *)
let dprintf (format : ('a, formatter, unit, formatter -> unit) format4) : 'a =
  kdprintf Prelude.id format

(* Like asprintf, then passes the string to next. *)
let kasprintf (next : string -> 'a) (format : ('b, formatter, unit, 'a) format4) : 'b =
  with_arguments format (fun format arguments -> next (to_string pass_formatter format arguments))

(* Gives the text as a string. The printers of %a are those of fprintf. *)
let asprintf (format : ('a, formatter, unit, string) format4) : 'a = kasprintf Prelude.id format

(* Like sprintf, then passes the string to next. *)
let ksprintf (next : string -> 'a) (format : ('b, unit, string, 'a) format4) : 'b =
  let call f printer = pp_print_string f (cast (printer (cast ()))) in
  with_arguments format (fun format arguments -> next (to_string call format arguments))

(* Gives the text as a string. The printers of %a return strings. *)
let sprintf (format : ('a, unit, string) format) : 'a = ksprintf Prelude.id format

(* ---- The same functions, on std_formatter ---- *)

(* pp_open_box on standard output. *)
let open_box = pp_open_box std_formatter

(* pp_open_hbox on standard output. *)
let open_hbox = pp_open_hbox std_formatter

(* pp_open_vbox on standard output. *)
let open_vbox = pp_open_vbox std_formatter

(* pp_open_hvbox on standard output. *)
let open_hvbox = pp_open_hvbox std_formatter

(* pp_open_hovbox on standard output. *)
let open_hovbox = pp_open_hovbox std_formatter

(* pp_close_box on standard output. *)
let close_box = pp_close_box std_formatter

(* pp_print_break on standard output. *)
let print_break = pp_print_break std_formatter

(* pp_print_space on standard output. *)
let print_space = pp_print_space std_formatter

(* pp_print_cut on standard output. *)
let print_cut = pp_print_cut std_formatter

(* pp_force_newline on standard output. *)
let force_newline = pp_force_newline std_formatter

(* pp_print_flush on standard output. *)
let print_flush = pp_print_flush std_formatter

(* pp_print_newline on standard output. *)
let print_newline = pp_print_newline std_formatter

(* pp_get_margin on standard output. *)
let get_margin = pp_get_margin std_formatter

(* pp_set_margin on standard output. *)
let set_margin = pp_set_margin std_formatter

(* pp_get_max_indent on standard output. *)
let get_max_indent = pp_get_max_indent std_formatter

(* pp_set_max_indent on standard output. *)
let set_max_indent = pp_set_max_indent std_formatter

(* pp_print_bytes on standard output. *)
let print_bytes = pp_print_bytes std_formatter

(* pp_print_as on standard output. *)
let print_as = pp_print_as std_formatter

(* pp_print_string on standard output. *)
let print_string = pp_print_string std_formatter

(* pp_print_char on standard output. *)
let print_char = pp_print_char std_formatter

(* pp_print_int on standard output. *)
let print_int = pp_print_int std_formatter

(* pp_print_float on standard output. *)
let print_float = pp_print_float std_formatter

(* pp_print_bool on standard output. *)
let print_bool = pp_print_bool std_formatter
