"""The Mealy automaton as an immutable value (Definitions 2.1 to 2.3)."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Self, overload

import numpy as np
from numpy.typing import NDArray

from .. import limits
from .._support.display import Pictured
from ..errors import MealyError, checked_int, counted, short_repr
from . import codes, tabulation, words
from .words import Alphabet, ArrayWord, Letter, Scalar, Word

Rows = tuple[tuple[int, ...], ...]

#: What marks an automaton in JSON.
FORMAT, VERSION = "mealydoc-automaton", 1


class Edge(NamedTuple):
    """An arrow of the state diagram: in ``source``, read a letter, write one, go to ``target``.

    Examples
    --------
    >>> list(md.bbs_c(1).edges())[1]
    Edge(source=0, read=1, written=0, target=1)
    """

    source: int
    read: int
    written: int
    target: int


@dataclass(frozen=True, init=False, repr=False)
class Mealy(Pictured):
    r"""A Mealy automaton :math:`(Q, S, \varphi, \psi)` that starts in state 0 (Definition 2.2).

    States and letters are numbered from 0. Two automata are equal when their tables and
    their letters are; the names of states are only labels.

    Parameters
    ----------
    transition
        The m-by-n table of :math:`\varphi`: the next state for each state and letter.
    output
        The m-by-n table of :math:`\psi`: the letter that is written.
    state_names
        By default ``q0``, ``q1``, ...
    letters
        The names of the letters that are read; by default ``0``, ``1``, ...
    output_letters
        The names of the letters that are written, if they are not the letters that are read.

    Examples
    --------
    >>> A = md.Mealy([[0, 1], [0, 2], [1, 2]], [[0, 0], [1, 0], [1, 1]])
    >>> print(A)
    MA-[3,2,104,11]
    >>> A.transition[2][0], A.output[2][0]
    (1, 1)
    """

    transition: Rows
    output: Rows
    state_names: tuple[str, ...] = field(compare=False)
    letters: Alphabet
    output_letters: Alphabet

    def __init__(
        self,
        transition: Iterable[Iterable[int]],
        output: Iterable[Iterable[int]],
        *,
        state_names: Iterable[str] | None = None,
        letters: Iterable[str] | None = None,
        output_letters: Iterable[str] | None = None,
    ) -> None:
        phi, psi = _rows(transition, "transition"), _rows(output, "output")
        m, n = codes.check_type(len(phi), len(phi[0]))
        if (len(psi), len(psi[0])) != (m, n):
            raise MealyError(
                f"the transition table is {m} by {n}, "
                f"but the output table is {len(psi)} by {len(psi[0])}"
            )
        read = words.numbered(n) if letters is None else _names(letters, "letters", n)
        written = read if output_letters is None else _names(output_letters, "output_letters")
        checked_int(len(written), "the number of output letters", 1, limits.LETTERS)
        states = (f"q{q}" for q in range(m)) if state_names is None else state_names
        set_field = object.__setattr__
        set_field(self, "transition", _within(phi, m, "transition"))
        set_field(self, "output", _within(psi, len(written), "output"))
        set_field(self, "state_names", _names(states, "state_names", m))
        set_field(self, "letters", read)
        set_field(self, "output_letters", written)

    @classmethod
    def from_code(cls, m: int, n: int, k: int, l: int) -> Self:  # noqa: E741
        """The automaton MA-[m, n, k, l] of Definition 2.3.

        The transition table holds the base-m digits of k, and the output table the base-n
        digits of l, row by row and most significant first.

        Parameters
        ----------
        m
            The number of states.
        n
            The number of letters.
        k
            The number of the transition table.
        l
            The number of the output table.

        Returns
        -------
        Mealy

        Raises
        ------
        MealyError
            If k or l has too many digits.

        Examples
        --------
        >>> md.Mealy.from_code(3, 2, 104, 11).transition
        ((0, 1), (0, 2), (1, 2))
        """
        m, n = codes.check_type(m, n)
        return cls(codes.decode(k, "k", m, m, n), codes.decode(l, "l", n, m, n))

    @classmethod
    def from_rule(
        cls,
        rule: Callable[[Any, Any], tuple[Hashable, Any]],
        start: Hashable,
        letters: int | Iterable[Hashable] = 2,
        *,
        output_letters: int | Iterable[Hashable] | None = None,
    ) -> Self:
        """The automaton that follows ``rule``, with the states that it reaches from ``start``.

        Parameters
        ----------
        rule
            ``rule(state, letter)`` returns the next state and the letter that is written.
            A state is any hashable value, such as a number, a string or a tuple.
        start
            The start state.
        letters
            The letters as the rule gets them, or a number n for the integers 0 to n - 1.
        output_letters
            The same for the letters that are written, if they are not those that are read.

        Returns
        -------
        Mealy
            Its states are numbered in breadth-first order. They are named as they print, unless
            two print alike.

        Raises
        ------
        LimitError
            If the states pass a :doc:`limit </reference/limits>` in number or size, as endless
            ones do.

        Examples
        --------
        >>> def carry(load, ball):
        ...     return (min(load + 1, 2), load == 2) if ball else (max(load - 1, 0), load > 0)
        >>> md.Mealy.from_rule(carry, start=0) == md.bbs_c(2)
        True
        >>> delay = md.Mealy.from_rule(lambda held, letter: (letter, held), "a", letters="abc")
        >>> delay.run("cab")[1], delay.state_names
        ('aca', ('a', 'b', 'c'))
        """
        read = _letters_of_rule(letters, "letters")
        written = read
        if output_letters is not None:
            written = _letters_of_rule(output_letters, "output_letters")
        transition, output, names = tabulation.tabulate(rule, start, read, written)
        return cls(
            transition,
            output,
            state_names=names if len(set(names)) == len(names) else None,
            letters=map(str, read),
            output_letters=map(str, written),
        )

    @property
    def code(self) -> codes.Code:
        """The integers (m, n, k, l) of Definition 2.3.

        Examples
        --------
        >>> md.bbs_v(2).code
        (3, 2, 146, 7)
        """
        check_one_alphabet(self, "a code")
        m, n = self.n_states, self.n_letters
        return m, n, codes.encode(self.transition, m), codes.encode(self.output, n)

    @property
    def n_states(self) -> int:
        """The number of states, m.

        Examples
        --------
        >>> md.bbs_c(4).n_states
        5
        """
        return len(self.transition)

    @property
    def n_letters(self) -> int:
        """The number of letters that are read, n.

        Examples
        --------
        >>> md.bbs_c(4).n_letters
        2
        """
        return len(self.letters)

    @property
    def has_one_alphabet(self) -> bool:
        """Whether it writes the letters that it reads, as every automaton of the paper does.

        Examples
        --------
        >>> md.Mealy([[0]], [[0]], letters=["coin"], output_letters=["tea"]).has_one_alphabet
        False
        """
        return self.letters == self.output_letters

    def edges(self) -> Iterator[Edge]:
        """Every transition, in the order of the tables.

        Examples
        --------
        >>> [f"{edge.read}/{edge.written}" for edge in md.bbs_c(1).edges()]
        ['0/0', '1/0', '0/1', '1/1']
        """
        for state, (targets, written) in enumerate(zip(self.transition, self.output, strict=True)):
            for letter, target in enumerate(targets):
                yield Edge(state, letter, written[letter], target)

    @overload
    def run(self, word: str, state: int | str = 0) -> tuple[int, str]: ...  # type: ignore[overload-overlap]
    @overload
    def run(self, word: ArrayWord[Scalar], state: int | str = 0) -> tuple[int, NDArray[Scalar]]: ...
    @overload
    def run(  # type: ignore[overload-overlap]
        self, word: tuple[Letter, ...], state: int | str = 0
    ) -> tuple[int, tuple[Letter, ...]]: ...
    @overload
    def run(
        self, word: Sequence[Letter] | Iterator[Letter], state: int | str = 0
    ) -> tuple[int, list[Letter]]: ...
    def run(self, word: Word, state: int | str = 0) -> tuple[int, Word]:
        """The action on a word (Definition 2.2): the final state, and a word of equal length.

        Parameters
        ----------
        word
            A string, a sequence of letters or an array.
        state
            The state to start from, by number or name.

        Returns
        -------
        tuple
            The number of the last state, and what is written, as the same kind of word.

        Examples
        --------
        >>> md.bbs_c(2).run("110")
        (1, '001')
        >>> md.bbs_c(2).run([0, 0, 0], state=2)
        (0, [1, 1, 0])
        """
        word = words.settled(word)
        start = state_number(self, state)
        final, written = self._act(start, words.read_letters(word, self.letters))
        return final, words.write(written, word, self.output_letters)

    def _act(self, state: int, letters: list[int]) -> tuple[int, list[int]]:
        """:func:`act`, which a partial machine may refuse."""
        return act(self, state, letters)

    def __str__(self) -> str:
        if code := printable_code(self):
            return "MA-[{},{},{},{}]".format(*code)
        sizes = counted(self.n_states, "state"), counted(self.n_letters, "letter")
        return "an automaton with {} and {}".format(*sizes)

    def __repr__(self) -> str:
        if self.letters == words.numbered(self.n_letters) and (code := printable_code(self)):
            return f"Mealy.from_code{code}"
        return f"<Mealy: {counted(self.n_states, 'state')}, {counted(self.n_letters, 'letter')}>"


def act(automaton: Mealy, state: int, letters: Iterable[int]) -> tuple[int, list[int]]:
    """Definition 2.2 on letters that are already checked."""
    written = []
    phi, psi = automaton.transition, automaton.output
    for letter in letters:
        written.append(psi[state][letter])
        state = phi[state][letter]
    return state, written


def printable_code(automaton: Mealy) -> codes.Code | None:
    """The code, or None if there is none or it is too long to write in decimal."""
    fits = codes.is_printable(automaton.n_states, automaton.n_letters)
    return automaton.code if fits and automaton.has_one_alphabet else None


def record_of(automaton: Mealy) -> dict[str, Any]:
    """The automaton as JSON data."""
    record: dict[str, Any] = {
        "format": FORMAT,
        "version": VERSION,
        "states": automaton.state_names,
        "letters": automaton.letters,
        "output_letters": automaton.output_letters,
        "transition": automaton.transition,
        "output": automaton.output,
    }
    if automaton.has_one_alphabet:
        del record["output_letters"]
    return record


def state_number(automaton: Mealy, state: int | str) -> int:
    """A state given by number or by name."""
    if isinstance(state, str):
        if state not in automaton.state_names:
            raise MealyError(f"there is no state named {short_repr(state)}")
        return automaton.state_names.index(state)
    number = checked_int(state, "the state")
    if number >= automaton.n_states:
        raise MealyError(
            f"there is no state {short_repr(number)}: the states are 0 to {automaton.n_states - 1}"
        )
    return number


def check_one_alphabet(automaton: Mealy, purpose: str) -> None:
    """Refuse a machine that does not write the letters that it reads."""
    if not automaton.has_one_alphabet:
        raise MealyError(
            f"{purpose} needs one alphabet, but the outputs of this machine are not its inputs"
        )


def _listed(value: Any, what: str) -> Sequence[Any]:
    if isinstance(value, np.ndarray):
        value = value.tolist()
    if isinstance(value, str | Mapping | Set) or not isinstance(value, Iterable):
        raise MealyError(f"{what} must be a list, not {short_repr(value)}")
    return tuple(value)


def _letters_of_rule(given: Any, what: str) -> Sequence[Any]:
    if not isinstance(given, Iterable):
        return range(checked_int(given, f"the number of {what}", 1, limits.LETTERS))
    letters = given if isinstance(given, str) else _listed(given, what)
    checked_int(len(letters), f"the number of {what}", 1, limits.LETTERS)
    if not all(isinstance(x, Hashable) for x in letters) or len(set(letters)) < len(letters):
        raise MealyError(f"{what} must be distinct and hashable, not {short_repr(given)}")
    return letters


def _rows(table: Any, name: str) -> list[Sequence[Any]]:
    rows = [
        row if type(row) in (list, tuple) else _listed(row, f"row {number} of the {name} table")
        for number, row in enumerate(_listed(table, f"the {name} table"))
    ]
    if not rows or not rows[0]:
        raise MealyError(f"the {name} table is empty: an automaton has a state and a letter")
    for number, row in enumerate(rows):
        if len(row) != len(rows[0]):
            raise MealyError(
                f"the {name} table is ragged: row {number} has length {len(row)}, "
                f"but row 0 has length {len(rows[0])}"
            )
    return rows


def _within(rows: list[Sequence[Any]], bound: int, name: str) -> Rows:
    for state, row in enumerate(rows):
        for letter, entry in enumerate(row):
            if type(entry) is not int or not 0 <= entry < bound:
                place = f"{name}[{state}][{letter}]"
                if checked_int(entry, place) >= bound:
                    raise MealyError(
                        f"{place} is {short_repr(entry)}, but must be 0 to {bound - 1}"
                    )
    return tuple(tuple(map(int, row)) for row in rows)


def _names(given: Iterable[str], what: str, count: int | None = None) -> tuple[str, ...]:
    names = tuple(given) if isinstance(given, str) else tuple(_listed(given, what))
    if count is not None and len(names) != count:
        raise MealyError(f"{what} has {counted(len(names), 'name')}, but the tables need {count}")
    seen = set()
    for name in names:
        if not isinstance(name, str) or not name:
            raise MealyError(f"{what} must hold non-empty strings, not {short_repr(name)}")
        if not name.isprintable() and any(c == "\0" or "\ud800" <= c <= "\udfff" for c in name):
            raise MealyError(f"{what} holds {short_repr(name)}, which is not text")
        if name in seen:
            raise MealyError(f"{what} holds {short_repr(name)} twice")
        seen.add(name)
    return names
