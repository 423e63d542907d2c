#!/usr/bin/env python3
"""Tests the pictures of --svg, and that the one in docs/documents.md is current.

Usage: svg_test.py MILNER [--record]; --record draws that picture again."""
import re
import subprocess
import sys
import tempfile
import unittest
from itertools import combinations
from pathlib import Path
from xml.etree import ElementTree

DOCS = Path(__file__).resolve().parents[2] / "docs"
MILNER = Path(sys.argv[1]).resolve()
SVG = "{http://www.w3.org/2000/svg}"
MAP = "let rec map f l = match l with [] -> [] | x :: r -> f x :: map f r in map succ [1;2;3;4;5;6]"

Box = tuple[float, float, float, float]


def draw(script: str) -> str:
    """The picture that a script writes to derivation.svg."""
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([MILNER], input=script.encode(), cwd=folder, capture_output=True)
        return Path(folder, "derivation.svg").read_text("ascii")


def picture_of(term: str, command: str = ":derive") -> ElementTree.Element:
    return ElementTree.fromstring(draw(f"{command} --svg derivation.svg {term}\n"))


def texts(picture: ElementTree.Element) -> list[str]:
    return [text.text or "" for text in picture.iter(SVG + "text")]


def box_of(text: ElementTree.Element) -> Box:
    size = int(text.get("font-size", 20))
    width = 0.6 * size * len(text.text or "")
    left = int(text.attrib["x"])
    baseline = int(text.attrib["y"])
    return left, baseline - 0.75 * size, left + width, baseline + 0.2 * size


def documented_picture() -> str:
    page = (DOCS / "documents.md").read_text("utf-8")
    [block] = [block for block in re.findall(r"```milner\n(.*?)```", page, re.S)
               if "--svg derivation.svg" in block]
    return draw("".join(re.findall(r"^# (.*\n)", block, re.M)))


class Pictures(unittest.TestCase):
    def test_the_documented_picture_is_current(self) -> None:
        self.assertEqual((DOCS / "derivation.svg").read_text("ascii"), documented_picture(),
                         "run this test with --record")

    def test_each_rule_has_its_bar_name_and_conclusion(self) -> None:
        picture = picture_of("λx.(x, 1)")
        self.assertCountEqual(texts(picture), [
            "x : 'a ⊢ x : 'a", "Var", "x : 'a ⊢ 1 : int", "Const",
            "x : 'a ⊢ (x, 1) : 'a * int", "Pair", "⊢ λx.(x, 1) : 'a -> 'a * int", "Abs"])
        self.assertEqual(len(list(picture.iter(SVG + "path"))), 4)

    def test_a_string_stays_text(self) -> None:
        literal = '"</text><image href=\'x\'/> &amp; ]]> é"'
        picture = picture_of(literal)
        self.assertIn(f"⊢ {literal} : string", texts(picture))
        self.assertEqual({element.tag.removeprefix(SVG) for element in picture.iter()},
                         {"svg", "title", "rect", "g", "text", "path"})

    def test_what_xml_cannot_hold_is_replaced(self) -> None:
        shown = "".join(texts(picture_of('"\\001\\027\\255\\u{FFFF}"')))
        self.assertIn('"\\001\\027', shown)
        self.assertNotIn("\uffff", shown)

    def test_a_failure_is_drawn(self) -> None:
        shown = texts(picture_of("λx.x x"))
        self.assertIn("✗ App", shown)
        self.assertIn("occurs", " ".join(shown))

    def test_a_large_tree_is_cut_into_parts_that_are_all_drawn(self) -> None:
        shown = texts(picture_of(MAP))
        headings = [text for text in shown if re.fullmatch(r"D[₀-₉]+ =", text)]
        self.assertGreater(len(headings), 3)
        self.assertEqual(len(set(headings)), len(headings))
        screen = subprocess.run([MILNER, "-e", f":derive {MAP}"], capture_output=True, check=True)
        rules = re.findall(r"─ (\w+)", screen.stdout.decode())
        self.assertCountEqual([text for text in shown if text.isalpha()], rules)

    def test_branches_and_underlines_are_paths(self) -> None:
        for command, paths in [(":annotate", 6), (":step", 1)]:
            picture = picture_of("(λx.x) 1", command)
            self.assertEqual(len(list(picture.iter(SVG + "path"))), paths)
            self.assertNotRegex("".join(texts(picture)), "[─-▔]")

    def test_texts_are_inside_the_picture_and_apart(self) -> None:
        for term in [MAP, "λx.λy.λz.x z (y z)", "let f = λx.x in (f 3, f true)", "λx." * 30 + "1"]:
            picture = picture_of(term)
            width, height = int(picture.attrib["width"]), int(picture.attrib["height"])
            boxes = [box_of(text) for text in picture.iter(SVG + "text")]
            for left, top, right, bottom in boxes:
                self.assertTrue(min(left, top) >= 0 and right <= width and bottom <= height, term)
            for a, b in combinations(boxes, 2):
                self.assertTrue(a[2] <= b[0] or b[2] <= a[0] or a[3] <= b[1] or b[3] <= a[1], term)


if __name__ == "__main__":
    if "--record" in sys.argv:
        (DOCS / "derivation.svg").write_text(documented_picture(), "ascii")
    unittest.main(argv=sys.argv[:1])
