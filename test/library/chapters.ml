(* What the chapters of a course do with modules: monads, promises, maps, interpreters, streams. *)
module type MONAD = sig type 'a t val return : 'a -> 'a t val ( >>= ) : 'a t -> ('a -> 'b t) -> 'b t end;;
module Writer : MONAD = struct type 'a t = 'a * string let return x = (x, "") let ( >>= ) (x, s) f = let y, t = f x in (y, s ^ t) end;;
Writer.(return 1 >>= fun x -> return (x + 1));;
module type PROMISE = sig
  type 'a state = Pending | Fulfilled of 'a | Rejected of exn
  type 'a promise
  type 'a resolver
  val make : unit -> 'a promise * 'a resolver
  val return : 'a -> 'a promise
  val state : 'a promise -> 'a state
  val fulfill : 'a resolver -> 'a -> unit
  val reject : 'a resolver -> exn -> unit
  val ( >>= ) : 'a promise -> ('a -> 'b promise) -> 'b promise
end;;
module Promise : PROMISE = struct
  type 'a state = Pending | Fulfilled of 'a | Rejected of exn
  type 'a handler = 'a state -> unit
  type 'a promise = { mutable state : 'a state; mutable handlers : 'a handler list }
  type 'a resolver = 'a promise
  let make () = let p = { state = Pending; handlers = [] } in (p, p)
  let return x = { state = Fulfilled x; handlers = [] }
  let state p = p.state
  let settle (r : 'a resolver) (st : 'a state) =
    if r.state <> Pending then invalid_arg "twice";
    let hs = r.handlers in r.handlers <- []; r.state <- st; List.iter (fun h -> h st) hs
  let fulfill r x = settle r (Fulfilled x)
  let reject r e = settle r (Rejected e)
  let watch p h = match p.state with Pending -> p.handlers <- h :: p.handlers | st -> h st
  let ( >>= ) (input : 'a promise) (k : 'a -> 'b promise) : 'b promise =
    let output, r = make () in
    watch input (function Pending -> assert false | Rejected e -> reject r e | Fulfilled x -> watch (k x) (settle r));
    output
end;;
let p, r = Promise.make ();;
let q = Promise.(p >>= fun n -> return (n * 2));;
Promise.state q;;
Promise.fulfill r 21; Promise.state q;;
Promise.fulfill r 1;;
p;;
module StringMap = Map.Make (String);;
let m = StringMap.(empty |> add "a" 1 |> add "b" 2);;
StringMap.bindings m;;
StringMap.find "c" m;;
let count words = List.fold_left (fun m w -> StringMap.update w (function None -> Some 1 | Some n -> Some (n + 1)) m) StringMap.empty words;;
let lookup k env = try StringMap.find k env with Not_found -> failwith ("unbound " ^ k);;
let keys m = StringMap.fold (fun k _ acc -> k :: acc) m [];;
let show m = StringMap.iter (fun k v -> Printf.printf "%s=%d\n" k v) m;;
let show m = StringMap.iter (fun k v -> print_string k; print_int v) m;;
let of_list l = List.fold_left (fun m (k, v) -> StringMap.add k v m) StringMap.empty l;;
let merge a b = StringMap.union (fun _ x y -> Some (x + y)) a b;;
let add_upper k m = StringMap.add (String.uppercase_ascii k) k m;;
let pre k m = print_endline k; StringMap.mem k m;;
module IntSet = Set.Make (Int);;
let s = IntSet.of_list [3; 1; 2];;
let rec upto n = if n = 0 then IntSet.empty else IntSet.add n (upto (n - 1));;
let sum s = IntSet.fold ( + ) s 0;;
let sum s = IntSet.fold (fun x acc -> x + acc) s 0;;
let evens = IntSet.filter (fun n -> n mod 2 = 0);;
let next s = IntSet.max_elt s + 1;;
let succs s = IntSet.elements s |> List.map succ;;
let rec dfs g seen v = if IntSet.mem v seen then seen else List.fold_left (dfs g) (IntSet.add v seen) (g v);;
let dedup l = IntSet.elements (List.fold_right IntSet.add l IntSet.empty);;
let pos n s = if n > 0 then IntSet.add n s else s;;
let pos2 n s = if n + 1 > 0 then IntSet.add n s else s;;
module Sets = Set.Make (IntSet);;
Sets.(cardinal (of_list [s; s]));;
type name = { first : string; last : string };;
module Name = struct type t = name let compare { first = a; last = b } { first = c; last = d } = match String.compare b d with 0 -> String.compare a c | n -> n end;;
module NameMap = Map.Make (Name);;
NameMap.(bindings (singleton { first = "a"; last = "b" } 1));;
module H = Hashtbl.Make (struct type t = string let equal a b = String.lowercase_ascii a = String.lowercase_ascii b let hash s = Hashtbl.hash (String.lowercase_ascii s) end);;
let h = H.create 7;;
H.replace h "A" 1; H.find h "a";;
h;;
module Env = Map.Make (String) type value = Int of int | Closure of string * expr * env and env = value Env.t and expr = Var of string | Num of int | Fun of string * expr | App of expr * expr | Add of expr * expr;;
let rec eval (env : env) = function Var x -> Env.find x env | Num n -> Int n | Fun (x, b) -> Closure (x, b, env) | App (f, a) -> (match eval env f with Closure (x, b, e) -> eval (Env.add x (eval env a) e) b | _ -> failwith "") | Add (a, b) -> (match eval env a, eval env b with Int a, Int b -> Int (a + b) | _ -> failwith "");;
let rec eval2 env = function Var x -> Env.find x env | Num n -> Int n | Fun (x, b) -> Closure (x, b, env) | _ -> Int 0;;
eval Env.empty (App (Fun ("x", Fun ("y", Var "x")), Num 1));;
module Vars = Set.Make (String);;
let rec fv = function Var x -> Vars.singleton x | Num _ -> Vars.empty | Fun (x, b) -> Vars.remove x (fv b) | App (a, b) | Add (a, b) -> Vars.union (fv a) (fv b);;
let rec fresh x s = if Vars.mem x s then fresh (x ^ "'") s else x;;
let rec subst x v = function Var y when y = x -> v | Fun (y, b) when y <> x && not (Vars.mem y (fv v)) -> Fun (y, subst x v b) | e -> e;;
module ListExt = struct include List let rec last = function [] -> None | [x] -> Some x | _ :: t -> last t end;;
ListExt.(last (rev [1; 2]));;
module OptExt = struct include Option let ( >>= ) = bind end;;
module type SEQ = module type of Seq;;
let rec nats n : int Seq.t = fun () -> Seq.Cons (n, nats (n + 1));;
let rec nats n () = Seq.Cons (n, nats (n + 1));;
let rec take n s = if n = 0 then [] else match s () with Seq.Nil -> [] | Seq.Cons (x, r) -> x :: take (n - 1) r;;
take 3 (Seq.map succ (nats 0));;
let rec take n (s : 'a Seq.t) : 'a Seq.t = fun () -> if n = 0 then Nil else match s () with Nil -> Nil | Cons (x, r) -> Cons (x, take (n - 1) r);;
List.to_seq [1];;
List.to_seq [1] ();;
Seq.unfold (fun n -> if n > 2 then None else Some (n, n + 1)) 0 |> List.of_seq;;
type 'a stream = Cons of 'a * 'a stream Lazy.t;;
let rec from n = Cons (n, lazy (from (n + 1)));;
let tl (Cons (_, t)) = Lazy.force t;;
let rec map2 f (Cons (a, s)) (Cons (b, t)) = Cons (f a b, lazy (map2 f (Lazy.force s) (Lazy.force t)));;
let rec fibs = Cons (1, lazy (Cons (1, lazy (map2 ( + ) fibs (tl fibs)))));;
tl (tl fibs);;
let thunk l = Lazy.force l + 1;;
let l = lazy 1 in (Lazy.is_val l, l);;
Lazy.from_val 1;;
let pp_pair ppf (a, b) = Format.fprintf ppf "@[(%d,@ %s)@]" a b;;
Format.asprintf "%a" (Format.pp_print_list ~pp_sep:(fun f () -> Format.fprintf f "; ") pp_pair) [(1, "a"); (2, "b")];;
let log fmt = Printf.printf ("log: " ^^ fmt);;
let fail fmt = Printf.ksprintf failwith fmt;;
let read s = Scanf.sscanf s " %d %f %s@," (fun a b c -> (a, b, c));;
let lines f = let c = open_in f in let rec go a = match input_line c with l -> go (l :: a) | exception End_of_file -> close_in c; List.rev a in go [];;
let b = Bytes.make 2 'a';;
let up b = Bytes.set b 0 'A'; b;;
let fact n = let rec go a n = if n = 0L then a else go (Int64.mul a n) (Int64.pred n) in go 1L n;;
fact 20L;;
let hash x = Int32.logxor x 5l;;
module type SHOW = sig type t val show : t -> string end;;
module Show_list (S : SHOW) : SHOW with type t = S.t list = struct type t = S.t list let show l = String.concat "," (List.map S.show l) end;;
module Tester (S : SHOW) = struct let test (x : S.t) = assert (S.show x <> ""); x let twice x = S.show x ^ S.show x end;;
module Interval (E : Set.OrderedType) = struct type t = Empty | I of E.t * E.t let create a b = if E.compare a b > 0 then Empty else I (a, b) let contains t x = match t with Empty -> false | I (l, h) -> E.compare x l >= 0 && E.compare x h <= 0 end;;
module II = Interval (Int);;
II.create 1 2;;
module Graph (V : Map.OrderedType) = struct module M = Map.Make (V) module S = Set.Make (V) type t = S.t M.t let empty : t = M.empty let add a b (g : t) : t = M.update a (fun s -> Some (S.add b (Option.value s ~default:S.empty))) g let next a g = S.elements (M.find a g) end;;
module G = Graph (Char);;
G.(next 'a' (add 'a' 'b' empty));;
module type MY = Map.S with type key = int;;
module Mine : MY = Map.Make (Int);;
module Hidden : Map.S = Map.Make (Int);;
module Extend (M : Map.S) = struct include M let of_list l = List.fold_left (fun m (k, v) -> add k v m) empty l end;;
module E = Extend (StringMap);;
E.(bindings (of_list [("a", 1)]));;
open StdLabels;;
List.map [1; 2] ~f:succ;;
String.sub "hello" ~pos:1 ~len:2;;
[1; 2] |> List.fold_left ~init:0 ~f:( + );;
