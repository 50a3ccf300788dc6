import pytest

import mealydoc as md


@pytest.mark.parametrize(
    "name",
    [
        "BBS",
        "BBS(colours=3)",
        "BBS(box=2)",
        "BBS-C(1,colours=2)",
        "BBS-C(2,box=2)",
        "BBS-C(3,colours=3)",
        "BBS-C(50,colours=9)",
        "BBS-S(3,capacity=2)",
        "BBS-V(2,capacity=2)",
    ],
)
def test_a_named_system_is_linked_by_its_name(name):
    for ring, ending in (False, "w=101&t=3"), (True, "w=1010000&t=3&r=1"):
        history = md.spacetime(name, "1010000", 3, periodic=ring)
        assert md.explorer_link(history) == f"explorer.html#a={name}&{ending}"


def test_another_table_with_the_same_action_keeps_its_code():
    renumbered = md.Mealy([[0, 2], [2, 1], [0, 1]], [[0, 0], [1, 1], [1, 0]])
    assert md.known_name(renumbered) == "BBS-C(2)"
    link = md.explorer_link(md.spacetime(renumbered, "1", 1))
    assert link == f"explorer.html#a={str(renumbered)[4:-1]}&w=1&t=1"


def test_what_the_explorer_cannot_show_has_no_link():
    for automaton, word, steps in [
        (md.bbs(), "1" * 501, 1),
        (md.bbs(), "1", 501),
        (md.bbs(colours=10), [1], 1),
        (md.bbs_s(200), "1", 1),
        (md.BoxBall(10**9), "1", 1),
    ]:
        assert md.explorer_link(md.spacetime(automaton, word, steps)) is None
