"""The claims of Section 6: BBS-V(2), whose carrier seeks the second vacancy."""

import itertools
import random
from collections.abc import Callable, Iterator, Sequence

from ..automata.ball_moves import vacancy_moves
from ..automata.named_systems import bbs_v
from ..dynamics.solitary_waves import decompose
from ..dynamics.spacetime import spacetime
from ..dynamics.time_evolution import evolve
from ..linearization import row_operators
from ..linearization.row_operators import (
    auxiliary_variables,
    factorize,
    mu,
    mu_inverse,
    row_t,
    row_u,
)
from ..linearization.ultradiscrete import gamma, ukdv_step, ulv_step
from . import brute_force, brute_force_dynamics, printed
from .ball_rules import follows
from .cases import binary_words, up_to
from .claims import EXACT, Finding, Section, agree, always, equal

CLAIMS = Section()
claim = CLAIMS.claim

PAIRS = "exhaustively for n and m up to 20"
ROWS = "exhaustively on all rows of 5 entries up to 3, and on a seeded sample of 100 longer ones"


def _pairs() -> Iterator[tuple[int, int]]:
    return itertools.product(range(21), range(21))


def _rows() -> list[tuple[int, ...]]:
    rng = random.Random(10)
    entries = 0, 0, 0, 0, 1, 1, 2, 3, 5, 9, 30
    sample = (tuple(rng.choices(entries, k=rng.randint(6, 50))) for _ in range(100))
    return [*brute_force.words(range(4), [5]), *sample]


def _trimmed(row: list[int]) -> list[int]:
    return row[: max((place for place, entry in enumerate(row, 1) if entry), default=0)]


def _vertices(
    vertex: Callable[[int, int], tuple[int, int]],
    formula: Callable[[int, int], tuple[int, int]],
    row: Callable[[Sequence[int]], list[int]],
    first: int,
) -> Finding:
    """One vertex, the two kinds of factor, where n + 1 becomes n + ``first``, and whole rows."""

    def agrees(x: tuple[int, ...]) -> bool:
        *written, load = brute_force_dynamics.along(formula, x)
        if row(x) != written + [1] * load:
            return False
        if len(x) != 2:
            return True
        n, m = x
        if vertex(n % 2, m) != formula(n % 2, m):
            return False
        return row([0, n + 1, m]) == [0, n + first, m + 1]

    return always([*_pairs(), *_rows()], agrees)


@claim("Section 6.1", EXACT, "bbs_v", "vacancy_solitons")
def bbs_v_has_the_printed_tables() -> Finding:
    """BBS-V(2) has these transition and output tables."""
    return equal(list(printed.VACANCY_TABLES), [bbs_v(2).transition, bbs_v(2).output])


@claim("Section 6.1", up_to(9), "bbs_v vacancy_moves", "vacancy_solitons")
def bbs_v_jumps_to_the_second_vacancy() -> Finding:
    """MA-[3,2,146,7] is the carrier that jumps to the second nearest vacant box."""
    return follows(bbs_v, vacancy_moves)


@claim("Example 6.1", EXACT, "spacetime", "vacancy_solitons")
def bbs_v_gives_the_printed_rows() -> Finding:
    """BBS-V(2) gives these twelve rows."""
    return equal(list(printed.EXAMPLE_6_1), list(spacetime(bbs_v(2), printed.EXAMPLE_6_1[0], 11)))


@claim("Example 6.1", EXACT, "decompose", "vacancy_solitons")
def n_balls_move_n_plus_one_boxes_in_n_steps() -> Finding:
    """Its solitons have n = 1, 2 and 5 balls, and each moves n + 1 boxes in n steps."""
    waves = decompose(bbs_v(2), printed.EXAMPLE_6_1[0]).waves or ()
    return equal(
        [(n, n + 1, n) for n in printed.EXAMPLE_6_1_SOLITONS],
        sorted((wave.balls, wave.shift, wave.period) for wave in waves),
    )


@claim("Section 6.2", up_to(9), "ukdv_step gamma ulv_step", "lotka_volterra")
def ukdv_turns_into_ulv() -> Finding:
    """The change of variables turns a solution of uKdV into a solution of uLV."""

    def expected(word: str) -> object:
        later = brute_force.text(brute_force_dynamics.ukdv(word)).rstrip("0")
        now, then = brute_force_dynamics.gamma(word), brute_force_dynamics.gamma(later)
        return (
            later,
            _trimmed(now),
            _trimmed(then),
            brute_force_dynamics.ulv(now, then, exchanged=False),
        )

    def computed(word: str) -> object:
        return ukdv_step(word), gamma(word), ulv_step(gamma(word)), True

    return agree(binary_words(9), computed, expected)


@claim("Section 6.2", PAIRS, "Mealy.run", "factorization")
def bbs_v_turns_one_factor_as_printed() -> Finding:
    """From q0 back to q0, BBS-V(2) turns 1^(n+1) 0 1^m 0 into 0 1^n 0 1^(m+1)."""

    def agrees(pair: tuple[int, int]) -> bool:
        n, m = ("1" * count for count in pair)
        return bbs_v(2).run(f"1{n}0{m}0") == (0, f"0{n}0{m}1")

    return always(_pairs(), agrees)


@claim("Proposition 6.2", up_to(9), "factorize mu mu_inverse", "factorization")
def words_factorize_in_one_way() -> Finding:
    """Every word that ends in 00 is a product of elements of X in exactly one way."""

    def is_in_x(word: str) -> bool:
        return word == "0" or (word[0], word[-1], word.count("0")) == ("1", "0", 2)

    def products(word: str) -> list[list[str]]:
        heads = (word[:end] for end in range(1, len(word) + 1) if is_in_x(word[:end]))
        return [[h, *rest] for h in heads for rest in products(word[len(h) :])] if word else [[]]

    def agrees(start: str) -> bool:
        word = start + "00"
        (factors,) = products(word)
        row = []
        for factor in factors:
            if factor == "0":
                row.append(0)
            else:
                ones_before, ones_between, _ = factor.split("0")
                row += [len(ones_before), len(ones_between)]
        return (
            (factorize(word), mu(word), mu_inverse(row)) == (factors, row, word)
            and [factorize(start)] == products(mu_inverse(mu(start)))
            and mu_inverse(_trimmed(row)) == "".join(factorize(word.rstrip("0")))
        )

    return always(binary_words(9), agrees)


@claim("Example 6.3", EXACT, "factorize mu", "factorization")
def example_word_has_the_printed_factors() -> Finding:
    """This word has these factors and this image under mu."""
    word = printed.EXAMPLE_6_3[0]
    return equal(list(printed.EXAMPLE_6_3), [word, tuple(factorize(word)), tuple(mu(word))])


@claim("Figures 5 and 6", f"{PAIRS}; {ROWS}", "operator_t row_t", "operators")
def vertex_t_acts_as_drawn() -> Finding:
    """T fixes (0, 0), and two vertices T turn (0, n + 1, m) into (n, m + 1, 0)."""
    return _vertices(row_operators.operator_t, brute_force_dynamics.vertex_t, row_t, 0)


@claim("Proposition 6.4", up_to(9), "mu row_t", "operators")
def bbs_v_is_the_row_operator_t() -> Finding:
    """Under mu, a step of BBS-V(2) is the row operator T and a shift by one cell."""
    a = bbs_v(2)
    return agree(
        binary_words(9),
        lambda word: _trimmed([0, *row_t(mu(word))]),
        lambda word: _trimmed(mu(evolve(a, word))),
    )


@claim("Figures 7 and 8", f"{PAIRS}; {ROWS}", "operator_u row_u", "operators")
def vertex_u_acts_as_drawn() -> Finding:
    """U fixes (0, 0), and two vertices U turn (0, n + 1, m) into (n + 1, m + 1, 0)."""
    return _vertices(row_operators.operator_u, brute_force_dynamics.vertex_u, row_u, 1)


@claim("Figure 9", ROWS, "auxiliary_variables", "lotka_volterra")
def t_and_u_share_auxiliary_variables() -> Finding:
    """T and U share the auxiliary variables a, with y(i) = x(i) + a(i-1),
    x'(i) = y(i) - a(i) and min(y(i), 1) = a(i-1) + a(i)."""

    def agrees(x: tuple[int, ...]) -> bool:
        a, y, later = auxiliary_variables(x), row_u(x), row_t(x)
        return (a[0], len(a)) == (0, len(x) + 1) and all(
            (y[i], later[i], min(y[i], 1)) == (x[i] + a[i], y[i] - a[i + 1], a[i] + a[i + 1])
            for i in range(len(x))
        )

    return always(_rows(), agrees)


@claim("Theorem 6.5", ROWS, "row_u row_t ulv_step", "lotka_volterra", amended=True)
def u_turns_t_into_ulv() -> Finding:
    """U turns the row operator T into a step of uLV, with space and time exchanged."""

    def agrees(x: tuple[int, ...]) -> bool:
        y, later = row_u(x), row_u(row_t(x))
        return (
            brute_force_dynamics.ulv(y, later, exchanged=True)
            and ulv_step(y, transposed=True) == _trimmed(later)
            and sum(later) >= sum(x)
        )

    return always(_rows(), agrees)


@claim("Corollary 6.6", up_to(9), "mu row_u ulv_step", "lotka_volterra")
def bbs_v_turns_into_ulv() -> Finding:
    """U after mu turns a step of BBS-V(2) into the step of Theorem 6.5 and a shift by one cell."""
    a = bbs_v(2)
    return agree(
        binary_words(9),
        lambda word: _trimmed([0, *ulv_step(row_u(mu(word)), transposed=True)]),
        lambda word: _trimmed(row_u(mu(evolve(a, word)))),
    )
