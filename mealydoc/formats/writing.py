"""Writing a value as text, in any of the formats."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from ..automata.arguments import AutomatonLike, finite, resolved
from ..automata.boxball import Automaton
from ..automata.mealy import Mealy
from ..automata.tables import Row, Table, Tabular
from ..dynamics.spacetime import Spacetime
from ..errors import FormatError, short_repr
from ..linearization.rigged_configurations import RiggedConfiguration
from ..proofs.certificate import Certificate
from .registry import WRITE_PARTIAL, WRITERS, FormatName

Savable = Automaton | Spacetime | Table | RiggedConfiguration | Certificate
#: What :meth:`~mealydoc.Table.of` takes
Results = Tabular | Row | Iterable[Row]


def dumps(value: Savable | Results | AutomatonLike, format: FormatName = "json") -> str:
    """An automaton, a spacetime or a table as text, in one of the :doc:`/reference/formats`.

    Parameters
    ----------
    value
        What is written. A table may also be any result that :meth:`~mealydoc.Table.of` takes.
    format
        The name of the format.

    Returns
    -------
    str

    Raises
    ------
    FormatError
        If the value has no such format.

    Examples
    --------
    >>> md.dumps(md.loads("a=(a,b)(1,2), b=(a,b)"), "wreath").strip()
    'a=(a,b)(1,2), b=(a,b)'
    >>> md.dumps(md.solitary_waves(md.bbs_v(2), 2), "csv").split()
    ['word,balls,period,speed', '1,1,1,2', '11,2,2,3/2']
    """
    value = savable(value)
    kind = str(format).lower()
    if isinstance(value, Automaton):
        value = finite(value, "a file", partial=kind in WRITE_PARTIAL)
    writers = writers_for(value)
    if kind not in writers:
        raise FormatError(
            f"a {type(value).__name__} cannot be written as {short_repr(format)}; "
            f"choose {', '.join(writers) or 'a picture'}"
        )
    return writers[kind](value.table() if isinstance(value, Tabular) else value)


def savable(value: object) -> Savable:
    """The value, the table of its results, or the automaton that it names."""
    if isinstance(value, Savable):
        return value
    listed = isinstance(value, list | tuple) and all(isinstance(row, Row) for row in value[:1])
    if listed or isinstance(value, Tabular | Row | Iterator):
        return Table.of(value)
    if isinstance(value, str | list | tuple | os.PathLike):
        return resolved(value, "a file")
    raise FormatError(
        "a file needs an automaton, a spacetime, a certificate, a table or a result that is one, "
        f"not {short_repr(value)}"
    )


def writers_for(value: object) -> dict[str, Callable[[Any], str]]:
    """The text formats of a value."""
    if isinstance(value, Tabular):
        return WRITERS[Table]
    return WRITERS.get(Mealy if isinstance(value, Automaton) else type(value), {})
