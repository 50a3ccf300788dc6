"""The planner's hand-overs between methods, its memory, and jobs at the edge of the limits."""

import math
import random
import tracemalloc

import numpy as np
import pytest

import mealydoc as md
from mealydoc.dynamics._engine import batches, by_balls, by_load, by_table, job, planner, sweeps

import textbook
from strategies import force, four, random_automaton, random_candidate


def outcome(*arguments, **options):
    try:
        return md.evolve(*arguments, **options).tolist()
    except md.EvolutionError as error:
        return str(error).partition(" is ")[0].partition(": from")[0]  # The row and the step


def by_textbook(table, word, steps, periodic):
    word = tuple(word)
    for time in range(1, steps + 1):
        if periodic:
            options = textbook.ring_words(table, word)
            if len(options) != 1:
                return f"step {time} on the ring"
            (word,) = options
        elif (word := textbook.evolve(table, word, 1)) is None:
            return f"step {time} never ends"
    return list(word)


def expected(table, cells, steps, periodic):
    rows = [by_textbook(table, row, steps, periodic) for row in np.atleast_2d(cells).tolist()]
    if cells.ndim == 1:
        return rows[0]
    for number, row in enumerate(rows):
        if isinstance(row, str):
            return f"row {number}: {row}"
    return [row + [0] * (max(map(len, rows)) - len(row)) for row in rows]


def random_job(rng):
    noisy = random_automaton(rng, rng.randint(2, 5))
    fading = md.Mealy([[0, 1], [0, 1]], [[0, 0], [0, 1]])  # Each run loses a ball in each step.
    automaton = rng.choice(
        [
            md.bbs_c(rng.randint(1, 12)),
            md.bbs_c(8, box=2),
            md.bbs_c(2, colours=2),
            md.bbs_v(3),
            md.bbs_s(3),
            four(21234, 71),  # Its vacuum has period 2.
            four(4854, 39),
            random_candidate(rng, 6),
            fading,
            md.Mealy(noisy.transition, [(0, row[1]) for row in noisy.output]),
            noisy,
        ]
    )
    shape = *rng.choice([(), (), (rng.randint(1, 9),)]), rng.randint(1, 40)
    numbers = np.random.default_rng(rng.getrandbits(32))
    cells = numbers.integers(1, automaton.n_letters, shape, np.uint8)
    cells *= numbers.random(shape) < rng.choice([0.15, 0.3, 0.6])
    cells[..., : rng.choice([0, 0, 3, 7])] = 0
    return automaton, cells, rng.choice([1, 2, 7, 12, 30, 70]), rng.random() < 0.35


@pytest.mark.parametrize("seed", range(8))
def test_random_costs_and_short_rounds_change_no_result(seed, monkeypatch):
    rng, true_costs = random.Random(seed), planner.costs

    def costs(rest, **options):
        return {method: 10 ** rng.uniform(-4, 1) for method in true_costs(rest, **options)}

    monkeypatch.setattr(planner, "costs", costs)
    monkeypatch.setattr(planner.by_definition, "is_quickest", lambda rest: False)
    monkeypatch.setattr(job, "ROUND", 1)
    monkeypatch.setattr(job, "CHUNK", 5)
    monkeypatch.setattr(by_load, "CHUNK", 5)
    monkeypatch.setattr(batches, "BLOCK_BYTES", 500)
    for module in by_balls, by_load, by_table:
        monkeypatch.setattr(module, "BUDGET", 4 << seed)
    for _ in range(120):
        a, cells, steps, periodic = random_job(rng)
        found = outcome(a, cells, steps, periodic=periodic)
        assert found == expected(a, cells, steps, periodic), (a, cells, steps, periodic)


def test_waves_that_part_only_after_the_last_step_are_not_moved(monkeypatch):
    monkeypatch.setattr(planner.by_definition, "is_quickest", lambda rest: False)
    monkeypatch.setattr(planner, "GAMBLE", 1e6)
    word = [1, 1, 1, *[0] * 20, 1]
    for steps in range(1, 40):
        assert md.evolve(md.bbs_c(3), word, steps) == textbook.evolve(md.bbs_c(3), word, steps)


@pytest.mark.parametrize("block", range(1, 13))
def test_a_row_that_needs_a_larger_carrier_than_the_others(block, monkeypatch):
    force(monkeypatch, "by_table")
    table = np.zeros((70, 30), np.uint8)
    table[:, :2], table[3, :4], table[5, :block] = 1, 1, 1
    for periodic in False, True:
        found = outcome(md.bbs(), table, 8, periodic=periodic)
        assert found == expected(md.bbs_c(15), table, 8, periodic)


def test_a_ring_that_is_too_long_for_one_call(monkeypatch):
    force(monkeypatch, "by_table")
    monkeypatch.setattr(by_table, "BUDGET", 1)
    rng, calls, step = random.Random(0), [], sweeps.step_in_calls
    monkeypatch.setattr(sweeps, "step_in_calls", lambda *given: calls.append(1) or step(*given))
    kinds = set()
    for _ in range(150):
        a = random_automaton(rng, 12)
        if rng.random() < 0.5:  # Its states never merge.
            targets = zip(*(rng.sample(range(12), 12) for _ in "01"), strict=True)
            a = md.Mealy(targets, rng.choice([a.output, [[1, 0]] * 12]))
        word = np.uint8([rng.randrange(2) for _ in range(rng.randint(1, 30))])
        right = expected(a, word, 3, True)
        assert outcome(a, word, 3, periodic=True) == right
        if isinstance(right, list):
            assert md.spacetime(a, word, 3, periodic=True).cells[3].tolist() == right
        kinds.add(type(right))
    assert len(calls) > 100
    assert kinds == {str, list}


@pytest.mark.parametrize("shape", [(1, 4 * 10**6), (4 * 10**6,), (2 * 10**6, 2), (4000, 1000)])
@pytest.mark.parametrize("name", ["BBS-C(2)", "BBS", "BBS(colours=30)"])
def test_memory_is_in_proportion_to_the_word(name, shape):
    cells = (np.random.default_rng(0).integers(0, 4, shape, np.uint8) == 0).view(np.uint8)
    md.evolve(name, cells, 2)
    tracemalloc.start()
    try:
        result = md.evolve(name, cells, 2)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 5 * max(cells.nbytes, result.nbytes)


def test_more_steps_than_a_float_holds():
    for a in md.bbs(), md.bbs_v(2):
        steps = 10**309 % md.ring_period(a, "1100100")
        rows = md.spacetime(a, "1100100", steps, periodic=True)
        assert md.evolve(a, "1100100", 10**309, periodic=True) == rows[steps]
        assert md.evolve(a, rows[steps], -(10**309), periodic=True) == "1100100"


@pytest.mark.parametrize("box", [1, 2])
def test_a_carrier_with_far_more_room_than_the_ring(box):
    assert md.evolve(md.BoxBall(10**6), "1100100", periodic=True) == "0011010"
    for number in range((box + 1) ** 4):
        word = np.uint8(list(np.base_repr(number, box + 1).zfill(4)))
        found = outcome(md.BoxBall(10**6, box=box), word, periodic=True)
        assert found == expected(md.bbs_c(20, box=box), word, 1, True)


def test_the_rings_of_a_batch_are_seen_to_repeat(monkeypatch):
    a, rings = md.bbs_v(2), np.uint8([[1, 1, 0, 0, 1, 0, 0], [1, 0, 0, 0, 0, 0, 0]])
    right = [md.evolve(a, ring, 10**9 % md.ring_period(a, ring), periodic=True) for ring in rings]
    run = planner._run

    def short_run(method, rest, seconds):
        assert rest.steps < 1000
        return run(method, rest, seconds)

    monkeypatch.setattr(planner, "_run", short_run)
    assert np.array_equal(md.evolve(a, rings, 10**9, periodic=True), right)


def test_a_certain_refusal_comes_before_the_work(monkeypatch):
    monkeypatch.setattr(planner, "costs", None)
    with pytest.raises(md.LimitError, match="longer than the limit"):
        md.evolve(md.bbs_s(3), "1001101110" * 1000, 10**9)
    monkeypatch.setattr("mealydoc.automata.composition._moves", None)
    with pytest.raises(md.LimitError, match="state pairs"):
        md.commute(md.bbs_c(1100), md.bbs_c(1101))


def test_what_those_refusals_assume(monkeypatch):
    assert all(len(md.r_matrix(k, 5)) == 6 * (k + 1) for k in range(1, 8))
    rng, asked = random.Random(0), []
    monkeypatch.setattr(planner.by_angles, "check_length", asked.append)
    monkeypatch.setattr(planner.by_angles.limits, "WORD_CELLS", 2000)
    for _ in range(100):
        a = md.bbs_s(rng.randint(2, 4), capacity=rng.randint(1, 2))
        word = [int(rng.random() < 0.8) for _ in range(rng.randint(0, 12))] + [1]
        planner.by_angles.check_reach(job.Job(a, np.uint8(word), 10**6, periodic=False))
        length = md.positions_at(a, word, 10**6)[-1] + 1
        assert asked[-1] <= length
        assert math.isclose(asked[-1], length, rel_tol=1e-3)


def test_a_carrier_with_a_long_queue_of_colours(monkeypatch):
    force(monkeypatch, "by_load")
    rng = random.Random(0)
    for a in md.bbs(colours=9), md.BoxBall(40, colours=9):
        word = [rng.randint(1, 9) * (rng.random() < 0.9) for _ in range(400)]
        written = a.run(word + [0] * 400)[1]
        assert md.evolve(a, word) == np.trim_zeros(written, "b")
