"""Minimal, transitive, invertible and bijective automata (Definitions 2.6 to 3.5)."""

from __future__ import annotations

from ...errors import MealyError
from .. import graphs
from ..arguments import AutomatonLike, finite, resolved, with_one_alphabet
from ..mealy import Mealy
from ..minimization import state_classes
from ..named_systems import representative_table
from .verdict import Verdict


def minimality(automaton: Mealy) -> Verdict[tuple[int, int]]:
    """Definition 2.6; the witness is two equivalent states."""
    names = finite(automaton, "minimality").state_names
    first: dict[int, int] = {}
    for state, number in enumerate(state_classes(automaton)):
        if (twin := first.setdefault(number, state)) != state:
            reason = f"{names[twin]} and {names[state]} write the same on every word"
            return Verdict(False, reason, (twin, state))
    return Verdict(True, "some word tells any two states apart")


def transitivity(automaton: Mealy) -> Verdict[frozenset[int]]:
    """Definition 3.1; the witness is a set R that no edge leaves, as in Proposition 3.3."""
    names = finite(automaton, "transitivity").state_names
    closed = graphs.closed_components(automaton.transition)[0]
    if len(closed) == len(names):
        return Verdict(True, "words lead from every state to every other")
    outside = next(q for q in range(len(names)) if q not in closed)
    return Verdict(False, f"no word leads from {names[min(closed)]} to {names[outside]}", closed)


def invertibility(automaton: Mealy) -> Verdict[tuple[int, int, int]]:
    """Definition 3.4; the witness is a state and two letters with one output."""
    letters = with_one_alphabet(automaton, "invertibility").letters
    seen: dict[tuple[int, int], int] = {}
    for state, letter, written, _ in automaton.edges():
        if (twin := seen.setdefault((state, written), letter)) != letter:
            reason = (
                f"{automaton.state_names[state]} writes {letters[written]} "
                f"on both {letters[twin]} and {letters[letter]}"
            )
            return Verdict(False, reason, (state, twin, letter))
    return Verdict(True, "every state permutes the letters")


def bijectivity(automaton: Mealy) -> Verdict[tuple[tuple[int, int], tuple[int, int]]]:
    """Definition 3.5; the witness is two pairs (state, letter) with one image."""
    letters = with_one_alphabet(automaton, "bijectivity").letters
    seen: dict[tuple[int, int], tuple[int, int]] = {}
    for state, letter, written, target in automaton.edges():
        if (twin := seen.setdefault((target, written), (state, letter))) != (state, letter):
            pairs = twin, (state, letter), (target, written)
            named = (f"({automaton.state_names[q]}, {letters[s]})" for q, s in pairs)
            return Verdict(False, "{} and {} both go to {}".format(*named), pairs[:2])
    return Verdict(True, "the next state and the output determine the state and the input")


def is_minimal(automaton: AutomatonLike) -> bool:
    """Whether some word tells any two states apart (Definition 2.6).

    Parameters
    ----------
    automaton
        An automaton, or its name or code.

    Returns
    -------
    bool
        :func:`explain` gives the reason.

    Examples
    --------
    >>> md.is_minimal(md.bbs_c(1)), md.is_minimal(md.Mealy.from_code(2, 2, 6, 5))
    (True, False)
    """
    return minimality(representative_table(resolved(automaton, "a property"))).holds


def is_transitive(automaton: AutomatonLike) -> bool:
    """Whether words lead from every state to every other (Definition 3.1).

    Parameters
    ----------
    automaton
        An automaton, or its name or code.

    Returns
    -------
    bool
        :func:`explain` gives the reason.

    Examples
    --------
    >>> md.is_transitive(md.bbs_c(2)), md.is_transitive(md.Mealy.from_code(2, 2, 3, 5))
    (True, False)
    """
    return transitivity(representative_table(resolved(automaton, "a property"))).holds


def is_invertible(automaton: AutomatonLike) -> bool:
    r"""Whether every :math:`\psi_q` permutes the letters (Definition 3.4).

    Parameters
    ----------
    automaton
        An automaton, or its name or code.

    Returns
    -------
    bool
        :func:`explain` gives the reason.

    Raises
    ------
    MealyError
        If the automaton writes other letters than it reads.

    Examples
    --------
    >>> md.is_invertible(md.bbs_c(2))
    False
    """
    return invertibility(representative_table(resolved(automaton, "a property"))).holds


def is_bijective(automaton: AutomatonLike) -> bool:
    r"""Whether :math:`(\varphi, \psi)` permutes :math:`Q \times S` (Definition 3.5).

    Such an automaton can be run backward in time, from right to left: see :func:`inverse`.

    Parameters
    ----------
    automaton
        An automaton, or its name or code.

    Returns
    -------
    bool
        :func:`explain` gives the reason.

    Raises
    ------
    MealyError
        If the automaton writes other letters than it reads.

    Examples
    --------
    >>> md.is_bijective(md.bbs_c(2))
    True
    """
    return bijectivity(representative_table(resolved(automaton, "a property"))).holds


def inverse(automaton: AutomatonLike) -> Mealy:
    """The automaton that undoes a bijective one, reading from right to left.

    Parameters
    ----------
    automaton
        An automaton, or its name or code.

    Returns
    -------
    Mealy
        With the same states.

    Raises
    ------
    MealyError
        If the automaton is not bijective.

    Examples
    --------
    >>> A = md.bbs_v(2)
    >>> state, written = A.run("11010")
    >>> start, read = md.inverse(A).run(written[::-1], state)
    >>> start, read[::-1]
    (0, '11010')
    """
    automaton = finite(automaton, "an inverse")
    if not (verdict := bijectivity(automaton)):
        raise MealyError(f"only a bijective automaton has an inverse, but {verdict.reason}")
    phi = [list(row) for row in automaton.transition]
    psi = [list(row) for row in automaton.output]
    for state, letter, written, target in automaton.edges():
        phi[target][written], psi[target][written] = state, letter
    return Mealy(phi, psi, state_names=automaton.state_names, letters=automaton.letters)
