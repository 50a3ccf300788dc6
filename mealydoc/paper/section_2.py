"""The claims of Section 2: Mealy automata and their codes."""

import itertools
import math
import random
from collections.abc import Iterator

from ..automata import isomorphism, minimization
from ..automata.mealy import Mealy
from ..automata.named_systems import bbs_c
from ..automata.properties.minimal_transitive_bijective import inverse, is_minimal
from ..automata.properties.report import explain
from ..automata.tables import transition_table
from . import brute_force, cases, printed
from .cases import AUTOMATA, SAMPLE, SMALL
from .claims import EXACT, Finding, Section, agree, always, equal

CLAIMS = Section()
claim = CLAIMS.claim


@claim("Definition 2.1", AUTOMATA, "Mealy.edges transition_table", "codes")
def tables_give_a_state_and_a_letter() -> Finding:
    """A transition function and an exit function give a state and a letter for each pair (q, s)."""

    def expected(a: Mealy) -> object:
        edges = [(q, s, a.output[q][s], a.transition[q][s]) for q, s in brute_force.pairs(a)]
        return edges, tuple(
            (f"q{q}", *(f"q{r}" for r in a.transition[q]), *map(str, a.output[q]))
            for q in range(a.n_states)
        )

    return agree(cases.automata(), lambda a: (list(a.edges()), transition_table(a).rows), expected)


@claim(
    "Definition 2.1",
    f"on {SAMPLE}",
    "Mealy.run minimize relabel inverse",
    "codes",
)
def names_change_nothing_else() -> Finding:
    """States and letters may be any sets. Giving them names changes nothing but the names."""
    spell = str.maketrans("0123", "wxyz")

    def results(a: Mealy, word: str, last: int | str) -> list[str]:
        made = [minimization.minimize(a), isomorphism.relabel(a, range(a.n_states))]
        made += [inverse(a)] if brute_force.is_bijective(a) else []
        found = [a.run(word, last)[1], minimization.distinguishing_word(a, 0, last) or ""]
        return found + [b.run(word)[1] for b in made]

    def named(a: Mealy) -> list[str]:
        states, letters = "abcdef"[: a.n_states], "wxyz"[: a.n_letters]
        b = Mealy(a.transition, a.output, state_names=states, letters=letters)
        return results(b, "xxwxww", states[-1])

    def numbered(a: Mealy) -> list[str]:
        return [text.translate(spell) for text in results(a, "110100", a.n_states - 1)]

    return agree(cases.sampled_automata(), named, numbered)


@claim(
    "Definition 2.2",
    f"{SMALL}, with all words of length 4; and on {SAMPLE}, from each state, up to length 60",
    "Mealy.run",
    "codes",
)
def automaton_acts_letter_by_letter() -> Finding:
    """An automaton acts on a word letter by letter, handing its state on."""
    rng = random.Random(5)
    short = itertools.product(cases.small_automata(), [0], cases.short_words(4)[-16:])
    long = (
        (a, q, cases.random_word(rng, rng.randrange(61), a.n_letters))
        for a in cases.sampled_automata()
        for q in range(a.n_states)
    )

    def computed(case: tuple[Mealy, int, str]) -> object:
        a, state, word = case
        return a.run(word) if state == 0 else a.run(word, state)

    def expected(case: tuple[Mealy, int, str]) -> object:
        return brute_force.phi(*case), brute_force.text(brute_force.psi(*case))

    return agree([*short, *long], computed, expected)


@claim("Definition 2.3", AUTOMATA, "Mealy.code Mealy.from_code", "codes")
def code_determines_the_automaton() -> Finding:
    """The integers [m, n, k, l] determine the automaton; k and l have its tables as digits."""
    return agree(
        cases.automata(),
        lambda a: (a.code, brute_force.tables(Mealy.from_code(*brute_force.code(a)))),
        lambda a: (brute_force.code(a), brute_force.tables(a)),
    )


@claim("Example 2.4", EXACT, "Mealy.from_code bbs_c", "codes")
def example_code_is_bbs_c_2() -> Finding:
    """MA-[3,2,104,11] has these two tables, and is BBS-C(2), the automaton of Figure 2."""
    decoded = Mealy.from_code(3, 2, 104, 11)
    return equal(list(printed.EXAMPLE_2_4), [bbs_c(2).code, decoded.transition, decoded.output])


def _renamings() -> Iterator[tuple[Mealy, bool]]:
    """Automata, and whether letters are renamed too. The more copies, the fewer cases."""
    for number, a in enumerate(cases.automata()):
        for letters in False, True:
            copies = math.factorial(a.n_states) * (math.factorial(a.n_letters) if letters else 1)
            if number % (copies // 100 * 2 + 2) == letters:
                yield a, letters


@claim(
    "Definition 2.5",
    f"{SMALL}, and on part of {SAMPLE}; each with its letters either kept or renamed",
    "relabel canonical isomorphism is_isomorphic",
    "seven_types",
)
def isomorphic_means_renamed() -> Finding:
    """Automata are isomorphic when permuting states and letters turns one into the other."""
    rng = random.Random(6)

    def agrees(case: tuple[Mealy, bool]) -> bool:
        a, letters = case
        m, n, copies = a.n_states, a.n_letters, brute_force.isomorphic_copies(*case)
        sigma, rho = rng.sample(range(m), m), rng.sample(range(n), n) if letters else range(n)
        copy = Mealy(*brute_force.renamed(a, sigma, rho))
        altered = Mealy(copy.transition, [copy.output[0][::-1], *copy.output[1:]])
        mirror = Mealy(*brute_force.renamed(a, sigma, range(n)[::-1]))
        found = isomorphism.isomorphism(a, copy, letters)
        return (
            isomorphism.relabel(a, sigma, rho) == copy
            and brute_force.tables(isomorphism.canonical(a, letters)) == min(copies)
            and found is not None
            and (letters or found.letters == tuple(rho))
            and brute_force.renamed(a, *found) == brute_force.tables(copy)
            and isomorphism.is_isomorphic(a, altered, letters)
            is (brute_force.tables(altered) in copies)
            and (
                letters
                or isomorphism.is_isomorphic(a, mirror) is (brute_force.tables(mirror) in copies)
            )
        )

    return always(_renamings(), agrees)


@claim("Definition 2.6", AUTOMATA, "is_minimal minimize explain distinguishing_word", "properties")
def minimal_means_states_are_told_apart() -> Finding:
    """An automaton is minimal when some word tells any two states apart. Any other acts as one
    with fewer states does."""

    def tells_apart(a: Mealy, q: int, r: int) -> bool:
        """The word must be a shortest one, and be missing only if there is none."""
        word, kind = minimization.distinguishing_word(a, q, r), brute_force.behaviours(a)
        if word is None:
            return kind[q] == kind[r]
        common = len(word) - 1
        return brute_force.psi(a, q, word) != brute_force.psi(a, r, word) and all(
            x[:common] == y[:common] for x, y in zip(kind[q], kind[r], strict=True)
        )

    def agrees(a: Mealy) -> bool:
        kind, twins = brute_force.behaviours(a), explain(a, "minimal").witness
        if twins is not None:
            one, other = twins
            if one == other or kind[one] != kind[other]:
                return False
        return (
            is_minimal(a) is brute_force.is_minimal(a) is (twins is None)
            and brute_force.tables(minimization.minimize(a)) == brute_force.merged(a)
            and all(tells_apart(a, *p) for p in itertools.combinations(range(a.n_states), 2))
        )

    return always(cases.automata(), agrees)
