"""Judges a repair by the fix that a program's author made."""
from __future__ import annotations

import re
from pathlib import Path

import corpus
from corpus import Node

Edit = tuple[int, int, str]
TOKEN = re.compile(r'"(?:[^"\\]|\\.)*"|\d+\.\d*|[\w.\']+|[-+*/@^:<>=|&!]+\.?|[^\s()]')
# A fix of more tokens is a rewrite, which says nothing of whether a repair was right.
SMALL_FIX = 24


def apply(program: str, edits: list[Edit]) -> str:
    for start, end, text in reversed(edits):
        program = program[:start] + text + program[end:]
    return program


def tokens(program: str, node: Node) -> list[str]:
    """With parentheses round each compound expression, however it was written, and with
    `float_of_int 2` as `2.` and `[x] @ l` as `x :: l`."""
    found, at = [], node.start
    for child in node.children:
        found += TOKEN.findall(program[at:child.start]) + tokens(program, child)
        at = child.end
    found += TOKEN.findall(program[at:node.end])
    found = [re.sub(r"^(\d+\.)0+$", r"\1", token) for token in found]
    if found[:1] == ["float_of_int"] and re.fullmatch(r"-?\d+", "".join(found[1:])):
        return [*found[1:-1], found[-1] + "."]
    if len(node.children) == 3 and program[node.children[1].start:node.children[1].end] == "@" \
            and node.children[0].kind == "list" and len(node.children[0].children) == 1:
        return ["(", *tokens(program, node.children[0].children[0]), "::",
                *tokens(program, node.children[2]), ")"]
    return ["(", *found, ")"] if node.children else found


def distance(a: list[str], b: list[str]) -> int:
    """Tokens to insert and delete. A hole in `a` stands for any expression."""
    while a and b and a[0] == b[0]:
        a, b = a[1:], b[1:]
    while a and b and a[-1] == b[-1]:
        a, b = a[:-1], b[:-1]
    row = list(range(len(b) + 1))
    for token in a:
        above, row = row, [row[0] + 1]
        opened: list[int] = []
        for j, other in enumerate(b):
            opened += [j] if other == "(" else []
            start = opened.pop() if other == ")" and opened else j
            fits = token == other or (token == "_" and (other not in "()" or start < j))
            row.append(min(above[j + 1] + 1, row[j] + 1,
                           above[start if token == "_" else j] if fits else len(a) + len(b)))
    return row[-1]


def holds(whole: list[str], part: list[str]) -> bool:
    return any(whole[i:i + len(part)] == part for i in range(len(whole)))


def repaired_part(text: str, tree: Node | None, edits: list[Edit]) -> list[str]:
    """The smallest compound expression round the edits, once they are made."""
    end = edits[-1][1] + sum(len(new) - (end - start) for start, end, new in edits)
    nodes = [node for node in tree.walk() if node.children and node.start <= edits[0][0]
             and end <= node.end] if tree else []
    return tokens(text, nodes[-1]) if nodes else []


def judge(build: Path, cases: list[tuple[corpus.Row, list[Edit]]]) -> list[bool | None]:
    """A repair is right if it is part of the fix, or the fix holds the expression that it makes.
    None if the fix is a rewrite of the item."""
    texts = [text for row, edits in cases
             for text in (row["program"], apply(row["program"], edits), row["fix"])]
    trees = list(corpus.trees(build, texts))
    items = [[tokens(text, item) for item in tree.children] if tree else []
             for text, tree in zip(texts, trees)]
    parts = map(repaired_part, texts[1::3], trees[1::3], (edits for _, edits in cases))
    verdicts: list[bool | None] = []
    for before, repaired, fixed, part in zip(items[::3], items[1::3], items[2::3], parts):
        changed = [(a, b) for a, b in zip(before, repaired) if a != b]
        old, new = changed[0] if changed else (before[0], before[0])
        name = [token for token in old[:4] if token != "rec"][:3]
        rivals = [item for item in fixed if [t for t in item[:4] if t != "rec"][:3] == name]
        fix = min(rivals, key=lambda item: abs(len(item) - len(old))) if rivals else None
        if (not changed or not fix or abs(len(fix) - len(old)) > SMALL_FIX
                or distance(old, fix) > SMALL_FIX):
            verdicts.append(None)
        else:
            left = distance(new, fix)
            verdicts.append(left == 0 or left + distance(old, new) <= distance(old, fix)
                            or (holds(fix, part) and not holds(old, part)))
    return verdicts
