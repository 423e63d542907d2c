"""Runs milner on a pseudo-terminal. A test waits for what the screen shows, never for a time."""
import fcntl
import os
import select
import shutil
import signal
import struct
import subprocess
import sys
import tempfile
import termios
import time
import unittest
from pathlib import Path
from typing import Callable, Optional, Sequence

from screen import Screen

MILNER = str(Path(sys.argv[1]).resolve())
PATIENCE = float(os.environ.get("PATIENCE", 60))  # seconds; only a failure waits this long

UP, LEFT, RIGHT, BACKSPACE = "\x1b[A", "\x1b[D", "\x1b[C", "\x7f"
PAGE_UP, PAGE_DOWN = "\x1b[5~", "\x1b[6~"
CTRL_A, CTRL_C, CTRL_D, CTRL_E, CTRL_R, CTRL_U, CTRL_Z = (chr(ord(key) - 64) for key in "ACDERUZ")


def pasted(text: str) -> str:
    return "\x1b[200~" + text.replace("\n", "\r") + "\x1b[201~"


def take_terminal() -> None:
    """Runs in the child. A test runner may have left signals ignored."""
    fcntl.ioctl(0, termios.TIOCSCTTY, 0)
    for number in (signal.SIGHUP, signal.SIGINT, signal.SIGQUIT, signal.SIGTSTP):
        signal.signal(number, signal.SIG_DFL)


class Terminal:
    def __init__(self, command: Sequence[str], folder: Path, environment: dict[str, str],
                 echo: bool) -> None:
        self.master, self.slave = os.openpty()
        os.set_blocking(self.master, False)
        self.screen = Screen(80)
        self.resize(80)
        self.first_modes = termios.tcgetattr(self.slave)
        if not echo:
            self.first_modes[3] &= ~termios.ECHO
            termios.tcsetattr(self.slave, termios.TCSANOW, self.first_modes)
        self.raw_output = b""
        self.process = subprocess.Popen(
            command, stdin=self.slave, stdout=self.slave, stderr=self.slave, cwd=folder,
            env=environment, start_new_session=True, preexec_fn=take_terminal)

    def close(self) -> None:
        self.process.kill()
        self.process.wait()
        os.close(self.master)
        os.close(self.slave)

    def resize(self, width: int) -> None:
        self.screen.width = width
        fcntl.ioctl(self.master, termios.TIOCSWINSZ, struct.pack("HHHH", 24, width, 0, 0))

    def is_sane(self) -> bool:
        return termios.tcgetattr(self.slave) == self.first_modes and not self.screen.bracketed_paste

    def has_read_all(self) -> bool:
        return not select.select([self.slave], [], [], 0)[0]

    def read(self, seconds: float) -> bool:
        if not select.select([self.master], [], [], seconds)[0]:
            return False
        data = os.read(self.master, 1 << 16)
        self.raw_output += data
        self.screen.feed(data)
        return True

    def wait(self, what: str, holds: Callable[[], bool]) -> None:
        deadline = time.monotonic() + PATIENCE
        while not holds():
            ended = self.process.poll() is not None
            if not self.read(0.01) and ended and not holds() or time.monotonic() > deadline:
                raise AssertionError(f"waited for {what}; the screen is:\n{self.screen.text()}")

    def wait_for(self, text: str) -> None:
        self.wait(repr(text), lambda: text in self.screen.text())

    def wait_for_line(self, text: str) -> None:
        """Until the cursor has just `text` on its left."""
        self.wait(f"the line {text!r}", lambda: self.screen.before_cursor() == text)

    def wait_for_exit(self) -> int:
        self.wait("the end", lambda: self.process.poll() is not None)
        while self.read(0):
            pass
        return self.process.returncode

    def type(self, keys: str) -> None:
        data = keys.encode(errors="surrogateescape")
        while data:
            try:
                data = data[os.write(self.master, data):]
            except BlockingIOError:
                self.read(0.01)

    def press(self, keys: str, prompt: str = "# ") -> list[str]:
        """Types, and returns the lines from the present one up to the next `prompt`."""
        screen = self.screen
        first = screen.row
        self.type(keys)
        self.wait(f"the prompt {prompt!r}", lambda: (
            screen.row > first and screen.before_cursor() == prompt
            and screen.lines()[screen.row] == prompt.rstrip()))
        return screen.lines()[first:screen.row]

    def enter(self, keys: str, prompt: str = "# ") -> list[str]:
        return self.press(keys + "\r", prompt)

    def answer(self, keys: str) -> str:
        """The last line printed for an input."""
        return self.enter(keys)[-1]


class TerminalTest(unittest.TestCase):
    """Each test has an empty folder, which is also its HOME."""

    def setUp(self) -> None:
        self.home = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.home)

    def launch(self, command: Sequence[str], echo: bool = True,
               **changes: Optional[str]) -> Terminal:
        settings: dict[str, Optional[str]] = {
            "HOME": str(self.home), "TERM": "xterm", "LANG": "C.UTF-8", "PATH": os.environ["PATH"],
            **changes}
        environment = {name: value for name, value in settings.items() if value is not None}
        terminal = Terminal(command, self.home, environment, echo)
        self.addCleanup(terminal.close)
        return terminal

    def start(self, *flags: str, **changes: Optional[str]) -> Terminal:
        terminal = self.launch([MILNER, *flags], True, **changes)
        terminal.wait_for_line("# ")
        return terminal


def main() -> None:
    """The arguments are the milner executable, then unittest's own."""
    unittest.main(argv=sys.argv[:1] + sys.argv[2:])
