"""Random programs made by type: declarations, then definitions and expressions that use them."""
from random import Random

from .expressions import Expressions
from .mltypes import Type, show, variables
from .world import Constructor, Data, Field, Scope, Value, World


class Program:
    def __init__(self, random: Random, tag: str, abbreviations: bool) -> None:
        self.world = World(random, tag)
        self.random = random
        self.make = Expressions(self.world, random.choice([0, 0, 0.01, 0.04]))
        self.scope: Scope = []
        self.declarations = [self.variant, self.variant, self.record, self.record, self.exception]
        self.declarations += [self.abbreviation] * abbreviations

    def phrases(self) -> list[str]:
        items = [self.value, self.value, self.function, self.function, self.expression,
                 self.expression, self.operator, self.module]
        return ([self.random.choice(self.declarations)() for _ in range(self.random.randrange(3))]
                + [self.random.choice(items)() for _ in range(self.random.randint(1, 3))]
                + [self.expression()])

    # ---- Declarations ----

    def head(self) -> Type:
        count = self.random.choice([0, 0, 1, 1, 2])
        return Type(self.world.fresh("t"), (Type("'a"), Type("'b"))[:count])

    def constructor(self, prefix: str, extra: list[Type]) -> tuple[Constructor, str]:
        args = [self.random.choice(extra) if extra and self.world.chance(0.5)
                else self.world.type(1, [t for t in extra if not t.args and t.name[0] == "'"])
                for _ in range(self.random.choice([0, 1, 1, 2, 3]))]
        name = self.world.fresh(prefix)
        written = " of " + " * ".join(show(arg, 2) for arg in args) if args else ""
        return Constructor(name, args), name + written

    def variant(self) -> str:
        t = self.head()
        made = [self.constructor("C", list(t.args) + [t] * (index > 0))
                for index in range(self.random.randint(1, 4))]
        self.world.data[t.name] = Data(t, constructors=[c for c, _ in made])
        return f"type {show(t)} = {' | '.join(text for _, text in made)}"

    def record(self) -> str:
        t = self.head()
        fields = [Field(self.world.fresh("l"), self.world.type(1, list(t.args)),
                        self.world.chance(0.4)) for _ in range(self.random.randint(1, 3))]
        self.world.data[t.name] = Data(t, fields=fields)
        written = (f"{'mutable ' * f.mutable}{f.name} : {show(f.type)}" for f in fields)
        return f"type {show(t)} = {{ {'; '.join(written)} }}"

    def exception(self) -> str:
        constructor, text = self.constructor("E", [])
        if not any("exn" in show(arg) or arg.name in self.world.data for arg in constructor.args):
            self.world.data["exn"].constructors.append(constructor)
        return f"exception {text}"

    def abbreviation(self) -> str:
        long = self.world.type(1, [Type("'a")])
        short = Type(self.world.fresh("a"), tuple(map(Type, variables(long))))
        self.world.abbreviations.append((short, long))
        return f"type {show(short)} = {show(long)}"

    # ---- Definitions and expressions ----

    def expression(self) -> str:
        return self.make.term(self.make.type(self.scope), self.scope, 4).text

    def value(self) -> str:
        t = self.make.type(self.scope)
        term = self.make.term(t, self.scope, 3)
        pattern = self.world.pattern(t, self.random.choice([0, 0, 2]), self.scope, True)
        return f"let {pattern} = {term}"

    def function(self) -> str:
        text, value = self.make.binding(self.scope, 3, self.world.fresh("f"))
        self.scope += [value] * 2
        return f"let {text}"

    def operator(self) -> str:
        name = self.random.choice(["+!", "-!", "*!", "**!", "@!", "^!", "<!", "|!", "%!"])
        t = self.make.type(self.scope, 1)
        own = Type("->", (t, Type("->", (t, t))))
        self.scope = [value for value in self.scope if value.name != name]
        term = self.make.function(own, self.scope, 2)
        self.scope += [Value(name, own, [])] * 3
        return f"let ( {name} ) = {term}"

    def module(self) -> str:
        name = self.world.fresh("M")
        outer = len(self.scope)
        body = " ".join(self.random.choice([self.value, self.function])() for _ in range(2))
        if self.world.chance(0.3):
            return f"module {name} = struct {body} end open {name}"
        self.scope[outer:] = [v._replace(name=f"{name}.{v.name}") for v in self.scope[outer:]]
        return f"module {name} = struct {body} end"


def program(random: Random, tag: str, abbreviations: bool = True) -> list[str]:
    return Program(random, tag, abbreviations).phrases()
