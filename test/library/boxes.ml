(* Format: its instructions one by one, then random documents, compared by their hashes. *)
open Format
let print_string = Stdlib.print_string;;
sprintf "%d, %s and %.1f" 1 "two" 3.;;
sprintf "a@b.c @@ 100%% %@ %5@ @";;
sprintf "@[<v 2>a@,b@;<3 1>c@]@.d@ e";;
sprintf "@[<hov %d>a@\nb@;c@{<tag>d@}@]@]@?" 3;;
sprintf "@[<v2>%a@ %t" (fun () -> string_of_int) 1 (fun () -> "t");;
asprintf "@[<h>%a@]" (pp_print_list pp_print_int) [1; 2; 3];;
let rec pp_sum f n = if n = 0 then fprintf f "0" else fprintf f "@[<2>(%d +@ %a)@]" n pp_sum (n - 1);;
printf "%a@." pp_sum 30;;
kasprintf String.length "%a" pp_print_bool true, ksprintf String.length "%s" "abc";;
kfprintf (fun f -> pp_print_newline f (); 1) std_formatter "%c" 'k';;
ifprintf std_formatter "%d@." 1;;
fprintf str_formatter "@[<v>%a@,%a@]" pp_print_float 1. pp_print_char 'c'; flush_str_formatter ();;
open_vbox 1; print_int 1; print_cut (); Format.print_string "s"; force_newline (); print_float 2.;
close_box (); print_newline (); get_margin ();;
let document seed =
  Random.init seed;
  let buffer = Buffer.create 64 in
  let f = formatter_of_buffer buffer in
  (* At a margin of exactly 68, OCaml miscounts its first line. *)
  if seed mod 3 = 0 then pp_set_margin f (5 + (2 * Random.int 50));
  for _ = 1 to Random.int 120 do
    match Random.int 40 with
    | 0 | 1 -> pp_open_box f (Random.int 4)
    | 2 -> pp_open_hbox f ()
    | 3 -> pp_open_vbox f (Random.int 4)
    | 4 | 5 -> pp_open_hvbox f (Random.int 4)
    | 6 | 7 -> pp_open_hovbox f (Random.int 4)
    | 8 -> if Random.int 4 = 0 then pp_print_newline f () else pp_force_newline f ()
    | n when n < 16 -> pp_close_box f ()
    | n when n < 26 -> let width = Random.int 3 in pp_print_break f width (Random.int 4 - 1)
    | _ -> pp_print_string f (String.make (Random.int 14) 'x')
  done;
  pp_print_flush f ();
  Buffer.contents buffer;;
List.init 40 (fun i -> Hashtbl.hash (String.concat "" (List.init 25 (fun j -> document (25 * i + j)))));;
