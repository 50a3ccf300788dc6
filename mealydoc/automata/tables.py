"""A small table of results that prints, displays itself and exports."""

from __future__ import annotations

import html
import numbers
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar, Protocol, runtime_checkable

from .._support import spreadsheet, tex
from .._support.optional import needed_for
from .._support.plain import distinct, json_value, pandas_column
from ..errors import MealyError, short_repr
from .arguments import AutomatonLike, finite

if TYPE_CHECKING:
    import pandas


class Row:
    """A result that is one row of a table, so that a list of them is a table."""

    _COLUMNS: ClassVar[tuple[str, ...]]

    def _cells(self) -> Sequence[object]:
        raise NotImplementedError


@runtime_checkable
class Tabular(Protocol):
    """A result that is a whole table."""

    def table(self) -> Table: ...


class _NamedCells(tuple[object, ...]):
    """pandas takes the columns from ``_fields``, as it does from a named tuple."""

    _fields: tuple[str, ...]


@dataclass(frozen=True, init=False, repr=False)
class Table:
    """Named columns over rows of exact values; HTML in Jupyter, aligned text elsewhere.

    Its length is the number of rows, and iterating gives them. Even without rows it is true in an
    ``if``. Use :meth:`to_pandas` for pandas, and :meth:`records` with ``plain=True`` for JSON.

    Examples
    --------
    >>> from fractions import Fraction
    >>> md.Table(["balls", "speed"], [(1, 2), (2, Fraction(3, 2))])
    balls  speed
    1      2
    2      3/2
    """

    columns: tuple[str, ...]
    rows: tuple[tuple[object, ...], ...]

    def __init__(self, columns: Iterable[str], rows: Iterable[Sequence[object]]) -> None:
        object.__setattr__(self, "columns", tuple(columns))
        object.__setattr__(self, "rows", tuple(map(tuple, rows)))
        for number, row in enumerate(self.rows):
            if len(row) != len(self.columns):
                raise MealyError(f"row {number} has {len(row)} cells, not {len(self.columns)}")

    @staticmethod
    def of(result: object) -> Table:
        """The table of a result, as :func:`dumps` and :func:`save` write it.

        A :class:`Census`, :class:`Survey`, :class:`Proof`, :class:`Wave` or :class:`Outcome` is
        one row, and several of one kind are several rows. A :class:`Scattering`,
        :class:`Decomposition`, :class:`Classification` or :class:`RiggedConfiguration` is a
        table by itself.

        Examples
        --------
        >>> md.Table.of(md.solitary_waves(md.bbs_s(2), 2))
        word  balls  period  speed
        1     1      1       2
        11    2      1       1
        """
        if isinstance(result, Table):
            return result
        if isinstance(result, Tabular):
            return result.table()
        rows: list[Row] = []
        many = isinstance(result, Iterable) and not isinstance(result, str)
        for row in result if many else [result]:  # type: ignore[attr-defined]
            if not isinstance(row, Row):
                raise MealyError(
                    "a table needs censuses, surveys, proofs, waves or outcomes, "
                    f"not {short_repr(row)}"
                )
            if rows and row._COLUMNS != rows[0]._COLUMNS:
                kinds = f"{type(rows[0]).__name__} and {type(row).__name__}"
                raise MealyError(f"a table needs results of one kind, not {kinds}")
            rows.append(row)
        if not rows:
            raise MealyError("there are no results, so the columns of their table are unknown")
        return table_of(type(rows[0]), rows)

    def __len__(self) -> int:
        return len(self.rows)

    def __bool__(self) -> bool:
        return True  # As it was when released, without a length

    def __iter__(self) -> Iterator[tuple[object, ...]]:
        for row in map(_NamedCells, self.rows):
            row._fields = self.columns
            yield row

    def records(self, *, plain: bool = False) -> list[dict[str, object]]:
        """One dictionary a row.

        Parameters
        ----------
        plain
            Give only what ``json.dumps`` takes. Whole numbers, finite floats, truth values and
            None stay. All else becomes its text, such as a fraction, an automaton, or a number of
            over 4,300 digits. A repeated column name gets ``.1``, ``.2`` and so on.

        Examples
        --------
        >>> table = md.Table.of(md.solitary_wave(md.bbs_v(2), "11"))
        >>> table.records()
        [{'word': '11', 'balls': 2, 'period': 2, 'speed': Fraction(3, 2)}]
        >>> import json
        >>> print(json.dumps(table.records(plain=True)))
        [{"word": "11", "balls": 2, "period": 2, "speed": "3/2"}]
        """
        if plain:
            names = distinct(self.columns)
            return [dict(zip(names, map(json_value, row), strict=True)) for row in self.rows]
        return [dict(zip(self.columns, row, strict=True)) for row in self.rows]

    def to_pandas(self) -> pandas.DataFrame:
        """The table with columns that pandas can filter, sort, group, plot and save.

        Words and automata are text, and fractions become the nearest floats. So do whole numbers
        that need more than 64 bits, with a warning if one changes. :ref:`result-tables` has all
        the rules. ``pandas.DataFrame(table)`` holds the exact objects instead.

        Raises
        ------
        MealyError
            If pandas is not installed.

        Examples
        --------
        >>> waves = md.Table.of(md.solitary_waves(md.bbs_v(2), 4)).to_pandas()
        >>> waves[waves.speed > 1.4]
          word  balls  period  speed
        0    1      1       1    2.0
        1   11      2       2    1.5
        """
        with needed_for("a DataFrame"):
            import pandas

        series = {}
        for place, name in enumerate(distinct(self.columns)):
            column = pandas_column(name, [row[place] for row in self.rows])
            series[name] = pandas.Series(column.values, dtype=column.dtype)
        return pandas.DataFrame(series)

    def to_csv(self) -> str:
        """The table as comma-separated values.

        Examples
        --------
        >>> md.Table(["code"], [[md.bbs_c(1)]]).to_csv().split()
        ['code', '"MA-[2,2,5,3]"']
        """
        return spreadsheet.dumps([self.columns, *self.rows])

    def to_latex(self) -> str:
        r"""The table as a ``tabular`` that needs no package, with numbers aligned right.

        A sign that pdflatex cannot set is named in a warning, and in a comment after the table.

        Examples
        --------
        >>> print(md.Table(["automaton", "shift"], [[md.bbs_c(1), -2]]).to_latex(), end="")
        \begin{tabular}{lr}
          \hline
          automaton & shift \\
          \hline
          MA-[2,2,5,3] & $-2$ \\
          \hline
        \end{tabular}
        """

        def written(cell: object, text: str) -> str:
            return tex.number(text) if cell_kind(cell) == "number" else tex.escape(text)

        texts = self._texts()
        head, *body = (
            " & ".join(map(written, row, line)) + r" \\"
            for row, line in zip([self.columns, *self.rows], texts, strict=True)
        )
        types = tex.column_types(list(zip(*texts, strict=True)), self._numeric())
        types = types or "l"  # LaTeX refuses a tabular without columns.
        lines = [r"\hline", head, r"\hline", *body, r"\hline"]
        return tex.environment("tabular", f"{{{types}}}", lines)

    def _texts(self) -> list[list[str]]:
        return [[one_line(cell_text(cell)) for cell in row] for row in [self.columns, *self.rows]]

    def _numeric(self) -> list[bool]:
        """For each column, whether it holds numbers and nothing else."""
        return [
            {cell_kind(row[i]) for row in self.rows if cell_text(row[i])} == {"number"}
            for i in range(len(self.columns))
        ]

    def __repr__(self) -> str:
        lines = self._texts()
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        return "\n".join("  ".join(map(str.ljust, line, widths)).rstrip() for line in lines)

    def _repr_html_(self) -> str:
        sides = ["right" if numeric else "left" for numeric in self._numeric()]

        def row(cells: Sequence[object], tag: str) -> str:
            inner = "".join(
                f'<{tag} data-kind="{cell_kind(cell)}" style="text-align: {side}">'
                f"{html.escape(cell_text(cell))}</{tag}>"
                for cell, side in zip(cells, sides, strict=True)
            )
            return f"<tr>{inner}</tr>"

        body = "".join(row(cells, "td") for cells in self.rows)
        return f"<table><thead>{row(self.columns, 'th')}</thead><tbody>{body}</tbody></table>"


def table_of(kind: type[Row], rows: Iterable[Row]) -> Table:
    """Results of a known kind as a table, even if there are none."""
    return Table(kind._COLUMNS, (row._cells() for row in rows))


def cell_kind(cell: object) -> str:
    """``number``, ``truth`` or ``text``. A word such as ``"110"`` is text."""
    if isinstance(cell, bool):
        return "truth"
    return "number" if isinstance(cell, numbers.Real) else "text"


def cell_text(cell: object) -> str:
    """How a value reads in a table."""
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    return "" if cell is None else str(cell)


def one_line(text: str) -> str:
    """``text`` with line breaks and terminal controls spelled out."""
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)


def transition_table(automaton: AutomatonLike) -> Table:
    r"""The functions :math:`\varphi` and :math:`\psi` of Definition 2.1, one row a state.

    Parameters
    ----------
    automaton
        An automaton, or its name or code.

    Returns
    -------
    Table

    Examples
    --------
    >>> md.transition_table(md.bbs_c(1))
    state  next on 0  next on 1  output on 0  output on 1
    q0     q0         q1         0            0
    q1     q0         q1         1            1
    """
    automaton = finite(automaton, "a table")
    names = automaton.state_names
    heads = [f"{what} on {letter}" for what in ("next", "output") for letter in automaton.letters]
    rows = (
        [name, *(names[q] for q in targets), *(automaton.output_letters[s] for s in written)]
        for name, targets, written in zip(
            names, automaton.transition, automaton.output, strict=True
        )
    )
    return Table(["state", *heads], rows)
