"""Paced displays and demos, which exist only on a terminal."""
from driver import (BACKSPACE, CTRL_C, CTRL_U, LEFT, PAGE_DOWN, PAGE_UP, RIGHT, Terminal,
                    TerminalTest, main)

HINT = "(any key: next; PageUp: back; q: finish)"
DISPLAY = ":step 1 + 2 + 3 + 4"


def shown(terminal: Terminal) -> list[str]:
    return terminal.screen.text().split("\n")


def click(terminal: Terminal, key: str, *ends: str) -> list[str]:
    """The screen, once it has changed and the cursor stands after one of `ends`."""
    before = shown(terminal)
    terminal.type(key)
    terminal.wait(f"one of {ends}", lambda: (
        shown(terminal) != before and terminal.screen.before_cursor() in ends
        and shown(terminal)[-1] == terminal.screen.before_cursor().rstrip()))
    return shown(terminal)


class Pace(TerminalTest):
    def start_paused(self, display: str = DISPLAY) -> tuple[Terminal, list[str]]:
        """Also gives the display as it is without pauses."""
        terminal = self.start()
        whole = terminal.enter(display)
        terminal.enter(":set pace on")
        terminal.enter(display, HINT)
        return terminal, whole

    def test_keys_go_forwards_and_back_and_q_finishes(self) -> None:
        terminal, whole = self.start_paused()
        first = shown(terminal)
        for forwards, back in (PAGE_DOWN, PAGE_UP), (RIGHT, LEFT), (" ", PAGE_UP):
            self.assertGreater(len(click(terminal, forwards, HINT)), len(first))
            self.assertEqual(click(terminal, back, HINT), first)
        self.assertEqual(click(terminal, "q", "# ")[-1 - len(whole):-1], whole)

    def test_a_finished_display_opens_again(self) -> None:
        terminal, _ = self.start_paused()
        screens = [shown(terminal)]
        while screens[-1][-1] == HINT:
            screens.append(click(terminal, PAGE_DOWN, HINT, "# "))
        for screen in reversed(screens[:-1]):
            self.assertEqual(click(terminal, PAGE_UP, HINT), screen)

    def test_a_long_display_stays_within_the_window(self) -> None:
        terminal, whole = self.start_paused(":step 0" + " + 1" * 16)
        top = len(shown(terminal)) - shown(terminal)[::-1].index(whole[0])
        while (screen := click(terminal, PAGE_DOWN, HINT, "# "))[-1] == HINT:
            self.assertLessEqual(len(screen) - top, 24)
        self.assertEqual(screen[top - 1:-1], whole)

    def test_nothing_is_given_away(self) -> None:
        terminal = self.start()
        terminal.enter(":set pace on")
        screen = terminal.enter(":constraints λf.(f 1, f true)", HINT)
        self.assertNotRegex("".join(screen), "✗|Error")
        self.assertIn("✗", "".join(click(terminal, "q", "# ")))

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

    def test_a_clicker_alone_gives_it(self) -> None:
        terminal = self.start_demo()
        self.assertEqual(click(terminal, PAGE_DOWN, HINT)[-3:], ["val a : int = 1", "", HINT])
        self.assertEqual(click(terminal, PAGE_DOWN, "# let b = a + 1;;")[-2], "Second")
        self.assertEqual(click(terminal, PAGE_UP, HINT)[-3:], ["val a : int = 1", "", HINT])
        click(terminal, PAGE_UP, "# let a = 1;;")
        for end in HINT, "# let b = a + 1;;", "# b * 2;;":
            click(terminal, PAGE_DOWN, end)
        self.assertEqual(click(terminal, PAGE_DOWN, "# ")[-3:-1],
                         ["- : int = 4", "(end of the demo)"])

    def test_the_clicker_goes_back_from_the_end(self) -> None:
        terminal = self.start_demo()
        for end in HINT, "# let b = a + 1;;", "# b * 2;;", "# ":
            click(terminal, PAGE_DOWN, end)
        click(terminal, PAGE_UP, "# b * 2;;")
        self.assertEqual(click(terminal, PAGE_DOWN, "# ")[-2], "(end of the demo)")
        self.assertIn("No demo is under way", "".join(terminal.enter(":next")))

    def test_going_back_restores_the_definitions_and_the_rule(self) -> None:
        lines = ["let n = 1", "let n = n + 1", ":set let mono", "n"]
        (self.home / "talk.ml").write_text("\n".join(lines))
        terminal = self.start()
        terminal.enter(":demo talk.ml", "# " + lines[0])
        for key, line in (PAGE_DOWN, 1), (PAGE_DOWN, 2), (PAGE_DOWN, 3), (PAGE_UP, 2), (PAGE_UP, 1):
            click(terminal, key, "# " + lines[line])
        self.assertEqual(click(terminal, PAGE_DOWN, "# " + lines[2])[-2], "val n : int = 2")
        self.assertIn("let  poly", "".join(terminal.enter(CTRL_U + ":set let")))
        click(terminal, PAGE_DOWN, "# " + lines[2])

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
