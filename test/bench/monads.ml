(* State, parser and list monads: small closures, pairs and options. *)
let return x = fun s -> (x, s)
let ( >>= ) m f = fun s -> let x, s = m s in f x s
let get = fun s -> (s, s)
let put s = fun _ -> ((), s)
type 'a tree = Leaf of 'a | Fork of 'a tree * 'a tree
let rec grow n = if n = 0 then Leaf () else Fork (grow (n - 1), grow (n - 1))
let rec label = function
  | Leaf _ -> get >>= fun n -> put (n + 1) >>= fun () -> return (Leaf n)
  | Fork (l, r) -> label l >>= fun l -> label r >>= fun r -> return (Fork (l, r))

type 'a parser = Parser of (char list -> ('a * char list) option)
let run (Parser p) input = p input
let pure x = Parser (fun input -> Some (x, input))
let bind p f = Parser (fun input -> match run p input with None -> None | Some (x, rest) -> run (f x) rest)
let ( <|> ) p q = Parser (fun input -> match run p input with None -> run q input | found -> found)
let satisfy ok = Parser (function c :: rest when ok c -> Some (c, rest) | _ -> None)
let char c = satisfy (( = ) c)
let digit = bind (satisfy (fun c -> c >= '0' && c <= '9')) (fun c -> pure (Char.code c - 48))
let chain p op f =
  let rec more x = bind (char op) (fun _ -> bind p (fun y -> more (f x y))) <|> pure x in
  bind p more
let rec sum () = chain (chain (atom ()) '*' ( * )) '+' ( + )
and atom () = digit <|> bind (char '(') (fun _ -> bind (sum ()) (fun x -> bind (char ')') (fun _ -> pure x)))

let rec upto a b = if a > b then [] else a :: upto (a + 1) b
let ( >>| ) l f = List.concat (List.map f l)
let triples n =
  upto 1 n >>| fun a -> upto a n >>| fun b -> upto b n >>| fun c ->
  if a * a + b * b = c * c then [ (a, b, c) ] else []

let () =
  let tree = grow 12 and count = ref 0 in
  for _ = 1 to 150 do count := snd (label tree !count) done;
  let text = String.concat "+" (List.init 200 (fun i -> Printf.sprintf "(%d+2)*(3*(4+5))" (i mod 10))) in
  let input = List.init (String.length text) (String.get text) in
  for _ = 1 to 120 do
    match run (sum ()) input with Some (n, _) -> count := !count + n | None -> ()
  done;
  Printf.printf "%d %d\n" !count (List.length (triples 200))
