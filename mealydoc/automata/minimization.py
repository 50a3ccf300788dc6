"""States that no word tells apart (Definition 2.6)."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence

from . import graphs, words
from .arguments import AutomatonLike, finite
from .mealy import Mealy, state_number


def state_classes(automaton: Mealy) -> list[int]:
    """For each state the number of its class, classes numbered by their first state.

    Hopcroft's algorithm, in O(n m log m).
    """
    by_output = defaultdict(set)
    for state, row in enumerate(automaton.output):
        by_output[row].add(state)
    blocks = list(by_output.values())
    block_of = {state: number for number, block in enumerate(blocks) for state in block}
    incoming: list[list[tuple[int, int]]] = [[] for _ in automaton.transition]
    for source, letter, _, target in automaton.edges():
        incoming[target].append((letter, source))

    waiting = list(range(len(blocks)))
    while waiting:
        touched: dict[int, list[int]] = defaultdict(list)
        for target in blocks[waiting.pop()]:
            for letter, source in incoming[target]:
                touched[letter].append(source)
        for sources in touched.values():
            parts = defaultdict(set)
            for source in sources:
                parts[block_of[source]].add(source)
            for number, part in parts.items():
                if len(part) < len(blocks[number]):
                    blocks[number] -= part
                    if len(part) > len(blocks[number]):
                        blocks[number], part = part, set(blocks[number])
                    block_of.update(dict.fromkeys(part, len(blocks)))
                    waiting.append(len(blocks))
                    blocks.append(part)

    numbers: dict[int, int] = {}
    return [numbers.setdefault(block_of[q], len(numbers)) for q in range(automaton.n_states)]


def on_states(
    automaton: Mealy, kept: Sequence[int], number: Mapping[int, int] | Sequence[int]
) -> Mealy:
    """The automaton with the rows ``kept``, where an edge into q now goes to ``number[q]``."""
    return Mealy(
        [[number[target] for target in automaton.transition[q]] for q in kept],
        [automaton.output[q] for q in kept],
        state_names=[automaton.state_names[q] for q in kept],
        letters=automaton.letters,
        output_letters=automaton.output_letters,
    )


def minimize(automaton: AutomatonLike) -> Mealy:
    """The automaton with equivalent states merged; q0 stays the start.

    As in Definition 2.6, states that q0 cannot reach are kept: :func:`reachable_part` drops them.

    Parameters
    ----------
    automaton
        An automaton, or its name or code.

    Returns
    -------
    Mealy

    Notes
    -----
    Hopcroft's algorithm, in O(n m log m) for m states and n letters.

    Examples
    --------
    >>> print(md.minimize(md.Mealy.from_code(2, 2, 6, 5)))
    MA-[1,2,0,1]
    """
    automaton = finite(automaton, "minimization")
    classes = state_classes(automaton)
    first: dict[int, int] = {}
    for state, number in enumerate(classes):
        first.setdefault(number, state)
    return on_states(automaton, list(first.values()), classes)


def reachable_part(automaton: AutomatonLike, start: int | str = 0) -> Mealy:
    """The states that ``start`` reaches, numbered breadth first, so that ``start`` is state 0.

    Parameters
    ----------
    automaton
        An automaton, or its name or code.
    start
        A state, by number or name.

    Returns
    -------
    Mealy

    Raises
    ------
    MealyError
        If there is no such state.

    Examples
    --------
    >>> print(md.reachable_part(md.Mealy.from_code(2, 2, 10, 12), start=1))
    MA-[2,2,5,3]
    """
    automaton = finite(automaton, "the reachable part")
    root = state_number(automaton, start)
    order = list(graphs.search_tree(automaton.transition, root))
    return on_states(automaton, order, {state: place for place, state in enumerate(order)})


def behaviour(automaton: Mealy) -> Mealy:
    """A normal form: equal for two automata exactly when they act alike from q0."""
    return reachable_part(minimize(automaton))


def distinguishing_word(
    automaton: AutomatonLike, first: int | str, second: int | str
) -> str | None:
    """A shortest word on which two states write different words, or None if there is none.

    Parameters
    ----------
    automaton
        An automaton, or its name or code.
    first, second
        A state, by number or name.

    Returns
    -------
    str or None

    Raises
    ------
    MealyError
        If there is no such state.

    Notes
    -----
    Breadth-first search on pairs with union-find (Hopcroft and Karp), in about O(n m).

    Examples
    --------
    >>> md.distinguishing_word(md.bbs_c(3), 1, 2)
    '00'
    """
    automaton = finite(automaton, "a distinguishing word")
    phi, psi = automaton.transition, automaton.output
    leader = list(range(automaton.n_states))

    def find(state: int) -> int:
        while leader[state] != state:
            leader[state] = leader[leader[state]]
            state = leader[state]
        return state

    pairs = [(state_number(automaton, first), state_number(automaton, second))]
    tree: graphs.Tree = {0: None}
    for place, (q, r) in enumerate(pairs):
        if find(q) == find(r):
            continue
        leader[find(q)] = find(r)
        for letter in range(automaton.n_letters):
            if psi[q][letter] != psi[r][letter]:
                return words.text([*graphs.path_to(tree, place), letter], automaton.letters)
            tree[len(pairs)] = place, letter
            pairs.append((phi[q][letter], phi[r][letter]))
    return None
