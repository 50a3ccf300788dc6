"""CSV in which no text becomes a formula in a spreadsheet. ``docs/_static/tables.js`` repeats it.

An apostrophe guards such a text. As a name may itself begin with one, a state table says by the
heading ``'state`` that it has guards, and only then are they taken off in reading.
"""

import numbers
import re
from collections.abc import Sequence

GUARD = "'"
#: The first heading of a state table that has guards
MARK = GUARD + "state"
_FORMULA = re.compile(r"[\t\r]|[\x00-\x20]*[-+=@].", re.S)
_NEGATIVE = re.compile(r"-[0-9]+(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?")


def dumps(rows: Sequence[Sequence[object]]) -> str:
    """The rows as CSV, the first being the headings."""
    has_guards = any(_is_formula(cell) for row in rows for cell in row)
    lines: list[str] = []
    for row in rows:
        texts = [_text(cell, has_guards) for cell in row]
        needs_mark = has_guards and not lines
        if needs_mark and texts[0] == "state":
            texts[0] = MARK
        # Quotes keep a row of one empty cell from being an empty line.
        lines.append('""' if texts == [""] else ",".join(map(_quoted, texts)))
    return "\n".join(lines) + "\n"


def _is_formula(cell: object) -> bool:
    if isinstance(cell, numbers.Real):
        return False
    return bool(_FORMULA.match(str(cell))) and not _NEGATIVE.fullmatch(str(cell))


def _text(cell: object, has_guards: bool) -> str:
    text = "" if cell is None else str(cell)
    if not has_guards:
        return text
    if _is_formula(cell) or text.startswith(GUARD):
        return GUARD + text
    return text


def _quoted(text: str) -> str:
    if re.search(r'[",\n\r]', text):
        return '"' + text.replace('"', '""') + '"'
    return text
