"""The speeds of each entry: all of them where a proof knows them, and else those that were seen."""

from dataclasses import dataclass
from fractions import Fraction

import mealydoc as md
from mealydoc.proofs.speeds import Series, Speeds
from mealydoc.proofs.theorems import INVERSE, theorem_named

from ..checks.stored_searches import proof_of_mirror

#: The longest waves that an entry lists, and whose speeds count as seen
WAVE_LENGTH = 6
#: So many speeds of each formula are looked for in the automaton, and shown.
TERMS = 5
#: A listed speed must be seen in a word of at most this length.
SEARCH_LENGTH = 12
#: The budget in which a word that is tried must fall apart
STEPS = 5_000


@dataclass(frozen=True)
class Known:
    """What is known of an entry's speeds. Without a proof they are only those that were seen."""

    speeds: Speeds
    is_proved: bool

    def record(self) -> dict[str, object]:
        series = self.speeds.series
        return {
            "proved_complete": self.is_proved,
            "listed": [str(speed) for speed in self.speeds.listed],
            "formula": series and series.formula,
            "least_n": series and series.least,
        }

    def __str__(self) -> str:
        return f"{'all' if self.is_proved else 'seen'}: {self.speeds}"


def known_speeds(proof: md.Proof, waves: list[md.Wave]) -> Known:
    """Stops the build if the speeds of the proof are not those of the waves."""
    seen = {wave.speed for wave in waves}
    if proof.witness:
        return Known(Speeds(tuple(sorted(seen))), is_proved=False)
    speeds = _proved(proof)
    check(proof.automaton, speeds, seen)
    return Known(speeds, is_proved=True)


def _proved(proof: md.Proof) -> Speeds:
    if proof.certificate:
        return Speeds(proof.certificate.speeds)
    if proof.theorem == INVERSE:
        return _proved(proof_of_mirror(proof.automaton)).reflected()
    return theorem_named(proof.theorem).speeds(proof.automaton)


def check(automaton: md.Mealy, speeds: Speeds, seen: set[Fraction]) -> None:
    """Every speed seen is claimed. Every listed speed is seen, and so are a formula's first."""
    seen = set(seen)
    if series := speeds.series:
        for n in range(series.least, series.least + TERMS):
            seen |= (found := _speeds_in(automaton, series.word(n)))
            if series.speed(n) not in found:
                raise ValueError(f"{automaton} lacks the speed {series.formula} for n = {n}")
    longer = (f"{number:b}" for number in range(1, 2**SEARCH_LENGTH, 2))
    while missing := set(speeds.listed) - seen:
        if not (word := next(longer, None)):
            raise ValueError(f"no wave of {automaton} was seen at the speed {min(missing)}")
        seen |= _speeds_in(automaton, word)
    if extra := [speed for speed in seen if speed not in speeds]:
        raise ValueError(f"{automaton} has the speed {min(extra)}, which is not among {speeds}")


def _speeds_in(automaton: md.Mealy, word: str) -> set[Fraction]:
    return {wave.speed for wave in md.decompose(automaton, word, STEPS).waves or ()}


def section(known: Known) -> str:
    """The text on an entry's page."""
    listed, series = known.speeds.listed, known.speeds.series
    numbers = ", ".join(map(str, listed))
    if not known.is_proved:
        return (
            f"**Only seen:** {numbers}. These occur among the waves of up to {WAVE_LENGTH} boxes. "
            "We have no proof that there are no others."
        )
    if not series:
        return f"**All its speeds, by the proof:** {numbers}."
    return f"**All its speeds, by the proof:** {numbers and f'{numbers}, and '}{_endless(series)}"


def _endless(series: Series) -> str:
    first = ", ".join(str(series.speed(series.least + i)) for i in range(TERMS))
    repeated = series.repeated if len(series.repeated) == 1 else f"({series.repeated})"
    word = r"\,".join(filter(None, [series.before, f"{repeated}^n", series.after]))
    return (
        f"${series.formula}$ for every whole number $n \\ge {series.least}$. The formula gives "
        f"{first}, and so on. For each $n$, a wave of that speed comes out of the word "
        f"${word}$, where the power means $n$ copies."
    )
