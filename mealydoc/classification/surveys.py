"""Searching all short words for one that is not elastic."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from .. import limits
from .._support import jit
from .._support.jobs.progress import Progress, Report, reporting
from .._support.jobs.running import Pulse, run
from .._support.system import PathLike
from ..automata import words
from ..automata.arguments import AutomatonLike, resolved
from ..automata.boxball import Automaton
from ..automata.codes import Code
from ..automata.mealy import Mealy
from ..automata.named_systems import with_table
from ..automata.properties.local_interaction import final_state_sets
from ..automata.recognition import known_name
from ..automata.tables import Row, Table, table_of
from ..dynamics.elasticity import VERDICTS, Elasticity, Judged
from ..dynamics.scattering import is_elastic
from ..dynamics.wave_arguments import (
    MAX_STEPS,
    both_ways,
    check_budget,
    table_and_balls,
    words_up_to,
)
from ..dynamics.wave_orbits import Carrier, balls_of
from ..errors import MealyError, checked_int, counted, several
from . import _survey_kernel
from .census import candidates

#: Up to this length :func:`~.scattering.is_elastic` judges each word, and beyond it a kernel.
PLAIN_LENGTH = 7
#: A survey keeps this many undecided words, and counts the rest.
KEPT_UNDECIDED = 10_000

#: Words that are not known to be elastic, with their verdicts: False, or None for undecided.
Findings = Iterator[tuple[str, bool | None]]


@dataclass(frozen=True)
class Survey(Judged, Row):
    """What a search of all words up to ``max_length`` found. No witness is evidence, not proof.

    The result itself is true whatever it found, and warns in an ``if``. Test ``witness`` or
    ``verdict``.

    Parameters
    ----------
    automaton, max_length
        What was searched.
    witness
        The first inelastic word, by length and then alphabetically, or None.
    undecided
        The words met before it that the budget left undecided: the first 10,000.
    undecided_count
        How many there were.
    obstacle
        In :func:`survey_class`, why a candidate cannot be scattered, so that nothing was searched.

    Examples
    --------
    >>> print(md.survey(md.bbs_s(2), max_length=6))
    no inelastic word up to length 6
    """

    automaton: Automaton
    max_length: int
    witness: str | None
    undecided: tuple[str, ...]
    undecided_count: int
    obstacle: str | None = None

    @property
    def elastic(self) -> bool | None:
        """False if there is a witness, and otherwise None. Only :func:`prove` can say True.

        Examples
        --------
        >>> md.survey("MA-[4,2,6642,23]", 6).elastic, md.survey("MA-[4,2,6642,23]", 5).elastic
        (False, None)
        """
        return None if self.witness is None else False

    @property
    def verdict(self) -> Elasticity:
        """``inelastic`` if there is a witness, and otherwise ``undecided``.

        Examples
        --------
        >>> md.survey(md.bbs_s(2), max_length=6).verdict
        'undecided'
        """
        return VERDICTS[self.elastic]

    _COLUMNS = "automaton", "name", "result"

    def _cells(self) -> tuple[object, ...]:
        return self.automaton, known_name(self.automaton), self

    def __str__(self) -> str:
        if self.obstacle:
            return f"not surveyed: {self.obstacle}"
        rest = ""
        if self.undecided:
            rest = f"; {counted(self.undecided_count, 'word')} undecided at this max_steps"
        if self.witness is None:
            return f"no inelastic word up to length {self.max_length}{rest}"
        return f"inelastic on {self.witness}{rest}"


def survey(
    automaton: AutomatonLike,
    max_length: int | None = None,
    *,
    max_steps: int = MAX_STEPS,
    progress: Progress = None,
) -> Survey:
    """Search all words up to a length for a shortest one that :func:`scatter` finds inelastic.

    Words that differ only in trailing zeros, or by whole periods of the vacuum in front, are
    tried once. For two letters the search is compiled, and the length is 16 by default. For more
    it is the greatest that gives at most 10,000 words.

    Parameters
    ----------
    automaton
        An automaton, or its name or code.
    max_length
        The length of the longest word that is tried.
    max_steps
        The budget of time steps.
    progress
        As for :func:`census`.

    Returns
    -------
    Survey

    Raises
    ------
    MealyError
        If the automaton cannot scatter. The message names the property that it lacks.

    Examples
    --------
    >>> md.survey(md.Mealy.from_code(4, 2, 6642, 23)).witness
    '101111'
    """
    automaton = resolved(automaton, "a survey")
    max_length = _default_length(len(automaton.letters)) if max_length is None else max_length
    with reporting(progress, "survey") as report:
        return search(automaton, *checked_bounds(max_length, max_steps), report)


def survey_class(
    states: int,
    max_length: int | None = None,
    *,
    letters: int = 2,
    max_steps: int = MAX_STEPS,
    checkpoint: PathLike | None = None,
    client: Any = None,
    progress: Progress = None,
    workers: int | None = None,
) -> list[Survey]:
    """A :func:`survey` of all :func:`candidates` with this many states, in the order of codes.

    Over three letters, some candidates have no balls to scatter; their ``obstacle`` says why.

    Parameters
    ----------
    states
        The number of states.
    max_length
        The length of the longest word that is tried.
    letters
        The number of letters.
    max_steps
        The budget of time steps.
    checkpoint, client, progress, workers
        As for :func:`census`.

    Returns
    -------
    list of Survey

    Raises
    ------
    LimitError
        If the class or the length is past the :doc:`limits </reference/limits>`.

    Examples
    --------
    >>> sum(found.witness is not None for found in md.survey_class(4, max_length=7))
    5
    """
    n = checked_int(letters, "the number of letters", 2)
    max_length = _default_length(n) if max_length is None else max_length
    length, budget = checked_bounds(max_length, max_steps)
    if n > 2:
        checked_int(n**length, "the number of words", 0, limits.SURVEY_WORDS)
    automata, groups = class_in_shards(states, n)
    announce(len(automata), length)
    m, shards = automata[0].n_states, [_SurveyShard(codes, length, budget) for codes in groups]
    results = run(
        {"task": "survey", "states": m, "max_length": length, "max_steps": budget}
        | ({"letters": n} if n > 2 else {}),
        _survey_shard,
        shards,
        checkpoint=checkpoint,
        client=client,
        progress=progress,
        workers=workers,
    )
    records = (record for result in results for record in result)
    return [
        Survey(automaton, length, witness, tuple(undecided), *rest)
        for automaton, (witness, undecided, *rest) in zip(automata, records, strict=True)
    ]


def survey_table(surveys: Iterable[Survey] | Survey) -> Table:
    """Surveys as a table.

    Parameters
    ----------
    surveys
        Results of :func:`survey`.

    Returns
    -------
    Table
        One row for each.

    Examples
    --------
    >>> md.survey_table(md.survey_class(2, max_length=6))
    automaton     name      result
    MA-[2,2,5,3]  BBS-C(1)  no inelastic word up to length 6
    """
    return table_of(Survey, several(surveys, Survey))


def class_in_shards(states: int, letters: int = 2) -> tuple[list[Mealy], list[list[Code]]]:
    """The candidates in the order of their codes, and those in the groups of a checkpoint."""
    m = checked_int(states, "the number of states", 1, limits.SURVEY_STATES)
    automata = sorted(candidates(m, letters), key=lambda automaton: automaton.code)
    size = len(automata) // 1024 + 1
    starts = range(0, len(automata), size)
    return automata, [[a.code for a in automata[start : start + size]] for start in starts]


def announce(surveys: int, length: int) -> None:
    """Warn if so many surveys will be slow without numba. A single long one warns by itself."""
    if length > PLAIN_LENGTH:
        jit.warn_without(surveys * 2.0 ** (min(length, 12) - 12))


@dataclass(frozen=True)
class _SurveyShard:
    codes: list[Code]
    length: int
    budget: int


def _survey_shard(shard: _SurveyShard, pulse: Pulse) -> list[Any]:
    def record(automaton: Mealy) -> list[Any]:
        try:
            both_ways(automaton)
        except MealyError as error:
            return [None, [], 0, _obstacle(automaton) or str(error)]
        found = search(automaton, shard.length, shard.budget, lambda done, total: pulse())
        return [found.witness, list(found.undecided), found.undecided_count]

    return [record(Mealy.from_code(*code)) for code in shard.codes]


def _obstacle(automaton: Mealy) -> str | None:
    noisy = any(automaton.output[q][0] for q in final_state_sets(automaton)[0])
    return "it writes non-zero letters on empty boxes for ever" if noisy else None


def _default_length(letters: int) -> int:
    return 16 if letters == 2 else max(int(math.log(10_001, max(letters, 3))), 1)


def checked_bounds(max_length: int, max_steps: int) -> tuple[int, int]:
    """The bounds of a survey, if they are within the limits."""
    return checked_int(max_length, "max_length", 1, limits.SURVEY_LENGTH), check_budget(max_steps)


def search(automaton: Automaton, length: int, budget: int, report: Report) -> Survey:
    """:func:`survey`, with bounds that are already checked."""
    binary = len(automaton.letters) == 2
    mealy = with_table(automaton, length) if binary else automaton
    carriers = both_ways(table_and_balls(mealy, "", "a survey")[0])
    method = _compiled if binary and length > PLAIN_LENGTH else _plain
    undecided: list[str] = []
    count = 0
    for word, elastic in method(carriers, length, budget, report):
        if elastic is False:
            return Survey(automaton, length, word, tuple(undecided), count)
        count += 1
        if count <= KEPT_UNDECIDED:
            undecided.append(word)
    return Survey(automaton, length, None, tuple(undecided), count)


def _plain(carriers: tuple[Carrier, Carrier], length: int, budget: int, report: Report) -> Findings:
    alphabet = carriers[0].letters
    todo = words_up_to(length, len(alphabet), carriers[0].period)
    for done, letters in enumerate(todo, 1):
        if not (elastic := is_elastic(*carriers, balls_of(letters), budget)):
            yield words.text(letters, alphabet), elastic
        report(done, len(todo))


def _compiled(
    carriers: tuple[Carrier, Carrier], length: int, budget: int, report: Report
) -> Findings:
    tables = np.array([(2 * np.array(c.phi) + np.array(c.psi)).ravel() for c in carriers])
    vacua = np.array([carrier.vacuum for carrier in carriers])
    verdicts = np.empty(min((1 << 23) // (budget + 1) + 1, 4096), np.uint8)
    for size in range(1, length + 1):
        if size == 12:  # Most searches that find a witness have ended by now.
            jit.warn_without(1.5 * 2 ** (length - size))
        first = 1 << max(size - carriers[0].period, 0) | 1
        while first < 1 << size:
            batch = verdicts[: ((1 << size) - first + 1) // 2]
            if not jit.is_compiled(_survey_kernel.sieve):
                batch = batch[: _survey_kernel.PLAIN_BATCH]
            judged = _survey_kernel.sieve(tables, vacua, size, first, budget, batch)
            for index in np.flatnonzero(batch[:judged] != _survey_kernel.ELASTIC).tolist():
                letters = words.read(f"{first + 2 * index:0{size}b}")
                word = words.text(letters, carriers[0].letters)
                yield word, None if batch[index] == _survey_kernel.UNDECIDED else False
            first += 2 * judged
            report(first - 1, 1 << length)
