"""State tables, as books and spreadsheets have them.

A delimiter divides the text into ``cells``, and a header makes them one of the ``grids``. One of
the ``layouts`` gives each of its ``columns`` a role, and perhaps a letter. This module chooses
the reading that accounts for the most.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..automata.mealy import Mealy
from ..errors import FormatError, short_repr
from . import cells, column_roles, names
from .builder import build, is_complete
from .grids import Grid, grids
from .sketch import Sketch, Transition

#: How a table that we wrote begins
OURS = "state,next on ", "'state,next on ", 'state,"next on ', "'state,\"next on "


class NoTableError(FormatError):
    """The text is not a faulty state table, but none at all."""


class _Attempt(NamedTuple):
    """What one layout makes of one grid."""

    grid: Grid
    readings: Sequence[Sketch] = ()
    #: Whether there are several inputs. A machine with one is easily complete by chance.
    has_letters: bool = False
    is_complete: bool = False
    error: FormatError | None = None

    @property
    def is_sound(self) -> bool:
        return self.has_letters and self.is_complete

    def likelihood(self) -> tuple[int, ...]:
        """A sound reading comes first. Among the others, the widest header and then the highest."""
        if self.is_sound:
            sketch = self.readings[0]
            has_one_alphabet = sketch.used("output") <= sketch.used("letter")
            return True, self.grid.has_exact_heading, -len(sketch.omissions), has_one_alphabet
        width = sum(map(bool, self.grid.headings))
        return False, width, self.has_letters, -len(self.grid.titles), not self.error


def loads(text: str, only_evident: bool = False) -> Mealy:
    """The automaton in a table. It is evident if it is a whole machine, and has a header on top."""
    if text.startswith(OURS) and (own := _as_we_write(cells.read(text, ","))):
        return build(own)
    attempts: list[_Attempt] = []
    heads = []
    for rows, spaced in cells.splittings(text):
        found: list[_Attempt] = []
        for grid in grids(rows):
            heads.append(grid.head)
            if not only_evident:
                found += _attempts(grid, spaced)
            elif not grid.titles and (grid.has_exact_heading or not grid.head.cells[0]):
                found += [each for each in _attempts(grid, spaced) if each.is_sound]
        if any(attempt.has_letters for attempt in attempts):
            # An earlier delimiter made a table, so this one must make a whole machine of it all.
            attempts += [each for each in found if each.is_sound and not each.grid.titles]
        elif any(attempt.has_letters for attempt in found):
            attempts = found
        else:
            attempts += found
        if any(each.is_sound and each.grid.has_exact_heading for each in attempts):
            break
    if not attempts:
        head = max(heads, key=lambda row: len(row.filled), default=None)
        place = f" under line {head.line}, {short_repr(str(head))}" if head else ""
        raise NoTableError(
            f"no state table was found{place}; it needs the columns state, input, next and output, "
            "or cells such as q1/0 for the next state and the output"
        )
    likeliest = max(attempts, key=_Attempt.likelihood)
    if likeliest.error:
        raise likeliest.error
    return build(*likeliest.readings)


def _attempts(grid: Grid, spaced: bool) -> Iterator[_Attempt]:
    """What the layouts make of the grid. The last two are for one that no other knows."""
    is_known = any(len(row.filled) > 2 for row in grid.titles)  # A title may be the true header.
    for layout in (
        column_roles.split,
        column_roles.listed,
        column_roles.joined,
        column_roles.moore,
        column_roles.unheaded,
    ):
        if is_known and layout in (column_roles.moore, column_roles.unheaded):
            return
        try:
            if sketch := layout(grid):
                is_known = True
                readings = names.understood(sketch)
                complete = any(map(is_complete, readings))
                if spaced and not complete:
                    _check_widths(grid)
                yield _Attempt(grid, readings, len(sketch.used("letter")) > 1, complete)
        except FormatError as error:
            if layout is not column_roles.joined:  # A comma in a name may look like a joined cell.
                is_known = True
            yield _Attempt(grid, error=error)


def _check_widths(grid: Grid) -> None:
    width = max(len(row.filled) for row in [grid.head, *grid.body])
    for row in grid.body:
        if 1 < len(row.filled) < width:
            raise FormatError(
                f"line {row.line}: spaces do not show which cell is empty; write - there"
            )


def _as_we_write(rows: list[cells.TextRow]) -> Sketch | None:
    """Only a table as we write it, in which every character counts."""
    head, *body = rows
    n = len(head.cells) // 2
    letters = [cell.removeprefix("next on ") for cell in head.cells[1 : n + 1]]
    headings = [f"{what} on {letter}" for what in ("next", "output") for letter in letters]
    if head.cells[1:] != headings or not body or any(len(row.cells) != 2 * n + 1 for row in body):
        return None
    lines, states = {}, []
    for line, (state, *results) in body:
        states.append(state)
        for letter, target, output in zip(letters, results[:n], results[n:], strict=True):
            lines[Transition(state, letter, output, target)] = line
    sketch = Sketch(list(lines), states[0], states, letters, lines=lines)
    notes = [*column_roles.order_notes(letters), *names.doubtful_outputs(sketch)]
    for output in sorted(sketch.used("output") - set(letters)):
        if (number := cells.tidied(output)) in letters:
            notes.append(
                "in our own columns every character counts, so the output "
                f"{short_repr(output)} is not "
                f"the letter {short_repr(number)}"
            )
    return sketch.noting(*notes)._replace(lines={}) if is_complete(sketch) else None
