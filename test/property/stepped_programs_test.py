#!/usr/bin/env python3
"""Steps the expressions of random programs, and checks two things.

Where the stepper and the interpreter both finish, they agree on the value or the exception, and on
what is printed. And each line of :step reads back as the term that is meant: evaluated with its
store and the `where` clauses so far, it has the outcome of the whole, under several strategies and
notations."""
import os
import re
import sys
from collections import Counter
from itertools import product
from random import Random
from typing import Callable, Iterator, NamedTuple, Optional

sys.dont_write_bytecode = True
from programs import control, labels, modules, templates, toplevel, typed  # noqa: E402

REPORTED = 10
LINES_READ = 8
STYLES = [("--cbv", "ml"), ("--cbv", "ascii"), ("--cbn", "math"), ("--cbv", "ml"),
          ("--normal", "ml")]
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


# What has no name in the session: hidden members, places, and what a term makes on its way.
NAMELESS = """
module H : sig type t val make : int -> t val get : t -> int val fail : int -> int
  val guard : (unit -> int) -> int val bump : unit -> int end = struct
  type t = ‹B | A of int¦A of int | B¦A of int› type r = { mutable v : int } exception E of int
  let count = ref 0 let step k = k + 1 let step k = step (step k) let ( +! ) a b = a + step b
  let make k = A (k +! 1) let get = function A k -> { v = k }.v | _ -> 0 let fail k = raise (E k)
  let guard f = try f () with E k -> k let bump () = count := step !count; !count end
module F (X : sig val n : int end) : sig val run : int -> int end = struct exception Stop of int
  let rec down k = if k <= 0 then raise (Stop X.n) else down (k - 1)
  let run k = try down k with Stop j -> j end module G = F (struct let n = ¤ end)
module S = Set.Make (Int) let cells = [ref 1; ref 2] let nest = ref (ref 3)
  let total () = List.fold_left (fun a r -> a + !r) !(!nest) cells let ( +? ) a b = a - b
  let minus k = k +? 1 type n§ = N of { mutable p : int; q : int } | O of { q : int; p : int }
‹let ( +? ) = max¦let cells = 0¦let total () = total () + 1¦type z§ = { p : int }¦let go = 1›
‹H.get (H.make ¤)¦H.guard (fun () -> H.fail ¤)¦H.bump () + H.bump ()¦G.run 1¦minus ¤ +? 2¦
  S.cardinal (S.add 1 S.empty)¦compare (H.make 1) (H.make ¤)›
‹List.iter incr (List.tl cells)¦nest := ref ¤¦incr !nest¦let r = !nest in nest := ref 0; r := 9›;
  print_int (total ()); total ()
match ‹N { p = 1; q = 2 }¦O { p = ¤; q = 2 }› with N r -> r.p <- r.q + 1; r.p | O r -> r.p - r.q
let module L = struct type t = ‹Y | X¦X | Y¦X | Y | Z of int› type r = { mutable b : int; a : int }
  end in let c = { L.a = 1; b = ¤ } in c.b <- c.a; (L.X < L.Y, c.b, ref L.X = ref L.Y)
let l = lazy (print_string "a"; ‹1 + ¤¦raise Exit›) in let r = ref l in
  (try Lazy.force l with Exit -> 0) + (try Lazy.force !r with Exit -> 1)
let module T = struct type s = C of int * s Lazy.t end in let rec ‹s¦length› = T.C (1 + ¤, lazy t)
  and t = T.C (2, lazy ‹s¦t›) in match t with T.C (a, lazy (T.C (b, _))) -> a + b
let rec ‹go¦length¦abs› = let n = ref 0 in fun k -> incr n; if k = 0 then !n else 1 in
  let rec even k = k = 0 || odd (k - 1) and odd k = k <> 0 && even (k - 1) in (even 2, odd 1)
let module L = ‹F (struct let n = ¤ end)¦G› in L.run 0
let rec length l = match l with [] -> 0 | _ :: t -> 2 + length t in length [1] + List.length [1]
(fun f -> f 1 + f 2) (fun n -> let rec go k = if k = 0 then n else go (k - 1) in go 1)
let exception A in let exception B of int * int in let r = ref (fun () -> raise ‹A¦(B (1, 2))›) in
  (compare A (B (0, 0)), try !r () with A -> 1 | B (_, k) -> k)
"""


def nameless(random: Random, tag: str) -> list[str]:
    return templates.expand(NAMELESS, random, tag)


def homonyms(random: Random, tag: str) -> list[str]:
    return [*templates.expand(HOMONYMS, random, tag), "open Stdlib"]


KINDS: list[Callable[[Random, str], list[str]]] = [
    typed.program, control.program, homonyms, nameless, modules.program, labels.program,
    templates.program]


class Outcome(NamedTuple):
    printed: str
    result: str


def is_stepped(phrase: str, strategy: str) -> bool:
    """A `let` that is no expression is refused by :step, which does no harm. Only by value does a
    closure have an identity."""
    return not re.match(r"(type|module|exception|open) ", phrase) and (
        strategy == "--cbv" or "compare one one" not in phrase)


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
    if value := re.search(r"^(?:value|normal form): (.*)", answer, re.MULTILINE | re.DOTALL):
        return Outcome(printed, plain(value[1]))
    if free := re.search(r"stuck: Unbound value (.*)", answer):
        return Outcome(printed, plain(free[1]))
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


def lines_in(display: str) -> list[str]:
    """Some of the lines, each with what stands beside it and the clauses up to it."""
    lines: list[tuple[list[str], list[str]]] = []
    # A rule's name goes below its underline if there is no room beside it.
    for row in re.sub(r"(?m)^ +[▔^]+\n.*\n", "", display).split("\n"):
        if re.search(r"[▔▁]|^   .*\^\^|^ +(\^|_+)( |$)|^   +[a-z].* \^$", row):
            continue
        if row.startswith("   where "):
            lines[-1][1].append(row)
        elif row.startswith(("→  ", "-> ")) or (row.startswith("   ") and not lines):
            lines.append(([row], [*lines[-1][1]] if lines else []))
        elif row.startswith("   "):
            lines[-1][0].append(row)
    chosen = Random(display).sample(lines, min(len(lines), LINES_READ))
    return [" ".join(rows + clauses) for rows, clauses in chosen]


def is_abridged(line: str) -> bool:
    return re.search(r"(?<!↦ )…|(?<!\|-> )\.\.\.", line) is not None


class Checker:
    def __init__(self, milner: str, strategy: str, notation: str, tally: Counter[str]) -> None:
        self.command = [milner, "--no-warnings"]
        self.preamble = [":set steps 60", f":set notation {notation}", *control.DECLARATIONS]
        self.strategy = strategy
        self.tally = tally

    def ask(self, programs: list[list[str]], questions: list[list[list[str]]]) -> Iterator[list[
            toplevel.Answers]]:
        """Puts each phrase's questions just before it. For each, their answers and then its own."""
        scripts = [[line for phrase, asked in zip(program, lists) for line in (*asked, phrase)]
                   for program, lists in zip(programs, questions)]
        for lists, answers in zip(questions, toplevel.answer(self.command, scripts, self.preamble)):
            rest = iter(answers)
            yield [[next(rest) for _ in range(len(asked) + 1)] for asked in lists]

    def faults(self, programs: list[list[str]]) -> Iterator[tuple[int, int, dict[str, str]]]:
        step, untyped = f":step {self.strategy} ", f":untyped {self.strategy} "
        # By name, much that the interpreter finishes has no end, and :untyped is slow to give up.
        whole = untyped if self.strategy == "--cbv" else step
        first = list(self.ask(programs, [
            [[step + p, whole + p] * is_stepped(p, self.strategy) for p in program]
            for program in programs]))
        lines = [[self.lines(answers) for answers in program] for program in first]
        second = self.ask(programs, [[[untyped + line for line in shown] for shown in program]
                                     for program in lines])
        for number, read in enumerate(second):
            for index, readings in enumerate(read):
                answers, shown = first[number][index], lines[number][index]
                if None in answers or None in readings:
                    yield number, index, {"milner": "crashed"}
                    break
                if len(answers) > 1 and (fault := self.fault([*map(str, answers)], shown,
                                                             [*map(str, readings)])):
                    yield number, index, fault

    def lines(self, answers: toplevel.Answers) -> list[str]:
        """Those of a term that has an outcome. An ellipsis shows that a line is not whole."""
        lines = lines_in(answers[0] or "") if answers[1:] and reduced(answers[1] or "") else []
        self.tally["lines abridged"] += sum(map(is_abridged, lines))
        return [line for line in lines if not is_abridged(line)]

    def fault(self, answers: list[str], lines: list[str], readings: list[str]) -> dict[str, str]:
        display, untyped, run = answers
        ours, theirs, stepped = reduced(untyped), interpreted(run), reduced(display)
        if ours and theirs and self.strategy == "--cbv":
            self.tally["outcomes compared"] += 1
            if not agree(ours, theirs) or (
                    stepped and not agree(stepped, ours._replace(printed=""))):
                return {"interpreter": run, ":untyped": untyped, ":step": display[-300:]}
        for line, reading in zip(lines, readings):
            self.tally["lines read back"] += 1
            self.tally["of them with a clause"] += bool(re.search(r"  where |↦|\|->|#", line))
            again = reduced(reading)
            if again and self.strategy != "--cbv":
                again = again._replace(printed="")
            if again != ours:
                return {self.strategy: untyped, "line": re.sub(" {5,}", "    ", line),
                        "reads as": reading[-200:]}
        return {}


def main() -> int:
    options = toplevel.arguments(__doc__, 280)
    os.environ["COLUMNS"] = "1000"
    tally: Counter[str] = Counter()
    faults = 0
    for batch, style in product(toplevel.batches(options), range(len(STYLES))):
        numbers = [n for n in batch if n % len(STYLES) == style]
        programs = [KINDS[n % len(KINDS)](Random(f"{options.seed}/{n}"), f"_{n}") for n in numbers]
        checker = Checker(options.milner, *STYLES[style], tally)
        for number, index, fault in checker.faults(programs):
            faults += 1
            if faults <= REPORTED:
                toplevel.report(f"--seed {options.seed} --first {numbers[number]} --count 1",
                                programs[number], index, {**fault})
    print(f"seed {options.seed}: {faults} faults in {options.count} programs; "
          + ", ".join(f"{count} {kind}" for kind, count in sorted(tally.items())))
    idle = options.count >= 100 and min(tally["outcomes compared"],
                                        tally["of them with a clause"]) < options.count
    if idle:
        print("too few expressions were stepped for the test to mean much")
    return 1 if faults or idle else 0


if __name__ == "__main__":
    sys.exit(main())
