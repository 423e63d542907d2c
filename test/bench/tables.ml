(* Hash tables with integer, string and pair keys, and a queue. *)
let lengths = Hashtbl.create 16
let rec collatz n =
  if n = 1 then 1 else
    match Hashtbl.find_opt lengths n with
    | Some length -> length
    | None ->
      let length = 1 + collatz (if n mod 2 = 0 then n / 2 else 3 * n + 1) in
      Hashtbl.add lengths n length;
      length
let count_words n =
  let counts = Hashtbl.create 64 and words = Array.init 5000 (fun i -> "word" ^ string_of_int i) in
  for i = 1 to n do
    let word = words.(i * i mod 5000) in
    Hashtbl.replace counts word (1 + try Hashtbl.find counts word with Not_found -> 0)
  done;
  Hashtbl.fold (fun _ n most -> max n most) counts 0
let flood size =
  let seen = Hashtbl.create 64 and queue = Queue.create () in
  Queue.add (0, 0) queue;
  while not (Queue.is_empty queue) do
    let (x, y) as cell = Queue.pop queue in
    if x >= 0 && y >= 0 && x < size && y < size && not (Hashtbl.mem seen cell) then begin
      Hashtbl.add seen cell ();
      List.iter (fun next -> Queue.add next queue) [ (x + 1, y); (x, y + 1); (x - 1, y); (x, y - 1) ]
    end
  done;
  Hashtbl.length seen
let () =
  let longest = ref 0 in
  for n = 1 to 100_000 do longest := max !longest (collatz n) done;
  Printf.printf "%d %d %d\n" !longest (count_words 600_000) (flood 300)
