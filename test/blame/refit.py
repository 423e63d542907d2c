#!/usr/bin/env python3
"""Fits the ranker of type error locations to a corpus, or cross-validates it.

The corpus is gzipped JSON, a line for each ill-typed `program`, with the spans that its author
then `changed` and the `fix`. docs/errors.md describes the method.

Of the whole project only this script needs NumPy: the fit makes tens of thousands of histograms
over every candidate, which would take plain Python hours. Building and testing do not run it.
"""
import argparse
import gzip
import json
import re
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterable

import numpy as np

Array = Any
Row = dict[str, Any]

# As in src/explain/blame/rank.h.
FEATURE_VALUES = 32
TREE_DEPTH = 4
SCORE_UNIT = 256
RELATIONS = 9
LEAST_SUSPECT_SCORE = -SCORE_UNIT * 7 // 2

TREES = 160
LEARNING_RATE = 0.12
FEATURE_SHARE = 0.15  # of the features, drawn afresh for each level of each tree
SMOOTHING = 20.0  # the weight of the prior that a leaf is zero
FOLDS = 5
NEAR_DUPLICATE = 0.7  # share of common token triples above which two programs stay together


@dataclass
class Program:
    row: Row
    features: Array  # candidate × feature
    changed: Array  # whether each candidate was changed
    preferences: Array  # what is added to the score of each
    handicaps: Array  # what is taken from it when the first suspect is chosen
    leads: Array  # whether it may be named first
    follows: Array  # whether it may be named after that
    relations: Array  # candidate × candidate
    noticed_changed: bool  # whether W's own location was


@dataclass
class Tree:
    features: list[int]
    sets: list[int]
    leaves: list[int]


@dataclass
class Ranker:
    bias: int
    trees: list[Tree]
    after: Array


# ---- The corpus ----


def encloses(text: str) -> bool:
    """Whether the text is one pair of parentheses with something in it."""
    depth = 0
    for index, char in enumerate(text):
        depth += {"(": 1, ")": -1}.get(char, 0)
        if depth <= 0:
            return index > 1 and index == len(text) - 1
    return False


def place(source: str, span: list[int]) -> tuple[int, str]:
    """The offset and text of a span, without parentheses round it."""
    starts = [0] + [match.end() for match in re.finditer("\n", source)]
    offset = starts[span[0] - 1] + span[1]
    text = source[offset:starts[span[2] - 1] + span[3]]
    while True:
        offset += len(text) - len(text.lstrip())
        text = text.strip()
        if not encloses(text):
            return offset, text
        offset, text = offset + 1, text[1:-1]


def make_program(row: Row, dump: Row, width: int) -> Program:
    changed = {place(row["program"], span) for span in row["changed"]}
    candidates = dump.get("candidates", [])
    count = len(candidates)

    def column(key: str, kind: Any) -> Array:
        return np.array([candidate[key] for candidate in candidates], dtype=kind)

    return Program(
        row,
        column("features", np.uint8).reshape(count, width),
        np.array([place(row["program"], c["span"]) in changed for c in candidates], dtype=bool),
        column("preference", int),
        column("handicap", int),
        column("leads", bool),
        column("follows", bool),
        column("relations", np.uint8).reshape(count, count),
        "noticed" in dump and place(row["program"], dump["noticed"]) in changed,
    )


def load(dumper: str, corpus: str) -> tuple[list[Program], dict[str, int]]:
    """The programs, and for each feature's name whether its values are ordered."""
    with gzip.open(corpus, "rt") as file:
        rows = [json.loads(line) for line in file]
    with tempfile.TemporaryDirectory() as folder:
        names = [f"{index}.ml" for index in range(len(rows))]
        for name, row in zip(names, rows):
            Path(folder, name).write_text(row["program"])
        output = subprocess.run([Path(dumper).resolve(), *names], cwd=folder, check=True,
                                stdout=subprocess.PIPE, text=True).stdout
    dumps: dict[str, Row] = {}
    for dump in map(json.loads, output.splitlines()):
        dumps.setdefault(dump["path"], dump)
    columns = next(dump["columns"] for dump in dumps.values() if "columns" in dump)
    programs = [make_program(row, dumps.get(name, {}), len(columns))
                for name, row in zip(names, rows)]
    return programs, columns


# ---- Boosted trees ----


def best_split(gradient: Array, hessian: Array, ordered: Array) -> tuple[int, int]:
    """Of histograms feature × value, the feature and the set of values that gain most."""
    values = np.arange(FEATURE_VALUES)
    order = np.argsort(np.where(ordered[:, None], values, gradient / (hessian + SMOOTHING)), axis=1)
    left_g = np.take_along_axis(gradient, order, axis=1).cumsum(axis=1)
    left_h = np.take_along_axis(hessian, order, axis=1).cumsum(axis=1)
    right_g, right_h = left_g[:, -1:] - left_g, left_h[:, -1:] - left_h
    gain = left_g**2 / (left_h + SMOOTHING) + right_g**2 / (right_h + SMOOTHING)
    feature, cut = divmod(int(np.argmax(gain)), FEATURE_VALUES)
    chosen: list[int] = order[feature, cut + 1:].tolist()
    return feature, sum(1 << value for value in chosen)


def descend(columns: Array, node: Array, tree: Tree) -> Array:
    values = columns[np.array(tree.features)[node], np.arange(len(node))]
    return 2 * node + 1 + ((np.array(tree.sets)[node] >> values) & 1)


def tree_scores(columns: Array, tree: Tree) -> Array:
    node = np.zeros(columns.shape[1], dtype=np.int64)
    for _ in range(TREE_DEPTH):
        node = descend(columns, node, tree)
    return np.array(tree.leaves)[node - len(tree.features)]


def grow(columns: Array, ordered: Array, gradient: Array, hessian: Array, random: Any) -> Tree:
    tree = Tree([], [], [])
    node = np.zeros(columns.shape[1], dtype=np.int64)
    for depth in range(TREE_DEPTH):
        width = 1 << depth
        drawn = random.choice(len(columns), round(len(columns) * FEATURE_SHARE), replace=False)
        base = (node - (width - 1)) * FEATURE_VALUES
        cells = [base + columns[feature] for feature in drawn]
        sums = [np.array([np.bincount(cell, weights, width * FEATURE_VALUES) for cell in cells])
                .reshape(len(drawn), width, FEATURE_VALUES) for weights in (gradient, hessian)]
        for index in range(width):
            feature, values = best_split(sums[0][:, index], sums[1][:, index], ordered[drawn])
            tree.features.append(int(drawn[feature]))
            tree.sets.append(values)
        node = descend(columns, node, tree)
    leaf, count = node - len(tree.features), 1 << TREE_DEPTH
    step = np.bincount(leaf, gradient, count) / (np.bincount(leaf, hessian, count) + SMOOTHING)
    leaves = np.clip(np.rint(step * LEARNING_RATE * SCORE_UNIT), -127, 127)
    tree.leaves = leaves.astype(int).tolist()
    return tree


def chance(scores: Array) -> Array:
    return 1 / (1 + np.exp(-scores / SCORE_UNIT))


def weight(program: Program) -> float:
    """A program that was rewritten at large says little of where its mistake was."""
    return float(1 / np.sqrt(max(1, program.changed.sum())))


def fit(programs: list[Program], ordered: Array) -> Ranker:
    columns = np.concatenate([program.features for program in programs]).T.copy()
    changed = np.concatenate([program.changed for program in programs])
    weights = np.concatenate([np.full(len(p.changed), weight(p)) for p in programs])
    rate = np.average(changed, weights=weights)
    ranker = Ranker(round(SCORE_UNIT * np.log(rate / (1 - rate))), [], np.zeros(RELATIONS))
    scores = np.full(len(changed), ranker.bias)
    random = np.random.default_rng(1)
    for _ in range(TREES):
        expected = chance(scores)
        tree = grow(columns, ordered, weights * (changed - expected),
                    weights * expected * (1 - expected), random)
        ranker.trees.append(tree)
        scores += tree_scores(columns, tree)
    ranker.after = fit_after(programs, split_by_program(scores, programs))
    return ranker


def split_by_program(scores: Array, programs: list[Program]) -> list[Array]:
    return np.split(scores, np.cumsum([len(program.changed) for program in programs])[:-1])


def fit_after(programs: list[Program], scores: list[Array]) -> Array:
    """How the log odds of a place move once a likely one in some relation to it is innocent."""
    relations, priors, outcomes = [], [], []
    for program, score in zip(programs, scores):
        for named in np.argsort(-score)[:2]:
            if not program.changed[named]:
                others = np.arange(len(score)) != named
                relations.append(program.relations[others, named])
                priors.append(score[others])
                outcomes.append(program.changed[others])
    relation, prior, outcome = map(np.concatenate, (relations, priors, outcomes))
    after = np.zeros(RELATIONS)
    for _ in range(10):
        expected = chance(prior + after[relation])
        slope = np.bincount(relation, outcome - expected, RELATIONS)
        curve = np.bincount(relation, expected * (1 - expected), RELATIONS)
        after += SCORE_UNIT * slope / (curve + SMOOTHING)
    return np.rint(after).astype(int)


# ---- Cross-validation ----


def first_hit(program: Program, scores: Array, after: Array) -> int:
    """Which of the three suspects is the first that was changed, from 1; 0 if none was.

    This follows rank_suspects in src/explain/blame/rank.c.
    """
    if not program.leads.any() and program.noticed_changed:
        return 1
    unnamed = np.ones(len(scores), dtype=bool)
    for rank in (1, 2, 3):
        eligible = (program.leads if rank == 1
                    else program.follows & unnamed & (scores > LEAST_SUSPECT_SCORE))
        if not eligible.any():
            continue
        handicaps = program.handicaps if rank == 1 else 0
        named = np.argmax(np.where(eligible, scores - handicaps, -np.inf))
        if program.changed[named]:
            return rank
        unnamed[named] = False
        scores = scores + after[program.relations[:, named]]
    return 0


def evaluate(ranker: Ranker, programs: list[Program]) -> list[int]:
    columns = np.concatenate([program.features for program in programs]).T.copy()
    scores = ranker.bias + sum(tree_scores(columns, tree) for tree in ranker.trees)
    return [first_hit(program, score + program.preferences, ranker.after)
            for program, score in zip(programs, split_by_program(scores, programs))]


def last_phrase(source: str) -> str:
    return [phrase for phrase in source.split(";;") if phrase.strip()][-1]


def problem_of(program: Program) -> str:
    """The name that the failing phrase defines, which the homework set."""
    match = re.match(r"\s*let\s+(?:rec\s+)?(\w+)", last_phrase(program.row["program"]))
    return match.group(1) if match else ""


def triples(source: str) -> frozenset[tuple[str, ...]]:
    tokens = re.findall(r"[\w']+|[^\w\s]", last_phrase(source))
    return frozenset(zip(tokens, tokens[1:], tokens[2:]))


def near_duplicate_groups(programs: list[Program]) -> list[int]:
    """Joins programs that have the same fix, or whose failing phrases are nearly the same."""
    group = list(range(len(programs)))

    def find(index: int) -> int:
        while group[index] != index:
            group[index] = index = group[group[index]]
        return index

    shapes = [triples(program.row["program"]) for program in programs]
    by_fix: dict[str, int] = {}
    for i, shape in enumerate(shapes):
        group[find(i)] = find(by_fix.setdefault(programs[i].row["fix"], i))
        for j in range(i):
            common = len(shape & shapes[j])
            if common > NEAR_DUPLICATE * (len(shape) + len(shapes[j]) - common):
                group[find(i)] = find(j)
    return [find(index) for index in range(len(programs))]


def assign_folds(groups: Iterable[Any]) -> Array:
    """Whole groups, the largest first, each to the smallest fold so far."""
    _, member, sizes = np.unique(list(groups), return_inverse=True, return_counts=True)
    fold_of_group, loads = np.zeros(len(sizes), dtype=int), np.zeros(FOLDS)
    for group in np.argsort(-sizes, kind="stable"):
        fold_of_group[group] = np.argmin(loads)
        loads[fold_of_group[group]] += sizes[group]
    print(f"{len(sizes)} groups, the largest of {sizes.max()} programs")
    return fold_of_group[member]


def report(title: str, hits: list[int]) -> None:
    first, any_of_three = hits.count(1), len(hits) - hits.count(0)
    print(f"{title}: top-1 {first / len(hits):.1%}, top-3 {any_of_three / len(hits):.1%} "
          f"of {len(hits)} programs")


def cross_validate(programs: list[Program], ordered: Array, folds: Array) -> list[int]:
    hits = []
    for fold in range(FOLDS):
        ranker = fit([p for p, f in zip(programs, folds) if f != fold], ordered)
        hits += evaluate(ranker, [p for p, f in zip(programs, folds) if f == fold])
    return hits


# ---- The table ----


def table_source(ranker: Ranker, feature_count: int) -> str:
    def braces(items: Iterable[Any]) -> str:
        return "{" + ",".join(map(str, items)) + "}"

    lines = ["/* Written by test/blame/refit.py. docs/errors.md credits the data. */",
             '#include "rank.h"', "", "/* clang-format off */",
             "static const DecisionTree TREES[] = {"]
    lines += ["{" + ",".join(map(braces, (tree.features, map(hex, tree.sets), tree.leaves))) + "},"
              for tree in ranker.trees]
    lines += ["};", "",
              f"const Ranker RANKER = {{TREES, {len(ranker.trees)}, {feature_count}, "
              f"{ranker.bias}, {braces(ranker.after)}}};", "/* clang-format on */", ""]
    return "\n".join(lines)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("dumper", help="the blame_features executable")
    parser.add_argument("corpus")
    parser.add_argument("--validate", choices=["duplicates", "problems"],
                        help="only cross-validate, keeping these together in one fold")
    arguments = parser.parse_args()
    programs, columns = load(arguments.dumper, arguments.corpus)
    ordered = np.array(list(columns.values()), dtype=bool)
    if arguments.validate:
        folds = assign_folds(near_duplicate_groups(programs) if arguments.validate == "duplicates"
                             else map(problem_of, programs))
        report("cross-validated", cross_validate(programs, ordered, folds))
        return
    ranker = fit(programs, ordered)
    table = Path(__file__).resolve().parents[2] / "src/explain/blame/ranker_table.c"
    table.write_text(table_source(ranker, len(columns)))
    report("on the programs that it was fitted to", evaluate(ranker, programs))


if __name__ == "__main__":
    main()
