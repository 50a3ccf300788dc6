"""Learning an observer from the waves into which words fall. Nothing here needs to be trusted.

Two beginnings of words are one state if they have the same phase, and each of some test endings
adds the same counts to both. A word on which the guess is wrong gives a new ending, as in the
method of Angluin, Rivest and Schapire.
"""

import random
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from .._support import jit
from ..automata import graphs
from ..automata.mealy import Mealy
from ..automata.words import Cells
from ..classification import _survey_kernel
from ..dynamics.wave_orbits import Carrier
from . import checker

#: The time steps that one word may take to fall apart, and the most balls that the kernel takes.
STEPS, BALLS = 20_000, 62
#: Endless families of speeds show in long runs of these.
PATTERNS = "1", "10", "110", "100", "1110"


class GiveUp(Exception):
    """The search for a certificate ends; the message says why, and ``curable`` whether a larger
    observer might help."""

    def __init__(self, why: str, curable: bool = False) -> None:
        super().__init__(why)
        self.curable = curable


@dataclass(frozen=True)
class Guess:
    """An observer: for each state and letter, the next state and a count for each speed."""

    speeds: list[Fraction]
    follow: list[list[int]]
    counts: list[list[list[int]]]
    #: That of the vacuum
    period: int


class Teacher:
    """Tells how many balls of a word end up at each speed. Speeds are numbered as they are met."""

    def __init__(self, automaton: Mealy, pulse: Callable[[], object]) -> None:
        self.table = np.array([2 * e.target + e.written for e in automaton.edges()])
        self.vacuum, self.pulse = np.array(Carrier(automaton).vacuum), pulse
        self.met = np.zeros((checker.MOST_SPEEDS, 2), np.int64)

    @property
    def speeds(self) -> list[Fraction]:
        return [Fraction(shift, period) for shift, period in self.met.tolist() if period]

    def counts(self, words: Sequence[str]) -> Cells:
        """A row for each word."""
        found = np.zeros((len(words), len(self.met)), np.int8)
        size = 256 if jit.is_compiled(_survey_kernel.count) else _survey_kernel.PLAIN_BATCH
        for start in range(0, len(words), size):
            self.pulse()
            batch = words[start : start + size]
            if max(word.count("1") for word in batch) > BALLS:
                raise GiveUp(f"the test words grew past {BALLS} balls")
            text = np.frombuffer("".join(f"{word}." for word in batch).encode(), np.uint8)
            status = _survey_kernel.count(
                self.table, self.vacuum, text, STEPS, self.met, found[start:]
            )
            if status == _survey_kernel.UNDECIDED:
                raise GiveUp(f"a test word did not fall apart in {STEPS:,} steps")
            if status == _survey_kernel.CROWDED:
                raise GiveUp(f"there are more than {len(self.met)} speeds")
        return found


def learn(automaton: Mealy, max_states: int, pulse: Callable[[], object]) -> Guess:
    """An observer that is right on many words, and whose counts a time step conserves."""
    teacher, rng = Teacher(automaton, pulse), random.Random(0)
    probes = [pattern * n for n in range(1, 41) for pattern in PATTERNS]
    probes = [word for word in probes if word.count("1") <= 40]
    probes += ["".join(rng.choices("01", k=4 + number // 10)) for number in range(300)]
    answers = teacher.counts(probes)
    endings = ["1", "01", "11"]
    while True:
        names, follow, counts = _table(teacher, endings, len(teacher.vacuum), max_states)
        wrong = _mistakes(follow, counts, probes, answers)
        wrong = wrong or _unconserved(automaton, follow, counts)
        if not wrong:
            return _tidied(teacher.speeds, follow, counts, len(teacher.vacuum))
        fresh = {e for word in wrong for e in _telling_ending(teacher, names, follow, counts, word)}
        if fresh <= set(endings):
            raise GiveUp("the counts do not add up across long gaps")
        endings += sorted(fresh - set(endings))


Hypothesis = tuple[list[str], list[list[int]], Cells]


def _table(teacher: Teacher, endings: list[str], period: int, most: int) -> Hypothesis:
    """A word that leads to each state, the next states, and the counts on each edge."""
    state_of: dict[tuple[int, bytes], int] = {}
    names: list[str] = []
    totals: list[Cells] = []
    targets: list[tuple[int, Cells]] = []
    level = [""]
    while level:
        rows = teacher.counts([word + ending for word in level for ending in ["", *endings]])
        known = len(names)
        for word, row in zip(level, rows.reshape(len(level), len(endings) + 1, -1), strict=True):
            state = state_of.setdefault((len(word) % period, (row - row[0]).tobytes()), len(names))
            targets.append((state, row[0]))
            if state == len(names):
                names.append(word)
                totals.append(row[0])
        if len(names) > most:
            raise GiveUp(f"the observer has more than {most:,} states", True)
        level = [word + letter for word in names[known:] for letter in "01"]
    follow = np.array([state for state, _ in targets[1:]]).reshape(-1, 2)
    after = np.array([total for _, total in targets[1:]], np.int64).reshape(len(names), 2, -1)
    return names, follow.tolist(), after - np.array(totals)[:, None]


def _walk(follow: list[list[int]], word: str) -> tuple[list[int], list[int]]:
    """The states before each letter and after the last, and the letters."""
    states, letters = [0], list(map(int, word))
    for letter in letters:
        states.append(follow[states[-1]][letter])
    return states, letters


def _mistakes(
    follow: list[list[int]], counts: Cells, words: list[str], answers: Cells
) -> list[str]:
    def guessed(word: str) -> Cells:
        states, letters = _walk(follow, word)
        return counts[states[:-1], letters].sum(axis=0)  # type: ignore[no-any-return]

    pairs = zip(words, answers, strict=True)
    return sorted((word for word, answer in pairs if (guessed(word) != answer).any()), key=len)[:8]


def _unconserved(automaton: Mealy, follow: list[list[int]], counts: Cells) -> list[str]:
    """Words of which some must be guessed wrongly, if a time step changes the guessed counts."""
    edges = product(automaton, follow)
    successors = [[edges[2 * i + s].target for s in (0, 1)] for i in range(len(edges) // 2)]
    tree = graphs.search_tree(successors, 0)
    owed = {0: np.zeros_like(counts[0, 0])}
    for i, j, read, written in edges:
        gain = owed[i] + counts[read] - counts[written]
        if (owed.setdefault(j, gain) != gain).any():
            rest = _zeros_home(successors, j, len(follow) + automaton.n_states + 1)
            by_this_edge = [*graphs.path_to(tree, i), read.letter, *rest]
            by_the_tree = [*graphs.path_to(tree, j), *rest]
            words = ["".join(map(str, path)) for path in (by_this_edge, by_the_tree)]
            return words + [automaton.run(word)[1] for word in words]
    return []


def _zeros_home(successors: list[list[int]], node: int, most: int) -> list[int]:
    """The zeros that lead from this node to the first, but at most so many."""
    zeros: list[int] = []
    while node and len(zeros) < most:
        zeros.append(0)
        node = successors[node][0]
    return zeros


def product(automaton: Mealy, follow: list[list[int]]) -> list[checker.GraphEdge]:
    """The edges of the certificate's graph."""
    try:
        return checker.graph(automaton.transition, automaton.output, follow, checker.MOST_NODES)[1]
    except ValueError as error:
        raise GiveUp(str(error)) from None


def _telling_ending(
    teacher: Teacher, names: list[str], follow: list[list[int]], counts: Cells, word: str
) -> list[str]:
    """Guess the first i letters and ask about the rest. Where the sum changes, a state splits."""
    states, letters = _walk(follow, word)
    asked = teacher.counts([names[state] + word[i:] for i, state in enumerate(states)])
    sums = (asked - teacher.counts([names[state] for state in states])).astype(np.int64)
    sums[1:] += counts[states[:-1], letters].cumsum(axis=0)
    return [word[i + 1 :] for i in np.flatnonzero(np.diff(sums, axis=0).any(axis=1))[-1:]]


def _tidied(speeds: list[Fraction], follow: list[list[int]], counts: Cells, period: int) -> Guess:
    """Speeds rise, and no count is negative: each is put off until no later letter can undo it."""
    counts = counts[:, :, sorted(range(len(speeds)), key=speeds.__getitem__)]
    doubtful, targets = np.zeros((len(follow), len(speeds)), np.int64), np.array(follow)
    for _ in range(len(follow) + 1):
        lower = np.minimum(doubtful, (counts + doubtful[targets]).min(axis=1))
        if (lower == doubtful).all():
            kept = counts + doubtful[targets] - doubtful[:, None]
            return Guess(sorted(speeds), follow, kept.tolist(), period)
        doubtful = lower
    raise GiveUp("the observer counts less than no balls in some word")
