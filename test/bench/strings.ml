(* Building, splitting, scanning and formatting strings. *)
let text =
  let buffer = Buffer.create 16 in
  for i = 1 to 100_000 do
    Buffer.add_string buffer (string_of_int (i * 7919 mod 10007));
    Buffer.add_char buffer (Char.chr (97 + i mod 26));
    Buffer.add_char buffer ' '
  done;
  Buffer.contents buffer
let reverse s = String.init (String.length s) (fun i -> s.[String.length s - 1 - i])
let count_digits s =
  let n = ref 0 in
  String.iter (function '0' .. '9' -> incr n | _ -> ()) s;
  !n
let distance a b =
  let row = Array.init (String.length b + 1) (fun j -> j) in
  for i = 1 to String.length a do
    let corner = ref row.(0) in
    row.(0) <- i;
    for j = 1 to String.length b do
      let cost = !corner + if a.[i - 1] = b.[j - 1] then 0 else 1 in
      corner := row.(j);
      row.(j) <- min cost (1 + min row.(j) row.(j - 1))
    done
  done;
  row.(String.length b)
let () =
  let words = String.split_on_char ' ' text in
  let shouted = List.rev_map (fun w -> String.uppercase_ascii (reverse w) ^ "!") words in
  let lines = List.rev_map (fun w -> Printf.sprintf "%s:%d" w (String.length w)) shouted in
  Printf.printf "%d %d %d\n" (count_digits (String.concat "," lines))
    (List.length (List.sort_uniq compare words))
    (distance (String.sub text 0 1000) (String.sub text 5000 1000))
