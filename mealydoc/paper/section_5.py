"""The claims of Section 5: BBS-S(2), whose carrier skips."""

import itertools
from fractions import Fraction
from typing import Any

from ..automata.ball_moves import skip_moves
from ..automata.mealy import Mealy
from ..automata.named_systems import bbs_s
from ..dynamics.solitary_waves import solitary_wave
from ..dynamics.spacetime import spacetime
from ..dynamics.time_evolution import evolve
from ..linearization.bbs_s import from_skip_coordinates, skip_coordinates
from . import printed
from .ball_rules import follows
from .cases import binary_words, up_to
from .claims import EXACT, Finding, Section, always, equal

CLAIMS = Section()
claim = CLAIMS.claim


def _speed(automaton: Mealy, word: str) -> Fraction | None:
    wave = solitary_wave(automaton, word)
    return wave.speed if wave else None


@claim("Section 5.1", EXACT, "bbs_s", "skip_waves")
def bbs_s_has_the_printed_tables() -> Finding:
    """BBS-S(2) has these transition and output tables."""
    return equal(list(printed.SKIP_TABLES), [bbs_s(2).transition, bbs_s(2).output])


@claim("Section 5.1", up_to(9), "bbs_s skip_moves", "skip_waves")
def bbs_s_skips_two_boxes_ahead() -> Finding:
    """MA-[3,2,154,7] is the carrier that skips to the box two spaces ahead."""
    return follows(bbs_s, skip_moves)


@claim(
    "Proposition 5.1",
    f"{up_to(9)}; and on all pairs of up to 3 entries below 5",
    "skip_coordinates from_skip_coordinates",
    "skip_bijection",
    amended=True,
)
def words_correspond_to_skip_coordinates() -> Finding:
    """Words, up to trailing zeros, correspond one to one to pairs of a non-decreasing b and an
    increasing c."""

    def returns(case: Any) -> bool:
        if not isinstance(case, str):
            return bool(skip_coordinates(from_skip_coordinates(*case)) == case)
        marked = case.replace("11", "b").replace("1", "c")
        b, c = (
            tuple(marked[:place].count("0") for place, x in enumerate(marked) if x == mark)
            for mark in "bc"
        )
        return skip_coordinates(case) == (b, c) and from_skip_coordinates(b, c) == case.rstrip("0")

    bs = [b for size in range(4) for b in itertools.combinations_with_replacement(range(5), size)]
    cs = [c for size in range(4) for c in itertools.combinations(range(5), size)]
    return always([*binary_words(9), *itertools.product(bs, cs)], returns)


@claim("Section 5.2", EXACT, "skip_coordinates", "skip_bijection")
def worked_words_have_the_printed_coordinates() -> Finding:
    """The two worked words have these b and c."""
    found = [(word, *skip_coordinates(word)) for word, _, _ in printed.WORKED_WORDS]
    return equal(list(printed.WORKED_WORDS), found)


@claim("Section 5.3", "exhaustively for k up to 20", "solitary_wave", "skip_waves")
def bbs_s_has_waves_of_speeds_one_and_two() -> Finding:
    """In BBS-S(2), (11)^k is a wave of speed one and (10)^k a wave of speed two."""
    a = bbs_s(2)
    return always(range(1, 21), lambda k: _speed(a, "11" * k) == 1 and _speed(a, "10" * k) == 2)


@claim(
    "Section 5.3", up_to(9), "skip_coordinates SkipCoordinates.after", "skip_waves", amended=True
)
def time_step_is_linear_in_skip_coordinates() -> Finding:
    """A time step adds one to each b and two to each c, which count zeros on the left."""
    a = bbs_s(2)

    def agrees(word: str) -> bool:
        start, t = skip_coordinates(word), 1 + len(word) // 11
        b, c = tuple(x + t for x in start.b), tuple(x + 2 * t for x in start.c)
        return skip_coordinates(evolve(a, word, t)) == start.after(t) == (b, c)

    return always(binary_words(9), agrees)


@claim("Example 5.2", EXACT, "spacetime skip_coordinates", "skip_waves", amended=True)
def bbs_s_gives_the_printed_rows() -> Finding:
    """BBS-S(2) gives these twelve rows, with these b and c."""
    rows = spacetime(bbs_s(2), printed.EXAMPLE_5_2[0][0], 11)
    return equal(list(printed.EXAMPLE_5_2), [(row, *skip_coordinates(row)) for row in rows])
