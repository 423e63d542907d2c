"""Programs that try to use one mutable cell at two types, having made it by a roundabout way.

A cell holds a list, at first empty. Each use swaps in an element of its own, and inspects what it
takes out. If uses at two types are accepted and one finds the other's, it prints WRONG."""
import re
from random import Random
from typing import NamedTuple

WRONG = "went wrong"


class Kind(NamedTuple):
    make: str  # 'a list -> cell
    get: str
    put: str


DECLARATIONS = ["type 'a box = { mutable held : 'a; label : int }",
                "type 'a slot = Slot of { mutable inside : 'a }",
                "type 'a wrapped = { unwrapped : 'a }",
                "type later = { later : 'a. unit -> 'a list ref }",
                "type swapper = { swapper : 'a. 'a -> 'a list }",
                "type _ packed = Packed : 'a -> 'a packed",
                "module type CELL = sig type 'a t val make : 'a -> 'a t val get : 'a t -> 'a"
                " val put : 'a t -> 'a -> unit end",
                "module Plain = struct type 'a t = 'a ref let make = ref let get = (!)"
                " let put = (:=) end",
                "module Sealed : CELL = Plain",
                "module Closures : CELL = struct type 'a t = (unit -> 'a) * ('a -> unit)"
                " let make v = let c = ref v in ((fun () -> !c), (:=) c)"
                " let get c = fst c () let put = snd end",
                "module Copy (X : CELL) = struct include X let make v = X.make v end",
                "module Copied = Copy (Plain)",
                "module Twice : CELL = Copy (Copy (Sealed))",
                "module Nested : sig module In : CELL end = struct module In = Plain end",
                "module Tables = Hashtbl.Make (struct type t = int let equal = (=)"
                " let hash = abs end)",
                "let fresh = { later = fun () -> ref [] }",
                "let blank = { held = (); label = 0 }",
                "let single = [|0|]"]
ARRAY = ("(fun c -> c.(0))", "(fun c v -> c.(0) <- v)")
BOX = ("(fun c -> c.held)", "(fun c v -> c.held <- v)")
KINDS = [
    Kind("ref", "(!)", "(:=)"),
    Kind("Stdlib.ref", "(!)", "(:=)"),
    Kind("(fun v -> {contents = v})", "(!)", "(:=)"),
    Kind("(fun v -> { held = v; label = 1 })", *BOX),
    Kind("(fun held -> { blank with held })", *BOX),
    Kind("(fun v -> Slot { inside = v })", "(fun (Slot c) -> c.inside)",
         "(fun (Slot c) v -> c.inside <- v)"),
    *(Kind(make, *ARRAY) for make in [
        "(fun v -> [|v|])", "(Array.make 1)", "(fun v -> Array.init 1 (fun _ -> v))",
        "(fun v -> Array.of_list [v])", "(fun v -> (Array.make_matrix 1 1 v).(0))",
        "(fun v -> Array.map (fun _ -> v) single)",
        "(fun v -> Array.mapi (fun _ _ -> v) single)"]),
    *(Kind(f"{path}.make", f"{path}.get", f"{path}.put")
      for path in ["Sealed", "Closures", "Copied", "Twice", "Nested.In"]),
    Kind("(fun _ -> fresh.later ())", "(!)", "(:=)"),
    Kind("(fun _ -> let { later } = fresh in later ())", "(!)", "(:=)"),
    Kind("(fun v -> lazy (ref v))", "(fun (lazy c) -> !c)", "(fun c -> (:=) (Lazy.force c))"),
    Kind("(fun v -> Lazy.from_fun (fun () -> ref v))", "(fun (lazy c) -> !c)",
         "(fun (lazy c) -> (:=) c)"),
    Kind("(fun v -> (fun ?(c = ref v) () -> c) ())", "(!)", "(:=)"),
    Kind("(fun _ -> Tables.create 1)", "(fun c -> try Tables.find c 0 with Not_found -> [])",
         "(fun c v -> Tables.replace c 0 v)"),
    Kind("(fun _ -> Hashtbl.create 1)", "(fun c -> try Hashtbl.find c 0 with Not_found -> [])",
         "(fun c v -> Hashtbl.replace c 0 v)"),
    Kind("(fun _ -> Stack.create ())", "(fun c -> try Stack.top c with Stack.Empty -> [])",
         "(fun c v -> Stack.push v c)"),
    Kind("(fun _ -> Queue.create ())", "(fun c -> try Queue.pop c with Queue.Empty -> [])",
         "(fun c v -> Queue.add v c)"),
]

# Expressions with the value of V.
DETOURS = ["(Fun.id V)", "(fst (V, 0))", "(List.hd [V])", "((fun () -> V) ())", "(let a = V in a)",
           "(let a () = V in a ())", "(match V with a -> a)", "(if true then V else assert false)",
           "{ unwrapped = V }.unwrapped", "(Option.get (Some V))",
           "(try V with Exit -> raise Exit)",
           "(let rec a n = if n = 0 then V else a (n - 1) in a 2)", "(V |> fun a -> a)",
           "(let module L = struct let a = V end in L.a)", "(Fun.const V ())", "(V : _)",
           "(let rec a () = b () and b () = V in a ())", "(ignore 0; V)", "List.(hd [V])",
           "(match raise Exit with exception Exit -> V | a -> a)", "(let exception E in V)",
           "(Lazy.force (lazy V))", "(match lazy V with lazy a -> a)", "((fun ~a () -> a) () ~a:V)",
           "((fun ?(a = V) () -> a) ())", "(fun (type k) -> V)",
           "(match Packed V with Packed a -> a)", "(let ( let* ) a k = k a in let* a = V in a)",
           "(let module F () = struct let a = V end in let module L = F () in L.a)"]

# Definitions that give N the value of V.
DEFINITIONS = ["let N = V", "let N = V", "let (N, _) = (V, 0)", "let _ = 0 and N = V",
               "let [N] = [V]", "let Some N = Some V", "let { unwrapped = N } = { unwrapped = V }",
               "let (_ as N) = V", "let ((N, 0) | (N, _)) = (V, 1)", "let rec N = V",
               "let (N : _) = V", "let (lazy N) = lazy V", "let Packed N = Packed V"]
TOPLEVEL_DEFINITIONS = ["module M_N = struct let N = V end open M_N",
                        "module M_N = struct let N = V end module A_N = M_N let N = A_N.N",
                        "module M_N = struct let N = V end include M_N",
                        "module F_N () = struct let N = V end include F_N ()",
                        "module F_N (X : sig end) = struct let N = V end "
                        "module M_N = F_N (struct end) open M_N",
                        "module M_N = struct let N = V end "
                        "include (M_N : module type of M_N)"]
# Expressions that do the same for REST.
BINDERS = ["(match V with N -> REST)", "(match (V, 0) with (N, _) -> REST)", "((fun N -> REST) V)",
           "(match Some V with None -> assert false | Some N -> REST)",
           "(match V with (_ as N) when true -> REST | _ -> assert false)",
           "(let module L_N = struct let N = V end in let open L_N in REST)"]

# Expressions that hold V to a polymorphic type.
CLAIMS = ["(let a : 'a. 'a -> 'a list = V in a)", "(let a : type k. k -> k list = V in a)",
          "{ swapper = V }.swapper",
          "(let module L : sig val a : 'a -> 'a list end = struct let a = V end in L.a)"]

ELEMENTS = [("7", "e = 7"), ('"text"', 'String.length e = 4'), ("(1, 2)", "fst e + snd e = 3"),
            ("succ", "e 1 = 2"), ("2.5", "e +. 1. = 3.5")]


def fill(form: str, name: str, value: str, rest: str = "") -> str:
    return re.sub(r"(N|V|REST)\b", lambda m: {"N": name, "V": value, "REST": rest}[m[0]], form)


def steps(random: Random, tag: str) -> tuple[list[tuple[str, str]], str]:
    """Names with their values, and the swapping function in terms of them."""
    defined: list[tuple[str, str]] = []

    def disguise(value: str) -> str:
        for _ in range(random.randrange(3)):
            if random.random() < 0.5:
                value = random.choice(DETOURS).replace("V", value)
            else:
                defined.append((f"n{len(defined)}{tag}", value))
                value = defined[-1][0]
        return value

    kind = random.choice(KINDS)
    swap = f"(fun c e -> let old = {kind.get} c in {kind.put} c [e]; old)"
    make = disguise(kind.make)
    if random.random() < 0.3:
        make = disguise(f"(fun v -> {make} v)")
    if random.random() < 0.5:
        cell = disguise(f"({make} [])")
        defined.append((f"cell{tag}", cell))
        return defined, f"({swap} cell{tag})"
    partial = random.choice([f"({swap} ({make} []))", f"((fun m -> {swap} (m [])) {make})",
                             f"(let c = {make} [] in fun e -> {swap} c e)"])
    defined.append((f"swap{tag}", disguise(partial)))
    return defined, f"swap{tag}"


def in_functor(random: Random, tag: str, uses: list[str], swap: str) -> list[str]:
    """The cell is made by a functor's parameter, of which the body knows only the signature."""
    make = random.choice(DETOURS).replace("V", "(X.make [])")
    body = (f"{fill(random.choice(DEFINITIONS), 'cell', make)} "
            "let swap e = let old = X.get cell in X.put cell [e]; old")
    argument = random.choice(["Plain", "Sealed", "Closures", "Twice"])
    inside = random.random() < 0.5
    uses = [use.replace(swap, "swap" if inside else f"R{tag}.swap") for use in uses]
    body += "".join(f" let () = {use}" for use in uses) * inside
    return [f"module F{tag} (X : CELL) = struct {body} end",
            f"module R{tag} = F{tag} ({argument})", *uses * (not inside)]


def program(random: Random, tag: str) -> tuple[list[str], bool]:
    """The phrases, and whether they use the cell at two types."""
    defined, swap = steps(random, tag)
    if random.random() < 0.2:  # a signature or an annotation claims that swapping is polymorphic
        defined.append((f"claimed{tag}", fill(random.choice(CLAIMS), "", swap)))
        swap = defined[-1][0]
    first = random.choice(ELEMENTS)
    second = first if random.random() < 0.3 else random.choice(ELEMENTS)
    verdict = (f"List.iter (fun e -> assert ({second[1]})) found" if first == second else
               f'if List.length found > 0 then (print_endline "{WRONG}"; '
               f'List.iter (fun e -> ignore ({second[1]})) found)')
    uses = [f"ignore ({swap} {first[0]})", f"let found = {swap} {second[0]} in {verdict}"]
    if random.random() < 0.15:
        return in_functor(random, tag, uses, swap), first != second
    global_count = random.randint(0, len(defined))
    phrases = [fill(random.choice(DEFINITIONS + TOPLEVEL_DEFINITIONS), name, value)
               for name, value in defined[:global_count]]
    if global_count == len(defined) and random.random() < 0.7:
        return phrases + uses, first != second
    rest = f"({uses[0]}; {uses[1]})"
    for name, value in reversed(defined[global_count:]):
        form = random.choice(BINDERS + [f"({definition} in REST)" for definition in DEFINITIONS])
        rest = fill(form, name, value, rest)
    return phrases + [rest], first != second
