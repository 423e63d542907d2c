"""For random sessions, loading the saved file gives the same environment.

usage: save_test.py MILNER [SESSIONS [SEED]]
"""
import random
import re
import subprocess
import sys
import tempfile
from pathlib import Path

MILNER = str(Path(sys.argv[1]).resolve())

# The first lines of every session. :undo may take them back too.
START = ['let log = ref ""', "let x = 0", "let w = ref []", "let v = ref []",
         "let a = [|0; 0|] let h : (int, int) Hashtbl.t = Hashtbl.create 1 let q = Queue.create ()",
         "type c = {mutable n : int} let c = {n = 0} let b = Bytes.make 1 'a'",
         "let l = lazy (c.n <- 9)",
         "let hook = ref ignore let tick = let k = ref 0 in fun () -> incr k; !k"]

# In these, {v} is a value's name, {M} a module's and {C} a constructor's. Many are ill typed.
PHRASES = [
    "let {v} = {n}", "let {v} = {u} + 1", "let {v} y = y", "let {v} = \\y.y", "let K y z = y",
    "let {v} () = ignore {n}; ", "let {v} = K {u} ()", "let {v} = ({u} 1, {u} true)",
    "(* about {v} *)\nlet {v} = 'x' (* {u} *)", "let {v} = 1 let {u} = failwith \"no\"",
    "let rec {v} n = if n = 0 then 0 else {v} (n - 1)", "let {v} = ref []", "let {v} = w",
    "type t = {C} | Other", "type r = {{{v} : int}}", "exception {C}", "let {v} = {C}",
    "module {M} = struct let {v} = {n};; let cell = ref None end", "open {M}", "include {M}",
    "let {v} = {M}.{u}", "{M}.cell := Some {n}; raise Exit", "{v}", "{C}", "ignore {v};",
    "w := [{n}]", "w := [\"s\"]; raise Exit", "v := !w; failwith \"no\"", "v := [{v}]",
    "module type S = sig val {v} : int end", "module {M} : S = struct let {v} = {n} end",
    "module F (X : S) = struct type t = {C} let {u} = X.{v} end", "module {M} = F ({M})",
    "let {v} ?(n = {n}) ~by () = n + by", "type _ g = {C} : int g", "let {v} = lazy {u}",
    ":undo", ":undo", ":undo", ":undo", ":set let mono", ":set let poly", ":set let inline",
    ":load part.ml", '#mod_use "part.ml"', ":assume {v} : int -> int",
    ":define {C}{n} = \\y.\"\\\\\"",
]

# Each spells a name without using its definition, so its effect must survive that name's undoing.
EFFECTS = ['log := !log ^ "{v} {M}.{C}"', '(fun {v} -> log := !log ^ {v}) "{n}"',
           'log := "{n}" ^ !log (* {v} *)', 'let {v} = "{n}" in log := !log ^ {v}']

# A write stays, whatever becomes of the phrase that made it.
WRITES = ['log := !log ^ "{n}"', "a.({n} mod 2) <- a.(0) + {n}", "Hashtbl.add h {n} {n}",
          "c.n <- 2 * c.n + {n}", "Queue.add {n} q", "Bytes.set b 0 '{n}'", "Lazy.force l",
          "hook := (fun () -> c.n <- c.n + {n})", "ignore (tick ())", "Array.sort compare a",
          "ignore (Random.int 9)", "ignore (Queue.pop q)", "c.n <- c.n + Hashtbl.hash {u}",
          "{u} ()", "!hook ()"]
PLACES = ["{w}", "{w}; raise Exit", "{w}; 1 / 0", "let {v} = {w}; {n}", "let {v} () = {w}",
          "let {v} = {w} let {u} = List.hd []", "let {v} = {w}; {n} ;;\n:undo", "let [] = [{w}]",
          "module {M} = struct let () = {w} exception {C} let _ = raise {C} end",
          "module {M} = struct let {v} () = {w} end ;;\n{M}.{v} () ;;\n:undo",
          "module W () = struct let () = {w} end ;;\nmodule {M} = W () ;;\n:undo",
          "let rec {v} k = if k = 0 then assert false else ({w}; {v} (k - 1)) in {v} 2",
          ":load writes.ml", ":load writes.ml ;;\n:undo", ":trace {v}"]

STATE = ["!log", "a", "List.of_seq (Hashtbl.to_seq h)", "List.of_seq (Queue.to_seq q)",
         "c", "b", "l", "tick ()", "!hook (); c", "Random.int 1000"]
REPORT = ':set let poly\n:untrace\nprint_string "REPORT"\n:env\n' + ";;\n".join([*STATE, ""])


def random_phrase(chance: random.Random) -> str:
    kind = chance.choices([EFFECTS, PLACES, PHRASES], [1, 3, 6])[0]
    return chance.choice(kind).replace("{w}", f"({chance.choice(WRITES)})").format(
        v=chance.choice("xfg"), u=chance.choice("xfg"), M=chance.choice(["M", "List"]),
        C=chance.choice("AB"), n=chance.randrange(9))


def random_session(chance: random.Random) -> str:
    lines = START + [random_phrase(chance) for _ in range(chance.randrange(3, 25))]
    return "".join(line + " ;;\n" for line in lines)


def report(folder: str, text: str) -> str:
    """Weak variables are numbered in order of appearance, since left-out phrases use numbers up."""
    done = subprocess.run([MILNER, "--no-warnings"], input=text + REPORT, cwd=folder, text=True,
                          capture_output=True)
    numbers: dict[str, int] = {}
    return re.sub(r"_weak\d+", lambda weak: f"_weak{numbers.setdefault(weak[0], len(numbers))}",
                  done.stdout.split("REPORT")[1])


def main() -> None:
    count = int(sys.argv[2]) if len(sys.argv) > 2 else 100
    first = int(sys.argv[3]) if len(sys.argv) > 3 else 0
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "part.ml").write_text("let g = [] let f y = y;;\nignore f")
        Path(folder, "writes.ml").write_text(
            'let f = log := "f" ^ !log let g = c.n <- 1; raise Exit')
        for seed in range(first, first + count):
            session = random_session(random.Random(seed))
            expected = report(folder, session + ":save --force saved.ml\n")
            rule = ":set let mono\n" if ":set let mono" in session else ""
            found = report(folder, rule + ":load saved.ml\n")
            if found != expected:
                saved = Path(folder, "saved.ml").read_text()
                sys.exit(f"seed {seed}:\n{session}\nsaved as\n{saved}\n{expected}\nbut\n{found}")


if __name__ == "__main__":
    main()
