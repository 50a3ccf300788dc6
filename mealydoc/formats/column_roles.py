"""Giving each column of a grid its role: by the headings, or else by the cells.

A layout returns None for a grid of another kind. Otherwise it reads the grid, or refuses it.
"""

import re
from collections import Counter
from collections.abc import Container
from typing import NamedTuple

from ..errors import FormatError, short_repr
from . import headings, names, table_transitions
from .builder import alphabets, is_complete
from .grids import Grid
from .headings import ROLES, exact_role, role_of
from .sketch import Sketch
from .table_transitions import DASHES, Column, Joint

_UNHEADED_ORDERS = (
    ("state", "input", "next", "output"),
    ("state", "input", "output", "next"),
    ("input", "state", "next", "output"),
)
_RESULTS = "next", "output"
_ON = re.compile("(?:on|for|if|when) .", re.I | re.S)
_CELL_ORDERS = "next/output", "output/next"


def split(grid: Grid) -> Sketch | None:
    """A row for each state, and for each letter a column of next states and one of outputs."""
    at = f"line {grid.head.line}:"
    found = _lettered_columns(grid)
    letters = [c.letter for c in found.values() if c.role == "next" and c.letter]
    if not letters:
        return None
    places = {column: place for place, column in found.items()}
    if len(places) < len(found):
        raise FormatError(f"{at} a column of the table appears twice")
    if set(places) != {Column(role, letter) for role in _RESULTS for letter in letters}:
        raise FormatError(f'{at} each column "next on a" needs a column "output on a"')
    places[Column("state")] = _state_column(grid, found)
    if places[Column("state")] in found:
        raise FormatError(f"{at} no column is headed state")
    sketch = (
        table_transitions.sketch(grid, places)
        ._replace(letters=letters)
        .noting(*order_notes(letters))
    )
    if sketch.states and not any(names.state_in(state).is_start for state in sketch.states):
        return sketch._replace(start=sketch.states[0])
    return sketch


def _lettered_columns(grid: Grid) -> dict[int, Column]:
    """Columns such as ``next on 0``. Other words need a partner, or states below them."""
    above = sum(role_of(parts[0]) in _RESULTS for parts in grid.headings if parts)
    below = sum(role_of(parts[-1]) in _RESULTS for parts in grid.headings if parts)
    said = [headings.role_and_letter(parts, above >= below) for parts in grid.headings]
    paired = {w for role, w in said if role == "next"} & {w for role, w in said if role == "output"}
    found, states = {}, set(grid.column(_state_column(grid, ())))
    for place, (role, words) in enumerate(said):
        if role not in _RESULTS:
            continue
        may_be_next = role == "next" or len(grid.headings[place]) == 2
        has_states = may_be_next and states.issuperset(grid.column(place))
        names_letter = words in paired or _ON.match(words)
        if names_letter or (paired and has_states):
            found[place] = role, words
    texts = list(dict.fromkeys(words for _, words in found.values()))
    letters = dict(zip(texts, headings.letters_in(texts), strict=True))
    if all(map(_ON.match, texts)):
        letters = {text: names.plain(text.partition(" ")[2]) for text in texts}
    return {place: Column(role, letters[words]) for place, (role, words) in found.items()}


def order_notes(letters: list[str]) -> list[str]:
    if all(map(str.isdigit, letters)) and tuple(letters) != alphabets(letters, [])[0]:
        return [f"the letters keep the order of the columns, so {letters[0]} is the empty box"]
    return []


def _state_column(grid: Grid, taken: Container[int]) -> int:
    texts = grid.texts
    for test in exact_role, role_of:
        for place, text in enumerate(texts):
            if place not in taken and test(text) == "state":
                return place
    return 0


def listed(grid: Grid) -> Sketch | None:
    """A row for each transition, under headings that say what the columns are."""
    at, texts = f"line {grid.head.line}:", grid.texts
    open_roles = set(ROLES) - set(map(exact_role, texts))
    roles = [role_of(text, open_roles) for text in texts]
    wanted: tuple[str, ...] = ROLES
    if {"next", "output"} <= open_roles and any(orders := list(map(headings.order_in, texts))):
        roles = ["joined" if order else role for order, role in zip(orders, roles, strict=True)]
        wanted = "state", "input", "joined"
    missing = [role for role in wanted if role not in roles]
    if missing:
        if "joined" in wanted or len(missing) > 1:
            return None
        if texts[0] in grid.column(0):
            return None
        moore(grid)
        raise FormatError(f"{at} no column is headed {missing[0]}, in {short_repr(str(grid.head))}")
    places = {}
    for role in wanted:
        rivals = [text for text, found in zip(texts, roles, strict=True) if found == role]
        best, *others = sorted(rivals, key=len)
        for other in others:
            if best.lower() == other.lower() or best.lower() not in other.lower():
                both = f"{short_repr(best)} and {short_repr(other)}"
                raise FormatError(f"{at} both {both} could be the column {role}")
        places[Column(role)] = texts.index(best)
    if "joined" not in wanted:
        return table_transitions.sketch(grid, places)
    place = places[Column("joined")]
    order = headings.order_in(texts[place]) or ""
    joints = [Joint(grid.column(places[Column("state")]), divider, order) for divider in "/,"]
    cells = Counter(grid.column(place))
    return table_transitions.sketch(grid, places, max(joints, key=lambda joint: joint.fit(cells)))


class _View(NamedTuple):
    """One way to read a grid of joined cells."""

    grid: Grid
    state_place: int
    joint: Joint
    fit: tuple[int, int]

    def __str__(self) -> str:
        return f"the states {'across' if self.grid.lines else 'down'} and cells {self.joint.order}"


def joined(grid: Grid) -> Sketch | None:
    """A cell such as ``q1/0`` for each state and letter, with the states down or across."""
    stated = set(map(headings.order_in, grid.texts))
    orders = [order for order in _CELL_ORDERS if order in stated] or _CELL_ORDERS
    views = [view for order in orders for view in _views(grid, order)]
    views += _views(grid.turned(), orders[0])
    best = max((view.fit for view in views), default=(0, 0))
    likely = [view for view in views if view.fit == best]
    if best == (0, 0) or any(map(_lacks_headings, likely)):
        return None
    readings, errors = [], []
    for view in likely:
        try:
            readings.append((view, _of_view(view)))
        except FormatError as error:
            errors.append(error)
    if not readings:
        raise errors[0]
    return _likeliest(readings, views, corner=grid.texts[0])


def _views(grid: Grid, order: str) -> list[_View]:
    """A view for each divider that the cells have."""
    views = []
    for divider in "/,":
        if not any(divider in cell for row in grid.body for cell in row.cells):
            continue
        last = enumerate(grid.body[-1].cells)
        first = _state_column(grid, {place for place, cell in last if place and divider in cell})
        joint = Joint(grid.column(first), divider, order)
        cells = Counter(cell for row in grid.body for cell in row.cells[first + 1 :])
        views.append(_View(grid, first, joint, joint.fit(cells)))
    return views


def _lacks_headings(view: _View) -> bool:
    """Whether there are transitions where the letters or the states should be."""
    grid, first, joint, (_, exact) = view
    with_corner = Joint([grid.head.cells[first], *joint.states], joint.divider, joint.order)
    corner, *heads = grid.head.cells[first:]
    if not exact_role(corner) and any(map(with_corner.is_transition, heads)):
        return True
    return not exact and all(map(joint.is_transition, grid.column(first)))


def _of_view(view: _View) -> Sketch:
    grid, first, joint, _ = view
    used, written = [], set()
    for place in range(len(grid.headings)):
        cells = set(grid.column(place)) - DASHES - {""}
        if place == first or not cells:
            continue
        has_transition = any(map(joint.is_transition, cells))
        is_faulty = cells & joint.states or all("/" in cell for cell in cells)
        if has_transition or (place > first and is_faulty):
            used.append(place)
            written |= {output for _, output in filter(None, map(joint.parts, cells))}
    texts = [grid.head.cells[place] for place in used]
    if all(map(headings.order_in, texts)) and len(set(texts)) == 1:  # The letters are above.
        texts = [grid.headings[place][0] for place in used]
    letters = headings.letters_in(texts, written)
    if "" in letters or len(set(letters)) < len(letters):
        raise FormatError(
            f"line {grid.head.line}: each {grid.column_word} of transitions needs "
            "its own input letter as its heading"
        )
    places = {Column("joined", letter): place for letter, place in zip(letters, used, strict=True)}
    return table_transitions.sketch(grid, {Column("state"): first, **places}, joint)


def _likeliest(readings: list[tuple[_View, Sketch]], views: list[_View], corner: str) -> Sketch:
    """The reading that the corner suggests, or else one whose states are more than numbers."""
    inputs_down = bool(re.match("input|letter|symbol", corner, re.I))

    def doubts(reading: tuple[_View, Sketch]) -> tuple[bool, bool]:
        view, sketch = reading
        return inputs_down and not view.grid.lines, "".join(sketch.states).isdigit()

    (view, sketch), *rivals = sorted(readings, key=doubts)
    for rival, other in rivals:
        if other.transitions != sketch.transitions:
            return sketch.noting(f"the table is read with {view}, but could have {rival}")
    if "".join(sketch.states).isdigit():  # Numbers fit by chance.
        for view in views:
            _check_case(view)
    return sketch


def _check_case(view: _View) -> None:
    """Refuse a grid whose cells would name its states, but for capitals."""
    folded = {state.casefold(): state for state in view.joint.states}
    cells = dict.fromkeys(c for row in view.grid.body for c in row.cells[view.state_place + 1 :])
    targets = (target for target, _ in filter(None, map(view.joint.parts, cells)))
    wrong = [target for target in targets if target not in view.joint.states]
    if wrong and all(target.casefold() in folded for target in wrong):
        alike = short_repr(folded[wrong[0].casefold()])
        raise FormatError(f"the cells name the state {short_repr(wrong[0])}; is it {alike}?")


def unheaded(grid: Grid) -> Sketch | None:
    """Four columns with no header, or one in unknown words, in the order that makes a machine."""
    head = grid.head
    if len(head.cells) != 4 or len(head.filled) < 4:
        return None
    headed = not any(cell in grid.column(place) for place, cell in enumerate(head.cells))
    said = f"the header {short_repr(str(head))} is not understood"
    if not headed:
        said = "the table has no header"
        grid = grid._replace(body=[head, *grid.body])
    fitting = {}
    for order in _UNHEADED_ORDERS:
        known = zip(map(role_of, head.cells), order, strict=True)
        if headed and any(role not in (None, meant) for role, meant in known):
            continue
        sketch = table_transitions.sketch(
            grid, {Column(role): place for place, role in enumerate(order)}
        )
        left = {names.state_in(state).name for state in sketch.states} | set(sketch.states)
        if sketch.used("target") <= left and any(map(is_complete, names.understood(sketch))):
            fitting[", ".join(order)] = sketch
    by_state = [order for order in fitting if order.startswith("state")]
    if len(by_state) > 1:
        either = ", or ".join(by_state)
        raise FormatError(f"{said}, and the columns may be {either}; add a header in these words")
    said += ", so its columns are read as " + ", and not as ".join(fitting)
    return next((sketch.noting(said) for sketch in fitting.values()), None)


def moore(grid: Grid) -> None:
    """Refuse a table of next states that has one output for each state, or none."""
    body = [row for row in grid.body if row.cells[0] and any(row.cells[1:])]
    states = {names.state_in(row.cells[0].partition("/")[0]).name for row in body}
    texts = grid.texts
    others = [
        place
        for place in range(1, len(texts))
        if role_of(texts[place]) == "output" or any(row.cells[place] not in states for row in body)
    ]
    if len(states) < max(len(body), 2) or len(texts) - len(others) < 3:
        return
    output_columns = 0 if all("/" in row.cells[0] for row in body) else 1
    if len(others) == output_columns:
        raise FormatError(
            f"line {grid.head.line}: this looks like a Moore machine, with one output for each "
            "state; a Mealy machine needs one for each transition, in cells such as q1/0"
        )
    raise FormatError(
        f"line {body[0].line}: the next states are not paired with outputs; write cells such as "
        'q1/0, or head the columns "next on 0" and "output on 0"'
    )
