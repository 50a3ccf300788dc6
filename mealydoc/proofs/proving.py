"""The verdict on a candidate: a witness, a certificate, a theorem, or what was tried."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, NamedTuple

from .. import limits
from .._support.jobs.progress import Progress, Report, reporting
from .._support.jobs.running import Pulse, run
from .._support.optional import has, missing
from .._support.system import PathLike
from ..automata.arguments import AutomatonLike, resolved, with_one_alphabet
from ..automata.boxball import Automaton
from ..automata.codes import Code
from ..automata.isomorphism import is_isomorphic
from ..automata.mealy import Mealy
from ..automata.named_systems import bbs
from ..automata.properties.local_interaction import from_vacuum
from ..automata.properties.minimal_transitive_bijective import inverse
from ..automata.properties.report import candidacy
from ..automata.recognition import known_name
from ..automata.tables import Row
from ..classification.surveys import Survey, announce, checked_bounds, class_in_shards, search
from ..dynamics.elasticity import Elasticity, Judged
from ..dynamics.scattering import scatter
from ..dynamics.wave_arguments import MAX_STEPS
from ..errors import MealyError, checked_int, counted
from .certificate import Certificate, record_of
from .certificate_search import find_certificate
from .observer_learning import GiveUp
from .theorems import INVERSE, THEOREMS, Theorem, theorem_for

#: The default bounds on the length of a witness, and on the states of an observer.
MAX_LENGTH, MAX_STATES = 16, 1_000
#: Most inelastic automata fail on a word this short, so those words are tried before any proof.
FIRST_LENGTH = 11


@dataclass(frozen=True)
class Proof(Judged, Row):
    """What :func:`prove` found.

    The result itself is true whatever its verdict, and warns in an ``if`` unless it is elastic.
    Test ``elastic`` or ``verdict``.

    Parameters
    ----------
    automaton
        The candidate.
    verdict
        ``elastic``, ``inelastic`` or ``undecided``.
    reason
        The grounds in words; if undecided, what was tried and what would try more.
    witness
        A shortest inelastic word.
    certificate
        A checked proof of elasticity.
    theorem
        If it is elastic without a certificate, the name of the
        :doc:`theorem </beyond/theorems>` that says so.

    Examples
    --------
    >>> proof = md.prove(md.bbs_v(3))
    >>> proof.verdict, proof.certificate, proof.theorem
    ('elastic', None, 'layers')
    """

    automaton: Automaton
    verdict: Elasticity
    reason: str
    witness: str | None = None
    certificate: Certificate | None = None
    theorem: str | None = None

    @property
    def elastic(self) -> bool | None:
        """Whether every collision is elastic. None if undecided.

        Examples
        --------
        >>> md.prove("BBS").elastic, md.prove("MA-[4,2,6642,23]").elastic
        (True, False)
        """
        return None if self.verdict == "undecided" else self.verdict == "elastic"

    _COLUMNS = "automaton", "name", "verdict", "reason"

    def _cells(self) -> tuple[object, ...]:
        return self.automaton, known_name(self.automaton), self.verdict, self.reason

    def __str__(self) -> str:
        return f"{self.verdict}: {self.reason}"


class _Budget(NamedTuple):
    max_length: int
    max_steps: int
    max_states: int


def prove(
    automaton: AutomatonLike,
    *,
    max_length: int = MAX_LENGTH,
    max_steps: int = MAX_STEPS,
    max_states: int = MAX_STATES,
    progress: Progress = None,
) -> Proof:
    """Decide whether every collision of a candidate is elastic.

    It looks for a short inelastic word, then for a :class:`Certificate`, then for a theorem. It
    tries the same two for the :func:`inverse`, and last looks for a longer word.
    :doc:`/beyond/solitons` explains the method.

    Parameters
    ----------
    automaton
        A candidate over two letters that starts in its vacuum.
    max_length
        The longest word that is tried as a witness.
    max_steps
        The time steps that each such word may take to fall apart.
    max_states
        The most states of a certificate's observer.
    progress
        As for :func:`census`.

    Returns
    -------
    Proof
        The verdict with its grounds.

    Raises
    ------
    MealyError
        If the automaton is no candidate. The message names the property that it lacks.
    ImportError
        If only a certificate could decide, and the package scipy is missing.

    Examples
    --------
    >>> print(md.prove(md.bbs_s(3)))
    elastic: by a certificate with the speeds 1, 3/2, 3 and an observer of 6 states
    >>> md.prove(md.Mealy.from_code(4, 2, 6642, 23)).witness
    '101111'
    """
    automaton = resolved(automaton, "a proof")
    budget = _budget(max_length, max_steps, max_states)
    if automaton == bbs():
        return by_theorem(automaton, THEOREMS[0])
    with reporting(progress, "prove") as report:
        return _prove(_candidate(automaton), budget, report)


def prove_class(
    states: int,
    *,
    max_length: int = MAX_LENGTH,
    max_steps: int = MAX_STEPS,
    max_states: int = MAX_STATES,
    checkpoint: PathLike | None = None,
    client: Any = None,
    progress: Progress = None,
    workers: int | None = None,
) -> list[Proof]:
    """:func:`prove` for all :func:`candidates` with this many states.

    Parameters
    ----------
    states
        The number of states.
    max_length, max_steps, max_states
        The budget of :func:`prove`, for each candidate.
    checkpoint, client, progress, workers
        As for :func:`census`. Certificates from a checkpoint or a worker are checked again.

    Returns
    -------
    list of Proof
        In the order of the codes.

    Examples
    --------
    >>> [proof.verdict for proof in md.prove_class(3)]
    ['elastic', 'elastic', 'elastic']
    """
    budget = _budget(max_length, max_steps, max_states)
    automata, shards = class_in_shards(states)
    announce(len(automata), budget.max_length)
    results = run(
        {"task": "prove", "states": automata[0].n_states, **budget._asdict()},
        _prove_shard,
        [(codes, budget) for codes in shards],
        checkpoint=checkpoint,
        client=client,
        progress=progress,
        workers=workers,
    )
    records = (record for result in results for record in result)
    return [
        Proof(automaton, verdict, reason, witness, data and Certificate(data), theorem)
        for automaton, (verdict, reason, witness, data, theorem) in zip(
            automata, records, strict=True
        )
    ]


def _prove_shard(shard: tuple[list[Code], _Budget], pulse: Pulse) -> list[Any]:
    codes, budget = shard
    proofs = (_prove(Mealy.from_code(*code), budget, lambda done, total: pulse()) for code in codes)
    return [
        [p.verdict, p.reason, p.witness, p.certificate and record_of(p.certificate), p.theorem]
        for p in proofs
    ]


def _budget(max_length: int, max_steps: int, max_states: int) -> _Budget:
    states = checked_int(max_states, "max_states", 1, limits.OBSERVER_STATES)
    return _Budget(*checked_bounds(max_length, max_steps), states)


def _candidate(automaton: Automaton) -> Mealy:
    if (letters := len(automaton.letters)) != 2:
        raise MealyError(f"a proof is for two letters, not {letters}; survey takes more")
    mealy = with_one_alphabet(automaton, "a proof")
    checked_int(mealy.n_states, "the number of states in a proof", 1, limits.PROOF_STATES)
    if not (verdict := candidacy(mealy)):
        raise MealyError(f"{mealy} is no candidate, since {verdict.reason}")
    return mealy


def _prove(automaton: Mealy, budget: _Budget, report: Report) -> Proof:
    length, steps, states = budget
    found = search(automaton, min(length, FIRST_LENGTH), steps, report)
    if found.witness is not None:
        return _by_witness(found, steps)
    grounds = _grounds(automaton, states, report)
    if isinstance(grounds, Proof):
        return grounds
    mirror = mirror_image(automaton)
    if not is_isomorphic(mirror, automaton):
        of_mirror = _grounds(mirror, states, report)
        if isinstance(of_mirror, Proof):
            return by_inverse(automaton, of_mirror)
    if (found := search(automaton, length, steps, report)).witness is not None:
        return _by_witness(found, steps)
    obstacle = grounds
    if obstacle is None:
        tried = f"{automaton} has {found}, and no theorem applies"
        raise missing("scipy", f"{tried}; the search for a certificate")
    more = ["max_length"]
    if found.undecided:
        more.append("max_steps")
    if obstacle.curable:
        more.append("max_states")
    reason = (
        f"{found}; no certificate, since {obstacle}; no theorem applies; "
        f"to try more, raise {' or '.join(more)}"
    )
    return Proof(automaton, "undecided", reason)


def _grounds(automaton: Mealy, max_states: int, report: Report) -> Proof | GiveUp | None:
    """A proof by a certificate or a theorem, or else why the search for a certificate ended.

    None says that there was no search, for want of scipy.
    """
    obstacle = None
    if has("scipy"):
        try:
            certificate = find_certificate(automaton, max_states, lambda: report(0, 1))
            return by_certificate(automaton, certificate)
        except GiveUp as error:
            obstacle = error
    if theorem := theorem_for(automaton):
        return by_theorem(automaton, theorem)
    return obstacle


def mirror_image(candidate: Mealy) -> Mealy:
    """Its inverse, which is a candidate too."""
    return from_vacuum(inverse(candidate))


def by_certificate(automaton: Mealy, certificate: Certificate) -> Proof:
    return Proof(automaton, "elastic", f"by {certificate}", certificate=certificate)


def by_inverse(automaton: Mealy, of_mirror: Proof) -> Proof:
    says = f"it is the inverse of {of_mirror.automaton}, which is elastic {of_mirror.reason}"
    return Proof(automaton, "elastic", f'by the theorem "{INVERSE}": {says}', theorem=INVERSE)


def by_theorem(automaton: Automaton, theorem: Theorem) -> Proof:
    reason = f'by the theorem "{theorem.name}": {theorem.says}'
    return Proof(automaton, "elastic", reason, theorem=theorem.name)


def _by_witness(found: Survey, steps: int) -> Proof:
    result = scatter(found.automaton, found.witness or "", min(4 * steps, limits.SCATTER_STEPS))
    reason = f"on {found.witness}, {str(result).removeprefix('inelastic: ')}"
    if found.undecided:
        reason += f"; max_steps left {counted(found.undecided_count, 'earlier word')} undecided"
    return Proof(found.automaton, "inelastic", reason, found.witness)
