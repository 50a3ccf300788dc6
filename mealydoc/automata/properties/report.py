"""Asking why: one property with its witness, or all of them in a table."""

from __future__ import annotations

from collections.abc import Callable
from typing import Literal, overload

from ...errors import MealyError, short_repr
from ..arguments import AutomatonLike, finite, resolved, with_one_alphabet
from ..mealy import Mealy
from ..named_systems import representative_table
from ..tables import Table
from .local_interaction import Vacuum, is_locally_interacting, local_interaction
from .minimal_transitive_bijective import bijectivity, invertibility, minimality, transitivity
from .particle_preservation import Walk, Weights, conservation
from .verdict import Verdict

PropertyName = Literal[
    "minimal",
    "transitive",
    "invertible",
    "bijective",
    "particle_preserving",
    "particle-preserving",
    "particle preserving",
    "locally_interacting",
    "locally-interacting",
    "locally interacting",
]
"""The name of a property, as :func:`explain` takes it.

It is for annotations.

>>> names: list[md.PropertyName] = ["minimal", "invertible"]
>>> [md.explain(md.bbs_c(2), name).holds for name in names]
[True, False]
"""

_CHECKS: dict[str, Callable[[Mealy], Verdict]] = {
    "minimal": minimality,
    "transitive": transitivity,
    "invertible": invertibility,
    "bijective": bijectivity,
    "particle_preserving": conservation,
}
PROPERTIES: tuple[PropertyName, ...] = (
    "minimal",
    "transitive",
    "invertible",
    "bijective",
    "particle_preserving",
    "locally_interacting",
)
#: Those that a machine with two alphabets can have
_WITH_ANY_ALPHABETS = "minimal", "transitive"


@overload
def explain(
    automaton: AutomatonLike, name: Literal["minimal"], vacuum: Vacuum = (0,)
) -> Verdict[tuple[int, int]]: ...
@overload
def explain(
    automaton: AutomatonLike, name: Literal["transitive"], vacuum: Vacuum = (0,)
) -> Verdict[frozenset[int]]: ...
@overload
def explain(
    automaton: AutomatonLike, name: Literal["invertible"], vacuum: Vacuum = (0,)
) -> Verdict[tuple[int, int, int]]: ...
@overload
def explain(
    automaton: AutomatonLike, name: Literal["bijective"], vacuum: Vacuum = (0,)
) -> Verdict[tuple[tuple[int, int], tuple[int, int]]]: ...
@overload
def explain(
    automaton: AutomatonLike,
    name: Literal["particle_preserving", "particle-preserving", "particle preserving"],
    vacuum: Vacuum = (0,),
) -> Verdict[Weights | tuple[Walk, ...]]: ...
@overload
def explain(
    automaton: AutomatonLike,
    name: Literal["locally_interacting", "locally-interacting", "locally interacting"],
    vacuum: Vacuum = (0,),
) -> Verdict[int | tuple[str, str]]: ...
def explain(automaton: AutomatonLike, name: PropertyName, vacuum: Vacuum = (0,)) -> Verdict:
    """Decide one property, and say why.

    ======================= ===============================================================
    ``name``                The witness when it fails
    ======================= ===============================================================
    ``minimal``             Two equivalent states.
    ``transitive``          A proper set of states that no edge leaves.
    ``invertible``          A state, and two letters on which it writes the same.
    ``bijective``           Two pairs (state, letter) with the same image.
    ``particle_preserving`` Closed walks of pairs (:class:`Edge`, +1 or -1 for its
                            direction) that force equal weights on all letters.
                            When it holds, the :class:`Weights`.
    ``locally_interacting`` Two words of equal length that q0 never forgets.
                            When it holds, the state q of Definition 3.8.
    ======================= ===============================================================

    Parameters
    ----------
    automaton
        An automaton, or its name or code.
    name
        The property.
    vacuum
        The letters that count as empty boxes.

    Returns
    -------
    Verdict
        The answer, its reason and its witness.

    Raises
    ------
    MealyError
        If there is no such property, or the automaton has no table.

    Examples
    --------
    >>> md.explain(md.Mealy.from_code(3, 2, 266, 19), "locally interacting").witness
    ('0', '1')
    >>> print(md.explain(md.Mealy.from_code(1, 2, 0, 2), "particle-preserving"))
    no: the closed walk q0 -0/1-> q0 balances only if both letters weigh the same
    """
    key = str(name).lower().replace(" ", "_").replace("-", "_").removeprefix("is_")
    if key not in PROPERTIES:
        raise MealyError(f"there is no property {short_repr(name)}; choose {', '.join(PROPERTIES)}")
    mealy = finite(automaton, "a witness")
    return _CHECKS[key](mealy) if key in _CHECKS else local_interaction(mealy, vacuum)


def is_candidate(automaton: AutomatonLike) -> bool:
    """Whether it has the five properties by which Section 4 looks for soliton automata.

    A *candidate* is bijective, transitive, particle-preserving, minimal and locally interacting,
    with the letter 0 as the empty box.

    Parameters
    ----------
    automaton
        An automaton, or its name or code. Its start state and the order of its states do not
        matter, so it need not be the form that :func:`candidates` lists.

    Returns
    -------
    bool
        :func:`property_table` gives the reasons.

    Raises
    ------
    MealyError
        If the automaton writes other letters than it reads.

    Examples
    --------
    >>> md.is_candidate(md.bbs_v(2)), md.is_candidate(md.Mealy.from_code(3, 2, 266, 19))
    (True, False)
    """
    table = representative_table(resolved(automaton, "a candidate"))
    return candidacy(with_one_alphabet(table, "a candidate")).holds


def candidacy(automaton: Mealy) -> Verdict:
    """Whether it is a candidate; if not, the first property that it lacks."""
    for name in "bijective", "transitive", "particle-preserving", "minimal", "locally interacting":
        if not (verdict := explain(automaton, name)):
            return Verdict(False, f"it is not {name}: {verdict.reason}", verdict.witness)
    return Verdict(True, "it has all five properties")


def verdicts(automaton: Mealy, vacuum: Vacuum = (0,)) -> dict[str, Verdict | None]:
    """Every property; None for those that need one alphabet, if the automaton has two."""
    usable = finite(automaton, "a witness").has_one_alphabet
    found: dict[str, Verdict | None] = dict.fromkeys(PROPERTIES)
    for name in PROPERTIES:
        if usable or name in _WITH_ANY_ALPHABETS:
            found[name] = explain(automaton, name, vacuum)
    return found


def verdict_table(found: dict[str, Verdict | None]) -> Table:
    """The table of :func:`verdicts`."""
    return Table(
        ["property", "holds", "why"],
        [
            (name.replace("_", " "), "n/a", "needs one alphabet: the outputs are not the inputs")
            if verdict is None
            else (name.replace("_", " "), verdict.holds, verdict.reason)
            for name, verdict in found.items()
        ],
    )


def property_table(automaton: AutomatonLike, vacuum: Vacuum = (0,)) -> Table:
    """Every property of Sections 2 and 3, with its reason.

    Parameters
    ----------
    automaton
        An automaton, or its name or code.
    vacuum
        The letters that count as empty boxes.

    Returns
    -------
    Table
        The columns are the property, whether it holds, and why.

    Examples
    --------
    >>> md.property_table(md.bbs_v(2)).rows[4]
    ('particle preserving', True, 'the letters weigh 0, 1 and the states 0, 1, 1')
    """
    automaton = resolved(automaton, "a table of properties")
    found = verdicts(table := representative_table(automaton), vacuum)
    if table is not automaton:
        # This refuses a vacuum that BBS-C(2) cannot speak for.
        is_locally_interacting(automaton, vacuum)
        found["particle_preserving"] = Verdict(True, "a ball weighs 1, and a state its load")
    return verdict_table(found)
