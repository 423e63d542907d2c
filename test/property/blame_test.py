"""Type errors in seeded mutations of the prelude's definitions, and in very large phrases.

usage: blame_test.py MILNER [unittest options]
"""
from __future__ import annotations

import json
import random
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).parents[1] / "blame"))
import corpus  # noqa: E402

MILNER = Path(sys.argv[1]).resolve()
TOKEN = re.compile(r'"[^"]*"|[\w.\']+|[-+*/@^:<>=|&!]+[.]?|\S')
INTRUDERS = ["0", "1.5", '"a"', "[]", "()", "true", "(0, 0)", "succ"]
SWAPS = {"::": "@", "@": "::", "+": "+.", "-": "-.", ";": ",", "rec": ""}
KEYWORDS = {"let", "rec", "in", "match", "with", "fun", "function", "if", "then", "else", "when"}
MUTANTS = 250
SITES = 20000  # LIMIT_BLAME_SITES


def run(text: str, *flags: str) -> subprocess.CompletedProcess[str]:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "a.ml").write_text(text)
        done = subprocess.run([MILNER, "--no-warnings", "--check", *flags, "a.ml"], cwd=folder,
                              capture_output=True, text=True, check=False)
    assert done.returncode in (0, 1), f"{text}\n{done.stderr}"
    return done


def error_in(text: str) -> Any:
    lines = run(text, "--json").stdout.splitlines()
    return json.loads(lines[0]) if lines else None


def definitions() -> list[list[str]]:
    source = re.sub(r"\(\*.*?\*\)", "", Path("prelude.ml").read_text(), flags=re.S)
    items = [TOKEN.findall(item) for item in re.split(r"^(?=let )", source, flags=re.M)]
    return [tokens for tokens in items if 8 < len(tokens) < 80]


def mutate(tokens: list[str], rng: random.Random) -> list[str]:
    swappable = [i for i, token in enumerate(tokens) if token in SWAPS]
    words = [i for i in range(tokens.index("="), len(tokens))
             if re.fullmatch(r"[a-z]\w*", tokens[i]) and tokens[i] not in KEYWORDS]
    at = rng.choice(words)
    kind = rng.randrange(4)
    if kind == 0 and swappable:
        at = rng.choice(swappable)
        return tokens[:at] + [SWAPS[tokens[at]]] + tokens[at + 1:]
    if kind == 1:
        return tokens[:at] + tokens[at + 1:]
    if kind == 2 and at + 1 < len(tokens):
        return tokens[:at] + [tokens[at + 1], tokens[at]] + tokens[at + 2:]
    return tokens[:at] + [rng.choice(INTRUDERS)] + tokens[at + 1:]


def repaired(text: str, repair: Any) -> str:
    data = text.encode()
    for edit in reversed(repair["edits"]):
        start, end = edit["span"]
        data = data[:start] + edit["replacement"].encode() + data[end:]
    return data.decode()


class Mutants(unittest.TestCase):
    cases: list[tuple[list[str], Any]] = []

    @classmethod
    def setUpClass(cls) -> None:
        rng = random.Random(1)
        originals = definitions()
        mutants = [mutate(rng.choice(originals), rng) for _ in range(MUTANTS)]
        errors = [(tokens, error_in(" ".join(tokens))) for tokens in mutants]
        cls.cases = [(tokens, error) for tokens, error in errors
                     if error and not error["message"].startswith("Syntax")]
        assert len(cls.cases) > MUTANTS // 5

    def test_up_to_three_different_places_in_the_phrase(self) -> None:
        for tokens, error in self.cases:
            spans = [(at["col"], at["end_col"]) for at in error["locations"]]
            self.assertIn(len(set(spans)), (1, 2, 3), tokens)
            self.assertEqual(len(set(spans)), len(spans), tokens)
            self.assertTrue(all(0 <= a < b <= len(" ".join(tokens)) for a, b in spans), tokens)

    def test_messages_fit_a_terminal(self) -> None:
        for tokens, _ in self.cases:
            lines = run(" ".join(tokens)).stderr.splitlines()
            self.assertLessEqual(max(map(len, lines)), 80, lines)
            self.assertLessEqual(len(lines), 24, lines)

    def test_the_median_message_is_short(self) -> None:
        lengths = sorted(run(" ".join(tokens)).stderr.count("\n") for tokens, _ in self.cases)
        self.assertLessEqual(lengths[len(lengths) // 2], 7)

    def test_each_hint_has_an_edit_that_removes_its_error(self) -> None:
        followed = 0
        for tokens, error in self.cases:
            self.assertEqual("Hint:" in error["message"], bool(error.get("repairs")), tokens)
            for repair in error.get("repairs", []):
                after = error_in(repaired(" ".join(tokens), repair))
                self.assertNotEqual(after and after["message"], error["message"], tokens)
                followed += not after
        self.assertGreater(followed, 10)


class Questions(unittest.TestCase):
    def test_most_are_blamed_on_a_marked_place(self) -> None:
        rows = corpus.read("test/blame/questions.txt")
        missed = []
        for row in rows:
            program = row["program"]
            errors = run(program, "--json", "--ocaml").stdout.splitlines()
            at = json.loads(errors[0])["locations"][0]
            blamed = [at[key] for key in ("line", "col", "end_line", "end_col")]
            if corpus.extent_of(program, blamed) not in (corpus.extent_of(program, span)
                                                         for span in row["changed"]):
                missed.append(program)
        self.assertLessEqual(len(missed), len(rows) * 0.15, "\n".join(missed))


class LargePhrases(unittest.TestCase):
    """The first element is the odd one out, but W notices that only at the second."""

    def blamed(self, elements: int) -> str:
        text = 'let l = ["0"; ' + "; ".join(["1"] * elements) + "]"
        at = error_in(text)["locations"][0]
        return text[at["col"]:at["end_col"]]

    def test_searched_below_the_limit(self) -> None:
        self.assertEqual(self.blamed(200), '"0"')

    def test_reported_where_noticed_beyond_the_limit_on_size(self) -> None:
        self.assertEqual(self.blamed(SITES + 1), "1")

    def test_searched_inside_a_structure_of_any_size(self) -> None:
        text = "module M = struct " + "let n = 1 + 2 " * SITES + 'let l = ["0"; 1; 1] end'
        at = error_in(text)["locations"][0]
        self.assertEqual(text[at["col"]:at["end_col"]], '"0"')

    def test_only_the_first_holes_are_reported(self) -> None:
        lines = run("let l = [" + "_; " * 1000 + "1]", "--json").stdout.splitlines()
        self.assertEqual(len(lines), 20)
        self.assertIn("1000 holes", lines[-1])


if __name__ == "__main__":
    unittest.main(argv=[sys.argv[0], *sys.argv[2:]])
