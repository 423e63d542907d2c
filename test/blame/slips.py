"""Puts one slip at a time into correct programs, and prints those that it makes ill typed.

usage: slips.py BUILD SEED COUNT SOURCE... > CORPUS.jsonl

A source is an OCaml file, or a corpus whose fixes are taken. Each kind of slip is as likely as its
weight says, whatever the number of places that it fits.
"""
from __future__ import annotations

import json
import random
import re
import sys
from pathlib import Path
from typing import Callable, Iterator

import corpus
from corpus import Node

# What takes the place of a node. The mistake is all of it, or any part between « and ».
Slip = tuple[Node, str]
Maker = Callable[[Callable[[Node], str], Node], Iterator[Slip]]
MAKERS: dict[str, tuple[int, Maker]] = {}
Text = Callable[[Node], str]
NEAR_NAMES = 8
OPERATORS = {"+": "+.", "-": "-.", "*": "*.", "/": "/.", "+.": "+", "-.": "-", "*.": "*",
             "/.": "/", "^": "+", "@": "::", ":=": "="}


def slip(weight: int) -> Callable[[Maker], Maker]:
    def register(maker: Maker) -> Maker:
        MAKERS[maker.__name__] = weight, maker
        return maker
    return register


@slip(5)
def literal(text: Text, node: Node) -> Iterator[Slip]:
    old = text(node)
    if node.kind == "constant" and old.isdigit():
        yield from ((node, new) for new in (f'"{old}"', f"{old}.0", f'"{old}"', f"{old}.", "true"))
    elif node.kind == "constant" and re.fullmatch(r"\d+\.0*", old):
        yield node, old.split(".")[0]
    elif node.kind == "constant" and old[0].isdigit():
        yield node, f'"{old}"'
    elif node.kind == "constant" and old != "()":
        yield node, "0"
        if len(old) == 3 or old.isalpha():
            yield node, f"'{old[1]}'" if old[0] == '"' else '"' + old.strip("'") + '"'
    elif old == "[]":
        yield node, "0"


@slip(1)
def pattern(text: Text, node: Node) -> Iterator[Slip]:
    item = text(node) if node.kind == "item" else ""
    for case in re.finditer(r"(?:\||with) (\d+|\[\]) ->", item):
        place = Node(node.start + case.start(1), node.start + case.end(1), "pattern")
        yield place, "0" if case[1] == "[]" else f'"{case[1]}"'


@slip(3)
def operator(text: Text, node: Node) -> Iterator[Slip]:
    parts = [text(child) for child in node.children]
    if node.kind == "operation" and len(parts) == 3 and parts[1] in OPERATORS:
        yield node, f"{parts[0]} «{OPERATORS[parts[1]]}» {parts[2]}"
    elif node.kind == "cons":
        yield node, f"«{parts[0]}» «@» {parts[1]}"
    elif node.kind == "call" and parts[0] == "not":
        yield node, f"«!»«{parts[1]}»"


def call_of(text: Text, node: Node) -> list[str]:
    return [text(child) for child in node.children] if node.kind == "call" else []


@slip(2)
def missing_argument(text: Text, node: Node) -> Iterator[Slip]:
    parts = call_of(text, node)
    for i in range(1, len(parts) if len(parts) > 2 or parts[1:] == ["()"] else 0):
        yield node, " ".join(parts[:i] + parts[i + 1:])


@slip(1)
def extra_argument(text: Text, node: Node) -> Iterator[Slip]:
    parts = call_of(text, node)
    if parts:
        yield node, " ".join([f"«{parts[0]}»", *parts[1:], "«0»"])


@slip(2)
def swapped_arguments(text: Text, node: Node) -> Iterator[Slip]:
    parts = call_of(text, node)
    for i in range(1, len(parts) - 1):
        yield node, " ".join([*parts[:i], f"«{parts[i + 1]}» «{parts[i]}»", *parts[i + 2:]])


@slip(1)
def currying(text: Text, node: Node) -> Iterator[Slip]:
    parts = call_of(text, node)
    if len(parts) > 2:
        yield node, f"{parts[0]} «({', '.join(parts[1:])})»"
    elif parts and node.children[1].kind == "tuple":
        items = [text(item) for item in node.children[1].children]
        yield node, " ".join([parts[0], *(f"«{item}»" if item.isalnum() else f"«({item})»"
                                          for item in items)])


@slip(2)
def parentheses(text: Text, node: Node) -> Iterator[Slip]:
    parts = call_of(text, node)
    for i, child in enumerate(node.children if parts else []):
        if i > 0 and child.kind in ("call", "operation", "cons") and parts[i][0] == "(":
            inner = parts[i][1:-1]
            if child.kind == "call":
                inner = re.sub(r"^[\w.']+", lambda word: f"«{word[0]}»", inner)
                yield node, " ".join([*parts[:i], inner, *parts[i + 1:]])
            else:  # the call now ends with the first operand
                cut = child.children[0].end - child.start - 1
                yield node, " ".join(["«" + parts[0], *parts[1:i], f"{inner[:cut]}»{inner[cut:]}",
                                      *parts[i + 1:]])


@slip(2)
def missing_wrapper(text: Text, node: Node) -> Iterator[Slip]:
    parts = [text(child) for child in node.children]
    if (node.kind in ("construct", "list") and len(parts) == 1) or \
            (node.kind in ("call", "operation") and len(parts) == 2 and parts[1] != "()"):
        yield node, parts[-1]


@slip(1)
def extra_wrapper(text: Text, node: Node) -> Iterator[Slip]:
    parent = node.parent
    if node.kind in ("name", "call") and parent and parent.kind not in ("call", "operation"):
        yield from ((node, new) for new in (f"[{text(node)}]", f"(Some ({text(node)}))"))


@slip(2)
def wrong_name(text: Text, node: Node) -> Iterator[Slip]:
    names = [inner for inner in node.walk() if inner.kind == "name" and text(inner).isidentifier()
             and inner.parent and inner.parent.children[0] is not inner] \
        if node.kind == "item" else []
    yield from ((name, text(other)) for i, name in enumerate(names)
                for other in names[max(0, i - NEAR_NAMES):i])


@slip(1)
def punctuation(text: Text, node: Node) -> Iterator[Slip]:
    parts = [text(child) for child in node.children]
    if node.kind == "list" and len(parts) > 1:
        yield node, f"[«{', '.join(parts)}»]"
    elif node.kind == "if" and len(parts) == 3:
        yield node, f"if {parts[0]} then {parts[1]}"


def mutant(program: str, node: Node, new: str) -> corpus.Row:
    enclosed = corpus.is_parenthesised(program[node.start:node.end])
    whole = f"(«{new}»)" if enclosed else f"«{new}»"
    return corpus.marked(program[:node.start] + whole + program[node.end:])


def draw(program: str, tree: Node, rng: random.Random) -> corpus.Row | None:
    kind, = rng.choices(list(MAKERS), [weight for weight, _ in MAKERS.values()])
    slips = [slip for node in tree.walk()
             for slip in MAKERS[kind][1](lambda part: program[part.start:part.end], node)]
    return {**mutant(program, *rng.choice(slips)), "kind": kind, "fix": program} if slips else None


def main(build: str, seed: str, count: str, *sources: str) -> None:
    rng = random.Random(seed)
    tool = Path(build, "test/blame_features")
    groups = [(Path(path).name, [Path(path).read_text()] if path.endswith(".ml")
               else sorted({row["fix"] for row in corpus.read(path)})) for path in sources]
    chosen = [(name, rng.choice(programs))
              for name, programs in rng.choices(groups, k=2 * int(count))]
    texts = sorted({program for _, program in chosen})
    correct = {text: tree for text, tree, verdict in
               zip(texts, corpus.trees(Path(build), texts), corpus.run_tool(tool, texts))
               if tree and verdict is None}
    drawn = [(name, draw(text, correct[text], rng)) for name, text in chosen if text in correct]
    rows = list({row["program"]: {**row, "group": name} for name, row in drawn if row}.values())
    verdicts = corpus.run_tool(tool, [row["program"] for row in rows])
    refused = [row for row, verdict in zip(rows, verdicts) if verdict and verdict["equation"]]
    for row in refused[:int(count)]:
        print(json.dumps(row))


if __name__ == "__main__":
    main(*sys.argv[1:]) if len(sys.argv) > 4 else sys.exit(__doc__)
