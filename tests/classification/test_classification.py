import itertools
import math
from dataclasses import astuple

import numpy as np
import pytest

import mealydoc as md
from mealydoc.classification import _orderly_kernel, census, orderly

import textbook

#: Computed independently of this project: both, classes, candidates
EXPECTED = {
    4: (1662, 48, 14),
    5: (61584, 421, 71),
    6: (3156720, 3725, 476),
    7: (211504320, 37809, 3447),
}


@pytest.mark.parametrize("m", [1, 2, 3, 4])
def test_the_search_agrees_with_plain_enumeration(m):
    plain = md.classify(m)
    assert md.census(m) == plain.counts
    assert sorted(md.canonical(a).code for a in md.candidates(m)) == [
        a.code for a in plain.candidates
    ]


@pytest.mark.parametrize("m", EXPECTED)
def test_known_counts(m):
    counts = md.census(m)
    assert (counts.transitive_and_preserving, counts.classes, counts.candidates) == EXPECTED[m]
    assert {type(count) for count in astuple(counts)} == {int}


@pytest.mark.parametrize("m", [1, 2, 3, 4, 5, 6])
def test_the_kernel_agrees_with_the_plain_search(m):
    tally, found = np.zeros((3, m + 1), np.int64), np.zeros((1000, 2 * m), np.uint8)
    count = _orderly_kernel.search(m, np.zeros(0, np.int64), tally, found)
    assert (tally.tolist(), list(map(tuple, found[:count].tolist()))) == orderly.search(m)


def test_candidates_are_distinct_and_start_in_the_vacuum():
    found = list(md.candidates(6))
    assert len({md.canonical(a) for a in found}) == len(found) == EXPECTED[6][2]
    assert all(0 in md.vacuum_pair(a)[0] and md.is_locally_interacting(a) for a in found)
    assert sum(1 for _ in md.candidates(8)) == md.census(8).candidates


def test_candidates_are_lazy(monkeypatch):
    visited = []
    prefixes = census._prefixes
    monkeypatch.setattr(
        census, "_prefixes", lambda m: (visited.append(p) or p for p in prefixes(m))
    )
    assert next(md.candidates(12)).n_states == 12
    assert len(visited) < 100


@pytest.mark.parametrize("m", range(1, 8))
def test_the_bijection_both_ways(m):
    permutations = set(filter(textbook.is_indecomposable, itertools.permutations(range(1, m + 1))))
    single = [a for a in md.candidates(m) if a.transition[0][0] == 0]
    images = [md.permutation_of(a) for a in single]
    assert sorted(images) == sorted(permutations)
    for a, image in zip(single, images, strict=True):
        assert md.reachable_part(md.candidate_of(image)) == a
        assert md.permutation_of(md.relabel(a, range(m)[::-1])) == image


def test_single_vacuum_follows_the_recurrence():
    a = [0]
    for n in range(1, 10):
        a.append(math.factorial(n) - sum(a[k] * math.factorial(n - k) for k in range(n)))
    assert md.census(9).single_vacuum == a[9]


def test_more_letters():
    counts = md.census(2, letters=3)
    assert (counts.total, counts.bijective, counts.transitive) == (6**6, 720, 720 - 36)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: md.census(13), "limit"),
        (lambda: md.candidates(40), "limit"),
        (lambda: md.classify(5), "limit"),
        (lambda: md.census(4, letters=3), "limit"),
        (lambda: md.census(0), "at least 1"),
        (lambda: md.candidate_of([1, 3, 2]), "decomposable"),
        (lambda: md.candidate_of([1, 1]), "permutation of 1 to 2"),
        (lambda: md.permutation_of(md.Mealy.from_code(4, 2, 21234, 71)), "2 states"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(md.MealyError, match=message):
        call()
