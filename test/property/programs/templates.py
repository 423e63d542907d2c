"""Random programs from templates, for the forms whose typing goes by what is already known:
disambiguation, polymorphic annotations and GADTs; and for `lazy` and binding operators.

A template has a phrase to a line, and an indented line continues one. ‹a¦b› is a or b, and an
alternative that starts with ✗ is a slip, which is seldom chosen. § makes a name the program's own,
and ¤ is an integer that may print when it is evaluated."""
import re
from random import Random

DISAMBIGUATION = """
type p§ = { x : int; y : int } and s§ = A | B of int | C
type q§ = { ‹x : bool¦x : bool; y : int¦y : int; x : bool› } and u§ = A | B of bool ‹¦| D›
let p§ : p§ = { x = ¤; y = ‹¤¦✗true› }
let f§ ‹(r : p§)¦✗r¦(r : p§) : int› = ‹r.x + r.y¦match r with { x; _ } -> x + 1¦{ r with x = 1 }.x›
let g§ ‹(v : s§) = match v with¦: s§ -> int = function¦v = match (v : s§) with¦✗= function›
  ‹A -> 0 | B n -> n | C -> 1¦C -> 1 | A -> 0 | B n -> n¦B n -> n + 1 | _ -> 2›
‹f§ { x = 1; y = 2 }¦g§ (B ¤)¦g§ (if true then A else B 1)¦✗g§ D¦p§.x¦(Fun.id p§).x¦g§ @@ B 1›
‹([A; B 1] : s§ list)¦(Some A : s§ option)¦((A, B 1) : s§ * s§)¦[C; A; B 2]¦✗[B 2; C]¦C = A›
‹(let v = 1 in B v : s§)¦(ignore 0; A : s§)¦(match 1 with 0 -> A | n -> B n : s§)¦
  (try A with _ -> B 1 : s§)¦((fun n -> B n) : int -> s§)¦List.map g§ [A; B 1]¦
  let ({ x; _ } : p§) = p§ in x¦match p§ with { x; _ } -> x¦(fun r -> ignore (f§ r); r.x)›
module M§ = struct type t = K of int | L type r = { z : t; mutable w : int }
  let r = { z = L; w = 0 } end
‹M§.r.z¦M§.r.w <- 1¦(K 1 : M§.t)¦match M§.r.z with K n -> n | L -> 0¦{ M§.z = K 1; w = 2 }¦✗K 1›
"""

POLYMORPHISM = """
let id§ : ‹'a. 'a -> 'a¦type a. a -> a¦'a 'b. 'a -> 'a¦'b. 'b list -> 'b list¦✗'a 'b. 'a -> 'b› =
  ‹fun x -> x¦Fun.id¦✗fun x -> x + 1¦✗Fun.id Fun.id¦fun x -> (ignore ¤; x)¦fun (x : _) -> x›
type 'a n§ = E | N of 'a * ‹('a * 'a)¦'a list› n§
let rec depth§ ‹: 'a. 'a n§ -> int¦: type a. a n§ -> int¦: 'a. 'a n§ -> _¦✗¦✗: 'a n§ -> int› =
  function E -> 0 | N (‹_¦✗0›, rest) -> 1 + depth§ rest
depth§ (N (1, E))
type r§ = { ‹¦mutable› f : 'a. ‹'a -> 'a¦'a list -> 'a list› }
  and 'b c§ = { run : 'r. ('b -> 'r) -> 'r }
let r§ = { f = ‹id§¦(fun x -> x)¦✗succ¦✗Fun.id id§¦List.rev¦let g x = x in g¦✗(fun x -> [])› }
‹(r§.f [1], r§.f [true])¦let { f } = r§ in (f [1], f ["a"])¦r§.f <- (fun x -> x)¦
  (fun { f } -> (f [1], f [()])) r§¦✗(fun f -> { f })¦match r§ with { f = g } -> g (g [])›
‹fun x -> { run = fun k -> k x }¦fun c -> c.run Fun.id¦✗fun x -> { run = fun _ -> x }¦
  fun c g -> { run = fun k -> c.run (fun x -> (g x).run k) }›
let h§ (type ‹a¦a b›) (x : ‹a¦a list¦✗int›) =
  ‹x¦(x, x)¦✗x + 1¦
  let exception X of a in x¦let module L = struct type t = a end in ([] : L.t list)›
‹h§ []¦fun y -> fun (type a) (x : a) -> ‹y¦✗if true then x else y›¦
  let k : 'a. 'a -> _ = fun x -> ‹1¦✗x› in (k 1, k true)›
"""

GADTS = """
type _ e§ = I : int -> int e§ | B : bool -> bool e§ | If : bool e§ * 'a e§ * 'a e§ -> 'a e§
  | P : 'a e§ * 'b e§ -> ('a * 'b) e§ | Fst : ('a * ‹'b¦_›) e§ -> 'a e§
let rec eval§ ‹: type a. a e§ -> a¦: type a. a e§ -> a¦✗: 'a. 'a e§ -> 'a¦✗¦
  ✗: type a. a e§ -> int› =
  ‹function¦fun e -> match e with› I n -> ‹n¦n + ¤¦✗true› | B b -> ‹b¦not b¦✗0›
  | If (c, t, f) -> ‹if eval§ c then eval§ t else eval§ f¦eval§ (if eval§ c then t else f)¦✗eval§ c›
  | P (a, b) -> ‹(eval§ a, eval§ b)¦let x = eval§ a in (x, eval§ b)¦✗(eval§ b, eval§ a)›
  | Fst p -> ‹fst (eval§ p)¦let (x, _) = eval§ p in x¦✗snd (eval§ p)›
eval§ ‹(P (I ¤, B true))¦(If (B false, I 1, Fst (P (I 2, I 3))))¦✗(If (I 1, I 2, I 3))›
let k§ ‹(type a) (e : a e§) (x : a)¦(type a) (e : a e§) (x : a) : int¦(e : int e§) x› =
  match e with I n -> ‹n + x¦0¦✗x› ‹¦| B _ -> if x then 1 else 0› | _ -> 2
type (_, _) eq§ = Refl : ('a, 'a) eq§
let cast§ : type a b. (a, b) eq§ -> ‹a -> b¦a list -> b list¦✗a -> b list¦(a -> int) -> b -> int› =
  ‹fun Refl x -> x¦fun w x -> match w with Refl -> x¦✗fun _ x -> x¦fun w x -> let Refl = w in x›
‹cast§ Refl¦fun (w : (int, ‹bool¦string¦✗int›) eq§) -> match w with _ -> .¦
  (function Some _ -> . | None -> 0 : (int, ‹bool¦✗int›) eq§ option -> int)›
type x§ = X : 'a * ('a -> int) -> x§ ‹¦| Y : { v : 'b; show : 'b -> int } -> x§›
‹List.map (function X (v, f) -> ‹f v¦✗f 1¦✗v› | _ -> 0) [X (¤, succ); X ("ab", String.length)]¦
  fun (X (v, f)) -> ‹f v¦X (v, f)¦✗f¦X ([v], fun l -> f (List.hd l))›¦
  let r = ref [] in match X (1, succ) with X (v, f) -> r := [‹f v¦✗v›] | _ -> ()›
"""

VECTORS = """
type z§ = Z and 'n s§ = S of 'n
type (_, _) v§ = Nil : ('a, z§) v§ | Cons : 'a * ('a, 'n) v§ -> ('a, 'n s§) v§
let hd§ ‹: type n. ('a, n s§) v§ -> 'a¦¦(type n) : (int, n s§) v§ -> int› =
  function Cons (x, _) -> x ‹¦| _ -> .¦✗| Nil -> assert false›
let rec map§ : type a b n. (a -> b) -> (a, n) v§ -> (b, ‹n¦✗n s§›) v§ = fun f -> function
  Nil -> Nil | Cons (x, rest) -> ‹Cons (f x, map§ f rest)¦✗map§ f rest¦✗Cons (x, map§ f rest)›
let rec zip§ : type n. (int, n) v§ -> (int, n) v§ -> (int * int, n) v§ = fun a b -> match a, b with
  Nil, Nil -> Nil | Cons (x, a), Cons (y, b) -> Cons ((x, y), zip§ a ‹b¦✗Nil›) ‹¦| _ -> .›
‹hd§ (map§ succ (Cons (¤, Nil)))¦✗hd§ Nil¦zip§ (Cons (1, Nil)) ‹(Cons (2, Nil))¦✗Nil››
type _ t§ = Int : int t§ | List : 'a t§ -> 'a list t§ | Fn : 'a t§ * 'b t§ -> ('a -> 'b) t§
let rec zero§ : type a. a t§ -> a = function Int -> ‹0¦✗[]› | List t -> ‹[]¦[zero§ t]¦✗zero§ t›
  | Fn (‹_, t¦✗t, _›) -> fun _ -> zero§ t
‹zero§ (List (List Int))¦zero§ (Fn (Int, Int)) 1¦[Int; ‹Int¦✗List Int›]›
"""

LAZINESS = """
let l§ = lazy ‹(¤ + ¤)¦(print_string "once"; raise Exit)¦1¦[]¦(ref [])¦(Fun.id [])¦(lazy ¤)¦2.5›
‹l§¦Lazy.is_val l§¦(Lazy.force l§, Lazy.force l§)¦match l§ with lazy x -> x¦✗l§ + 1›
‹l§¦Lazy.force l§¦let (lazy x) = l§ in x¦Lazy.force (Lazy.map (fun x -> [x]) l§)¦✗lazy l§ = 1›
match ‹(lazy ¤, ¤)¦(lazy (raise Exit), 1)› with ‹(_, 1) -> 0 |¦› (lazy ‹1¦2¦✗true›, _) -> 1
  | (lazy n, m) -> n + m
type 'a s§ = C of 'a * 'a s§ ‹Lazy.t¦lazy_t›
let rec from§ n = C (n, ‹lazy (from§ (n + ¤))¦Lazy.from_fun (fun () -> from§ (n + 1))¦✗from§ n›)
let rec take§ n (C (x, rest)) = if n = 0 then [] else x :: take§ (n - 1) (Lazy.force rest)
let s = ‹from§ 0¦let rec s = C (¤, lazy s) in s› in (take§ 2 s, take§ 3 s)
let rec loop = ‹lazy (Lazy.force loop + 1)¦lazy ¤¦✗Lazy.force (lazy loop)› in
  try Lazy.force loop with Lazy.Undefined -> 0
"""

BINDING_OPERATORS = """
let ( let* ) ‹= Option.bind¦o f = match o with None -> None | Some x -> print_string "*"; f x›
let ( and* ) a b = ‹match a, b with Some a, Some b -> Some (a, b) | _ -> None¦✗(a, b)›
let ( let+ ) o f = ‹Option.map f o¦✗List.map f o› and ( and+ ) = ( and* )
let* ‹x¦(x : int)¦✗(x, _)¦(_ as x)› = ‹Some ¤¦None¦✗1› in ‹Some (x + ¤)¦let+ y = Some ¤ in x + y¦✗x›
let‹*¦+› x = Some ¤ and‹*¦+¦✗@› y = Some ‹¤¦"y"› ‹¦and* z = Some ¤› in Some (y, x)
fun a b -> let* x = a ‹in let*¦and*› y = b in ‹Some (x y)¦a¦✗(x, y)›
let ( let@ ) f k = f k in let@ ‹x¦(x, _)› = fun k -> k (¤, ¤) in ‹x¦[x]›
let x = Some ¤ in let* ‹x¦x = x› in Some (x + 1)
"""

TEMPLATES = [DISAMBIGUATION, POLYMORPHISM, GADTS, VECTORS, LAZINESS, BINDING_OPERATORS]


def expand(template: str, random: Random, tag: str) -> list[str]:
    slip = random.choice([0, 0.05, 0.2])

    def choose(choice: re.Match[str]) -> str:
        alternatives = [text.strip() for text in choice[1].split("¦")]
        weights = [slip if text.startswith("✗") else 1 for text in alternatives]
        return random.choices(alternatives, weights)[0].removeprefix("✗")

    def number(_: re.Match[str]) -> str:
        n = random.randint(1, 3)
        return random.choice([str(n), f"(print_int {n}; {n})"])

    text = re.sub(r"\n +", " ", template)
    while "‹" in text:
        text = re.sub("‹([^‹›]*)›", choose, text)
    return re.sub("¤", number, text).replace("§", tag).strip().split("\n")


def program(random: Random, tag: str) -> list[str]:
    return expand(random.choice(TEMPLATES), random, tag)
