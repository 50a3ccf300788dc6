"""BBS-S(k) and BBS-V(k) with a capacity are row insertion; and any time in every system."""

import itertools
import random

import numpy as np
import pytest

import mealydoc as md

import textbook
from strategies import balls, carrier, coloured_word, filled, four, random_word, step_by_step

MEMBERS = [
    (make, k, capacity)
    for make in (md.bbs_s, md.bbs_v)
    for k in (2, 3, 4)
    for capacity in (1, 2, 3)
    if make is md.bbs_v or capacity <= k
]
MEMBERS.append((md.bbs_v, 2, 4))
members = pytest.mark.parametrize(("make", "k", "capacity"), MEMBERS)
SHORT = ["".join(w) for w in itertools.product("01", repeat=8)]


def pass_of(make, k, capacity, word):
    """The positions after a step by row insertion, and the number of balls taken."""
    if make is md.bbs_s:
        return textbook.inserted(balls(word), k, capacity, strict=False)
    sites = [place - before for before, place in enumerate(balls(word))]
    sites, taken = textbook.inserted(sites, k - 1, capacity, strict=True)
    return [site + before + capacity for before, site in enumerate(sites)], taken


def stepped(a, cells):
    """A step of far-flung (position, letter) pairs, with each long gap cut short meanwhile."""
    gap = 4 * len(cells) + 40
    parts = [[cells[0]]]
    for before, cell in itertools.pairwise(cells):
        parts += [[]] * (cell[0] - before[0] > gap)
        parts[-1].append(cell)
    result = []
    for part in parts:
        origin = part[0][0] // 2 * 2
        word = np.zeros(part[-1][0] - origin + 1, np.uint8)
        word[[place - origin for place, _ in part]] = [letter for _, letter in part]
        result += [(origin + place, letter) for place, letter in filled(md.evolve(a, word))]
    return result


@members
def test_the_automaton_is_row_insertion(make, k, capacity):
    a, rng = make(k, capacity=capacity), random.Random(k)
    for word in SHORT + [random_word(rng, 60, rng.random()) for _ in range(40)]:
        moved, taken = pass_of(make, k, capacity, word)
        assert balls(md.evolve(a, word)) == moved
        assert (0, *md.energies(word, automaton=a))[: capacity + 1][-1] == taken


@members
def test_members_are_candidates_that_commute_and_have_names(make, k, capacity):
    a = make(k, capacity=capacity)
    assert md.is_candidate(a)
    assert all(md.commute(a, make(k, capacity=other)) for other in (1, 2))
    assert md.is_isomorphic(a, md.inverse(a))
    name = f"BBS-{make.__name__[-1].upper()}({k}{f', capacity={capacity}' * (capacity > 1)})"
    assert md.known_name(md.relabel(a, [0, *range(a.n_states - 1, 0, -1)])) == name
    assert md.read_automaton(name) == a


def test_only_members_have_names():
    names = {md.known_name(a) for m in range(2, 6) for a in md.candidates(m)}
    plain = {f"BBS-{letter}({k})" for letter in "CSV" for k in (2, 3, 4)}
    assert names == {None, "BBS-C(1)", "BBS-S(2, capacity=2)", *plain}
    assert md.bbs_s(2, capacity=10**9) == md.bbs_s(2, capacity=2)
    assert md.is_isomorphic(md.bbs_v(1, capacity=3), md.bbs_s(3, capacity=3))
    assert md.bbs_v(1) == md.bbs_s(1) == md.bbs_c(1)


@members
def test_any_time_against_stepping(make, k, capacity):
    a, rng = make(k, capacity=capacity), random.Random(capacity)
    cases = [(word, rng.randint(0, 40)) for word in SHORT]
    cases += [(random_word(rng, 400, density), t) for density in (0.25, 0.7) for t in (77, 3001)]
    for word, t in cases:
        later = step_by_step(a, word, t)
        assert md.positions_at(a, word, t) == balls(later)
        assert t > 99 or md.positions_at(a, later, -t) == balls(word)


@members
def test_angles_grow_and_energies_stay(make, k, capacity):
    a, rng = make(k, capacity=capacity), random.Random(7)
    for word in (random_word(rng, 40, rng.random()) for _ in range(20)):
        later = md.evolve(a, word, 5)[5 * capacity * (make is md.bbs_v) :]
        angles = md.action_angle(a, word)
        if a != md.bbs_s(2):
            assert md.action_angle(a, later) == [(n, r + 5 * min(n, capacity)) for n, r in angles]
        columns = range(1, angles[0][0] + 1) if angles else ()
        energies = tuple(sum(min(c, n) for n, _ in angles) for c in columns)
        assert md.energies(word, automaton=a) == md.energies(later, automaton=a) == energies


OTHERS = [carrier(k, box=n) for k in (1, 2, 3, None) for n in (2, 3)]
OTHERS += [md.bbs(), md.bbs_c(2, colours=3), four(6642, 23), four(21234, 71), four(6459, 27)]


@pytest.mark.parametrize("a", [make(k, capacity=c) for make, k, c in MEMBERS] + OTHERS, ids=str)
def test_a_step_at_a_late_time(a):
    rng = random.Random(3)
    word = [1, *coloured_word(rng, len(a.letters) - 1, 150 if md.known_name(a) else 12)]
    now, then = (md.positions_at(a, word, 10**18 + t, colours=True) for t in (0, 1))
    assert stepped(a, now) == then
    assert {type(number) for cell in now for number in cell} == {int}


@pytest.mark.parametrize("a", [make(k, capacity=c) for make, k, c in MEMBERS] + OTHERS[:8], ids=str)
def test_speeds_are_those_that_scatter_measures(a):
    word = coloured_word(random.Random(4), len(a.letters) - 1, 25) + [0] * 9 + [1]
    expected = {}
    for size, _ in md.action_angle(a, word):
        speed = md.soliton_speed(a, size)
        expected[speed] = expected.get(speed, 0) + size
    assert {wave.speed: wave.balls for wave in md.scatter(a, word).outgoing} == expected


@pytest.mark.parametrize(
    "a", [md.bbs_v(2, capacity=2), *(md.bbs_c(k, box=3) for k in (2, 5))], ids=str
)
def test_phase_shifts_with_capacities_and_large_boxes(a):
    box = len(a.letters) - 1
    table = md.phase_shift_table(a, range(1, 7))
    assert len(table.rows) > 5
    for fast, slow, _, _, *shifts in table.rows:
        first, second = ([box] * (n // box) + [n % box] for n in (fast, slow))
        assert list(md.scatter(a, first + [0] * 15 + second).phase_shifts) == shifts[::-1]


def skip_solitons(k, n):
    """Every shape of a soliton of n balls in BBS-S(k): its balls lie within k boxes."""
    rests = itertools.combinations(range(1, k), n - 1)
    return [[1, *(int(place in rest) for place in range(1, k))] for rest in rests]


def measured_shifts(a, k, fast, slow):
    shapes = itertools.product(skip_solitons(k, fast), range(k, 2 * k), skip_solitons(k, slow))
    return {md.scatter(a, left + [0] * gap + right).phase_shifts for left, gap, right in shapes}


@pytest.mark.parametrize("k", range(2, 7))
def test_phase_shifts_against_a_soliton_of_k_balls(k):
    for capacity, n in itertools.product(range(1, k), repeat=2):
        a = md.bbs_s(k, capacity=capacity)
        assert measured_shifts(a, k, n, k) == {md.phase_shifts(a, k, n)} == {(-n, k)}
        assert md.phase_shifts(a, n, k) == (k, -n)


@pytest.mark.parametrize(("k", "capacity"), [(3, 1), (4, 1), (4, 2)])
def test_the_other_phase_shifts_do_depend_on_the_shapes(k, capacity):
    a = md.bbs_s(k, capacity=capacity)
    for slow in range(capacity + 1, k):
        for fast in range(1, slow):
            assert len(measured_shifts(a, k, fast, slow)) > 1
            with pytest.raises(md.MealyError, match="more than the sizes"):
                md.phase_shifts(a, fast, slow)


@pytest.mark.parametrize("a", [four(6642, 23), four(21234, 71), four(4854, 39)], ids=str)
def test_other_automata_move_their_waves(a):
    for word, t in itertools.product(SHORT[::7], (0, 5, 301)):
        later = md.evolve(a, word, t)
        assert md.positions_at(a, word, t, max_steps=300) == balls(later)
        assert md.positions_at(a, later, -t, max_steps=300) == balls(word)
    far = "1" + "0" * 3000 + "11" + "0" * 3000 + "1"  # It falls apart after the time asked for.
    assert md.positions_at(a, far, 400, max_steps=300) == balls(md.evolve(a, far, 400))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: md.positions_at(four(6642, 23), "101111", 10**9, max_steps=1), "fall apart in 1 "),
        (lambda: md.positions_at(four(6642, 23), "1" * 1001, 10**9), "1,000 balls"),
        (lambda: md.positions_at(four(6642, 23), "1", -(10**9)), "left the half-line"),
        (lambda: md.positions_at(md.Mealy([[0, 0]], [[0, 0]]), "1", 10**9), "bijective"),
        (lambda: md.positions_at(md.relabel(md.bbs_c(2), [1, 0, 2]), "1", 10**9), "vacuum"),
        (lambda: md.positions_at(md.bbs_s(3), "0011", -2), "left the half-line"),
        (lambda: md.positions_at(md.bbs_v(3), "0011", -2), "left the half-line"),
        (lambda: md.action_angle(md.bbs_s(3), "1" * 1001), "limit"),
        (lambda: md.soliton_speed(md.bbs_s(3), 4), "at most 3 balls"),
        (lambda: md.phase_shifts(md.bbs_v(3), 1, 2), "scatter"),
        (lambda: md.phase_shifts(md.bbs_s(3), 1, 2), "scatter"),
        (lambda: md.bbs_v(2, capacity=0), "capacity"),
        (lambda: md.bbs_v(2, capacity=10**9), "limit"),
        (lambda: md.bbs_s(1000, capacity=5), "limit"),
        (lambda: md.read_automaton("BBS-C(2, capacity=2)"), "take capacity"),
        (lambda: md.read_automaton("BBS-V(2, box=2)"), "large boxes"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(md.MealyError, match=message):
        call()
