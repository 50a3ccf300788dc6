"""Each step of the proofs for the eight 4-state survivors, checked on all short words."""

import itertools
import re
from collections import Counter
from fractions import Fraction

import pytest

import mealydoc as md

from strategies import balls, four

WORDS = ["".join(letters) + "1" for letters in itertools.product("01", repeat=10)]


def sites(family, word):
    """Positions for BBS-S(k); the number of zeros on the left for BBS-V(k)."""
    return [p - (i if family == "V" else 0) for i, p in enumerate(balls(word))]


def greedy(points, k):
    picked = []
    for point in points:
        if not picked or abs(point - picked[-1]) >= k:
            picked.append(point)
    return picked


def layers(points, k):
    sizes = []
    while points:
        sizes.append(len(picked := greedy(points, k)))
        points = sorted((Counter(points) - Counter(picked)).elements())
    return sizes


@pytest.mark.parametrize("k", [2, 3, 4, 5])
@pytest.mark.parametrize("family", "SV")
def test_layers_are_conserved_and_give_the_speeds(family, k):
    a = (md.bbs_s if family == "S" else md.bbs_v)(k)
    jump, drift = (k, 0) if family == "S" else (k - 1, 1)
    for word in WORDS:
        now = sites(family, word)
        later = [site - drift for site in sites(family, md.evolve(a, word))]
        picked = greedy(now, k)
        dropped = [site + jump for site in picked]
        assert Counter(later) == Counter(now) - Counter(picked) + Counter(dropped)
        assert greedy(later[::-1], k) == dropped[::-1]
        assert layers(later, k) == layers(now, k) == layers([-site for site in now[::-1]], k)
    for word in WORDS[::9]:
        columns = [*layers(sites(family, word), k), 0]
        expected = {
            drift + Fraction(jump, size): size * (columns[size - 1] - columns[size])
            for size in range(1, len(columns))
            if columns[size - 1] > columns[size]
        }
        assert {wave.speed: wave.balls for wave in md.scatter(a, word).outgoing} == expected


def test_three_in_which_every_wave_has_speed_two():
    for word in WORDS:
        assert md.evolve(four(6939, 15), word) == "00" + word
        assert balls(md.evolve(four(6459, 27), word))[-1] == balls(word)[-1] + 2
        assert balls(md.evolve(four(6951, 15), word))[0] == balls(word)[0] + 2
    assert md.is_isomorphic(md.inverse(four(6459, 27)), four(6951, 15))


def test_the_rule_of_6459():
    def moved(group):
        first, gap, rest = group[0][:-1].partition("0")
        return f"{first[:-1]}0{gap}{rest}1"

    for word in WORDS:
        assert md.evolve(four(6459, 27), word) == "0" + re.sub("1+(01+)*0", moved, word + "0")


def test_odd_boxes_move_and_even_boxes_stay():
    for word in WORDS:
        assert balls(md.evolve(four(21234, 71), word)) == sorted(p + p % 2 * 2 for p in balls(word))


def test_7137_reduces_to_the_skip_system():
    def split(word):
        b, c = md.skip_coordinates(word)
        return b, "".join("01"[zeros in c] for zeros in range(max(c, default=-1) + 1))

    for word in WORDS:
        pairs, parities = split(word)
        shifted = ("0" + md.evolve(md.bbs_s(2), parities)).rstrip("0")
        assert split(md.evolve(four(7137, 23), word)) == (tuple(b + 1 for b in pairs), shifted)
