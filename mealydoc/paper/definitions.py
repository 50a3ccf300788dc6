"""The claims of Sections 1 to 3."""

import itertools
import math
from collections.abc import Iterator
from fractions import Fraction
from functools import cache

from ..automaton import Mealy
from ..classification.enumeration import all_automata, bijective_automata
from ..equivalence.renaming import canonical
from ..evolution.stepping import evolve
from ..linearization.ultradiscrete import ukdv_step
from ..properties import conservation, structure, vacuum
from ..solitons.waves import decompose, solitary_wave
from ..systems import bbs, bbs_c, bbs_s, bbs_v
from . import literal, printed
from .claims import EXACT, Finding, Section, always, equal

CLAIMS = Section()
claim = CLAIMS.claim

SMALL = "exhaustively: all automata with 1 or 2 states, and the bijective ones with 3"
VACUA = {0}, {1}, {0, 1}


@cache
def small_automata() -> tuple[Mealy, ...]:
    """The automata that ``SMALL`` names."""
    return (*all_automata(1), *all_automata(2), *bijective_automata(3))


def binary_words(longest: int) -> Iterator[str]:
    """All words over 0 and 1 up to a length."""
    return ("".join(map(str, word)) for word in literal.words((0, 1), range(longest + 1)))


def up_to(length: int) -> str:
    """The method of a claim about :func:`binary_words`."""
    return f"exhaustively: all words up to length {length}"


@claim("Figure 1", up_to(10), "bbs ukdv_step", "unbounded_system")
def _() -> Finding:
    """An automaton with unboundedly many states performs the box-ball system's time step."""
    return always(binary_words(10), lambda word: evolve(bbs(), word) == ukdv_step(word))


@claim("Definition 2.1", SMALL, "Mealy", "codes")
def _() -> Finding:
    """A transition function and an exit function give a state and a letter for each pair (q, s)."""
    return always(
        small_automata(),
        lambda a: all(
            a.run([s], q) == (a.transition[q][s], [a.output[q][s]])
            for q, s in itertools.product(range(a.n_states), range(2))
        ),
    )


@claim("Definition 2.2", f"{SMALL}, on all words of length 4", "Mealy.run", "codes")
def _() -> Finding:
    """An automaton acts on a word letter by letter, handing its state on."""
    cases = itertools.product(small_automata(), literal.words((0, 1), [4]))
    return always(
        cases,
        lambda c: c[0].run(c[1]) == (literal.phi(c[0], 0, c[1]), literal.psi(c[0], 0, c[1])),
    )


@claim("Definition 2.3", SMALL, "Mealy.code Mealy.from_code", "codes")
def _() -> Finding:
    """The integers [m, n, k, l] determine the automaton; k and l have its tables as digits."""
    return always(
        small_automata(), lambda a: a.code == literal.code(a) and Mealy.from_code(*a.code) == a
    )


@claim("Example 2.4", EXACT, "Mealy.from_code bbs_c", "codes")
def _() -> Finding:
    """MA-[3,2,104,11] has these two tables, and is BBS-C(2), the automaton of Figure 2."""
    decoded = Mealy.from_code(3, 2, 104, 11)
    return equal(list(printed.EXAMPLE_2_4), [bbs_c(2).code, decoded.transition, decoded.output])


@claim("Definition 2.5", SMALL, "isomorphism canonical", "seven_types")
def _() -> Finding:
    """Automata are isomorphic when permuting states and letters turns one into the other."""
    return always(
        small_automata(),
        lambda a: (
            canonical(a, letters=True).code
            == min(copy.code for copy in literal.isomorphic_copies(a, letters=True))
        ),
    )


@claim("Definition 2.6", SMALL, "is_minimal minimize", "properties")
def _() -> Finding:
    """An automaton is minimal when some word tells any two states apart."""
    return always(small_automata(), lambda a: structure.is_minimal(a) == literal.is_minimal(a))


@claim("Definition 3.1", SMALL, "is_transitive", "properties")
def _() -> Finding:
    """An automaton is transitive when words lead from every state to every other."""
    return always(
        small_automata(), lambda a: structure.is_transitive(a) == literal.is_transitive(a)
    )


@claim(
    "Lemma 3.2",
    f"{SMALL}; those that are transitive with m > 1",
    "is_transitive",
    "properties",
    amended=True,
)
def _() -> Finding:
    """In a transitive automaton, every state is entered from some other state."""
    return always(
        (a for a in small_automata() if a.n_states > 1 and structure.is_transitive(a)),
        lambda a: len({e.target for e in a.edges() if e.source != e.target}) == a.n_states,
    )


@claim("Proposition 3.3", SMALL, "is_transitive explain", "properties")
def _() -> Finding:
    """Transitivity means that an edge leaves every non-empty proper set of states."""

    def is_left(a: Mealy, part: frozenset[int]) -> bool:
        return len(part) == a.n_states or any(set(a.transition[q]) - part for q in part)

    return always(
        small_automata(),
        lambda a: (
            structure.is_transitive(a)
            == all(is_left(a, part) for part in literal.subsets(a.n_states))
        ),
    )


@claim("Definition 3.4", SMALL, "is_invertible", "properties")
def _() -> Finding:
    """An automaton is invertible when every state permutes the letters."""
    return always(
        small_automata(), lambda a: structure.is_invertible(a) == literal.is_invertible(a)
    )


@claim("Definition 3.5", SMALL, "is_bijective inverse", "properties")
def _() -> Finding:
    """An automaton is bijective when it permutes the pairs (q, s)."""
    return always(small_automata(), lambda a: structure.is_bijective(a) == literal.is_bijective(a))


@claim(
    "Section 3.1",
    "exhaustively: the types (1, 2), (2, 2) and (1, 3)",
    "all_automata is_bijective",
    "few_states",
)
def _() -> Finding:
    """Of the (mn)^(mn) automata of type (m, n), (mn)! are bijective."""
    types = (1, 2), (2, 2), (1, 3)
    listed = [list(all_automata(m, n)) for m, n in types]
    return equal(
        [((m * n) ** (m * n), math.factorial(m * n)) for m, n in types],
        [(len(set(found)), sum(map(structure.is_bijective, found))) for found in listed],
    )


@claim("Definition 3.6", SMALL, "is_particle_preserving weights", "properties")
def _() -> Finding:
    """An automaton is particle-preserving when every transition keeps some total weight."""
    return always(
        small_automata(),
        lambda a: conservation.is_particle_preserving(a) == literal.is_particle_preserving(a),
    )


@claim("Definition 3.7", f"{SMALL}, with each vacuum", "final_state_sets vacuum_pair", "properties")
def _() -> Finding:
    """A final state set is one that vacuum letters never leave and fully connect."""
    return always(
        itertools.product(small_automata(), VACUA),
        lambda case: set(vacuum.final_state_sets(*case)) == literal.final_state_sets(*case),
    )


@claim("Definition 3.8", f"{SMALL}, with each vacuum", "is_locally_interacting", "properties")
def _() -> Finding:
    """An automaton is locally interacting when enough vacuum makes it forget any word."""
    return always(
        itertools.product(small_automata(), VACUA),
        lambda case: vacuum.is_locally_interacting(*case) == literal.is_locally_interacting(*case),
    )


@claim("Proposition 3.9", f"{SMALL}, with each vacuum", "vacuum_pair", "properties")
def _() -> Finding:
    """A minimal, transitive, locally interacting automaton has just one final state set."""
    sound = (a for a in small_automata() if structure.is_minimal(a) and structure.is_transitive(a))
    cases = (c for c in itertools.product(sound, VACUA) if vacuum.is_locally_interacting(*c))
    return always(cases, lambda case: vacuum.vacuum_pair(*case))


@claim("Section 3.1", "exhaustively: k up to 10", "bbs_c property_table", "properties")
def _() -> Finding:
    """BBS-C(k) is transitive, bijective, particle-preserving and locally interacting, but not
    invertible."""
    tests = (
        structure.is_transitive,
        structure.is_bijective,
        conservation.is_particle_preserving,
        vacuum.is_locally_interacting,
    )
    return always(
        map(bbs_c, range(1, 11)),
        lambda a: all(test(a) for test in tests) and not structure.is_invertible(a),
    )


@claim(
    "Definition 3.10",
    f"{up_to(7)}, in the three candidates, for periods up to 12",
    "solitary_wave",
    "vacancy_solitons",
)
def _() -> Finding:
    """A solitary wave comes back shifted by l after m steps; its speed is l/m."""

    def agrees(case: tuple[Mealy, str]) -> bool:
        a, v = case
        wave = solitary_wave(a, v, max_period=12)
        for m in range(1, 13):
            later = evolve(a, v, m)
            if later.lstrip("0") == v:
                return bool(
                    wave and (wave.period, wave.speed) == (m, Fraction(later.index("1"), m))
                )
        return wave is None

    shapes = [word for word in binary_words(7) if word[:1] == word[-1:] == "1"]
    return always(itertools.product((bbs_c(2), bbs_s(2), bbs_v(2)), shapes), agrees)


@claim("Definition 3.11", f"{up_to(8)}, in the three candidates", "decompose", "vacancy_solitons")
def _() -> Finding:
    """In a soliton automaton every word falls into solitary waves of rising speed, at least m - 1
    boxes apart. The three candidates are such automata."""

    def falls_apart(case: tuple[Mealy, str]) -> bool:
        a, word = case
        found = decompose(a, word)
        if found.waves is None or found.time is None:
            return False
        row = ""
        for wave in found.waves:
            gap = wave.position - len(row)
            moved = evolve(a, wave.word, wave.period)
            if (row and gap < a.n_states - 1) or moved != "0" * wave.shift + wave.word:
                return False
            row += "0" * gap + wave.word
        speeds = [wave.speed for wave in found.waves]
        return row == evolve(a, word, found.time) and speeds == sorted(set(speeds))

    return always(itertools.product((bbs_c(2), bbs_s(2), bbs_v(2)), binary_words(8)), falls_apart)
