"""The program off a terminal: options, streams, exit status, files and signals.

usage: command_line_test.py MILNER [unittest options]
"""
from __future__ import annotations

import json
import os
import resource
import shutil
import signal
import subprocess
import sys
import tempfile
import unittest
from collections.abc import Callable
from pathlib import Path

MILNER = str(Path(sys.argv[1]).resolve())
PATIENCE = 300
Result = tuple[int, str, str]


class Case(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)
        self.environment = {**os.environ, "HOME": str(self.folder), "COLUMNS": "80"}

    def write(self, name: str, text: str | bytes) -> str:
        path = self.folder / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(text.encode() if isinstance(text, str) else text)
        return name

    def call(self, *arguments: str, stdin: str | bytes = "",
             prepare: Callable[[], None] | None = None) -> Result:
        done = subprocess.run(
            [MILNER, *arguments], input=stdin.encode() if isinstance(stdin, str) else stdin,
            capture_output=True, cwd=self.folder, env=self.environment, timeout=PATIENCE,
            preexec_fn=prepare)
        return done.returncode, done.stdout.decode(), done.stderr.decode()

    def start(self) -> subprocess.Popen[str]:
        process = subprocess.Popen([MILNER], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                   stderr=subprocess.PIPE, text=True, env=self.environment)
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.kill)
        return process

    def ask(self, process: subprocess.Popen[str], text: str) -> str:
        assert process.stdin and process.stdout
        process.stdin.write(text + "\n")
        process.stdin.flush()
        return str(process.stdout.readline())

    def assert_fails(self, result: Result, status: int, words: str) -> None:
        self.assertEqual(result[0], status, result)
        self.assertIn(words, " ".join(result[2].split()))


class Options(Case):
    def test_help_and_version(self) -> None:
        self.assertRegex(self.call("--version")[1], r"^milner \d+\.\d+\.\d+\n$")
        status, usage, _ = self.call("--help")
        self.assertEqual(status, 0)
        self.assertIn("--no-prelude", usage)
        self.assertLessEqual(max(map(len, usage.splitlines())), 80)

    def test_wrong_calls(self) -> None:
        for arguments, words in [
            (["--frob"], "unknown option --frob"), (["-e"], "must follow -e"),
            (["--color=red"], "not red"), (["--json"], "needs --check"),
            (["--check"], "needs a file"), (["--check", "-i", "a.ml"], "only one of"),
            (["--prelude", "p.ml", "--no-prelude"], "only one of"),
            (["missing.ml"], "missing.ml"), (["--check", "."], "Cannot read ."),
            (["--prelude", "missing.ml"], "missing.ml"), (["--", "-e"], "Cannot read -e"),
        ]:
            with self.subTest(arguments):
                self.assert_fails(self.call(*arguments), 2, words)

    def test_texts_follow_files(self) -> None:
        file = self.write("a.ml", "let x = 20")
        self.assertEqual(self.call("-e", "let y = x + 1", file, "-e", ":type y"),
                         (0, "val y : int = 21\ny : int\n", ""))

    def test_preludes(self) -> None:
        own = self.write("own.ml", "let twice = \\f.\\x.f (f x)")
        self.assertEqual(self.call("--prelude", own, "-e", "twice succ 0;; :reset\ntwice")[0], 0)
        for options in ["--prelude", own], ["--no-prelude"], ["--ocaml"]:
            self.assert_fails(self.call(*options, "-e", "rev"), 1, "Unbound value rev")
            self.assertEqual(self.call(*options, "-e", "List.rev [1; 2]")[1],
                             "- : int list = [2; 1]\n")
        self.assert_fails(self.call("--prelude", self.write("bad.ml", "1 + true")), 1, "bad.ml")

    def test_warnings(self) -> None:
        phrase = "let f (Some x) = x"
        self.assert_fails(self.call("-e", phrase), 0, "Warning")
        self.assertEqual(self.call("--no-warnings", "-e", phrase)[2], "")

    def test_colour(self) -> None:
        self.assertNotIn("\033", self.call("-e", "x")[2])
        self.assertIn("\033", self.call("--color=always", "-e", "x")[2])


class Abbreviations(Case):
    def test_those_of_version_0_1_keep_their_meaning(self) -> None:
        names = ("type constraints infer derive annotate church unify instance why step untyped "
                 "trace untrace env info browse search load reload save undo reset set demo next "
                 "help quit").split()
        meanings = {name[:length]: name for name in names for length in range(1, len(name) + 1)
                    if sum(other.startswith(name[:length]) for other in names) == 1}
        meanings.update({"t": "type", "c": "constraints", "r": "reload", "?": "help"})
        status, out, _ = self.call(stdin="".join(f":help {word}\n" for word in meanings))
        found = [line.split()[0][1:] for line in out.splitlines() if line.startswith(":")]
        self.assertEqual((status, found), (0, list(meanings.values())))


class Programs(Case):
    def test_only_their_own_output(self) -> None:
        first = self.write("a.ml", '#!/usr/bin/env milner\nlet x = "a";; 1 + 1')
        second = self.write("b.ml", "let () = print_string (x ^ read_line ())")
        self.assertEqual(self.call(first, second, stdin="b\n"), (0, "ab", ""))
        self.assertEqual(self.call("-i", first, stdin="x"), (0, '- : string = "a"\n', ""))

    def test_a_script_has_arguments(self) -> None:
        file = self.write("a.ml", 'Array.iter (Printf.printf "[%s]") Sys.argv')
        self.assertEqual(self.call("--ocaml", "--script", file, "-e", "b c", "--help"),
                         (0, "[a.ml][-e][b c][--help]", ""))
        self.assertEqual(self.call(file), (0, "[a.ml]", ""))

    def test_folders_and_modules(self) -> None:
        self.write("lib/util.ml", "let one = 1 (* last *)")
        text = '#directory "lib";; #mod_use "util.ml";; #cd "lib";; #use "util.ml";;\n:save a.ml'
        self.assertEqual(self.call(stdin=text)[0], 0)
        self.assertEqual(self.call("lib/a.ml", "-e", "Util.one + one"), (0, "- : int = 2\n", ""))

    def test_format_holds_nothing_back(self) -> None:
        text = 'Format.printf "@[a@ b"'
        self.assertEqual(self.call(self.write("a.ml", text)), (0, "a b", ""))
        self.assertEqual(self.call("-e", text), (0, "a b- : unit = ()\n", ""))

    def test_a_failure_stops_the_file(self) -> None:
        for rest, out, words in [("1 + true", "a", 'File "a.ml", line 2, characters 4-8:'),
                                 ("raise Not_found", "a", "Exception: Not_found."),
                                 ("let = 1", "", "Syntax error")]:
            file = self.write("a.ml", f'print_string "a";;\n{rest};;\nprint_string "b"')
            result = self.call(file, file)
            self.assert_fails(result, 1, words)
            self.assertEqual(result[1], out)

    def test_exit(self) -> None:
        self.assertEqual(self.call(stdin='print_string "a"; exit 7;; 1;;'), (7, "a", ""))
        self.assertEqual(self.call(stdin="#quit;; 1;;"), (0, "", ""))
        self.assertEqual(self.call(stdin="x;;\n:quit\n1")[:2], (1, ""))

    def test_at_exit(self) -> None:
        text = 'at_exit (fun () -> print_string "a");; at_exit (fun () -> print_string "b"; %s)%s'
        for handler, rest, status in [("()", "", 0), ("()", ";; exit 3", 3), ("exit 4", "", 4),
                                      ("()", ";; raise Exit", 1), ("raise Exit", "", 1)]:
            result = self.call(self.write("a.ml", text % (handler, rest)))
            self.assertEqual(result[:2], (status, "ba"))

    def test_a_file_that_loads_itself(self) -> None:
        self.write("week/a.ml", 'let a = 1;; #use "b.ml";;')
        self.write("week/b.ml", '#use "./week/a.ml";;')
        result = self.call(stdin=":load week/a.ml\na")
        self.assert_fails(result, 1, "loads itself")
        self.assertEqual(result[1], "val a : int = 1\n- : int = 1\n")

    def test_capitalised_names_from_a_used_file(self) -> None:
        self.write("ski.ml", "let S x y z = x z (y z)\nlet K x y = x")
        file = self.write("a.ml", '#use "ski.ml";;\n(* #use\n*) print_int (S K K 7)')
        self.assertEqual(self.call(file), (0, "7", ""))

    def test_a_script_is_no_program(self) -> None:
        file = self.write("talk.ml", "(* Café *)\nlet a = 1;;\n:type a\n".encode("latin-1"))
        self.assert_fails(self.call(file), 1, ":demo FILE runs")
        self.assertIn("\nCafé\n", self.call("-e", ":demo talk.ml")[1])

    def test_text_as_people_save_it(self) -> None:
        clean = 'let a =\n  "é"\n:type a\nString.length a\n'
        expected = self.call(stdin=clean)
        self.assertEqual(expected[0], 0)
        for text in (clean.encode("utf-8-sig"), clean.encode("utf-16"), clean.rstrip().encode(),
                     b"\xfe\xff" + clean.encode("utf-16-be"),
                     clean.replace("\n", "\r\n").encode(), clean.replace("\n", "\r").encode()):
            self.assertEqual(self.call(stdin=text), expected, text)


class Checking(Case):
    def test_the_signature(self) -> None:
        file = self.write("a.ml", 'let a = 1 type t = A let r = ref [] let a = print_string "ran"\n'
                                  "let () = r := [A] let map = ref [] let top = 1 open Queue")
        self.assertEqual(self.call("--check", file),
                         (0, "type t = A\nval r : t list ref\nval a : unit\n"
                             "val map : '_weak1 list ref\nval top : int\n", ""))
        self.assertEqual(self.call("--check", "--json", file), (0, "", ""))

    def test_each_file_by_itself(self) -> None:
        result = self.call("--check", self.write("a.ml", "let a = 1"), self.write("b.ml", "a"))
        self.assert_fails(result, 1, "Unbound value a")

    def test_json(self) -> None:
        file = self.write("a.ml", 'let f (Some x) = x\nlet y = "é" ^ unknown')
        status, out, err = self.call("--check", "--json", file)
        warning, error = map(json.loads, out.splitlines())
        self.assertEqual((status, err, warning["severity"], error["severity"]),
                         (1, "", "warning", "error"))
        self.assertEqual(error["locations"][0],
                         {"line": 2, "col": 15, "end_line": 2, "end_col": 22})


class Saving(Case):
    def test_overwriting_must_be_asked_for(self) -> None:
        path = self.folder / self.write("my notes.ml", "precious")
        self.assert_fails(self.call(stdin="let a = 1\n:save my notes.ml"), 1, "--force")
        self.assertEqual(path.read_text(), "precious")
        self.assertEqual(self.call(stdin='let a = 1\n:save --force "~/my notes.ml"')[0], 0)
        self.assertEqual(path.read_text(), "let a = 1;;\n")

    def test_a_full_disk_leaves_the_old_file(self) -> None:
        path = self.folder / self.write("a.ml", "precious")
        result = self.call(stdin=f'let a = "{"x" * 200}"\n:save a.ml --force\nString.length a',
                           prepare=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)))
        self.assert_fails(result, 1, "Cannot write a.ml")
        self.assertIn("= 200", result[1])
        self.assertEqual((list(self.folder.iterdir()), path.read_text()), ([path], "precious"))

    def test_places_that_cannot_be_written(self) -> None:
        for place in ".", "missing/a.ml", self.write("a.ml", "") + "/b.ml":
            self.assert_fails(self.call(stdin=f"1\n:save {place}"), 1, f"Cannot write {place}")

    def test_a_link_stays_a_link(self) -> None:
        (self.folder / "link.ml").symlink_to("target.ml")
        self.assertEqual(self.call(stdin="let a = 1\n:save link.ml")[0], 0)
        self.assertTrue((self.folder / "link.ml").is_symlink())
        self.assertEqual((self.folder / "target.ml").read_text(), "let a = 1;;\n")

    def test_a_picture_replaces_only_a_picture(self) -> None:
        for name, text in ("a.ml", 'let tag = "<svg>"'), ("a.svg", "<!-- <svg> --> notes"):
            path = self.folder / self.write(name, text)
            self.assert_fails(self.call("-e", f":derive --svg {name} 1"), 1, name)
            self.assertEqual(path.read_text(), text)
        self.assertEqual(self.call(stdin=":derive --svg b.svg 1\n:derive --svg b.svg true")[0], 0)

    def test_files_of_version_0_1_load(self) -> None:
        saved = Path(__file__).resolve().with_name("saved-0.1.ml")
        status, out, _ = self.call(str(saved), "-e", "!count, S K K 1, M.size (Node Leaf)")
        self.assertEqual((status, out), (0, "- : int * int * int = (2, 1, 1)\n"))

    def test_an_undone_file_leaves_its_setting(self) -> None:
        self.write("b.ml", '#set "let mono";; let b = 1')
        self.call(stdin=":load b.ml\n:undo\n2\n:save a.ml")
        self.assertEqual((self.folder / "a.ml").read_text(), '#set "let mono";;\n2;;\n')

    def test_a_long_session_replays(self) -> None:
        """The text outgrows memory, and :undo cuts it where it lies in a file."""
        padded = f"incr n (* {'.' * 200} *); ()\n" * 1000
        self.call(stdin=f"let n = ref 0\n{padded}let m = 1\n{padded}n := !n + m\n"
                  ":undo\n:save a.ml")
        self.assertEqual(self.call("a.ml", "-e", "!n"), (0, "- : int = 2001\n", ""))


class Pipes(Case):
    def test_an_interrupt_keeps_the_bindings(self) -> None:
        process = self.start()
        self.assertEqual(self.ask(process, "let a = 1;;"), "val a : int = 1\n")
        self.ask(process, 'let a = print_endline "on"; while true do () done;;')
        process.send_signal(signal.SIGINT)
        self.assertEqual(self.ask(process, "a;;"), "- : int = 1\n")
        self.assertIn("Interrupted", process.communicate()[1])
        self.assertEqual(process.returncode, 1)

    def test_a_closed_pipe_ends_it_quietly(self) -> None:
        process = self.start()
        assert process.stdout and process.stderr
        self.assertEqual(self.ask(process, 'while true do print_string "y\\n" done;;'), "y\n")
        process.stdout.close()
        self.assertEqual((process.wait(PATIENCE), process.stderr.read()), (1, ""))

    def test_a_program_reads_the_lines_after_its_phrase(self) -> None:
        for text in ("read_line (), 1\none\n2", "read_line (), 1;; 2;;\none\n",
                     "read_line (), 1 (* c *)\none\n2\n"):
            self.assertEqual(self.call(stdin=text),
                             (0, '- : string * int = ("one", 1)\n- : int = 2\n', ""))
        self.assertEqual(self.call(stdin="List.init 3 (fun _ -> read_line ())\n\nx\ny\n")[1],
                         '- : string list = [""; "x"; "y"]\n')

    def test_a_transcript_is_replayed(self) -> None:
        answers = "val a : int = 1\ntype t = A\n- : int = 2\n"
        text = "# let a =\n  1;;\nval a : int =\n  1\n# type t = A;;\ntype t = A\n\n# a + 1;;\n"
        for options in (), ("--ocaml",):
            status, out, _ = self.call(*options, stdin=text + "- : int = 2\n")
            self.assertEqual((status, out.split("\n", 1)[1]), (0, answers))

    def test_an_invisible_character_does_not_indent_a_line(self) -> None:
        text = "let f y =\n\u00a0y\n\u200bf 1\n\u200b(* two *) f\n\u200b 2\n"
        answers = "val f : 'a -> 'a = <fun>\n- : int = 1\n- : int = 2\n"
        self.assertEqual(self.call(stdin=text), (0, answers, ""))

    def test_diagnostics_come_after_earlier_answers(self) -> None:
        done = subprocess.run([MILNER], input="1;; x;; 2;;", text=True, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT)
        self.assertRegex(done.stdout, r"(?s)^- : int = 1\n.*Unbound.*- : int = 2\n$")

    @unittest.skipIf(b"__asan_init" in Path(MILNER).read_bytes(), "ASan holds on to freed memory")
    def test_memory_is_flat_over_expressions_commands_and_errors(self) -> None:
        def resident_after(rounds: int) -> int:
            for _ in range(rounds):
                self.ask(process, f'ignore (fun x -> (x, "{"." * 2000}"));;')
                self.ask(process, f":type let f x = {'x + ' * 50}1 in f 1")
                self.ask(process, f'let _ = failwith "{"." * 40}";;')
            return int(Path(f"/proc/{process.pid}/statm").read_text().split()[1])

        process = self.start()
        before = resident_after(1000)
        self.assertLess((resident_after(3000) - before) * resource.getpagesize(), 2 << 20)


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1] + sys.argv[2:])
