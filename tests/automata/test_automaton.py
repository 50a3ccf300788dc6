import itertools
import pickle

import numpy as np
import pytest
from hypothesis import given

import mealydoc as md
from mealydoc.paper import brute_force

from strategies import automata


@given(automata(12, (1, 2, 3, 5)))
def test_code_is_the_papers_sum_and_comes_back(a):
    assert a.code == brute_force.code(a)
    assert md.Mealy.from_code(*a.code) == a
    assert eval(repr(a), {"Mealy": md.Mealy}) == a


def test_is_an_immutable_value():
    table = np.array([[0, 1], [0, 1]])
    a = md.Mealy(table, [[0, 0], [1, 1]], state_names=["empty", "full"])
    table[0, 0] = 1
    assert {a: 1}[md.bbs_c(1)] == 1
    assert pickle.loads(pickle.dumps(a)).state_names == ("empty", "full")
    assert type(a.transition[0][0]) is int
    with pytest.raises(AttributeError):
        a.transition = ()


def test_a_large_automaton_prints_without_its_code():
    assert repr(md.bbs_c(5000)) == "<Mealy: 5,001 states, 2 letters>"


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: md.Mealy([[0, 0], [0]], [[0, 0], [0, 0]]), "ragged: row 1"),
        (lambda: md.Mealy([[0, 2], [0, 0]], [[0, 0], [0, 0]]), r"transition\[0\]\[1\] is 2"),
        (lambda: md.Mealy([[0, 0]], [[0, -1]]), r"output\[0\]\[1\] must be at least 0"),
        (lambda: md.Mealy([[0, 0.5]], [[0, 0]]), "whole number"),
        (lambda: md.Mealy([[0, 0]], [[0, 0], [0, 0]]), "1 by 2, but the output table is 2 by 2"),
        (lambda: md.Mealy([], []), "empty"),
        (lambda: md.Mealy(3, None), "must be a list"),
        (lambda: md.Mealy([[0, 0]], [[0, 0]], letters=["a", "a"]), "twice"),
        (lambda: md.Mealy.from_code(3, 2, 729, 0), "k is 729, out of range.* = 729"),
        (lambda: md.Mealy.from_code(3, 2, 0, 64), "l is 64"),
        (lambda: md.Mealy.from_code(3, 2, 10**9000, 0), "bits"),
        (lambda: md.Mealy.from_code(0, 2, 0, 0), "states must be at least 1"),
        (lambda: md.Mealy.from_code(999999999, 2, 0, 0), "limit"),
        (lambda: md.bbs_c(2).run("1", state=3), "no state 3"),
        (lambda: md.bbs_v(0), "k must be at least 1"),
        (lambda: md.minimize(md.bbs()), "finitely many states"),
        (lambda: md.evolve("BBS-X", "1"), "needs an automaton"),
    ],
)
def test_bad_input_names_the_cause(make, message):
    with pytest.raises(md.MealyError, match=message):
        make()


@given(automata(6, (1, 2, 3)))
def test_a_rule_gives_the_reachable_part_of_its_table(a):
    def rule(state, letter):
        (q,) = state
        return frozenset([a.transition[q][letter]]), np.int8(a.output[q][letter])

    assert md.Mealy.from_rule(rule, frozenset([0]), a.n_letters) == md.reachable_part(a)


def test_a_rule_with_named_states_and_letters():
    def sell(paid, action):
        return action == "coin", "tea" if paid and action == "push" else "nothing"

    a = md.Mealy.from_rule(sell, False, ["push", "coin"], output_letters=["nothing", "tea"])
    assert (a.state_names, a.run("push coin push")[1]) == (("False", "True"), "nothing nothing tea")
    for states, names in (["", "\0"], ("''", "'\\x00'")), ([1, "1"], ("q0", "q1")):
        a = md.Mealy.from_rule(lambda state, letter, s=states: (s[letter], 0), states[0])
        assert a.state_names == names


@pytest.mark.parametrize(
    ("start", "grow", "most_calls"),
    [
        (0, lambda n: n + 1, 200_000),
        (1, lambda n: 2 * n, 20_000),
        (2, lambda n: n * n, 40),
        ((), lambda held: (*held, 1), 6_000),
        ((), lambda held: (held,), 7_000),
        ("a", lambda text: text + text, 50),
    ],
)
def test_endless_states_are_refused_early(start, grow, most_calls):
    calls = itertools.count(1)

    def rule(state, letter):
        assert next(calls) <= most_calls
        return grow(state) if letter else state, 0

    with pytest.raises(md.LimitError, match="endless"):
        md.Mealy.from_rule(rule, start)


def test_a_rule_may_reach_the_limit_on_states(monkeypatch):
    monkeypatch.setattr(md.limits, "STATES", 5)
    assert md.Mealy.from_rule(lambda n, letter: ((n + 1) % 5, 0), 0).n_states == 5
    with pytest.raises(md.LimitError, match="limit of 5 states"):
        md.Mealy.from_rule(lambda n, letter: ((n + 1) % 6, 0), 0)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (({}, 0), "a rule is a function"),
        ((lambda q, s: None, 0), r"rule\(0, 0\) returns None, which is not a pair"),
        ((lambda q, s: (q, s, s), 0), "not a pair"),
        ((lambda q, s: (q, s + 1), "a"), r"rule\('a', 1\) .* 2 is none of the letters \[0, 1\]"),
        ((lambda q, s: (q, s - 1), 0), "-1 is none of the letters"),
        ((lambda q, s: (q, [s]), 0), "none of the letters"),
        ((lambda q, s: ([q], s), 0), r"must be hashable.* not \[0\]"),
        ((max, set()), "must be hashable"),
        ((max, 0, 0), "number of letters must be at least 1"),
        ((max, 0, []), "number of letters must be at least 1"),
        ((max, 0, "aa"), "distinct"),
        ((max, 0, [[0]]), "hashable"),
        ((max, 0, {0, 1}), "must be a list"),
    ],
)
def test_a_bad_rule_names_the_cause(arguments, message):
    with pytest.raises(md.MealyError, match=message):
        md.Mealy.from_rule(*arguments)


def test_table_escapes_its_cells():
    assert "&lt;b&gt;" in md.Table(["x"], [["<b>"]])._repr_html_()
    assert repr(md.Table(["x"], [["a\n\x1b"]])) == "x\na\\n\\x1b"


def test_a_transition_table_names_outputs_by_the_output_letters():
    a = md.Mealy([[0, 0]], [[1, 0]], letters=["coin", "push"], output_letters=["tea", "beep"])
    assert [list(row) for row in md.transition_table(a).rows] == [["q0", "q0", "q0", "beep", "tea"]]
