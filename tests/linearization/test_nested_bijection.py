"""The nested bijection: colours, large boxes and endless ones."""

import itertools
import random

import pytest

import mealydoc as md

import textbook
from strategies import carrier, coloured_word, filled, sage


def listed(levels):
    return [[list(row) for row in level] for level in levels]


def test_colours_against_sagemath():
    for case in sage("coloured_kkr"):
        levels = md.nested_configuration(case["word"], case["colours"])
        assert listed(levels) == case["rigged_configuration"]
        assert md.from_nested_configuration(levels) == case["word"]


def test_large_boxes_against_sagemath():
    for case in sage("large_boxes_kkr"):
        a, word = case["system"], case["word"]
        levels = md.nested_configuration(word, automaton=a)
        assert listed(levels) == case["levels"]
        assert md.action_angle(a, word) == list(levels[0])
        assert md.from_nested_configuration(levels, automaton=a) == word


def test_it_linearizes_and_gives_the_energies():
    rng = random.Random(2)
    for _ in range(100):
        n, k, t = rng.randint(1, 4), rng.choice([1, 2, 3, None]), rng.randint(0, 9)
        a = rng.choice([carrier(k, colours=n), md.BoxBall(k, box=n)])
        word = coloured_word(rng, n, rng.randint(0, 30))
        later = md.evolve(a, word, t)
        assert md.positions_at(a, word, t, colours=True) == filled(later)
        assert md.positions_at(a, later, -t, colours=True) == filled(word)
        energies = md.energies(later, n)
        assert md.energies(later, automaton=md.bbs(colours=n)) == energies
        assert energies[-1:] == (len(filled(later)),) * any(later)
        for capacity, energy in enumerate(energies, 1):
            written = md.BoxBall(capacity, n).run(later)[1]
            assert energy == sum(y < x for x, y in zip(later, written, strict=True))


def test_large_boxes_are_the_textbook_kkr():
    for word in itertools.product(range(4), repeat=4):
        assert md.action_angle(md.bbs(box=3), word) == textbook.kkr(word, 3)


@pytest.mark.parametrize("a", ["BBS(colours=2)", "BBS-V(3)"])
def test_exactly_the_levels_of_words_are_accepted(a):
    letters = md.read_automaton(a).letters
    words = {
        "".join(w).rstrip("0")
        for w in itertools.product(letters, repeat=6 + (len(letters) < 3) * 3)
    }
    known = {md.nested_configuration(w, automaton=a): w for w in words if len(filled(w)) <= 2}
    rows = [[(size, r)] for size in (1, 2) for r in range(-3, 2)]
    rows += [[], [(1, 0), (1, -1)], [(1, 0), (1, 0)]]
    accepted = 0
    for levels in itertools.product(map(md.RiggedConfiguration, rows), repeat=2):
        if levels in known:
            assert md.from_nested_configuration(levels, automaton=a) == known[levels]
            accepted += 1
        else:
            with pytest.raises(md.MealyError, match=r"no word has|left of the word"):
                md.from_nested_configuration(levels, automaton=a)
    assert accepted > 10


def test_the_colours_and_the_length_by_default():
    assert [len(md.nested_configuration(w)) for w in ("", "0", "19", "0 12", [11])] == [
        1,
        1,
        9,
        12,
        11,
    ]
    assert md.from_nested_configuration([[], []]) == ""
    for word in "90", "0 10 3":
        assert md.from_nested_configuration(md.nested_configuration(word)) == word
    assert md.from_nested_configuration([[(1, 0)], []]) == "01"
    assert md.from_nested_configuration(md.nested_configuration("0200"), length=3) == "020"
    assert md.from_nested_configuration(md.nested_configuration("0200"), length=0) == "02"


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: md.from_nested_configuration([]), "for each colour"),
        (lambda: md.from_nested_configuration(5), "for each colour"),
        (lambda: md.from_nested_configuration([[(1, -2)]]), "position -1"),
        (lambda: md.from_nested_configuration([[(1, -2)], []]), "position -1"),
        (lambda: md.from_nested_configuration([[(1, 10**12)]]), "limit"),
        (lambda: md.from_nested_configuration([[]], automaton="BBS-V(3)"), "2 levels, not 1"),
        (lambda: md.from_nested_configuration([[]], length=-1), "length"),
        (lambda: md.nested_configuration("1", 1, automaton="BBS"), "not both"),
        (lambda: md.nested_configuration("1", 0), "colours"),
        (lambda: md.nested_configuration("1", 101), "colours"),
        (lambda: md.nested_configuration("3", 2), "3"),
        (lambda: md.energies("3", 2), "3"),
        (lambda: md.nested_configuration("2", automaton="BBS"), "2"),
        (lambda: md.nested_configuration("1", automaton="BBS-S(3)"), "action_angle"),
        (lambda: md.energies("1", automaton="4,2,6642,23"), "no linearization"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(md.MealyError, match=message):
        call()
