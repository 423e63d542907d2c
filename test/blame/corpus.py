"""Programs with a known mistake, and the two tools that read them.

A corpus has a JSON object to a line: `program`, the spans of its mistake in `changed`, and perhaps
the `fix`, OCaml's guess in `ocaml`, and a `group` of related programs. A span is
[line, column, end line, end column].
"""
from __future__ import annotations

import gzip
import json
import re
import subprocess
import tempfile
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Iterator

Row = dict[str, Any]
Extent = tuple[int, int]
BATCH = 500


def read(path: str) -> list[Row]:
    if path.endswith(".txt"):
        return [marked(text) for text in Path(path).read_text().strip().split("\n---\n")[1:]]
    with gzip.open(path, "rt") if path.endswith(".gz") else open(path) as file:
        rows = [json.loads(line) for line in file]
    return [{**row, "program": row["program"].replace("\r\n", "\n")} for row in rows]


def marked(text: str) -> Row:
    """A program in which each place that counts as the mistake is between « and »."""
    program = re.sub("[«»]", "", text) + "\n"
    starts, changed = [], []
    for count, mark in enumerate(re.finditer("[«»]", text)):
        if mark.group() == "«":
            starts.append(mark.start() - count)
        else:
            changed.append(span_of(program, (starts.pop(), mark.start() - count)))
    return {"program": program, "changed": changed}


def span_of(program: str, extent: Extent) -> list[int]:
    return [number for at in extent
            for number in (program.count("\n", 0, at) + 1, at - program.rfind("\n", 0, at) - 1)]


def is_parenthesised(text: str) -> bool:
    depth = 0
    for i, char in enumerate(text):
        depth += (char == "(") - (char == ")")
        if depth == 0:
            return char == ")" and i == len(text) - 1 and i > 1
    return False


def bare(program: str, start: int, end: int) -> Extent:
    """Less blanks and enclosing parentheses."""
    while True:
        text = program[start:end]
        start, end = start + len(text) - len(text.lstrip()), start + len(text.rstrip())
        if not is_parenthesised(program[start:end]):
            return start, end
        start, end = start + 1, end - 1


def extent_of(program: str, span: list[int]) -> Extent:
    lines = program.split("\n")
    start, end = (sum(len(text) + 1 for text in lines[:line - 1]) + column
                  for line, column in (span[:2], span[2:]))
    return bare(program, start, end)


def run_tool(tool: Path, programs: list[str]) -> Iterator[Any]:
    """What the tool says of each program: it prints a line of JSON for each file."""
    for first in range(0, len(programs), BATCH):
        with tempfile.TemporaryDirectory() as folder:
            paths = [Path(folder, f"{i}.ml") for i in range(len(programs[first:first + BATCH]))]
            for path, program in zip(paths, programs[first:]):
                path.write_text(program, errors="replace", encoding="ascii")
            output = subprocess.run([tool, *paths], capture_output=True, check=True).stdout
        yield from map(json.loads, output.splitlines())


@dataclass
class Node:
    start: int
    end: int
    kind: str
    parent: Node | None = None
    children: list[Node] = field(default_factory=list)

    def walk(self) -> Iterator[Node]:
        yield self
        for child in self.children:
            yield from child.walk()


def trees(build: Path, programs: list[str]) -> Iterator[Node | None]:
    """A call's children are its function and all its arguments."""
    for program, rows in zip(programs, run_tool(build / "test/blame_trees", programs)):
        path: list[Node] = []
        for start, end, depth, kind in rows or []:
            parent = path[depth - 1] if depth else None
            node = Node(start, end, kind, parent)
            if parent and kind == parent.kind == "call" and not parent.children and \
                    not is_parenthesised(program[start:end]):
                node = parent
            elif parent:
                parent.children.append(node)
            path[depth:] = [node]
        yield path[0] if path else None
