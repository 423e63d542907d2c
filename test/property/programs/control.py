"""Random programs on integers that work the compiler: many arguments, calls with too few and too
many, tail calls that permute, local references, closures made in loops, exceptions and dense
matches. Operands print and assign, so a wrong order or a clobbered register changes the answer."""
import re
from random import Random
from typing import Callable, NamedTuple

DECLARATIONS = ["exception Stop of int",
                "type shape = A | B | C of int | D of int * int | E of shape * int * shape"
                " | F of { p : int; mutable q : int }",
                "type wide = { u : int; mutable v : int; w : int; mutable x : int; y : int }",
                "let note n = print_int (n land 63); print_char ' '; n"]

# `e` is a term and `n` a small one; in `b` the new integer X is bound, in `c` X and Y, and in `d`
# the new reference R. `t` is a test and `s` a statement.
TERMS = [
    "(e + e)", "(e - e)", "(e * e)", "(e lxor e)", "(e / (e lor 1))", "(e mod n)", "(e / 4)",
    "(e mod 8)", "(e asr 1)", "(- e)", "(abs e)", "(min e e)", "(compare e e)", "(note e)",
    "(note e)", "(if t then e else e)", "(s; e)", "(s; e)", "(let X = e in b)",
    "(let X = e and Y = e in c)", "(let (X, Y) = (e, e) in c)", "(let R = ref e in d)",
    "(let (X, Y) = if t then (e, e) else (e, e) in c)", "(let R = ref e in d + !R)",
    "(try e with Stop X -> b | Division_by_zero -> e)", "(try if t then raise (Stop e) else e with"
    " Stop X when X land 1 = 0 -> b | Stop _ -> e)",
    "(match if t then raise (Stop e) else e with X -> b | exception Stop X -> b)",
    "(match n with 0 -> e | 1 | 3 -> e | X when t -> b | _ -> e)",
    "(match e with -1 -> e | 2 -> e | 7 | 1000 -> e | X -> b)",
    "(match Char.chr (97 + n) with 'a' -> e | 'b' .. 'c' when t -> e | 'c' .. 'z' -> e | _ -> 0)",
    '(match string_of_int n with "0" -> e | "1" | "2" -> e | _ -> e)',
    "(match n, n with (0, X) | (X, 1) when t -> b | (X, 2) | (1, X) -> b | (X, Y) -> c)",
    "(match [n; e] with [0; X] | [X; 0] -> b | X :: Y :: _ -> c | _ -> 0)",
    "(match [|n; e|] with [|1; X|] -> b | [|X; Y|] -> c | _ -> 0)",
    "(int_of_float (float n *. 1.5 -. float n))", "[|e; e; e|].(n mod 3)", "(fst (e, e))",
    "(let R = { y = e; u = e; x = e; v = 1; w = 2 } in R.v <- e; { R with w = e }.v + R.x - R.y)",
    "(let R = F { q = e; p = e } in match R with F R -> R.q <- R.q + e; R.q - R.p | _ -> 0)",
    "(List.fold_left (fun X Y -> c) e [e; e])", "(e |> fun X -> b)", "((fun X -> b) @@ e)",
    "(let R = ref [] in for X = 1 to 2 do R := (fun Y -> c) :: !R done;"
    " List.fold_left (fun X Y -> Y X) e !R)",
    "(let rec R = ((fun X -> if X > 0 then fst R (X - 1) + snd R else b), e) in fst R n)"]
TESTS = ["e < e", "e = e", "e >= 2", "1 <> e", "n = n", "(t && t)", "(t || t)", "not (t)",
         "float n /. float n <= 1.", "not (float n /. float n > 1.)", "(n, e) < (n, e)",
         "Some n = Some n", "(if t then t else t)", "(let X = t in X = (t))"]
STATEMENTS = ["ignore (note e)", "(if t then s)", "(s; s)",
              "for X = n to n do ignore (note b) done",
              "for _ = n downto 1 do s done", "(try s; raise (Stop e) with Stop X -> ignore b)",
              "(let R = ref n in while !R > 0 && t do decr R; s done)",
              "(try for X = 0 to 3 do s; if b > 3 then raise Exit done with Exit -> s)"]
# `r` is a reference in scope.
ASSIGNMENTS = ["r := e", "r := !r + e", "r := e - !r", "incr r", "decr r", "r.contents <- e",
               "List.iter (fun X -> r := !r + b) [e]"]
ARITIES = [1, 2, 2, 3, 3, 4, 4, 5, 6, 9, 16, 17, 20]


class Scope(NamedTuple):
    integers: tuple[str, ...] = ()
    references: tuple[str, ...] = ()
    functions: tuple[tuple[str, int], ...] = ()

    def plus(self, *names: str) -> "Scope":
        return self._replace(integers=self.integers + names)


class Control:
    def __init__(self, random: Random, tag: str) -> None:
        self.random = random
        self.tag = tag
        self.count = 0

    def fresh(self, prefix: str) -> str:
        self.count += 1
        return f"{prefix}{self.count}"

    def fill(self, forms: list[str], scope: Scope, depth: int) -> str:
        names = {"X": self.fresh("x"), "Y": self.fresh("y"), "R": self.fresh("r"),
                 "r": self.random.choice(scope.references or ("",))}
        x, y, depth = names["X"], names["Y"], depth - 1
        parts: dict[str, Callable[[], str]] = {
            "e": lambda: self.term(scope, depth),
            "n": lambda: f"({self.term(scope, depth - 1)} land 3)",
            "b": lambda: self.term(scope.plus(x, x), depth),
            "c": lambda: self.term(scope.plus(x, y), depth),
            "d": lambda: self.term(scope._replace(references=scope.references + (names["R"],)),
                                   depth + 1),
            "t": lambda: self.fill(TESTS if depth > 0 else TESTS[:5], scope, depth),
            "s": lambda: self.statement(scope, depth)}
        return re.sub(r"(?<!')\b[XYRrenbcdts]\b", lambda m: names.get(m[0]) or parts[m[0]](),
                      self.random.choice(forms))

    def statement(self, scope: Scope, depth: int) -> str:
        if scope.references and self.random.random() < 0.6:
            return f"({self.fill(ASSIGNMENTS, scope, depth)})"
        return self.fill(STATEMENTS if depth > 0 else STATEMENTS[:1], scope, depth)

    def leaf(self, scope: Scope) -> str:
        if scope.references and self.random.random() < 0.4:
            r = self.random.choice(scope.references)
            return self.random.choice([f"!{r}", f"!{r}", f"(incr {r}; !{r})"])
        if scope.integers and self.random.random() < 0.8:
            return self.random.choice(scope.integers)
        return str(self.random.randrange(8))

    def term(self, scope: Scope, depth: int) -> str:
        roll = self.random.random()
        if depth <= 0 or roll < 0.2:
            return self.leaf(scope)
        if roll < 0.4 and scope.functions:
            return self.call(scope, depth - 1)
        if roll > 0.93:
            text, inner = self.definition(self.fresh("f"), scope, depth - 1)
            return f"({text} in {self.call(inner, depth - 1)})"
        if roll > 0.87:
            return self.match(scope, depth - 1)
        return self.fill(TERMS, scope, depth)

    def arguments(self, count: int, scope: Scope, depth: int) -> list[str]:
        return [self.term(scope, depth if self.random.random() < 2 / count else 0)
                for _ in range(count)]

    def call(self, scope: Scope, depth: int) -> str:
        """All the arguments at once or in instalments, to a function that may be hidden."""
        name, arity = self.random.choice(scope.functions[-2:])
        arguments = self.arguments(arity, scope, depth)
        text = self.random.choice([name] * 4 + [f"Fun.id {name}", f"(ignore (note 0); {name})"])
        while self.random.random() < 0.35 and len(arguments) > 1:
            cut = self.random.randrange(1, len(arguments))
            partial, arguments, g = f"{text} {' '.join(arguments[:cut])}", arguments[cut:], "g"
            text = self.random.choice([f"(let {g} = {partial} in {g})", f"Fun.id ({partial})"])
        return f"({text} {' '.join(arguments)})"

    def definition(self, name: str, scope: Scope, depth: int) -> tuple[str, Scope]:
        names = [self.fresh("a") for _ in range(self.random.choice(ARITIES))]
        inner = scope.plus(*names)
        digest = " + ".join(f"{2 * i + 1} * {a}" for i, a in enumerate(names))
        body = self.term(inner, depth)
        body = body if self.random.random() < 0.3 else f"{body} + {digest}"
        after = scope._replace(functions=scope.functions + ((name, len(names)),))
        if self.random.random() < 0.45:
            return self.recursive(name, names, body, inner, depth), after
        cut = self.random.randint(1, 2 * len(names))
        if cut < len(names):
            body = (f"{self.statement(scope.plus(*names[:cut]), 1)}; "
                    f"fun {' '.join(names[cut:])} -> {body}")
        return f"let {name} {' '.join(names[:cut])} = {body}", after

    def recursive(self, name: str, names: list[str], base: str, scope: Scope, depth: int) -> str:
        """The first parameter counts down; the others change places."""
        fuel, *others = names

        def again(callee: str) -> str:
            moved = [self.term(scope, min(depth, 1)) if self.random.random() < 0.2 else a
                     for a in self.random.sample(others, len(others))]
            call = " ".join([callee, f"({fuel} land 3 - 1)", *moved])
            return self.random.choice([call, call, call, f"{call} + {self.leaf(scope)}",
                                       f"Fun.id {call}", f"(try {call} with Stop n -> n)"])
        head = f"{' '.join(names)} = if {fuel} land 3 = 0 then"
        if self.random.random() < 0.6:
            return f"let rec {name} {head} {base} else {again(name)}"
        other = self.fresh("h")
        return (f"let rec {name} {head} {base} else {again(other)} "
                f"and {other} {head} {self.leaf(scope)} else {again(name)}")

    # ---- Matches on `shape` ----

    def shape(self, integer: Callable[[], str], depth: int, wild: float) -> str:
        if self.random.random() < wild:
            return "_"
        if wild and self.random.random() < 0.15:
            return f"({self.shape(lambda: '_', 0, 0)} | {self.shape(lambda: '1', 0, 0)})"
        forms = ["A", "B", "C i", "D (i, i)", "F { p = i; q = i }"] + ["E (s, i, s)"] * 3 * depth

        def part(letter: re.Match[str]) -> str:
            return integer() if letter[0] == "i" else self.shape(integer, depth - 1, wild)
        return "(" + re.sub(r"\b[is]\b", part, self.random.choice(forms)) + ")"

    def match(self, scope: Scope, depth: int) -> str:
        bound: list[str] = []

        def integer() -> str:
            if self.random.random() < 0.4:
                return self.random.choice(["_", "0", "1", "(1 | 2)"])
            bound.append(self.fresh("p"))
            return bound[-1]
        width = self.random.randint(1, 2)
        arms = ""
        for _ in range(self.random.randint(2, 6)):
            bound.clear()
            pattern = ", ".join(self.shape(integer, 1, 0.2 * width) for _ in range(width))
            inner = scope.plus(*bound * 3)
            guard = f" when {self.fill(TESTS[:5], inner, 2)}" if self.random.random() < 0.3 else ""
            arms += f" {pattern}{guard} -> {self.term(inner, depth - 1)} |"
        subject = ", ".join(self.shape(lambda: f"({self.term(scope, depth - 1)} land 3)", 1, 0)
                            for _ in range(width))
        return f"(match {subject} with{arms} _ -> {self.leaf(scope)})"

    def phrases(self) -> list[str]:
        scope = Scope()
        phrases = []
        for _ in range(self.random.randrange(3)):
            text, scope = self.definition(self.fresh("f") + self.tag, scope, 2)
            phrases.append(text)
        start = scope._replace(references=("r",), integers=("i", "j"))
        body = self.fill(["e", "(s; e)", "e + e"], start, 4)
        return phrases + [f"(fun i j -> let r = ref 1 in let z = {body} in (z, !r)) 2 5"]


def program(random: Random, tag: str) -> list[str]:
    """Its phrases need DECLARATIONS."""
    return Control(random, tag).phrases()
