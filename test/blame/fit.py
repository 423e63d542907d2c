"""Fits the weights that rank the places of a type error, and measures places and hints.

usage: fit.py BUILD [--write] [--hints] CORPUS[:SHARE]...

The corpora with a SHARE are fitted on, each counting for that much whatever its size; the others
are only measured. With no share at all, the weights are those that were built in. --write puts the
weights into src/explain/blame/weights.c. --hints judges the built program's hints by the fixes.
"""
from __future__ import annotations

import re
import sys
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

import corpus
import hints

FOLDER = Path(__file__).resolve().parents[2] / "src/explain/blame"
FEATURES = re.findall(r"^    ([A-Z_]+),", (FOLDER / "rank.h").read_text(), re.M)[:-1]
UNIT = 100
ROUNDS = 200
SHRINKAGE = 3e-4
# What these get beyond their fit. A course that records what was changed blames a definition where
# other courses blame the stop, above all one that contradicts a declaration. And a course whose
# programs were reprinted has no text that is read otherwise than it looks.
MARGINS = {"IS_STOP": 0.5, "IS_FIRM_STOP": 2.0, "IS_MISREAD": 2.0}


@dataclass
class Case:
    row: corpus.Row
    found: Any
    features: Any  # a row for each candidate
    leads: Any
    right: Any
    noticed_right: bool


def case_of(row: corpus.Row, found: Any) -> Case:
    program = row["program"]
    changed = {corpus.extent_of(program, span) for span in row["changed"]}
    candidates = found["candidates"] if found else []
    features = np.array([each["features"] for each in candidates], float).reshape(-1, len(FEATURES))
    leads = np.array([each["leads"] for each in candidates], bool)
    right = np.array([corpus.bare(program, *each["span"]) in changed for each in candidates], bool)
    noticed_right = bool(found) and corpus.bare(program, *found["noticed"]) in changed
    return Case({**row, "extents": changed}, found, features, leads, right, noticed_right)


def targets(case: Case) -> Any:
    """A corpus may mark the whole `match` for a pattern, which is no lesson against patterns."""
    stop = case.features[:, FEATURES.index("IS_STOP")] > 0
    return case.right | stop & np.array(
        [corpus.bare(case.row["program"], *each["match"]) in case.row["extents"]
         for each in case.found["candidates"]])


def fit(corpora: list[tuple[list[Case], float]]) -> Any:
    """Maximises the chance of the right places, by Adam: among all the candidates, and again among
    those that can be named first."""
    choices = [(case.features[among], targets(case)[among], share / len(cases))
               for cases, share in corpora for case in cases if case.right.any()
               for among in (np.ones_like(case.leads), case.leads) if targets(case)[among].any()]
    features = np.vstack([features for features, _, _ in choices])
    right = np.concatenate([right for _, right, _ in choices])
    owner = np.repeat(np.arange(len(choices)), [len(right) for _, right, _ in choices])
    share = np.array([share for _, _, share in choices])
    share = share[owner] / share.sum()
    weights, mean, square = np.zeros((3, len(FEATURES)))
    for step in range(1, ROUNDS + 1):
        odds = np.exp(features @ weights)
        excess = odds / np.bincount(owner, odds)[owner] \
            - odds * right / np.bincount(owner, odds * right)[owner]
        slope = features.T @ (excess * share) + 2 * SHRINKAGE * weights
        mean, square = 0.8 * mean + 0.2 * slope, 0.98 * square + 0.02 * slope ** 2
        weights -= 0.25 * (1 - step / ROUNDS) * mean / (1 - 0.8 ** step) \
            / (np.sqrt(square / (1 - 0.98 ** step)) + 1e-9)
    weights += [MARGINS.get(name, 0) for name in FEATURES]
    return np.round(weights * UNIT / 5) * 5


def suspects(case: Case, weights: Any) -> list[int]:
    order = [int(i) for i in np.argsort(-case.features @ weights, kind="stable")]
    first = [i for i in order if case.leads[i]][:1]
    wide = [i for i in order if case.features[i, FEATURES.index("IS_WIDE")]]
    return first + [i for i in order if i not in first + wide[1:]][:2] if first else []


def accuracy(cases: list[Case], weights: Any) -> str:
    hits = [case.right[suspects(case, weights)] if suspects(case, weights)
            else np.array([case.noticed_right]) for case in cases]
    first, three = np.mean([hit[0] for hit in hits]), np.mean([hit.any() for hit in hits])
    return f"first {first:.1%}, one of three {three:.1%} of {len(cases)}"


def report_hints(build: Path, cases: list[Case]) -> None:
    hinted = [case for case in cases if case.found and "hint" in case.found and "fix" in case.row]
    verdicts = iter(hints.judge(build, [(case.row, edits) for case in hinted
                                        for edits in case.found["repairs"]]))
    tally: Counter[tuple[str, bool | None]] = Counter()
    for case in hinted:
        both = [next(verdicts) for _ in case.found["repairs"]]
        for kind in (case.found["hint"], "(all)"):
            tally[kind, True if any(both) else both[0]] += 1
    for kind in sorted({kind for kind, _ in tally}):
        print(f"  {kind}: {tally[kind, True]} right, {tally[kind, False]} wrong, "
              f"{tally[kind, None]} rewritten")


def write(weights: Any) -> None:
    rows = "".join(f"    [{name}] = {weight:.0f},\n" for name, weight in zip(FEATURES, weights))
    (FOLDER / "weights.c").write_text(
        "/* Written by test/blame/fit.py. docs/errors.md credits the data. */\n"
        f'#include "rank.h"\n\nconst int16_t FEATURE_WEIGHTS[FEATURE_COUNT] = {{\n{rows}}};\n')


def load(build: Path, path: str) -> list[Case]:
    rows = corpus.read(path)
    found = corpus.run_tool(build / "test/blame_features", [row["program"] for row in rows])
    return list(map(case_of, rows, found))


def main(build: str, *arguments: str) -> None:
    shares = dict(argument.partition(":")[::2] for argument in arguments if argument[0] != "-")
    corpora = {path: load(Path(build), path) for path in shares}
    fitted = [(corpora[path], float(share)) for path, share in shares.items() if share]
    weights = fit(fitted) if fitted else np.array(
        re.findall(r"\] = (-?\d+)", (FOLDER / "weights.c").read_text()), float)
    for path, cases in corpora.items():
        fitted_on = " (fitted on)" if shares[path] else ""
        print(f"{Path(path).name}{fitted_on}: {accuracy(cases, weights)}")
        if "--hints" in arguments:
            report_hints(Path(build), cases)
    if "--write" in arguments:
        write(weights)


if __name__ == "__main__":
    main(*sys.argv[1:]) if len(sys.argv) > 2 else sys.exit(__doc__)
