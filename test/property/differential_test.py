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
from programs import control, toplevel, typed, untyped  # noqa: E402

OCAML = ["ocaml", "-noinit", "-noprompt", "-no-version", "-color", "never", "-w", "-a"]
SKIPPED = 77
REPORTED = 10
KINDS: list[Callable[[Random, str], list[str]]] = [
    typed.program, untyped.program, typed.program, control.program]


def generate(seed: int, number: int) -> list[str]:
    random = Random(f"{seed}/{number}")
    tag = f"_{number}"
    return KINDS[number % len(KINDS)](random, tag)


def essence(answer: str) -> str:
    """An answer less its layout and the numbers of weak variables. Refusals are all alike."""
    if toplevel.is_refusal(answer):
        return "refused"
    weak: dict[str, int] = {}
    answer = re.sub(r"'_weak\d+", lambda m: f"'_weak{weak.setdefault(m[0], len(weak))}", answer)
    return re.sub(r"\s+", "", answer)


def anonymous(answer: Optional[str]) -> Optional[str]:
    """With its type variables numbered; weak ones stay weak."""
    seen: dict[str, int] = {}
    return answer and re.sub(r"'(_?)[a-z]\w*",
                             lambda m: f"'{m[1]}v{seen.setdefault(m[0], len(seen))}", answer)


def first_difference(expected: toplevel.Answers, got: toplevel.Answers,
                     tally: Counter[str]) -> Optional[int]:
    for index, (theirs, ours) in enumerate(zip(expected, got)):
        if theirs is None:
            tally["beyond OCaml"] += 1
            return None
        abridged = "..." in theirs and ours is not None and not toplevel.is_refusal(ours)
        if ours is None or not (abridged or essence(theirs) == essence(ours)):
            return index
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
        theirs = toplevel.answer(OCAML, programs, control.DECLARATIONS)
        ours = toplevel.answer([options.milner, "--ocaml", "--no-warnings"], programs,
                               control.DECLARATIONS)
        for number, program, expected, got in zip(numbers, programs, theirs, ours):
            if KINDS[number % len(KINDS)] is untyped.program and "'" in "".join(program):
                # Which of two names in annotations survives depends on the order of inference.
                expected, got = [*map(anonymous, expected)], [*map(anonymous, got)]
            index = first_difference(expected, got, tally)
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
