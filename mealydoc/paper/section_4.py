"""The claims of Section 4."""

from collections.abc import Iterable

from ..automata.codes import Code
from ..automata.isomorphism import isomorphism
from ..automata.mealy import Mealy
from ..automata.minimization import minimize
from ..automata.named_systems import bbs_c, bbs_s, bbs_v
from ..automata.recognition import known_name
from ..classification.enumeration import all_automata, classify
from . import brute_force, printed
from .claims import EXACT, Finding, Section, equal

CLAIMS = Section()
claim = CLAIMS.claim


def _codes(automata: Iterable[Mealy]) -> list[Code]:
    return [automaton.code for automaton in automata]


def _counts(states: int) -> Finding:
    listed = list(all_automata(states))
    found = {**vars(classify(states).counts), "total": len({brute_force.tables(a) for a in listed})}
    expected = {**printed.COUNTS[states], "last code": printed.LAST_CODES[states]}
    return equal(expected, {key: found.get(key, listed[-1].code) for key in expected})


@claim("Section 4.1", EXACT, "all_automata", "few_states")
def four_automata_have_one_state() -> Finding:
    """The four automata with one state write all zeros, copy, exchange the letters, and write
    all ones."""
    expected = zip(printed.ONE_STATE, ("0000", "0110", "1001", "1111"), strict=True)
    return equal(list(expected), [(a.code, a.run("0110")[1]) for a in all_automata(1)])


@claim("Section 4.1", EXACT, "classify", "few_states")
def only_the_identity_survives_with_one_state() -> Finding:
    """With one state, only the identity is bijective, transitive and particle-preserving."""
    return equal(list(printed.ONE_STATE_SURVIVORS), _codes(classify(1).transitive_and_preserving))


@claim("Section 4.2", EXACT, "all_automata classify", "few_states")
def counts_for_two_states_are_as_printed() -> Finding:
    """The counts for two states."""
    return _counts(2)


@claim("Section 4.2", EXACT, "classify", "few_states")
def five_automata_survive_with_two_states() -> Finding:
    """These five automata with two states are bijective, transitive and particle-preserving."""
    return equal(list(printed.TWO_STATE_BOTH), _codes(classify(2).transitive_and_preserving))


@claim("Section 4.2", EXACT, "minimize", "few_states")
def three_of_the_five_are_the_identity() -> Finding:
    """Three of the five act as the identity, and so are not minimal."""
    identity = Mealy([[0, 0]], [[0, 1]])
    found = (a for a in classify(2).transitive_and_preserving if minimize(a) == identity)
    return equal(list(printed.TWO_STATE_IDENTITIES), _codes(found))


@claim("Figure 3", EXACT, "classify isomorphism known_name", "few_states")
def the_other_two_are_bbs_c_1() -> Finding:
    """The other two differ by exchanging q0 and q1, and are BBS-C(1)."""
    first, *rest = classify(2).minimal
    exchange = isomorphism(first, rest[0])
    return equal(
        [*printed.TWO_STATE_MINIMAL, (1, 0), "BBS-C(1)"],
        [*_codes((first, *rest)), exchange and exchange.states, known_name(first)],
    )


@claim("Section 4.3", EXACT, "all_automata classify", "three_states")
def counts_for_three_states_are_as_printed() -> Finding:
    """The counts for three states."""
    return _counts(3)


@claim("Section 4.3", EXACT, "classify canonical", "seven_types")
def minimal_survivors_are_of_seven_types() -> Finding:
    """Up to renaming states, the minimal ones are these seven types."""
    return equal(sorted(printed.SEVEN_TYPES), _codes(classify(3).classes))


@claim("Figure 4", EXACT, "classify is_locally_interacting", "three_states")
def three_types_are_locally_interacting() -> Finding:
    """Three of the seven are locally interacting with the vacuum {0}."""
    return equal(list(printed.CANDIDATES), _codes(classify(3).candidates))


@claim("Section 4.3", EXACT, "bbs_c bbs_s bbs_v known_name", "three_states")
def named_systems_have_the_printed_codes() -> Finding:
    """The named systems have these codes."""
    systems = bbs_c(1), bbs_c(2), bbs_v(2), bbs_s(2)
    return equal(printed.CODES, {known_name(a): a.code for a in systems})
