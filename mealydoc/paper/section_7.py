"""The claims of Section 7: automata with more states."""

from collections.abc import Sequence
from fractions import Fraction

from ..classification.census import candidates
from ..classification.surveys import survey
from ..dynamics.scattering import scatter
from ..dynamics.wave import Wave
from . import brute_force_dynamics
from .claims import Finding, Section

CLAIMS = Section()
claim = CLAIMS.claim


@claim(
    "Section 7",
    "by witnesses among the words up to length 7, whose speeds plain evolution confirms",
    "candidates survey scatter",
    "elastic_and_inelastic",
)
def some_larger_candidates_are_inelastic() -> Finding:
    """Some candidates with four or more states do not behave as solitons do. The paper names
    none and states no test. Ours is that a collision changes the number of balls at some speed."""

    def speeds(waves: Sequence[Wave]) -> list[Fraction]:
        return [wave.speed for wave in waves for _ in range(wave.balls)]

    lines = []
    for a in sorted(candidates(4), key=lambda a: a.code):
        if (word := survey(a, max_length=7).witness) is not None:
            result = scatter(a, word)
            past = brute_force_dynamics.late_speeds(
                brute_force_dynamics.backward(a), word[::-1], 60
            )
            future = brute_force_dynamics.late_speeds(a, word, 60)
            lines.append(f"{a} on {word}: {result}")
            found = speeds(result.incoming), speeds(result.outgoing), result.elastic
            if past == future or found != (past, future, False):
                return Finding(False, f"plain evolution does not confirm {lines[-1]}")
    return Finding(len(lines) > 0, "\n".join(lines) or "no witness")
