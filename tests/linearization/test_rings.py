"""Periods of rings, and jumps in time on them."""

import itertools
import json
import random

import numpy as np
import pytest

import mealydoc as md
from mealydoc.dynamics._kkr.ring_angles import ring_after

from strategies import DATA, carrier, random_word

ERASER = md.Mealy([[0, 0]], [[0, 0]])


def on_ring(a, word, steps):
    return md.evolve(a, word, steps, periodic=True)


def test_periods_against_brute_force():
    for case in json.loads((DATA / "ring_periods.json").read_text()):
        assert md.ring_period(carrier(case["capacity"]), case["word"]) == case["period"]
    assert md.ring_period(md.bbs(), "".join("1" * k + "0" * (k + 9) for k in range(30))) > 10**30


@pytest.mark.parametrize("k", [1, 2, 3, None])
def test_all_short_rings_against_stepping(k):
    a = carrier(k)
    for word in (w for size in (1, 2, 6, 9) for w in itertools.product((0, 1), repeat=size)):
        if k or 2 * sum(word) <= len(word):
            period = md.ring_period(a, word)
            rows = md.spacetime(a, word, period, periodic=True).cells
            assert np.flatnonzero((rows == word).all(axis=1)).tolist() == [0, period]
            for t in 10**18 + sum(word), -(10**18):
                assert on_ring(a, word, t) == tuple(rows[t % period])


@pytest.mark.parametrize("k", [2, 5, None])
def test_long_rings_against_stepping(k):
    rng, a = random.Random(k), carrier(k)
    for density in 0.2, 0.45, 0.5, 0.7 if k else 0.3:
        cells = np.array(rng.sample(range(600), 600)) < density * 600
        cells = cells.astype(np.uint8)
        assert np.array_equal(ring_after(cells, 37, k or 600), on_ring(a, cells, 37))
        late = on_ring(a, cells, 10**18)
        assert np.array_equal(on_ring(a, cells, 10**18 + 1), on_ring(a, late, 1))
        assert np.array_equal(on_ring(a, late, -(10**18)), cells)
        assert np.array_equal(on_ring(a, cells, md.ring_period(a, cells)), cells)


def test_a_batch_jumps_too():
    rows = np.array([[1, 1, 0, 0, 1, 0, 0], [0, 1, 0, 0, 0, 0, 0]])
    for a, t in itertools.product((md.bbs(), md.bbs_v(2)), (10**18, -(10**18))):
        assert on_ring(a, rows, t).tolist() == [on_ring(a, row, t).tolist() for row in rows]


def test_other_automata_use_the_period():
    for a, word in (md.bbs_v(2), "11000001000000"), (md.bbs_c(2, colours=2), "210010000200"):
        period = md.ring_period(a, word)
        rows = list(md.spacetime(a, word, period, periodic=True))
        assert rows.count(word) == 2
        assert rows[-1] == word
        for t in 10**18 + 3, -(10**18), 10**7 + 1:
            assert on_ring(a, word, t) == rows[t % period]
        assert md.ring_period(a, word, max_steps=period) == period
        with pytest.raises(md.LimitError, match="max_steps"):
            md.ring_period(a, word, max_steps=period - 1)


def test_a_ring_that_runs_into_another_cycle():
    # A ball moves on if the box ahead is empty. The jam dissolves, and never comes back.
    traffic = md.Mealy.from_rule(
        lambda last, s: ((last[1], s), s if last[1] else last[0]), start=(0, 0)
    )
    word = "1" * 20 + "0" * 23
    rows = list(md.spacetime(traffic, word, 43 * 3, periodic=True))
    assert rows[43] == rows[86] != word
    assert all(on_ring(traffic, word, 43 * 10**18 + t) == rows[43 + t] for t in (0, 1, 20, 42))
    for a in traffic, ERASER:
        with pytest.raises(md.EvolutionError, match="never returns"):
            md.ring_period(a, word)


def test_states_that_the_start_never_reaches_count_on_a_ring():
    two = md.Mealy([[0, 1], [0, 1], [2, 2]], [[0, 0], [1, 1], [0, 1]])
    for call in md.ring_period, lambda a, word: on_ring(a, word, 10**18):
        with pytest.raises(md.EvolutionError, match="ambiguous"):
            call(two, "100")


def test_refusals(monkeypatch):
    monkeypatch.setattr(md.limits, "RETURN_STEPS", 100)
    with pytest.raises(md.LimitError, match=r"period.*not repeated in 100 steps"):
        on_ring(md.bbs_v(2), random_word(random.Random(1), 301, 0.2), 10**18)
    for call in md.ring_period, lambda a, word: on_ring(a, word, 10**18):
        with pytest.raises(md.EvolutionError, match="over half"):
            call(md.bbs(), "110")
    for bound in 0, 10**10:
        with pytest.raises(md.MealyError, match="max_steps"):
            md.ring_period(md.bbs(), "1", max_steps=bound)
    assert md.ring_period(md.bbs_v(2), "00", max_steps=1) == 1
    assert on_ring(md.bbs(), "", 10**18) == on_ring(md.bbs_v(2), "", 10**18) == ""
