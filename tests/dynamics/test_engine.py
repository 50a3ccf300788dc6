"""Each method of the engine against the definition, and the planner that chooses among them."""

import itertools
import logging
import random
from collections import Counter
from functools import partial

import numpy as np
import pytest

import mealydoc as md
from mealydoc.automata import boxball
from mealydoc.dynamics._engine import (
    by_balls,
    by_load,
    by_space,
    by_table,
    job,
    lanes,
    machine,
    merging,
    planner,
    symbols,
)
from mealydoc.dynamics._engine.fitting import fitted
from mealydoc.dynamics._kkr.ring_angles import ring_after

import textbook
from strategies import (
    METHODS,
    coloured_word,
    force,
    four,
    random_automaton,
    random_candidate,
    step_by_step,
)


def automata(rng):
    yield from (md.bbs_c(1), md.bbs_c(2), md.bbs_s(2), md.bbs_v(3), md.bbs_c(9), md.bbs_v(60))
    yield from (md.bbs(), md.bbs(box=3), md.bbs_c(7, box=2), md.BoxBall(2, box=3))
    yield from (
        md.bbs(colours=2),
        md.bbs_c(2, colours=2),
        md.bbs_c(3, colours=3),
        md.BoxBall(2, 20),
    )
    yield from (four(21234, 71), random_candidate(rng, 7), md.Mealy([[0, 0]], [[0, 1]]))
    yield md.Mealy([[0, 1], [1, 0]], [[0, 1], [1, 0]])  # It never forgets.
    yield md.Mealy([[1, 0], [1, 0]], [[1, 1], [0, 1]])  # Even the empty word makes a ball.
    for m, n in (2, 2), (3, 2), (5, 3), (9, 2), (3, 17):
        yield (a := random_automaton(rng, m, n))
        yield md.Mealy(a.transition, [(0, *row[1:]) for row in a.output])


def words_for(rng, a, length):
    n, third = len(a.letters) - 1, length // 3
    thin = [rng.randint(1, n) * (rng.random() < 0.25 / n**0.5) for _ in range(length)]
    yield from (thin, coloured_word(rng, n, length))
    yield thin[:third] + [0, 1] * (third // 2) + thin[third + third // 2 * 2 :]
    yield [1] * min(third, 40) + thin[min(third, 40) :]


def outcome(call):
    """The word, or what the error says up to its details."""
    try:
        return np.asarray(call()).tolist()
    except md.EvolutionError as error:
        return [word for word in str(error).split() if not word.startswith(("q", "["))][:8]


@pytest.mark.parametrize("method", METHODS[1:])
def test_each_method_is_the_definition_on_each_job_that_it_claims(method, monkeypatch):
    rng, jobs = random.Random(1), []
    for a in automata(rng):
        sizes = (0, 3), (1, 2), (7, 70), (41, 9), (rng.randint(500, 900), rng.choice([1, 7]))
        for length, steps in sizes:
            for word in rng.sample(list(words_for(rng, a, length)), 2):
                jobs += [(a, np.array(word, np.uint8), steps, ring) for ring in (False, True)]
        table = np.array([w for _ in range(4) for w in words_for(rng, a, 19)], np.uint8)
        jobs += [(a, rows, 4, ring) for ring in (False, True) for rows in (table, table[::4])]

    def outcomes():
        return [outcome(lambda j=j: md.evolve(*j[:3], periodic=j[3])) for j in jobs]

    force(monkeypatch, "by_definition")
    expected = EXPECTED.setdefault("all", None) or outcomes()
    EXPECTED["all"] = expected
    done = force(monkeypatch, method)
    monkeypatch.setattr(job, "ROUND", 8)
    for module in by_balls, by_load, by_table:
        monkeypatch.setattr(module, "BUDGET", 300)
    for one, found, right in zip(jobs, outcomes(), expected, strict=True):
        assert found == right, one
    claimed = {"by_table": 4, "by_space": 4, "by_load": 4, "by_time": 2}.get(method, 1)
    assert sum(steps > 15 for steps in done.values()) == claimed
    assert Counter(isinstance(x[0], str) for x in expected if x)[True] > 50


EXPECTED = {}


@pytest.mark.parametrize("method", ["by_table", "by_load"])
def test_every_row_is_the_definition(method, monkeypatch):
    rng = random.Random(3)
    jobs = [(a, word, 11) for a in automata(rng) for word in words_for(rng, a, 23)]

    def outcomes():
        both = itertools.product(jobs, (False, True))
        return [outcome(partial(md.spacetime, *one, periodic=ring)) for one, ring in both]

    force(monkeypatch, "by_definition")
    expected = outcomes()
    force(monkeypatch, method)
    monkeypatch.setattr(planner, "BLOCK", 100)
    assert outcomes() == expected


def test_angles_on_the_half_line_are_the_steps(monkeypatch):
    rng, jobs = random.Random(2), []
    systems = md.bbs(), md.bbs_c(2), md.bbs(box=3), md.BoxBall(2, box=3), md.bbs_c(2, colours=3)
    for a in *systems, md.bbs(colours=9), md.bbs_v(2), md.bbs_v(4, capacity=2):
        jobs += [(a, word, rng.randint(1100, 1200)) for word in words_for(rng, a, 50)]
    expected = [step_by_step(*one) for one in jobs]
    done = force(monkeypatch, "by_angles")
    assert [md.evolve(*one) for one in jobs] == expected
    assert done.total() == sum(steps for _, word, steps in jobs if any(word))


@pytest.mark.parametrize(("k", "box"), [(1, 2), (2, 2), (2, 4), (7, 2), (6, 7)])
def test_all_short_rings_of_large_boxes(k, box, monkeypatch):
    """A carrier that is smaller than a box may close a ring in no way, or in several."""
    force(monkeypatch, "by_table")
    table = md.bbs_c(k, box=box)
    for word in (w for size in (1, 2, 3) for w in itertools.product(range(box + 1), repeat=size)):
        options = textbook.ring_words(table, word)
        for a in table, md.BoxBall(k, box=box):
            if len(options) == 1:
                assert {md.evolve(a, word, periodic=True)} == options
            else:
                with pytest.raises(md.EvolutionError, match="ambig" if options else "undefined"):
                    md.evolve(a, word, periodic=True)


@pytest.mark.parametrize("rule", [(None, 1, 300), (400, 1, 300), (None, 300), (2, 300), (1, 300)])
@pytest.mark.parametrize("periodic", [False, True])
def test_letters_that_need_more_than_a_byte(rule, periodic):
    a, word = md.BoxBall(*rule), [299, 0, 0, 256, 0, 0, 0] * 40
    # Each of these solitons moves one box a step, since it is one ball or fits into one box.
    later = word[-3:] + word[:-3] if periodic else [0] * 3 + word[:-3]
    assert md.evolve(a, word, 3, periodic=periodic) == later
    levels = md.nested_configuration(word[:7], automaton=a)
    assert md.from_nested_configuration(levels, automaton=a) == "299 0 0 256 0 0 0"
    assert md.evolve(a, word[:7], 3, periodic=periodic)[3:7] == word[:4]
    assert md.spacetime(a, word, 3, periodic=periodic).cells[3].tolist()[: len(later)] == later


def test_a_table_that_would_fill_the_memory_is_not_made():
    a, word = md.BoxBall(box=5000), [5000] * 100
    assert fitted(job.Job(a, np.uint16(word), 2, periodic=False)).machine is None
    assert md.evolve(a, word, 2) == [0] * 200 + word


@pytest.mark.parametrize("steps", [1, 9, 63, 64, 65, 193, 511, 512, 513, 600])
def test_time_slices_at_their_edges(steps, monkeypatch):
    done = force(monkeypatch, "by_time")
    rng = random.Random(steps)
    for a in md.bbs_c(1, colours=4), md.bbs_v(2), four(21234, 71), random_candidate(rng, 7):
        word = [*coloured_word(rng, a.n_letters - 1, rng.choice([109, 110, 111, 112])), 1]
        assert md.evolve(a, word, steps) == textbook.evolve(a, word, steps)
    assert done.total() == 4 * steps


@pytest.mark.parametrize("halo", [0, 1, 3])
@pytest.mark.parametrize("pieces", [1, 2, 5])
def test_pieces_are_right_however_short_their_halos(pieces, halo, monkeypatch):
    rng, jobs = np.random.default_rng(halo), []
    for a in md.bbs_c(2), md.bbs(), md.bbs_v(2), md.bbs_c(2, colours=2):
        for length, density in (pieces * 512 * 36 - 1, 0.1), (pieces * (512 * 40 - 30), 0.3):
            cells = (rng.random(length) < density) * rng.integers(1, len(a.letters), length)
            jobs += [(a, cells, 30, ring) for ring in (False, True)]
    force(monkeypatch, "by_table")
    expected = [md.evolve(*j[:3], periodic=j[3]) for j in jobs]
    done = force(monkeypatch, "by_space", "by_table")

    def plan(job, machine):
        length = job.reach(job.round) + lanes.MAX_STATES * (not job.periodic)
        return by_space._Plan(0, job.round, pieces, -(-length // (512 * pieces)) + halo)

    monkeypatch.setattr(by_space, "_plan", plan)
    for j, right in zip(jobs, expected, strict=True):
        assert np.array_equal(md.evolve(*j[:3], periodic=j[3]), right)
    assert halo < 3 or done.total() > 0.8 * 30 * len(jobs)


@pytest.mark.parametrize("method", ["by_table", "by_time"])
def test_a_ring_whose_end_tells_nothing_of_the_carrier(method, monkeypatch):
    force(monkeypatch, method, "by_table")
    word = random_cells(60_000, 0.2)
    # In the second ring the last third is level, so a carrier keeps the load that it brings.
    level = np.concatenate([word[:40_000], [1] * 9, [0, 1] * 10_000]).astype(np.uint8)
    for cells in word, level:
        assert np.array_equal(
            md.evolve(md.bbs(), cells, 30, periodic=True), ring_after(cells, 30, 99)
        )


def test_parts_are_mended_however_late_their_carriers_meet(monkeypatch):
    force(monkeypatch, "by_table")
    rng, counter = random.Random(6), md.Mealy([[0, 1], [1, 2], [2, 0]], [[0, 1], [0, 0], [0, 1]])
    for a in md.bbs_c(40), md.bbs_v(30), md.bbs_c(2, colours=17), counter:
        for length in *range(63, 73), 530, 1031:
            word = [rng.randrange(1, a.n_letters) * (rng.random() < 0.45) for _ in range(length)]
            assert md.evolve(a, word, 2) == textbook.evolve(a, word, 2)


def test_an_ambiguous_ring_names_two_states_that_write_different_words(monkeypatch):
    force(monkeypatch, "by_table")
    # All but q0 return. Only q3, which is found first, copies the word.
    a = md.Mealy([[3, 3], [1, 1], [2, 2], [3, 3]], [[0, 0], [0, 0], [0, 0], [0, 1]])
    with pytest.raises(md.EvolutionError, match=r"q[12] and q3 give different"):
        md.evolve(a, "0110", periodic=True)


@pytest.mark.parametrize("group", [1, 2, 8])
def test_a_quiet_stretch_brings_every_state_to_q0(group):
    for a in md.bbs_v(12), md.bbs_c(9), md.bbs_c(16):
        zeros = [0] * group * symbols.Symbols(machine.machine_for(a), group).quiet
        assert {a.run(zeros, q)[0] for q in range(a.n_states)} == {0}
    for a in four(21234, 71), md.Mealy([[0, 0]], [[1, 1]]):
        assert not machine.machine_for(a).resets


@pytest.mark.parametrize("density", [0.02, 0.2, 0.45])
def test_several_carriers_on_a_ring(density, monkeypatch):
    force(monkeypatch, "by_table")
    for a in md.bbs_v(12), md.bbs_c(4, colours=2), md.bbs_c(3):
        word = later = tuple(random_cells(1501, density, a.n_letters - 1).tolist())
        for _ in range(19):
            (later,) = textbook.ring_words(a, later)
        assert md.evolve(a, word, 19, periodic=True) == later


@pytest.mark.parametrize(("steps", "block"), [(9, 2), (1, 64)])
@pytest.mark.parametrize("box", [1, 2, 3, 5, 20])
def test_a_fitted_carrier_has_room_for_the_word_and_little_more(box, steps, block):
    rng = random.Random(box)
    for length, periodic in itertools.product(range(1, 150), (False, True)):
        word = [rng.randint(1, box) * (rng.random() < 0.5) for _ in range(length)]
        rest = job.Job(md.bbs(box=box), np.uint8(word), steps, periodic)
        if periodic and 2 * sum(word) > box * length:
            with pytest.raises(md.EvolutionError, match="over half"):
                fitted(rest)
            continue
        load, most = 0, box
        for balls in word * (1 + periodic):
            most = max(most, load + balls)
            load += balls - min(load, box - balls)
        room = fitted(rest).machine.states - 1
        assert most <= room <= (1 + periodic) * (most + 2 * block * box * (box < 20))


@pytest.mark.parametrize(("stretch", "steps"), [(20, 1), (40, 0)])
def test_a_state_is_passed_along_only_so_many_lanes(stretch, steps):
    program, cells = lanes.compiled(machine.machine_for(md.bbs_c(3))), np.zeros((512, 4), np.uint8)
    cells[0], cells[1 : 1 + stretch] = 1, [0, 1, 0, 1]
    rows, true = by_space._sliced(cells, 1), lanes.vector(np.ones(512, bool))
    assert (
        merging.chain(program, merging.room_for(program), rows, 0, true, np.zeros((1, 2), "i8"))
        == steps
    )
    later = md.bbs_c(3).run(cells.ravel())[1] if steps else cells.ravel()
    assert np.array_equal(by_space._joined(rows, 512).ravel(), later)


def test_forgetting_in_the_halo_alone_settles_nothing():
    """The halo may hold cells that the true ring does not have."""
    program = lanes.compiled(machine.machine_for(md.bbs_c(2)))
    cells = np.tile(np.uint8([0, 1]), (512, 2))
    cells[:500] = 0
    for first_true, steps in (499, 1), (500, 0):
        rows, true = by_space._sliced(cells, 1), lanes.vector(np.arange(512) >= first_true)
        assert (
            merging.chain(
                program,
                merging.room_for(program),
                rows,
                4 * first_true,
                true,
                np.zeros((1, 2), "i8"),
            )
            == steps
        )


@pytest.mark.parametrize("rule", [(3, 1, 1), (4, 1, 3), (1, 4, 1), (3, 3, 1), (2, 11, 1)])
def test_the_quick_tables_are_those_of_the_rule(rule):
    system = md.BoxBall(*rule)
    table, quick = boxball.table(system), machine.machine_of(system)
    for state, letter in np.ndindex(quick.phi.shape):
        expected = table.transition[state][letter], [table.output[state][letter]]
        assert system.run([letter], state) == expected
    assert machine.machine_of(machine.machine_for(table).rule).psi.tolist() == quick.psi.tolist()


def test_what_a_state_does_on_zeros():
    rng = random.Random(5)
    for m in [1, 2, 3, 4, 7, 8, 9] * 30:
        a = random_automaton(rng, m, 3)
        a = md.Mealy(a.transition, [(x * (rng.random() < 0.3), *rest) for x, *rest in a.output])
        found = machine.machine_for(a)
        for q in range(m):
            tail = len(np.trim_zeros(a.run([0] * 3 * m, q)[1], "b"))
            returns = [t for t in range(1, m + 1) if a.run([0] * t, q)[0] == q and not tail]
            assert found.tail[q] == (tail if tail <= m else machine.FOREVER)
            assert found.period[q] == min(returns, default=0)


@pytest.mark.parametrize(("n", "group"), [(2, 8), (2, 4), (3, 4), (16, 2)])
def test_symbols_of_several_cells(n, group, monkeypatch):
    force(monkeypatch, "by_table")
    monkeypatch.setattr(by_table, "_group", lambda *_: group)
    monkeypatch.setattr(by_table, "BUDGET", 20)
    rng, a = random.Random(n), md.bbs_c(n, box=n - 1)
    for length in range(1, 19):
        word = coloured_word(rng, n - 1, length)
        assert md.evolve(a, word, 20) == textbook.evolve(a, word, 20)
        rows = md.spacetime(a, word, 20, periodic=True).cells.tolist()
        assert all(
            textbook.ring_words(a, tuple(x)) == {tuple(y)} for x, y in itertools.pairwise(rows)
        )
        assert md.evolve(a, word, 20, periodic=True) == rows[-1]


def random_cells(shape, density, colours=1):
    rng = np.random.default_rng(0)
    return ((rng.random(shape) < density) * rng.integers(1, colours + 1, shape)).astype(np.uint8)


def choices(caplog, *arguments, **options):
    caplog.clear()
    with caplog.at_level(logging.INFO, "mealydoc"):
        md.evolve(*arguments, **options)
    return [" ".join(line.partition(": ")[2].split()[:2]).strip(",") for line in caplog.messages]


def test_the_planner_logs_its_choices(caplog):
    assert choices(caplog, md.bbs_c(2), "11") == ["by definition"]
    assert choices(caplog, md.bbs_v(2), "10011", 10**6) == ["by angles"]
    assert choices(caplog, four(4854, 39), "10011", 10**6) == ["by waves"]
    assert choices(caplog, md.bbs_v(2), "11000001000000", 10**7, periodic=True)[0] == "by period"
    assert choices(caplog, md.bbs(), random_cells(999, 0.2), 10**8, periodic=True) == ["by angles"]
    assert caplog.messages[0].startswith("100,000,000 steps of 999 cells on a ring: by angles 0.")
    assert choices(caplog, md.bbs(colours=99), [99, 0, 7, 0, 0], 3, periodic=True) == ["by load"]
    assert choices(caplog, md.bbs(colours=50), random_cells(999, 0.3, 50), 99) == ["by load"]
    assert choices(caplog, md.bbs_c(2), random_cells(10**6, 0.2), 3000, periodic=True) == [
        "by space"
    ]
    assert choices(caplog, md.bbs_c(2), random_cells(10**6, 1e-5), 3000)[0] in (
        "by balls",
        "by waves",
    )


def test_the_tables_fit_the_word():
    """The pair 01 counts as one box, whose ball comes first. That asks for one state more."""
    ring = np.array([1, 1, 0, 1, 0, 0, 0, 0, 0, 1], np.uint8)
    for a in md.bbs(), md.bbs_c(1000):
        assert [fitted(job.Job(a, ring, 9, r)).machine.states for r in (False, True)] == [4, 5]
    table = np.tile(np.pad(ring, (0, 190)), (99, 1))
    table[7, :60] = 1
    rest = fitted(job.Job(md.bbs(), table, 9, periodic=True))
    assert (rest.machine.states, rest.dropped) == (4, {7})


def test_the_planner_picks_again_when_a_method_gives_up(caplog, monkeypatch):
    force(monkeypatch, "by_space", "by_table")
    word = np.tile(np.uint8([0, 1]), 5000)  # BBS-C(2) never forgets on it.
    lines = choices(caplog, md.bbs_c(2), word, 99, periodic=True)
    assert "by space gives up at time 0" in caplog.messages
    assert (lines[0], lines[-1]) == ("by space", "by table")
    assert planner.log.name == "mealydoc"
