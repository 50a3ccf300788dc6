"""What the atlas knows about each candidate."""

import itertools
from dataclasses import dataclass

import mealydoc as md

STATES = 3, 4, 5
#: The bounds of the search for a witness, and of the list of waves
MAX_LENGTH, MAX_STEPS, WAVE_LENGTH = 14, 100_000, 6

INELASTIC, PROVED, OPEN = "inelastic", "proved elastic", "no counterexample"


@dataclass(frozen=True)
class Entry:
    automaton: md.Mealy
    survey: md.Survey
    #: The label of the section that proves it elastic
    proof: str | None
    #: The shortest elementary wave for each number of balls and speed
    waves: list[md.Wave]
    example: md.Spacetime

    @property
    def slug(self) -> str:
        return "-".join(map(str, self.automaton.code))

    @property
    def name(self) -> str | None:
        return md.known_name(self.automaton)

    @property
    def verdict(self) -> str:
        return INELASTIC if self.survey.witness else PROVED if self.proof else OPEN


def compute() -> list[Entry]:
    surveys = (s for m in STATES for s in md.survey_class(m, MAX_LENGTH, max_steps=MAX_STEPS))
    return list(map(_entry, surveys))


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


def _entry(survey: md.Survey) -> Entry:
    automaton = survey.automaton
    waves = {}
    for wave in md.solitary_waves(automaton, WAVE_LENGTH):
        waves.setdefault((wave.balls, wave.speed), wave)
    listed = sorted(waves.values(), key=lambda wave: (wave.balls, wave.speed))
    proof = _proof(automaton)
    if proof and survey.witness:
        raise ValueError(f"{automaton} is said to be elastic, but {survey.witness} is not")
    return Entry(automaton, survey, proof, listed, _example(automaton, survey.witness, listed))


def _proof(automaton: md.Mealy) -> str | None:
    if name := md.known_name(automaton):
        return "proof-capacity" if name.startswith("BBS-C") else "proof-layers"
    if _last_ball_is_steady(automaton) or _last_ball_is_steady(md.inverse(automaton)):
        return "proof-steady"
    return {(4, 2, 7137, 23): "proof-7137", (4, 2, 21234, 71): "proof-21234"}.get(automaton.code)


def _last_ball_is_steady(automaton: md.Mealy) -> bool:
    """Whether the last ball written lies at one distance from the last read, in every state."""
    m = automaton.n_states
    distances = {automaton.run("1" + "0" * m, state)[1].rfind("1") for state in range(m)}
    return len(distances) == 1 and min(distances) >= 0


def _example(automaton: md.Mealy, witness: str | None, waves: list[md.Wave]) -> md.Spacetime:
    """The witness, or a collision, from a little before it begins to a little after it ends."""
    small = [wave for wave in waves if wave.balls <= 3]
    fast, slow = (pick(small, key=lambda wave: wave.speed) for pick in (max, min))
    word = witness or (collision(automaton, fast, slow) if fast.speed > slow.speed else "1110001")
    result = md.scatter(automaton, word, MAX_STEPS)
    lead = min(3 - result.start, 14) if witness else 0
    steps = min(max(lead + result.end + 6, 12), 40)
    return md.spacetime(automaton, md.rewind(automaton, word, lead), steps)
