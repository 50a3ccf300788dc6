"""Colours, large boxes, rings and time reversal."""

import itertools
import random

import pytest

import mealydoc as md

import textbook
from strategies import force, four, random_candidate, random_word, sage


def system(k, **kind):
    return md.bbs(**kind) if k is None else md.bbs_c(k, **kind)


def coloured_word(rng, n, length):
    density = rng.random()
    return [rng.randint(1, n) * (rng.random() < density) for _ in range(length)]


@pytest.fixture(params=[["by_definition"], ["by_table"], ["by_load", "by_balls"]], ids=str)
def engine(request, monkeypatch):
    force(monkeypatch, *request.param)


def test_sagemath_with_colours_and_boxes(engine):
    for name, key in ("coloured", "colours"), ("boxes", "box"):
        for case in sage(name):
            kind = {key: case[key]}
            for a in system(case["capacity"], **kind), md.BoxBall(case["capacity"], **kind):
                assert md.evolve(a, case["word"], case["steps"]) == case["result"]
                last = md.spacetime(a, case["word"], case["steps"])[-1]
                assert last.rstrip("0") == case["result"]
                assert md.evolve(a, case["result"], -case["steps"]) == case["word"].rstrip("0")


def test_sagemath_on_coloured_rings(engine):
    for case in sage("coloured_periodic") + sage("coloured_periodic_undefined"):
        word, k, n = case["word"], case["capacity"] or len(case["word"]), case["colours"]
        for a in md.bbs_c(k, colours=n), md.BoxBall(k, n):
            if "result" in case:
                assert md.evolve(a, word, case["steps"], periodic=True) == case["result"]
            else:
                with pytest.raises(
                    md.EvolutionError, match="ambiguous" if case["images"] else "undefined"
                ):
                    md.evolve(a, word, periodic=True)


def test_solitons_are_counted_by_weight_and_keep_their_colours():
    for k, box in itertools.product((1, 2, 3, 4, None), (2, 3)):
        a = system(k, box=box)
        assert sum(wave.balls for wave in md.decompose(a, "21").waves) == 3
        assert sum(wave.balls for wave in md.scatter(a, "2100001").outgoing) == 4
        assert not k or md.weights(a).letters == tuple(range(box + 1))
    assert md.scatter(md.bbs_c(1, colours=2), "21").outgoing[0].balls == 2
    result = md.scatter(md.bbs(colours=3), "3210002")
    assert result.elastic
    assert [w.word for w in result.incoming + result.outgoing] == ["2", "321", "1", "322"]
    assert md.survey(md.bbs_c(3, box=2), 5).witness is None


def test_a_step_back_finds_the_one_word_that_leads_there(engine):
    rng, outcomes = random.Random(4), set()
    automata = [*rng.sample(list(md.bijective_automata(3)), 40), four(21234, 71), md.bbs_v(2)]
    short = [list(w) for w in itertools.product((0, 1), repeat=6)]
    for a in automata:
        images = [textbook.evolve(a, w, 1) for w in short]
        for word in (textbook.evolve(md.Mealy([[0, 0]], [[0, 1]]), w, 1) for w in short[::5]):
            sources = [w for w, image in zip(short, images, strict=True) if image == word]
            outcomes.add(min(len(sources), 2))
            if len(sources) == 1:
                assert (md.evolve(a, word, -1) + [0] * 6)[:6] == sources[0]
            else:
                with pytest.raises(md.EvolutionError, match="ambiguous" if sources else "leave"):
                    md.evolve(a, word, -1)
    assert outcomes >= {0, 1}


def test_many_steps_back(engine):
    rng = random.Random(5)
    for a in md.bbs(), md.bbs_s(2), four(21234, 71), random_candidate(rng, 6):
        word = "1" + random_word(rng, 30) + "1"
        later = md.evolve(a, word, 300)
        assert md.evolve(a, later, -300) == word
        assert list(md.spacetime(a, later, -300)) == list(md.spacetime(a, word, 300))
        with pytest.raises(md.EvolutionError, match="leave the half-line") as error:
            md.evolve(a, later, -(10**9))
        last = md.evolve(a, later, 1 - int(str(error.value).split()[3]))
        with pytest.raises(md.EvolutionError, match="step 1 "):
            md.evolve(a, last, -1)
    for a in md.bbs(), md.bbs_c(2), md.bbs(colours=2), md.bbs(box=2):
        assert (
            md.evolve(a, md.evolve(a, "1100100", 5, periodic=True), -5, periodic=True) == "1100100"
        )
    with pytest.raises(md.MealyError, match="bijective"):
        md.evolve(md.Mealy([[0, 0]], [[0, 0]]), "1", -1)


@pytest.mark.parametrize(("m", "n"), [(1, 1), (3, 1), (1, 4), (2, 3)])
def test_the_census_by_symmetry_is_plain_enumeration(m, n):
    plain = md.classify(m, n)
    assert md.census(m, n) == plain.counts
    assert sorted(md.canonical(a).code for a in md.candidates(m, n)) == [
        a.code for a in plain.candidates
    ]


def test_three_letter_candidates_are_surveyed_or_say_why_not():
    found = md.survey_class(2, 4, letters=3)
    assert len(found) == 33
    for one in found:
        assert (one.obstacle is None) == (min(md.weights(one.automaton).letters[1:]) > 0)
