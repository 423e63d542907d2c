"""Both sides of the limits in docs/limits.md. After every input, an earlier binding is still there.

usage: limits_test.py MILNER [unittest options]
"""
from __future__ import annotations

import re
import resource
import signal
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

MILNER = Path(sys.argv[1]).resolve()
HEADERS = "".join(path.read_text() for path in Path("include/milner").glob("*/limits.h"))
PATIENCE = 300
FLAT = 100_000
# AddressSanitizer reserves terabytes of address space.
SANITIZED = b"__asan_init" in MILNER.read_bytes()


def limit(name: str) -> int:
    found = re.search(rf"LIMIT_{name} = (\d+)(?: << (\d+))?,", HEADERS)
    assert found, name
    return int(found[1]) << int(found[2] or 0)


def confine() -> None:
    resource.setrlimit(resource.RLIMIT_STACK, (8 << 20, 8 << 20))
    if not SANITIZED:
        resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))


def each(template: str, count: int, separator: str = " ") -> str:
    """`template` with # as 0, 1, 2, … and @ as the number after that."""
    return separator.join(template.replace("#", str(i)).replace("@", str(i + 1))
                          for i in range(count))


class Case(unittest.TestCase):
    def answer(self, text: str) -> tuple[str, str]:
        done = subprocess.run([MILNER], input=f"let kept = 42;;\n{text};;\nkept;;\n", text=True,
                              capture_output=True, timeout=PATIENCE, preexec_fn=confine)
        self.assertIn(done.returncode, (0, 1), done.stderr[-2000:])
        last = "- : int = 42\n"
        self.assertEqual(done.stdout[-len(last):], last, done.stderr[-2000:])
        return " ".join(done.stdout[:-len(last)].split()), " ".join(done.stderr.split())

    def accepts(self, text: str, ending: str) -> None:
        shown, refused = self.answer(text)
        self.assertEqual(refused[-500:], "")
        self.assertEqual(shown[-len(ending):], ending)

    def refuses(self, text: str, words: str) -> None:
        self.assertIn(words, self.answer(text)[1][-1000:])


class Depth(Case):
    NESTS = [("(", "1", ")"), ("[", "1", "]"), ("Some (", "1", ")"), ("fun x -> ", "1", ""),
             ("try ", "1", " with _ -> 0"), ("match 1 with _ -> ", "1", ""),
             ("let x = ", "1", " in x"), ("if true then ", "1", " else 0")]

    def test_nested_expressions(self) -> None:
        for before, inside, after in self.NESTS:
            with self.subTest(before):
                fits, passes = limit("NESTING") // 2 - 5, limit("NESTING") + 5
                self.accepts(f"ignore ({before * fits}{inside}{after * fits})", "= ()")
                self.refuses(f"{before * passes}{inside}{after * passes}", "nested too deeply")

    def test_nested_patterns_types_and_modules(self) -> None:
        def texts(n: int) -> list[str]:
            return [f"ignore (function {'[' * n}x{']' * n} -> x | _ -> 0)",
                    f"ignore (fun (x : {'(' * n}int{' * int)' * n}) -> x)",
                    f"let module M = {'struct module M = ' * n}struct end{' end' * n} in ()"]
        for text in texts(limit("NESTING") // 4):
            self.accepts(text, "= ()")
        for text in texts(limit("NESTING") + 5):
            self.refuses(text, "nested too deeply")

    def test_long_programs_are_not_deep(self) -> None:
        programs = [f"(fun x -> length [{each('x + #', FLAT, ';')}]) 0",
                    f"(fun x -> Array.length [|{each('x, #', FLAT, ';')}|]) 0",
                    f"length ({'kept :: ' * FLAT}[])",
                    f"let x0 = 0 in {each('let x@ = x# + 1 in', FLAT)} x{FLAT}",
                    f"let r = ref 0 in {'incr r; ' * FLAT}!r",
                    f"0{' + 1' * FLAT}",
                    f"(fun x -> {each('if x = # then 0 else', FLAT)} x) {FLAT}",
                    f"(function {each('| # -> 0', FLAT)} | x -> x) {FLAT}"]
        for program in programs:
            with self.subTest(program[:30]):
                self.accepts(program, f"- : int = {FLAT}")

    def test_chains(self) -> None:
        self.accepts("(); " * (limit("CHAIN") - 5) + "1", "= 1")
        self.refuses("(); " * (limit("CHAIN") + 5) + "1", str(limit("CHAIN")))

    def test_source_files(self) -> None:
        with tempfile.NamedTemporaryFile(suffix=".ml") as file:
            file.write(b"let inside = 1".ljust(limit("SOURCE_BYTES")))
            file.flush()
            self.accepts(f":load {file.name}\ninside", "= 1")
            file.write(b" ")
            file.flush()
            self.refuses(f":load {file.name}", "large")


class Types(Case):
    def test_doubling_schemes(self) -> None:
        def doubling(count: int) -> str:
            return f"let f0 x = (x, x) in {each('let f@ x = f# (f# x) in', count)} 1"
        self.accepts(doubling(15), "= 1")
        self.refuses(doubling(40), str(limit("TYPE_NODES")))

    def test_a_large_tree_that_is_a_small_graph(self) -> None:
        def pairs(count: int) -> str:
            return f"let p0 = 1 in {each('let p@ = (p#, p#) in', count)} p{count}"
        self.assertNotIn("...", self.answer(f":type {pairs(8)}")[0].split(" : ")[-1])
        shown, refused = self.answer(pairs(60))
        self.assertEqual(refused, "")
        self.assertIn("...", shown.split(" = ")[1])
        self.assertLess(len(shown), 50_000)

    def test_doubling_signatures(self) -> None:
        def doubling(count: int) -> str:
            types = each("module type S@ = sig module A : S# module B : S# end", count)
            return f"module type S0 = sig type t end {types}"
        self.accepts(doubling(10), "module B : S9 end")
        self.refuses(doubling(40), str(limit("MODULE_MEMBERS")))

    def test_doubling_functors(self) -> None:
        def doubling(count: int) -> str:
            functors = each("module F@ (X : S) = F# (F# (X))", count)
            return ("module type S = sig type t end module F0 (X : S) = struct type t end "
                    f"{functors} let n = 1")
        self.accepts(doubling(6), "= 1")
        self.refuses(doubling(40), str(limit("MODULE_MEMBERS")))

    def test_inlining(self) -> None:
        def doubling(count: int) -> str:
            lets = each("let f@ x = f# (f# x) in", count)
            return f":set let inline\nlet f0 x = x in {lets} ignore f{count}"
        self.accepts(doubling(10), "= ()")
        self.refuses(doubling(40), str(limit("INLINED_TERMS")))

    def test_recorded_steps(self) -> None:
        def doubling(count: int) -> str:
            lets = each("let f@ x = f# (f# x) in", count)
            return f":set let inline\n:annotate let f0 x = x in {lets} ignore f{count}"
        self.accepts(doubling(3), ": unit")
        self.refuses(doubling(14), "its inference has too many steps")

    def test_the_exhaustiveness_check(self) -> None:
        def pigeons(holes: int) -> str:
            """Exhaustive only because one pigeon more cannot have a hole to itself."""
            def row(fixed: dict[tuple[int, int], str]) -> str:
                return ",".join(fixed.get((p, h), "_")
                                for p in range(holes + 1) for h in range(holes))
            rows = [row({(p, h): "false" for h in range(holes)}) for p in range(holes + 1)]
            rows += [row({(p, h): "true", (q, h): "true"})
                     for h in range(holes) for p in range(holes + 1) for q in range(p)]
            return f"ignore (function {' | '.join(f'{r} -> ()' for r in rows)})"
        self.accepts(pigeons(3), "= ()")
        shown, warned = self.answer(pigeons(9))
        self.assertRegex(warned, "Warning.*too")
        self.assertTrue(shown.endswith("= ()"))


class Running(Case):
    def test_the_stack(self) -> None:
        count = "let rec count n = if n = 0 then 0 else 1 + count (n - 1) in count "
        self.accepts(count + "5_000_000", "= 5000000")
        self.refuses(count + str(limit("STACK_BYTES") // 8), "Stack overflow")
        self.refuses("let rec f n = try f (n + 1) with Not_found -> 0 in f 0", "Stack overflow")

    def test_tail_calls_take_no_stack(self) -> None:
        calls = limit("STACK_BYTES") // 8
        self.accepts("let rec f k n = match n with 0 -> true | n -> n > 0 && k (n - 1) "
                     f"and g n = f g n in g {calls}", "= true")

    def test_the_heap(self) -> None:
        small = ":set heap 8 MB\n"
        self.accepts(small + "length (range 1 200_000)", "= 200000")
        for endless in ["let rec f l = f (1 :: l) in f []", 'let rec f s = f (s ^ s) in f "s"',
                        "let rec f l = f (Array.make 1000 0 :: l) in f []",
                        "let rec f l = try f (1 :: l) with _ -> f l in f []"]:
            with self.subTest(endless):
                self.refuses(small + endless, "Out of memory")

    def test_a_stream_is_freed_as_it_is_read(self) -> None:
        stream = (":set heap 8 MB\ntype s = { mutable next : s option };;"
                  "let force s = let next = { next = None } in s.next <- Some next; next;;"
                  "let rec skip s n = if n = 0 then 0 else skip (force s) (n - 1);;"
                  "let both a b = if a == b then a else b;;"
                  "let reader s = let start = force s in fun n -> skip start n;;")
        for reading in ["skip (let a = { next = None } in let b = force a in both a b)",
                        "reader { next = None }", "(id skip) { next = None }"]:
            with self.subTest(reading):
                self.accepts(f"{stream} 1 + {reading} 1_000_000", "= 1")

    def test_a_full_heap_can_be_emptied(self) -> None:
        shown, refused = self.answer(
            ":set heap 8 MB\nlet r = ref [0];; while true do r := 0 :: !r done;; r := [];;"
            "length (range 1 200_000)")
        self.assertEqual(refused.count("Out of memory"), 1)
        self.assertTrue(shown.endswith("= 200000"))

    @unittest.skipIf(SANITIZED, "the address space is not limited")
    def test_a_heap_larger_than_the_address_space(self) -> None:
        self.refuses(":set heap 64 GB\nlet rec f l = f (String.make 30_000_000 'x' :: l) in f []",
                     "Out of memory")

    def test_array_sizes(self) -> None:
        self.accepts("Array.length (Array.make 10_000_000 0)", "= 10000000")
        self.refuses("Array.make 1_000_000_000 0", "Out of memory")
        for size in ("(-1)", "max_int"):
            self.accepts(f"Array.make {size} 0", 'Invalid_argument "Array.make".')

    def test_deep_values(self) -> None:
        self.accepts("type t = Leaf | Node of t * int;;"
                     "let rec grow n t = if n = 0 then t else grow (n - 1) (Node (t, n));;"
                     "let a = grow 2_000_000 Leaf and b = grow 2_000_000 Leaf in "
                     "(a = b, compare a (Node (b, 1)), Hashtbl.hash a = Hashtbl.hash b)",
                     "= (true, -1, true)")

    def test_captures(self) -> None:
        def chain(count: int) -> str:
            binds = each("1 >>= fun x# ->", count)
            return f"let ( >>= ) x f = f x in {binds} {each('x#', count, '+')}"
        most = int((2 * limit("CAPTURES")) ** 0.5)
        self.accepts(chain(most - 10), f"= {most - 10}")
        self.refuses(chain(most + 10), "capture too many")

    def test_constructors(self) -> None:
        def last_of(count: int) -> str:
            return f"type t = {each('| C@ of int', count)};; C{count} 1"
        most = limit("BLOCK_CONSTRUCTORS")
        self.accepts(last_of(most), f"= C{most} 1")
        self.refuses(last_of(most + 1), "too many constructors")


class Interrupts(unittest.TestCase):
    def test_every_kind_of_endless_run(self) -> None:
        endless = ["while true do () done", "for _ = 0 to max_int do () done",
                   "let rec f () = f () in f ()",
                   "let rec f k = k () in let rec g () = f g in g ()",
                   "let rec f n = if n < 2 then n else f (n - 1) + f (n - 2) in ignore (f 200)",
                   "let rec l = 1 :: l in ignore (l = l)",
                   "let rec f () = (try while true do () done with _ -> ()); f () in f ()"]
        with subprocess.Popen([MILNER], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT, text=True, bufsize=1) as process:
            self.addCleanup(process.kill)
            assert process.stdin and process.stdout
            for number, text in enumerate(endless):
                print(f'let kept = {number};; print_endline "go"; {text};;', file=process.stdin)
                self.assertEqual(process.stdout.readline(), f"val kept : int = {number}\n")
                self.assertEqual(process.stdout.readline(), "go\n")
                process.send_signal(signal.SIGINT)
                self.assertIn("Interrupted", process.stdout.readline())
                print("kept;;", file=process.stdin)
                self.assertEqual(process.stdout.readline(), f"- : int = {number}\n")


if __name__ == "__main__":
    unittest.main(argv=[sys.argv[0], *sys.argv[2:]])
