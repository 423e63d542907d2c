#!/usr/bin/env python3
"""Compiles what --latex prints, alone and in beamer frames. Usage: latex_test.py MILNER"""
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

MAP = "let rec map f l = match l with [] -> [] | x :: r -> f x :: map f r in map succ [1;2;3;4;5;6]"
ON_ONE_FRAME = [
    ":derive λf.λx.f (f x)",
    ":derive λx.λy.λz.x z (y z)",
    ":derive let f = λx.x in (f 3, f true)",
    ":derive μf.λx.ifz x then 1 else x × f (x - 1)",
    ":derive λf.(f 3, f true)",
    ":constraints let id = λx.x in (id 1, id true)",
    ":infer λf.λx.f (x + 1)",
    ":unify 'a -> 'b list = (int * 'c) -> 'c, 'b = bool",
    ":annotate let id = λx.x in id 1",
    ":step (λx.λy.x + y) 1 2",
    ":step --normal (λm.λn.λf.m (n f)) (λf.λx.f (f x)) (λf.λx.f (f x))",
    ":rules core",
]
LONGER = [
    *(f"{command} {MAP}" for command in [":derive", ":derive --unsolved", ":constraints", ":infer",
                                         ":annotate"]),
    ":derive ([1], [1; 2], [1; 2; 3], [1; 2; 3; 4], [1; 2; 3; 4; 5], [], [])",
    ":derive fun mmmmmmmm wwwwwwww -> (mmmmmmmm wwwwwwww, [wwwwwwww; mmmmmmmm wwwwwwww])",
    ":step let rec fact n = if n = 0 then 1 else n * fact (n - 1) in fact 3",
    ":step let r = ref 0 in r := !r + 1; !r",
    ":rules",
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
    "λx." * 60 + "1",
    "[" + "1; " * 60 + "]",
]


def source(notation: str, command: str) -> str:
    name, _, rest = command.partition(" ")
    script = f":set notation {notation}\n{name} --latex {rest}\n"
    answer = subprocess.run([MILNER], input=script.encode(), capture_output=True)
    assert answer.stdout.endswith(END.encode()), answer.stderr.decode()
    return answer.stdout[answer.stdout.index(b"\\documentclass"):].decode("ascii")


def frames(document: str) -> list[str]:
    return re.split(r"\\pagebreak.*\n", document.split(BEGIN)[1].removesuffix(END))


def slides(documents: list[str]) -> str:
    """One document, since pdflatex is slow to start."""
    return ("\\documentclass{beamer}\n\\usepackage{bussproofs}\n" + BEGIN +
            "".join(f"\\begin{{frame}}{{Title}}\n{frame}\\end{{frame}}\n"
                    for document in documents for frame in frames(document)) + END)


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

    def test_the_source_compiles_as_it_is_with_a_page_for_each_frame(self) -> None:
        document = source("ml", f":derive {MAP}")
        log = self.compile(document)
        self.assertIn(f"({len(frames(document))} pages", log)
        self.assertEqual(re.findall(r"Overfull.*", log), [])

    def test_each_display_fits_its_frames(self) -> None:
        short = [source(notation, command) for command in ON_ONE_FRAME
                 for notation in ["ascii", "math"]]
        self.assertEqual([len(frames(document)) for document in short], [1] * len(short))
        log = self.compile(slides(short + [source("ml", command) for command in LONGER]))
        self.assertEqual(re.findall(r"Overfull.*", log), [])

    def test_awkward_names_strings_and_sizes_compile(self) -> None:
        self.compile(slides([source("ml", f":derive {term}") for term in AWKWARD] +
                            [source("math", f":annotate {term}") for term in AWKWARD[:-2]]))


def has_tex() -> bool:
    return bool(shutil.which("pdflatex") and shutil.which("kpsewhich")) and all(
        subprocess.run(["kpsewhich", name], capture_output=True).stdout
        for name in ["bussproofs.sty", "beamer.cls", "pgf.sty"])


if __name__ == "__main__":
    if not has_tex():
        print("Skipped: this needs pdflatex, beamer and bussproofs.")
        sys.exit(SKIPPED)
    unittest.main(argv=sys.argv[:1])
