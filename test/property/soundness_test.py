#!/usr/bin/env python3
"""Tests textbook generalisation on random programs. What the default dialect accepts never goes
wrong, and what --ocaml accepts, it accepts at a type at least as general.

A build that checks the shape of each value aborts when a program goes wrong. In any build, the
programs that attack a mutable cell also say so themselves if they get through."""
import re
import sys
from collections import Counter
from random import Random
from typing import Optional

sys.dont_write_bytecode = True
from programs import (cells, control, labels, mltypes, modules, templates, toplevel,  # noqa: E402
                      typed, untyped)

REPORTED = 10
DECLARATIONS = cells.DECLARATIONS + control.DECLARATIONS + untyped.DECLARATIONS


def generate(seed: int, number: int) -> tuple[list[str], bool]:
    """A program, and whether it uses a cell at two types."""
    random = Random(f"{seed}/{number}")
    tag = f"_{number}"
    if number % 2 == 0:
        return cells.program(random, tag)
    if number % 4 == 1:
        return untyped.program(random, tag, whole_course=number % 8 == 1), False
    if number % 8 == 3:
        kinds = [control.program, labels.program, modules.program, templates.program]
        return random.choice(kinds)(random, tag), False
    return typed.program(random, tag, abbreviations=False), False


def types_in(answer: str) -> list[mltypes.Type]:
    flat = " ".join(answer.split()).replace("List.t", "list")
    return [mltypes.parse(text)
            for text in re.findall(r"(?:val \S+|val \( \S+ \)|-) : (.*?)(?= =| val | end\b)", flat)]


def is_as_general(ours: mltypes.Type, theirs: mltypes.Type) -> bool:
    """A weak variable may not stand where the other type is polymorphic."""
    found: mltypes.Substitution = {}
    return mltypes.match(ours, theirs, mltypes.variables(ours), found) and all(
        variable.startswith("'_") for name, t in found.items() if name.startswith("'_")
        for variable in mltypes.variables(t))


def find_fault(textbook: toplevel.Answers, ocaml: toplevel.Answers,
               tally: Counter[str]) -> Optional[tuple[int, str]]:
    in_step = True  # once only one dialect accepts a phrase, their environments differ
    for index, (ours, theirs) in enumerate(zip(textbook, ocaml)):
        if ours is None or theirs is None or re.search(f"^{cells.WRONG}$", ours, re.MULTILINE):
            return index, "it went wrong"
        tally["refused" if toplevel.is_refusal(ours) else "accepted"] += 1
        if toplevel.is_refusal(theirs):
            in_step = in_step and toplevel.is_refusal(ours)
        elif in_step and toplevel.is_refusal(ours):
            return index, "only --ocaml accepts it"
        elif in_step:
            for general, special in zip(types_in(ours), types_in(theirs)):
                if not is_as_general(general, special):
                    return index, "its type is less general than under --ocaml"
                tally["more general"] += not is_as_general(special, general)
    return None


def main() -> int:
    options = toplevel.arguments(__doc__, 1000)
    command = [options.milner, "--no-warnings"]
    tally: Counter[str] = Counter()
    faults = 0
    for numbers in toplevel.batches(options):
        made = [generate(options.seed, number) for number in numbers]
        programs = [program for program, _ in made]
        textbook = toplevel.answer(command, programs, DECLARATIONS)
        ocaml = toplevel.answer(command + ["--ocaml"], programs, DECLARATIONS)
        for number, (program, attacks), ours, theirs in zip(numbers, made, textbook, ocaml):
            if number % 2 == 0 and not attacks:
                tally["cells used at one type"] += not toplevel.is_refusal(ours[-1] or "")
            tally["cells attacked"] += attacks
            fault = find_fault(ours, theirs, tally)
            faults += fault is not None
            if fault is not None and faults <= REPORTED:
                index, reason = fault
                toplevel.report(f"{reason}: --seed {options.seed} --first {number} --count 1",
                                program, index, {"default": ours[index], "--ocaml": theirs[index]})
    print(f"seed {options.seed}: {faults} of {options.count} programs are at fault; "
          + ", ".join(f"{count} {kind}" for kind, count in sorted(tally.items())))
    idle = options.count >= 1000 and (tally["more general"] == 0 or
                                      tally["cells used at one type"] < options.count / 10)
    if idle:
        print("too few programs were accepted for the test to mean much")
    return 1 if faults or idle else 0


if __name__ == "__main__":
    sys.exit(main())
