"""Each step of the site's proofs by hand, on all short words."""

import itertools
import random
from collections import Counter
from fractions import Fraction

import pytest

import mealydoc as md
from mealydoc.proofs import constructions, theorems

from strategies import balls, four, random_word

WORDS = ["".join(letters) + "1" for letters in itertools.product("01", repeat=9)]
SYSTEMS = [(family, k) for family in "SV" for k in (2, 3, 4)]


def outgoing(a, word):
    return {wave.speed: wave.balls for wave in md.decompose(a, word).waves}


# Speed counts


@pytest.mark.parametrize("m", [3, 4])
def test_the_three_facts_about_a_candidate(m):
    for a, word in itertools.product(md.candidates(m), WORDS[::7]):
        now, later = balls(word), balls(md.evolve(a, word))
        assert now[0] <= later[0]
        assert later[-1] <= now[-1] + m
        far = "0" * (len(word) + m) + word
        assert balls(md.evolve(a, word + far[len(word) :])) == later + balls(md.evolve(a, far))
        assert md.rewind(a, md.evolve(a, word), 1).strip("0") == word.strip("0")


@pytest.mark.parametrize("m", range(1, 7))
def test_a_candidate_and_its_inverse_drain_in_step_with_the_vacuum(m):
    for a in md.candidates(m):
        for b in a, md.inverse(a):
            position, reached = {0: 0}, [0]
            for q in reached:
                for r in b.transition[q]:
                    reached += [r] * (r not in position)
                    position.setdefault(r, position[q] + 1)
                    assert b.run("0" * m, r)[0] == b.run("0" * (position[q] + 1 + m))[0]
            assert (len(reached), b.run("0" * m)[1]) == (m, "0" * m)


@pytest.mark.parametrize("k", range(2, 9))
def test_the_families_pass_the_test_for_candidates(k):
    for a in md.bbs_c(k), md.bbs_s(k), md.bbs_v(k), theorems.with_odd_balls(k):
        assert all([md.is_bijective(a), md.is_particle_preserving(a), md.is_transitive(a)])
        assert {a.run("0" * a.n_states, q)[0] for q in range(a.n_states)} == {0}
        assert all([md.is_minimal(a), md.is_locally_interacting(a)])


def test_words_of_elastic_automata_fall_apart():
    rng = random.Random(1)
    proofs = [*md.prove_class(4), *md.prove_class(5, max_length=11, max_steps=500)]
    elastic = [proof.automaton for proof in proofs if proof.verdict == "elastic"]
    assert len(elastic) == 8 + 16
    for a in elastic:
        assert [md.scatter(a, random_word(rng, 16)).elastic for _ in range(10)] == [True] * 10


def test_capacity():
    for k, word in itertools.product((2, 3, 7), WORDS[::3]):
        rows = md.rigged_configuration(word)
        assert list(md.rigged_configuration("0" + word)) == [(size, r + 1) for size, r in rows]
        assert md.rigged_configuration(word + "0" * 21 + word).shape[::2] == rows.shape
        speeds = Counter(min(k, size) for size in rows.shape for _ in range(size))
        assert outgoing(md.bbs_c(k), word) == speeds


# Layers


def system(family, k):
    """The automaton, the jump d, and the boxes that the sites gain in a step."""
    return (md.bbs_s(k), k, 0) if family == "S" else (md.bbs_v(k), k - 1, 1)


def sites(family, word):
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


def by_layers(family, k, word):
    _, jump, drift = system(family, k)
    columns = [*layers(sites(family, word), k), 0]
    return {
        drift + Fraction(jump, size): size * (columns[size - 1] - columns[size])
        for size in range(1, len(columns))
        if columns[size - 1] != columns[size]
    }


@pytest.mark.parametrize(("family", "k"), SYSTEMS)
def test_a_step_moves_the_picked_balls_and_keeps_the_layers(family, k):
    a, jump, drift = system(family, k)
    for word in WORDS:
        now = sites(family, word)
        later = [site - drift for site in sites(family, md.evolve(a, word))]
        picked = greedy(now, k)
        dropped = [site + jump for site in picked]
        assert Counter(later) == Counter(now) - Counter(picked) + Counter(dropped)
        assert greedy(later[::-1], k) == dropped[::-1]
        assert layers(later, k) == layers(now, k) == layers([-site for site in now[::-1]], k)


@pytest.mark.parametrize(("family", "k"), SYSTEMS)
def test_the_layers_give_the_speeds_and_each_occurs(family, k):
    a, jump, drift = system(family, k)
    for word in WORDS[::5]:
        assert outgoing(a, word) == by_layers(family, k, word)
    for size in range(1, k + 1 if family == "S" else 9):
        assert outgoing(a, "1" * size) == {drift + Fraction(jump, size): size}


# The other theorems


def test_the_table_tells_whether_the_last_ball_is_steady():
    for a in md.candidates(4):
        moves = {balls(md.evolve(a, word))[-1] - balls(word)[-1] for word in [*WORDS, "1"]}
        assert theorems.last_ball_is_steady(a) == (len(moves) == 1)
    assert {balls(md.evolve(four(6459, 27), w))[-1] - balls(w)[-1] for w in WORDS} == {2}
    assert {balls(md.evolve(four(6951, 15), w))[0] - balls(w)[0] for w in WORDS} == {2}


def blocks(word):
    return [len(run) for run in (word + "0" * 8).split("0")]


def spelled(row):
    return "0".join("1" * size for size in row).rstrip("0")


def carried(row, load, distance):
    """Take ``load`` balls from each block that has them, and drop them some blocks further."""
    row, place = list(row), 0
    while place < len(row):
        if row[place] >= load:
            row[place] -= load
            place += distance
            row[place] += load
        place += 1
    return row


def doubled(k, row):
    """The count for the pairs in these blocks."""
    counts = by_layers("V", k, spelled(size // 2 for size in row))
    return {speed + 1: 2 * count for speed, count in counts.items()}


def with_rest_at_two(counts, word):
    return +Counter(counts | {2: word.count("1") - sum(counts.values())})


@pytest.mark.parametrize("k", [2, 3, 4])
def test_pairs(k):
    a = theorems.with_odd_balls(k)
    assert md.prove(a).theorem == "pairs"
    for word in WORDS:
        assert md.evolve(md.bbs_v(k), word) == "0" + spelled(carried(blocks(word), 1, k - 1))
        assert md.evolve(a, word) == "00" + spelled(carried(blocks(word), 2, k - 1))
    for word in WORDS[::3]:
        assert outgoing(a, word) == with_rest_at_two(doubled(k, blocks(word)), word)


def even(row):
    return [size for size in row if size % 2 == 0]


def test_odd_runs():
    a = md.Mealy.from_code(5, 2, 594988, 55)
    for word in WORDS:
        moved = iter(carried(even(blocks(word)), 2, 1))
        row = [size if size % 2 else next(moved) for size in blocks(word)]
        assert md.evolve(a, word) == "00" + spelled(row)
        assert outgoing(a, word) == with_rest_at_two(doubled(2, even(blocks(word))), word)


def test_walls():
    def walls(word):
        return "".join("01"[x != y] for x, y in zip("0" + word, word + "0", strict=True))

    a, runs = md.Mealy.from_code(5, 2, 607452, 31), md.Mealy.from_code(5, 2, 594988, 55)
    for word in WORDS:
        assert walls(md.evolve(a, word)) == md.evolve(runs, walls(word))
        halves = {v: count // 2 for v, count in doubled(2, even(blocks(walls(word)))).items()}
        assert sum(halves.values()) <= word.count("1")
        assert outgoing(a, word) == with_rest_at_two(halves, word)


@pytest.mark.parametrize("k", [2, 3])
def test_copies(k):
    v = md.bbs_v(k)
    shifted, spread = constructions.shifted(v), constructions.lanes(constructions.IDENTITY, v)
    assert md.prove(shifted).theorem == md.prove(spread).theorem == "copies"
    for word in WORDS:
        assert md.evolve(shifted, word) == "0" + md.evolve(v, word)
        resting, moving = balls(word[::2]), balls(md.evolve(v, word[1::2]))
        expected = sorted([2 * p for p in resting] + [2 * p + 1 for p in moving])
        assert balls(md.evolve(spread, word)) == expected


def test_the_constructions_do_what_they_say():
    def sums(word):
        return "".join(str(word[: x + 1].count("1") % 2) for x in range(len(word)))

    a, b = md.bbs_c(3), md.bbs_v(2)
    walls, dealt = constructions.through_walls(a), constructions.lanes(a, b, a)
    for word in WORDS:
        assert sums(walls.run(word)[1]) == a.run(sums(word))[1]
        lanes = [dealt.run(word)[1][lane::3] for lane in range(3)]
        assert lanes == [x.run(word[lane::3])[1] for lane, x in enumerate([a, b, a])]


def test_no_theorem_applies_to_an_inelastic_automaton():
    inelastic = [s.automaton for m in (4, 5, 6) for s in md.survey_class(m, 13) if s.witness]
    assert len(inelastic) == 6 + 55 + 451
    assert [a for a in inelastic if theorems.theorem_for(a)] == []


# Candidates and permutations


@pytest.mark.parametrize("m", range(1, 7))
def test_the_levels_of_a_candidate_and_of_its_permutation(m):
    for a in (a for a in md.candidates(m) if a.transition[0][0] == 0):
        weight, permutation = md.weights(a).states, md.permutation_of(a)
        level, start, end = [0], 0, 1
        assert (min(weight), weight.count(0)) == (0, 1)
        while level:
            paths, returns = [], []
            for state in level:
                paths.append([])
                letter = 1
                while not a.output[state][letter]:
                    state, letter = a.transition[state][letter], 0
                    paths[-1].append(state)
                returns.append(level.index(a.transition[state][letter]))
            above = [state for path in paths for state in path]
            assert sorted(above) == [q for q in range(m) if weight[q] == weight[level[0]] + 1]
            top, taken = max(permutation[:end]), permutation[start:end]
            unused = [value for value in range(1, top + 1) if value not in permutation[:start]]
            places = [-1, *sorted(map(unused.index, taken))]
            assert (len(unused), places[-1]) == (len(level) + len(above), len(unused) - 1)
            assert [y - x - 1 for x, y in itertools.pairwise(places)] == list(map(len, paths))
            assert [sorted(taken).index(value) for value in taken] == returns
            level, start, end = above, end, top
