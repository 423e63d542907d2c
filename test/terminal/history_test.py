"""History across runs, and the file that keeps it."""
import os
from pathlib import Path

from driver import UP, TerminalTest, main, pasted

HEADER = b"milner history 1\n"
ENTRIES, ENTRY_BYTES, FILE_BYTES = 2000, 64 << 10, 512 << 10
OLDEST = "\x1b<"


class History(TerminalTest):
    def file(self) -> Path:
        path = self.home / ".local/state/milner/history"
        path.parent.mkdir(parents=True, exist_ok=True)
        return path

    def test_a_phrase_is_one_entry_and_survives_a_kill(self) -> None:
        terminal = self.start()
        terminal.enter("(\\n. (* λ *)", ". ")
        terminal.enter("  n + 1) 2;;")
        terminal.type('print_endline "go"; while true do () done\r')
        terminal.wait_for("\ngo")
        terminal.process.kill()
        self.assertEqual(self.start().enter(UP * 2),
                         ["# (\\n. (* λ *)", "  n + 1) 2;;", "- : int = 3"])
        self.assertEqual(self.file().stat().st_mode & 0o777, 0o600)

    def test_blanks_and_repeats_are_not_kept(self) -> None:
        terminal = self.start()
        for line in "1", "1", " ", "2":
            terminal.enter(line)
        self.assertEqual(self.file().read_bytes(), HEADER + b"1\n2\n")

    def test_xdg_state_home(self) -> None:
        self.start(XDG_STATE_HOME=str(self.home / "a/b")).enter("1")
        self.assertEqual((self.home / "a/b/milner/history").read_bytes(), HEADER + b"1\n")
        self.start(XDG_STATE_HOME="relative").enter("2")
        self.assertEqual(self.file().read_bytes(), HEADER + b"2\n")

    def test_two_toplevels(self) -> None:
        first, second = self.start(), self.start()
        for terminal, line in (first, "1"), (second, "2"), (first, "3"):
            terminal.enter(line)
        self.assertEqual(second.answer(UP), "- : int = 2")
        self.assertEqual(self.file().read_bytes(), HEADER + b"1\n2\n3\n")

    def test_damaged_lines_are_skipped(self) -> None:
        for header in HEADER, b"mil\0\0\n":
            self.file().write_bytes(header + b"1\n\0\0\n\xff\n\x1b[2J\nbad \\q\n\\\n\n2\n345")
            self.assertEqual(self.start().answer(UP * 2), "- : int = 1")
            self.assertEqual(self.start().answer(UP * 2), "- : int = 2")

    def test_another_version_is_left_alone(self) -> None:
        self.file().write_bytes(b"milner history 2\n7\n")
        self.assertEqual(self.start().answer(UP + "1"), "- : int = 1")
        self.assertEqual(self.file().read_bytes(), b"milner history 2\n7\n")

    def test_the_file_is_cut_once_too_large(self) -> None:
        full = HEADER + b"1\n" * ((FILE_BYTES - len(HEADER) - 3) // 2) + b"42\n"
        self.file().write_bytes(full)
        self.start().enter("43")
        self.assertEqual(self.file().stat().st_size, FILE_BYTES + 3)
        self.assertEqual(self.start().answer(UP * 2), "- : int = 42")
        self.assertLess(self.file().stat().st_size, FILE_BYTES * 0.6)
        self.assertTrue(self.file().read_bytes().startswith(HEADER + b"1\n"))

    def test_only_the_newest_entries_are_recalled(self) -> None:
        for count, oldest in (ENTRIES, 0), (ENTRIES + 1, 1):
            self.file().write_bytes(HEADER + b"".join(b"%d\n" % i for i in range(count)))
            self.assertEqual(self.start().answer(OLDEST), f"- : int = {oldest}")

    def test_a_huge_entry_is_not_saved(self) -> None:
        terminal = self.start()
        for size in ENTRY_BYTES, ENTRY_BYTES + 1:
            terminal.enter(pasted("1" + " " * (size - 3) + ";;"))
            self.assertEqual(self.file().stat().st_size, len(HEADER) + ENTRY_BYTES + 1)

    def test_nowhere_to_keep_it(self) -> None:
        (self.home / "file").touch()
        (self.home / "read-only").mkdir(0o500)
        (self.home / "folder/.local/state/milner/history").mkdir(parents=True)
        os.mkfifo(self.file())
        homes = [str(self.home / name) for name in ("", "file", "read-only", "folder", "missing")]
        for home in None, "", "/proc", *homes:  # /proc is read-only even for root
            terminal = self.start(HOME=home)
            self.assertEqual(terminal.enter("1"), ["# 1", "- : int = 1"])
            self.assertEqual(terminal.answer(UP), "- : int = 1")
        self.assertFalse((self.home / "missing").exists())


if __name__ == "__main__":
    main()
