"""The claims of Section 3.2: time steps, solitary waves and solitons."""

import itertools
import math
import random
from collections.abc import Iterator, Sequence
from fractions import Fraction

from ..automata.mealy import Mealy
from ..automata.named_systems import bbs_c, bbs_s, bbs_v
from ..dynamics.solitary_waves import decompose, solitary_wave
from ..dynamics.time_evolution import evolve
from ..dynamics.wave import Wave
from ..errors import EvolutionError
from . import brute_force, brute_force_dynamics, cases
from .brute_force_dynamics import balls, history
from .claims import Finding, Section, agree, always

CLAIMS = Section()
claim = CLAIMS.claim

#: Two waves that keep apart for a period of each, and touch before their common period is over.
LATE_MEETINGS = (
    ((5, 2, 574304, 87), "11111010100001111111"),
    ((5, 2, 580244, 107), "10101010111011001"),
    ((5, 2, 580608, 103), "10101101010100111"),
)


def _words(longest: int, seed: int) -> Iterator[tuple[Mealy, str]]:
    """All short words in the paper's three automata, and sampled words in those and others."""
    rng, three = random.Random(seed), (bbs_c(2), bbs_s(2), bbs_v(2))
    yield from itertools.product(three, cases.short_words(longest))
    for a in (*three, *cases.carriers()):
        for length in (2, 3, 3, 4, 4, 5, 6, 8, 11, 14, 18, 24):
            yield a, cases.random_word(rng, length, a.n_letters)


def _method(longest: int) -> str:
    return (
        f"exhaustively on all words up to length {longest} in the three candidates, and on "
        f"sampled words up to length 24 in those and in {cases.CARRIERS}"
    )


@claim(
    "Section 3.2",
    f"{cases.AUTOMATA}; two steps of a sampled word each",
    "evolve",
    "unbounded_system",
)
def time_step_reads_the_word_and_then_zeros() -> Finding:
    """In a time step the automaton starts in q0, and reads the word and then endless zeros."""
    rng = random.Random(7)

    def computed(case: tuple[Mealy, str]) -> str | None:
        try:
            return evolve(*case, steps=2)
        except EvolutionError:
            return None

    def expected(case: tuple[Mealy, str]) -> str | None:
        a, word = case
        once = brute_force_dynamics.step(a, word)
        return None if once is None else brute_force_dynamics.step(a, once)

    words = ((a, cases.random_word(rng, rng.randrange(30), a.n_letters)) for a in cases.automata())
    return agree(words, computed, expected)


@claim(
    "Definition 3.10",
    f"{_method(7)}; and up to length 4 in all small automata that conserve balls, are minimal "
    "and transitive, and start in their vacuum; for periods up to 12, counting only shifts by "
    "whole periods of the vacuum",
    "solitary_wave Wave.speed",
    "vacancy_solitons",
)
def solitary_wave_comes_back_shifted() -> Finding:
    """A solitary wave comes back shifted by l after m steps; its speed is l/m."""

    def computed(case: tuple[Mealy, str]) -> object:
        wave = solitary_wave(*case, max_period=12)
        return wave and (wave, wave.speed)

    def expected(case: tuple[Mealy, str]) -> object:
        a, word = case
        v = word.rstrip("0")
        if not v or not (found := brute_force_dynamics.wave(a, v, 12)):
            return None
        period, shift = found
        first, _ = balls(v)[0]
        start = first - first % brute_force_dynamics.vacuum_period(a)
        return Wave(v[start:], len(balls(v)), period, shift, start), Fraction(shift, period)

    def starts_in_vacuum(a: Mealy) -> bool:
        silent = not any(brute_force.psi(a, 0, [0] * a.n_states))
        return silent and any(0 in final for final in brute_force.final_state_sets(a, {0}))

    tests = starts_in_vacuum, brute_force.is_minimal, brute_force.is_transitive
    others = (a for a in cases.small_automata() if all(test(a) for test in tests))
    short = itertools.product(
        filter(brute_force.is_particle_preserving, others), cases.short_words(4)
    )
    return agree([*_words(7, 8), *short], computed, expected)


def _alone(a: Mealy, wave: Wave, time: int) -> list[tuple[int, str]]:
    """The balls of a wave that has moved alone for some time, which may be negative."""
    laps, rest = divmod(time, wave.period)
    return balls(history(a, wave.word, rest)[-1], wave.position + laps * wave.shift)


def _consists_of(a: Mealy, row: str, waves: Sequence[Wave], time: int, gap: int) -> bool:
    """Whether ``row`` is these waves at that time, with at least ``gap`` boxes between them."""
    parts = [_alone(a, wave, time) for wave in waves]
    return balls(row) == [ball for part in parts for ball in part] and all(
        ahead[0][0] - rear[-1][0] > gap for rear, ahead in itertools.pairwise(parts)
    )


@claim(
    "Definition 3.11",
    f"{_method(8)}; and on {len(LATE_MEETINGS)} words whose parts meet late",
    "decompose",
    "vacancy_solitons",
)
def words_fall_into_solitary_waves() -> Finding:
    """In a soliton automaton every word falls into solitary waves of rising speed, at least m - 1
    boxes apart. The three candidates are such automata."""

    def falls_apart(case: tuple[Mealy, str]) -> bool:
        a, word = case
        found = decompose(a, word)
        if found.waves is None or found.time is None:
            return False
        waves, time, gap = found.waves, found.time, a.n_states - 1
        speeds = [Fraction(wave.shift, wave.period) for wave in waves]
        span = min(math.lcm(*(wave.period for wave in waves)), 60)
        rows = history(a, word, time + span)
        return (
            speeds == sorted(set(speeds))
            and all(
                brute_force_dynamics.wave(a, w.word, w.period) == (w.period, w.shift) for w in waves
            )
            and [wave.balls for wave in waves] == [len(balls(wave.word)) for wave in waves]
            and _consists_of(a, rows[time], waves, 0, gap)
            and _consists_of(a, rows[-1], waves, span, 0)
            and (time == 0 or not _consists_of(a, rows[time - 1], waves, -1, gap))
        )

    late = ((Mealy.from_code(*code), word) for code, word in LATE_MEETINGS)
    return always([*_words(8, 9), *late], falls_apart)
