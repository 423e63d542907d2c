(* The phrases of a first course, from numbers to modules, as a tutorial has them typed. *)
3 + 4, 8 / 3, 3.5 +. 6., 30_000_000 / 300_000, sqrt 9., 2. ** 0.5, -7 mod 3;;
1 + 2.5 (* ill typed *);;
let x' = 7 and _y = 'y' and () = ();;
let ratio x y = Float.of_int x /. Float.of_int y;;
let first_if_true test x y = if test x then x else y;;
first_if_true (fun s -> String.length s > 6) "short" "loooooong";;
let (a, b, c) as whole = (3, "four", 5.);;
let distance (x1, y1) (x2, y2) = sqrt (((x1 -. x2) ** 2.) +. ((y1 -. y2) ** 2.));;
["OCaml", "Perl", "C"], 1 :: 2 :: [3] @ [4];;
let first :: _ = ["a"; "b"];;
let rec destutter = function
  | ([] | [_]) as list -> list
  | a :: (b :: _ as rest) when a = b -> destutter rest
  | a :: rest -> a :: destutter rest;;
destutter ["hey"; "hey"; "man"];;
let ( +! ) (x1, y1) (x2, y2) = (x1 + x2, y1 + y2);;
let ( *** ) x y = (x ** y) ** y and ( >>= ) = Option.bind and ( !! ) r = ! !r;;
Some 3 >>= fun x -> Some (x, x) >>= fun p -> Some (p +! p);;
let ( % ) f g x = f (g x);;
(List.length % List.rev % List.concat) [[1]; [2; 3]];;
type point = { x : float; y : float };;
type circle = { center : point; radius : float };;
type scene = Circle of circle | Segment of point * point | Group of scene list;;
let origin = { x = 0.; y = 0. };;
Group [Circle { center = { origin with y = -3. }; radius = 0.5 }; Segment (origin, origin); Group []];;
let magnitude { x; y } = Float.hypot x y;;
type sum = { mutable total : float; mutable samples : int };;
let running = { total = 0.; samples = 0 };;
List.iter (fun x -> running.total <- running.total +. x; running.samples <- succ running.samples) [1.; 3.];;
running;;
let counter = let n = ref 0 in fun () -> incr n; !n;;
(counter (), counter (), [counter (); counter ()]);;
let remember = let cache = ref None in fun x -> match !cache with Some y -> y | None -> cache := Some x; x;;
remember 3;;
remember "three" (* ill typed *);;
type 'a tree = Leaf | Node of { left : 'a tree; value : 'a; right : 'a tree };;
let rec insert x = function
  | Leaf -> Node { left = Leaf; value = x; right = Leaf }
  | Node n when x < n.value -> Node { n with left = insert x n.left }
  | Node n -> Node { n with right = insert x n.right };;
List.fold_right insert [3; 1; 4; 1; 5; 9; 2; 6] Leaf;;
type 'a node = One of 'a | Many of 'a node list;;
let rec flatten = function One x -> [x] | Many nodes -> List.concat_map flatten nodes;;
flatten (Many [One "a"; Many [One "b"; Many [One "c"; One "d"]; One "e"]]);;
type 'a stream = Cons of 'a * (unit -> 'a stream);;
let rec from n = Cons (n, fun () -> from (n + 1));;
let rec take n (Cons (x, rest)) = if n = 0 then [] else x :: take (n - 1) (rest ());;
from 1, take 5 (from 1);;
type expr = Var of string | Not of expr | And of expr * expr | Or of expr * expr;;
let rec eval env = function
  | Var v -> List.assoc v env
  | Not e -> not (eval env e)
  | And (a, b) -> eval env a && eval env b
  | Or (a, b) -> eval env a || eval env b;;
let rec table env vars e =
  match vars with
  | [] -> [(List.rev env, eval env e)]
  | v :: rest -> table ((v, true) :: env) rest e @ table ((v, false) :: env) rest e;;
table [] ["a"; "b"; "c"] (Or (And (Var "a", Not (Var "b")), Var "c"));;
eval [] (Var "z");;
type ('k, 'v) dictionary = ('k * 'v) list and name = string;;
let lookup (key : name) (d : (name, 'v) dictionary) = List.assoc_opt key d;;
let empty : (name, int) dictionary = [];;
lookup "a" (("a", 1) :: empty);;
type suit = Clubs | Diamonds | Hearts | Spades and rank = Number of int | Jack | Queen | King | Ace;;
List.sort compare [(Ace, Hearts); (Number 10, Clubs); (Jack, Spades); (Number 2, Diamonds)];;
max Clubs Spades, min (Some 1) None, compare [1; 2] [1], "abc" < "abd", (1, 'a') < (1, 'b');;
(fun x -> x) = (fun x -> x);;
exception Wrong_date of { year : int; reason : string };;
raise (Wrong_date { year = 0; reason = "there was none" });;
exception Found of int;;
let index_of x a = try Array.iteri (fun i y -> if x = y then raise (Found i)) a; -1 with Found i -> i;;
index_of 'c' [|'a'; 'b'; 'c'|];;
let safe_div a b = match a / b with q -> Ok q | exception Division_by_zero -> Error "by zero";;
safe_div 1 0, safe_div 7 2;;
assert (1 + 1 = 3);;
failwith ("no " ^ string_of_int 1);;
invalid_arg "x";;
module Pile = struct
  type 'a t = Empty | Entry of 'a * 'a t
  exception Nothing
  let empty = Empty
  let push x s = Entry (x, s)
  let peek = function Empty -> raise Nothing | Entry (x, _) -> x
end;;
Pile.(empty |> push 1 |> push 2);;
Pile.peek Pile.empty;;
let module Longer = struct include Pile let of_list l = List.fold_right push l empty end in
let open Longer in peek (of_list [1; 2]);;
let gray n = List.init (1 lsl n) (fun i -> String.init n (fun b -> "01".[((i lxor (i lsr 1)) lsr (n - 1 - b)) land 1]));;
gray 4;;
let rec queens n placed =
  if List.length placed = n then [placed]
  else
    List.init n succ
    |> List.filter (fun q -> List.for_all Fun.id (List.mapi (fun i p -> p <> q && abs (p - q) <> i + 1) placed))
    |> List.concat_map (fun q -> queens n (q :: placed));;
queens 6 [];;
let rec factorial n k = if n = 0 then k 1 else factorial (n - 1) (fun r -> k (n * r));;
factorial 20 Fun.id, factorial 21 Fun.id, factorial 5 string_of_int;;
let i = ref 10 in while !i > 0 do print_int !i; print_char ' '; i := !i / 2 done;;
for i = 3 downto 1 do print_endline (String.make i '*') done;;
{|a "quoted" \string|} ^ "\x41\065\o101\u{3bb}\
   continued";;
