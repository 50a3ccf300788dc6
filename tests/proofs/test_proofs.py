import ast
import json
import random
from collections import Counter
from fractions import Fraction

import numpy as np
import pytest

import mealydoc as md

from strategies import DATA, four, random_word


@pytest.mark.parametrize(
    ("code", "speeds", "size"),
    [  # Found independently of this project
        ((3, 2, 104, 11), "1 2", 4),
        ((4, 2, 6897, 23), "1 3/2 3", 6),
        ((4, 2, 7137, 23), "1 2 3", 4),
        ((4, 2, 21234, 71), "0 2", 2),
        ((5, 2, 433944, 143), "1 3", 5),
        ((5, 2, 590044, 79), "2 3", 6),
        ((5, 2, 607544, 93), "1 2 5/2 4", 12),
        ((5, 2, 608792, 93), "1 2 3 4", 8),
    ],
)
def test_a_certificate_counts_the_balls_that_come_out(code, speeds, size, tmp_path):
    a, rng = md.Mealy.from_code(*code), random.Random(1)
    certificate = md.prove(a).certificate
    assert certificate.speeds == tuple(map(Fraction, speeds.split()))
    assert certificate.observer.n_states == size
    for word in (random_word(rng, length) for length in range(0, 90, 6)):
        result = md.scatter(a, word)
        for waves in result.incoming, result.outgoing:
            assert +Counter(certificate.count(word)) == {wave.speed: wave.balls for wave in waves}
    md.save(certificate, tmp_path / "a.json")
    assert md.check(tmp_path / "a.json") == certificate
    assert md.loads(json.dumps(json.loads(md.dumps(certificate))["automaton"])) == a


@pytest.mark.parametrize("a", [md.bbs_c(6), md.bbs_s(5)], ids=str)
def test_larger_certificates(a):
    assert len(md.prove(a).certificate.speeds) == a.n_states - 1


def test_no_inelastic_automaton_gets_a_certificate():
    short = md.prove_class(4, max_length=1)
    assert [p.verdict for p in short] == [
        "undecided" if s.witness else "elastic" for s in md.survey_class(4, 13)
    ]


def test_a_witness_is_a_shortest_one():
    assert md.prove(four(6711, 27)).witness == "1001010100111"
    assert "no inelastic word up to length 12" in md.prove(four(6711, 27), max_length=12).reason


def test_undecided_says_what_would_try_more():
    late_counter = md.compose("5,2,574444,79", "2,2,5,3")  # With a shift, no theorem knows it.
    counter = md.prove(md.minimize(late_counter), max_length=9, max_steps=300)
    assert (counter.verdict, counter.witness, counter.certificate) == ("undecided", None, None)
    assert counter.reason.endswith("raise max_length or max_steps")
    assert md.prove(four(7137, 23), max_states=3).reason.endswith("max_length or max_states")


@pytest.mark.parametrize(
    ("code", "theorem"),
    [
        ("7,2,18812644374,463", "halved gaps"),
        ("7,2,18652877718,847", "groups"),
        ("5,2,574464,79", "staircases"),
        ("6,2,85861865,175", "staircases"),
        ("7,2,18821138034,319", "staircases"),
        ("5,2,574444,79", "counter"),
        ("5,2,607204,31", "inverse"),
        ("6,2,85742705,219", "inverse"),
        ("7,2,18653123334,799", "inverse"),
    ],
)
def test_the_hardest_cases_under_other_names(code, theorem):
    a = md.Mealy.from_code(*map(int, code.split(",")))
    renamed = md.relabel(a, [0, *range(a.n_states - 1, 0, -1)])
    proof = md.prove(renamed, max_length=5, max_states=20)
    assert (proof.automaton, proof.verdict, proof.theorem) == (renamed, "elastic", theorem)


def test_the_inverse_names_its_grounds():
    assert md.prove("6,2,85742705,219", max_length=5, max_states=20).reason == (
        'by the theorem "inverse": it is the inverse of MA-[6,2,85745255,207], which is elastic '
        "by a certificate with the speeds 2, 3 and an observer of 2 states"
    )


def test_theorems_serve_where_certificates_do_not():
    automata = md.bbs(), md.bbs_c(20), md.bbs_v(2), four(6459, 27), four(6951, 15)
    names = "capacity", "capacity", "layers", "steady end ball", "steady end ball"
    assert tuple(md.prove(a).theorem for a in automata) == names
    assert md.prove(md.bbs_s(4), max_states=5).theorem == "layers"


@pytest.mark.parametrize(
    ("a", "message"),
    [
        (md.Mealy.from_code(1, 2, 0, 0), "not bijective"),
        (md.Mealy.from_code(2, 2, 3, 5), "not transitive"),
        (md.Mealy.from_code(1, 2, 0, 2), "not particle-preserving"),
        (md.Mealy.from_code(2, 2, 6, 5), "not minimal"),
        (md.Mealy.from_code(3, 2, 266, 19), "not locally interacting"),
        (md.relabel(md.bbs_c(2), [1, 0, 2]), "not a vacuum state"),
        (md.Mealy([[0, 0, 0]], [[0, 1, 2]]), "two letters"),
        (md.bbs_c(1000), "limit of 64"),
    ],
)
def test_what_is_no_candidate_is_refused(a, message):
    with pytest.raises(md.MealyError, match=message):
        md.prove(a)


def test_a_class_resumes_from_its_checkpoint(tmp_path):
    first = md.prove_class(4, checkpoint=tmp_path)
    reports = []
    assert md.prove_class(4, checkpoint=tmp_path, progress=lambda *r: reports.append(r)) == first
    assert reports == [(14, 14)]
    assert first == [md.prove(proof.automaton) for proof in first]


def test_the_terms_sum_to_the_changes_that_the_proof_names():
    a, rng = md.bbs_s(3), random.Random(3)
    observer = md.prove(a).certificate.observer
    for word in (random_word(rng, 25) + "0" * 15 for _ in range(30)):
        n, n_out = (
            np.array([ast.literal_eval(mark) for mark in observer.run(w)[1].split()])
            for w in (word, a.run(word)[1])
        )
        after = (n - n_out).cumsum(axis=0)
        before, places = after - n + n_out, np.arange(len(word))
        assert not after[-1].any()
        assert (after.sum(axis=0) == places @ n_out - places @ n).all()
        left = np.triu(np.ones((len(word), len(word)), int), 1)
        assert (n.T @ after - before.T @ n_out == n_out.T @ left @ n_out - n.T @ left @ n).all()


@pytest.mark.parametrize("letters", ["10", "12", "x0"])
def test_a_certificate_keeps_the_names_of_the_letters(letters, tmp_path):
    a = md.Mealy(md.bbs_s(2).transition, md.bbs_s(2).output, letters=letters)
    md.save(md.prove(a).certificate, tmp_path / "a.json")
    found = md.check(tmp_path / "a.json")
    assert found.automaton == a
    assert found.count(letters[1] * 3 + letters[0]) == {1: 2, 2: 1}


def test_the_released_file_opens():
    assert md.check(DATA / "certificate-v1.json").automaton == md.bbs_s(2)


def test_a_huge_file_is_refused(tmp_path):
    (tmp_path / "a.json").write_text(" " * 20_000_001)
    with pytest.raises(md.LimitError, match="limit of 20,000,000 bytes"):
        md.check(tmp_path / "a.json")


def test_a_programme_that_runs_out_of_iterations_says_so(monkeypatch):
    monkeypatch.setattr("mealydoc.proofs.linear_programme.ITERATIONS", 1)
    assert "more than 1 simplex iterations" in md.prove("5,2,433944,143", max_length=6).reason
