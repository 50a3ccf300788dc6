"""State tables, as books and spreadsheets have them.

A delimiter divides the text into ``cells``, and a header makes them one of the ``grids``. A layout
in ``column_roles`` gives each column a role, and perhaps a letter. This module chooses the reading
that accounts for the most.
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

    @property
    def ends_the_search(self) -> bool:
        return self.is_sound and self.grid.has_exact_heading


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
            elif _has_header_on_top(grid):
                found += [each for each in _attempts(grid, spaced) if each.is_sound]
        attempts = _worth_keeping(attempts, found)
        if any(attempt.ends_the_search for attempt in attempts):
            break
    if not attempts:
        raise _no_table(heads)
    likeliest = _likeliest(attempts)
    if likeliest.error:
        raise likeliest.error
    return build(*likeliest.readings)


def _has_header_on_top(grid: Grid) -> bool:
    if grid.titles:
        return False
    corner = grid.head.cells[0]
    return grid.has_exact_heading or not corner


def _worth_keeping(earlier: list[_Attempt], found: list[_Attempt]) -> list[_Attempt]:
    """Of the attempts with earlier delimiters and with this one, those that may be meant."""
    if any(attempt.has_letters for attempt in earlier):
        # An earlier delimiter made a table, so this one must make a whole machine of it all.
        return earlier + [each for each in found if each.is_sound and not each.grid.titles]
    if any(attempt.has_letters for attempt in found):
        return found
    return earlier + found


def _likeliest(attempts: list[_Attempt]) -> _Attempt:
    """A sound reading comes first. Among the others, the widest header and then the highest."""

    def merits_if_sound(attempt: _Attempt) -> tuple[int, ...]:
        sketch = attempt.readings[0]
        has_one_alphabet = sketch.used("output") <= sketch.used("letter")
        return attempt.grid.has_exact_heading, -len(sketch.omissions), has_one_alphabet

    def merits_otherwise(attempt: _Attempt) -> tuple[int, ...]:
        width = len([heading for heading in attempt.grid.headings if heading])
        return width, attempt.has_letters, -len(attempt.grid.titles), attempt.error is None

    if sound := [attempt for attempt in attempts if attempt.is_sound]:
        return max(sound, key=merits_if_sound)
    return max(attempts, key=merits_otherwise)


def _no_table(heads: list[cells.TextRow]) -> NoTableError:
    head = max(heads, key=lambda row: len(row.filled), default=None)
    place = f" under line {head.line}, {short_repr(str(head))}" if head else ""
    return NoTableError(
        f"no state table was found{place}; it needs the columns state, input, next and output, "
        "or cells such as q1/0 for the next state and the output"
    )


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
                yield _attempt(grid, sketch, spaced)
        except FormatError as error:
            if layout is not column_roles.joined:  # A comma in a name may look like a joined cell.
                is_known = True
            yield _Attempt(grid, error=error)


def _attempt(grid: Grid, sketch: Sketch, spaced: bool) -> _Attempt:
    readings = names.understood(sketch)
    complete = any(is_complete(reading) for reading in readings)
    if spaced and not complete:
        _check_widths(grid)
    has_letters = len(sketch.used("letter")) > 1
    return _Attempt(grid, readings, has_letters=has_letters, is_complete=complete)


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
    if head.cells[1:] != headings:
        return None
    if not body or any(len(row.cells) != 2 * n + 1 for row in body):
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
                "in our own columns every character counts, "
                f"so the output {short_repr(output)} is not the letter {short_repr(number)}"
            )
    if not is_complete(sketch):
        return None
    return sketch.noting(*notes)._replace(lines={})
