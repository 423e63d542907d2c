(* String, Char and Buffer, and the conversions of Stdlib. *)
let attempt f x = try Ok (f x) with e -> Error e;;
let s = "Hello, world";;
String.length s, s.[0], String.get s 11, String.unsafe_get s 1, String.empty, String.copy s;;
s.[12];;
s.[-1];;
String.make 3 'x', String.make 0 'x', String.init 4 (fun i -> print_int i; Char.chr (97 + i));;
String.make (-1) 'x';;
String.make max_int 'x';;
String.init (-1) Char.chr;;
String.cat "a" "b", String.concat ", " ["a"; ""; "c"], String.concat "-" [], "a\000" ^ "\000b";;
List.map (fun (i, n) -> attempt (String.sub s i) n)
  [(0, 5); (12, 0); (7, 6); (-1, 2); (2, -1); (max_int, max_int); (13, 0)];;
List.map (String.split_on_char ',') [""; ","; "a,b,,c"; "abc"; "a,"];;
List.map String.trim [""; "  "; " a b\t\n"; "\012x\r"; "\011x"];;
String.escaped "a\"b'\\\n\t\b\r\000\127\200 ~";;
String.iter print_char s; String.iteri (Printf.printf "%d%c") "ab";;
String.map (fun c -> print_char c; Char.uppercase_ascii c) s;;
String.mapi (fun i c -> if i mod 2 = 0 then '_' else c) s;;
String.fold_left (fun cs c -> c :: cs) [] "abc", String.fold_right List.cons "abc" [];;
String.for_all (fun c -> c > ' ') s, String.for_all (( = ) 'x') "", String.exists (( = ) 'w') s;;
let bytes () = String.init 256 Char.chr;;
List.map (fun f -> Hashtbl.hash (f (bytes ())))
  String.[uppercase_ascii; lowercase_ascii; uppercase; lowercase; escaped];;
List.map (fun f -> List.map (fun s -> String.escaped (f s)) [""; "ab"; "AB"; "\233"; "\201"])
  String.[capitalize_ascii; uncapitalize_ascii; capitalize; uncapitalize];;
String.(index s 'o', rindex s 'o', index_opt s 'z', rindex_opt s 'l', rindex_opt "" 'l');;
String.index s 'z';;
String.rindex "" 'z';;
String.contains s 'w', String.contains "" 'w', String.contains "a" '\000';;
let from f = List.map (fun i -> attempt (f s i) 'o') [-2; -1; 0; 4; 5; 11; 12; 13];;
from String.index_from;;
from String.index_from_opt;;
from String.rindex_from;;
from String.rindex_from_opt;;
from String.contains_from;;
from String.rcontains_from;;
List.map (fun f -> (f "\200\001\130" 0, f "\200\001\130" 1, attempt (f "\200") 1))
  String.[get_uint8; get_int8; get_uint16_be; get_uint16_le; get_uint16_ne; get_int16_be;
          get_int16_le; get_int16_ne];;
String.equal "a" "a", List.map (String.compare "b") ["a"; "b"; "ba"; "z"; ""; "\200"];;
Char.code 'a', Char.chr 255, Char.unsafe_chr 65, Char.compare 'a' 'z', Char.equal 'a' 'a';;
Char.chr 256;;
char_of_int (-1);;
int_of_char '\n', char_of_int 48;;
List.map Char.escaped ['a'; '\''; '"'; '\\'; '\n'; '\000'; '\255'; ' '];;
List.map (fun f -> Hashtbl.hash (String.map f (bytes ())))
  Char.[lowercase_ascii; uppercase_ascii; lowercase; uppercase];;
List.map string_of_int [0; -7; max_int; min_int];;
List.map int_of_string_opt
  ["0"; "-12"; "+12"; "1_000"; "_1"; "1_"; "0x1F"; "0XfF"; "-0b101"; "0o17"; "0u12"; "0x"; "0x_1";
   ""; "-"; " 1"; "1 "; "1.0"; "12a"; "0b2"; "1\0002"; "007"; "--1"; "4611686018427387903";
   "4611686018427387904"; "-4611686018427387904"; "-4611686018427387905"; "0x7fffffffffffffff";
   "0x8000000000000000"; "-0x7fffffffffffffff"; "0u9223372036854775807"; "99999999999999999999"];;
int_of_string "x";;
List.map string_of_float [0.; -0.; 1.; 0.1; 1e11; 1e12; 1e-7; 1. /. 3.; infinity; nan; -2.5];;
List.map float_of_string_opt
  ["1"; "-1.5e3"; "1_0.0_1"; ".5"; "5."; "0x1.8p1"; "nan"; "inf"; "-infinity"; ""; "_"; " 1"; "1 ";
   "1e"; "e1"; "1e400"; "1,5"; "0x"; "1\000"];;
float_of_string "x";;
string_of_bool true, bool_of_string "true", bool_of_string "false";;
bool_of_string "True";;
List.map bool_of_string_opt ["true"; "false"; ""];;
let b = Buffer.create 0;;
for i = 1 to 30 do Buffer.add_string b (string_of_int i); Buffer.add_char b ' ' done;;
let before = Buffer.contents b;;
Buffer.length b, Buffer.sub b 2 5, Buffer.nth b 0;;
Buffer.nth b 81;;
Buffer.sub b 80 2;;
Buffer.truncate b 4; Buffer.add_buffer b b; Buffer.add_substring b s 7 5; Buffer.contents b, before;;
Buffer.truncate b 100;;
Buffer.add_substring b s 7 6;;
Buffer.output_buffer stdout b; Buffer.clear b; Buffer.contents b;;
List.iter (fun add -> add b 0x14142)
  Buffer.[add_uint8; add_int8; add_uint16_be; add_uint16_le; add_uint16_ne; add_int16_be;
          add_int16_le; add_int16_ne];
Buffer.contents b;;
let substitute s =
  Buffer.reset b; Buffer.add_substitute b (Printf.sprintf "<%s>") s; Buffer.contents b;;
List.map (attempt substitute)
  ["$a_1 b"; "${a b}c"; "$(a(b))"; "\\$a"; "a\\b"; "a\\"; "${a"; "a$"; "$ a"; "$$a"; "\\\\$a"];;
