"""Small random terms made with no regard to type. Many are ill typed; the rest have the principal
types, weak variables and refusals of `let rec` that nobody would think of writing."""
import re
from random import Random

LEAVES = ["1", "true", "()", "[]", "None", "[||]", "ref", "fst", "(!)", "List.map", "List.rev",
          "Fun.id", "(fun x -> x)", "(ref [])", "(fun _ -> [])", "(fun () -> assert false)"]

# `e` is a term; `a` may also use the new name y, `b` x, and `c` both; `t` is a type.
FORMS = ["(e e)", "(e e)", "(e e e)", "(fun x -> b)", "(fun x -> b)", "(fun x y -> c)",
         "(fun (x, y) -> c)", "(let x = e in b)", "(let x = e in b)", "(let x y = a in b)",
         "(let (x, y) = e in c)", "(let x = e and y = e in c)", "(e, e)", "[e]", "(e :: e)",
         "(Some e)", "(ref e)", "[|e|]", "{contents = e}", "(if true then e else e)",
         "(ignore e; e)", "(match e with x -> b)", "(match e with [] -> e | x :: y -> c)",
         "(match e with (None as x) -> b | Some y -> a)", "(function Some x -> b | None -> e)",
         "(try e with _ -> e)", "(e : t)", "(fun (x : t) -> b)", "(e |> e)"]
RECURSIVE_FORMS = ["(let rec x y = c in b)", "(let rec x = b in b)",
                   "(let rec x = c and y = c in c)", "(e := e)"]
# What a whole course adds. These are kept apart so that plain W has a sample of its own.
DECLARATIONS = ["type every = { every : 'a. 'a -> 'a }",
                "type some = Some_of : 'a * ('a -> int) -> some",
                "module type ANY = sig type t val v : t end"]
COURSE_FORMS = ["(lazy e)", "(match e with lazy x -> b)", "(fun ~l:x -> b)", "(fun ?o:x y -> c)",
                "(fun ?o:(x = e) () -> b)", "(e ~l:e)", "(e ?o:e e)", "(e e ~l:e)",
                "(fun (type k) (x : k) -> b)", "(let x : 'p. 'p -> 'p = e in b)", "{ every = e }",
                "(let { every = x } = e in b)", "(Some_of (e, e))",
                "(match e with Some_of (x, y) -> c)",
                "(let ( let* ) = e in let* x = e in b)",
                "(let module L = struct let x = e end in let x = L.x in b)",
                "(let module L : sig val x : 'p -> 'p end = struct let x = e end in L.x)",
                "(let module L (X : ANY) = struct let x = X.v let y = b end in e)"]
TYPES = ["'a", "'b", "_", "int", "'a list", "'a -> 'a", "'a -> 'b", "_ -> _", "'b * 'a", "_ ref"]


def term(random: Random, names: list[str], depth: int, forms: list[str]) -> str:
    if depth == 0 or random.random() < 0.2:
        return random.choice(names if names and random.random() < 0.75 else LEAVES)
    x, y = f"x{len(names)}", f"y{len(names)}"
    scopes = {"e": names, "a": names + [y], "b": names + [x], "c": names + [x, y]}

    def fill(letter: re.Match[str]) -> str:
        if letter[0] in scopes:
            return term(random, scopes[letter[0]], depth - 1, forms)
        return {"x": x, "y": y, "t": random.choice(TYPES)}[letter[0]]

    return re.sub(r"\b[abcetxy]\b", fill, random.choice(forms))


def program(random: Random, tag: str, whole_course: bool = False) -> list[str]:
    """What may loop stays under a function that is never called."""
    forms = FORMS + COURSE_FORMS * whole_course
    names: list[str] = []
    phrases = []
    for index in range(3):
        phrases.append(f"let w{index}{tag} = {term(random, names, random.randint(1, 3), forms)}")
        names.append(f"w{index}{tag}")
        names = names if random.random() < 0.7 else []
    body = term(random, ["p", "q"], 3, forms + RECURSIVE_FORMS * 2)
    return phrases + [f"let f{tag} p q = {body}"]
