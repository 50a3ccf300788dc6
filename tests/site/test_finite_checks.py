"""The exact checks behind the theorems, and the identities of the atlas."""

import pytest
from sitegen.checks.transducers import agreeing_states
from sitegen.pages import atlas_identities

import mealydoc as md


def stepping(a):
    return lambda q, box: (a.transition[q][int(box)], str(a.output[q][int(box)])), 0


def test_chains_agree_just_if_the_automata_commute():
    c2, c3, v2 = map(stepping, [md.bbs_c(2), md.bbs_c(3), md.bbs_v(2)])
    assert agreeing_states([c2, c3], [c3, c2])
    with pytest.raises(ValueError, match="gives"):
        agreeing_states([c2, v2], [v2, c2])


def test_a_chain_may_not_fall_behind_for_ever():
    silent = (lambda state, _: (state, "")), 0
    with pytest.raises(ValueError, match="further ahead"):
        agreeing_states([stepping(md.bbs_c(2))], [silent])


def test_the_identities_are_those_found_independently():
    found = {words: a.code[2] for a, words in atlas_identities.identities().items()}
    assert found == {
        "BBS-C(2) through walls": 154,
        "BBS-C(3) through walls": 7137,
        "BBS-C(4) through walls": 608792,
        "BBS-C(5) through walls": 87015980,
        "BBS-C(6) through walls": 18833838930,
        "BBS-C(2) with a shift": 85745225,
        "BBS-V(2) with a shift": 87032945,
        "BBS-S(2) with a shift": 87051075,
        "BBS-C(2) on every second box": 427608700,
        "BBS-V(2) on every second box": 427637200,
        "BBS-S(2) on every second box": 427639790,
        "a shift by two boxes": 6939,
        "a shift on every second box": 21234,
        "a shift on every third box": 446955375,
    }


def test_an_identity_without_an_entry_stops_the_build():
    said = set(atlas_identities.identities().values())
    atlas_identities.check_all_found(said)
    with pytest.raises(ValueError, match="no entry of the atlas is a shift by two boxes"):
        atlas_identities.check_all_found(said - {"a shift by two boxes"})
