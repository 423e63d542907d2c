"""ML types: reading, writing and matching them."""
from __future__ import annotations

import re
from typing import Callable, NamedTuple, Optional


class Type(NamedTuple):
    """`name` is a constructor, "->", "*", or a variable with its quote."""
    name: str
    args: tuple[Type, ...] = ()


INT, BOOL, UNIT, STRING = Type("int"), Type("bool"), Type("unit"), Type("string")
FLOAT, CHAR, EXN = Type("float"), Type("char"), Type("exn")
Substitution = dict[str, Type]


def arrow(*types: Type) -> Type:
    return types[0] if len(types) == 1 else Type("->", (types[0], arrow(*types[1:])))


def names(t: Type) -> list[str]:
    return [t.name] + [name for arg in t.args for name in names(arg)]


def variables(t: Type) -> list[str]:
    return sorted({name for name in names(t) if name[0] == "'"})


def substitute(t: Type, found: Substitution) -> Type:
    return found.get(t.name) or Type(t.name, tuple(substitute(arg, found) for arg in t.args))


def match(general: Type, special: Type, free: list[str], found: Substitution) -> bool:
    """Extends `found`, which binds `free` variables only, to turn `general` into `special`."""
    if general.name in free:
        return found.setdefault(general.name, special) == special
    return (general.name == special.name and len(general.args) == len(special.args)
            and all(match(a, b, free, found) for a, b in zip(general.args, special.args)))


def show(t: Type, level: int = 0, rename: Optional[Callable[[Type], Type]] = None) -> str:
    """Level 1 is left of an arrow, 2 a factor or an argument. `rename` may respell each node."""
    t = rename(t) if rename else t
    if t.name == "->":
        text, own = f"{show(t.args[0], 1, rename)} -> {show(t.args[1], 0, rename)}", 0
    elif t.name == "*":
        text, own = " * ".join(show(arg, 2, rename) for arg in t.args), 1
    elif len(t.args) > 1:
        text, own = f"({', '.join(show(arg, 0, rename) for arg in t.args)}) {t.name}", 2
    else:
        text, own = " ".join([show(arg, 2, rename) for arg in t.args] + [t.name]), 2
    return f"({text})" if own < level else text


def parse(text: str) -> Type:
    """Labels are left out."""
    tokens = re.findall(r"->|[A-Z]\w*\([\w.()]*\)[\w.]+|[\w'.]+|\S",
                        re.sub(r"\??\w+:", "", text))[::-1]

    def take(token: str) -> bool:
        return bool(tokens) and tokens[-1] == token and bool(tokens.pop())

    def separated(item: Callable[[], Type], separator: str) -> tuple[Type, ...]:
        items = [item()]
        while take(separator):
            items.append(item())
        return tuple(items)

    def applied() -> Type:
        if take("("):
            args = separated(whole, ",")
            take(")")
        else:
            args = (Type(tokens.pop()),)
        while tokens and tokens[-1][0].isalpha():
            args = (Type(tokens.pop(), args),)
        return args[0]

    def product() -> Type:
        factors = separated(applied, "*")
        return factors[0] if len(factors) == 1 else Type("*", factors)

    def whole() -> Type:
        return arrow(*separated(product, "->"))

    return whole()
