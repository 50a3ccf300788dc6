import random
import tracemalloc

import numpy as np
import pytest
from hypothesis import given, strategies as st

import mealydoc as md

import textbook
from strategies import (
    balls,
    carrier,
    force,
    four,
    random_automaton,
    random_candidate,
    sage,
    step_by_step,
    words,
)


@pytest.fixture(params=["by_definition", "by_table", "by_time", "by_balls"])
def engine(request, monkeypatch):
    force(monkeypatch, request.param, *["by_table"] * (request.param != "by_definition"))


def test_sagemath_on_the_line_and_the_ring(engine):
    for name in "bbs", "periodic":
        for case in sage(name):
            a = carrier(case["capacity"])
            found = md.evolve(a, case["word"], case["steps"], periodic=name == "periodic")
            assert found == case["result"]


def varied_automata(rng):
    for m in 1, 2, 3, 4, 5, 8, 9, 20:
        for n in 2, 2, 2, 2, 3:
            a = random_automaton(rng, m, n)
            yield a
            yield md.Mealy(a.transition, [(0, *row[1:]) for row in a.output])
        yield random_candidate(rng, m)
    yield from (four(21234, 71), md.bbs_v(5000))


def test_any_automaton_against_the_textbook(engine):
    rng, endless = random.Random(3), 0
    for a in varied_automata(rng):
        for steps in (1, 9, 66) if a.n_states < 100 else (2,):
            word = [rng.randrange(a.n_letters) for _ in range(rng.choice([0, 1, 7, 64, 130]))]
            expected = textbook.evolve(a, word, steps)
            if expected is None:
                endless += 1
                first = next(t for t in range(99) if textbook.evolve(a, word, t) is None)
                for call in md.evolve, md.spacetime:
                    with pytest.raises(md.EvolutionError, match=f"step {first} never ends"):
                        call(a, word, steps)
                continue
            assert md.evolve(a, word, steps) == expected
            rows = [word]
            for _ in range(steps):
                rows.append(textbook.evolve(a, rows[-1], 1))
            width = max(map(len, rows))
            found = np.asarray(md.spacetime(a, word, steps)).tolist()
            assert found == [row + [0] * (width - len(row)) for row in rows]
    assert endless > 20


def test_rings_against_the_textbook(engine):
    rng, errors = random.Random(4), set()
    for a in varied_automata(rng):
        if a.n_states > 100:
            continue
        rows = [tuple(rng.randrange(a.n_letters) for _ in range(rng.choice([1, 6, 41])))]
        while len(rows) < 6 and len(options := textbook.ring_words(a, rows[-1])) == 1:
            rows += options
        steps = len(rows) - 1
        assert md.evolve(a, rows[0], steps, periodic=True) == rows[-1]
        assert np.array_equal(md.spacetime(a, rows[0], steps, periodic=True), rows)
        if steps < 5:
            errors.add(cause := "ambiguous" if options else "undefined")
            with pytest.raises(md.EvolutionError, match=f"step {steps + 1} on the ring is {cause}"):
                md.evolve(a, rows[0], 5, periodic=True)
    assert len(errors) == 2


def test_a_spacetime_is_as_wide_as_a_word_that_shrinks_again(engine):
    spark = md.Mealy([[0, 1, 0], [2, 0, 0], [0, 0, 0]], [[0, 0, 0], [0, 0, 0], [2, 0, 0]])
    assert list(md.spacetime(spark, "1", 2)) == ["100", "002", "000"]


def test_an_overfull_ring_has_no_unbounded_carrier(engine):
    with pytest.raises(md.EvolutionError, match="over half"):
        md.evolve(md.bbs(), "110", periodic=True)


def test_strided_and_read_only_input_is_left_alone(engine):
    base = (np.random.default_rng(0).random(6000) < 0.4).astype(np.uint8)
    kept = base.copy()
    for a in md.bbs_c(2), md.Mealy([[0, 0, 0]], [[0, 2, 1]]):
        for view in base, base[::-3]:
            expected = textbook.evolve(a, view.tolist(), 11)
            assert md.evolve(a, view, 11).tolist() == expected
            frozen = view.view()
            frozen.flags.writeable = False
            assert md.evolve(a, frozen, 11).tolist() == expected
            assert not np.shares_memory(md.evolve(a, view, 0), base)
    assert np.array_equal(base, kept)


@given(words, st.integers(1, 5))
def test_carrier_rules_are_the_automata(word, k):
    for make, rule in (md.bbs_s, md.skip_moves), (md.bbs_v, md.vacancy_moves):
        moves = dict(rule(word, k))
        assert sorted(moves.get(b, b) for b in balls(word)) == balls(md.evolve(make(k), word))


def test_a_few_balls_go_far():
    result = step_by_step(md.bbs_v(2), np.array([1, 0, 0, 1, 1], np.uint8), 3_000_000)
    assert np.flatnonzero(result).tolist() == md.positions_at(md.bbs_v(2), "10011", 3_000_000)
    assert md.evolve(md.bbs_v(2), "000", 10**9) == ""


def peak_bytes(call):
    tracemalloc.start()
    try:
        call()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def test_memory_follows_the_word_not_the_steps():
    word = (np.random.default_rng(1).random(10**6) < 0.3).astype(np.uint8)
    md.evolve(md.bbs_c(2), word, 300)
    assert peak_bytes(lambda: md.evolve(md.bbs_c(2), word, 5000)) < 6 * len(word)


@pytest.mark.parametrize(("length", "steps"), [(10**6, 10**6), (2, 10**6), (0, 10**9)])
def test_a_huge_spacetime_is_refused_unallocated(length, steps):
    word = np.ones(length, np.uint8)
    md.evolve(md.bbs_c(2), "11", 1000)

    def refused():
        with pytest.raises(md.LimitError, match="spacetime"):
            md.spacetime(md.bbs_c(2), word, steps)

    assert peak_bytes(refused) < 10**7


@pytest.mark.parametrize("steps", [-(10**18), 1.5, "2", None, 10**18])
def test_bad_steps(steps):
    with pytest.raises(md.MealyError, match="steps"):
        md.evolve(md.bbs_c(2), "1", steps)
