import itertools
import random
from collections import Counter

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st

import mealydoc as md
from mealydoc.paper import brute_force

from strategies import automata, four, words


@settings(max_examples=400)
@given(automata(4, (2, 3)), st.sampled_from([{0}, {1}, {0, 1}]))
def test_decisions_agree_with_the_literal_definitions(a, vacuum):
    assert md.is_minimal(a) == brute_force.is_minimal(a)
    assert md.is_transitive(a) == brute_force.is_transitive(a)
    assert set(md.final_state_sets(a, vacuum)) == set(brute_force.final_state_sets(a, vacuum))
    assert md.is_locally_interacting(a, vacuum) == brute_force.is_locally_interacting(a, vacuum)


def test_local_interaction_with_periodic_vacua():
    rng, answers = random.Random(2), Counter()
    for _ in range(300):
        # Vacuum letters flip the parity of the state; the last letter mostly does.
        flips = [[1, 1, rng.random() < 0.8] for _ in range(4)]
        phi = [[2 * rng.randrange(2) + (q + f) % 2 for f in row] for q, row in enumerate(flips)]
        a = md.Mealy(phi, [[rng.randrange(3) for _ in range(3)] for _ in range(4)])
        for vacuum in {0}, {0, 1}:
            answer = md.is_locally_interacting(a, vacuum)
            assert answer == brute_force.is_locally_interacting(a, vacuum)
            answers[answer] += 1
    assert min(answers[True], answers[False]) > 50


def test_local_interaction_is_neither_of_its_lookalikes():
    for code in (266, 19), (318, 52):
        a = md.Mealy.from_code(3, 2, *code)
        assert md.vacuum_pair(a)
        assert not md.is_locally_interacting(a)
    assert md.is_locally_interacting(four(21234, 71))


def test_a_candidate_is_what_the_literal_definitions_say():
    tests = brute_force.is_bijective, brute_force.is_transitive, brute_force.is_particle_preserving
    tests += brute_force.is_minimal, lambda a: brute_force.is_locally_interacting(a, {0})
    lacking_one, found = set(), []
    for a in [*md.all_automata(2), *md.bijective_automata(3), md.Mealy([[0] * 3], [[0, 1, 1]])]:
        holds = [test(a) for test in tests]
        assert md.is_candidate(a) is all(holds)
        found += [md.canonical(a)] * all(holds)
        if holds.count(False) == 1:
            lacking_one.add(holds.index(False))
    assert set(found) == {md.canonical(a) for a in [*md.candidates(2), *md.candidates(3)]}
    assert lacking_one >= {0, 2, 3, 4}
    assert md.is_candidate("BBS")
    assert md.is_candidate(md.bbs_c(50, colours=9))
    with pytest.raises(md.MealyError, match="a candidate needs one alphabet"):
        md.is_candidate(md.Mealy([[0]], [[0]], output_letters=["tea"]))


def conservation_matrix(a):
    rows = np.zeros((a.n_states * a.n_letters, a.n_states + a.n_letters))
    for row, (q, s, written, target) in zip(rows, a.edges(), strict=True):
        np.add.at(row, [q, a.n_states + s, target, a.n_states + written], [1, 1, -1, -1])
    return rows


def test_weights_of_three_letters_agree_with_linear_algebra():
    answers = Counter()
    for a in itertools.islice(md.all_automata(2, 3), 0, None, 13):
        system = conservation_matrix(a)
        equal_letters = [[0, 0, 1, -1, 0], [0, 0, 0, 1, -1]]
        ranks = [np.linalg.matrix_rank(x) for x in (system, np.vstack([system, equal_letters]))]
        found = md.weights(a)
        assert (found is not None) == (ranks[1] > ranks[0])
        if found:
            assert not np.any(system @ [*found.states, *found.letters])
            assert len(set(found.letters)) > 1
        answers[found is None] += 1
    assert min(answers.values()) > 100


@settings(max_examples=300)
@given(automata(5))
def test_witnesses_show_the_failure(a):
    def witness(name):
        verdict = md.explain(a, name)
        return None if verdict else verdict.witness

    if pair := witness("minimal"):
        assert brute_force.behaviours(a)[pair[0]] == brute_force.behaviours(a)[pair[1]]
    if closed := witness("transitive"):
        assert len(closed) < a.n_states
        assert all(set(a.transition[q]) <= closed for q in closed)
    if found := witness("invertible"):
        assert a.output[found[0]][found[1]] == a.output[found[0]][found[2]]
    if pairs := witness("bijective"):
        assert pairs[0] != pairs[1]
        assert len({a.run((s,), q) for q, s in pairs}) == 1
    if walks := witness("particle-preserving"):
        ends = [(edge.source, edge.target)[::sign] for edge, sign in walks[0]]
        assert [end for _, end in ends] == [start for start, _ in ends[1:] + ends[:1]]
        assert sum(sign * (edge.read - edge.written) for edge, sign in walks[0]) != 0
    if pair := witness("locally interacting"):
        assert len(pair[0]) == len(pair[1])
        q, r = (a.run(word + "0" * 25)[0] for word in pair)
        assert md.distinguishing_word(a, q, r) is not None


@given(st.permutations(list(itertools.product(range(4), range(2)))), words)
def test_the_inverse_undoes_a_run(images, word):
    a = md.Mealy(*np.array(images).T.reshape(2, 4, 2))
    state, written = a.run(word, 2)
    assert md.inverse(a).run(written[::-1], state) == (2, word[::-1])


def test_the_unbounded_system():
    tests = md.is_bijective, md.is_transitive, md.is_locally_interacting, md.is_invertible
    assert [test(md.bbs()) for test in tests] == [True, True, True, False]
    with pytest.raises(md.MealyError, match="vacuum"):
        md.is_locally_interacting(md.bbs(), vacuum={1})


def test_two_alphabets_are_named_as_the_obstacle():
    a = md.Mealy([[0]], [[0]], letters=["coin"], output_letters=["tea"])
    assert md.is_transitive(a)
    for test in md.is_bijective, md.is_particle_preserving, md.is_locally_interacting:
        with pytest.raises(md.MealyError, match="one alphabet"):
            test(a)


@pytest.mark.parametrize("vacuum", [set(), {2}, 0])
def test_a_bad_vacuum(vacuum):
    with pytest.raises(md.MealyError, match="vacuum"):
        md.final_state_sets(md.bbs_c(1), vacuum)
