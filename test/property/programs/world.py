"""What one random program has defined so far, and its random types, constants and patterns."""
from dataclasses import dataclass, field
from random import Random
from typing import NamedTuple

from .mltypes import (BOOL, CHAR, EXN, FLOAT, INT, STRING, UNIT, Type, match, names, show,
                      substitute, variables)

CONSTANTS = {
    INT: ["0", "1", "2", "3", "7", "10", "-1", "-5", "0x1F", "0o17", "0b101", "1_000",
          "4611686018427387903", "-4611686018427387904"],
    BOOL: ["true", "false"],
    UNIT: ["()"],
    STRING: ['""', '"a"', '"ab"', '"b\\n"', '"\\"q\\" \\\\"', '"\\065\\x42\\t"',
             "{|r\\w|}", '"(*"'],
    FLOAT: ["0.", "1.", "2.5", "-1.5", "0.1", "1e10", "3.25e-3", "0x1.8p1"],
    CHAR: ["'a'", "'b'", "'z'", "'0'", "'\\n'", "'\\''", "'\"'", "'\\065'"],
}


class Value(NamedTuple):
    name: str
    type: Type
    generic: list[str]


Scope = list[Value]


class Constructor(NamedTuple):
    name: str
    args: list[Type]


class Field(NamedTuple):
    name: str
    type: Type
    mutable: bool


@dataclass
class Data:
    """A variant, whose first constructor is not recursive, or a record."""
    type: Type
    constructors: list[Constructor] = field(default_factory=list)
    fields: list[Field] = field(default_factory=list)


class World:
    def __init__(self, random: Random, tag: str) -> None:
        self.random = random
        self.tag = tag  # keeps apart the types of programs that share a toplevel
        self.count = 0
        self.data = {"exn": Data(EXN, [Constructor("Not_found", []), Constructor("Exit", []),
                                       Constructor("Failure", [STRING])])}
        self.abbreviations: list[tuple[Type, Type]] = []

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def fresh(self, prefix: str) -> str:
        self.count += 1
        return f"{prefix}{self.count}{self.tag}"

    # ---- Types ----

    def type(self, depth: int, extra: list[Type]) -> Type:
        """`extra` are the type variables that may occur."""
        if depth == 0 or self.chance(0.35):
            return self.random.choice([INT, INT, INT, BOOL, STRING, FLOAT, CHAR, UNIT] + extra * 3)
        shapes = [("list", 1), ("list", 1), ("option", 1), ("array", 1), ("ref", 1), ("->", 2),
                  ("*", 2), ("*", 3)]
        shapes += [(name, len(data.type.args)) for name, data in self.data.items()
                   for _ in range(1 if name == "exn" else 3)]
        name, count = self.random.choice(shapes)
        return Type(name, tuple(self.type(depth - 1, extra) for _ in range(count)))

    def constructors(self, t: Type) -> list[Constructor]:
        if t.name == "option":
            return [Constructor("None", []), Constructor("Some", [t.args[0]])]
        return [Constructor(c.name, [self.instance(t, arg) for arg in c.args])
                for c in (self.data[t.name].constructors if t.name in self.data else [])]

    def fields(self, t: Type) -> list[Field]:
        if t.name == "ref":
            return [Field("contents", t.args[0], True)]
        return [Field(f.name, self.instance(t, f.type), f.mutable)
                for f in (self.data[t.name].fields if t.name in self.data else [])]

    def instance(self, t: Type, part: Type) -> Type:
        parameters = self.data[t.name].type.args
        return substitute(part, {p.name: arg for p, arg in zip(parameters, t.args)})

    def may_hold_function(self, t: Type) -> bool:
        return any(name in ("->", "exn") or name[0] == "'" or
                   (name in self.data and self.data_holds_function(name)) for name in names(t))

    def data_holds_function(self, name: str) -> bool:
        data = self.data[name]
        parts = [f.type for f in data.fields] + [a for c in data.constructors for a in c.args]
        return any(n in ("->", "exn") or
                   (n != name and n in self.data and self.data_holds_function(n))
                   for part in parts for n in names(part))

    def written(self, t: Type) -> str:
        """An annotation: some parts are abbreviated, or left out as `_`."""
        def respell(part: Type) -> Type:
            if part.name[0] == "'" or self.chance(0.05):
                return Type("_")
            for short, long in self.abbreviations:
                found: dict[str, Type] = {}
                if match(long, part, variables(short), found) and self.chance(0.7):
                    if all(value != part for value in found.values()):
                        return substitute(short, found)
            return part
        return show(t, 0, respell)

    # ---- Patterns ----

    def pattern(self, t: Type, depth: int, bound: "Scope | None", total: bool = False) -> str:
        """One that can be a parameter. It binds nothing if `bound` is None, and `total` makes it
        match every value."""
        if depth > 0 and self.chance(0.8):
            shaped = self.combined_pattern(t, depth, bound, total) if self.chance(0.2) else None
            shaped = shaped or self.shaped_pattern(t, depth - 1, bound, total)
            if shaped:
                return shaped
        if bound is None or self.chance(0.15):
            return "_"
        bound.append(Value(self.fresh("x"), t, []))
        return bound[-1].name

    def combined_pattern(self, t: Type, depth: int, bound: "Scope | None", total: bool) -> str:
        kind = self.random.randrange(4)
        if kind == 0 and bound is not None:
            inner = self.pattern(t, depth - 1, bound, total)
            bound.append(Value(self.fresh("x"), t, []))
            return f"({inner} as {bound[-1].name})"
        if kind == 1 and not total:
            return f"({self.pattern(t, depth, None)} | {self.pattern(t, depth, None)})"
        if kind == 2 and not total and bound is not None and t.name == "list":
            bound.append(Value(self.fresh("x"), t.args[0], []))
            first = self.pattern(t.args[0], depth - 1, None)
            return f"([{first}; {bound[-1].name}] | {bound[-1].name} :: _)"
        return f"({self.pattern(t, depth - 1, bound, total)} : {self.written(t)})"

    def shaped_pattern(self, t: Type, depth: int, bound: "Scope | None", total: bool) -> str:
        """By the outermost constructor of the type; empty if there is no such pattern."""
        def inner(part: Type) -> str:
            return self.pattern(part, depth, bound, total)
        if t.name == "*":
            return f"({', '.join(map(inner, t.args))})"
        if fields := self.fields(t):
            chosen = self.random.sample(fields, self.random.randint(1, len(fields)))
            rest = self.random.choice(["", "; _"])
            return "{" + "; ".join(f"{f.name} = {inner(f.type)}" for f in chosen) + rest + "}"
        if total:
            return "()" if t == UNIT else ""
        if t in CONSTANTS:
            constant = self.random.choice(CONSTANTS[t] + ["'a'..'m'"] * 2 * (t == CHAR))
            return f"({constant})" if constant[0] == "-" else constant
        if t.name == "list" and self.chance(0.5):
            return f"({inner(t.args[0])} :: {inner(t)})"
        if t.name in ("list", "array"):
            items = "; ".join(inner(t.args[0]) for _ in range(self.random.randrange(3)))
            return f"[{items}]" if t.name == "list" else f"[|{items}|]"
        if constructors := self.constructors(t):
            name, args = self.random.choice(constructors)
            if not args:
                return name
            argument = "_" if self.chance(0.15) else f"({', '.join(map(inner, args))})"
            return f"({name} {argument})"
        return ""
