"""Putting batches of programs to a toplevel, and reading its answers."""
import argparse
import re
import subprocess
from typing import Optional

Answers = list[Optional[str]]
BATCH = 250
SECONDS = 120


def arguments(description: Optional[str], count: int) -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("milner", help="the executable")
    parser.add_argument("--count", type=int, default=count, help="programs (default %(default)s)")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--first", type=int, default=0, help="the number of the first program")
    return parser.parse_args()


def batches(options: argparse.Namespace) -> list[range]:
    end = options.first + options.count
    return [range(start, min(start + BATCH, end)) for start in range(options.first, end, BATCH)]


def answer_phrases(command: list[str], phrases: list[str]) -> list[str]:
    """The output of each phrase, until the toplevel dies or hangs."""
    text = "".join(f'{phrase};;\nlet () = print_string "\\001";;\n' for phrase in phrases)
    try:
        output = subprocess.run(command, input=text.encode(), stdout=subprocess.PIPE,
                                stderr=subprocess.STDOUT, timeout=SECONDS, check=False).stdout
    except subprocess.TimeoutExpired as expired:
        output = expired.stdout or b""
    return output.decode(errors="replace").split("\001")[:-1]


def answer(command: list[str], programs: list[list[str]],
           preamble: Optional[list[str]] = None) -> list[Answers]:
    """For each program its answers. None stands for a phrase that killed the toplevel, and for the
    rest of its program; a new toplevel takes over from there."""
    preamble = preamble or []
    results: list[Answers] = []
    while len(results) < len(programs):
        waiting = programs[len(results):]
        phrases = preamble + [phrase for program in waiting for phrase in program]
        answers = iter(answer_phrases(command, phrases)[len(preamble):])
        for program in waiting:
            results.append([next(answers, None) for _ in program])
            if None in results[-1]:
                break
    return results


def is_refusal(text: str) -> bool:
    return re.search(r"^Error", text, re.MULTILINE) is not None


def report(title: str, program: list[str], index: int, answers: dict[str, Optional[str]]) -> None:
    print(f"---- {title}")
    print("".join(f"{phrase};;\n" for phrase in program[:index + 1]), end="")
    for name, text in answers.items():
        print(f"{name}: {'(no answer)' if text is None else text.strip()}")
