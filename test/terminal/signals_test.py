"""Ctrl-C, Ctrl-Z and kills: bindings stay, and the terminal is left sane."""
import os
import shlex
import signal

from driver import (CTRL_A, CTRL_C, CTRL_D, CTRL_R, CTRL_Z, LEFT, MILNER, PATIENCE, UP,
                    TerminalTest, main, pasted)


class Interrupt(TerminalTest):
    def test_a_half_typed_phrase_is_dropped(self) -> None:
        terminal = self.start()
        terminal.enter("let x = 1")
        terminal.enter("let x =", ". ")
        terminal.type("2 + 3" + LEFT * 2)
        terminal.wait("the cursor to go back", lambda: terminal.screen.text().endswith("3")
                      and terminal.screen.before_cursor() == ". 2 +")
        self.assertEqual(terminal.press(CTRL_C), [". 2 + 3^C"])
        self.assertEqual(terminal.enter("x"), ["# x", "- : int = 1"])

    def test_in_each_state_of_the_editor(self) -> None:
        for keys, shown in [(CTRL_R + "let", "`let'"), ("\x1b7", "(arg: 7)"),
                            ("two\x1b", "# two"), ("three\x1b[200~unfinished paste", "# three"),
                            ("1 + \t\t", "(y or n)"), (pasted("a\nfour") + CTRL_A, "four")]:
            with self.subTest(keys):
                terminal = self.start()
                terminal.enter("let x = 1")
                terminal.type(keys)
                terminal.wait_for(shown)
                terminal.type(CTRL_C)
                terminal.wait("a new prompt", lambda: terminal.screen.text().endswith("^C\n#"))
                self.assertEqual(terminal.enter("x"), ["# x", "- : int = 1"])

    def test_a_paste_cut_short_shows_what_had_come(self) -> None:
        terminal = self.start()
        terminal.type("a\x1b[200~" + "b" * 64)
        terminal.wait_for_line("# a")
        terminal.wait("the paste to be read", terminal.has_read_all)
        self.assertEqual(terminal.press(CTRL_C), ["# a" + "b" * 64 + "^C"])

    def test_a_recalled_entry_is_unchanged(self) -> None:
        terminal = self.start()
        terminal.enter("1 + 1")
        terminal.type(UP)
        terminal.wait_for_line("# 1 + 1")
        terminal.press(CTRL_C)
        self.assertEqual(terminal.enter(UP), ["# 1 + 1", "- : int = 2"])

    def test_a_running_phrase_is_stopped(self) -> None:
        terminal = self.start()
        terminal.enter("let x = 1")
        for endless in "while true do () done", "let rec f x = f x in f 0", "read_line ()":
            terminal.type(f'let x = print_endline "go"; {endless}\r')
            terminal.wait("the start", lambda: terminal.screen.lines()[-2:] == ["go", ""])
            self.assertRegex(terminal.press(CTRL_C)[-1], r"^(Error: )?Interrupted")
            self.assertEqual(terminal.answer("x"), "- : int = 1")

    def test_the_rest_of_a_paste_is_dropped(self) -> None:
        terminal = self.start()
        terminal.type(pasted('let x = 1\nlet _ = print_endline "go"; while true do () done\n'
                             "let x = 2") + "\r")
        terminal.wait_for("\ngo")
        terminal.press(CTRL_C)
        self.assertEqual(terminal.answer("x"), "- : int = 1")

    def test_endless_output_is_stopped(self) -> None:
        terminal = self.start()
        terminal.type('while true do print_endline "more" done\r')
        terminal.wait_for("\nmore\nmore")
        self.assertIn("Interrupted", terminal.press(CTRL_C)[-1])
        self.assertEqual(terminal.enter("1"), ["# 1", "- : int = 1"])

    def test_in_the_command_mode_of_vi(self) -> None:
        (self.home / ".inputrc").write_text("set editing-mode vi\n")
        terminal = self.start()
        terminal.type("exit 1\x1b0")
        terminal.wait("the cursor to go back", lambda: terminal.screen.text().endswith("exit 1")
                      and terminal.screen.before_cursor() == "# ")
        terminal.press(CTRL_C)
        self.assertEqual(terminal.enter("2"), ["# 2", "- : int = 2"])


class Leaving(TerminalTest):
    def test_a_kill_leaves_the_terminal_sane(self) -> None:
        for number in signal.SIGTERM, signal.SIGHUP, signal.SIGQUIT:
            terminal = self.start()
            self.assertFalse(terminal.is_sane())
            terminal.process.send_signal(number)
            self.assertEqual(terminal.wait_for_exit(), -number)
            self.assertTrue(terminal.is_sane())

    def test_a_kill_during_a_pause(self) -> None:
        terminal = self.start()
        terminal.enter(":set pace on")
        terminal.type(":step 1 + 2 + 3\r")
        terminal.wait("the pause", lambda: "any key" in terminal.screen.text()
                      and not terminal.is_sane())
        terminal.process.terminate()
        terminal.wait_for_exit()
        self.assertTrue(terminal.is_sane())

    def test_a_closed_terminal_ends_it_even_under_nohup(self) -> None:
        terminal = self.launch(["sh", "-c", f"trap '' HUP; exec {shlex.quote(MILNER)}"])
        terminal.wait_for_line("# ")
        terminal.type("exit 5")
        terminal.wait_for_line("# exit 5")
        with open(os.devnull) as nothing:
            os.dup2(nothing.fileno(), terminal.master)
        self.assertNotEqual(terminal.process.wait(PATIENCE), 5, "a half-typed line was run")

    def test_a_closed_pipe_leaves_the_terminal_sane(self) -> None:
        terminal = self.launch(["sh", "-c", f"{shlex.quote(MILNER)} | head -n 3; echo ended"])
        terminal.type('while true do print_endline "more" done\r')
        terminal.wait_for("ended")
        self.assertTrue(terminal.is_sane())

    def test_a_running_phrase_can_be_suspended(self) -> None:
        terminal = self.launch(["sh", "-i"], PS1="$ ")
        terminal.wait_for_line("$ ")
        terminal.enter(shlex.quote(MILNER))
        terminal.enter('print_string "Name? "; read_line ()', "Name? ")
        terminal.press(CTRL_Z, "$ ")
        terminal.enter("fg", "")
        self.assertEqual(terminal.answer("xy"), '- : string = "xy"')

    def test_suspend_and_resume(self) -> None:
        terminal = self.launch(["sh", "-i"], PS1="$ ")
        terminal.wait_for_line("$ ")
        # A shell that edits lines has modes of its own, so the modes are read by a command.
        modes = terminal.enter("stty -g", "$ ")[1:]
        terminal.enter(shlex.quote(MILNER))
        terminal.enter("let x = 1")
        terminal.type("x + ")
        terminal.wait_for_line("# x + ")
        terminal.press(CTRL_Z, "$ ")
        self.assertEqual(terminal.enter("stty -g", "$ ")[1:], modes)
        terminal.enter("fg", "# x + ")
        self.assertTrue(terminal.screen.bracketed_paste)
        self.assertEqual(terminal.enter("2" + LEFT + "4"), ["# x + 42", "- : int = 43"])
        terminal.press(CTRL_D, "$ ")
        self.assertEqual(terminal.enter("stty -g", "$ ")[1:], modes)


if __name__ == "__main__":
    main()
