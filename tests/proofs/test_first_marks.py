"""Version 2 of the certificates: laws that see a parity, and that may follow the first mark."""

import json
import random
from collections import Counter
from dataclasses import replace
from fractions import Fraction

import pytest
from test_checker import changed, fault, places

import mealydoc as md
from mealydoc.proofs import checker, constructions, linear_programme, observer_learning

from strategies import DATA, random_word

FILES = DATA / "certificate-v2.json", DATA / "certificates/first-mark-7-2-18837608292-191.json"
SIX, SEVEN = (json.loads(file.read_text(encoding="utf-8")) for file in FILES)
FIRST = checker.Law(first_mark=True, sees_parity=True)
both = pytest.mark.parametrize("record", [SIX, SEVEN], ids=["six", "seven"])


def automaton_of(record):
    return md.loads(json.dumps(record["automaton"]))


def learned(automaton):
    guess = observer_learning.learn(automaton, 100, lambda: None)
    return observer_learning.product(automaton, guess.follow), guess


def test_the_stored_files_say_what_they_prove():
    assert checker.check(SIX) == "MA-[6,2,85745255,207] is elastic, with the speeds 2, 3"
    assert checker.check(SEVEN) == "MA-[7,2,18837608292,191] is elastic, with the speeds 2, 3"
    assert [md.check(file).speeds for file in FILES] == [(2, 3), (2, 3)]


@both
def test_prove_finds_one_that_counts_the_balls_that_come_out(record):
    a, rng = automaton_of(record), random.Random(2)
    certificate = md.prove(a, max_length=5, max_states=20).certificate
    written = json.loads(md.dumps(certificate))
    assert written["version"] == 2
    assert [bound["marks"] for bound in written["bounds"]] == ["all", "all", "first", "first"]
    for word in (random_word(rng, length) for length in range(0, 90, 6)):
        outgoing = md.decompose(a, word).waves
        assert +Counter(certificate.count(word)) == {wave.speed: wave.balls for wave in outgoing}


def test_version_1_is_written_where_it_serves():
    assert (
        json.loads(md.dumps(md.prove("5,2,433944,143", max_length=5).certificate))["version"] == 1
    )


def test_a_vacuum_may_have_a_period():
    a = constructions.lanes(constructions.IDENTITY, automaton_of(SIX))
    edges, guess = learned(md.Mealy.from_code(4, 2, 21234, 71))
    assert guess.period == 2
    for index, speed in enumerate(guess.speeds):
        assert linear_programme._Programme(edges, guess, index, FIRST).solve(1), speed
    assert md.prove(a, max_length=5, max_states=40).certificate.speeds == (0, 4, 6)


# What is rejected


@both
@pytest.mark.parametrize("speeds", ["1 3", "2 4", "2 5/2", "2 299/100", "2 301/100", "201/100 3"])
def test_a_wrong_speed_is_rejected_and_has_no_bounds_at_all(record, speeds):
    assert "is broken" in fault(record | {"speeds": speeds.split()})
    edges, guess = learned(automaton_of(record))
    wrong = replace(guess, speeds=list(map(Fraction, speeds.split())))
    assert linear_programme.bounds(edges, wrong, 2, lambda: None) is None


def test_every_other_candidate_is_rejected():
    tables = (json.loads(md.dumps(a)) for a in md.candidates(6))
    holding = [t["transition"] for t in tables if not fault(SIX | {"automaton": t})]
    assert holding == [SIX["automaton"]["transition"]]


@pytest.mark.parametrize(
    ("freed", "message"),
    [(slice(1, 2), "P is not 0 at both ends"), (slice(2, None), "Y is not 0 in the vacuum")],
)
def test_free_ends_would_forge_a_speed(freed, message, monkeypatch):
    edges, guess = learned(automaton_of(SIX))
    programme = linear_programme._Programme(
        edges, replace(guess, speeds=[2, Fraction(7)]), 1, FIRST
    )
    del programme.zeros[freed]
    forged = SIX | {
        "speeds": ["2", "7"],
        "bounds": [*SIX["bounds"][:2], *map(programme.solve, (1, -1))],
    }
    assert fault(forged) == f"a first mark fails: {message}"
    monkeypatch.setattr(checker, "check_ends", lambda *_: None)
    assert fault(forged) is None


def test_a_speed_without_a_mark_is_rejected():
    idle = json.loads((DATA / "certificates/breaches/idle.json").read_text(encoding="utf-8"))
    assert fault(idle | {"version": 2}) == "the total fails: a speed is never counted"


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        (("version",), 1, '"P" has a wrong size'),
        (("bounds", 0, "marks"), "last", '"marks" must be "all" or "first"'),
        (("bounds", 0, "marks"), "first", '"P" has a wrong size'),
        (("bounds", 0, "Y", 0, 0, 0), [0, 0, 0], '"Y" has a wrong size'),
        (("bounds", 2, "Y", 0, 0, 0), [0], '"Y" has a wrong size'),
        (("bounds", 2, "P", 0), 1, "a first mark fails: P is not 0 at both ends"),
        (("bounds", 2, "flag"), 1, 'the field "flag" is unknown'),
    ],
)
def test_a_malformed_bound_is_named(path, value, message):
    assert fault(changed(SIX, path, value)) == message


def test_junk_is_rejected_anywhere():
    for path, _ in places(SIX["bounds"][2]):
        if path[0] != "P" or path[1:] in [(), (5,)]:
            for junk in None, True, 0.5, "", [], {}, 10**30:
                assert fault(changed(SIX, ("bounds", 2, *path), junk)), (path, junk)


def test_the_graph_of_a_law_is_bounded(monkeypatch):
    monkeypatch.setattr(checker, "MOST_NODES", 96)
    assert fault(SIX) is None
    monkeypatch.setattr(checker, "MOST_NODES", 95)
    assert fault(SIX) == "the graph of a law has more than 95 places"


# A second checker, which follows the format's page, and finds the steps from words


def tracks(word, follow, counts, a, first):
    """The observer's state, the parity and the flag, before each box and after the last."""
    state, flag, found = 0, 0, []
    for x in range(len(word) + 1):
        found.append((state, len(word[x:].split("0")[0]) % 2, flag))
        if x < len(word):
            flag = int(first and (flag or counts[state][int(word[x])][a] > 0))
            state = follow[state][int(word[x])]
    return found


def steps_of_words(record, a, first):
    """Each step that some short word takes, with the h before and after it."""
    automaton, follow, n = automaton_of(record), *record["observer"].values()
    steps = set()
    for word in (f"0{number:b}{'0' * 8}" for number in range(1, 2**11, 2)):
        image = automaton.run(word)[1]
        read, written = (tracks(w, follow, n, a, first) for w in (word, image))
        if first and not read[-1][2]:
            continue
        q, h = 0, (0, 0)
        for x, (s, t) in enumerate(zip(map(int, word), map(int, image), strict=True)):
            gains = zip(h, n[read[x][0]][s], n[written[x][0]][t], strict=True)
            later_q, later_h = automaton.transition[q][s], tuple(z + u - v for z, u, v in gains)
            before, after = (q, read[x], written[x]), (later_q, read[x + 1], written[x + 1])
            steps.add((before, after, s, t, h, later_h))
            q, h = later_q, later_h
    return steps


def numbered_places(record, a, first):
    phi, psi = record["automaton"]["transition"], record["automaton"]["output"]
    follow, n = record["observer"].values()

    def moves(track, letter):
        state, parity, flag = track
        parities = [1 - parity] if letter else [] if parity else [0, 1]
        flag = int(first and (flag or n[state][letter][a] > 0))
        return [(follow[state][letter], k, flag) for k in parities]

    found = [(0, (0, 0, 0), (0, 0, 0))]
    for q, read, written in found:
        for s in 0, 1:
            reached = [(phi[q][s], x, y) for x in moves(read, s) for y in moves(written, psi[q][s])]
            found += [place for place in reached if place not in found]
    return {place: number for number, place in enumerate(found)}


def holds(record, index, steps, number):
    a, bound, n = index // 2, record["bounds"][index], record["observer"]["counts"]
    speed, y = Fraction(record["speeds"][a]), bound["Y"]
    for before, after, s, t, h, later_h in steps:
        (_, (o, _, f0), (u, _, g0)), (_, (_, k, f1), (_, k_out, g1)) = before, after
        right = bound["P"][number[after]] - bound["P"][number[before]]
        right += y[u][t][k_out][g0 + g1] - y[o][s][k][f0 + f1]
        right += bound["L"][0] * (later_h[0] * n[o][s][1] - h[1] * n[u][t][0])
        left = later_h[a] - speed * n[o][s][a]
        if bound["marks"] == "first":
            left = f1 - g1 - speed * (f1 - f0)
        if (-1) ** index * left > Fraction(right, bound["scale"]):
            return False
    return True


@pytest.mark.parametrize("index", [1, 2])
def test_nudged_inequalities_are_judged_as_on_words(index):
    first, rng = SIX["bounds"][index]["marks"] == "first", random.Random(index)
    steps, number = steps_of_words(SIX, index // 2, first), numbered_places(SIX, index // 2, first)
    assert len(number) == len(SIX["bounds"][index]["P"])
    spots = [(path, x) for path, x in places(SIX["bounds"][index]) if type(x) is int]
    verdicts = set()
    for path, x in spots:
        nudge = 1 if "scale" in path else rng.choice([-1, 1])
        nudged = changed(SIX, ("bounds", index, *path), x + nudge)
        found = fault(nudged)
        if found is None or "is broken" in found:
            verdicts.add(found is None)
            assert holds(nudged, index, steps, number) == (found is None), path
    assert verdicts == {True, False}
