"""Composition, the dual, commuting and the R matrix."""

import itertools
import random

import numpy as np
import pytest

import mealydoc as md

from strategies import random_automaton

COPY = md.Mealy([[0, 0]], [[0, 1]])
#: It copies too, but its state is the last letter.
REMEMBER = md.Mealy([[0, 1], [0, 1]], [[0, 1], [0, 1]])
SHOP = md.Mealy([[0]], [[0]], letters=["coin"], output_letters=["tea"])


def named(rng, states, read, written):
    tables = (
        [[rng.randrange(top) for _ in read] for _ in range(states)]
        for top in (states, len(written))
    )
    return md.Mealy(*tables, letters=read, output_letters=written)


def both_orders(a, b, word):
    return b.run(a.run(word)[1])[1], a.run(b.run(word)[1])[1]


def test_composition_dual_and_commuting_against_their_definitions():
    rng, answers = random.Random(3), set()
    short = list(itertools.product((0, 1), repeat=7))
    for _ in range(150):
        a, b = (random_automaton(rng, rng.randint(1, 2), 2) for _ in range(2))
        assert all(md.compose(a, b).run(w)[1] == b.run(a.run(w)[1])[1] for w in short[::9])
        assert md.dual(md.dual(a)) == a
        assert all(md.dual(a).run([q], s) == (t, [r]) for q, s, t, r in a.edges())
        differing = [
            size
            for w in short
            for size, (x, y) in enumerate(
                zip(b.run(a.run(w)[1])[1], a.run(b.run(w)[1])[1], strict=True), 1
            )
            if x != y
        ]
        answers.add(bool(verdict := md.commute(a, b)))
        assert bool(verdict) == (not differing)
        assert verdict or len(verdict.witness) == min(differing)
    assert answers == {True, False}


def test_r_matrix_is_the_carrier_rule_and_satisfies_yang_baxter():
    r = {(j, k): md.r_matrix(j, k) for j in range(1, 5) for k in range(1, 5)}
    for (j, k), matrix in r.items():
        for p, q in itertools.product(range(j + 1), range(k + 1)):
            moved = min(q, j - p) - min(p, k - q)
            assert matrix[p, q] == (q - moved, p + moved)
    for i, j, k in itertools.product(range(1, 5), repeat=3):
        for a, b, c in itertools.product(range(i + 1), range(j + 1), range(k + 1)):
            (b1, a1), (c2, b2) = r[i, j][a, b], r[j, k][b, c]
            (c1, a1), (c2, a2) = r[i, k][a1, c], r[i, k][a, c2]
            assert (*r[j, k][b1, c1], a1) == (c2, *r[i, j][a2, b2])
    with pytest.raises(md.MealyError, match="commute"):
        md.r_matrix("BBS-C(2)", "BBS-V(2)")


def test_composition_passes_letters_on_by_name_from_every_pair_of_states():
    rng = random.Random(6)
    for _ in range(40):
        a = named(rng, rng.randint(1, 3), "ab", "xyz")
        b = named(rng, rng.randint(1, 4), rng.sample("wxyz", 4), "uv")
        both, word = md.compose(a, b), "".join(rng.choices("ab", k=12))
        assert (both.n_states, both.letters) == (a.n_states * b.n_states, ("a", "b"))
        for p, q in itertools.product(range(a.n_states), range(b.n_states)):
            p_after, middle = a.run(word, p)
            q_after, written = b.run(middle, q)
            assert both.run(word, p * b.n_states + q) == (p_after * b.n_states + q_after, written)


def test_the_states_of_a_composition_are_named_by_pairs_unless_two_would_share_a_name():
    def names(first, second):
        a, b = (md.Mealy([[0], [1]], [[0], [0]], state_names=n) for n in (first, second))
        return md.compose(a, b).state_names

    assert names("ab", "cd") == ("a,c", "a,d", "b,c", "b,d")
    assert names(["a", "a,b"], ["b,c", "c"]) == ("q0", "q1", "q2", "q3")


def test_the_dual_exchanges_names_but_not_the_default_ones():
    tables = [[0, 1, 1], [1, 0, 0]], [[2, 0, 1], [0, 1, 2]]
    for given, states, letters in [
        ({}, ("q0", "q1", "q2"), ("0", "1")),
        ({"letters": "xyz"}, ("x", "y", "z"), ("0", "1")),
        ({"state_names": "ab"}, ("q0", "q1", "q2"), ("a", "b")),
    ]:
        dual = md.dual(md.Mealy(*tables, **given))
        assert (dual.state_names, dual.letters) == (states, letters)
        assert (dual.transition, dual.output) == (
            ((2, 0), (0, 1), (1, 2)),
            ((0, 1), (1, 0), (1, 0)),
        )


def test_the_witness_against_commuting_is_a_word_on_which_the_orders_differ():
    rng, lengths = random.Random(7), set()
    pairs = [[named(rng, 3, "abc", "abc") for _ in range(2)] for _ in range(60)]
    for a, b in [*pairs, (md.bbs_c(3), md.bbs_s(3)), (md.bbs_v(4), md.bbs_c(2))]:
        verdict = md.commute(a, b)
        one, other = both_orders(a, b, word := verdict.witness)
        assert (verdict.holds, one[:-1] == other[:-1], one == other) == (False, True, False)
        assert verdict.reason == f"on {word} one order writes {one}, and the other {other}"
        lengths.add(len(word))
    assert lengths >= {1, 2, 3}


def test_the_witness_for_commuting_is_the_states_that_words_reach():
    a, b = md.bbs_c(2), md.bbs_c(3)
    reached = {
        (divmod(md.compose(a, b).run(word)[0], 4), divmod(md.compose(b, a).run(word)[0], 3))
        for word in itertools.product((0, 1), repeat=8)
    }
    verdict = md.commute(a, b)
    assert (verdict.holds, sorted(verdict.witness)) == (True, sorted(reached))
    assert verdict.reason == "the two orders write alike in all 12 matching states"


def test_commuting_stops_past_its_limit(monkeypatch):
    monkeypatch.setattr(md.limits, "STATE_PAIRS", 12)
    assert md.commute(md.bbs_c(2), md.bbs_c(3))
    monkeypatch.setattr(md.limits, "STATE_PAIRS", 11)
    with pytest.raises(md.LimitError, match="11 state pairs"):
        md.commute(md.bbs_c(2), md.bbs_c(3))


@pytest.mark.parametrize("kind", [np.int64, np.uint8, float, "BBS-C({})".format, md.BoxBall])
def test_r_matrix_takes_a_capacity_in_any_form(kind):
    matrix = md.r_matrix(kind(2), kind(3))
    assert matrix == md.r_matrix(md.bbs_c(2), md.bbs_c(3))
    assert list(matrix) == sorted(matrix)


def test_r_matrix_refuses_states_that_do_not_match_one_to_one():
    """After the eraser, REMEMBER stays in q0. Before it, it does not."""
    erase = md.Mealy([[0, 0]], [[0, 0]])
    for pair in (erase, REMEMBER), (REMEMBER, erase):
        assert md.commute(*pair)
        with pytest.raises(md.MealyError, match="match in many ways"):
            md.r_matrix(*pair)
    assert md.r_matrix(COPY, REMEMBER) == {(0, 0): (0, 0), (0, 1): (1, 0)}


@pytest.mark.parametrize(
    ("call", "arguments", "message"),
    [
        (md.compose, (SHOP, COPY), "writes 'tea'; the second cannot read it"),
        (md.compose, ("BBS", COPY), "^composition needs finitely many states"),
        (md.compose, (COPY, "BBS"), "^composition needs finitely many states"),
        (md.compose, ("BBS-C(400)", "BBS-C(400)"), "160801, past the limit"),
        (md.dual, (SHOP,), "^the dual needs one alphabet"),
        (md.commute, (COPY, SHOP), "^commuting needs one alphabet"),
        (md.commute, (COPY, md.bbs_c(1, box=2)), "alphabets differ"),
        (md.r_matrix, (0, 1), "^a capacity must be at least 1"),
        (md.r_matrix, (1, 2.5), "^a capacity must be a whole number"),
    ],
)
def test_bad_input_names_the_cause(call, arguments, message):
    with pytest.raises(md.MealyError, match=message):
        call(*arguments)
