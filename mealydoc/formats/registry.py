"""Every format: its suffixes, its reader and its writers.

A new format is a module with ``loads`` or ``dumps``, an entry in ``FORMATS``, and its name in
``FormatName``. Loading, saving and the command's options all follow from those.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, Literal, NamedTuple

from .. import limits
from ..automata.arguments import finite, with_one_alphabet
from ..automata.mealy import Mealy, printable_code
from ..automata.notation import parse_notation
from ..automata.tables import Table, transition_table
from ..dynamics.spacetime import Spacetime
from ..errors import LimitError
from ..proofs.certificate import Certificate
from . import (
    arrows,
    detection,
    dot,
    gap,
    jflap,
    json_format,
    kiss,
    latex,
    state_tables,
    wreath,
)

#: What ``format`` may be. These are the keys of ``FORMATS``, spelt out for type checkers.
FormatName = Literal[
    "json",
    "dot",
    "gap",
    "wreath",
    "tikz",
    "tex",
    "latex",
    "csv",
    "arrows",
    "kiss2",
    "jflap",
    "text",
    "png",
    "svg",
    "pdf",
    "gif",
]


class Format(NamedTuple):
    """How an automaton is kept in one kind of file."""

    suffixes: tuple[str, ...] = ()
    read: Callable[[str], Mealy] | None = None
    write: Callable[[Mealy], str] | None = None
    #: Whether a machine that lacks transitions may be written
    writes_partial: bool = False


def _code(automaton: Mealy) -> str:
    if not printable_code(with_one_alphabet(automaton, "a code")):
        raise LimitError(f"the code is past the limit of {limits.CODE_DIGITS:,} digits; use JSON")
    return f"{automaton}\n"


def _from_notation(text: str) -> Mealy:
    if (automaton := parse_notation(text)) is None:
        raise detection.unknown(text)
    return finite(automaton, "a file")


def _latex_table(automaton: Mealy) -> str:
    return transition_table(automaton).to_latex()


def _csv_table(automaton: Mealy) -> str:
    return transition_table(automaton).to_csv()


FORMATS: dict[FormatName, Format] = {
    "json": Format((".json",), json_format.loads, json_format.dumps),
    "dot": Format((".dot", ".gv"), dot.loads, dot.dumps, writes_partial=True),
    "gap": Format((".g", ".gap"), gap.loads, gap.dumps),
    "wreath": Format((".wreath",), gap.loads, wreath.dumps),
    "tikz": Format((".tikz",), write=latex.tikz, writes_partial=True),
    "tex": Format((".tex",), write=latex.tikz, writes_partial=True),
    "latex": Format(write=_latex_table),
    "csv": Format((".csv", ".tsv"), state_tables.loads, _csv_table),
    "arrows": Format(read=arrows.loads),
    "kiss2": Format((".kiss", ".kiss2"), kiss.loads),
    "jflap": Format((".jff",), jflap.loads),
    "text": Format((".txt",), _from_notation, _code),
    # The package ``plot`` draws these.
    "png": Format((".png",)),
    "svg": Format((".svg",)),
    "pdf": Format((".pdf",)),
    "gif": Format((".gif",)),
}
PICTURES = ("png", "svg", "pdf")

SUFFIXES: dict[str, str] = {
    suffix: name for name, entry in FORMATS.items() for suffix in entry.suffixes
}
READERS: dict[str, Callable[[str], Mealy]] = {
    name: entry.read for name, entry in FORMATS.items() if entry.read
}
WRITE_PARTIAL = {name for name, entry in FORMATS.items() if entry.writes_partial}
#: For each type of value, its text formats
WRITERS: dict[type, dict[str, Callable[[Any], str]]] = {
    Mealy: {name: entry.write for name, entry in FORMATS.items() if entry.write},
    Certificate: {"json": json_format.dumps_certificate},
    Spacetime: {"text": "{}\n".format, "tex": latex.spacetime_rows, "latex": latex.spacetime_rows},
    Table: {
        "text": "{}\n".format,
        "tex": Table.to_latex,
        "latex": Table.to_latex,
        "csv": Table.to_csv,
    },
}
