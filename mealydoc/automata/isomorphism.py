"""Renaming states and letters: isomorphism and the canonical form (Definition 2.5)."""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence
from typing import NamedTuple

from .. import limits
from ..errors import LimitError, MealyError, checked_int, short_repr
from . import graphs
from .arguments import AutomatonLike, finite, with_one_alphabet
from .mealy import Mealy, Rows


class Numbering(NamedTuple):
    """An order of the states, with its tables. Numberings compare as their codes do."""

    transition_entries: list[int]
    output_entries: list[int]
    order: list[int]


class Isomorphism(NamedTuple):
    r"""The permutations :math:`(\sigma, \rho)` of Definition 2.5: q becomes ``states[q]``.

    Examples
    --------
    >>> md.isomorphism(md.Mealy.from_code(2, 2, 5, 3), md.Mealy.from_code(2, 2, 10, 12))
    Isomorphism(states=(1, 0), letters=(0, 1))
    """

    states: tuple[int, ...]
    letters: tuple[int, ...]


def relabel(
    automaton: AutomatonLike, states: Sequence[int], letters: Sequence[int] | None = None
) -> Mealy:
    """The automaton in which state q is called ``states[q]`` and letter s ``letters[s]``.

    Parameters
    ----------
    automaton
        An automaton, or its name or code.
    states
        The new number of each state.
    letters
        The new number of each letter; by default they stay.

    Returns
    -------
    Mealy

    Raises
    ------
    MealyError
        If a list is no permutation.

    Examples
    --------
    >>> print(md.relabel(md.bbs_c(1), [1, 0]))
    MA-[2,2,10,12]
    """
    automaton = finite(automaton, "relabelling")
    n = automaton.n_letters
    old_state = _inverted(states, automaton.n_states, "states")
    phi, psi = automaton.transition, automaton.output
    if letters is not None and _inverted(letters, n, "letters") != list(range(n)):
        phi, psi = _with_letters(with_one_alphabet(automaton, "renaming letters"), letters)
    return Mealy(
        [[states[target] for target in phi[q]] for q in old_state],
        [psi[q] for q in old_state],
        letters=automaton.letters,
        output_letters=automaton.output_letters,
    )


def canonical(automaton: AutomatonLike, letters: bool = False) -> Mealy:
    """The isomorphic automaton with the smallest code, by which the paper names a class.

    States are renamed, and with ``letters`` the letters too. The start state may change.

    Parameters
    ----------
    automaton
        An automaton, or its name or code.
    letters
        Rename the letters too.

    Returns
    -------
    Mealy

    Raises
    ------
    LimitError
        If too many renamings tie.

    Notes
    -----
    Once a first state is chosen, breadth-first numbering gives the smallest table, so a
    transitive automaton needs m trials, not m!.

    Examples
    --------
    >>> print(md.canonical(md.Mealy.from_code(2, 2, 10, 12)))
    MA-[2,2,5,3]
    """
    automaton = finite(automaton, "a canonical form")
    return relabel(automaton, *_to_canonical(automaton, letters))


def isomorphism(
    first: AutomatonLike, second: AutomatonLike, letters: bool = False
) -> Isomorphism | None:
    """Permutations that turn ``first`` into ``second``, or None if there are none.

    Definition 2.5 is ``letters=True``; the lists of Section 4 rename states only.

    Parameters
    ----------
    first, second
        An automaton.
    letters
        Letters may be renamed too.

    Returns
    -------
    Isomorphism or None

    Examples
    --------
    >>> A, B = md.bbs_s(2), md.Mealy.from_code(3, 2, 318, 52)
    >>> md.isomorphism(A, B) is None
    True
    >>> md.relabel(A, *md.isomorphism(A, B, letters=True)) == B
    True
    """
    first = finite(first, "isomorphism")
    second = finite(second, "isomorphism")
    if len({(a.n_states, a.n_letters, len(a.output_letters)) for a in (first, second)}) > 1:
        return None
    there, back = _to_canonical(first, letters), _to_canonical(second, letters)
    one, other = relabel(first, *there), relabel(second, *back)
    if (one.transition, one.output) != (other.transition, other.output):
        return None
    state, letter = (_inverted(permutation, len(permutation), "") for permutation in back)
    return Isomorphism(
        tuple(state[q] for q in there.states), tuple(letter[s] for s in there.letters)
    )


def is_isomorphic(first: AutomatonLike, second: AutomatonLike, letters: bool = False) -> bool:
    """Whether :func:`isomorphism` finds permutations.

    Parameters
    ----------
    first, second
        An automaton.
    letters
        Letters may be renamed too.

    Returns
    -------
    bool

    Examples
    --------
    >>> md.is_isomorphic(md.bbs_s(2), md.bbs_v(2), letters=True)
    False
    >>> md.is_isomorphic(md.bbs_c(2), md.bbs_c(3))
    False
    """
    return isomorphism(first, second, letters) is not None


def _inverted(permutation: Sequence[int], size: int, name: str) -> list[int]:
    images = [checked_int(image, f"an entry of {name}") for image in permutation]
    if sorted(images) != list(range(size)):
        raise MealyError(f"{name} must permute 0 to {size - 1}, not {short_repr(permutation)}")
    return sorted(range(size), key=permutation.__getitem__)


def _with_letters(automaton: Mealy, letters: Sequence[int]) -> tuple[Rows, Rows]:
    old = _inverted(letters, automaton.n_letters, "letters")
    return (
        tuple(tuple(row[s] for s in old) for row in automaton.transition),
        tuple(tuple(letters[row[s]] for s in old) for row in automaton.output),
    )


def _to_canonical(automaton: Mealy, letters: bool) -> Isomorphism:
    m, n = finite(automaton, "a canonical form").n_states, automaton.n_letters
    search = _Search()
    if letters:
        with_one_alphabet(automaton, "renaming letters")
        search.spend(math.factorial(n) * m * n)
        best, rho = min(
            (search.smallest(*_with_letters(automaton, rho)), rho)
            for rho in itertools.permutations(range(n))
        )
    else:
        best = search.smallest(automaton.transition, automaton.output)
        rho = tuple(range(n))
    return Isomorphism(tuple(_inverted(best.order, m, "")), rho)


class _Search:
    """Finds the numbering of states with the smallest tables, within a budget of work."""

    def __init__(self) -> None:
        self.work = 0

    def spend(self, work: int) -> None:
        self.work += work
        if self.work > limits.CANONICAL_WORK:
            raise LimitError(
                "there are too many renamings to try for the smallest code: that is past the limit "
                f"of {limits.CANONICAL_WORK:,} table entries"
            )

    def smallest(self, phi: Rows, psi: Rows) -> Numbering:
        """Extend all the numberings that tie so far, by one breadth-first block at a time."""
        sources = graphs.reversed_graph(phi)
        entries: list[int] = []
        orders: list[list[int]] = [[]]
        while len(orders[0]) < len(phi):
            best: list[int] = []
            tied: list[list[int]] = []
            for order in orders:
                self.spend(len(order))
                number = {state: place for place, state in enumerate(order)}
                blocks: list[list[int]] = []
                for root in (q for q in range(len(phi)) if q not in number):
                    if found := self.block(phi, number, root, best):
                        its_entries, its_states = found
                        if its_entries != best:
                            best, tied, blocks = its_entries, [], []
                        blocks.append(its_states)
                # Blocks that no other state enters can trade places, so least output goes first.
                free = [b for b in blocks if {p for q in b for p in sources[q]} <= set(b)]
                if free:
                    free_roots = {block[0] for block in free}
                    blocks = [block for block in blocks if block[0] not in free_roots]
                    blocks.append(min(free, key=lambda block: [psi[q] for q in block]))
                self.spend(len(order) * len(blocks))
                tied += [order + block for block in blocks]
            entries += best
            orders = tied
        return min(
            Numbering(entries, [s for q in order for s in psi[q]], order) for order in orders
        )

    def block(
        self, phi: Rows, number: dict[int, int], root: int, best: list[int]
    ) -> tuple[list[int], list[int]] | None:
        """The entries and the states that ``root`` adds, or None once they exceed ``best``."""
        fresh, queue = {root: len(number)}, [root]
        entries: list[int] = []
        tying = bool(best)
        for state in queue:
            self.spend(len(phi[state]))
            for target in phi[state]:
                if target not in number and target not in fresh:
                    fresh[target] = len(number) + len(queue)
                    queue.append(target)
                entry = fresh[target] if target in fresh else number[target]
                if tying and entry > best[len(entries)]:
                    return None
                tying = tying and entry == best[len(entries)]
                entries.append(entry)
        return entries, queue
