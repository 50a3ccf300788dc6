"""The paper's definitions read word for word, by brute force: a check on the library's methods."""

import itertools
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from functools import cache
from typing import TypeVar

from ..automata.mealy import Mealy, Rows

Letters = tuple[int, ...]
TablePair = tuple[Rows, Rows]
Element = TypeVar("Element", bound=Hashable)


def words(alphabet: Iterable[int], lengths: Iterable[int]) -> Iterator[Letters]:
    """All words of these lengths."""
    letters = list(alphabet)
    return (word for length in lengths for word in itertools.product(letters, repeat=length))


def text(letters: Iterable[int]) -> str:
    """A word as digits."""
    return "".join(map(str, letters))


def pairs(a: Mealy) -> list[tuple[int, int]]:
    """The set Q x S."""
    return list(itertools.product(range(len(a.transition)), range(len(a.transition[0]))))


def image(a: Mealy, q: int, s: int) -> tuple[int, int]:
    """The next state and the output."""
    return a.transition[q][s], a.output[q][s]


def phi(a: Mealy, q: int, word: Iterable[int | str]) -> int:
    """The state after a word."""
    for s in word:
        q = a.transition[q][int(s)]
    return q


def psi(a: Mealy, q: int, word: Iterable[int | str]) -> Letters:
    """The word that is written."""
    written = []
    for s in map(int, word):
        written.append(a.output[q][s])
        q = a.transition[q][s]
    return tuple(written)


def code(a: Mealy) -> tuple[int, int, int, int]:
    """The sums of Definition 2.3."""
    m, n = a.n_states, a.n_letters
    k = sum(a.transition[i][j] * m ** (m * n - i * n - j - 1) for i, j in pairs(a))
    return m, n, k, sum(a.output[i][j] * n ** (m * n - i * n - j - 1) for i, j in pairs(a))


def tables(a: Mealy) -> TablePair:
    """Both tables. They sort as the codes do."""
    return a.transition, a.output


def renamed(a: Mealy, sigma: Sequence[int], rho: Sequence[int]) -> TablePair:
    """The two formulas of Definition 2.5."""
    states, letters = ([p.index(i) for i in range(len(p))] for p in (sigma, rho))
    return (
        tuple([tuple([sigma[a.transition[q][s]] for s in letters]) for q in states]),
        tuple([tuple([rho[a.output[q][s]] for s in letters]) for q in states]),
    )


def isomorphic_copies(a: Mealy, letters: bool) -> set[TablePair]:
    """The images under all permutations of the states, and with ``letters`` of those too."""
    alphabet = tuple(range(a.n_letters))
    return {
        renamed(a, sigma, rho)
        for sigma in itertools.permutations(range(a.n_states))
        for rho in (itertools.permutations(alphabet) if letters else [alphabet])
    }


@cache
def behaviours(a: Mealy) -> tuple[tuple[Letters, ...], ...]:
    """What each state writes. Words of length m - 1 tell apart all states that can be."""
    tests = list(words(range(a.n_letters), [a.n_states - 1]))
    return tuple(tuple(psi(a, q, word) for word in tests) for q in range(a.n_states))


def is_minimal(a: Mealy) -> bool:
    """Definition 2.6."""
    return len(set(behaviours(a))) == a.n_states


def merged(a: Mealy) -> TablePair:
    """One state for each behaviour, in the order in which they first appear."""
    kind = behaviours(a)
    kinds = list(dict.fromkeys(kind))
    kept = [kind.index(k) for k in kinds]
    return (
        tuple(tuple(kinds.index(kind[r]) for r in a.transition[q]) for q in kept),
        tuple(a.output[q] for q in kept),
    )


def closure(start: Element, following: Callable[[Element], Iterable[Element]]) -> Iterator[Element]:
    """Everything that some number of steps leads to, nearest first."""
    found = fresh = {start}
    while fresh:
        yield from fresh
        fresh = {item for old in fresh for item in following(old)} - found
        found = found | fresh


def reached(a: Mealy, q: int, alphabet: Iterable[int] | None = None) -> set[int]:
    """The states that words over ``alphabet``, by default all letters, lead to."""
    letters = range(a.n_letters) if alphabet is None else list(alphabet)
    return set(closure(q, lambda r: [a.transition[r][s] for s in letters]))


def is_transitive(a: Mealy) -> bool:
    """Definition 3.1."""
    return all(len(reached(a, q)) == a.n_states for q in range(a.n_states))


def subsets(size: int) -> Iterator[frozenset[int]]:
    """The non-empty subsets of the states or of the letters."""
    sizes = range(1, size + 1)
    return (frozenset(part) for k in sizes for part in itertools.combinations(range(size), k))


def is_invertible(a: Mealy) -> bool:
    """Definition 3.4."""
    return all(sorted(row) == list(range(a.n_letters)) for row in a.output)


def is_bijective(a: Mealy) -> bool:
    """Definition 3.5."""
    return sorted(image(a, q, s) for q, s in pairs(a)) == pairs(a)


def rank(rows: Iterable[Sequence[int]]) -> int:
    """The number of independent rows, by elimination in whole numbers."""
    basis: dict[int, Sequence[int]] = {}
    for row in rows:
        for column, pivot in basis.items():
            if row[column]:
                row = [pivot[column] * x - row[column] * y for x, y in zip(row, pivot, strict=True)]
        if any(row):
            basis[next(column for column, x in enumerate(row) if x)] = row
    return len(basis)


def is_particle_preserving(a: Mealy) -> bool:
    """Definition 3.6: its equations for w do not imply that all letters weigh the same."""
    m, n = a.n_states, a.n_letters

    def equation(left: Sequence[int], right: Sequence[int]) -> list[int]:
        return [left.count(unknown) - right.count(unknown) for unknown in range(m + n)]

    kept = [equation((q, m + s), (a.transition[q][s], m + a.output[q][s])) for q, s in pairs(a)]
    alike = [equation([m], [m + s]) for s in range(1, n)]
    return rank(kept) < rank(kept + alike)


def final_state_sets(a: Mealy, vacuum: Iterable[int]) -> list[frozenset[int]]:
    """Definition 3.7."""
    reach = [reached(a, q, vacuum) for q in range(a.n_states)]
    return sorted((f for f in subsets(a.n_states) if all(reach[q] == f for q in f)), key=min)


@cache
def pairs_after(a: Mealy, q: int) -> frozenset[tuple[int, int]]:
    """Where two words of equal length lead from q."""
    phi = a.transition
    return frozenset(closure((q, q), lambda pair: itertools.product(phi[pair[0]], phi[pair[1]])))


@cache
def merging_pairs(a: Mealy, vacuum: frozenset[int]) -> frozenset[tuple[int, int]]:
    """The pairs of states that vacuum words of equal length lead to two that write alike."""
    kind, states = behaviours(a), range(a.n_states)
    after = [{row[s] for s in vacuum} for row in a.transition]
    found = {(q, r) for q in states for r in states if kind[q] == kind[r]}
    while fresh := {
        (q, r)
        for q, r in itertools.product(states, states)
        if (q, r) not in found and not found.isdisjoint(itertools.product(after[q], after[r]))
    }:
        found |= fresh
    return frozenset(found)


def forgets(a: Mealy, vacuum: Iterable[int], q: int = 0) -> bool:
    """Whether q serves for all words in Definition 3.8. Pad the shorter word first."""
    return pairs_after(a, q) <= merging_pairs(a, frozenset(vacuum))


def is_locally_interacting(a: Mealy, vacuum: Iterable[int]) -> bool:
    """Definition 3.8, with one q for all words."""
    return any(forgets(a, vacuum, q) for q in range(a.n_states))


def is_locally_interacting_as_written(a: Mealy) -> bool:
    """Definition 3.8 for the vacuum {0}, where each two words may have a q of their own."""
    steps, phi = list(itertools.product(range(a.n_letters), repeat=2)), a.transition
    merging = merging_pairs(a, frozenset({0}))
    outcomes = closure(
        frozenset((q, q) for q in range(a.n_states)),
        lambda now: [frozenset((phi[q][s], phi[r][t]) for q, r in now) for s, t in steps],
    )
    return all(outcome & merging for outcome in outcomes)
