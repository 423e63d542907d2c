#!/usr/bin/env python3
"""Run transcripts, or with --record rewrite their answers.

A transcript is a .txt file, or a fenced block tagged `milner` in a .md file:

    $ milner FLAGS      starts a session; optional before the first
    # let x =           an input
    . 1;;               continues it
    val x : int = 1     what it prints, on both streams

Each session runs in an empty folder that has links to the checkout's test/, lib/, docs/ and
prelude.ml, and copies of the .ml files beside the transcript.
"""
import argparse
import difflib
import fcntl
import os
import re
import select
import shlex
import shutil
import struct
import subprocess
import sys
import tempfile
import termios
import time
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BLOCK = re.compile(r"^```milner\n(.*?)^```$", re.M | re.S)
HEADER = re.compile(r"\$ milner( |$)")
PATIENCE = 300  # seconds for one answer; only a hang takes this long


class Trouble(Exception):
    """A failure that recording must not paper over."""


@dataclass
class Step:
    """A `$ milner` line or an input, as written, and the lines under it."""
    written: list[str]
    answer: list[str] = field(default_factory=list)

    def typed(self) -> str:
        text = "\n".join(line[2:] for line in self.written)
        # In a pipe, a phrase without `;;` is answered only once the next one begins.
        ended = text.rstrip().endswith(";;") or text.startswith(":")
        return text + ("\n" if ended else "\n;;\n")

    def set_answer(self, output: bytes) -> None:
        """Blank lines after an answer only space the transcript out, and are kept."""
        spacing = 0
        while spacing < len(self.answer) and not self.answer[-1 - spacing]:
            spacing += 1
        text = output.decode(errors="backslashreplace").rstrip("\n")
        self.answer = (text.split("\n") if text else []) + [""] * spacing


def parse(text: str) -> list[list[Step]]:
    """The sessions of a transcript. The first step of each starts the process."""
    sessions = [[Step([])]]
    for line in text.removesuffix("\n").split("\n"):
        last = sessions[-1][-1]
        if HEADER.match(line):
            sessions.append([Step([line])])
        elif line.startswith("# "):
            sessions[-1].append(Step([line]))
        elif (line == "." or line.startswith(". ")) and len(sessions[-1]) > 1 and not last.answer:
            last.written.append(line)
        else:
            last.answer.append(line)
    if len(sessions) > 1 and len(sessions[0]) == 1 and not any(sessions[0][0].answer):
        del sessions[0]
    return sessions


class Toplevel:
    """A milner process on pipes."""

    def __init__(self, command: list[str], folder: Path) -> None:
        source, self.input = os.pipe()
        self.output, sink = os.pipe()
        self.process = subprocess.Popen(
            command, stdin=source, stdout=sink, stderr=sink, cwd=folder,
            env={**os.environ, "HOME": str(folder), "COLUMNS": "80", "LC_ALL": "C.UTF-8"})
        os.close(source)
        os.close(sink)
        os.set_blocking(self.input, False)
        self.printed = b""
        self.ended = False
        self.deadline = time.monotonic() + PATIENCE

    def collect(self, seconds: float) -> None:
        while not self.ended and select.select([self.output], [], [], seconds)[0]:
            self.check_time()
            block = os.read(self.output, 1 << 16)
            self.printed += block
            self.ended = not block
        self.check_time()

    def check_time(self) -> None:
        if time.monotonic() > self.deadline:
            self.process.kill()
            self.process.wait()
            raise Trouble(f"no answer in {PATIENCE} seconds")

    def unread(self) -> int:
        return int(struct.unpack("i", fcntl.ioctl(self.input, termios.FIONREAD, bytes(4)))[0])

    def send(self, data: bytes) -> None:
        """Returns once the process has read all of `data`, or has ended."""
        while (data or self.unread()) and not self.ended:
            try:
                data = data[os.write(self.input, data):]
            except (BlockingIOError, BrokenPipeError):
                pass
            self.collect(0.0005)

    def answer(self, text: str) -> bytes:
        """The toplevel reads on only after it has answered. So when it has taken a blank line that
        came after the input, the answer is whole, and no marker phrase has touched the session."""
        self.deadline = time.monotonic() + PATIENCE
        self.send(text.encode())
        self.send(b"\n")
        self.collect(0)
        printed, self.printed = self.printed, b""
        return printed

    def finish(self) -> bytes:
        os.close(self.input)
        while not self.ended:
            self.collect(1)
        os.close(self.output)
        self.process.wait()
        return self.printed


def run_session(milner: list[str], steps: list[Step], beside: Path) -> None:
    flags = shlex.split(steps[0].written[0])[2:] if steps[0].written else []
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for file in beside.glob("*.ml"):
            shutil.copy(file, folder)
        for entry in ("test", "lib", "docs", "prelude.ml"):
            if not (folder / entry).exists():
                (folder / entry).symlink_to(ROOT / entry)
        toplevel = Toplevel([*milner, *flags], folder)
        outputs = [toplevel.answer(step.typed() if i else "") for i, step in enumerate(steps)]
        outputs[-1] += toplevel.finish()
    everything = b"".join(outputs).decode(errors="replace")
    if toplevel.process.returncode < 0 or re.search("Sanitizer|: runtime error: ", everything):
        raise Trouble(f"milner died (status {toplevel.process.returncode}):\n{everything[-4000:]}")
    for step, output in zip(steps, outputs):
        step.set_answer(output)


def replay(milner: list[str], text: str, beside: Path) -> str:
    """The transcript, with the answers that milner gives now."""
    sessions = parse(text)
    inputs = [step.written for steps in sessions for step in steps if step.written]
    if not inputs:
        raise Trouble("a transcript has no input")
    for steps in sessions:
        run_session(milner, steps, beside)
    result = "".join(
        line + "\n" for steps in sessions for step in steps for line in step.written + step.answer)
    if inputs != [step.written for steps in parse(result) for step in steps if step.written]:
        raise Trouble("an answer has a line that would be read back as input")
    return result


def check(milner: list[str], path: Path, record: bool) -> bool:
    expected = path.read_text(encoding="utf-8")
    try:
        if path.suffix == ".md":
            actual = BLOCK.sub(
                lambda block: f"```milner\n{replay(milner, block[1], path.parent)}```", expected)
        else:
            actual = replay(milner, expected, path.parent)
    except Trouble as trouble:
        print(f"{path}: {trouble}")
        return False
    sys.stdout.writelines(difflib.unified_diff(
        expected.splitlines(True), actual.splitlines(True), str(path), "what milner answers"))
    if record and actual != expected:
        path.write_text(actual, encoding="utf-8")
    return record or actual == expected


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--record", action="store_true", help="write the answers into the files")
    parser.add_argument("--wrapper", default="", metavar="COMMAND",
                        help="run milner through this command, such as qemu-aarch64 or node")
    parser.add_argument("milner", type=Path)
    parser.add_argument("files", type=Path, nargs="+")
    arguments = parser.parse_args()
    milner = [*shlex.split(arguments.wrapper), str(arguments.milner.resolve())]
    results = [check(milner, path, arguments.record) for path in arguments.files]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
