"""The paper's definitions read word for word, by brute force: a check on the library's methods."""

import itertools
from collections.abc import Iterable, Iterator, Sequence

from ..automaton import Mealy

Letters = tuple[int, ...]


def words(alphabet: Iterable[int], lengths: Iterable[int]) -> Iterator[Letters]:
    """All words of these lengths."""
    letters = list(alphabet)
    return (word for length in lengths for word in itertools.product(letters, repeat=length))


def phi(a: Mealy, q: int, word: Sequence[int]) -> int:
    """The state after a word."""
    return phi(a, a.transition[q][word[0]], word[1:]) if word else q


def psi(a: Mealy, q: int, word: Sequence[int]) -> Letters:
    """The word that is written."""
    return tuple(a.output[phi(a, q, word[:j])][word[j]] for j in range(len(word)))


def code(a: Mealy) -> tuple[int, int, int, int]:
    """The sums of Definition 2.3."""
    m, n = a.n_states, a.n_letters
    cells = list(itertools.product(range(m), range(n)))
    k = sum(a.transition[i][j] * m ** (m * n - i * n - j - 1) for i, j in cells)
    return m, n, k, sum(a.output[i][j] * n ** (m * n - i * n - j - 1) for i, j in cells)


def isomorphic_copies(a: Mealy, letters: bool) -> Iterator[Mealy]:
    """The images under all the pairs of permutations of Definition 2.5."""
    states, alphabet = range(a.n_states), range(a.n_letters)
    for sigma in itertools.permutations(states):
        for rho in itertools.permutations(alphabet) if letters else [tuple(alphabet)]:
            yield Mealy(
                [
                    [sigma[a.transition[sigma.index(q)][rho.index(s)]] for s in alphabet]
                    for q in states
                ],
                [[rho[a.output[sigma.index(q)][rho.index(s)]] for s in alphabet] for q in states],
            )


def behaviours(a: Mealy) -> list[tuple[Letters, ...]]:
    """What each state writes. Words of length m - 1 tell apart all states that can be."""
    tests = list(words(range(a.n_letters), [a.n_states - 1]))
    return [tuple(psi(a, q, word) for word in tests) for q in range(a.n_states)]


def is_minimal(a: Mealy) -> bool:
    """Definition 2.6."""
    return len(set(behaviours(a))) == a.n_states


def reached(a: Mealy, q: int, alphabet: Iterable[int]) -> set[int]:
    """The states that words over ``alphabet`` lead to. Shortest paths have under m letters."""
    return {phi(a, q, word) for word in words(alphabet, range(a.n_states))}


def is_transitive(a: Mealy) -> bool:
    """Definition 3.1."""
    return all(len(reached(a, q, range(a.n_letters))) == a.n_states for q in range(a.n_states))


def subsets(size: int) -> Iterator[frozenset[int]]:
    """The non-empty subsets of the states."""
    sizes = range(1, size + 1)
    return (frozenset(part) for k in sizes for part in itertools.combinations(range(size), k))


def is_invertible(a: Mealy) -> bool:
    """Definition 3.4."""
    return all(sorted(row) == list(range(a.n_letters)) for row in a.output)


def is_bijective(a: Mealy) -> bool:
    """Definition 3.5."""
    pairs = set(itertools.product(range(a.n_states), range(a.n_letters)))
    return {(a.transition[q][s], a.output[q][s]) for q, s in pairs} == pairs


def is_particle_preserving(a: Mealy) -> bool:
    """Definition 3.6 for two letters. Scale them to weigh 0 and 1: states then weigh 0 to m - 1."""
    return any(
        all(w[q] + s == w[target] + written for q, s, written, target in a.edges())
        for w in itertools.product(range(a.n_states), repeat=a.n_states)
    )


def final_state_sets(a: Mealy, vacuum: Iterable[int]) -> set[frozenset[int]]:
    """Definition 3.7."""
    return {f for f in subsets(a.n_states) if all(reached(a, q, vacuum) == f for q in f)}


def is_locally_interacting(a: Mealy, vacuum: Iterable[int]) -> bool:
    """Definition 3.8, with one q for all words. Among m * m pairs, paths are shorter than that."""
    kind, rounds = behaviours(a), a.n_states**2

    def pairs_after(q: int, r: int, alphabet: Iterable[int]) -> set[tuple[int, int]]:
        pairs, steps = {(q, r)}, list(itertools.product(alphabet, repeat=2))
        for _ in range(rounds):
            pairs |= {(a.transition[x][s], a.transition[y][t]) for x, y in pairs for s, t in steps}
        return pairs

    return any(
        all(
            any(kind[x] == kind[y] for x, y in pairs_after(*pair, vacuum))
            for pair in pairs_after(q, q, range(a.n_letters))
        )
        for q in range(a.n_states)
    )
