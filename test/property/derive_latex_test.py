#!/usr/bin/env python3
"""Compiles what :derive --latex prints. Usage: derive_latex_test.py MILNER"""
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

MILNER = sys.argv[1]
SKIPPED = 77
BEGIN, END = "\\begin{document}\n", "\\end{document}\n"

ORDINARY = [
    "let f = λx.x in (f 3, f true)",
    "μf.λx.ifz x then 1 else x × f (x - 1)",
    "let rec map f l = match l with [] -> [] | x :: r -> f x :: map f r in map succ [1;2;3;4;5;6]",
    "([1], [1; 2], [1; 2; 3], [1; 2; 3; 4], [1; 2; 3; 4; 5])",
    "let r = ref [] in r := [1]",
    "λf.(f 3, f true)",
]

ASCII = "".join(f"\\{code:03}" for code in range(128))
AWKWARD = [
    *(f'"{ASCII[start:start + 32]}"' for start in range(0, len(ASCII), 32)),
    '"\\\\undefined{} $ ^^M %"',
    '"é Ž ß α Ω → 中 ж 🙂"',
    "('\"', '\\'', '\\\\', '$', '%', '#')",
    "λa_b'.λx''.λé.λΔ.λℓ0.λж.λ中.(a_b', x'', é, Δ, ℓ0, ж, 中)",
    "fun ( $%^&~ ) ( @<|> ) ( ## ) -> (1 $%^&~ 2, 1 @<|> 2, ( ## ))",
    "λ" + "ж" * 500 + "." + "ж" * 500,
    "λun_known.mis_sing",
    "λx." * 200 + "1",
    "[" + "1; " * 299 + "]",
]


def source(notation: str, term: str) -> str:
    script = f":set notation {notation}\n:derive --latex {term}\n"
    answer = subprocess.run([MILNER], input=script.encode(), capture_output=True)
    assert answer.stdout.endswith(END.encode()), answer.stderr.decode()
    return answer.stdout[answer.stdout.index(b"\\documentclass"):].decode("ascii")


def joined(documents: list[str]) -> str:
    """One document, since pdflatex is slow to start."""
    bodies = [document.split(BEGIN)[1].removesuffix(END) for document in documents]
    return documents[0].split(BEGIN)[0] + BEGIN + "".join(bodies) + END


class Latex(unittest.TestCase):
    def compile(self, document: str) -> str:
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "proof.tex").write_text(document, "ascii")
            run = subprocess.run(["pdflatex", "-interaction=batchmode", "-halt-on-error",
                                  "-no-shell-escape", "proof.tex"], cwd=folder, capture_output=True)
            log = Path(folder, "proof.log").read_text("latin-1")
        self.assertEqual(run.returncode, 0, log[-1500:])
        self.assertEqual(re.findall(r"Missing character.*", log), [])
        return log

    def test_the_source_compiles_as_it_is(self) -> None:
        self.assertIn("(1 page", self.compile(source("ml", ORDINARY[0])))

    def test_ordinary_terms_fit_the_page(self) -> None:
        log = self.compile(joined([source(notation, term) for term in ORDINARY
                                   for notation in ["ml", "math", "ascii"]]))
        self.assertEqual(re.findall(r"Overfull.*", log), [])

    def test_awkward_names_strings_and_sizes_compile(self) -> None:
        self.compile(joined([source(notation, term) for term in AWKWARD
                             for notation in ["ml", "math"]]))


def has_bussproofs() -> bool:
    return bool(shutil.which("pdflatex") and shutil.which("kpsewhich") and
                subprocess.run(["kpsewhich", "bussproofs.sty"], capture_output=True).stdout)


if __name__ == "__main__":
    if not has_bussproofs():
        print("Skipped: this needs pdflatex and bussproofs (texlive-latex-base, texlive-science).")
        sys.exit(SKIPPED)
    unittest.main(argv=sys.argv[:1])
