#!/usr/bin/env python3
"""Compares `milner --ocaml` with the OCaml toplevel on random programs: verdicts, types, values and
what is printed on the way. A program depends only on the seed and its number."""
import re
import shutil
import sys
from collections import Counter
from random import Random
from typing import Callable, Optional

sys.dont_write_bytecode = True
from programs import control, labels, modules, templates, toplevel, typed, untyped  # noqa: E402

OCAML = ["ocaml", "-noinit", "-noprompt", "-no-version", "-color", "never", "-w", "-a"]
SKIPPED = 77
REPORTED = 10
DECLARATIONS = control.DECLARATIONS + untyped.DECLARATIONS
UNTYPED: list[Callable[[Random, str], list[str]]] = [
    untyped.program, lambda random, tag: untyped.program(random, tag, whole_course=True)]
KINDS: list[Callable[[Random, str], list[str]]] = [
    typed.program, typed.program, control.program, *UNTYPED, modules.program, labels.program,
    templates.program]
# Two refusals of OCaml's that docs/differences.md says milner does not make.
LENIENCE = re.compile(r"Error: (This expression has type\s+\?|The type of this module,)")
ANSWERED_TYPE = re.compile(r"(?:val \S+|val \( \S+ \)|-) :\s(.*?) =\s", re.DOTALL)


def generate(seed: int, number: int) -> list[str]:
    random = Random(f"{seed}/{number}")
    tag = f"_{number}"
    return KINDS[number % len(KINDS)](random, tag)


def numbered(answer: str) -> str:
    """With its weak variables numbered from 0."""
    weak: dict[str, int] = {}
    return re.sub(r"'_weak\d+", lambda m: f"'_weak{weak.setdefault(m[0], len(weak))}", answer)


def essence(answer: str) -> str:
    """An answer less its layout, the numbers of weak variables, and the path of a submodule's
    exception, which OCaml leaves out under an anonymous module. Refusals are all alike."""
    answer = re.sub(r"[\w.()]*\bN\.E\b", "E", answer)
    return "refused" if toplevel.is_refusal(answer) else re.sub(r"\s+", "", numbered(answer))


def anonymous(answer: Optional[str]) -> Optional[str]:
    """With its type variables numbered; weak ones stay weak."""
    seen: dict[str, int] = {}
    return answer and re.sub(r"'(_?)[a-z]\w*",
                             lambda m: f"'{m[1]}v{seen.setdefault(m[0], len(seen))}", answer)


def as_signature(answer: str) -> tuple[str, str]:
    """The types in an answer as a signature, and the rest of it."""
    answer = re.sub(r"'_weak(\d+)", r"[`Weak\1]", numbered(answer))
    if start := re.search(r"\b(module|type|exception) ", answer):
        names = re.findall(r"\b(?:module|type|val|exception) \S+", answer)
        return answer[start.start():], answer[:start.start()] + " ".join(names)
    values = [f"val v{n} : {t}" for n, t in enumerate(ANSWERED_TYPE.findall(answer))]
    return " ".join(values), essence(ANSWERED_TYPE.sub("", answer))


def differ_in_names_only(phrases: list[str], theirs: str, ours: str) -> bool:
    """Among equal names of a type, such as an abbreviation and what it stands for, milner need not
    pick OCaml's. So `ocaml` is asked whether each answer's types are the other's."""
    (one, rest), (other, our_rest) = as_signature(theirs), as_signature(ours)
    if not one or rest != our_rest or anonymous(essence(theirs)) == anonymous(essence(ours)):
        return False
    check = (f"module type A = sig {one} end module type B = sig {other} end "
             "module F (X : A) : B = X module G (X : B) : A = X")
    [[*_, verdict]] = toplevel.answer(OCAML, [phrases + [check]], DECLARATIONS)
    return verdict is not None and not toplevel.is_refusal(verdict)


def first_difference(program: list[str], expected: toplevel.Answers, got: toplevel.Answers,
                     tally: Counter[str]) -> Optional[int]:
    for index, (theirs, ours) in enumerate(zip(expected, got)):
        if theirs is None:
            tally["beyond OCaml"] += 1
            return None
        abridged = "..." in theirs and ours is not None and not toplevel.is_refusal(ours)
        if ours is None:
            return index
        if LENIENCE.search(theirs) and not toplevel.is_refusal(ours):
            tally["accepted by milner alone, as documented"] += 1
            return None
        if not abridged and essence(theirs) != essence(ours):
            if not differ_in_names_only(program[:index], theirs, ours):
                return index
            tally["under another name"] += 1
        tally["refused" if toplevel.is_refusal(theirs) else "abridged" if abridged else
              "raised" if "Exception:" in theirs else "answered"] += 1
    return None


def main() -> int:
    options = toplevel.arguments(__doc__, 500)
    if shutil.which("ocaml") is None:
        print("SKIPPED: there is no `ocaml` to compare with; install Debian's ocaml-nox")
        return SKIPPED
    tally: Counter[str] = Counter()
    differences = 0
    for numbers in toplevel.batches(options):
        programs = [generate(options.seed, number) for number in numbers]
        theirs = toplevel.answer(OCAML, programs, DECLARATIONS)
        ours = toplevel.answer([options.milner, "--ocaml", "--no-warnings"], programs, DECLARATIONS)
        for number, program, expected, got in zip(numbers, programs, theirs, ours):
            if KINDS[number % len(KINDS)] in UNTYPED and "'" in "".join(program):
                # Which of two names in annotations survives depends on the order of inference.
                expected, got = [*map(anonymous, expected)], [*map(anonymous, got)]
            index = first_difference(program, expected, got, tally)
            differences += index is not None
            if index is not None and differences <= REPORTED:
                toplevel.report(f"--seed {options.seed} --first {number} --count 1", program, index,
                                {"ocaml ": expected[index], "milner": got[index]})
    print(f"seed {options.seed}: {differences} of {options.count} programs differ; phrases: "
          + ", ".join(f"{count} {kind}" for kind, count in sorted(tally.items())))
    rarer = min(tally["answered"], tally["refused"])
    one_sided = options.count >= 100 and rarer < options.count / 4
    if one_sided:
        print("too few phrases were accepted, or refused, for the comparison to mean much")
    return 1 if differences or one_sided else 0


if __name__ == "__main__":
    sys.exit(main())
