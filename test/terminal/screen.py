"""As much of a terminal as Readline and milner use, so that tests can assert what a user sees."""
import codecs
import re
import unicodedata

CONTROL = re.compile(r"\x1b\[([0-9;?]*)([@-~])|\x1b[=>]|\x1b\(B")
UNFINISHED = re.compile(r"\x1b(\[[0-9;?]*|\()?\Z")


class Screen:
    """It never scrolls: rows are added at the bottom. A wide character's second cell is empty."""

    def __init__(self, width: int) -> None:
        self.width = width
        self.rows: list[list[str]] = [[]]
        self.row = 0
        self.column = 0
        self.bracketed_paste = False
        self.decoder = codecs.getincrementaldecoder("utf-8")("replace")
        self.pending = ""

    def lines(self) -> list[str]:
        return ["".join(row).rstrip() for row in self.rows]

    def text(self) -> str:
        return "\n".join(self.lines()).rstrip()

    def before_cursor(self) -> str:
        return "".join(self.rows[self.row][:self.column])

    def feed(self, data: bytes) -> None:
        text = self.pending + self.decoder.decode(data)
        at = 0
        while at < len(text) and not UNFINISHED.match(text, at):
            if control := CONTROL.match(text, at):
                self.obey(control[1] or "", control[2] or "m")
                at = control.end()
            else:
                self.put(text[at])
                at += 1
        self.pending = text[at:]

    def move_down(self) -> None:
        self.row += 1
        if self.row == len(self.rows):
            self.rows.append([])

    def put(self, character: str) -> None:
        if character == "\r":
            self.column = 0
        elif character == "\n":
            self.move_down()
        elif character == "\b":
            self.column = max(0, min(self.column, self.width - 1) - 1)
        elif character != "\a":
            assert character >= " ", f"the terminal was sent {character!r}"
            cells = [character] + [""] * (unicodedata.east_asian_width(character) == "W")
            if self.column + len(cells) > self.width:
                self.column = 0
                self.move_down()
            row = self.rows[self.row]
            row.extend(" " * (self.column - len(row)))
            row[self.column:self.column + len(cells)] = cells
            self.column += len(cells)

    def obey(self, argument: str, action: str) -> None:
        count = int(argument) if argument.isdigit() else 1
        row = self.rows[self.row]
        if action in "hl":
            if argument == "?2004":
                self.bracketed_paste = action == "h"
        elif action == "A":
            self.row = max(0, self.row - count)
        elif action == "C":
            self.column += count
        elif action == "K":
            del row[self.column:]
        elif action == "P":
            del row[self.column:self.column + count]
        elif action == "@":
            row[self.column:self.column] = " " * count
            del row[self.width:]
        else:
            assert action == "m", f"the terminal was sent ESC [ {argument} {action}"
