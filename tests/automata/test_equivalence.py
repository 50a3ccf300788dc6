import itertools
import random

import pytest
from hypothesis import given, settings, strategies as st

import mealydoc as md
from mealydoc.paper import brute_force

from strategies import automata, random_automaton


@settings(max_examples=300)
@given(automata(5, (1, 2, 3)), st.booleans())
def test_canonical_is_the_smallest_code_of_all_copies(a, letters):
    smallest = md.Mealy(*min(brute_force.isomorphic_copies(a, letters)))
    assert md.canonical(a, letters) == smallest


def test_canonical_with_many_separate_parts():
    rng = random.Random(1)
    for _ in range(150):
        phi = [[rng.choice([q, q, q, q ^ 1, 0]) for _ in range(2)] for q in range(6)]
        a = md.Mealy(phi, random_automaton(rng, 6).output)
        assert md.canonical(a) == md.Mealy(*min(brute_force.isomorphic_copies(a, False)))
    loops = md.Mealy([[q, q] for q in range(40)], random_automaton(rng, 40).output)
    assert md.canonical(loops).output == tuple(sorted(loops.output))


@given(automata(9, (2, 3)), st.randoms(use_true_random=False))
def test_isomorphism_gives_the_permutations(a, rng):
    b = md.relabel(a, *(rng.sample(range(size), size) for size in (a.n_states, a.n_letters)))
    sigma, rho = md.isomorphism(a, b, letters=True)
    for q, s, written, target in a.edges():
        assert b.transition[sigma[q]][rho[s]] == sigma[target]
        assert b.output[sigma[q]][rho[s]] == rho[written]


def test_too_many_ties_are_refused():
    with pytest.raises(md.LimitError):
        md.canonical(md.Mealy([[0] * 20], [range(20)]), letters=True)


@settings(max_examples=300)
@given(automata(6, (1, 2)))
def test_minimize_keeps_exactly_the_behaviours(a):
    small = md.minimize(a)
    assert small.n_states == len(set(brute_force.behaviours(a)))
    for word in brute_force.words(range(a.n_letters), [6]):
        assert small.run(word)[1] == a.run(word)[1]


@given(automata(6))
def test_distinguishing_word_is_a_shortest_one(a):
    for q, r in itertools.combinations(range(a.n_states), 2):
        telling = (
            w for w in brute_force.words((0, 1), range(6)) if a.run(w, q)[1] != a.run(w, r)[1]
        )
        shortest, word = next(telling, None), md.distinguishing_word(a, q, r)
        if shortest is None:
            assert word is None
        else:
            assert len(word) == len(shortest)
            assert a.run(word, q)[1] != a.run(word, r)[1]


def test_ten_thousand_states():
    chain = md.bbs_c(4999)
    doubled = md.Mealy(
        [[2 * target + 1 - copy for target in row] for row in chain.transition for copy in (0, 1)],
        [row for row in chain.output for _ in (0, 1)],
    )
    assert md.minimize(doubled) == chain
    assert md.is_transitive(doubled)
    assert md.is_locally_interacting(doubled)
