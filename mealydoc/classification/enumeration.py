"""Section 4 as the paper does it: list every automaton of a type, and test each."""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from dataclasses import dataclass

from .. import limits
from ..automata import codes
from ..automata.isomorphism import canonical
from ..automata.mealy import Mealy, Rows
from ..automata.properties.local_interaction import final_state_sets, is_locally_interacting
from ..automata.properties.minimal_transitive_bijective import is_minimal, is_transitive
from ..automata.properties.particle_preservation import is_particle_preserving
from ..automata.tables import Table
from ..errors import LimitError
from .census_row import Census, census_table


@dataclass(frozen=True, repr=False)
class Classification:
    """The lists behind a :class:`Census`, under the same names, each sorted by code.

    A class is named by its smallest code.

    Examples
    --------
    >>> print(*md.classify(2).minimal)
    MA-[2,2,5,3] MA-[2,2,10,12]
    """

    bijective: tuple[Mealy, ...]
    transitive: tuple[Mealy, ...]
    particle_preserving: tuple[Mealy, ...]
    transitive_and_preserving: tuple[Mealy, ...]
    minimal: tuple[Mealy, ...]
    classes: tuple[Mealy, ...]
    candidates: tuple[Mealy, ...]

    @property
    def counts(self) -> Census:
        """The lengths of the lists.

        Examples
        --------
        >>> md.classify(2).counts.transitive
        20
        """
        m, n = self.bijective[0].n_states, self.bijective[0].n_letters
        single = sum(len(final_state_sets(a)[0]) == 1 for a in self.candidates)
        return Census(m, n, (m * n) ** (m * n), *map(len, vars(self).values()), single)  # type: ignore[call-arg]

    def table(self) -> Table:
        """The :attr:`counts` as a table.

        Examples
        --------
        >>> md.classify(2).table().rows
        ((2, 24, 20, 6, 5, 2, 1, 1, 1),)
        """
        return census_table([self.counts])

    def __repr__(self) -> str:
        return repr(self.table())

    def _repr_html_(self) -> str:
        return self.counts._repr_html_()


def all_automata(states: int, letters: int = 2) -> Iterator[Mealy]:
    """Every automaton of a type, lazily, in the order of their codes.

    Parameters
    ----------
    states
        The number of states.
    letters
        The number of letters.

    Returns
    -------
    iterator of Mealy

    Raises
    ------
    LimitError
        If states times letters is over 9.

    Examples
    --------
    >>> print(*md.all_automata(1))
    MA-[1,2,0,0] MA-[1,2,0,1] MA-[1,2,0,2] MA-[1,2,0,3]
    """
    m, n = small_type(states, letters)

    def tables(base: int) -> Iterator[Rows]:
        return itertools.product(itertools.product(range(base), repeat=n), repeat=m)

    return (Mealy(phi, psi) for phi in tables(m) for psi in tables(n))


def bijective_automata(states: int, letters: int = 2) -> Iterator[Mealy]:
    r"""Every bijective automaton of a type, lazily: one for each permutation of :math:`Q \times S`.

    Parameters
    ----------
    states
        The number of states.
    letters
        The number of letters.

    Returns
    -------
    iterator of Mealy

    Raises
    ------
    LimitError
        If states times letters is over 9.

    Examples
    --------
    >>> sum(1 for _ in md.bijective_automata(2))
    24
    """
    m, n = small_type(states, letters)

    def automaton(images: tuple[tuple[int, int], ...]) -> Mealy:
        phi, psi = (
            [part[q * n : (q + 1) * n] for q in range(m)] for part in zip(*images, strict=True)
        )
        return Mealy(phi, psi)

    return map(automaton, itertools.permutations(itertools.product(range(m), range(n))))


def classify(states: int, letters: int = 2) -> Classification:
    """Sift the bijective automata of a type by the properties of Section 3 (Section 4).

    Parameters
    ----------
    states
        The number of states.
    letters
        The number of letters.

    Returns
    -------
    Classification
        The automata that pass each test.

    Raises
    ------
    LimitError
        If states times letters is over 9.

    Notes
    -----
    Plain enumeration of (mn)! automata. :func:`census` reaches further for two letters.

    Examples
    --------
    >>> print(*md.classify(3).candidates)
    MA-[3,2,104,11] MA-[3,2,146,7] MA-[3,2,154,7]
    """
    bijective = tuple(sorted(bijective_automata(states, letters), key=lambda a: a.code))
    transitive = tuple(filter(is_transitive, bijective))
    preserving = tuple(filter(is_particle_preserving, bijective))
    both = tuple(filter(is_transitive, preserving))
    minimal = tuple(filter(is_minimal, both))
    classes = tuple(automaton for automaton in minimal if canonical(automaton) == automaton)
    candidates = tuple(filter(is_locally_interacting, classes))
    return Classification(bijective, transitive, preserving, both, minimal, classes, candidates)


def small_type(states: int, letters: int) -> tuple[int, int]:
    """The type, if all its bijective automata can be listed."""
    m, n = codes.check_type(states, letters)
    if m * n > limits.ENUMERATED_ENTRIES:
        raise LimitError.advising(
            f"plain enumeration of the type ({m}, {n}) is past the limit of "
            f"{limits.ENUMERATED_ENTRIES} for states times letters",
            "census(m) goes further for two letters",
            "the census goes further for two letters",
        )
    return m, n
