#!/usr/bin/env python3
"""Compares the library with OCaml's: each module's members and their order, their types, and the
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
ITEM = re.compile(r"^    (?:val|external|type|exception|module type|module) (?:nonrec )?"
                  r"(?:\([^)]*'[^)]*\) |\S*'\w+ )?(\( \S+ \)|\w+)", re.M)

# These have some of OCaml's members, or have them in another order. Any other has all, in order.
PARTIAL = {"Arg", "ArrayLabels", "BytesLabels", "Digest", "Filename", "Format", "Fun",
           "ListLabels", "MoreLabels.Hashtbl", "Printexc", "Printf", "Random", "Random.State",
           "Scanf", "Stdlib", "Stream", "StringLabels", "Sys"}
LEFT_OUT = {"Array.Floatarray", "Float.Array", "Float.ArrayLabels", "Int32.format", "Int64.format",
            "Int64.of_nativeint", "Int64.to_nativeint"}
OTHER_VALUE = {"Sys.argv", "Sys.executable_name", "Sys.backend_type"}
INNER = {"Random.State", "Scanf.Scanning", "MoreLabels.Hashtbl"}


def members(command: list[str], module: str) -> list[tuple[str, bool]]:
    """Each name in the module's signature, and whether it is a value's."""
    # The long name puts each member on a line of its own.
    question = f"module type T = sig include module type of {module} type {'t' * 80} end;;\n"
    answer = subprocess.run(command, input=question, capture_output=True, text=True, check=False)
    return [(f"{module}.{found[1]}", found[0].split()[0] in ("val", "external"))
            for found in ITEM.finditer(answer.stdout)][:-1]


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
    modules = {path.stem[0].upper() + path.stem[1:] for path in (ROOT / "lib/std").glob("*.ml")}
    modules.remove("Pervasives")  # Stdlib again
    values: list[str] = []
    differences = 0
    for module in sorted(modules | INNER):
        ours = members(milner, module)
        values += [name for name, is_value in ours if is_value and name not in OTHER_VALUE]
        theirs = ours if module in PARTIAL else members(OCAML, module)
        theirs = [member for member in theirs if member[0] not in LEFT_OUT]
        if not ours or ours != theirs:
            differences += 1
            print(f"---- {module} has other members, or another order:", set(ours) ^ set(theirs))
    print(f"{len(values)} names")
    return differences + compare(milner, "type", values)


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
