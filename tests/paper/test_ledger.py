"""The ledger covers the paper, and it can fail."""

import functools
import re
from dataclasses import replace

import pytest

import mealydoc as md
from mealydoc.automata import minimization
from mealydoc.automata.properties import (
    local_interaction,
    minimal_transitive_bijective as structure,
    particle_preservation,
)
from mealydoc.dynamics.wave_orbits import Orbit
from mealydoc.linearization import row_operators
from mealydoc.paper import brute_force, cases, ledger, printed, section_6, section_7
from mealydoc.paper.claims import agree, always

from strategies import ROOT

CLAIMS = ledger.all_claims()


@pytest.mark.parametrize(
    ("typed", "items"),
    [
        (5, "Section 5.1, Proposition 5.1, Section 5.2, Section 5.3, Example 5.2"),
        ("Section 5", "Section 5.1, Proposition 5.1, Section 5.2, Section 5.3, Example 5.2"),
        ("§4", "Section 4.1, Section 4.2, Figure 3, Section 4.3, Figure 4"),
        ("sections 1 and 7", "Figure 1, Section 7"),
        ("sec. 3.2", "Section 3.2, Definition 3.10, Definition 3.11"),
        ("3.2", "Lemma 3.2, Section 3.2, Definition 3.10, Definition 3.11"),
        ("Section 5.3", "Section 5.3, Example 5.2"),
        ("Section 6.1", "Section 6.1, Example 6.1"),
        ("Lemma 3.2", "Lemma 3.2"),
        ("fig 5", "Figures 5 and 6"),
        ("9", "Figure 9"),
        ("Section 9", ""),
        ("Theorem 6", ""),
        ("5 9", ""),
        ("Section", ""),
    ],
)
def test_what_a_typed_item_stands_for(typed, items, monkeypatch):
    monkeypatch.setattr(ledger, "_finding", lambda claim: (True, "", ""))
    if items:
        assert ", ".join(dict.fromkeys(o.claim.item for o in md.verify(typed))) == items
    else:
        with pytest.raises(md.MealyError, match="no item"):
            md.verify(typed)


def test_the_seven_sections_make_up_the_ledger(monkeypatch):
    monkeypatch.setattr(ledger, "_finding", lambda claim: (True, "", ""))
    parts = [(n, outcome.claim) for n in "1234567" for outcome in md.verify(n)]
    assert [claim for _, claim in parts] == ledger.all_claims()
    assert all(claim.item.split()[1][0] == n for n, claim in parts if "Figure" not in claim.item)
    assert "".join(n for n, claim in parts if "Figure" in claim.item) == "1344666"


def test_a_claim_is_in_the_file_of_its_section():
    for claim, sections in ledger._with_sections(CLAIMS):
        file = claim.check.__module__.removeprefix("mealydoc.paper.section_")
        assert file.replace("_", ".") in sections or claim.item == "Figure 2", claim.item


def test_all_25_numbered_items_are_covered():
    numbers = {c.item.split()[1] for c in CLAIMS if not re.match("Section|Figure", c.item)}
    last = {2: 6, 3: 11, 5: 2, 6: 6}
    assert numbers == {f"{section}.{n}" for section in last for n in range(1, last[section] + 1)}


def test_every_check_has_a_name_of_its_own():
    names = [claim.check.__name__ for claim in CLAIMS]
    assert [name for name in names if name.startswith(("_", "<"))] == []
    assert [name for name in names if names.count(name) > 1] == []


def test_a_claim_is_found_by_the_statement_that_a_release_pickled():
    released = "In BBS-S(2), (11)^k is a wave of speed one and (9)^k a wave of speed two."
    assert "(10)^k a wave of speed two" in ledger.claim_saying(released).says


def test_every_claim_points_at_a_script():
    assert {claim.script for claim in CLAIMS} <= {p.stem for p in ROOT.glob("gallery/*/*.py")}


def test_a_claim_fails_on_a_misprint(monkeypatch):
    monkeypatch.setitem(printed.COUNTS[2], "transitive", 21)
    assert not all(outcome.holds for outcome in md.verify("Section 4.2"))


@pytest.mark.parametrize(
    ("claim", "name"),
    [pytest.param(c, name, id=f"{c.item}: {name}") for c in CLAIMS for name in c.names],
)
def test_a_claim_needs_the_result_of_each_name_that_it_lists(claim, name, monkeypatch):
    # The code is swapped inside the function, so that every import of it is changed.
    value = functools.reduce(getattr, name.split("."), md)
    function = getattr(value, "fget", None) or getattr(value, "__func__", value)
    monkeypatch.setattr(function, "__code__", (lambda *_, **__: None).__code__)
    monkeypatch.setattr(ledger, "all_claims", lambda: [claim])
    assert md.verify()[0].holds is False


def negated(function, when):
    return lambda a: function(a) is not when(a)


@pytest.mark.parametrize(
    ("module", "name", "broken", "item"),
    [
        (row_operators, "operator_u", row_operators.operator_t, "Theorem 6.5"),
        (structure, "is_transitive", lambda a: True, "Proposition 3.3"),
        (structure, "is_bijective", lambda a: 1 / 0, "Definition 3.5"),
        (structure, "inverse", lambda a: a, "Definition 3.5"),
        (
            structure,
            "is_invertible",
            negated(md.is_invertible, lambda a: a.n_letters == 3 and md.is_invertible(a)),
            "Definition 3.4",
        ),
        (
            particle_preservation,
            "is_particle_preserving",
            lambda a: md.is_particle_preserving(a) and max(md.weights(a).letters) < 2,
            "Definition 3.6",
        ),
        (
            structure,
            "is_transitive",
            negated(md.is_transitive, lambda a: a.n_states == 4 and not md.is_transitive(a)),
            "Definition 3.1",
        ),
        (
            minimization,
            "minimize",
            lambda a: a if a.n_states > 3 else md.minimize(a),
            "Definition 2.6",
        ),
        (
            local_interaction,
            "_lasting_difference",
            lambda *given, search=local_interaction._lasting_difference: search(*given[:-1], True),
            "Definition 3.8",
        ),
        (section_6, "gamma", lambda word: [], "Section 6.2"),
        (section_7, "survey", lambda a, max_length: md.Survey(a, 7, "1", (), 0), "Section 7"),
        (Orbit, "never_meets", lambda self, ahead: True, "Definition 3.11"),
    ],
)
def test_a_claim_fails_on_a_broken_library(module, name, broken, item, monkeypatch):
    monkeypatch.setattr(module, name, broken)
    assert False in [outcome.holds for outcome in md.verify(item)]


def test_a_claim_without_cases_fails(monkeypatch):
    empty = replace(CLAIMS[0], check=lambda: always([], bool))
    monkeypatch.setattr(ledger, "all_claims", lambda: [empty])
    assert not md.verify()[0].holds


def test_checks_want_values():
    assert always([1], lambda case: True).holds
    assert not always([1], lambda case: "truthy").holds
    assert agree([0, 1], bool, bool).holds
    assert not agree([0, 1], int, bool).holds
    assert not agree([0, 1], lambda case: [], lambda case: []).holds


@pytest.mark.parametrize(
    "holds",
    [
        brute_force.is_minimal,
        brute_force.is_transitive,
        brute_force.is_invertible,
        brute_force.is_bijective,
        brute_force.is_particle_preserving,
        lambda a: brute_force.is_locally_interacting(a, {0}),
    ],
)
def test_the_sample_has_both_answers_in_each_type(holds):
    seen = {(a.n_states, a.n_letters, holds(a)) for a in cases.sampled_automata()}
    assert seen >= {(m, n, answer) for m, n in cases.TYPES if m > 1 for answer in (False, True)}


def test_what_the_paper_states_itself_is_not_called_amended():
    amended = {claim.item for claim in CLAIMS if claim.amended}
    assert amended == {"Lemma 3.2", "Proposition 5.1", "Section 5.3", "Example 5.2", "Theorem 6.5"}
