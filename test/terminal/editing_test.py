"""Typing at the prompt: where a phrase ends, pasting, completion, UTF-8, colour."""
import os
import pwd
import re

from driver import (BACKSPACE, CTRL_A, CTRL_D, CTRL_E, CTRL_U, LEFT, MILNER, UP, TerminalTest, main,
                    pasted)


class Phrases(TerminalTest):
    def test_banner_and_first_answer(self) -> None:
        terminal = self.start()
        banner = terminal.screen.lines()[:-1]
        self.assertEqual(len(banner), 2)
        self.assertEqual(terminal.enter("1 + 2"), ["# 1 + 2", "- : int = 3"])
        self.assertEqual(terminal.enter(""), ["#"])

    def test_what_the_banner_suggests_works(self) -> None:
        for terminal in self.start(), self.start("--ocaml"):
            suggestion = terminal.screen.lines()[1].split("  ")[1]
            self.assertIn("(int -> 'a) -> int -> 'a", terminal.answer(suggestion))

    def test_an_incomplete_phrase_continues_until_its_terminator(self) -> None:
        terminal = self.start()
        terminal.enter("let f x =", ". ")
        terminal.enter("x + 1", ". ")
        self.assertEqual(terminal.answer("  + 1;;"), "val f : int -> int = <fun>")
        self.assertEqual(terminal.answer("f 0"), "- : int = 2")

    def test_an_empty_line_ends_a_phrase(self) -> None:
        terminal = self.start()
        terminal.enter("1 +", ". ")
        terminal.enter("2", ". ")
        self.assertEqual(terminal.answer(""), "- : int = 3")
        terminal.enter("(1 +", ". ")
        self.assertRegex("\n".join(terminal.enter("")), "(?m)^Error")

    def test_a_terminator_in_a_string_ends_nothing(self) -> None:
        terminal = self.start()
        terminal.enter('"a;;', ". ")
        self.assertEqual(terminal.answer('b";;'), r'- : string = "a;;\nb"')

    def test_an_empty_line_ends_no_comment_or_string(self) -> None:
        terminal = self.start()
        for line in "(* one", "", 'two *) "a', "":
            terminal.enter(line, ". ")
        self.assertEqual(terminal.answer('b";;'), r'- : string = "a\n\nb"')

    def test_a_byte_that_is_not_utf8_stays_in_its_phrase(self) -> None:
        terminal = self.start()
        self.assertEqual(terminal.answer('Char.code "caf\udce9".[3]'), "- : int = 233")
        self.assertIn("Error", "".join(terminal.enter("1\udce2")))
        self.assertEqual(terminal.enter("2"), ["# 2", "- : int = 2"])

    def test_a_command_continues_while_incomplete(self) -> None:
        terminal = self.start()
        terminal.enter(":type fun x ->", ". ")
        self.assertIn(": 'a -> 'a", terminal.answer("x"))

    def test_ways_to_leave(self) -> None:
        for keys, status in (CTRL_D, 0), (":quit\r", 0), ("#quit;;\r", 0), ("exit 3\r", 3):
            terminal = self.start()
            terminal.enter("unbound")
            terminal.type(keys)
            self.assertEqual(terminal.wait_for_exit(), status)
            self.assertTrue(terminal.is_sane())
            self.assertEqual((terminal.screen.row, terminal.screen.column),
                             (terminal.screen.text().count("\n") + 1, 0))

    def test_ctrl_d_within_a_phrase_only_ends_the_phrase(self) -> None:
        terminal = self.start()
        terminal.enter("let x =", ". ")
        terminal.enter("1", ". ")
        self.assertEqual(terminal.press(CTRL_D)[-1], "val x : int = 1")

    def test_files_run_before_the_prompt(self) -> None:
        (self.home / "a.ml").write_text('let x = 4\nlet () = print_string "no newline"\n')
        terminal = self.start("-i", "a.ml")
        self.assertEqual(terminal.screen.lines()[0], "no newline")
        self.assertEqual(terminal.answer("x"), "- : int = 4")

    def test_a_program_reads_a_line(self) -> None:
        terminal = self.start()
        terminal.enter('print_string "Name? "; read_line ()', "Name? ")
        self.assertEqual(terminal.enter("xz" + BACKSPACE + "y"), ["Name? xy", '- : string = "xy"'])
        terminal.enter('print_string "Again? "; read_line ()', "Again? ")
        self.assertIn("End_of_file", terminal.press(CTRL_D)[-1])

    def test_a_line_typed_ahead_goes_to_the_program(self) -> None:
        self.assertEqual(self.start().answer("read_line ()\rearly"), '- : string = "early"')


class Pasting(TerminalTest):
    def test_several_phrases(self) -> None:
        terminal = self.start()
        lines = terminal.enter(pasted("let a = 1\n  + 1\n\nlet b =\n  a * 2\n:type b\nb;; a\n"))
        self.assertEqual(lines[-5:], ["val a : int = 2", "val b : int = 4", "b : int",
                                      "- : int = 4", "- : int = 2"])

    def test_a_large_text(self) -> None:
        terminal = self.start()
        text = "List.length [\n" + ("1; " * 20 + "\n") * 200 + "]"
        self.assertEqual(terminal.answer(pasted(text)), "- : int = 4000")

    def test_a_large_text_without_brackets(self) -> None:
        terminal = self.start()
        terminal.type("List.length [\r" + (' "a";\r' * 30 + '"é";\r\r') * 40 + "];;\r")
        terminal.wait_for("- : int = 1240")

    def test_a_failure_does_not_drop_the_rest(self) -> None:
        terminal = self.start()
        self.assertEqual(terminal.answer(pasted("let a = 1\nlet b = oops\na + 1")), "- : int = 2")

    def test_a_pasted_escape_sequence_is_only_text(self) -> None:
        terminal = self.start()
        terminal.enter(pasted('"\x1b[2J" + 1'))
        self.assertNotIn(b"\x1b[2J", terminal.raw_output)

    def test_without_brackets_an_indented_line_continues(self) -> None:
        terminal = self.start()
        terminal.type("let f = function [] -> 0\r\t| _ -> 1\rf [2]\r")
        terminal.wait_for("- : int = 1")
        self.assertNotIn("Warning", terminal.screen.text())

    def test_what_an_editor_sends_is_not_cut_apart(self) -> None:
        for text in ["let rec f n = n = 0 || g (n - 1)\rand g n = f n\r",
                     "let f n =\r  match n with 0 -> false\r\r  | _ -> true;;\r",
                     "let f = function 0 -> false\r(* else *)\r\r| _ -> true\r;;\r",
                     "let f = (<)\r0;;\r"]:
            terminal = self.start("--ocaml")
            terminal.type(text)
            terminal.wait_for("val f : int -> bool")
            self.assertNotRegex(terminal.screen.text(), "Warning|Error")

    def test_a_transcript(self) -> None:
        text = ("# let a =\n.   1\nval a : int = 1\n# type t = A;;\ntype t = A\n"
                "# a + 1\n- : int =\n  2\n# :type a\n")
        for terminal in self.start(), self.start("--ocaml"):
            self.assertEqual(terminal.enter(pasted(text))[-4:],
                             ["val a : int = 1", "type t = A", "- : int = 2", "a : int"])

    def test_a_transcript_without_brackets(self) -> None:
        terminal = self.start()
        terminal.type("# let a = 1;;\rval a : int = 1\r\r# a + 1;;\r- : int = 7\r")
        terminal.wait_for("- : int = 2")
        self.assertNotIn("Error", terminal.screen.text())

    def test_a_module_without_brackets(self) -> None:
        terminal = self.start()
        terminal.type("module M = struct\rlet a = 1;;\r\rlet b = 2;;\rend\r;;\rM.b\r")
        terminal.wait_for("- : int = 2")
        self.assertNotIn("Error", terminal.screen.text())


class Completion(TerminalTest):
    def test_single_matches(self) -> None:
        (self.home / "week").mkdir()
        (self.home / "week/lecture.ml").touch()
        (self.home / "my own work").mkdir()
        (self.home / "my own work/a b.svg").touch()
        terminal = self.start()
        terminal.enter("let twice_over = 2")
        for typed, completed in [
            ("1+twice_o\t", "1+twice_over "),
            ("λx.twice_o\t", "λx.twice_over "),
            ("1×twice_o\t", "1×twice_over "),
            ("(List.rev_app\t", "(List.rev_append "),
            (":constr\t", ":constraints "),
            (":set nota\tma\t", ":set notation math "),
            (":load we\t\t", ":load week/lecture.ml "),
            (":load my own w\t\t", ":load my own work/a b.svg "),
            (":save --force my o\t", ":save --force my own work/"),
            (":derive --svg my\t\t", ':derive --svg "my own work/a b.svg"'),
            ("#print_l\t", "#print_length "),
            ('#use "week/l\t', '#use "week/lecture.ml"'),
            ("\\lambda\tx.\\mu\tf", "λx.μf"),
            ("\\forall\t\\alp\t.a\\alpha\t\\to\t\\Gamma\t\\le\t", "∀α.aα→Γ≤"),
            ("\t1", "  1"),
        ]:
            terminal.type(CTRL_U + typed)
            terminal.wait_for_line("# " + completed)

    def test_another_users_home(self) -> None:
        user = next(user for user in pwd.getpwall() if os.access(user.pw_dir, os.X_OK))
        (self.home / "lecture.ml").write_text("let found = 1")
        folder = f"~{user.pw_name}/{os.path.relpath(self.home, os.path.realpath(user.pw_dir))}"
        self.assertEqual(self.start().answer(f":load {folder}/lec\t"), "val found : int = 1")

    def test_a_long_listing_is_asked_about(self) -> None:
        (self.home / ".inputrc").write_text("set completion-query-items 2\n")
        terminal = self.start()
        terminal.type("1×fold_\t\t")
        terminal.wait_for("possibilities?")
        self.assertNotIn("fold_left", "".join(terminal.press("n", "# 1×fold_")))

    def test_several_matches_are_listed(self) -> None:
        terminal = self.start()
        self.assertRegex("\n".join(terminal.press("1 + fold_\t\t", "# 1 + fold_")),
                         "fold_left +fold_right")
        self.assertRegex("\n".join(terminal.press(CTRL_U + "\\ps\t\\p\t\t", "# ψ\\p")),
                         r"\\phi +\\pi +\\psi")


class Display(TerminalTest):
    def test_utf8_is_edited_by_character_in_any_locale(self) -> None:
        (self.home / ".inputrc").touch()  # in place of the system's, which may turn on 8 bits
        for locale in {"LANG": "C.UTF-8"}, {"LANG": "C"}, {"LC_ALL": "POSIX"}, {"LANG": "xx_XX"}:
            terminal = self.start(**locale)
            lines = terminal.enter("λα.βα" + LEFT + BACKSPACE + CTRL_A + "(" + CTRL_E + ") 1")
            self.assertEqual(lines, ["# (λα.α) 1", "- : int = 1"])

    def test_a_long_line_wraps_after_a_coloured_prompt(self) -> None:
        line = "# 0" + "+1" * 60
        self.assertEqual(self.start().enter(line[3:] + CTRL_A + "0"),
                         [line[:80], line[80:], "- : int = 60"])

    def test_colour(self) -> None:
        for terminal, coloured in [
            (self.start(), True),
            (self.start(NO_COLOR=""), True),
            (self.start(NO_COLOR="1"), False),
            (self.start(TERM=None), False),
            (self.start("--color=never"), False),
            (self.start("--color=always", NO_COLOR="1"), True),
        ]:
            terminal.enter("1 + true")
            self.assertEqual(bool(re.search(rb"\x1b\[[0-9;]*m", terminal.raw_output)), coloured)

    def test_inputrc(self) -> None:
        (self.home / ".inputrc").write_text('$if milner\n"\\C-o": ":type "\n$endif\n')
        self.assertEqual(self.start().answer("\x0f1"), "1 : int")

    def test_inputrc_overrides_the_defaults(self) -> None:
        (self.home / ".inputrc").write_text("set enable-bracketed-paste off\nset editing-mode vi\n")
        terminal = self.start()
        self.assertFalse(terminal.screen.bracketed_paste)
        self.assertEqual(terminal.enter("12 + 3\x1b0x"), ["# 2 + 3", "- : int = 5"])

    def test_carets_stand_under_the_mistake_after_wide_text(self) -> None:
        lines = self.start().enter('("λ漢", oops)')
        self.assertEqual(lines[2:4], ['1 | ("λ漢", oops)', " " * 12 + "^^^^"])

    def test_a_dumb_terminal_gets_no_escape_sequence(self) -> None:
        terminal = self.start(TERM="dumb")
        terminal.enter("1 + true")
        terminal.enter("succ 1")
        self.assertEqual(terminal.answer(UP), "- : int = 2")
        terminal.type(CTRL_D)
        self.assertEqual(terminal.wait_for_exit(), 0)
        self.assertNotIn(b"\x1b", terminal.raw_output)

    def test_comint_echoes_for_itself_and_sends_tabs(self) -> None:
        terminal = self.launch([MILNER], echo=False, TERM="dumb", INSIDE_EMACS="28.2,comint")
        terminal.wait_for_line("# ")
        self.assertEqual(terminal.press('"su\t";;\n'), ['# - : string = "su\\t"'])

    def test_comint_reads_on_to_the_terminator(self) -> None:
        terminal = self.launch([MILNER], echo=False, TERM="dumb", INSIDE_EMACS="28.2,comint")
        terminal.wait_for_line("# ")
        for line, prompts in ("1\n", "# . "), ("\n", "# . . "):
            terminal.type(line)
            terminal.wait_for_line(prompts)
        self.assertEqual(terminal.press("+ 2;;\n"), ["# . . - : int = 3"])

    def test_answers_follow_a_resize(self) -> None:
        terminal = self.start()
        self.assertEqual(len(terminal.enter("range 1 15")), 2)
        terminal.resize(40)
        lines = terminal.enter("range 1 15")
        self.assertEqual(lines[1], "- : int list =")
        self.assertTrue(lines[2].endswith(";") and lines[3].endswith("15]"), lines)

    def test_a_resize_keeps_the_line_being_typed(self) -> None:
        terminal = self.start()
        line = "# 0" + "+1" * 30
        terminal.type(line[2:])
        terminal.wait_for_line(line)
        terminal.resize(40)
        terminal.wait_for_line(line[40:])
        self.assertEqual(terminal.enter(CTRL_A + "10")[-1], "- : int = 130")
        self.assertEqual(terminal.screen.lines()[2], ("# 10" + line[2:])[:40])


if __name__ == "__main__":
    main()
