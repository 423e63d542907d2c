"""Random programs with signatures and functors. A structure is made first, and a signature is
derived from it by hiding, specialising and reordering; now and then one item is made wrong."""
from __future__ import annotations

from dataclasses import dataclass, field
from random import Random

from .expressions import Expressions
from .mltypes import BOOL, INT, STRING, Type, arrow, show, substitute
from .world import World

A = Type("'a")


@dataclass
class Structure:
    """The types of `values` name the structure's own `types`, each of which has an equation."""
    types: dict[str, Type] = field(default_factory=dict)
    values: dict[str, Type] = field(default_factory=dict)
    data: list[str] = field(default_factory=list)  # keys of DATA
    inner: Structure | None = None


# A definition, the ways to specify it, those that do not fit, and uses of it in the module M.
DATA = {
    "v": ("type v = A | B of int let a = B 1",
          ["type v = A | B of int", "type v", "type v = private A | B of int", "type v val a : v",
           "type v = private A | B of int val a : v"],
          ["type v = B of int | A", "type v = A", "type v = A | B of bool", "type 'a v",
           "type v = int", "type v = A | C of int"],
          ["M.B 2", "M.a", "(match M.a with M.A -> 0 | M.B n -> n)", "(M.A : M.v)"]),
    "r": ("type r = { p : int; mutable q : string } let r = { p = 1; q = \"q\" }",
          ["type r = { p : int; mutable q : string } val r : r", "type r val r : r",
           "type r = private { p : int; mutable q : string } val r : r"],
          ["type r = { p : int; q : string }", "type r = { p : int }"],
          ["M.r.M.p", "M.r.M.q <- \"w\"", "{ M.r with M.p = 2 }", "M.r", "M.r.p"]),
    "c": ("type 'a c = 'a list let nil = [] let cons x l = x :: l",
          [f"type {head} val nil : 'a c val cons : 'a -> 'a c -> 'a c"
           for head in ["'a c", "+'a c", "'a c = 'a list", "'b c = private 'b list"]],
          ["type -'a c", "type c", "type 'a c val cons : 'a -> 'b c -> 'a c"],
          ["M.cons 1 M.nil", "Fun.id M.nil", "List.length M.nil", "M.cons [] M.nil"]),
    "e": ("exception E of int let fail () = raise (E 3)",
          ["exception E of int val fail : unit -> 'a", "val fail : unit -> int"],
          ["exception E", "exception E of bool", "exception F of int"],
          ["(try M.fail () with M.E n -> n)", "M.fail () + 1", "M.E 1"]),
    "w": ("let cell = ref []", ["val cell : int list ref"], ["val cell : 'a list ref"],
          ["M.cell := [1]; !M.cell"]),
}


class Program:
    def __init__(self, random: Random, tag: str) -> None:
        self.random = random
        self.world = World(random, tag)
        self.make = Expressions(self.world, 0)
        self.chance = self.world.chance
        self.slip = random.choice([0, 0, 0.1])

    def structure(self, depth: int) -> Structure:
        names = "tu"[:self.random.randint(1, 2)]
        made = Structure({name: self.world.type(1, []) for name in names})
        own = [*map(Type, made.types), Type("t"), INT, STRING]
        made.values = {"x": Type("t"), "f": arrow(*self.random.choices(own, k=2)),
                       "g": arrow(A, self.random.choice([A, Type("list", (A,)), *own]))}
        made.data = self.random.sample(sorted(DATA), self.random.randrange(3))
        made.inner = self.structure(depth - 1) if depth > 0 and self.chance(0.3) else None
        return made

    def implementation(self, made: Structure) -> str:
        items = [f"type {name} = {show(t)}" for name, t in made.types.items()]
        items += [DATA[key][0] for key in made.data]
        for name, t in made.values.items():
            term = self.make.introduction(substitute(t, made.types), [], 1)
            items.append(f"let {name} : {show(t)} = {term}")
        if made.inner:
            items.append(f"module N = {self.implementation(made.inner)}")
        return f"struct {' '.join(items)} end"

    def signature(self, made: Structure, abstract: float) -> str:
        types = [f"type {name}" if self.chance(abstract) else
                 f"type {name} = {'private ' * self.chance(0.15)}"
                 f"{show(BOOL if self.chance(self.slip) else t)}" for name, t in made.types.items()]
        items = [self.random.choice(DATA[key][2 if self.chance(2 * self.slip) else 1])
                 for key in made.data]
        for name, t in made.values.items():
            t = substitute(t, self.random.choice([{}, {}, {}, {"'a": INT}, made.types]))
            if self.chance(self.slip):
                name, t = self.random.choice([("missing", t), (name, A), (name, arrow(t, t))])
            items += [f"val {name} : {show(t)}"] * (name == "x" or self.chance(0.9))
        if made.inner:
            items.append(f"module N : {self.signature(made.inner, abstract)}")
        self.random.shuffle(items)
        return f"sig {' '.join(types + items)} end"

    def uses(self, path: str, made: Structure, other: str) -> list[str]:
        """`other` is a module that may or may not have the same types."""
        if made.inner and self.chance(0.3):
            return self.uses(f"{path}.N", made.inner, f"{other}.N")
        forms = ["M.x", "M.f", "M.g M.x", "M.f M.x", f"(M.x : {show(made.types['t'])})",
                 "(M.x : M.t)", f"[M.x; {other}.x]", f"(M.x : {other}.t)", "M.(g x)",
                 "let open M in (x : t)", "let module L = M in L.x",
                 "let module L = struct include M let y = x end in ignore L.y",
                 *(use for key in made.data for use in DATA[key][3] * 2)]
        return [form.replace("M.", f"{path}.").replace(" M ", f" {path} ")
                for form in self.random.sample(forms, 3)]

    def constrained(self, name: str, made: Structure, source: str) -> str:
        """A signature by its name, with some of what `source` defines written into it."""
        equal = show(STRING if self.chance(self.slip) else made.types["t"])
        forms = ["", "", f" with type t = {equal}", f" with type t = {source}.t",
                 f" with type t := {equal}", f" with type t := {source}.t"]
        if made.inner:
            forms += [f" with module N = {source}.N", f" with type N.t = {source}.N.t",
                      f" with module N := {source}.N"]
        if "c" in made.data:
            forms += [" with type 'a c = 'a list", " with type 'x c := 'x list"]
        return name + self.random.choice(forms)

    def sealing(self, made: Structure, base: str, name: str, result: str) -> list[str]:
        signature = self.constrained(name, made, base)
        return [self.random.choice([
            f"module {result} : {signature} = {base}", f"module {result} = ({base} : {signature})",
            f"module {result} : {signature} = {self.implementation(made)}",
            f"module {result} : module type of {base} = {base}",
            f"module {result} : sig include {signature} val y : int end = "
            f"struct include {base} let y = 1 end",
            f"module {result} = struct include ({base} : {signature}) end",
            f"module _ : {signature} = {base} module {result} = {base}"])]

    def functor(self, made: Structure, base: str, name: str, result: str) -> list[str]:
        functor = self.world.fresh("F")
        body = self.random.choice([
            "X", "struct include X end", "struct include X let twice = (x, x) end",
            "struct let () = print_string \"applied\" include X end",
            "struct type t = X.t list let x = [X.x] let g y = y let f (y : t) = y end",
            "struct type t = K of X.t let x = K X.x let g y = y let f (K y) = y end",
            "struct include X module Inner = struct type s = t * t let s : s = (x, x) end end"])
        sealed = self.random.choice(["", "", f" : {self.constrained(name, made, 'X')}"])
        extra, given = self.random.choice(
            [("", ""), ("", ""), (" ()", " ()"), (f" (Y : {name})", f" ({base})"),
             (f" (_ : {name} with type t = X.t)", f" ({base})")])
        argument = self.random.choice([base, base, self.implementation(made), f"{base} : {name}"])
        if self.chance(0.2):
            argument = f"{functor} ({argument}){given}"
        definition = f"module {functor} (X : {name}){extra}{sealed} = {body}"
        if not sealed and self.chance(0.3):
            definition = f"module {functor} = functor (X : {name}){extra} -> {body}"
        again = self.world.fresh("R")
        return [definition, f"module {result} = {functor} ({argument}){given}",
                f"module {again} = {functor} ({base}){given}", f"[{result}.x; {again}.x]",
                f"({again}.x : {functor}({base}).t)"]

    def phrases(self) -> list[str]:
        made = self.structure(1)
        base, name, result = (self.world.fresh(prefix) for prefix in "BSR")
        derive = self.random.choice([self.sealing, self.functor])
        return [f"module {base} = {self.implementation(made)}",
                f"module type {name} = {self.signature(made, self.random.choice([0.5, 1]))}",
                *derive(made, base, name, result), *self.uses(result, made, base)]


def program(random: Random, tag: str) -> list[str]:
    return Program(random, tag).phrases()
