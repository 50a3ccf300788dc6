"""Final state sets, the vacuum pair and local interaction (Definitions 3.7 and 3.8)."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable

from ... import limits
from ...errors import LimitError, MealyError, short_repr
from .. import graphs, words
from ..arguments import AutomatonLike, resolved, with_one_alphabet
from ..mealy import Mealy
from ..minimization import minimize, reachable_part
from ..named_systems import representative_table
from .verdict import Verdict

Vacuum = Iterable[int | str]
#: A final state set, by its least state, and a phase within its period.
Fate = tuple[int, int]


def final_state_sets(automaton: AutomatonLike, vacuum: Vacuum = (0,)) -> list[frozenset[int]]:
    """The sets of states that vacuum letters never leave and fully connect (Definition 3.7).

    Parameters
    ----------
    automaton
        An automaton, or its name or code.
    vacuum
        The letters that count as empty boxes.

    Returns
    -------
    list of frozenset
        The states, by number.

    Raises
    ------
    MealyError
        If the automaton writes other letters than it reads.

    Examples
    --------
    >>> md.final_state_sets(md.bbs_c(2))
    [frozenset({0})]
    >>> md.final_state_sets(md.Mealy.from_code(4, 2, 21234, 71), vacuum={0})
    [frozenset({0, 1})]
    """
    mealy, letters = _with_vacuum(automaton, vacuum, "a final state set")
    return graphs.closed_components(graphs.restricted(mealy.transition, letters))


def vacuum_pair(
    automaton: AutomatonLike, vacuum: Vacuum = (0,)
) -> tuple[frozenset[int], frozenset[int]] | None:
    """The pair (F, V) if F is the only final state set, or else None (Definition 3.7).

    Parameters
    ----------
    automaton
        An automaton, or its name or code.
    vacuum
        The letters that count as empty boxes.

    Returns
    -------
    pair of frozenset, or None
        The states and the letters, by number.

    Raises
    ------
    MealyError
        If the automaton writes other letters than it reads.

    Examples
    --------
    >>> md.vacuum_pair(md.bbs_c(2), vacuum={1})
    (frozenset({2}), frozenset({1}))
    """
    mealy, letters = _with_vacuum(automaton, vacuum, "the vacuum pair")
    sets = final_state_sets(mealy, letters)
    return (sets[0], letters) if len(sets) == 1 else None


def from_vacuum(automaton: Mealy) -> Mealy:
    """The automaton with the smallest code that starts in a state of its first final state set."""
    starts = (reachable_part(automaton, q) for q in final_state_sets(automaton)[0])
    return min(starts, key=lambda start: start.code)


def local_interaction(
    automaton: AutomatonLike, vacuum: Vacuum = (0,)
) -> Verdict[int | tuple[str, str]]:
    """Definition 3.8; the witness is the state q, or two words that fail from q0."""
    mealy, letters = _with_vacuum(automaton, vacuum, "local interaction")
    small = minimize(mealy)
    fates = _fates(graphs.restricted(small.transition, letters))
    from_start = graphs.search_tree(small.transition, 0)
    failures = []
    # If some q serves, so does every state that it reaches: closed components are enough.
    for component in graphs.closed_components(small.transition):
        failure = _lasting_difference(small, component, fates, len(letters) == 1)
        if failure is None:
            name = small.state_names[min(component)]
            reason = f"from {name}, enough vacuum wipes out the difference between any two words"
            return Verdict(True, reason, mealy.state_names.index(name))
        failures.append(failure)
    state, *endings = next(failure for failure in failures if failure[0] in from_start)
    prefix = graphs.path_to(from_start, state)
    one, other = (words.text(prefix + ending, mealy.letters) for ending in endings)
    reason = (
        f"from {mealy.state_names[0]}, no amount of vacuum wipes out the difference "
        f"between {short_repr(one)} and {short_repr(other)}, and no other state does better"
    )
    return Verdict(False, reason, (one, other))


def is_locally_interacting(automaton: AutomatonLike, vacuum: Vacuum = (0,)) -> bool:
    """Whether enough vacuum makes the automaton forget what it has read (Definition 3.8).

    From one state q, any two words can be padded with vacuum letters to the same length
    so that they lead to equivalent states.

    Parameters
    ----------
    automaton
        An automaton, or its name or code.
    vacuum
        The letters that count as empty boxes.

    Returns
    -------
    bool
        :func:`explain` gives the reason.

    Raises
    ------
    MealyError
        If the automaton writes other letters than it reads.

    Notes
    -----
    Decided on the pairs of states that words of equal length reach in the minimal automaton.
    With one vacuum letter this takes linear time after minimization.

    Examples
    --------
    >>> md.is_locally_interacting(md.bbs_v(2))
    True
    >>> md.is_locally_interacting(md.Mealy.from_code(3, 2, 266, 19), vacuum={0})
    False
    """
    return local_interaction(automaton, vacuum).holds


def _with_vacuum(
    automaton: AutomatonLike, vacuum: Vacuum, purpose: str
) -> tuple[Mealy, frozenset[int]]:
    automaton = resolved(automaton, purpose)
    mealy = with_one_alphabet(representative_table(automaton), purpose)
    if not isinstance(vacuum, Iterable):
        raise MealyError(f"the vacuum is a set of letters, such as {{0}}, not {short_repr(vacuum)}")
    try:
        given = vacuum if isinstance(vacuum, str) else list(vacuum)
        letters = frozenset(words.read_letters(given, automaton.letters))
    except MealyError as error:
        raise MealyError(f"in the vacuum, {error}") from None
    if not letters:
        raise MealyError("the vacuum must hold at least one letter")
    if mealy is not automaton and letters != {0}:
        raise MealyError(f"{purpose} of {automaton} is known for the vacuum {{0}} only")
    return mealy, letters


def _fates(graph: graphs.Graph) -> list[set[Fate]]:
    """Where vacuum can take each state. Two states can be merged if they share a fate."""
    sources = graphs.reversed_graph(graph)
    fates: list[set[Fate]] = [set() for _ in graph]
    for final in graphs.closed_components(graph):
        root = min(final)
        depth: dict[int, int] = {}
        for state, step in graphs.search_tree(graph, root).items():
            depth[state] = depth[step[0]] + 1 if step else 0
        period = math.gcd(*(depth[q] + 1 - depth[r] for q in final for r in graph[q]))
        fates[root].add((root, 0))
        queue = [(root, 0)]
        for state, phase in queue:
            fate = root, (phase + 1) % period
            for source in sources[state]:
                if fate not in fates[source]:
                    fates[source].add(fate)
                    queue.append((source, fate[1]))
            _check_pairs(len(queue))
    return fates


def _lasting_difference(
    automaton: Mealy, component: frozenset[int], fates: list[set[Fate]], one_letter: bool
) -> tuple[int, list[int], list[int]] | None:
    """A state and two words of equal length after which vacuum cannot merge the states.

    With one vacuum letter merging is transitive, so it is enough to change one letter.
    """
    phi, alphabet = automaton.transition, range(automaton.n_letters)
    origin: dict[tuple[int, int], tuple[int, int, int, int] | None]
    origin = {(q, q): None for q in sorted(component)}
    queue = list(origin)
    for q, r in queue:
        for s, t in itertools.product([0] if one_letter else alphabet, alphabet):
            pair = phi[q][s], phi[r][t]
            if fates[pair[0]].isdisjoint(fates[pair[1]]):
                first, second = [s], [t]
                while step := origin[q, r]:
                    q, r, s, t = step
                    first.append(s)
                    second.append(t)
                return q, first[::-1], second[::-1]
            if not one_letter and pair not in origin:
                origin[pair] = q, r, s, t
                queue.append(pair)
        _check_pairs(len(queue))
    return None


def _check_pairs(count: int) -> None:
    if count > limits.STATE_PAIRS:
        raise LimitError(
            "local interaction with several vacuum letters is past the limit of "
            f"{limits.STATE_PAIRS:,} pairs of states"
        )
