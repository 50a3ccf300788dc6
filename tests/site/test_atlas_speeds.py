"""The speeds that the theorems give, and the check that compares them with the waves."""

from fractions import Fraction

import pytest
from sitegen.pages.atlas_speeds import check

import mealydoc as md
from mealydoc.proofs.constructions import IDENTITY, lanes, shifted
from mealydoc.proofs.speeds import Series, Speeds
from mealydoc.proofs.theorems import theorem_for, with_odd_balls

PAIRS = md.Mealy.from_code(5, 2, 594964, 55)
TWO = (Fraction(2),)


def seen(automaton):
    return {wave.speed for wave in md.solitary_waves(automaton, 6)}


@pytest.mark.parametrize(
    "automaton",
    [
        md.bbs_c(7),
        md.bbs_s(5, capacity=2),
        md.bbs_v(3, capacity=2),
        md.bbs_v(2, capacity=3),
        with_odd_balls(5),
        shifted(md.bbs_v(3)),
        lanes(IDENTITY, md.bbs_v(3)),
    ],
)
def test_members_of_the_families_beyond_the_atlas(automaton):
    check(automaton, theorem_for(automaton).speeds(automaton), seen(automaton))


@pytest.mark.parametrize(
    ("wrong", "message"),
    [
        (Speeds((), Series(2, 1, "11")), "has the speed 2,"),
        (Speeds(TWO, Series(2, 1, "11", least=2)), "has the speed 3,"),
        (Speeds(TWO, Series(2, 2, "11")), "lacks the speed"),
        (Speeds(TWO, Series(2, 1, "11", exponential=True)), "for n = 2"),
        (Speeds((*TWO, Fraction(4)), Series(2, 1, "11")), "seen at the speed 4"),
    ],
)
def test_wrong_speeds_stop_the_build(wrong, message, monkeypatch):
    monkeypatch.setattr("sitegen.pages.atlas_speeds.SEARCH_LENGTH", 5)
    with pytest.raises(ValueError, match=message):
        check(PAIRS, wrong, seen(PAIRS))


@pytest.mark.parametrize(
    "series", [Series(3, -1), Series(2, 4, least=2), Series(2, 1, exponential=True)]
)
def test_a_series_holds_just_its_speeds(series):
    speeds = {series.speed(n) for n in range(series.least, 80)}
    for speed in {Fraction(a, b) for b in range(1, 17) for a in range(7 * b)}:
        assert (speed in series) == (speed in speeds)
