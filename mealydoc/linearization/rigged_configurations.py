"""Rigged configurations: rows whose lengths are conserved and whose riggings move linearly."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from .. import limits
from .._support.display import Pictured
from ..automata.tables import Table
from ..dynamics._kkr.one_colour_bijection import Riggings, riggings_after
from ..errors import MealyError, checked_int, short_repr

RiggedRow = tuple[int, int]


@dataclass(frozen=True, init=False, repr=False)
class RiggedConfiguration(Pictured):
    """Pairs (length, rigging), descending: a Young diagram with an integer on each row.

    Parameters
    ----------
    rows
        The pairs, in any order.
    word_length
        The length of the word that it came from, so that trailing zeros come back.
        Equality ignores it.

    Examples
    --------
    >>> rows = md.RiggedConfiguration([(1, 3), (2, 0)])
    >>> list(rows), rows.shape
    ([(2, 0), (1, 3)], (2, 1))
    """

    rows: tuple[RiggedRow, ...]
    word_length: int = field(compare=False)

    def __init__(self, rows: Iterable[Sequence[int]], word_length: int = 0) -> None:
        if not isinstance(rows, Iterable):
            raise MealyError(f"expected pairs (length, rigging), not {short_repr(rows)}")
        checked = sorted(map(_row, rows), reverse=True)
        checked_int(
            sum(length for length, _ in checked), "the number of balls", 0, limits.RIGGED_BALLS
        )
        object.__setattr__(self, "rows", tuple(checked))
        object.__setattr__(self, "word_length", checked_int(word_length, "word_length"))

    def table(self) -> Table:
        """The rows as a table.

        Examples
        --------
        >>> md.RiggedConfiguration([(1, 3), (2, 0)]).table()
        length  rigging
        2       0
        1       3
        """
        return Table(["length", "rigging"], self.rows)

    @property
    def shape(self) -> tuple[int, ...]:
        """The lengths of the rows, which are the sizes of the solitons.

        Examples
        --------
        >>> md.rigged_configuration("0001110001").shape
        (3, 1)
        """
        return tuple(length for length, _ in self.rows)

    def after(self, steps: int, capacity: int | None = None) -> RiggedConfiguration:
        """The linear flow: a row of length l gains min(capacity, l) a step.

        For BBS-C(k) that is a time step. A step of BBS-V(2) is the flow with capacity 1 and then a
        shift by one box, which adds another l. This method leaves that shift out.

        Parameters
        ----------
        steps
            The number of time steps.
        capacity
            That of the carrier; None is unbounded.

        Returns
        -------
        RiggedConfiguration

        Examples
        --------
        >>> md.rigged_configuration("0001110001").after(10, capacity=2)
        RiggedConfiguration([(3, 20), (1, 16)])
        >>> word = "1001100000111110"
        >>> later = md.evolve(md.bbs_v(2), word, steps=5)
        >>> md.vacancy_configuration(later)
        RiggedConfiguration([(5, 54), (2, 15), (1, 9)])
        >>> md.vacancy_configuration(later[5:])  # Without the five shifts
        RiggedConfiguration([(5, 29), (2, 5), (1, 4)])
        >>> md.vacancy_configuration(word).after(5, capacity=1)
        RiggedConfiguration([(5, 29), (2, 5), (1, 4)])
        """
        t = checked_int(steps, "steps", None)
        k = max(self.shape, default=1) if capacity is None else checked_int(capacity, "capacity", 1)
        return rigged_from(riggings_after(self.by_length(), t, k), word_length=0)

    def by_length(self) -> dict[int, list[int]]:
        """The ascending riggings for each length, shortest rows first.

        Examples
        --------
        >>> md.RiggedConfiguration([(1, 3), (2, 0), (1, 1)]).by_length()
        {1: [1, 3], 2: [0]}
        """
        riggings: dict[int, list[int]] = {}
        for length, rigging in reversed(self.rows):
            riggings.setdefault(length, []).append(rigging)
        return riggings

    def __iter__(self) -> Iterator[RiggedRow]:
        return iter(self.rows)

    def __len__(self) -> int:
        return len(self.rows)

    def __getitem__(self, index: int) -> RiggedRow:
        return self.rows[index]

    def __repr__(self) -> str:
        return f"RiggedConfiguration({list(self.rows)})"


def as_rigged(rows: Iterable[Sequence[int]]) -> RiggedConfiguration:
    """``rows`` as a rigged configuration, if they are not one already."""
    return rows if isinstance(rows, RiggedConfiguration) else RiggedConfiguration(rows)


def rigged_from(riggings: Riggings, word_length: int) -> RiggedConfiguration:
    """The inverse of :meth:`RiggedConfiguration.by_length`."""
    rows = ((size, rigging) for size, some in riggings.items() for rigging in some)
    return RiggedConfiguration(rows, word_length)


def width_of(levels: Iterable[RiggedConfiguration], length: int | None) -> int:
    """The length to which an inverse bijection pads its word."""
    return (
        max(level.word_length for level in levels)
        if length is None
        else checked_int(length, "length")
    )


def _row(row: Sequence[int]) -> RiggedRow:
    try:
        length, rigging = row
    except (TypeError, ValueError):
        raise MealyError(f"a row is a pair (length, rigging), not {short_repr(row)}") from None
    if type(length) is type(rigging) is int and length > 0:
        return length, rigging
    return checked_int(length, "the length of a row", 1), checked_int(rigging, "a rigging", None)
