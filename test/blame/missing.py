"""Lists what OCaml's library has and milner's lacks, by running both.

usage: missing.py MILNER > src/explain/blame/missing_names.c
"""
from __future__ import annotations

import json
import re
import subprocess
import sys
import tempfile
import textwrap
from pathlib import Path

# Libraries that come with OCaml, and that a course's files may load.
OTHER_MODULES = ["Str", "Unix", "Thread", "Mutex", "Condition", "Graphics", "Num"]
WORD = re.compile(r"\b(sig|end)\b|\b(val|external|module) (?!type\b)(\( \S+ \)|[\w']+)")
USES = {"val": "let _ = {}", "external": "let _ = {}", "module": "module _ = {}"}


def members(module: str) -> list[tuple[str, str]]:
    """The keyword and the name of each value and submodule."""
    phrase = f"Format.set_margin 9999;;\nmodule X = struct include {module} end;;\n"
    answer = subprocess.run(["ocaml", "-noprompt", "-noinit", "-w", "-a"], input=phrase, text=True,
                            capture_output=True, check=True).stdout
    found, depth = [], 0
    for word in WORD.finditer(answer):
        depth += {"sig": 1, "end": -1}.get(word[1], 0)
        if word[2] and depth == 1:
            found.append((word[2], word[3]))
    return found


def unbound(milner: str, module: str, names: list[tuple[str, str]]) -> list[str]:
    prefix = module + "." if module else ""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "uses.ml")
        path.write_text("".join(USES[kind].format(prefix + name) + "\n" for kind, name in names))
        output = subprocess.run([milner, "--ocaml", "--check", "--json", "--no-warnings", path],
                                capture_output=True, text=True, check=False).stdout
    lines = [error["locations"][0]["line"] for error in map(json.loads, output.splitlines())
             if error["locations"]]
    missing = [names[line - 1][1].strip("( )") for line in lines]
    # After many errors --check gives up, so the rest is asked again.
    rest = names[lines[-1]:] if lines else []
    return missing + (unbound(milner, module, rest) if rest else [])


def main(milner: str) -> None:
    top = members("Stdlib")
    lacking = {"": unbound(milner, "", top) + OTHER_MODULES}
    for kind, name in top:
        if kind == "module" and name not in lacking[""]:
            lacking[name] = unbound(milner, name, members(name))
    print('/* Written by test/blame/missing.py. */\n#include "message.h"\n\n/* clang-format off */')
    print("const MissingNames MISSING_NAMES[] = {")
    for module, names in lacking.items():
        lines = textwrap.wrap(" ".join(names), 88, break_on_hyphens=False)
        if lines:
            rows = "".join(f'\n     " {line}"' for line in lines)
            print(f'    {{"{module}",{rows} " "}},')
    print("    {NULL, NULL},\n};\n/* clang-format on */")


if __name__ == "__main__":
    main(sys.argv[1]) if len(sys.argv) == 2 else sys.exit(__doc__)
