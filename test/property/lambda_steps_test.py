#!/usr/bin/env python3
"""Checks each line that :step shows for random λ-terms against the textbook's definition of its
strategy. The terms use three names, free and bound, so a substitution that captured would show."""
import re
import subprocess
import sys
from random import Random
from typing import Optional, Union

sys.dont_write_bytecode = True
from programs import toplevel  # noqa: E402

# A free name, a de Bruijn index, (body,) or (function, argument).
Term = Union[str, int, tuple["Term", ...]]
STRATEGIES = ["--cbv", "--cbn", "--normal", "--applicative",
              "--normal --eta", "--applicative --eta"]
STEPS = 12


def generate(random: Random, size: int) -> str:
    if size <= 1:
        return random.choice("xyz")
    if random.random() < 0.45:
        return f"(λ{random.choice('xyz')}.{generate(random, size - 1)})"
    left = random.randint(1, size - 1)
    return f"({generate(random, left)} {generate(random, size - left)})"


def parse(tokens: list[str], scope: list[str]) -> Term:
    """Takes a term off the end of `tokens`, which are in reverse."""
    term: Optional[Term] = None
    while tokens and tokens[-1] != ")":
        token = tokens.pop()
        part: Term
        if token == "(":
            part = parse(tokens, scope)
            tokens.pop()
        elif token == "λ":
            names = list(iter(tokens.pop, "."))
            part = parse(tokens, names[::-1] + scope)
            for _ in names:
                part = (part,)
        else:
            part = scope.index(token) if token in scope else token
        term = part if term is None else (term, part)
    assert term is not None
    return term


def read(text: str) -> Term:
    return parse(re.findall(r"[a-z][0-9']*|\S", text)[::-1], [])


def shift(term: Term, by: int, depth: int = 0) -> Term:
    if isinstance(term, tuple):
        return tuple(shift(part, by, depth + (len(term) == 1)) for part in term)
    return term + by if isinstance(term, int) and term >= depth else term


def substitute(term: Term, value: Term, depth: int = 0) -> Term:
    if isinstance(term, tuple):
        return tuple(substitute(part, value, depth + (len(term) == 1)) for part in term)
    return shift(value, depth) if term == depth else shift(term, -1, depth)


def contract(term: tuple[Term, ...], eta: bool) -> Optional[Term]:
    first = term[0]
    if not isinstance(first, tuple):
        return None
    if len(term) == 2:
        return substitute(first[0], term[1]) if len(first) == 1 else None
    if eta and first[1:] == (0,) and substitute(first[0], "a") == substitute(first[0], "b"):
        return shift(first[0], -1)
    return None


def is_value(term: Term) -> bool:
    return not isinstance(term, tuple) or len(term) == 1


def step(term: Term, flags: str) -> Optional[Term]:
    strategy = flags.split()[0]
    weak = strategy in ("--cbv", "--cbn")
    if not isinstance(term, tuple) or (weak and is_value(term)):
        return None
    here = contract(term, "--eta" in flags)
    if here is not None and strategy in ("--normal", "--cbn"):
        return here
    for index, part in enumerate(term[:1] if strategy == "--cbn" else term):
        reduced = step(part, flags)
        if reduced is not None:
            return term[:index] + (reduced,) + term[index + 1:]
        if weak and not is_value(part):
            return None
    return here


def is_right(source: str, flags: str, display: str) -> bool:
    terms = [read(source)]
    while ((following := step(terms[-1], flags)) is not None and len(terms) <= STEPS
           and terms[-1] not in terms[:-1]):
        terms.append(following)
    if following is not None:
        outcome = "stopped after"
    elif flags in ("--cbv", "--cbn"):
        outcome = "value:" if is_value(terms[-1]) else "stuck:"
    else:
        outcome = "normal form:"
    steps, found, _ = display.partition("\n" + outcome)
    if ("repeats" in steps) != (terms[-1] in terms[:-1]):
        return False
    lines = [line for line in steps.split("\n") if not re.search("[▔▁βη]|no rule|repeats", line)]
    shown = " ".join(lines).split("→")
    return bool(found) and len(shown) == len(terms) and all(
        "…" in text or read(text) == term for text, term in zip(shown, terms))


def main() -> int:
    options = toplevel.arguments(__doc__, 3000)
    jobs = []
    for number in range(options.first, options.first + options.count):
        random = Random(f"{options.seed}/{number}")
        jobs.append((generate(random, random.randint(4, 22)), random.choice(STRATEGIES)))
    script = f":set steps {STEPS}\n" + "".join(
        f'"next";;\n:step {flags} {source}\n' for source, flags in jobs)
    output = subprocess.run([options.milner], input=script, stdout=subprocess.PIPE,
                            encoding="utf-8", check=True).stdout
    displays = output.split('- : string = "next"\n')[1:]
    wrong = [f":step {flags} {source}\n{display}"
             for (source, flags), display in zip(jobs, displays)
             if not is_right(source, flags, display)]
    print(*wrong[:5], f"{len(wrong)} of {len(displays)} displays are wrong; "
          f"{output.count('renaming')} steps rename a binder", sep="\n")
    return 1 if wrong or len(displays) != len(jobs) else 0


if __name__ == "__main__":
    sys.exit(main())
