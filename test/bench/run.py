"""Measures milner beside OCaml: start-up, checking, running, memory, and Ctrl-C.

usage: run.py MILNER [start] [check] [run] [memory] [interrupt] [PROGRAM.ml ...]

A time is the processor time of a whole process. The two sides alternate, and a ratio is the median
over the pairs. With no part named, all are measured. It prints the tables of docs/performance.md.
"""
import os
import platform
import re
import resource
import signal
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Callable, NamedTuple

OCAML = ["ocaml", "-noinit", "-w", "-a"]
PAIRS = int(os.environ.get("PAIRS", "5"))


class Run(NamedTuple):
    seconds: float
    output: bytes


def processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def run(command: list[str], text: str = "") -> Run:
    began = processor_seconds()
    done = subprocess.run(command, input=text.encode(), stdout=subprocess.PIPE, check=True)
    return Run(processor_seconds() - began, done.stdout)


def peak_megabytes(command: list[str], text: str = "") -> float:
    """GNU time starts the command, since a child of this script would count the script's memory."""
    done = subprocess.run(["time", "-f", "%M", *command], input=text.encode(), check=True,
                          stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
    return int(done.stderr.split()[-1]) / 1024


def race(ours: list[str], theirs: list[str], text: str = "", pairs: int = PAIRS,
         same_output: bool = True) -> float:
    runs = [(run(ours, text), run(theirs, text)) for _ in range(pairs)]
    if same_output and runs[0][0].output.split() != runs[0][1].output.split():
        sys.exit(f"{ours[-1]}: the outputs differ")
    return statistics.median(a.seconds / b.seconds for a, b in runs)


def row(*cells: str) -> None:
    print(f"| {' | '.join(cells)} |", flush=True)


def table(*headings: str) -> None:
    print()
    row(*headings)
    row(*("---" for _ in headings))


def describe_machine() -> None:
    cpuinfo = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", cpuinfo.read_text()) if cpuinfo.exists() else None
    print(f"{os.cpu_count()} cores of {model[1] if model else platform.machine()}, "
          f"{platform.system()}, load {os.getloadavg()[0]:.1f}; "
          f"OCaml {run(['ocaml', '-vnum']).output.decode().strip()}")


def measure_start(milner: str) -> None:
    ocaml, phrase = [*OCAML, "-noprompt", "-no-version"], "List.rev [1; 2];;\n"
    table("start-up", "ratio to `ocaml`", "time")
    for name, command in (("milner, with the prelude and one phrase", [milner]),
                          ("`true`, for the cost of any process", ["true"])):
        ratio = race(command, ocaml, phrase, 10 * PAIRS, same_output=command == [milner])
        seconds = statistics.median(run(command, phrase).seconds for _ in range(10 * PAIRS))
        row(name, f"{ratio:.2f}", f"{1000 * seconds:.1f} ms")


def functions(count: int) -> str:
    return "let g0 p l = List.filter p l\n" + "".join(
        f"let rec g{i} p = function [] -> g{i - 1} p [] | x :: r -> "
        f"let both = (p x, fun y -> [y]) in if fst both then snd both x else g{i} p r\n"
        for i in range(1, count))


def lets(count: int) -> str:
    return "let chain v0 =\n" + "".join(
        f"let v{i} = let first x _ = x in first v{i - 1} (first '0' {i}) in\n"
        for i in range(1, count)) + f"v{count - 1}\n"


def rows(count: int) -> str:
    return "let rows = [\n" + "".join(
        f'("r{i}", (fun n -> n * {i}), {i});\n' for i in range(count)) + "]\n"


def measure_check(milner: str) -> None:
    shapes: dict[str, Callable[[int], str]] = {
        "4,000 recursive functions": functions,
        "4,000 nested `let`s": lets,
        "a list of 4,000 rows": rows,
    }
    table("`--check` of", "ratio to `ocamlc -i`", "ten times the input takes")
    with tempfile.TemporaryDirectory() as folder:
        small, large = Path(folder, "small.ml"), Path(folder, "large.ml")
        for name, shape in shapes.items():
            small.write_text(shape(4000))
            large.write_text(shape(40000))
            check = [milner, "--check", str(small)]
            ratio = race(check, ["ocamlc", "-w", "-a", "-i", str(small)])
            growth = race([milner, "--check", str(large)], check, same_output=False)
            row(name, f"{ratio:.3f}", f"{growth:.1f} times as long")


def subject(program: Path) -> str:
    """The comment that the program starts with, up to its first colon."""
    return re.split(r":|\. \*\)", program.read_text().removeprefix("(* "))[0]


def measure_run(milner: str, programs: list[Path]) -> None:
    ratios = []
    table("program", "exercises", "time", "peak memory")
    for program in programs:
        ours, theirs = [milner, str(program)], [*OCAML, str(program)]
        ratios.append(race(ours, theirs))
        memory = peak_megabytes(ours) / peak_megabytes(theirs)
        row(f"`{program.stem}`", subject(program), f"{ratios[-1]:.2f}", f"{memory:.2f}")
    row("geometric mean", "", f"**{statistics.geometric_mean(ratios):.2f}**", "")


def measure_memory(milner: str) -> None:
    def phrases(count: int) -> str:
        return "map (fun x -> (x, \"s\")) [1; 2];;\n:type fun f x -> f (f x)\n" * (count // 2)

    def seconds_for_phrases(before: str) -> float:
        def best(text: str) -> float:
            return min(run([milner], text).seconds for _ in range(PAIRS))
        return best(before + phrases(100_000)) - best(before)

    table("memory", "figure")
    row("Resident after start", f"{peak_megabytes([milner]):.1f} MB")
    for count in (10_000, 100_000):
        row(f"After {count:,} expressions and commands",
            f"{peak_megabytes([milner], phrases(count)):.1f} MB")
    bindings = "".join(f"let name{i} = {i};;\n" for i in range(100_000))
    ratio = seconds_for_phrases(bindings) / seconds_for_phrases("")
    row("Time for a phrase with 100,000 bindings in scope, over that with none", f"{ratio:.2f}")


def seconds_to_stop(milner: str, text: str, delay: float) -> float:
    """From a Ctrl-C, sent `delay` seconds into the text, to its report; 0 if the text was done."""
    with tempfile.NamedTemporaryFile("w", suffix=".ml") as file:
        file.write(text)
        file.flush()
        with subprocess.Popen([milner, "--no-warnings"], stdin=subprocess.PIPE, text=True,
                              stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as process:
            assert process.stdin and process.stderr
            print(f":load {file.name}", file=process.stdin, flush=True)
            time.sleep(delay)
            began = time.perf_counter()
            process.send_signal(signal.SIGINT)
            process.stdin.close()
            for line in process.stderr:
                if "Interrupted" in line:
                    return time.perf_counter() - began
            return 0


def measure_interrupt(milner: str) -> None:
    phases = {
        "parsing, typing, compiling and printing": (functions(60_000), 0.1),
        "in one huge definition": (lets(100_000), 0.04),
        "allocating and collecting": ("let rec f l = f ([0.5] :: l) in f []", 0.2),
        "on a deep stack": ("let rec f n = let x = [n] in x :: f (n + 1) in "
                            "while true do try ignore (f 0) with Stack_overflow -> () done", 0.07),
    }
    table("Ctrl-C while", 'longest wait for "Interrupted", of 10')
    for name, (text, step) in phases.items():
        longest = max(seconds_to_stop(milner, text, step * i) for i in range(1, 11))
        row(name, f"{1000 * longest:.0f} ms")


def main(milner: str, *words: str) -> None:
    programs = [Path(word) for word in words if word.endswith(".ml")]
    parts: dict[str, Callable[[], None]] = {
        "start": lambda: measure_start(milner),
        "check": lambda: measure_check(milner),
        "run": lambda: measure_run(milner, programs or sorted(Path(__file__).parent.glob("*.ml"))),
        "memory": lambda: measure_memory(milner),
        "interrupt": lambda: measure_interrupt(milner),
    }
    chosen = {"run" if word.endswith(".ml") else word for word in words} or set(parts)
    if not chosen <= set(parts):
        sys.exit(__doc__)
    describe_machine()
    for name, measure in parts.items():
        if name in chosen:
            measure()


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    main(*sys.argv[1:])
