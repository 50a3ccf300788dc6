"""The claims of Section 1: the box-ball system as an automaton."""

from ..automata.named_systems import bbs
from ..dynamics.time_evolution import evolve
from . import brute_force, brute_force_dynamics, cases
from .claims import Finding, Section, agree

CLAIMS = Section()
claim = CLAIMS.claim


@claim("Figure 1", cases.up_to(9), "bbs BoxBall.run evolve", "unbounded_system")
def unbounded_automaton_is_the_box_ball_system() -> Finding:
    """An automaton with unboundedly many states performs the box-ball system's time step."""

    def expected(word: str) -> object:
        later = brute_force.text(brute_force_dynamics.ukdv(word))
        return later.rstrip("0"), (later[len(word) :].count("1"), later[: len(word)])

    return agree(cases.binary_words(9), lambda w: (evolve(bbs(), w), bbs().run(w)), expected)
