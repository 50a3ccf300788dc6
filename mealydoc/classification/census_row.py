"""The counts of one type of automaton."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import astuple, dataclass

from ..automata.tables import Row, Table, table_of
from ..errors import several


@dataclass(frozen=True)
class Census(Row):
    """How many automata of the type (``states``, ``letters``) pass each test of Section 4.

    Parameters
    ----------
    states, letters
        The type.
    total
        All labelled automata.
    bijective
        The bijective ones. Every later count is among these.
    transitive, particle_preserving, transitive_and_preserving
        Those with these properties.
    minimal
        Those that are transitive, particle-preserving and minimal.
    classes
        The same, up to renaming states.
    candidates
        The classes that are locally interacting with the vacuum {0}.
    single_vacuum
        The candidates whose vacuum is one state.

    Examples
    --------
    >>> counts = md.census(3)
    >>> counts.transitive_and_preserving, counts.minimal, counts.classes, counts.candidates
    (68, 42, 7, 3)
    """

    states: int
    letters: int
    total: int
    bijective: int
    transitive: int
    particle_preserving: int
    transitive_and_preserving: int
    minimal: int
    classes: int
    candidates: int
    single_vacuum: int

    _COLUMNS = (
        *("states", "bijective", "transitive", "preserving", "both"),
        *("minimal", "classes", "candidates", "single vacuum"),
    )

    def _cells(self) -> tuple[object, ...]:
        return self.states, *astuple(self)[3:]

    def _repr_html_(self) -> str:
        return census_table([self])._repr_html_()


def census_table(rows: Iterable[Census] | Census) -> Table:
    """Several censuses as one table, from the bijective automata on.

    Parameters
    ----------
    rows
        Results of :func:`census`.

    Returns
    -------
    Table
        One row for each.

    Examples
    --------
    >>> md.census_table(md.census(m) for m in (2, 3))
    states  bijective  transitive  preserving  both  minimal  classes  candidates  single vacuum
    2       24         20          6           5     2        1        1           1
    3       720        592         84          68    42       7        3           3
    """
    return table_of(Census, several(rows, Census))
