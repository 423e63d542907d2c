#!/usr/bin/env python3
"""Checks that the answers recorded in test/transcripts/typing/ are OCaml's own, in each session
that starts with `$ milner --ocaml --no-warnings`."""
import re
import shutil
import sys
from pathlib import Path

sys.dont_write_bytecode = True
from differential_test import OCAML, SKIPPED, essence  # noqa: E402
from programs import toplevel  # noqa: E402

FOLDER = Path(__file__).resolve().parent.parent / "transcripts" / "typing"
HEADER = " --ocaml --no-warnings\n"


def sessions() -> list[list[tuple[str, str]]]:
    """Phrases, which take one line each, and their recorded answers."""
    texts = [text for path in sorted(FOLDER.glob("*.txt"))
             for text in re.split(r"^\$ milner", path.read_text(encoding="utf-8"), flags=re.M)]
    return [re.findall(r"^# (.*)\n((?:(?!# ).*\n)*)", text, re.M)
            for text in texts if text.startswith(HEADER)]


def main() -> int:
    if shutil.which("ocaml") is None:
        print("SKIPPED: there is no `ocaml` to compare with; install Debian's ocaml-nox")
        return SKIPPED
    compared = differences = 0
    for session in sessions():
        [answers] = toplevel.answer(OCAML, [[phrase for phrase, _ in session]])
        for (phrase, recorded), theirs in zip(session, answers):
            compared += 1
            if theirs is None or essence(theirs) != essence(recorded):
                differences += 1
                toplevel.report("differs", [phrase], 0, {"ocaml   ": theirs, "recorded": recorded})
    print(f"{differences} of {compared} recorded answers differ from OCaml's")
    return 1 if differences or not compared else 0


if __name__ == "__main__":
    sys.exit(main())
