"""Slicing by space, and batches."""

import os
import platform
import random
import re
import subprocess
import sys

import numpy as np
import pytest
from llvmlite import binding

import mealydoc as md
from mealydoc.dynamics._engine import by_space, circuit, machine_code

import textbook
from strategies import EAGER, force, four, random_automaton, random_candidate


@pytest.fixture
def sliced(monkeypatch):
    """Even short words go to the lanes, in many calls. Counts the steps done there."""
    monkeypatch.setattr(by_space, "PATIENCE", 0)
    monkeypatch.setattr(by_space, "cores", lambda: 3)
    return force(monkeypatch, "by_space", "by_table")


def automata(rng):
    yield from (md.bbs_c(2), md.bbs_s(2), md.bbs_c(2, colours=2), md.bbs_c(3, box=4))
    yield from (four(21234, 71), random_candidate(rng, 7), md.Mealy([[0, 0]], [[0, 1]]))
    for m, n in (2, 2), (5, 3), (9, 2):
        a = random_automaton(rng, m, n)
        yield md.Mealy(a.transition, [(0, *row[1:]) for row in a.output])
    yield md.Mealy([[0, 1], [1, 0]], [[0, 1], [1, 0]])  # It never forgets.


def ring_or_error(a, word, steps):
    for time in range(1, steps + 1):
        if len(options := textbook.ring_words(a, word)) != 1:
            return f"step {time} on the ring is {'ambiguous' if options else 'undefined'}"
        (word,) = options
    return word


def words_for(rng, a, length):
    word = [rng.randrange(a.n_letters) * (rng.random() < 0.6) for _ in range(length)]
    third = length // 3
    return word, word[:third] + [1] * third + word[:third], word[:third] + [0, 1] * third


def test_long_words_against_the_textbook(sliced):
    rng = random.Random(1)
    for a in automata(rng):
        for word in words_for(rng, a, rng.choice([701, 2999])):
            if (expected := textbook.evolve(a, word, 7)) is not None:
                assert md.evolve(a, word, 7) == expected
            if isinstance(expected := ring_or_error(a, tuple(word), 7), str):
                with pytest.raises(md.EvolutionError, match=expected):
                    md.evolve(a, word, 7, periodic=True)
            else:
                assert md.evolve(a, tuple(word), 7, periodic=True) == expected
    assert sliced.total() > 100


@pytest.mark.parametrize("length", [512 * 36 - 1, 512 * 36, 512 * 36 + 1, 70_001])
def test_all_lanes_and_several_blocks(sliced, length):
    a, word = md.bbs_c(2), (np.random.default_rng(length).random(length) < 0.3).tolist()
    assert md.evolve(a, word, 5) == textbook.evolve(a, word, 5)
    assert md.evolve(a, tuple(word), 5, periodic=True) == ring_or_error(a, tuple(word), 5)
    assert sliced.total() == 10


def test_a_ring_with_a_stretch_that_never_forgets_stays_in_the_lanes(sliced):
    word = (1, 1, 1, *(0, 1) * 400, *[0] * 99, 1, 1, *(0, 1) * 200)
    for a in md.bbs_c(2), md.bbs_c(3):
        assert md.evolve(a, word, 9, periodic=True) == ring_or_error(a, word, 9)
    assert sliced.total() == 18


def test_the_end_of_a_row_does_not_reach_its_start(sliced):
    """This carrier has nothing to unload, but it leaves the row in another state than q0."""
    first_of_each_run = md.Mealy([[0, 1], [0, 1]], [[0, 1], [0, 0]])
    found = md.evolve(first_of_each_run, np.tile([1, 1, 0, 0, 1], (9, 1)))
    assert (found.tolist(), sliced.total()) == ([[1, 0, 0, 0, 1]] * 9, 1)


def test_a_batch_past_the_limit_is_refused_without_the_steps():
    with pytest.raises(md.LimitError):
        md.evolve(md.bbs_c(2), np.ones((900, 2), np.uint8), 10**7)


def test_a_huge_soliton_on_a_ring():
    word = np.arange(10**6) < 3 * 10**5
    assert np.array_equal(md.evolve(md.bbs(), word, 5, periodic=True), np.roll(word, 15 * 10**5))


@pytest.mark.parametrize("method", ["by_definition", "by_table", "by_space"])
def test_batches_are_their_rows(monkeypatch, method):
    force(monkeypatch, method)
    rng = random.Random(2)
    for a in automata(rng):
        rows = [words_for(rng, a, 12)[0] for _ in range(520)]
        table = np.array([row for row in rows if textbook.evolve(a, row, 3) is not None]).reshape(
            -1, 12
        )
        found = md.evolve(a, table, 3)
        assert found.dtype == table.dtype
        for row, result in zip(table.tolist(), found, strict=True):
            assert np.trim_zeros(result, "b").tolist() == textbook.evolve(a, row, 3)
        rings = [ring_or_error(a, tuple(row), 3) for row in rows]
        good = [number for number, ring in enumerate(rings) if not isinstance(ring, str)]
        found = md.evolve(a, np.array(rows)[good], 3, periodic=True)
        assert list(map(tuple, found.tolist())) == [rings[number] for number in good]
        if bad := sorted(set(range(len(rows))) - set(good)):
            with pytest.raises(md.EvolutionError, match=f"row {bad[0]}: {rings[bad[0]]}"):
                md.evolve(a, np.array(rows), 3, periodic=True)


def test_batches_of_the_unbounded_system_and_back_in_time(sliced):
    table = np.random.default_rng(3).random((40, 60)) < 0.2
    for a in md.bbs(), md.bbs(colours=2), md.bbs(box=2):
        for periodic in False, True:
            found = md.evolve(a, table, 9, periodic=periodic)
            for row, result in zip(table, found, strict=True):
                assert not np.trim_zeros(result, "b").size or np.array_equal(
                    np.trim_zeros(result, "b"),
                    np.trim_zeros(md.evolve(a, row, 9, periodic=periodic), "b"),
                )
            back = md.evolve(a, found, -9, periodic=periodic)
            assert np.array_equal(np.argwhere(back), np.argwhere(table))
    table[7] = True
    with pytest.raises(md.EvolutionError, match=r"row 7: .* over half"):
        md.evolve(md.bbs(), table, periodic=True)
    with pytest.raises(md.MealyError, match="row 1: letter 2 at position 0"):
        md.evolve(md.bbs(), np.array([[0, 1], [2, 0]]))


@pytest.mark.parametrize("periodic", [False, True])
def test_progress_rises_to_the_end_and_can_stop_the_call(sliced, periodic):
    word, seen = np.random.default_rng(4).random(60_000) < 0.3, []
    md.evolve(md.bbs_c(2), word, 500, periodic=periodic, progress=lambda *pair: seen.append(pair))
    assert seen == sorted(seen)
    assert seen[0] < seen[-1] == (500, 500)

    def interrupt(done, total):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        md.evolve(md.bbs_c(2), word, 10**9, periodic=periodic, progress=interrupt)


@pytest.mark.skipif(platform.machine() not in ("x86_64", "AMD64"), reason="AVX is for x86-64")
@pytest.mark.parametrize(
    ("cpu", "features"), [(None, None), ("skylake-avx512", None), ("generic", "+avx2,+fma")]
)
def test_the_lanes_use_no_avx_when_numba_must_not(cpu, features, monkeypatch):
    def uses_avx(allowed):
        for name, value in ("CPU_NAME", cpu), ("CPU_FEATURES", features), ("ENABLE_AVX", allowed):
            monkeypatch.delenv(f"NUMBA_{name}", raising=False)
            if value is not None:
                monkeypatch.setenv(f"NUMBA_{name}", str(value))
        code = machine_code._processor().emit_assembly(binding.parse_assembly(lane_code()))
        return bool(re.search(r"(?m)^\s+v\w+\s.*mm\d", code))

    assert not uses_avx(0)
    assert cpu is None or uses_avx(1)


def lane_code():
    a = md.bbs_c(2)
    return str(machine_code._module(circuit.circuit_of(np.array(a.transition), np.array(a.output))))


def test_the_lanes_use_no_typed_pointers():
    assert "ptr" in lane_code()
    assert "*" not in lane_code()


def test_a_generic_processor_gives_the_same():
    script = EAGER + (
        "import numpy as np, mealydoc as md\n"
        "from mealydoc.dynamics._engine import by_space, lanes\n"
        "by_space.cost = lambda job, slowness=1: slowness - 1\n"
        "word = np.random.default_rng(0).random(100_001) < 0.3\n"
        "ring = md.evolve(md.bbs_c(1), word, 999, periodic=True)\n"
        "print(np.flatnonzero(ring ^ np.roll(word, 999)))\n"
        "line = md.evolve(md.bbs_c(2, colours=2), word, 200)\n"
        "print(np.flatnonzero(line).tolist() == md.positions_at('BBS-C(2)', word, 200))\n"
        "print(len(lanes._PROGRAMS))"
    )
    environment = os.environ | {"NUMBA_CPU_NAME": "generic"}
    run = subprocess.run(
        [sys.executable, "-c", script], env=environment, capture_output=True, text=True, check=True
    )
    assert run.stdout.split() == ["[]", "True", "2"]
