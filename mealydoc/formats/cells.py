"""The ways to divide a text into rows of cells."""

import csv
import io
import itertools
import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from .._support import spreadsheet
from ..errors import FormatError
from .names import plain

_DRAWN_RULE = re.compile(r"(?m)^[\u2500-\u257f ]+$")
_DRAWN_BAR = re.compile("[│┃║┆┊╎]")


class TextRow(NamedTuple):
    line: int
    cells: list[str]

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    def __str__(self) -> str:
        return ", ".join(self.filled)


def read(text: str, delimiter: str) -> list[TextRow]:
    """The rows, to the letter."""
    reader = csv.reader(io.StringIO(text), delimiter=delimiter)
    rows, line = [], 1
    try:
        for cells in reader:
            if cells:
                rows.append(TextRow(line, cells))
            line = reader.line_num + 1
    except csv.Error as error:
        raise FormatError(f"line {line}: bad CSV: {error}") from None
    if rows and rows[0].cells[0] == spreadsheet.MARK:
        for row in rows:
            row.cells[:] = [cell.removeprefix(spreadsheet.GUARD) for cell in row.cells]
    return rows


def splittings(text: str) -> Iterator[tuple[list[TextRow], bool]]:
    """The rows under each delimiter that occurs, without markup, comments, rules and empty rows.

    With them comes whether spaces divide the cells, so that an empty one cannot be seen.
    """
    text = re.sub(r"\Asep=.(?=\n)", "", text)
    if _DRAWN_BAR.search(text):
        text = _DRAWN_BAR.sub("|", _DRAWN_RULE.sub("", text))
    lines = text.split("\n")
    counts = {mark: sum(mark in line for line in lines) for mark in "\t;,|" if mark in text}
    for delimiter in sorted(counts, key=counts.__getitem__, reverse=True):
        yield _tidy_rows(_barred(lines) if delimiter == "|" else text, delimiter), False
    if 2 * sum(line.lstrip().startswith("|") for line in lines) > sum(map(bool, lines)):
        return
    forms = [text]
    if {line.count("|") for line in lines} - {0} == {1}:  # One bar may follow the state.
        forms.append(text.replace("|", "  "))
        if all("|" in line for line in lines if "  " in line.strip()):
            forms.reverse()
    for spaced in forms:
        if "  " in spaced:
            yield _tidy_rows(re.sub(" {2,}", "\t", spaced), "\t"), True
        yield in_words(spaced), True
        yield in_words(re.sub(r" ([/=]) |(,|→|->) ", r"\1\2", spaced)), True


def in_words(text: str) -> list[TextRow]:
    """The rows if single spaces divide the cells. Then all but the first have equally many."""
    lines = ("\t".join(line.split()) for line in text.split("\n"))
    head, *body = _tidy_rows("\n".join(lines), "\t") or [TextRow(1, [])]
    widths = {len(row.cells) for row in body}
    if len(widths) != 1 or widths == {1}:
        return []
    if len(head.cells) in widths:
        return [head, *body]
    if len(head.cells) + 1 in widths and re.search("[/,]", body[0].cells[-1]):  # It has no corner.
        return [TextRow(head.line, ["", *head.cells]), *body]
    return [TextRow(head.line, [" ".join(head.cells)]), *body]


def _barred(lines: list[str]) -> str:
    """Lines with bars, without Markdown's escapes. A cell drawn over several columns gets them."""
    lines = [line.replace("\\|", "&#124;") for line in lines]
    bars = [[bar.start() for bar in re.finditer(r"\|", line)] for line in lines]
    widest = max(bars, key=len)
    column = {place: number for number, place in enumerate(widest)}
    is_drawn = all(place in column for places in bars for place in places)
    result = []
    for line, places in zip(lines, bars, strict=True):
        if is_drawn and 1 < len(places) < len(column):
            spans = itertools.pairwise(places)
            line = "|" + "".join(line[a + 1 : b] + "|" * (column[b] - column[a]) for a, b in spans)
        result.append(line)
    return re.sub(r"(?<!\w)(__?)([^\W_]+)\1(?!\w)", r"\2", "\n".join(result))


def _tidy_rows(text: str, delimiter: str) -> list[TextRow]:
    text = re.sub(f'(?<={re.escape(delimiter)}) +(?=")', "", text)
    rows = (TextRow(line, list(map(tidied, cells))) for line, cells in read(text, delimiter))
    return [row for row in rows if not _is_rule(row) and not row.cells[0].startswith(("# ", "```"))]


def _is_rule(row: TextRow) -> bool:
    return not "".join(row.cells).strip("-=:+ ") and not {"+", "="} & set(row.cells)


def tidied(cell: str) -> str:
    """A whole number as such, even if a spreadsheet has written it as 1.0 or 1.00E+00."""
    cell = plain(cell)
    cell = unicodedata.normalize("NFKC", cell) if cell.isdecimal() else cell
    if re.fullmatch(r"[0-9]{1,9}(?:\.[0-9]{1,9})?(?:[eE]\+[0-9]{1,2})|[0-9]{1,9}\.0+", cell):
        return str(int(float(cell))) if float(cell).is_integer() else cell
    return cell
