"""Random functions with labelled and optional parameters, and calls of them: in any order, partial,
through another function, and wrong. Arguments and defaults print, so their order shows."""
from random import Random
from typing import NamedTuple


class Parameter(NamedTuple):
    sign: str  # "", "~" or "?"
    name: str

    def type(self) -> str:
        return f"{self.sign.strip('~')}{self.name}:int" if self.sign else "int"


class Program:
    def __init__(self, random: Random, tag: str) -> None:
        self.random = random
        self.tag = tag
        self.slip = random.choice([0, 0, 0.1])
        self.parameters = [Parameter(random.choice(["", "~", "~", "?", "?"]), name)
                           for name in "abcd"[:random.randint(1, 4)]]
        self.parameters += [Parameter("", "z")] * (random.random() < 0.7)

    def number(self) -> str:
        n = self.random.randrange(1, 10)
        return f"(print_int {n}; {n})" if self.random.random() < 0.4 else str(n)

    def definition(self) -> str:
        patterns: list[str] = []
        used: list[str] = []
        for sign, name in self.parameters:
            forms = {"": ["N", "(N : int)"], "~": ["~N", "~(N : int)", "~N:N", "~N:(N : int)"],
                     "?": ["?N", "?(N = D)", "?(N : int = D)", "?N:(N = D)", "?(N : int option)"]}
            form = self.random.choice(forms[sign])
            default = self.random.choice([self.number(), *used])
            patterns.append(form.replace("N", name).replace("D", default))
            is_option = sign == "?" and "D" not in form
            used.append(f"(match {name} with Some n -> n | None -> 0)" if is_option else name)
        cut = self.random.randint(0, len(patterns))
        middle = self.random.choice(["", "", 'print_string "half"; '])
        rest = f"{middle}fun {' '.join(patterns[cut:])} -> " if patterns[cut:] else ""
        body = self.random.choice([f"[{'; '.join(used)}]", f"[{'; '.join(used)}]",
                                   f"Fun.id (fun y -> [{'; '.join(used)}; y])"])
        return f"let f{self.tag} {' '.join(patterns[:cut])} = {rest}{body}"

    def argument(self, parameter: Parameter) -> str:
        sign, name = parameter
        if self.random.random() < self.slip:
            return self.random.choice(["~q:1", f"~{name}:true", "1", f"?{name}:1", f"~{name}:1"])
        forms = {"": ["V"], "~": ["~N:V", "~N:V", "~N"],
                 "?": ["~N:V", "~N", "?N:(Some V)", "?N:None"]}[sign]
        return self.random.choice(forms).replace("V", self.number()).replace("~N", f"~{name}") \
            .replace("?N", f"?{name}")

    def call(self, function: str) -> str:
        given = [p for p in self.parameters
                 if self.random.random() < (0.5 if p.sign == "?" else 0.9)]
        if self.random.random() < 0.6:
            self.random.shuffle(given)
        if self.random.random() < 0.1:
            given = [Parameter("", p.name) for p in given if p.sign != "?"]
        arguments = [self.argument(p) for p in given]
        cut = self.random.choice([0, self.random.randint(0, len(arguments))])
        first, rest = " ".join([function, *arguments[:cut]]), " ".join(arguments[cut:])
        call = self.random.choice([f"{first} {rest}", f"({first}) {rest}",
                                   f'let g = {first} in print_string "|"; g {rest}'])
        return f"({call})"

    def use(self) -> str:
        f = f"f{self.tag}"
        written = " -> ".join([*(p.type() for p in self.parameters), "_"])
        plain = " -> ".join([*(p.type() for p in self.parameters if p.sign != "?"), "_"])
        return "let a = 1 and b = 2 and c = 3 and d = 4 in " + self.random.choice([
            *[self.call(f)] * 6, f"(fun (h : {written}) -> {self.call('h')}) {f}",
            f"(fun h -> {self.call('h')}) {f}", f"fun h -> {self.call('h')}", f"({f} : {plain})",
            f"List.map {f} [1; 2]", f"List.map {self.call(f)} [1]", f"1 |> {f}",
            f"{f} @@ 1", self.call(f"(Fun.id {f})"),
            self.call(f'(print_string "head"; {f})')])


def program(random: Random, tag: str) -> list[str]:
    made = Program(random, tag)
    return [made.definition(), *(made.use() for _ in range(4))]
