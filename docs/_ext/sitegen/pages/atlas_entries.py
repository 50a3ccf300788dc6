"""What the atlas knows about each candidate."""

import itertools
from dataclasses import dataclass, replace

import mealydoc as md
from mealydoc.formats.layout.geometry import Layout
from mealydoc.proofs.proving import mirror_image

from ..checks import stored_searches
from ..checks.stored_searches import MAX_STEPS
from .atlas_identities import identities
from .atlas_speeds import WAVE_LENGTH, Known, known_speeds

#: The atlas has a page for every candidate of these sizes, and for the elastic ones of the others.
COMPLETE = 3, 4, 5
SHARDS = 12

INELASTIC, PROVED = "inelastic", "proved elastic"
VERDICTS = {"elastic": PROVED, "inelastic": INELASTIC}

#: For each automaton its mirror image, and the others with which it commutes
Relatives = dict[md.Mealy, tuple[md.Mealy, list[md.Mealy]]]


@dataclass(frozen=True)
class Entry:
    automaton: md.Mealy
    proof: md.Proof
    survey: md.Survey
    #: The shortest elementary wave for each number of balls and speed
    waves: list[md.Wave]
    speeds: Known
    example: md.Spacetime
    #: Its page, below the verdict
    body: str = ""
    diagram: Layout | None = None
    #: The colours of its picture in the overview, each with its caption
    key: tuple[tuple[str, str], ...] = ()

    @property
    def slug(self) -> str:
        return slug_of(self.automaton)

    @property
    def name(self) -> str | None:
        return md.known_name(self.automaton)

    @property
    def built_as(self) -> str | None:
        """What it is in terms of the named systems, where we know that."""
        return identities().get(md.canonical(self.automaton))

    @property
    def verdict(self) -> str:
        return VERDICTS[self.proof.verdict]


def slug_of(automaton: md.Mealy) -> str:
    """The name of its page."""
    return "-".join(map(str, automaton.code))


def has_one_speed(proof: md.Proof) -> bool:
    """Whether it is elastic for having no collisions. Every other theorem has many speeds."""
    if proof.certificate:
        return len(proof.certificate.speeds) == 1
    return proof.theorem == "steady end ball"


def shards() -> list[list[stored_searches.Record]]:
    """The stored results for all candidates, dealt out into some lists."""
    records = stored_searches.stored("two-letters")
    return [records[first::SHARDS] for first in range(SHARDS)]


def compute(records: list[stored_searches.Record]) -> tuple[list[md.Proof], list[Entry]]:
    """The checked verdict on each, and the entries."""
    found = list(map(stored_searches.checked_proof, records))
    listed = [(p, s) for p, s in found if p.automaton.n_states in COMPLETE or not p.witness]
    return [proof for proof, _ in found], [_entry(*pair) for pair in listed]


def relatives(automata: list[md.Mealy]) -> Relatives:
    found: Relatives = {a: (mirror_image(a), []) for a in automata}
    for a, b in itertools.combinations(automata, 2):
        if md.commute(a, b):
            found[a][1].append(b)
            found[b][1].append(a)
    return found


def collision(automaton: md.Mealy, fast: md.Wave, slow: md.Wave) -> str:
    """The two waves, the faster behind, each in its phase of the vacuum."""
    period = len(md.vacuum_pair(automaton)[0])
    start = len(fast.word) + 2 * automaton.n_states
    return fast.word.ljust(start + -start % period, "0") + slow.word


def phase_shift_table(automaton: md.Mealy, waves: list[md.Wave]) -> md.Table:
    """What scattering measures for each pair of these waves that collides elastically."""
    rows = []
    for fast, slow in itertools.permutations(waves, 2):
        if fast.speed > slow.speed:
            result = md.scatter(automaton, collision(automaton, fast, slow))
            if result.elastic and len(result.phase_shifts) == 2:
                rows.append((fast.word, slow.word, *result.phase_shifts[::-1]))
    return md.Table(["fast wave", "slow wave", "fast shift", "slow shift"], rows)


def _entry(proof: md.Proof, survey: md.Survey) -> Entry:
    automaton = proof.automaton
    if proof.witness:
        outcome = str(md.scatter(automaton, proof.witness, MAX_STEPS)).removeprefix("inelastic: ")
        proof = replace(proof, reason=f"{proof.reason}, {outcome}")
    waves = {}
    for wave in md.solitary_waves(automaton, WAVE_LENGTH):
        waves.setdefault((wave.balls, wave.speed), wave)
    listed = sorted(waves.values(), key=lambda wave: (wave.balls, wave.speed))
    example = _example(automaton, survey.witness, listed)
    return Entry(automaton, proof, survey, listed, known_speeds(proof, listed), example)


def _example(automaton: md.Mealy, witness: str | None, waves: list[md.Wave]) -> md.Spacetime:
    """The witness, or a collision, from a little before it begins to a little after it ends."""
    small = [wave for wave in waves if wave.balls <= 3]
    fast, slow = (pick(small, key=lambda wave: wave.speed) for pick in (max, min))
    word = witness or (collision(automaton, fast, slow) if fast.speed > slow.speed else "1110001")
    result = md.scatter(automaton, word, MAX_STEPS)
    lead = min(3 - result.start, 14) if witness else 0
    steps = min(max(lead + result.end + 6, 12), 40)
    return md.spacetime(automaton, md.rewind(automaton, word, lead), steps)
