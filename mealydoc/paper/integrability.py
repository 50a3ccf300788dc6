"""The claims of Sections 5 and 6."""

import itertools
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import Any

from ..automaton import Mealy
from ..carriers import skip_moves, vacancy_moves
from ..evolution.history import spacetime
from ..evolution.stepping import evolve
from ..linearization.lattice import auxiliary_variables, factorize, mu, mu_inverse, row_t, row_u
from ..linearization.skip import from_skip_coordinates, skip_coordinates
from ..linearization.ultradiscrete import gamma, ukdv_step, ulv_step
from ..solitons.waves import decompose, solitary_wave
from ..systems import bbs_s, bbs_v
from . import literal, printed
from .claims import EXACT, Finding, Section, always, equal
from .definitions import binary_words, up_to

CLAIMS = Section()
claim = CLAIMS.claim

PAIRS = "exhaustively: n and m up to 20"
ROWS = "exhaustively: all rows of 6 entries up to 3"


def _pairs() -> Iterator[tuple[int, int]]:
    return itertools.product(range(21), range(21))


def _rows() -> Iterator[tuple[int, ...]]:
    return literal.words(range(4), [6])


def _same(one: Sequence[int], other: Sequence[int]) -> bool:
    """Equality up to trailing zeros."""
    return all(a == b for a, b in itertools.zip_longest(one, other, fillvalue=0))


def _follows(automaton: Mealy, rule: Callable[[str], list[tuple[int, int]]]) -> Finding:
    def balls(word: str) -> set[int]:
        return {place for place, letter in enumerate(word) if letter == "1"}

    def agrees(word: str) -> bool:
        moves = dict(rule(word))
        return {moves.get(ball, ball) for ball in balls(word)} == balls(evolve(automaton, word))

    return always(binary_words(10), agrees)


def _speed(automaton: Mealy, word: str) -> Fraction | None:
    wave = solitary_wave(automaton, word)
    return wave.speed if wave else None


@claim("Section 5.1", EXACT, "bbs_s", "skip_waves")
def _() -> Finding:
    """BBS-S(2) has these transition and output tables."""
    return equal(list(printed.SKIP_TABLES), [bbs_s(2).transition, bbs_s(2).output])


@claim("Section 5.1", up_to(10), "skip_moves", "skip_waves")
def _() -> Finding:
    """MA-[3,2,154,7] is the carrier that skips to the box two spaces ahead."""
    return _follows(Mealy.from_code(3, 2, 154, 7), skip_moves)


@claim(
    "Proposition 5.1",
    f"{up_to(10)}, and all pairs of up to 3 entries below 5",
    "skip_coordinates from_skip_coordinates",
    "skip_bijection",
    amended=True,
)
def _() -> Finding:
    """Words, up to trailing zeros, correspond one to one to pairs of a non-decreasing b and an
    increasing c."""

    def returns(case: Any) -> object:
        if isinstance(case, str):
            return from_skip_coordinates(*skip_coordinates(case)) == case.rstrip("0")
        return skip_coordinates(from_skip_coordinates(*case)) == case

    bs = [b for size in range(4) for b in itertools.combinations_with_replacement(range(5), size)]
    cs = [c for size in range(4) for c in itertools.combinations(range(5), size)]
    return always([*binary_words(10), *itertools.product(bs, cs)], returns)


@claim("Section 5.2", EXACT, "skip_coordinates", "skip_bijection")
def _() -> Finding:
    """The two worked words have these b and c."""
    found = [(word, *skip_coordinates(word)) for word, _, _ in printed.WORKED_WORDS]
    return equal(list(printed.WORKED_WORDS), found)


@claim("Section 5.3", "exhaustively: k up to 20", "solitary_wave", "skip_waves")
def _() -> Finding:
    """In BBS-S(2), (11)^k is a wave of speed one and (10)^k a wave of speed two."""
    a = bbs_s(2)
    return always(range(1, 21), lambda k: _speed(a, "11" * k) == 1 and _speed(a, "10" * k) == 2)


@claim("Section 5.3", up_to(10), "SkipCoordinates.after", "skip_waves", amended=True)
def _() -> Finding:
    """A time step adds one to each b and two to each c, which count zeros on the left."""
    a = bbs_s(2)
    return always(
        binary_words(10),
        lambda word: skip_coordinates(evolve(a, word)) == skip_coordinates(word).after(1),
    )


@claim("Example 5.2", EXACT, "spacetime skip_coordinates", "skip_waves", amended=True)
def _() -> Finding:
    """BBS-S(2) gives these twelve rows, with these b and c."""
    rows = spacetime(bbs_s(2), printed.EXAMPLE_5_2[0][0], 11)
    return equal(list(printed.EXAMPLE_5_2), [(row, *skip_coordinates(row)) for row in rows])


@claim("Section 6.1", EXACT, "bbs_v", "vacancy_solitons")
def _() -> Finding:
    """BBS-V(2) has these transition and output tables."""
    return equal(list(printed.VACANCY_TABLES), [bbs_v(2).transition, bbs_v(2).output])


@claim("Section 6.1", up_to(10), "vacancy_moves", "vacancy_solitons")
def _() -> Finding:
    """MA-[3,2,146,7] is the carrier that jumps to the second nearest vacant box."""
    return _follows(Mealy.from_code(3, 2, 146, 7), vacancy_moves)


@claim("Example 6.1", EXACT, "spacetime", "vacancy_solitons")
def _() -> Finding:
    """BBS-V(2) gives these twelve rows."""
    return equal(list(printed.EXAMPLE_6_1), list(spacetime(bbs_v(2), printed.EXAMPLE_6_1[0], 11)))


@claim("Example 6.1", EXACT, "decompose", "vacancy_solitons")
def _() -> Finding:
    """Its solitons have n = 1, 2 and 5 balls, and each moves n + 1 boxes in n steps."""
    waves = decompose(bbs_v(2), printed.EXAMPLE_6_1[0]).waves or ()
    return equal(
        [(n, n + 1, n) for n in printed.EXAMPLE_6_1_SOLITONS],
        sorted((wave.balls, wave.shift, wave.period) for wave in waves),
    )


@claim("Section 6.2", up_to(10), "ukdv_step gamma ulv_step", "lotka_volterra")
def _() -> Finding:
    """The change of variables turns a solution of uKdV into a solution of uLV."""
    return always(binary_words(10), lambda word: ulv_step(gamma(word)) == gamma(ukdv_step(word)))


@claim("Section 6.2", PAIRS, "Mealy.run", "factorization")
def _() -> Finding:
    """From q0 back to q0, BBS-V(2) turns 1^(n+1) 0 1^m 0 into 0 1^n 0 1^(m+1)."""

    def agrees(pair: tuple[int, int]) -> bool:
        n, m = ("1" * count for count in pair)
        return bbs_v(2).run(f"1{n}0{m}0") == (0, f"0{n}0{m}1")

    return always(_pairs(), agrees)


@claim(
    "Proposition 6.2",
    f"{up_to(10)}, followed by 00",
    "factorize mu_inverse",
    "factorization",
    amended=True,
)
def _() -> Finding:
    """Every word that ends in 00 is a product of elements of X in exactly one way."""
    x = {"0"} | {"1" * (n + 1) + "0" + "1" * m + "0" for n, m in _pairs()}

    def products(word: str) -> list[list[str]]:
        heads = (word[:end] for end in range(1, len(word) + 1) if word[:end] in x)
        return [[h, *rest] for h in heads for rest in products(word[len(h) :])] if word else [[]]

    return always(
        (word + "00" for word in binary_words(10)),
        lambda word: products(word) == [factorize(word)] and mu_inverse(mu(word)) == word,
    )


@claim("Example 6.3", EXACT, "factorize mu", "factorization")
def _() -> Finding:
    """This word has these factors and this image under mu."""
    word = printed.EXAMPLE_6_3[0]
    return equal(list(printed.EXAMPLE_6_3), [word, tuple(factorize(word)), tuple(mu(word))])


@claim("Figures 5 and 6", PAIRS, "operator_t row_t", "operators")
def _() -> Finding:
    """T fixes (0, 0), and two vertices T turn (0, n + 1, m) into (n, m + 1, 0)."""
    return always(_pairs(), lambda p: row_t([0, p[0] + 1, p[1]]) == [0, p[0], p[1] + 1])


@claim("Proposition 6.4", up_to(10), "mu row_t", "operators", amended=True)
def _() -> Finding:
    """Under mu, a step of BBS-V(2) is the row operator T and a shift by one cell."""
    a = bbs_v(2)
    return always(binary_words(10), lambda word: _same([0, *row_t(mu(word))], mu(evolve(a, word))))


@claim("Figures 7 and 8", PAIRS, "operator_u row_u", "operators")
def _() -> Finding:
    """U fixes (0, 0), and two vertices U turn (0, n + 1, m) into (n + 1, m + 1, 0)."""
    return always(_pairs(), lambda p: row_u([0, p[0] + 1, p[1]]) == [0, p[0] + 1, p[1] + 1])


@claim("Figure 9", ROWS, "auxiliary_variables", "lotka_volterra")
def _() -> Finding:
    """T and U share the auxiliary variables a, with y(i) = x(i) + a(i-1),
    x'(i) = y(i) - a(i) and min(y(i), 1) = a(i-1) + a(i)."""

    def agrees(x: tuple[int, ...]) -> bool:
        a, y, later = auxiliary_variables(x), row_u(x), row_t(x)
        return all(
            (y[i], later[i], min(y[i], 1)) == (x[i] + a[i], y[i] - a[i + 1], a[i] + a[i + 1])
            for i in range(len(x))
        )

    return always(_rows(), agrees)


@claim("Theorem 6.5", ROWS, "row_u row_t ulv_step", "lotka_volterra", amended=True)
def _() -> Finding:
    """U turns the row operator T into a step of uLV, with space and time exchanged."""
    return always(_rows(), lambda x: _same(ulv_step(row_u(x), transposed=True), row_u(row_t(x))))


@claim("Corollary 6.6", up_to(10), "mu row_u ulv_step", "lotka_volterra", amended=True)
def _() -> Finding:
    """U after mu turns a step of BBS-V(2) into that step of uLV and a shift by one cell."""

    def agrees(word: str) -> bool:
        stepped = ulv_step(row_u(mu(word)), transposed=True)
        return _same([0, *stepped], row_u(mu(evolve(bbs_v(2), word))))

    return always(binary_words(10), agrees)
