#!/usr/bin/env python3
"""Steps the expressions of random programs, and checks two things.

Where the stepper and the interpreter both finish, they agree on the value or the exception, and on
what is printed. And each line of :step reads back as the term that is meant: evaluated by itself
it has the outcome of the whole, unless it has a name that means nothing in the session."""
import os
import re
import sys
from collections import Counter
from random import Random
from typing import Callable, Iterator, NamedTuple, Optional

sys.dont_write_bytecode = True
from programs import control, labels, modules, templates, toplevel, typed  # noqa: E402

REPORTED = 10
LINES_READ = 12
# Everything is defined twice, or is local, so that one name could stand for two things.
HOMONYMS = """
exception E§ ‹¦of int› type t§ = A | B type r§ = { x : int } let n = 1 let cell = ref 0
module M = struct exception E§ let n = 2 let m = 3 type t = B | A let f y = n + m + y let a = A
  let g () = raise E§ let rec h k = if k <= 0 then m else h (k - 1) end
let f k = ‹k + n¦M.f k¦(incr cell; !cell)¦raise Exit¦M.h k + n›
  let a () = (A, { x = n }) let c = cell
‹exception Exit¦type u§ = B | A¦let n = 10¦let cell = ref 5¦let ( + ) = ( * )¦let raise _ = 0¦
  module M = struct let n = 0 let f = abs let a = 1 let g () = 2 let h = pred end¦let h = succ›
‹let n = 20¦type q§ = { x : bool }¦exception E§¦open M¦let ( && ) a b = b && a›
(fun ‹n¦m¦h¦z› -> try ‹f 1¦M.f 1¦M.g ()¦M.h 1› + ‹n¦¤¦f 2¦!cell¦!c›
  with Exit -> 1 | E§ ‹_¦› -> 2 | _ -> 3) 7
‹(a (), A)¦fst (a ()) = fst (a ())¦(M.a, B)¦match a () with (A, r) -> r.x | _ -> 0¦(c := ¤; !cell)›
let mk k = ‹let exception L in (L, function L -> k | _ -> 0)¦
  let exception L of int in (L k, function L j -> j | _ -> 0)› in
  let (e1, h1) = mk 1 and (e2, h2) = mk ‹1¦2› in ‹h1 e1 + h2 e1¦(e1 = e2, e1 = e1)¦compare e1 e2›
let mk k = let rec ‹f¦h› j = if j <= 0 then k else ‹f¦h› (j - 1) in ‹f¦h› in
  let one = mk 1 and two = mk ¤ in ‹one 1 + two 1¦f (one 0) + two 0¦(compare one one, one == two)›
‹(&&) false¦(||) (¤ = 1)¦(fun p -> p false) (&&)¦List.fold_left (&&) true [] |> (||)›
  ‹(1 / 0 = 1)¦(¤ = 2)¦(compare f f = 0)¦(f = f)¦(compare f succ = 0)¦(List.mem f [f])›
"""


def homonyms(random: Random, tag: str) -> list[str]:
    return [*templates.expand(HOMONYMS, random, tag), "open Stdlib"]


KINDS: list[Callable[[Random, str], list[str]]] = [
    typed.program, control.program, homonyms, homonyms, modules.program, labels.program,
    templates.program]


class Outcome(NamedTuple):
    printed: str
    result: str


def is_expression(phrase: str) -> bool:
    """A `let` that is no expression is refused by :step, which does no harm."""
    return not re.match(r"(type|module|exception|open) ", phrase)


def plain(text: str) -> str:
    """Less its layout, and the paths and numbers that tell names apart."""
    return re.sub(r"\s|#\d+|\b[A-Z]\w*(\(\w+\))?\.", "", text)


def interpreted(answer: str) -> Optional[Outcome]:
    found = re.fullmatch(r"(.*?)(?:- :.*?=\s(.*)|Exception:\s(.*)\.\n)", answer, re.DOTALL)
    if not found or re.search(r"\.\.\.|<(abstr|poly|cycle)>|lazy", answer):
        return None
    raised = re.sub(r"^(Match|Assert)_failure.*", "failure", plain(found[3] or ""))
    return Outcome(found[1], plain(found[2]) if found[2] else f"raise {raised[:12]}")


def reduced(answer: str) -> Optional[Outcome]:
    """Of an exception only the start counts, since :untyped abridges a long one."""
    output = re.search(r'^output\s+"(.*)"$', answer, re.MULTILINE)
    printed = output[1].encode().decode("unicode_escape") if output else ""
    if value := re.search(r"^value: (.*)", answer, re.MULTILINE | re.DOTALL):
        return Outcome(printed, plain(value[1]))
    if raised := re.search(r"uncaught\s+exception\s+(.*)", answer, re.DOTALL):
        name = re.sub(r"^(Match|Assert)_failure.*", "failure", plain(raised[1]))
        return Outcome(printed, f"raise {name[:12]}")
    if re.search(r"matches\s+no\s+case|match\s+its\s+pattern|fails\n", answer):
        return Outcome(printed, "raise failure")
    return None


def agree(one: Outcome, other: Outcome) -> bool:
    """An exception's argument may be shown as a term by one, and as a value by the other."""
    def head(result: str) -> str:
        return re.split(r"[^\w ]", result)[0] if result.startswith("raise ") else result
    return one.printed == other.printed and head(one.result) == head(other.result)


def terms_in(display: str) -> list[str]:
    """Up to the first with a store, or an exception made on the way. None if a remark says that
    the terms leave something out."""
    before_store = re.split(r'↦|   output "|▔ exception', display)[0]
    lines = [line for line in before_store.split("\n")
             if re.match("(   |→  )", line) and not re.search("[▔▁]", line)]
    terms = "\n".join(lines).split("→  ")[:-1]
    return [] if re.search("Labels|cannot show", display) else [
        " ".join(t.split("\n")) for t in terms if "…" not in t]


def read_back(term: str, answer: str, whole: Outcome, tally: Counter[str]) -> bool:
    outcome = reduced(answer)
    if outcome is None:  # it has a hidden name, or that of a local `let rec`
        tally["lines with a local name"] += 1
        return "#" in term or "Unbound" in answer or "free" in answer or "needs types" in answer
    tally["lines read back"] += 1
    return outcome.result == whole.result


class Checker:
    def __init__(self, milner: str) -> None:
        self.command = [milner, "--no-warnings"]
        self.tally: Counter[str] = Counter()

    def ask(self, programs: list[list[str]], questions: list[list[list[str]]]) -> Iterator[list[
            toplevel.Answers]]:
        """Puts each phrase's questions just before it. For each, their answers and then its own."""
        scripts = [[line for phrase, asked in zip(program, lists) for line in (*asked, phrase)]
                   for program, lists in zip(programs, questions)]
        preamble = [':set steps 60', *control.DECLARATIONS]
        for lists, answers in zip(questions, toplevel.answer(self.command, scripts, preamble)):
            rest = iter(answers)
            yield [[next(rest) for _ in range(len(asked) + 1)] for asked in lists]

    def faults(self, programs: list[list[str]]) -> Iterator[tuple[int, int, dict[str, str]]]:
        first = list(self.ask(programs, [
            [[f":step {p}", f":untyped {p}"] * is_expression(p) for p in program]
            for program in programs]))
        terms = [[terms_in(answers[0] or "")[:LINES_READ] if len(answers) > 1 else []
                  for answers in program] for program in first]
        second = self.ask(programs, [[[f":untyped {term}" for term in shown] for shown in program]
                                     for program in terms])
        for number, read in enumerate(second):
            for index, readings in enumerate(read):
                answers, shown = first[number][index], terms[number][index]
                if None in answers or None in readings:
                    yield number, index, {"milner": "crashed"}
                    break
                if len(answers) > 1 and (fault := self.fault([*map(str, answers)], shown,
                                                             [*map(str, readings)])):
                    yield number, index, fault

    def fault(self, answers: list[str], terms: list[str], readings: list[str]) -> dict[str, str]:
        display, untyped, run = answers
        ours, theirs = reduced(untyped), interpreted(run)
        if ours is None or theirs is None:
            self.tally["left out"] += theirs is not None
            return {}
        self.tally["outcomes compared"] += 1
        stepped = reduced(display)
        if not agree(ours, theirs) or (stepped and not agree(stepped, ours._replace(printed=""))):
            return {"interpreter": run, ":untyped": untyped, ":step": display[-300:]}
        for term, reading in zip(terms, readings):
            if not read_back(term, reading, ours, self.tally):
                return {":untyped": untyped, "line": term, "reads as": reading}
        return {}


def main() -> int:
    options = toplevel.arguments(__doc__, 280)
    os.environ["COLUMNS"] = "1000"
    checker = Checker(options.milner)
    faults = 0
    for numbers in toplevel.batches(options):
        programs = [KINDS[n % len(KINDS)](Random(f"{options.seed}/{n}"), f"_{n}") for n in numbers]
        for number, index, fault in checker.faults(programs):
            faults += 1
            if faults <= REPORTED:
                toplevel.report(f"--seed {options.seed} --first {numbers[number]} --count 1",
                                programs[number], index, {**fault})
    tally = checker.tally
    print(f"seed {options.seed}: {faults} faults in {options.count} programs; "
          + ", ".join(f"{count} {kind}" for kind, count in sorted(tally.items())))
    idle = options.count >= 100 and min(tally["outcomes compared"],
                                        tally["lines read back"]) < options.count
    if idle:
        print("too few expressions were stepped for the test to mean much")
    return 1 if faults or idle else 0


if __name__ == "__main__":
    sys.exit(main())
