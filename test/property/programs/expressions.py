"""Random expressions of a given type. They terminate: recursion only shrinks its argument, and no
function that is stored by assignment can call another."""
from typing import Callable, Optional

from . import terms
from .mltypes import (BOOL, EXN, FLOAT, INT, UNIT, Substitution, Type, arrow, match, parse,
                      substitute, variables)
from .terms import ASSIGN, ATOM, NEGATE, POSTFIX, Term
from .world import CONSTANTS, Scope, Value, World

SIGNATURES = {
    "+ - * / mod land lor lxor": "int -> int -> int",
    "+. -. *. /.": "float -> float -> float",
    "&& ||": "bool -> bool -> bool",
    "^": "string -> string -> string",
    "@ List.rev_append": "'a list -> 'a list -> 'a list",
    "|>": "'a -> ('a -> 'b) -> 'b",
    "@@": "('a -> 'b) -> 'a -> 'b",
    "succ abs lnot": "int -> int",
    "not": "bool -> bool",
    "ignore": "'a -> unit",
    "fst": "'a * 'b -> 'a",
    "snd": "'a * 'b -> 'b",
    "ref": "'a -> 'a ref",
    "incr": "int ref -> unit",
    "float_of_int": "int -> float",
    "string_of_int": "int -> string",
    "print_int": "int -> unit",
    "Char.code": "char -> int",
    "String.length": "string -> int",
    "Fun.id": "'a -> 'a",
    "List.length": "'a list -> int",
    "List.rev": "'a list -> 'a list",
    "List.map": "('a -> 'b) -> 'a list -> 'b list",
    "List.filter": "('a -> bool) -> 'a list -> 'a list",
    "List.iter": "('a -> unit) -> 'a list -> unit",
    "List.fold_left": "('a -> 'b -> 'a) -> 'a -> 'b list -> 'a",
    "List.fold_right": "('a -> 'b -> 'b) -> 'a list -> 'b -> 'b",
    "Array.of_list": "'a list -> 'a array",
    "Array.to_list": "'a array -> 'a list",
    "Array.map": "('a -> 'b) -> 'a array -> 'b array",
    "Option.map": "('a -> 'b) -> 'a option -> 'b option",
}
LIBRARY = [Value(name, parse(text), variables(parse(text)))
           for group, text in SIGNATURES.items() for name in group.split()]
WORD_OPERATORS = ("mod", "land", "lor", "lxor")

Form = Callable[[Type, Scope, int], Optional[Term]]


class Expressions:
    """`slip` is the chance that a subterm is made at a wrong type."""

    def __init__(self, world: World, slip: float) -> None:
        self.world = world
        self.random = world.random
        self.chance = world.chance
        self.slip = slip
        weights: dict[Form, int] = {
            self.introduction: 16, self.use: 22, self.library_call: 12, self.let: 5,
            self.let_function: 3, self.conditional: 3, self.match: 6, self.application: 3,
            self.sequence: 3, self.traced: 4, self.annotated: 2, self.projection: 4,
            self.handler: 2, self.recursion: 2, self.cyclic: 1, self.local_item: 1,
            self.comparison: 12, self.statement: 25, self.arithmetic: 4}
        self.forms = [form for form, weight in weights.items() for _ in range(weight)]

    def type(self, scope: Scope, depth: int = 2) -> Type:
        if scope and self.chance(0.4):
            value = self.random.choice(scope)
            if not value.generic:
                return value.type
        return self.world.type(depth, [v.type for v in scope
                                       if v.type.name[0] == "'" and not v.generic])

    def term(self, t: Type, scope: Scope, depth: int) -> Term:
        if self.chance(self.slip):
            t = self.type(scope)
        if depth <= 0:
            term = self.use(t, scope, -1) if self.chance(0.75) else None
            return term or self.introduction(t, scope, -1)
        term = None
        while term is None:
            term = self.random.choice(self.forms)(t, scope, depth - 1 - self.chance(0.3))
        return Term(f"begin {term} end") if self.chance(0.02) else term

    # ---- Making values ----

    def introduction(self, t: Type, scope: Scope, depth: int) -> Term:
        def inner(part: Type) -> Term:
            return self.term(part, scope, depth)
        if t in CONSTANTS:
            text = self.random.choice(CONSTANTS[t])
            return Term(text, NEGATE if text[0] == "-" else ATOM)
        if t.name == "->":
            return self.function(t, scope, depth)
        if t.name == "*":
            return terms.tuple_of([inner(part) for part in t.args])
        if t.name == "list" and depth >= 0 and self.chance(0.4):
            return terms.infix(inner(t.args[0]), "::", inner(t))
        if t.name in ("list", "array"):
            items = [inner(t.args[0]) for _ in range(self.random.randrange(4 - (depth < 0)))]
            bar = "|" * (t.name == "array")
            return terms.elements(f"[{bar}", items, f"{bar}]")
        if t.name == "ref" and self.chance(0.8):
            return terms.apply(Term("ref"), inner(t.args[0]))
        if self.world.fields(t):
            return self.record(t, scope, depth)
        if constructors := self.world.constructors(t):
            name, args = constructors[0] if depth < 0 else self.random.choice(constructors)
            if not args:
                return Term(name)
            items = [inner(arg) for arg in args]
            return terms.construct(name, terms.tuple_of(items) if len(items) > 1 else items[0])
        return self.use(t, scope, -1) or Term("raise Exit", terms.APPLY)

    def record(self, t: Type, scope: Scope, depth: int) -> Term:
        fields = self.world.fields(t)
        copies = depth > 0 and self.chance(0.3)
        chosen = self.random.sample(fields, self.random.randint(1, len(fields)) if copies
                                    else len(fields))
        base = f"{self.term(t, scope, depth).at(POSTFIX)} with " if copies else ""
        items = [terms.ending(f"{f.name} =", self.term(f.type, scope, depth).at(
            ASSIGN, terms.SEMICOLON), ATOM) for f in chosen]
        return terms.elements("{" + base, items, "}")

    def function(self, t: Type, scope: Scope, depth: int) -> Term:
        if depth > 0 and self.chance(0.25):
            return terms.cases("function", self.arms(t.args[0], t.args[1], scope, depth))
        parameters, body = self.parameters(t, scope, depth)
        return terms.binder(f"fun {parameters} ->", body)

    def parameters(self, t: Type, scope: Scope, depth: int) -> tuple[str, Term]:
        bound: Scope = []
        patterns: list[str] = []
        while t.name == "->" and (not patterns or self.chance(0.8)):
            patterns.append(self.world.pattern(t.args[0], 1, bound, not self.chance(0.02)))
            t = t.args[1]
        return " ".join(patterns), self.term(t, scope + bound, depth)

    def binding(self, scope: Scope, depth: int, name: str) -> tuple[str, Value]:
        """`f x y = e`, polymorphic in the types of some parameters."""
        own = [Type(f"'{self.world.fresh('t')}") for _ in range(self.random.randrange(3))]
        types = own + [self.world.type(2, own) for _ in range(self.random.randint(not own, 2))]
        self.random.shuffle(types)
        bound = [Value(self.world.fresh("x"), t, []) for t in types]
        result = self.type(scope + bound)
        annotation = f" : {self.world.written(result)}" if self.chance(0.1) else ""
        text = (f"{name} {' '.join(v.name for v in bound)}{annotation} = "
                f"{self.term(result, scope + bound, depth)}")
        return text, Value(name, arrow(*types, result), [t.name for t in own])

    # ---- Using names ----

    def call(self, t: Type, values: Scope, scope: Scope, depth: int) -> Optional[Term]:
        """One of `values`, applied to as many arguments as give it type t."""
        for value in self.random.sample(values, min(len(values), 14)):
            wanted: list[Type] = []
            result = value.type
            found: Substitution = {}
            while not match(result, t, value.generic, found) and result.name == "->" and depth >= 0:
                wanted.append(result.args[0])
                result, found = result.args[1], {}
            if not match(result, t, value.generic, found):
                continue
            if result.name in value.generic and self.chance(0.6):
                continue  # these fit every type, and would crowd out the rest
            for name in value.generic:
                found.setdefault(name, self.type(scope, 1))
            arguments = [self.term(substitute(part, found), scope, depth) for part in wanted]
            if value.name[0].isalpha() and value.name not in WORD_OPERATORS:
                return terms.apply(Term(value.name), *arguments)
            if len(arguments) == 2 and self.chance(0.9):
                return terms.infix(arguments[0], value.name, arguments[1])
            return terms.apply(Term(f"( {value.name} )"), *arguments)
        return None

    def use(self, t: Type, scope: Scope, depth: int) -> Optional[Term]:
        return self.call(t, scope, scope, depth)

    def library_call(self, t: Type, scope: Scope, depth: int) -> Optional[Term]:
        return self.call(t, LIBRARY, scope, max(depth, 0))

    def application(self, t: Type, scope: Scope, depth: int) -> Term:
        wanted = [self.type(scope) for _ in range(self.random.randint(1, 3))]
        return terms.apply(self.term(arrow(*wanted, t), scope, depth),
                           *(self.term(part, scope, depth - 1) for part in wanted))

    def arithmetic(self, t: Type, scope: Scope, depth: int) -> Optional[Term]:
        if t not in (INT, FLOAT):
            return None
        operand = self.term(t, scope, depth)
        if t == INT and self.chance(0.4):
            shift = Term(str(self.random.randrange(63)))
            return terms.infix(operand, self.random.choice(["lsl", "lsr", "asr"]), shift)
        return terms.ending("-" if t == INT else "-.", operand.at(NEGATE), NEGATE)

    def comparison(self, t: Type, scope: Scope, depth: int) -> Optional[Term]:
        if t != BOOL and not (t == INT and self.chance(0.2)):
            return None
        compared = self.type(scope)
        if self.world.may_hold_function(compared):
            return None
        left, right = self.term(compared, scope, depth), self.term(compared, scope, depth)
        if t == INT:
            return terms.apply(Term("compare"), left, right)
        physical = ["==", "!="] * (compared == INT or compared.name == "ref")
        operator = self.random.choice(["=", "<>", "<", "<=", ">", ">="] + physical)
        return terms.infix(left, operator, right)

    def projection(self, t: Type, scope: Scope, depth: int) -> Optional[Term]:
        holders = [(v.type, f.name) for v in scope if not v.generic
                   for f in self.world.fields(v.type) if f.type == t]
        if holders:
            holder, name = self.random.choice(holders)
            return terms.select(self.term(holder, scope, depth), name)
        if self.chance(0.7):
            reference = self.term(Type("ref", (t,)), scope, depth).at(ATOM)
            return Term(f"!{' ' * (reference.text[0] == '!')}{reference}")
        if self.chance(0.3):
            return terms.select(self.term(Type("array", (t,)), scope, depth), "(0)")
        return None

    # ---- Control ----

    def let(self, t: Type, scope: Scope, depth: int) -> Term:
        bound: Scope = []
        bindings = []
        for _ in range(1 + self.chance(0.15)):
            own = self.type(scope)
            pattern = self.world.pattern(own, self.random.randrange(3), bound, self.chance(0.97))
            bindings.append(f"{pattern} = {self.term(own, scope, depth)}")
        return terms.binder(f"let {' and '.join(bindings)} in", self.term(t, scope + bound, depth))

    def let_function(self, t: Type, scope: Scope, depth: int) -> Term:
        text, value = self.binding(scope, depth, self.world.fresh("f"))
        return terms.binder(f"let {text} in", self.term(t, scope + [value] * 3, depth + 1))

    def conditional(self, t: Type, scope: Scope, depth: int) -> Term:
        otherwise = None if t == UNIT and self.chance(0.5) else self.term(t, scope, depth)
        test = self.term(BOOL, scope, depth)
        return terms.conditional(test, self.term(t, scope, depth), otherwise)

    def arms(self, subject: Type, t: Type, scope: Scope, depth: int) -> list[tuple[str, Term]]:
        arms = []
        count = self.random.randint(1, 4)
        for index in range(count):
            bound: Scope = []
            total = index == count - 1 and self.chance(0.95)
            pattern = self.world.pattern(subject, 3, bound, total)
            if pattern[0] == "(" and pattern != "()" and ":" not in pattern.replace("::", ""):
                pattern = pattern[1:-1]
            if not total and self.chance(0.25):
                pattern += f" when {self.term(BOOL, scope + bound, depth - 1)}"
            arms.append((pattern, self.term(t, scope + bound, depth - 1)))
        return arms

    def match(self, t: Type, scope: Scope, depth: int) -> Term:
        subject = self.type(scope)
        arms = self.arms(subject, t, scope, depth)
        if self.chance(0.15):
            caught = f"exception {self.world.pattern(EXN, 2, None)}"
            arms.insert(self.random.randint(0, len(arms)), (caught, self.term(t, scope, 0)))
        return terms.cases(f"match {self.term(subject, scope, depth)} with", arms)

    def handler(self, t: Type, scope: Scope, depth: int) -> Term:
        raised = terms.apply(Term("raise"), self.term(EXN, scope, 1))
        body = terms.conditional(self.term(BOOL, scope, depth), raised, self.term(t, scope, depth))
        return terms.cases(f"try {body} with", self.arms(EXN, t, scope, depth))

    def sequence(self, t: Type, scope: Scope, depth: int) -> Term:
        return terms.sequence(self.term(UNIT, scope, depth + 1), self.term(t, scope, depth))

    def traced(self, t: Type, scope: Scope, depth: int) -> Term:
        """Shows when a subterm is evaluated."""
        mark = Term(f'print_string "<{self.random.randrange(100)}>"', terms.APPLY)
        return terms.sequence(mark, self.term(t, scope, depth))

    def annotated(self, t: Type, scope: Scope, depth: int) -> Term:
        return Term(f"({self.term(t, scope, depth)} : {self.world.written(t)})")

    def statement(self, t: Type, scope: Scope, depth: int) -> Optional[Term]:
        if t != UNIT:
            return None
        kind = self.random.randrange(8)
        name = self.world.fresh("i")
        if kind == 0:
            bounds = self.random.choice(["1 to 3", "2 downto 0", "1 to 0"])
            body = self.term(UNIT, scope + [Value(name, INT, [])], depth)
            return Term(f"for {name} = {bounds} do {body} done", NEGATE)
        if kind == 1:
            loop = f"while !{name} < 2 do incr {name}; {self.term(UNIT, scope, depth)} done"
            return terms.binder(f"let {name} = ref 0 in", Term(loop, NEGATE))
        if kind == 2 and self.chance(0.3):
            return terms.construct("assert", self.term(BOOL, scope, depth))
        return self.assignment(scope, depth)

    def assignment(self, scope: Scope, depth: int) -> Optional[Term]:
        holder = self.type(scope)
        places = [(f.name, f.type) for f in self.world.fields(holder) if f.mutable]
        places += [("(0)", t) for t in holder.args if holder.name == "array"]
        if not places:
            return None
        selector, t = self.random.choice(places)
        target = self.term(holder, scope, depth)
        if self.world.may_hold_function(t):
            scope = [v for v in scope if not self.world.may_hold_function(v.type)]
        value = self.term(t, scope, depth)
        if holder.name == "ref" and self.chance(0.8):
            return terms.infix(target, ":=", value)
        return terms.ending(f"{terms.select(target, selector)} <-", value.at(ASSIGN), ASSIGN)

    # ---- Recursion and local definitions ----

    def recursion(self, t: Type, scope: Scope, depth: int) -> Term:
        f, g, x, rest, result = (self.world.fresh(prefix) for prefix in "fgxxx")
        element = self.type(scope, 1)
        items = Type("list", (element,))
        inner = scope + [Value(x, element, []), Value(rest, items, []), Value(result, t, [])]
        step = self.term(t, inner, depth)
        base = self.term(t, scope, depth - 1).at(terms.SEQUENCE, terms.BAR)
        if self.chance(0.5):
            text = (f"{f} = function [] -> {base} | {x} :: {rest} -> let {result} = {g} {rest} in "
                    f"{step} and {g} {rest} = {f} {rest}")
            return terms.binder(f"let rec {text} in",
                                terms.apply(Term(f), self.term(items, scope, depth)))
        text = (f"{f} {result} = function [] -> {result} | {x} :: {rest} -> "
                f"{terms.apply(Term(f), step, Term(rest))}")
        return terms.binder(f"let rec {text} in",
                            terms.apply(Term(f), base, self.term(items, scope, depth)))

    def cyclic(self, t: Type, scope: Scope, depth: int) -> Term:
        """`let rec` on a value, which may be one that OCaml refuses. No cycle gets out."""
        name = self.world.fresh("c")
        if self.chance(0.7):
            first, second = (self.term(t, scope, depth).at(terms.ADD, terms.OPERATOR) for _ in "12")
            return terms.binder(f"let rec {name} = {first} :: {second} :: {name} in",
                                Term(f"List.nth {name} {self.random.randrange(5)}", terms.APPLY))
        own = self.type(scope)
        value = self.term(own, [Value(name, own, [])] * 2, 2)
        return terms.binder(f"let rec {name} = {value} in", self.term(t, scope, depth))

    def local_item(self, t: Type, scope: Scope, depth: int) -> Term:
        name = self.world.fresh("L")
        if self.chance(0.3):
            raised = terms.construct(name, self.term(INT, scope, depth))
            x = self.world.fresh("x")
            handled = self.term(t, scope + [Value(x, INT, [])], depth)
            body = terms.cases(f"try raise ({raised}) with", [(f"{name} {x}", handled)])
            return terms.binder(f"let exception {name} of int in", body)
        text, value = self.binding(scope, depth, self.world.fresh("f"))
        body = self.term(t, scope + [value] * 3, depth + 1)
        opened = [Term(f"{name}.({body})"), terms.binder(f"let open {name} in", body)]
        return terms.binder(f"let module {name} = struct let {text} end in",
                            self.random.choice(opened))
