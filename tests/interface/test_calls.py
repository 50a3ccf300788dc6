"""Calls as people make them."""

import copy
import doctest
import inspect
import pickle

import numpy as np
import pytest

import mealydoc as md

from strategies import METHODS, step_by_step

TAKERS = [
    name
    for name in md.__all__
    if inspect.isfunction(function := getattr(md, name))
    and {"automaton", "candidate", "second"} & inspect.signature(function).parameters.keys()
    and not name.startswith("animate")
]


@pytest.mark.parametrize("name", TAKERS)
@pytest.mark.parametrize("spell", [str, lambda a: getattr(a, "code", a)])
def test_a_name_or_a_code_serves_for_an_automaton(name, spell, monkeypatch):
    """Runs the function's own example, with its automata spelled out."""
    function, spelled = getattr(md, name), []

    def wrapper(*arguments, **options):
        values = [*arguments, *options.values()]
        given = [spell(x) if isinstance(x, md.Mealy | md.UnboundedBBS) else x for x in values]
        spelled.append(given != values)
        named = zip(options, given[len(arguments) :], strict=True)
        return function(*given[: len(arguments)], **dict(named))

    monkeypatch.setattr(md, name, wrapper)
    example = doctest.DocTestParser().get_doctest(
        inspect.getdoc(function), {"md": md}, name, name, 0
    )
    report = []
    doctest.DocTestRunner(verbose=False).run(example, out=report.append)
    assert (report, any(spelled)) == ([], True)


def test_other_arguments():
    a = md.bbs_c(2)
    assert md.read_automaton(a) is a
    assert md.read_automaton("BBS-C(∞)") == md.read_automaton("bbs-c(inf)") == md.bbs()
    assert md.positions_at(a, "1", 1e23) == [10**23]
    with pytest.raises(md.MealyError, match="whole number"):
        md.positions_at(a, "1", float(2**70 + 2**20))
    assert md.evolve(a, np.zeros(4), periodic=True).tolist() == [0, 0, 0, 0]
    assert [row[1] for row in md.property_table(md.bbs()).rows] == [True, True, False, *[True] * 3]


@pytest.mark.filterwarnings("ignore::PendingDeprecationWarning")
@pytest.mark.parametrize("periodic", [False, True])
@pytest.mark.parametrize("steps", [0, 2, 5000])
def test_a_matrix_is_a_batch(periodic, steps):
    rows = np.array([[1, 1, 0, 0, 0], [0, 1, 0, 1, 0]], np.int16)
    found, wanted = (
        md.evolve("BBS-C(2)", x, steps, periodic=periodic) for x in (np.matrix(rows), rows)
    )
    np.testing.assert_array_equal(found, wanted, strict=True)
    with pytest.raises(md.MealyError, match="row 1: letter 2 at position 0"):
        md.evolve("BBS-C(2)", np.matrix([[0, 1], [2, 0]]))


def test_no_copy_of_a_spacetime_is_writable():
    history = md.spacetime("BBS", "11", 2)
    own = np.array(history)
    copies = [pickle.loads(pickle.dumps(history, protocol)) for protocol in (2, 4, 5)]
    for other in history, *copies, copy.deepcopy(history), md.Spacetime(md.bbs(), own):
        assert other == history
        with pytest.raises(ValueError, match="read-only"):
            other.cells[0, 0] = 0
    assert own.flags.writeable


def test_a_table_takes_one_result_too():
    found = md.decompose("BBS-C(2)", "1101")
    assert md.wave_table(found) == md.wave_table(found.waves)
    assert len(md.wave_table(found.waves[0]).rows) == len(md.census_table(md.census(2)).rows) == 1
    assert len(md.survey_table(md.survey("BBS", 3)).rows) == 1
    with pytest.raises(md.MealyError, match="Wave"):
        md.wave_table([md.solitary_wave("BBS", "1101")])


def test_outcomes_can_be_pickled():
    outcomes = md.verify("Section 4.2")
    assert pickle.loads(pickle.dumps(outcomes)) == outcomes
    claims = md.paper.ledger.all_claims()
    assert pickle.loads(pickle.dumps(claims)) == claims


@pytest.mark.parametrize(
    ("a", "word", "steps"),
    [
        ("BBS", "1" * 100, 10**9),
        ("BBS-C(5)", "1" * 100, 10**9),
        ("BBS-S(5)", "1", 10**9),
        ("BBS-C(2)", [1, 1], 3 * 10**8),
    ],
)
def test_a_result_that_must_pass_a_limit_is_refused_without_the_steps(a, word, steps, monkeypatch):
    for method in set(METHODS) - {"by_angles"}:
        monkeypatch.setattr(f"mealydoc.dynamics._engine.{method}.run", None)
    with pytest.raises(md.LimitError, match="limit"):
        md.evolve(a, word, steps)


@pytest.mark.parametrize("a", ["BBS", "BBS-V(2)", "4,2,21234,71", "4,2,4854,39"])
def test_leaping_gives_what_the_steps_give(a):
    word = "0110100000111"
    assert md.evolve(a, word, 10**6) == step_by_step(a, word, 10**6)


def test_one_huge_soliton():
    assert md.from_rigged_configuration([(10**7, 0)]) == "0" * 10**7 + "1" * 10**7
