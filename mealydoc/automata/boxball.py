"""Box-ball carriers given by their rule: unbounded ones, and those too large for a table.

This is the one home of that special case. The rest of the library asks such a carrier for a table
that is large enough, or for rows that are worked out as they are needed.
"""

from __future__ import annotations

import bisect
import itertools
import math
from collections.abc import Iterable, Iterator, MutableSequence, Sequence
from dataclasses import astuple, dataclass
from typing import TYPE_CHECKING, Any, overload

import numpy as np
from numpy.typing import NDArray

from .. import limits
from .._support.display import Pictured
from ..errors import MealyError, checked_int, short_repr
from . import codes, words
from .mealy import Mealy, printable_code
from .words import Alphabet, ArrayWord, Cells, Letter, Scalar, Word

#: The room in an unbounded carrier.
ENDLESS = 1 << 60
#: What a Mealy reads from its table.
_OF_A_TABLE = "code", "edges", "output", "state_names", "transition"


class _NoSuchMember(MealyError, AttributeError):
    """It is an AttributeError too, so that ``hasattr`` answers."""


def carry_colours(cells: Any, load: Any, written: Any) -> int:
    """Pass a carrier over ``cells``. ``load`` counts each letter in it, with 0 for free room.

    It takes each letter, and puts down its largest letter below that, or else its largest.
    Returns how often it had none below. This function is also compiled.
    """
    wraps = 0
    for place in range(len(cells)):
        put = int(cells[place]) - 1
        while put >= 0 and not load[put]:
            put -= 1
        if put < 0:
            wraps, put = wraps + 1, len(load) - 1
            while not load[put]:
                put -= 1
        load[put] -= 1
        load[cells[place]] += 1
        written[place] = put
    return wraps


@dataclass(frozen=True, eq=False, repr=False)
class BoxBall(Pictured):
    """A box-ball system that works on its load, and has no table.

    :func:`bbs` returns one, and so does :func:`bbs_c` for a large carrier with many colours. Its
    states are numbered by rising load, so with one colour the state is the load.

    Parameters
    ----------
    capacity
        The most balls in the carrier, or None for no bound.
    colours
        The letters 1 to ``colours`` are balls.
    box
        The most balls in a box. If it is above 1, a letter is a number of balls.

    Raises
    ------
    MealyError
        If a number is not a whole one from 1 up, or if ``colours`` and ``box`` are both above 1.

    Examples
    --------
    >>> md.bbs_c(50, colours=9)
    bbs_c(50, colours=9)
    """

    capacity: int | None = None
    colours: int = 1
    box: int = 1

    def __post_init__(self) -> None:
        if self.capacity is not None:
            object.__setattr__(self, "capacity", checked_int(self.capacity, "capacity", 1, ENDLESS))
        for name in "colours", "box":
            object.__setattr__(
                self, name, checked_int(getattr(self, name), name, 1, limits.LETTERS - 1)
            )
        if self.colours > 1 and self.box > 1:
            raise MealyError("a system has colours or large boxes, not both")

    @property
    def letters(self) -> Alphabet:
        """The empty box, and the colours or the numbers of balls.

        Examples
        --------
        >>> md.bbs().letters, md.bbs(box=3).letters
        (('0', '1'), ('0', '1', '2', '3'))
        """
        return words.numbered(self.colours * self.box + 1)

    @property
    def output_letters(self) -> Alphabet:
        """The letters that it writes, which are those that it reads.

        Examples
        --------
        >>> md.bbs().output_letters
        ('0', '1')
        """
        return self.letters

    @property
    def has_one_alphabet(self) -> bool:
        """True, since it writes the letters that it reads.

        Examples
        --------
        >>> md.bbs().has_one_alphabet
        True
        """
        return True

    @property
    def n_letters(self) -> int:
        """The number of letters.

        Examples
        --------
        >>> md.bbs(colours=9).n_letters
        10
        """
        return len(self.letters)

    @property
    def n_states(self) -> int:
        """The number of loads. For an unbounded carrier, asking is an error.

        Examples
        --------
        >>> md.bbs_c(50, colours=9).n_states
        12565671261
        """
        if self.capacity is None:
            raise AttributeError  # Python then asks __getattr__, which says why.
        return math.comb(self.colours + self.capacity, self.colours)

    if not TYPE_CHECKING:  # Or a type checker would let every name pass.

        def __getattr__(self, name: str) -> Any:
            if name == "n_states":
                raise _NoSuchMember(f"{self} has infinitely many states; BBS-C(k) has a bound")
            if name in _OF_A_TABLE:
                raise _NoSuchMember(
                    f"{self} is given by its rule and has no table, so it has no .{name}; "
                    "bbs_c gives a table for a small capacity"
                )
            return object.__getattribute__(self, name)

    @overload
    def run(self, word: str, state: int = 0) -> tuple[int, str]: ...  # type: ignore[overload-overlap]
    @overload
    def run(self, word: ArrayWord[Scalar], state: int = 0) -> tuple[int, NDArray[Scalar]]: ...
    @overload
    def run(self, word: tuple[Letter, ...], state: int = 0) -> tuple[int, tuple[Letter, ...]]: ...  # type: ignore[overload-overlap]
    @overload
    def run(
        self, word: Sequence[Letter] | Iterator[Letter], state: int = 0
    ) -> tuple[int, list[Letter]]: ...
    def run(self, word: Word, state: int = 0) -> tuple[int, Word]:
        """The action on a word, as in :meth:`Mealy.run`.

        Parameters
        ----------
        word
            What is read.
        state
            The number of the state to start from.

        Returns
        -------
        tuple
            The last state, and a word of equal length.

        Examples
        --------
        >>> md.bbs().run("11110")
        (3, '00001')
        """
        load = load_of(self, checked_int(state, "the state"))
        word = words.settled(word)
        written = carry(self, load, words.read_letters(word, self.letters))
        return state_of(load), words.write(written, word, self.letters)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, BoxBall) and astuple(self) == astuple(other)

    def __hash__(self) -> int:
        return hash((self.capacity, self.colours, self.box))

    def __str__(self) -> str:
        arguments = _arguments(self)
        name = "BBS-C" if self.capacity else "BBS"
        return f"{name}({arguments})" if arguments else name

    def __repr__(self) -> str:
        function = "bbs_c" if self.capacity else "bbs"
        return f"{function}({_arguments(self)})"


@dataclass(frozen=True, eq=False, repr=False)
class UnboundedBBS(BoxBall):
    """The :class:`BoxBall` of Figure 1, whose carrier is unbounded.

    Examples
    --------
    >>> isinstance(md.bbs(), md.UnboundedBBS)
    True
    """

    def __post_init__(self) -> None:
        if self.capacity is not None:
            raise MealyError(
                f"an unbounded carrier has the capacity None, not {short_repr(self.capacity)}"
            )
        super().__post_init__()


Automaton = Mealy | BoxBall


def _arguments(system: BoxBall) -> str:
    arguments = []
    if system.capacity:
        arguments.append(str(system.capacity))
    if system.colours > 1:
        arguments.append(f"colours={system.colours}")
    if system.box > 1:
        arguments.append(f"box={system.box}")
    return ", ".join(arguments)


def carry(system: BoxBall, load: MutableSequence[int], letters: Sequence[int]) -> list[int]:
    """What the carrier writes. ``load``, its free room and its balls by colour, is updated."""
    written = list(letters)
    if system.colours > 1:
        carry_colours(letters, load, written)
        return written
    room, held = load
    for place, balls in enumerate(letters):
        change = min(balls, room) - min(held, system.box - balls)
        room, held, written[place] = room - change, held + change, balls - change
    load[:] = room, held
    return written


def state_of(load: Sequence[int]) -> int:
    """The number of a load, in the combinatorial number system."""
    return sum(math.comb(sum(load[-i:]) + i - 1, i) for i in range(1, len(load)))


def load_of(system: BoxBall, state: int) -> list[int]:
    """The inverse of :func:`state_of`."""
    sums, rest = [system.capacity or ENDLESS], state
    for i in range(system.colours, 0, -1):
        totals = range(min(rest, sums[-1]) + 1)
        sums.append(bisect.bisect_right(totals, rest, key=lambda s: math.comb(s + i - 1, i)) - 1)
        rest -= math.comb(sums[-1] + i - 1, i)
    if rest:
        raise MealyError(f"{system} has no state {short_repr(state)}")
    return [a - b for a, b in itertools.pairwise([*sums, 0])]


def states_for(automaton: Automaton, balls: int) -> int:
    """The number of states. A carrier without a table counts as one that can hold these balls."""
    return automaton.n_states if isinstance(automaton, Mealy) else max(balls, 1) + 1


def state_name(automaton: Automaton, state: int) -> str:
    """The name of a state, as the table has it or would have it."""
    if isinstance(automaton, Mealy):
        return automaton.state_names[state]
    return _named(load_of(automaton, state)) if automaton.colours > 1 else f"q{state}"


def code_of(automaton: Automaton) -> codes.Code | None:
    """The code, if there is a table and its code can be printed."""
    return printable_code(automaton) if isinstance(automaton, Mealy) else None


def letter_weights(system: BoxBall) -> tuple[int, ...]:
    """The balls in each letter."""
    return tuple(min(letter, system.box) for letter in range(len(system.letters)))


def reflection(system: BoxBall) -> list[int]:
    """The renaming of letters under which the system, read from the right, is its own inverse."""
    return [0, *range(system.colours, 0, -1)] if system.colours > 1 else [*range(system.box + 1)]


class LazyTable(dict[int, list[int]]):
    """The transition table (``part`` 0) or the output table (1), filled in on demand."""

    def __init__(self, system: BoxBall, part: int, backward: bool = False) -> None:
        self.system, self.part = system, part
        self.name = reflection(system) if backward else range(len(system.letters))

    def __missing__(self, state: int) -> list[int]:
        start, row = load_of(self.system, state), []
        for letter in self.name:
            (written,) = carry(self.system, load := start.copy(), [letter])
            row.append(self.name[written] if self.part else state_of(load))
        self[state] = row
        return row


def entries_of(system: BoxBall) -> int:
    """The size of the table: states times letters."""
    states = math.comb(system.colours + (system.capacity or ENDLESS), system.colours)
    return states * len(system.letters)


def table(system: BoxBall) -> Mealy:
    """The tables of a bounded carrier. With colours, a state is named by its balls."""
    n = len(system.letters)
    states = range(codes.check_type(entries_of(system) // n, n)[0])
    phi, psi = (part.tolist() for part in arrays(system))
    return Mealy(phi, psi, state_names=(state_name(system, state) for state in states))


def arrays(system: BoxBall) -> tuple[Cells, Cells]:
    """The transitions and outputs of a bounded carrier: :func:`carry` for all loads at once."""
    loads, letters = _loads(system), np.arange(len(system.letters))
    if system.colours == 1:
        room, held = loads[:, :1], loads[:, 1:]
        change = np.minimum(letters, room) - np.minimum(held, system.box - letters)
        return held + change, letters - change
    largest_up_to = np.maximum.accumulate(np.where(loads > 0, letters, -1), axis=1)
    below = np.roll(largest_up_to, 1, axis=1)
    psi = np.where(below < 0, largest_up_to[:, -1:], below)
    # As in state_of, the state has a term for the balls among the i greatest colours.
    phi = np.zeros_like(psi)
    for i in range(1, system.colours + 1):
        least, terms = len(letters) - i, range(int(loads[0, 0]) + 1)
        taken, dropped = np.where(letters >= least, 1, 0), np.where(psi >= least, 1, 0)
        balls = loads[:, least:].sum(axis=1, keepdims=True) + taken - dropped
        phi += np.array([math.comb(count + i - 1, i) for count in terms])[balls]
    return phi, psi


def _loads(system: BoxBall) -> Cells:
    """For each state, the free room and the balls of each colour."""
    sums = np.array([[system.capacity]])
    for _ in range(system.colours):  # Append every number up to the last.
        counts = sums[:, -1] + 1
        last = np.arange(counts.sum()) - np.repeat(counts.cumsum() - counts, counts)
        sums = np.column_stack([np.repeat(sums, counts, axis=0), last])
    return -np.diff(sums, append=0)


def _named(load: Sequence[int]) -> str:
    balls: Iterable[int] = (c for c in reversed(range(1, len(load))) for _ in range(load[c]))
    return (" " if len(load) > 10 else "").join(map(str, balls)) or "0"
