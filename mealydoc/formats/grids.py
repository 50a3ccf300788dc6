"""A table as a grid of cells under headings, with merged headings filled in and stacked."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .cells import TextRow
from .headings import exact_role, role_of

#: The header is one of the first so many rows that have several cells.
_TITLE_ROWS = 8


class Grid(NamedTuple):
    titles: list[TextRow]
    #: The lowest row of the header
    head: TextRow
    #: For each column, its headings from the top
    headings: list[list[str]]
    body: list[TextRow]
    #: In a grid that was turned over, the line of each column
    lines: Sequence[int] = ()

    @property
    def texts(self) -> list[str]:
        """Each column's headings, joined."""
        return [" ".join(dict.fromkeys(parts)) for parts in self.headings]

    @property
    def has_exact_heading(self) -> bool:
        return any(map(exact_role, self.texts))

    @property
    def column_word(self) -> str:
        """What a column is in the file."""
        return "row" if self.lines else "column"

    def column(self, place: int) -> list[str]:
        return [row.cells[place] for row in self.body]

    def turned(self) -> "Grid":
        """The grid with its rows as columns."""
        rows = [self.head, *self.body]
        columns = zip(*(row.cells for row in rows), strict=True)
        head, *body = (TextRow(self.head.line, list(cells)) for cells in columns)
        return Grid(self.titles, head, _stacked([head]), body, [row.line for row in rows])


def grids(rows: list[TextRow]) -> Iterator[Grid]:
    """A grid for each row, or pair of rows, that may be the header."""
    tops = [top for top, row in enumerate(rows) if len(row.filled) > 1 or not row.cells[0]]
    tops = tops[:_TITLE_ROWS]
    wide = [top for top in tops if len(rows[top].filled) > 2]
    for top in tops:
        if len(wide) > 1 and top > wide[0] + 1:  # Only one title may be as wide as a table.
            return
        table = _squared(rows[top:])
        if not table or len(table[0].cells) < 2:
            continue
        if len(table) > 2 and (upper := _spread(table[0], table[1])):
            yield Grid(rows[:top], table[1], _stacked([upper, table[1]]), table[2:])
        body = [row for row in table[1:] if row.cells != table[0].cells]
        yield Grid(rows[:top], table[0], _stacked(table[:1]), body)


def _spread(upper: TextRow, lower: TextRow) -> TextRow | None:
    """The upper row with its merged cells filled in, if the two are one header."""
    pairs = [pair for pair in zip(upper.cells, lower.cells, strict=True) if all(pair)]
    if pairs and all(exact_role(" ".join(pair)) for pair in pairs):  # Next, over state
        return upper
    cells = list(upper.cells)
    for place in range(2, len(cells)):
        has_two_below = lower.cells[place - 1] and lower.cells[place]
        if has_two_below and not cells[place]:
            cells[place] = cells[place - 1]
    counts = Counter(filter(None, cells[1:]))
    merged = [heading for heading, count in counts.items() if count > 1]
    one_corner = len({upper.cells[0], lower.cells[0]} - {""}) < 2
    roles_below = len(merged) > 1 and any(map(role_of, lower.cells[1:]))
    has_roles = roles_below or any(map(role_of, merged))
    if one_corner and has_roles:
        return TextRow(upper.line, cells)
    return None


def _stacked(rows: list[TextRow]) -> list[list[str]]:
    columns = zip(*(row.cells for row in rows), strict=True)
    return [list(filter(None, parts)) for parts in columns]


def _squared(rows: list[TextRow]) -> list[TextRow]:
    """Rows of one length, without empty columns. None are left if they are far too ragged."""
    wide = [row for row in rows if len(row.filled) > 1] + rows[:1]
    used = sorted({place for row in wide for place, cell in enumerate(row.cells) if cell})
    if len(used) * len(rows) > 50 * sum(len(row.cells) for row in rows):
        return []
    table = []
    for row in rows:
        cells = [row.cells[place] if place < len(row.cells) else "" for place in used]
        # A line of text beside the table makes no column, but it is still to be accounted for.
        table.append(TextRow(row.line, cells if any(cells) else [str(row), *cells[1:]]))
    return table
