"""Each shipped lecture runs to its end, and fails exactly where it means to.

usage: lectures_test.py MILNER [unittest options]
"""
import os
import re
import subprocess
import sys
import unittest
from pathlib import Path

MILNER = str(Path(sys.argv[1]).resolve())
FOLDER = Path(__file__).resolve().parent.parent.parent / "lib" / "lectures"

# For each lecture: the inputs that are errors, and answers that its prose relies on.
LECTURES = {
    "unification": (
        [":unify 'a -> 'a = int -> bool", ":unify 'a = 'a -> 'b", ":constraints λx.x x"],
        ["mgu: ['a := int, 'b := bool]", "occurs", "mgu: [x := a, z := g(y)]"]),
    "church-curry": (
        [":church λf:int → int.λx.f (f x)", "twice_int not true",
         ":type λx.λy.x : α → β → β"],
        ["yes: ['a := bool]", "no: ", "- : int * bool = (2, true)",
         "is the principal type", "is an instance", "f : 'a -> 'a, x : 'a ⊢ f (f x) : 'a"]),
    "let-polymorphism": (
        ["(λid.(id 1, id true)) (λx.x)", ":constraints λid.(id 1, id true)",
         ":untyped (λid.(id 1, id true)) (λn.n + 1)",
         ":constraints i : α → α ⊢ (i 1, i true)", ":type λf.let g = f in (g 1, g true)",
         ":type letrec f = λx.(f 1; f true; x) in f"],
        ["- : int * bool = (1, true)", "stuck", "pair : ∀'a 'b. 'a -> 'b -> 'a * 'b"]),
    "inlining": (
        ["let id = λx.x in (id 1, id true)", ":constraints let id = λx.x in (id 1, id true)",
         "let unused = 1 + true in 0"],
        ["- : int * bool = (1, true)"]),
    "value-restriction": (
        ["let cell = ref (λx.x) in cell := (λn.n + 1); !cell true", "cell := [true]"],
        ["val cell : '_weak1 list ref", "val new_cell : unit -> 'a list ref",
         "val delay : '_weak2 -> '_weak2 option", "val lengths : 'a list list -> int list"]),
    "strategies": (
        [":type (λf.f 1) 2"],
        ["value: 12", "value: 0", "normal form: λf.λx.f (f x)", "3 * (2 * fact 1)",
         "repeats", "ℓ1 ↦ 1", "stuck: "]),
    "lists": (
        [],
        ["total --> 6", "Warning", '"(a + (b + (c + 0)))"', "- : int = 165", "filter"]),
    "tagless-final": (
        ["plus (num 1) (truth true)", "lam (λx.app x x)"],
        ['Exception: Failure "not a number".', "- : int = 42", "occurs",
         '"((fun x0 -> (x0 + x0)) (if true then 21 else 0))"']),
    "untyped": (
        [":type λf.(λx.f (x x)) (λx.f (x x))"],
        ["normal form: no", "normal form: λf.λx.f (f (f (f (f (f x)))))", "value: 8", "repeats",
         "value: 120", "stopped after 4 steps"]),
    "gadts": (
        ["Lam (λx.Ifz (x, Num 1, y))", "Lam (λx.Ifz (x, Num 1, App (x, Num 1)))",
         "Lam (λy.App (y, y))", "let rec untyped = function"],
        ["(('a -> 'a) -> 'a -> 'a) term", "val eval : 'a term -> 'a", "- : int = 6", "occurs"]),
}


def answer(text: str) -> str:
    return subprocess.run([MILNER, "-e", text], stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          env={**os.environ, "COLUMNS": "80"}, check=True).stdout.decode()


class Lectures(unittest.TestCase):
    def test_all_are_listed_in_order(self) -> None:
        self.assertEqual(re.findall(r"^  (\S+) +\d+\. ", answer(":demo"), re.M), list(LECTURES))
        self.assertEqual({path.stem for path in FOLDER.iterdir()}, set(LECTURES))

    def test_each_lecture(self) -> None:
        for name, (errors, answers) in LECTURES.items():
            with self.subTest(name):
                text = answer(f":demo {name}\n:set let")
                steps = re.split(r"^# ", text, flags=re.M)[1:]
                self.assertEqual([step.split("\n")[0] for step in steps
                                  if re.search("^Error", step, re.M)], errors)
                for expected in answers:
                    self.assertIn(expected, text)
                self.assertNotIn("Syntax error", text)
                self.assertEqual([line for line in text.splitlines() if len(line) > 80], [])
                self.assertRegex(text.splitlines()[-1], "^let +poly")

    def test_a_script_runs_straight_through(self) -> None:
        done = subprocess.run([MILNER, "-e", ":demo talk.ml"], capture_output=True, text=True,
                              cwd=FOLDER.parent.parent / "test" / "transcripts" / "toplevel")
        self.assertEqual(done.stdout.splitlines(), [
            "", "A heading", "  Prose that is written over two lines.",
            "# let a =", ".   1 (* stays with its phrase *)", "val a : int = 1",
            "# :type a", "a : int", "", "Last", "# a + true", "# :demo talk.ml"])
        self.assertIn("cannot start another", done.stderr)
        self.assertEqual(done.returncode, 1)

    def test_every_example_in_the_help_is_accepted(self) -> None:
        needs_context = {"load", "reload", "save", "next"}
        commands = set(re.findall(r"^  :(\w+)", answer(":help"), re.M))
        self.assertGreater(commands, needs_context)
        for command in commands - needs_context:
            with self.subTest(command):
                example = answer(f":help {command}").split("Example: ")[1]
                self.assertTrue(example.startswith(f":{command}"))
                answer(example)


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1] + sys.argv[2:])
