import re
from dataclasses import replace

import pytest

import mealydoc as md
from mealydoc.linearization import lattice
from mealydoc.paper import ledger, printed
from mealydoc.paper.claims import always
from mealydoc.properties import structure

from strategies import ROOT

CLAIMS = ledger.all_claims()


def test_every_claim_holds():
    assert [(o.claim.item, o.computed) for o in md.verify() if not o.holds] == []


def test_all_25_numbered_items_are_covered():
    numbers = {c.item.split()[1] for c in CLAIMS if not re.match("Section|Figure", c.item)}
    last = {2: 6, 3: 11, 5: 2, 6: 6}
    assert numbers == {f"{section}.{n}" for section in last for n in range(1, last[section] + 1)}


def test_every_claim_points_at_a_script():
    assert {claim.script for claim in CLAIMS} <= {p.stem for p in ROOT.glob("gallery/*/*.py")}


def test_a_claim_fails_on_a_misprint(monkeypatch):
    monkeypatch.setitem(printed.COUNTS[2], "transitive", 21)
    assert not all(outcome.holds for outcome in md.verify("Section 4.2"))


@pytest.mark.parametrize(
    ("module", "name", "broken", "item"),
    [
        (lattice, "operator_u", lattice.operator_t, "Theorem 6.5"),
        (structure, "is_transitive", lambda a: True, "Proposition 3.3"),
        (structure, "is_bijective", lambda a: 1 / 0, "Definition 3.5"),
    ],
)
def test_a_claim_fails_on_a_broken_library(module, name, broken, item, monkeypatch):
    monkeypatch.setattr(module, name, broken)
    assert [outcome.holds for outcome in md.verify(item)] == [False]


def test_a_claim_without_cases_fails(monkeypatch):
    empty = replace(CLAIMS[0], check=lambda: always([], bool))
    monkeypatch.setattr(ledger, "all_claims", lambda: [empty])
    assert not md.verify()[0].holds
