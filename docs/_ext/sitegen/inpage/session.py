"""Runs a cell as plain Python would after the cells above it, in whatever order they are clicked.

A cell starts from the snapshot that the cell above left. If a later run has changed one of its
values in place, it is of no use, and the cells run again from the last snapshot that is intact.
"""

import ast
import contextlib
import json
import linecache
import os
import re
import sys
import traceback
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from . import outputs
from .outputs import Outputs, Record
from .packages import Packages
from .snapshots import Snapshot, Workspace

Send = Callable[[Record], None]


class Cell(NamedTuple):
    #: Its place in the page, from 1
    number: int
    source: str
    #: Whether the page has a place for its output
    shown: bool = True
    #: Code from a link, which runs only as the last cell
    linked: bool = False
    #: As at Python's prompt, each expression prints its value.
    prompt: bool = False


class _Done(NamedTuple):
    number: int
    source: str
    left: Snapshot


class Session:
    def __init__(self, roots: list[Path], packages: Packages) -> None:
        """Cells work in the first of ``roots``, and what they write in any is offered."""
        os.chdir(roots[0])
        self.packages = packages
        self.workspace = Workspace(roots, {"display": outputs.display})
        self.empty = self.workspace.snapshot()
        #: The cells that have run in turn, from the top
        self.done: list[_Done] = []
        #: The snapshot since which nothing has run, if there is one
        self.current: Snapshot | None = self.empty

    def run(self, cells: list[Cell], send: Send) -> str | None:
        """Run the last cell, after those above it that must.

        The records of each cell follow one of the kind ``cell``. If a package is returned, load
        it and call again.
        """
        *above, target = cells
        self._go_back(above)
        waiting = cells[len(self.done) :]
        if linked := next((cell for cell in waiting[:-1] if cell.linked), None):
            text = "holds code from a link, which runs only when you press Run on it"
            _blame(linked, target, f"{text}. Do that, or reset it.", send)
            return None
        for cell in waiting:
            if package := self.packages.named_in(cell.source):
                return package
        for cell in waiting:
            send({"kind": "cell", "number": cell.number})
            self.current = None
            error = self._execute(cell, send)
            if package := self.packages.take(error):
                return package
            if error is not None:
                if cell.shown:
                    send({"kind": "error", "text": _report(error, cell)})
                if cell is not target:
                    text = f"has an error, so this cell did not run.\n{_report(error, target)}"
                    _blame(cell, target, text, send)
                return None
            self.current = self.workspace.snapshot()
            self.done.append(_Done(cell.number, cell.source, self.current))
        return None

    def _go_back(self, above: list[Cell]) -> None:
        """To the latest state that is right for these cells."""
        same = 0
        for done, cell in zip(self.done, above, strict=False):
            if (done.number, done.source) != (cell.number, cell.source):
                break
            same += 1
        del self.done[same:]
        if self.done and self.done[-1].left is self.current:
            return
        while self.done and not self.done[-1].left.is_intact():
            self.done.pop()
        self.current = self.done[-1].left if self.done else self.empty
        self.workspace.restore(self.current)

    def _execute(self, cell: Cell, send: Send) -> BaseException | None:
        names, failure = self.workspace.names, None
        outputs.current = shown = Outputs(send if cell.shown else None, names)
        main, sys.modules["__main__"] = sys.modules["__main__"], self.workspace.module
        try:
            with (
                contextlib.redirect_stdout(outputs.Stream("text")),
                contextlib.redirect_stderr(outputs.Stream("warning")),
            ):
                shown.display(*_evaluate(cell, names))
                shown.show_figures()
        except BaseException as error:
            failure = error
            outputs.close_figures()
        finally:
            sys.modules["__main__"] = main
        shown.offer(self.workspace.folder.look())
        return failure


def _evaluate(cell: Cell, names: dict[str, Any]) -> list[object]:
    """Run the code. As in Jupyter, a last expression gives a value to show, unless `;` follows."""
    place, source = f"cell {cell.number}", cell.source
    linecache.cache[place] = len(source), None, source.splitlines(keepends=True), place
    tree = ast.parse(source, place)
    if cell.prompt:
        for statement in tree.body:
            exec(compile(ast.Interactive([statement]), place, "single"), names)
        return []
    if not tree.body or not isinstance(tree.body[-1], ast.Expr) or _is_silenced(source, tree):
        exec(compile(tree, place, "exec"), names)
        return []
    last = compile(ast.Expression(tree.body.pop().value), place, "eval")
    exec(compile(tree, place, "exec"), names)
    value = eval(last, names)
    return [] if value is None else [value]


def _is_silenced(source: str, tree: ast.Module) -> bool:
    last = tree.body[-1]
    line = source.split("\n")[last.end_lineno - 1].encode()
    return line[last.end_col_offset :].lstrip().startswith(b";")


def _blame(cell: Cell, target: Cell, text: str, send: Send) -> None:
    """Say in the target's place why it did not run."""
    send({"kind": "cell", "number": target.number})
    send({"kind": "error", "text": f"Cell {cell.number} above {text}", "culprit": cell.number})


def _report(error: BaseException, reader: Cell) -> str:
    """The lines of cells that led to the error, and its message, to be shown under ``reader``."""
    lines = []
    for frame in traceback.extract_tb(error.__traceback__):
        if re.fullmatch(r"cell \d+", frame.filename):
            place = "this cell" if frame.filename == f"cell {reader.number}" else frame.filename
            lines.append(f"Line {frame.lineno} of {place}: {frame.line}\n")
    return "".join([*dict.fromkeys(lines), *traceback.format_exception_only(error)])[:10_000]


def start(packages: str) -> Callable[..., str | None]:
    """Set up the browser's Python. The worker and the returned function exchange only JSON."""
    os.environ["MPLBACKEND"] = f"module://{__package__}.pictures"
    warnings.formatwarning = lambda message, kind, *_: f"{kind.__name__}: {message}\n"
    finder = Packages(json.loads(packages))
    sys.meta_path.append(finder)
    session = Session([Path.home(), Path("/tmp")], finder)

    def run(cells: str, send: Callable[[str], None], loaded: str | None = None) -> str | None:
        if loaded:
            finder.loaded(loaded)
        given = [Cell(**cell) for cell in json.loads(cells)]
        return session.run(given, lambda record: send(json.dumps(record)))

    return run
