(* Formatted output. The format is a literal such as "%d: %s\n", which gives the arguments' types.
   %d %i %u %x %X %o take an int, %f %e %g %F %h a float, %s %S a string, %c %C a char and %b a
   bool. A width and a precision may follow the %, as in %5d, %-10s, %05d and %.2f. %a takes a
   printer and a value, %t a printer, %! flushes, and %% is a % sign. *)

(* The type checker has matched the arguments with the format, so they can share one list. *)
type argument = Argument [@@private]

(* A pause is a %a, %t or %!. These three work from a position up to the next one. *)
external text : string -> int -> argument list -> string = "format_text" [@@private]
external pause : string -> int -> int = "format_pause" [@@private]
external used : string -> int -> int = "format_used" [@@private]

external arity : string -> int = "format_arity" [@@private]
external letter : string -> int -> char = "%string_get" [@@private]

(* Takes n more arguments, then passes them all to finish. Nothing is printed before the last. *)
let rec gather n taken finish : argument =
  if n = 0 then finish (Prelude.rev taken) else cast (fun x -> gather (n - 1) (x :: taken) finish)
[@@private]

(* The same, taking the usual few arguments in one call. *)
let with_arguments format (finish : argument list -> argument) =
  match arity format with
  | 0 -> cast (finish [])
  | 1 -> cast (fun a -> finish [a])
  | 2 -> cast (fun a b -> finish [a; b])
  | 3 -> cast (fun a b c -> finish [a; b; c])
  | 4 -> cast (fun a b c d -> finish [a; b; c; d])
  | n -> cast (gather n [] finish)
[@@private]

let rec output add flush target format start arguments =
  add target (text format start arguments);
  let stop = pause format start in
  if stop >= 0 then
    let rest =
      match (letter format stop, Prelude.drop (used format start) arguments) with
      | 'a', printer :: x :: rest -> cast printer target x; rest
      | 't', printer :: rest -> cast printer target; rest
      | _, rest -> flush target; rest
    in
    output add flush target format (stop + 1) rest
[@@private]

let rec to_string format start arguments =
  let first = text format start arguments in
  let stop = pause format start in
  if stop < 0 then first
  else
    let middle, rest =
      match (letter format stop, Prelude.drop (used format start) arguments) with
      | 'a', printer :: x :: rest -> (cast printer () x, rest)
      | 't', printer :: rest -> (cast printer (), rest)
      | _, rest -> ("", rest)
    in
    first ^ middle ^ to_string format (stop + 1) rest
[@@private]

let print add flush next target format =
  let format = cast format in
  with_arguments format (fun arguments ->
      output add flush target format 0 arguments;
      cast (next target))
[@@private]

(* Like fprintf, then passes the channel to next. *)
let kfprintf (next : out_channel -> 'd) channel (format : ('a, out_channel, unit, 'd) format4)
    : 'a =
  print output_string flush next channel format

(* Prints on the channel. *)
let fprintf channel (format : ('a, out_channel, unit) format) : 'a = kfprintf ignore channel format

(* Prints on standard output: printf "%s is %d\n" name age. *)
let printf (format : ('a, out_channel, unit) format) : 'a = kfprintf ignore stdout format

(* Prints on standard error. *)
let eprintf (format : ('a, out_channel, unit) format) : 'a = kfprintf ignore stderr format

(* Gives the text as a string: sprintf "%.2f" 3.14159 is "3.14". *)
let sprintf (format : ('a, unit, string) format) : 'a =
  let format = cast format in
  with_arguments format (fun arguments -> cast (to_string format 0 arguments))

(* Like sprintf, then passes the string to next: ksprintf failwith "no %s" name. *)
let ksprintf (next : string -> 'd) (format : ('a, unit, string, 'd) format4) : 'a =
  let format = cast format in
  with_arguments format (fun arguments -> cast (next (to_string format 0 arguments)))

(* An old name for ksprintf. *)
let kprintf = ksprintf

(* Like bprintf, then passes the buffer to next. *)
let kbprintf (next : Buffer.t -> 'd) buffer (format : ('a, Buffer.t, unit, 'd) format4) : 'a =
  print Buffer.add_string ignore next buffer format

(* Adds the text to the buffer. *)
let bprintf buffer (format : ('a, Buffer.t, unit) format) : 'a = kbprintf ignore buffer format

(* Takes the arguments as kfprintf does, but prints nothing. *)
let ikfprintf (next : 'b -> 'd) target (format : ('a, 'b, 'c, 'd) format4) : 'a =
  with_arguments (cast format) (fun _ -> cast (next target))

(* Takes the arguments as fprintf does, but prints nothing. *)
let ifprintf (target : 'b) (format : ('a, 'b, 'c, unit) format4) : 'a =
  ikfprintf ignore target format

(* Takes the arguments as kbprintf does, but adds nothing. *)
let ikbprintf (next : Buffer.t -> 'd) buffer (format : ('a, Buffer.t, unit, 'd) format4) : 'a =
  ikfprintf next buffer format

(* Takes the arguments as bprintf does, but adds nothing. *)
let ibprintf buffer (format : ('a, Buffer.t, unit) format) : 'a = ikbprintf ignore buffer format
