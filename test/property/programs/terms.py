"""Expressions as text, with only the parentheses that OCaml's manual calls for."""
from typing import NamedTuple

(SEQUENCE, ASSIGN, TUPLE, OR, AND, COMPARE, APPEND, CONS, ADD, MULTIPLY, POWER, NEGATE, APPLY,
 POSTFIX, ATOM) = range(15)

# What may follow an expression, and be taken for a part of one that ends in `fun`, `match` or `if`.
OPERATOR, SEMICOLON, BAR, ELSE = 1, 2, 4, 8


class Term(NamedTuple):
    text: str
    level: int = ATOM
    swallows: int = 0

    def at(self, level: int, before: int = 0) -> "Term":
        return Term(f"({self.text})") if self.level < level or self.swallows & before else self

    def __str__(self) -> str:
        return self.text


def precedence(operator: str) -> tuple[int, bool]:
    """The level of an infix operator, and whether it groups to the right."""
    for starts, level, right in (
            ((":=",), ASSIGN, True), (("||",), OR, True), (("&&",), AND, True),
            (("::",), CONS, True), (("@", "^"), APPEND, True), (("+", "-"), ADD, False),
            (("**", "lsl", "lsr", "asr"), POWER, True),
            (("*", "/", "%", "mod", "land", "lor", "lxor"), MULTIPLY, False)):
        if operator.startswith(starts):
            return level, right
    return COMPARE, False


def ending(start: str, last: Term, level: int, swallows: int = 0) -> Term:
    return Term(f"{start} {last}", level, swallows | last.swallows)


def infix(left: Term, operator: str, right: Term) -> Term:
    level, to_right = precedence(operator)
    return ending(f"{left.at(level + to_right, OPERATOR)} {operator}",
                  right.at(level + (not to_right)), level)


def apply(function: Term, *arguments: Term) -> Term:
    if not arguments:
        return function
    is_constructor = function.text.split(".")[-1][:1].isupper() and " " not in function.text
    head = Term(f"({function})") if is_constructor else function.at(APPLY)
    return Term(" ".join([head.text, *(a.at(POSTFIX).text for a in arguments)]), APPLY)


def construct(name: str, argument: Term) -> Term:
    return Term(f"{name} {argument.at(POSTFIX)}", NEGATE)


def select(subject: Term, selector: str) -> Term:
    """`subject.selector`; a number or a constructor would take the dot for its own."""
    last = subject.text.split(".")[-1].lstrip("!")
    takes_dot = subject.text[0].isdigit() or last[:1].isupper()
    return Term(f"{subject.at(ATOM + 1 if takes_dot else POSTFIX)}.{selector}", POSTFIX)


def joined(items: list[Term], separator: str, level: int, before: int) -> Term:
    """Only the last item may reach to the right."""
    last = items[-1].at(level)
    texts = [item.at(level, before).text for item in items[:-1]] + [last.text]
    return Term(separator.join(texts), level - 1, last.swallows)


def tuple_of(items: list[Term]) -> Term:
    return joined(items, ", ", OR, OPERATOR)


def elements(opener: str, items: list[Term], closer: str) -> Term:
    return Term(opener + (joined(items, "; ", ASSIGN, SEMICOLON).text if items else "") + closer)


def sequence(first: Term, rest: Term) -> Term:
    return ending(f"{first.at(ASSIGN, SEMICOLON)};", rest, SEQUENCE)


def binder(start: str, body: Term) -> Term:
    """`fun … ->` or `let … in`, and its body."""
    return ending(start, body, NEGATE, OPERATOR | SEMICOLON)


def cases(start: str, arms: list[tuple[str, Term]]) -> Term:
    earlier = "".join(f" {left} -> {body.at(SEQUENCE, BAR)} |" for left, body in arms[:-1])
    return ending(f"{start}{earlier} {arms[-1][0]} ->", arms[-1][1], NEGATE,
                  OPERATOR | SEMICOLON | BAR)


def conditional(test: Term, then: Term, otherwise: "Term | None") -> Term:
    if otherwise is None:
        return ending(f"if {test} then", then.at(ASSIGN), NEGATE, OPERATOR | ELSE)
    return ending(f"if {test} then {then.at(ASSIGN, ELSE)} else", otherwise.at(ASSIGN), NEGATE,
                  OPERATOR)
