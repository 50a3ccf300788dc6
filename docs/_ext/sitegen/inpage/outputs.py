"""What a cell shows, as plain records. The page makes its elements from them, never from HTML."""

import base64
import io
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import mealydoc as md
from mealydoc._support.display import Pictured
from mealydoc.automata.tables import cell_kind, cell_text

Record = dict[str, Any]

#: A cell shows at most this many letters and this many records, so that no loop floods the page.
LETTERS, RECORDS = 200_000, 5_000
#: It offers at most this many files, each of at most this many bytes.
FILES, FILE_BYTES = 50, 100_000_000


class Outputs:
    """Sends the records of one run to the page. Without ``send``, nothing is even drawn."""

    def __init__(self, send: Callable[[Record], None] | None, names: dict[str, Any]) -> None:
        self.send, self.names = send, names
        self.letters, self.records = LETTERS, RECORDS
        self.drawn: list[object] = []

    def add(self, kind: str, **record: Any) -> None:
        if not self.send or self.records < 0:
            return
        text = record.get("text", "")
        if len(text) > self.letters:
            record["text"] = text[: self.letters]
        if self.records > 0:
            self.send({"kind": kind, **record})
        self.letters, self.records = self.letters - len(text), self.records - 1
        if self.letters < 0 or self.records < 0:
            self.records = -1
            self.send({"kind": "error", "text": "The rest of the output is left out."})

    def offer(self, files: dict[Path, bytes]) -> None:
        """Give the files as downloads, however much has been printed."""
        if not self.send:
            return
        for path, data in list(files.items())[:FILES]:
            if len(data) > FILE_BYTES:
                text = f"{path.name} is not offered, since it has over {FILE_BYTES:,} bytes."
                self.send({"kind": "error", "text": text})
            else:
                encoded = base64.b64encode(data).decode()
                self.send({"kind": "file", "name": path.name, "data": encoded})
        if len(files) > FILES:
            self.send({"kind": "error", "text": f"Only the first {FILES} files are offered."})

    def display(self, *values: object) -> None:
        """Show each value as the built page would."""
        if not self.send:
            return
        for value in values:
            if isinstance(value, md.Census):
                value = md.census_table([value])
            if isinstance(value, md.Table):
                rows = [
                    [[cell_text(cell), cell_kind(cell)] for cell in row]
                    for row in [value.columns, *value.rows]
                ]
                self.add("table", rows=rows[:RECORDS])
                if len(rows) > RECORDS:
                    self.add("error", text="The rest of the table is left out.")
            elif not self._draw(value):
                self.add("value", text=_folded(value))

    def show_figures(self) -> None:
        """Show and close what pyplot holds."""
        if self.send and (pyplot := sys.modules.get("matplotlib.pyplot")):
            for number in pyplot.get_fignums():
                self._draw(pyplot.figure(number))
        close_figures()

    def _draw(self, value: object) -> bool:
        if not (isinstance(value, Pictured) or "matplotlib" in sys.modules):
            return False
        from . import pictures

        if (figure := pictures.figure_in(value)) and figure not in self.drawn:
            self.drawn.append(figure)
            self.add("picture", **pictures.record(figure, [value, *self.names.values()]))
        return figure is not None


#: Those of the cell that is running
current = Outputs(None, {})


class Stream(io.TextIOBase):
    """A file whose text goes to the cell that is running."""

    encoding = "utf-8"

    def __init__(self, kind: str) -> None:
        self.kind = kind

    def write(self, text: str) -> int:
        if text:
            current.add(self.kind, text=text)
        return len(text)


def display(*values: object) -> None:
    """What cells know by this name."""
    current.display(*values)


def close_figures() -> None:
    if pyplot := sys.modules.get("matplotlib.pyplot"):
        pyplot.close("all")


def _folded(value: object) -> str:
    """Jupyter gives each item of a long list its own line."""
    text = repr(value)
    if type(value) in (list, tuple) and len(text) > 79 and len(value) > 1:
        return text[0] + ",\n ".join(map(repr, value)) + text[-1]
    return text
