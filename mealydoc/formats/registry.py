"""Every format: its suffixes, its reader and its writers."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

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

PICTURES = ("png", "svg", "pdf")
SUFFIXES = {
    ".json": "json",
    ".dot": "dot",
    ".gv": "dot",
    ".g": "gap",
    ".gap": "gap",
    ".wreath": "wreath",
    ".tikz": "tikz",
    ".tex": "tex",
    ".csv": "csv",
    ".tsv": "csv",
    ".kiss": "kiss2",
    ".kiss2": "kiss2",
    ".jff": "jflap",
    ".txt": "text",
    **{f".{kind}": kind for kind in (*PICTURES, "gif")},
}


def _code(automaton: Mealy) -> str:
    if not printable_code(with_one_alphabet(automaton, "a code")):
        raise LimitError(f"the code is past the limit of {limits.CODE_DIGITS:,} digits; use JSON")
    return f"{automaton}\n"


def _from_notation(text: str) -> Mealy:
    if (automaton := parse_notation(text)) is None:
        raise detection.unknown(text)
    return finite(automaton, "a file")


READERS: dict[str, Callable[[str], Mealy]] = {
    "json": json_format.loads,
    "dot": dot.loads,
    "gap": gap.loads,
    "wreath": gap.loads,
    "csv": state_tables.loads,
    "arrows": arrows.loads,
    "kiss2": kiss.loads,
    "jflap": jflap.loads,
    "text": _from_notation,
}
WRITERS: dict[type, dict[str, Callable[[Any], str]]] = {
    Mealy: {
        "json": json_format.dumps,
        "dot": dot.dumps,
        "gap": gap.dumps,
        "wreath": wreath.dumps,
        "text": _code,
        "tikz": latex.tikz,
        "tex": latex.tikz,
        "latex": lambda automaton: transition_table(automaton).to_latex(),
        "csv": lambda automaton: transition_table(automaton).to_csv(),
    },
    Certificate: {"json": json_format.dumps_certificate},
    Spacetime: {"text": "{}\n".format, "tex": latex.spacetime_rows, "latex": latex.spacetime_rows},
    Table: {
        "text": "{}\n".format,
        "tex": Table.to_latex,
        "latex": Table.to_latex,
        "csv": Table.to_csv,
    },
}
