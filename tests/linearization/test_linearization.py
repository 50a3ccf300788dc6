import random
from collections import Counter
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings, strategies as st

import mealydoc as md
from mealydoc.linearization.solved_systems import solved

import textbook
from strategies import balls, random_word, sage, words

SYSTEMS = [md.bbs(), md.bbs_c(1), md.bbs_c(2), md.bbs_c(3), md.bbs_s(2), md.bbs_v(2)]
rigged = st.lists(st.integers(1, 6).flatmap(lambda n: st.tuples(st.just(n), st.integers(-n, 25))))


def test_sagemath():
    for case in sage("kkr"):
        rows = md.rigged_configuration(case["word"])
        assert list(map(list, rows)) == case["rigged_configuration"]
        assert md.from_rigged_configuration(rows) == case["word"]


@settings(max_examples=400)
@given(words)
def test_both_bijections_are_the_textbook_kkr(word):
    assert list(md.rigged_configuration(word)) == textbook.kkr(list(map(int, word)), 1)
    assert list(md.vacancy_configuration(word)) == textbook.kkr(md.mu(word), 10**6)
    assert md.from_rigged_configuration(md.rigged_configuration(word)) == word
    assert md.from_vacancy_configuration(md.vacancy_configuration(word)) == word
    assert md.from_skip_coordinates(md.skip_coordinates(word)) == word.rstrip("0")


@settings(max_examples=300)
@given(rigged)
def test_every_rigged_configuration_is_a_word(rows):
    expected = md.RiggedConfiguration(rows)
    assert md.rigged_configuration(md.from_rigged_configuration(rows)) == expected
    assert md.vacancy_configuration(md.from_vacancy_configuration(rows)) == expected


@settings(max_examples=400)
@given(st.sampled_from(SYSTEMS), words, st.integers(0, 60))
def test_positions_at_is_evolve(a, word, t):
    assert md.positions_at(a, word, t) == balls(md.evolve(a, word, t))


@pytest.mark.parametrize("a", SYSTEMS, ids=str)
def test_positions_of_a_long_word_and_at_a_late_time(a):
    word = random_word(random.Random(5), 20_000)
    assert md.positions_at(a, word, 700) == balls(md.evolve(a, word, 700))
    # Far apart, each ball moves on at the speed of its wave.
    word, period = "1110110001000111", 60
    now, then = (np.array(balls(md.evolve(a, word, 10 * period + t)), object) for t in (0, period))
    late = md.positions_at(a, word, 10 * period + 10**18 * period)
    assert late == list(now + 10**18 * (then - now))
    assert {type(place) for place in late} == {int}


def test_a_system_is_recognized_however_it_was_built():
    padded = md.Mealy(
        [[3, 2], [0, 1], [1, 2], [0, 2], [4, 4]], [[0, 0], [1, 1], [0, 1], [0, 0], [1, 0]]
    )
    assert md.positions_at(padded, "11011", 9) == md.positions_at(md.bbs_v(2), "11011", 9)
    assert md.positions_at(md.bbs_s(1), "11", 3) == [3, 4]


@pytest.mark.parametrize("a", SYSTEMS[:1] + SYSTEMS[2:], ids=str)
def test_phase_shifts_are_those_that_scatter_measures(a):
    table = md.phase_shift_table(a, range(1, 6))
    assert table.rows
    for fast, slow, fast_speed, slow_speed, *shifts in table.rows:
        result = md.scatter(a, "1" * fast + "0" * 15 + "1" * slow)
        assert [wave.speed for wave in result.outgoing] == [slow_speed, fast_speed]
        assert list(result.phase_shifts[::-1]) == shifts
        assert md.phase_shifts(a, slow, fast) == tuple(shifts[::-1])
        assert {type(shift) for shift in shifts} == {Fraction}


@settings(max_examples=200)
@given(words, st.sampled_from("CSV"))
def test_each_soliton_gets_its_own_balls(word, family):
    a = {"C": md.bbs(), "S": md.bbs_s(2), "V": md.bbs_v(2)}[family]
    sizes = solved(a).membership(np.array(list(map(int, word)), np.uint8))
    assert np.flatnonzero(sizes).tolist() == balls(word)
    expected = Counter(size for size, _ in md.action_angle(a, word) for _ in range(size))
    assert Counter(sizes[sizes > 0].tolist()) == expected


@given(words)
def test_arcs_are_the_unbounded_step(word):
    assert sorted(end for _, end in md.matching_arcs(word)) == balls(md.evolve(md.bbs(), word))


@given(words)
def test_gamma_satisfies_the_printed_equation(word):
    rows = [[0, *md.gamma(w), *[0] * 130][:130] for w in (word, md.ukdv_step(word))]
    for n in range(129):
        (now, now_right), (later, later_right) = (row[n : n + 2] for row in rows)
        assert later_right - now == max(0, later - 1) - max(0, now_right - 1)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: md.from_skip_coordinates([2, 1], []), r"b\[1\] is 1 after 2"),
        (lambda: md.from_skip_coordinates([], [1, 1]), "increasing"),
        (lambda: md.from_skip_coordinates([1, 2, 3]), "b and c"),
        (lambda: md.from_skip_coordinates([1, 2]), "sequence"),
        (lambda: md.from_skip_coordinates([10**18], []), "limit"),
        (lambda: md.from_rigged_configuration([(2, -3)]), "left of the word"),
        (lambda: md.from_rigged_configuration([(0, 1)]), "length of a row"),
        (lambda: md.from_rigged_configuration([(10**12, 1)]), "limit"),
        (lambda: md.from_rigged_configuration([3]), "pair"),
        (lambda: md.mu_inverse([1, -1]), "entry 1"),
        (lambda: md.operator_t(2, 0), "0 or 1"),
        (lambda: md.ulv_step([5]), "no successor"),
        (lambda: md.phase_shifts(md.bbs_c(2), 2, 3), "never collide"),
        (lambda: md.positions_at(md.bbs(), "1", -1), "left the half-line"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(md.MealyError, match=message):
        call()


def test_many_sizes_of_vacancy_solitons():
    word = "".join("1" * (size * 7 % 61) + "0" * (size % 5) + "10" for size in range(200))
    assert md.from_vacancy_configuration(md.vacancy_configuration(word)) == word
    later = md.evolve(md.bbs_v(2), word, 900)
    assert md.positions_at(md.bbs_v(2), word, 900) == [i for i, s in enumerate(later) if s == "1"]
