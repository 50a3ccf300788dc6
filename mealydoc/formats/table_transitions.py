"""From a grid whose columns have roles to its transitions, with every row accounted for."""

import re
from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from ..errors import FormatError, short_repr
from .cells import TextRow
from .dot_labels import unwrapped
from .grids import Grid
from .names import plain, state_in
from .sketch import Sketch, Transition, left_out

DASHES = {"-", "–", "—"}
#: A joined cell is tried at so many of its dividers.
_MOST_CUTS = 20


class Column(NamedTuple):
    """A role is state, input, next, output or joined. Without a letter, the row's input counts."""

    role: str
    letter: str | None = None


class Joint:
    """How a joined cell holds the next state and the output."""

    def __init__(self, typed_states: Iterable[str], divider: str, order: str):
        self.divider, self.order = divider, order
        self.states = {name for typed in typed_states for name in (typed, state_in(typed).name)}
        self.states.discard("")
        self.stems = set(map(_stem, self.states))

    def parts(self, cell: str) -> tuple[str, str] | None:
        """The next state and the output. A cut that gives a state is better than the first."""
        cuts = []
        inside = cell[1:-1] if cell.startswith("(") and cell.endswith(")") else cell
        for text in dict.fromkeys([unwrapped(cell, "("), cell, inside]):
            pieces = text.split(self.divider, _MOST_CUTS)
            for cut in range(1, len(pieces)):
                one = plain(self.divider.join(pieces[:cut]))
                other = plain(self.divider.join(pieces[cut:]))
                target, output = (one, other) if self.order == "next/output" else (other, one)
                if target in self.states:
                    return target, output
                cuts.append((target, output))
        return cuts[0] if cuts else None

    def is_transition(self, cell: str) -> bool:
        """Whether the cell names a state, perhaps with a remark."""
        target, _ = self.parts(cell) or ("", "")
        return _stem(target) in self.stems

    def fit(self, cells: Counter[str]) -> tuple[int, int]:
        """How many cells are transitions, and how many of those name their state exactly."""
        parts = [(pair, count) for cell, count in cells.items() if (pair := self.parts(cell))]
        loose = sum(count for (target, _), count in parts if _stem(target) in self.stems)
        return loose, sum(count for (target, _), count in parts if target in self.states)


def sketch(grid: Grid, places: dict[Column, int], joint: Joint | None = None) -> Sketch:
    """What the grid says, if these are the places of its columns."""
    letters = list(dict.fromkeys(c.letter for c in places if c.role not in ("state", "input")))
    rows = _with_merged_cells(grid, places)
    said = [[_transition(row, places, letter, joint) for letter in letters] for row in rows]
    blank = {""} | (DASHES - {state_in(found[0].source).name for found in said})  # Unless a state
    strays = _strays(said, blank, joint)
    omissions = [left_out(row.line, str(row)) for row in grid.titles]
    omissions += _other_columns(grid, set(places.values()))
    lines: dict[Transition, int] = {}
    states = []
    for number, (row, found) in enumerate(zip(rows, said, strict=True)):
        if number in strays:
            omissions.append(left_out(row.line, str(row)))
            continue
        states.append(found[0].source)
        for letter, t in zip(letters, found, strict=True):
            place = places.get(Column("joined", letter), 0)
            line = grid.lines[place] if grid.lines else row.line
            if t.target not in blank:
                if joint:
                    _check_joined(row.cells[place], line, joint)
                lines.setdefault(t, line)
            elif t.output not in {"", *DASHES}:
                omissions.append(left_out(line, t.output))
    return Sketch(list(lines), states=states, omissions=omissions, lines=lines)


def _with_merged_cells(grid: Grid, places: dict[Column, int]) -> list[TextRow]:
    """In a list of transitions, an empty cell in the leading column repeats the one above."""
    if Column("input") not in places:
        return grid.body
    leading, second = sorted([places[Column("state")], places[Column("input")]])
    result = places.get(Column("next"), places.get(Column("joined"), 0))
    rows: list[TextRow] = []
    for line, cells in grid.body:
        lacks_only_leading = not cells[leading] and all([cells[second], cells[result]])
        if rows and lacks_only_leading:
            cells = list(cells)
            cells[leading] = rows[-1].cells[leading]
        rows.append(TextRow(line, cells))
    return rows


def _transition(
    row: TextRow, places: dict[Column, int], letter: str | None, joint: Joint | None
) -> Transition:
    def cell(role: str, letter: str | None = None) -> str:
        return row.cells[places[Column(role, letter)]]

    if joint:
        target, output = joint.parts(cell("joined", letter)) or (cell("joined", letter), "")
    else:
        target, output = cell("next", letter), cell("output", letter)
    return Transition(cell("state"), letter or cell("input"), output, target)


def _strays(said: list[list[Transition]], blank: set[str], joint: Joint | None) -> set[int]:
    """The rows, such as a second header or a total, that have nothing in common with the others."""
    named = [
        {state_in(name).name for name in {found[0].source, *(t.target for t in found)}} - blank
        for found in said
    ]
    mentions = Counter(state for states in named for state in states)
    readers = Counter(t.letter for found in said for t in found)

    def is_stray(number: int, found: list[Transition]) -> bool:
        first = found[0]
        source, is_start = state_in(first.source)
        if not any([source, first.letter, first.output]):  # A line of text
            return True
        apart = not is_start and all(mentions[state] == 1 for state in named[number])
        reads_alone = first.letter != "" and readers[first.letter] == 1
        own_letter = reads_alone and len(said) > 1
        targets = {t.target for t in found}
        if targets <= blank:
            if targets & DASHES or first.output in DASHES:  # They say that transitions are missing.
                return False
            return apart or own_letter
        if not apart:
            return False
        if joint:
            # Only the first row may be a second header that looks like transitions.
            if number > 0 and all(t.output for t in found):
                return False
            return joint.stems.isdisjoint(map(_stem, targets))
        if len(said) <= 2:
            return False
        leads_nowhere = len(found) > 1 and source not in targets
        return own_letter or leads_nowhere

    return {number for number, found in enumerate(said) if is_stray(number, found)}


def _check_joined(cell: str, line: int, joint: Joint) -> None:
    target, _ = joint.parts(cell) or ("", "")
    if not target:
        raise FormatError(f"line {line}: {short_repr(cell)} is not like {joint.order}")
    if _stem(target) not in joint.stems:
        raise FormatError(
            f"line {line}: the cells do not all name a state of the table: "
            f"{short_repr(target)} in {short_repr(cell)} is entered but never defined"
        )


def _other_columns(grid: Grid, used: set[int]) -> Iterable[str]:
    for place, heading in enumerate(grid.texts):
        if place in used:
            continue
        if heading:
            yield f"the {grid.column_word} {short_repr(heading)} is left out"
        elif row := next((row for row in grid.body if row.cells[place]), None):
            line = grid.lines[place] if grid.lines else row.line
            example = short_repr(row.cells[place])
            yield f"the {grid.column_word} with {example} in line {line} is left out"


def _stem(text: str) -> str:
    """Enough of a name to know it again beside a remark."""
    return match[0] if (match := re.search(r"[\w+-]+", text)) else text
