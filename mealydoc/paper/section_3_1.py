"""The claims of Section 3, up to the end of 3.1."""

import itertools
import math
from collections import Counter

from ..automata.mealy import Mealy
from ..automata.minimization import reachable_part
from ..automata.named_systems import bbs_c
from ..automata.properties import (
    local_interaction,
    minimal_transitive_bijective as structure,
    particle_preservation,
)
from ..automata.properties.report import explain, property_table
from ..classification.enumeration import all_automata, classify
from ..dynamics.time_evolution import evolve
from . import brute_force, brute_force_dynamics, cases
from .cases import AUTOMATA, VACUA
from .claims import Finding, Section, agree, always, equal

CLAIMS = Section()
claim = CLAIMS.claim


@claim("Figure 2", f"for k up to 6: {cases.up_to(7)}", "bbs_c evolve", "unbounded_system")
def finite_carrier_is_an_automaton() -> Finding:
    """The box-ball system whose carrier holds at most k balls is a Mealy automaton."""
    systems = {k: bbs_c(k) for k in range(1, 7)}

    def computed(case: tuple[str, int]) -> str:
        word, k = case
        return evolve(systems[k], word)

    words = itertools.product(cases.binary_words(7), systems)
    return agree(words, computed, lambda case: brute_force_dynamics.carry(*case))


@claim("Definition 3.1", AUTOMATA, "is_transitive reachable_part", "properties")
def transitive_means_every_state_is_reached() -> Finding:
    """An automaton is transitive when words lead from every state to every other."""

    def computed(a: Mealy) -> object:
        parts = reachable_part(a), reachable_part(a, a.n_states - 1)
        return structure.is_transitive(a), [set(part.state_names) for part in parts]

    def expected(a: Mealy) -> object:
        parts = brute_force.reached(a, 0), brute_force.reached(a, a.n_states - 1)
        return brute_force.is_transitive(a), [{f"q{q}" for q in part} for part in parts]

    return agree(cases.automata(), computed, expected)


@claim(
    "Lemma 3.2",
    f"{AUTOMATA}; those with m > 1 that have a state which no other enters",
    "is_transitive",
    "properties",
    amended=True,
)
def transitive_states_are_entered_from_others() -> Finding:
    """In a transitive automaton with at least two states, every state is entered from some other
    state."""

    def entered(a: Mealy) -> set[int]:
        return {a.transition[q][s] for q, s in brute_force.pairs(a) if a.transition[q][s] != q}

    return always(
        (a for a in cases.automata() if a.n_states > 1 and len(entered(a)) < a.n_states),
        lambda a: structure.is_transitive(a) is False,
    )


@claim("Proposition 3.3", AUTOMATA, "is_transitive explain", "properties")
def transitive_means_no_set_is_a_trap() -> Finding:
    """Transitivity means that an edge leaves every non-empty proper set of states."""

    def agrees(a: Mealy) -> bool:
        proper = (part for part in brute_force.subsets(a.n_states) if len(part) < a.n_states)
        traps = [part for part in proper if all(set(a.transition[q]) <= part for q in part)]
        found, witness = structure.is_transitive(a), explain(a, "transitive").witness
        return (found is False and witness in traps) if traps else found is True

    return always(cases.automata(), agrees)


@claim("Definition 3.4", AUTOMATA, "is_invertible explain", "properties")
def invertible_means_states_permute_letters() -> Finding:
    """An automaton is invertible when every state permutes the letters."""

    def agrees(a: Mealy) -> bool:
        if brute_force.is_invertible(a):
            return structure.is_invertible(a) is True
        witness = explain(a, "invertible").witness
        assert witness is not None
        q, s, t = witness
        is_witness = s != t and a.output[q][s] == a.output[q][t]
        return structure.is_invertible(a) is False and is_witness

    return always(cases.automata(), agrees)


@claim("Definition 3.5", AUTOMATA, "is_bijective inverse explain", "properties")
def bijective_means_pairs_are_permuted() -> Finding:
    """An automaton is bijective when it permutes the pairs (q, s)."""

    def agrees(a: Mealy) -> bool:
        found = structure.is_bijective(a)
        if brute_force.is_bijective(a):
            return found is True and structure.inverse(a) == brute_force_dynamics.backward(a)
        witness = explain(a, "bijective").witness
        assert witness is not None
        one, two = witness
        return (
            found is False
            and one != two
            and brute_force.image(a, *one) == brute_force.image(a, *two)
        )

    return always(cases.automata(), agrees)


@claim(
    "Section 3.1",
    "exhaustively on the types (1, 2), (2, 2) and (1, 3)",
    "all_automata is_bijective bijective_automata classify",
    "few_states",
)
def bijective_automata_number_mn_factorial() -> Finding:
    """Of the (mn)^(mn) automata of type (m, n), (mn)! are bijective."""

    def counts(m: int, n: int) -> tuple[int, int, int]:
        listed = set(all_automata(m, n))
        bijective = set(filter(structure.is_bijective, listed))
        return len(listed), len(bijective), len(bijective & set(classify(m, n).bijective))

    types = (1, 2), (2, 2), (1, 3)
    return equal(
        [((m * n) ** (m * n), *[math.factorial(m * n)] * 2) for m, n in types],
        list(itertools.starmap(counts, types)),
    )


def _weighs_right(a: Mealy, w: particle_preservation.Weights) -> bool:
    """The equations hold, and the weights are the least whole ones that start from 0."""
    return (
        (len(w.states), len(w.letters)) == (a.n_states, a.n_letters)
        and (w.states[0], w.letters[0], math.gcd(*w.letters)) == (0, 0, 1)
        and all(
            w.states[q] + w.letters[s] == w.states[a.transition[q][s]] + w.letters[a.output[q][s]]
            for q, s in brute_force.pairs(a)
        )
    )


def _forces_equal_letters(a: Mealy, walks: tuple[particle_preservation.Walk, ...]) -> bool:
    """The walks are closed, and the balance of letters on them leaves no freedom."""
    balances = []
    for walk in walks:
        starts, ends = [], []
        for edge, sign in walk:
            if brute_force.image(a, edge.source, edge.read) != (edge.target, edge.written):
                return False
            starts.append(edge.source if sign > 0 else edge.target)
            ends.append(edge.target if sign > 0 else edge.source)
        if starts != [ends[-1], *ends[:-1]]:
            return False
        balance: Counter[int] = Counter()
        for edge, sign in walk:
            balance[edge.read] += sign
            balance[edge.written] -= sign
        balances.append([balance[s] for s in range(a.n_letters)])
    return brute_force.rank(balances) == len(walks) == a.n_letters - 1


@claim("Definition 3.6", AUTOMATA, "is_particle_preserving weights explain", "properties")
def particle_preserving_means_weight_is_kept() -> Finding:
    """An automaton is particle-preserving when every transition keeps some total weight."""

    def agrees(a: Mealy) -> bool:
        holds, found = brute_force.is_particle_preserving(a), particle_preservation.weights(a)
        if particle_preservation.is_particle_preserving(a) is not holds or (found is None) is holds:
            return False
        if found is None:
            walks = explain(a, "particle-preserving").witness
            assert walks is not None
            assert not isinstance(walks, particle_preservation.Weights)
            return _forces_equal_letters(a, walks)
        return _weighs_right(a, found)

    return always(cases.automata(), agrees)


@claim("Definition 3.7", VACUA, "final_state_sets vacuum_pair", "properties")
def final_state_sets_make_the_vacuum_pair() -> Finding:
    """A final state set is one that vacuum letters never leave and fully connect. If there is
    only one, it makes the vacuum pair."""

    def expected(case: tuple[Mealy, frozenset[int]]) -> object:
        a, letters = case
        sets = brute_force.final_state_sets(a, letters)
        pair = (sets[0], letters) if len(sets) == 1 else None
        return sets, pair

    return agree(
        cases.with_vacua(),
        lambda case: (
            local_interaction.final_state_sets(*case),
            local_interaction.vacuum_pair(*case),
        ),
        expected,
    )


@claim("Definition 3.8", VACUA, "is_locally_interacting explain", "properties")
def locally_interacting_means_words_are_forgotten() -> Finding:
    """An automaton is locally interacting when enough vacuum makes it forget any word. We take
    one start state q for all words."""

    def agrees(case: tuple[Mealy, frozenset[int]]) -> bool:
        a, letters = case
        found = local_interaction.is_locally_interacting(a, letters)
        witness = explain(a, "locally interacting", letters).witness
        if brute_force.is_locally_interacting(a, letters):
            assert isinstance(witness, int)
            return found is True and brute_force.forgets(a, letters, witness)
        assert isinstance(witness, tuple)
        one, other = witness
        pair = brute_force.phi(a, 0, one), brute_force.phi(a, 0, other)
        merges = pair in brute_force.merging_pairs(a, letters)
        is_witness = len(one) == len(other) and not merges
        return found is False and is_witness

    return always(cases.with_vacua(), agrees)


@claim(
    "Proposition 3.9",
    f"{VACUA}; those that meet its conditions",
    "final_state_sets vacuum_pair",
    "properties",
)
def final_state_set_is_unique() -> Finding:
    """A minimal, transitive, locally interacting automaton has just one final state set."""
    sound = (
        (a, letters)
        for a, letters in cases.with_vacua()
        if brute_force.is_minimal(a)
        and brute_force.is_transitive(a)
        and brute_force.forgets(a, letters)
    )

    def pairs(case: tuple[Mealy, frozenset[int]]) -> object:
        a, letters = case
        return [(final, letters) for final in local_interaction.final_state_sets(a, letters)]

    return agree(sound, lambda case: [local_interaction.vacuum_pair(*case)], pairs)


@claim("Section 3.1", "exhaustively for k up to 10", "bbs_c property_table", "properties")
def bbs_c_has_all_properties_but_invertibility() -> Finding:
    """BBS-C(k) is transitive, bijective, particle-preserving and locally interacting, but not
    invertible."""
    stated = {
        ("transitive", True),
        ("bijective", True),
        ("particle preserving", True),
        ("locally interacting", True),
        ("invertible", False),
    }
    return always(
        range(1, 11), lambda k: stated <= {row[:2] for row in property_table(bbs_c(k)).rows}
    )
