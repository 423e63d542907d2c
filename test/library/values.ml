(* How values are laid out, parenthesised, qualified and abridged. *)
"é λ →";;
type tree = Leaf | Node of tree * int * tree;;
type nat = Z | S of nat;;
type pair = Pair of (int * int) | Two of int * int | Inline of { left : int; right : float };;
type link = { id : int; mutable next : link option };;
(-1, Some (-1), [-1], Some (-1.5), Some (-0.), Some nan, Some infinity, Some neg_infinity);;
[1.; 0.1 +. 0.2; 1e15; 1e16; 1e100; 1e-5; 123456789.123456789; 5e-324];;
("a\"b'\\\n\t\b\r\000\127", ['a'; '\''; '"'; '\\'; '\n'; '\000'; '\200']);;
(Some (Some None), Some [], Some [||], Some (1, 2), Some (ref 1), Some "a", Some succ, Some ());;
[Pair (1, -2); Two (1, -2); Inline { left = -1; right = -1. }];;
Some (Inline { left = 1; right = 2. });;
([Ok 1; Error "e"], stdout, Some stderr, [Buffer.create 1], Some (Stack.create () : int Stack.t));;
exception Plain;;
exception One of int;;
exception Several of int * string;;
exception Carries of tree list;;
[Plain; One (-1); Several (1, "a"); Carries [Leaf]; Exit; Not_found; Failure "f"; Stack.Empty];;
Some (One 1), Some Plain, Match_failure ("f", 1, 2);;
raise (Carries [Node (Leaf, 1, Leaf)]);;
raise Exit;;
module M = struct
  exception Inner of int
  type t = A | B of t | C of { z : int }
  type r = { u : int; v : t }
  module N = struct type t = Deep end
end;;
(M.Inner 1, M.B M.A, { M.u = 1; v = M.A }, M.N.Deep, Either.Left 1, FP_nan);;
M.C { z = 1 };;
open M;;
(Inner 1, B A, { u = 1; v = A }, N.Deep);;
let rec full n = if n = 0 then Leaf else Node (full (n - 1), n, full (n - 1));;
full 4;;
full 9;;
let rec nat n = if n = 0 then Z else S (nat (n - 1));;
nat 12;;
List.init 12 (fun i -> (i, String.make i 'x', [float i]));;
Array.make_matrix 4 30 100;;
List.init 9 (fun id -> { id; next = Some { id = -id; next = None } });;
List.init 299 succ;;
List.init 300 succ;;
Array.init 301 succ;;
List.init 400 (fun i -> (i, Some i));;
List.init 400 (fun i -> [|i; i|]);;
List.init 400 (fun id -> { id; next = None });;
(List.init 400 succ, 1, "after");;
List.init 100 (fun i -> Inline { left = i; right = 0. });;
String.make 299 'a';;
String.make 300 'a';;
Some (String.make 400 'a');;
List.init 40 (fun i -> List.init 9 (fun _ -> 1234567890123));;
let rec ring = 1 :: 2 :: ring;;
0 :: ring, [ring; ring];;
let rec self = { id = 1; next = Some self };;
let rec infinite = S infinite;;
let shared = [1] in (shared, shared);;
type knot = Knot of knot array;;
let a = Array.make 3 (Knot [||]) in a.(1) <- Knot a; a;;
