#!/usr/bin/env python3
"""Compares the library with OCaml's: the type of each name, the names that are left out, and the
answers, layout included, to the programs in test/library."""
import re
import shutil
import subprocess
import sys
from pathlib import Path

sys.dont_write_bytecode = True
from programs import toplevel  # noqa: E402

ROOT = Path(__file__).resolve().parents[2]
OCAML = ["ocaml", "-noinit", "-noprompt", "-no-version", "-color", "never", "-w", "-a",
         "-alert", "-all"]
SKIPPED = 77
INNER_MODULE = re.compile(r"module (?:type|State :)\s.*?\bend\b", re.S)
MEMBER = re.compile(r"^\s*(?:val|external) (\( \S+ \)|\w+) :(.*?)"
                    r"(?=^\s*(?:val|external|type|exception|module|end)\b|\Z)", re.M | re.S)

# The modules that have all of OCaml's values, but for those whose types need what milner lacks.
COMPLETE = ["Array", "Bool", "Buffer", "Char", "Either", "Float", "Fun", "Hashtbl", "Int", "List",
            "Option", "Printf", "Queue", "Random", "Random.State", "Result", "Stack", "String",
            "Unit"]
LACKING = re.compile(r"\w:|Seq\.|bytes|in_channel|Uchar|[iI]nt32|[iI]nt64|Nativeint")

# docs/differences.md lists these.
LEFT_OUT = {"Hashtbl.randomize", "Hashtbl.is_randomized"}
OTHER_TYPE = {"Format.pp_print_list", "Hashtbl.create", "Stdlib.( ^^ )", "Stdlib.format_of_string",
              "Stdlib.string_of_format"}


def members(command: list[str], question: str) -> dict[str, str]:
    """The values in the signature that answers the question, and their types."""
    answer = subprocess.run(command, input=question, capture_output=True, text=True, check=True)
    return dict(MEMBER.findall(INNER_MODULE.sub("", answer.stdout)))


def comparable(answer: str) -> str:
    """Without the names of type variables, spaces that end a line, or an abridged layout."""
    if toplevel.is_refusal(answer):
        return "refused"
    names: dict[str, int] = {}
    answer = re.sub(r"(?<![\w'])'[a-z]\w*\b(?!')",
                    lambda found: f"'{names.setdefault(found[0], len(names))}", answer)
    return " ".join(answer.split()) if "..." in answer else re.sub(r" +\n", "\n", answer)


def compare(milner: list[str], title: str, phrases: list[str]) -> int:
    theirs = toplevel.answer(OCAML, [phrases])[0]
    ours = toplevel.answer(milner, [phrases])[0]
    differences = 0
    for phrase, expected, got in zip(phrases, theirs, ours):
        if (expected is None or got is None or comparable(expected) != comparable(got)
                or toplevel.is_refusal(got) != ("(* ill typed *)" in phrase)):
            differences += 1
            toplevel.report(title, [phrase], 0, {"ocaml ": expected, "milner": got})
            if got is None:
                break
    return differences


def check_names(milner: list[str]) -> int:
    modules = {path.stem.capitalize() for path in (ROOT / "lib/std").glob("*.ml")}
    modules.remove("Pervasives")  # Stdlib again
    names: list[str] = []
    missing: list[str] = []
    for module in sorted(modules | set(COMPLETE)):
        ours = members(milner, f":browse {module}\n")
        names += [f"{module}.{name}" for name in ours]
        if module in COMPLETE:
            theirs = members(OCAML, f"include {module};;\n")
            missing += [f"{module}.{name}" for name, type_ in theirs.items()
                        if name not in ours and not LACKING.search(type_)]
    unexpected = set(missing) ^ LEFT_OUT
    if unexpected:
        print("---- missing, or no longer missing:", ", ".join(sorted(unexpected)))
    phrases = [name for name in names if name not in OTHER_TYPE]
    print(f"{len(phrases)} names")
    return len(unexpected) + compare(milner, "type", phrases)


def main() -> int:
    if shutil.which("ocaml") is None:
        print("SKIPPED: there is no `ocaml` to compare with; install Debian's ocaml-nox")
        return SKIPPED
    milner = [sys.argv[1], "--ocaml", "--no-warnings"]
    differences = check_names(milner)
    for path in sorted((ROOT / "test/library").glob("*.ml")):
        phrases = [phrase.strip() for phrase in path.read_text("utf-8").split(";;\n")[:-1]]
        print(f"{path.name}: {len(phrases)} phrases")
        differences += compare(milner, path.name, phrases)
    print(f"{differences} differences")
    return 1 if differences else 0


if __name__ == "__main__":
    sys.exit(main())
