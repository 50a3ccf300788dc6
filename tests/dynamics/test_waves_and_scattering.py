import itertools
import random
import re
import warnings
from fractions import Fraction

import numpy as np
import pytest

import mealydoc as md
from mealydoc.classification import _survey_kernel, surveys
from mealydoc.paper.section_3_2 import LATE_MEETINGS

from strategies import balls, four, random_word

#: Computed independently of this project
INELASTIC = [
    (4839, 39, "1111001", "1 at 1, 4 at 5/2", "1 at 1, 4 at 3"),
    (4854, 39, "1111001", "1 at 1, 4 at 5/2", "2 at 1, 3 at 2"),
    (6642, 23, "111101", "3 at 3/2, 2 at 3", "3 at 3/2, 2 at 2"),
    (6711, 27, "1110010101001", "1 at 2, 6 at 9/4", "3 at 2, 4 at 9/4"),
    (6867, 23, "111101", "3 at 3/2, 2 at 2", "3 at 3/2, 2 at 3"),
    (7122, 23, "1101001", "2 at 1, 2 at 3", "2 at 1, 2 at 5/2"),
]


@pytest.mark.parametrize(("k", "output", "word", "incoming", "outgoing"), INELASTIC)
def test_known_inelastic_words(k, output, word, incoming, outgoing):
    a = four(k, output)
    said = re.sub(r"balls? at speed", "at", str(md.scatter(a, word))).replace(" and", ",")
    assert said == f"inelastic: first {incoming}; then {outgoing}"
    witness = md.survey(a).witness
    assert len(witness) == len(word)
    assert md.scatter(a, witness).elastic is False


def moved_freely(a, waves, periods_of_all):
    return sorted(
        wave.position + place + periods_of_all // wave.period * wave.shift
        for wave in waves
        for place in balls(wave.word)
    )


def test_the_certificate_holds_under_long_evolution():
    rng = random.Random(6)
    for a in [*md.candidates(4), *list(md.candidates(6))[-15:], *list(md.candidates(5))[::5]]:
        word = random_word(rng, 11) + "1"
        result = md.scatter(a, word)
        span = 20 * int(np.lcm.reduce([wave.period for wave in result.outgoing]))
        assert balls(md.evolve(a, word, result.end + span)) == moved_freely(
            a, result.outgoing, span
        )
        # Put the incoming waves far back, a multiple of every vacuum period to the right.
        span = 3 * int(np.lcm.reduce([wave.period for wave in result.incoming]))
        early = moved_freely(a, result.incoming, -span)
        margin = (abs(early[0]) // 60 + 1) * 60
        start = np.zeros(margin + early[-1] + 1, np.uint8)
        start[np.array(early) + margin] = 1
        assert balls(md.evolve(a, start, span - result.start)) == [margin + b for b in balls(word)]


@pytest.mark.parametrize(("code", "word"), LATE_MEETINGS)
def test_waves_that_meet_only_after_a_period_of_each(code, word):
    a = md.Mealy.from_code(*code)
    found = md.decompose(a, word)
    span = 5 * int(np.lcm.reduce([wave.period for wave in found.waves]))
    assert balls(md.evolve(a, word, found.time + span)) == moved_freely(a, found.waves, span)


def test_the_compiled_verdicts_are_those_of_scatter():
    periodic = [a for a in md.candidates(6) if a.transition[0][0]]
    seen = set()
    for a in [*md.candidates(4), *periodic]:
        carriers = surveys.both_ways(a)
        fast, slow = (
            list(search(carriers, 8, 10_000, lambda *_: None))
            for search in (surveys._compiled, surveys._plain)
        )
        assert fast == slow
        seen |= {verdict for _, verdict in fast}
    assert seen == {False}
    assert _survey_kernel.sieve.compiled.signatures


def test_a_vacuum_of_period_two():
    a = four(21234, 71)
    assert [md.solitary_wave(a, word).speed for word in ("1", "01", "001")] == [0, 2, 0]
    result = md.scatter(a, "01001")
    assert [(wave.word, wave.speed) for wave in result.outgoing] == [("1", 0), ("01", 2)]
    assert result.elastic


@pytest.mark.parametrize("length", [5, 9])
def test_a_spent_budget_is_undecided_never_elastic(length):
    found = md.survey(md.bbs_v(2), length, max_steps=3)
    assert found.witness is None
    assert "11111" in found.undecided
    assert found.undecided_count == len(found.undecided)
    assert md.scatter(md.bbs_v(2), "11111", max_steps=3).elastic is None
    assert not md.decompose(md.bbs_v(2), "11111", max_steps=3).decided


def test_distance_costs_nothing():
    for a in md.candidates(4):
        for first, last in itertools.permutations(["1", "11"]):
            near, far = (md.scatter(a, first + "0" * gap + last, 200) for gap in (60, 600_060))
            assert (far.verdict, far.phase_shifts) == (near.verdict, near.phase_shifts)
            assert far.verdict != "undecided"
    word = "1" + "0" * 6000 + "11"
    found = md.decompose(md.bbs_v(2), word, max_steps=100)
    assert balls(md.evolve(md.bbs_v(2), word, found.time)) == moved_freely(None, found.waves, 0)
    assert found.time > 11_000


def test_three_balls_are_never_undecided():
    rng = random.Random(4)
    for a in [*md.candidates(5), *md.candidates(6)]:
        word = "1{}1{}1".format(*("0" * rng.choice([0, 1, 7, 1000, 50_000]) for _ in range(2)))
        assert md.scatter(a, word).verdict != "undecided"


def test_skipping_changes_no_time():
    rng = random.Random(5)
    for a in md.candidates(4):
        word = ("0" * 150).join(random_word(rng, 4) + "1" for _ in range(3))
        result = md.scatter(a, word)
        rows = [balls(md.evolve(a, word, result.end + t)) for t in (0, 360)]
        assert rows == [moved_freely(a, result.outgoing, t) for t in (0, 360)]


def test_undecided_says_how_to_try_harder():
    for search in md.scatter, md.decompose:
        assert "raise max_steps" in str(search(md.bbs_v(2), "11111", max_steps=3))


def test_many_solitons_need_no_common_period():
    word = "000".join("1" * size for size in range(1, 14))
    result = md.scatter(md.bbs_v(2), word)
    assert [wave.speed for wave in result.outgoing] == [
        Fraction(n + 1, n) for n in range(13, 0, -1)
    ]


def test_two_colours_of_balls():
    # The carrier holds one ball of either colour, and swaps with every box.
    a = md.Mealy([[0, 1, 2]] * 3, [[q] * 3 for q in range(3)])
    assert [(w.word, w.speed) for w in md.scatter(a, "2011").outgoing] == [("2011", 1)]
    assert md.survey(a, 4).witness is None


@pytest.mark.parametrize(
    ("judge", "verdict", "elastic"),
    [
        (lambda: md.scatter(four(4854, 39), "1111001"), "inelastic", False),
        (lambda: md.survey(four(4854, 39), 7), "inelastic", False),
        (lambda: md.prove(four(4854, 39)), "inelastic", False),
        (lambda: md.scatter("BBS-V(2)", "1000011", max_steps=2), "undecided", None),
        (lambda: md.survey(four(4854, 39), 3), "undecided", None),
        (lambda: md.prove(four(6711, 27), max_length=4, max_states=2), "undecided", None),
        (lambda: md.scatter("BBS-V(2)", "1000011"), "elastic", True),
        (lambda: md.prove("BBS"), "elastic", True),
    ],
)
def test_a_result_is_true_and_warns_unless_that_is_its_verdict(judge, verdict, elastic):
    result = judge()
    assert result.verdict == verdict
    assert result.elastic is elastic
    with warnings.catch_warnings(record=True, action="always") as caught:
        assert bool(result) is True
    seen = [(w.category, w.filename, f"is {verdict};" in str(w.message)) for w in caught]
    assert seen == ([] if elastic else [(md.MealyWarning, __file__, True)])


def test_the_empty_word_and_the_unbounded_system():
    assert md.scatter(md.bbs_v(2), "000").outgoing == ()
    assert md.decompose(md.bbs_v(2), "").waves == ()
    assert str(md.decompose(md.bbs(), "1110001")).endswith(
        "1 ball at speed 1 and 3 balls at speed 3"
    )


@pytest.mark.parametrize(
    ("a", "message"),
    [
        (md.Mealy.from_code(1, 2, 0, 0), "bijective"),
        (md.Mealy.from_code(1, 2, 0, 2), "not a vacuum state"),
        (md.Mealy.from_code(3, 2, 106, 13), "locally interacting"),
        (md.relabel(md.bbs_c(2), [1, 0, 2]), "not a vacuum state"),
    ],
)
def test_automata_that_cannot_scatter(a, message):
    with pytest.raises(md.MealyError, match=message):
        md.scatter(a, "1")


def test_rewinding_undoes_evolution():
    for a in md.candidates(4):
        assert md.rewind(a, md.evolve(a, "1101001", 9), 9) == "1101001"
