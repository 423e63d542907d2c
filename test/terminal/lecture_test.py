"""Paced displays and demos, which exist only on a terminal."""
from driver import BACKSPACE, CTRL_C, CTRL_U, PAGE_DOWN, Terminal, TerminalTest, main

HINT = "(any key: next step; q: finish)"
DISPLAY = ":step 1 + 2 + 3 + 4 + 5 + 6"


def wait_for_pause(terminal: Terminal, after_row: int) -> int:
    terminal.wait("a pause", lambda: terminal.screen.row > after_row
                  and terminal.screen.before_cursor() == HINT and not terminal.is_sane())
    return terminal.screen.row


class Pace(TerminalTest):
    def start_paused(self) -> tuple[Terminal, list[str]]:
        """Also gives the display as it is without pauses."""
        terminal = self.start()
        whole = terminal.enter(DISPLAY)
        terminal.enter(":set pace on")
        terminal.enter(DISPLAY, HINT)
        wait_for_pause(terminal, 0)
        return terminal, whole

    def test_a_key_is_one_step_and_q_finishes(self) -> None:
        terminal, whole = self.start_paused()
        row = terminal.screen.row
        terminal.type(PAGE_DOWN)
        next_row = wait_for_pause(terminal, row)
        terminal.type(" ")
        self.assertEqual(wait_for_pause(terminal, next_row) - next_row, next_row - row)
        terminal.press("q")
        self.assertEqual(terminal.screen.lines()[-1 - len(whole):-1], whole)

    def test_ctrl_c_ends_the_display(self) -> None:
        terminal, _ = self.start_paused()
        self.assertIn("Interrupted", terminal.press(CTRL_C)[-1])
        self.assertEqual(terminal.answer("1"), "- : int = 1")


class Demo(TerminalTest):
    def start_demo(self) -> Terminal:
        (self.home / "talk.ml").write_text(
            "(* First *)\nlet a = 1;;\n(* Second *)\nlet b = a + 1;;\nb * 2;;\n")
        terminal = self.start()
        self.assertIn("First", "".join(terminal.enter(":demo talk.ml", "# let a = 1;;")))
        return terminal

    def test_phrases_are_offered_and_can_be_edited(self) -> None:
        terminal = self.start_demo()
        lines = terminal.enter(BACKSPACE * 3 + "20", "# let b = a + 1;;")
        self.assertEqual(lines[1], "val a : int = 20")
        self.assertIn("Second", "".join(lines))
        terminal.enter("", "# b * 2;;")
        self.assertIn("- : int = 42", terminal.enter(""))

    def test_ascii_notation_respells_only_what_keeps_its_meaning(self) -> None:
        (self.home / "talk.ml").write_text(
            "(λx.(×) x 2) 3, \"λ\" ≠ \"\\\\\"\n:instance int→int of ∀'a.'a\n", encoding="utf-8")
        terminal = self.start()
        terminal.enter(":set notation ascii")
        terminal.enter(":demo talk.ml", '# (\\x.( * ) x 2) 3, "λ" <> "\\\\"')
        lines = terminal.enter("", "# :instance int->int of forall 'a.'a")
        self.assertIn("- : int * bool = (6, true)", lines)
        self.assertIn("yes: ['a := int -> int]", terminal.enter(""))

    def test_leaving_for_a_question(self) -> None:
        for leave in CTRL_C, CTRL_U:
            terminal = self.start_demo()
            terminal.type(leave)
            terminal.wait_for_line("# ")
            self.assertIn("- : int = 42", terminal.enter("6 * 7"))
            terminal.enter(":next", "# let a = 1;;")


if __name__ == "__main__":
    main()
