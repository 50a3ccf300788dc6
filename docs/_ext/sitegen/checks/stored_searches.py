"""The long searches beyond the paper. The build checks their stored results.

Run this file to repeat the searches and compare; ``--record`` stores them anew. With ``eight``,
it repeats only the longest, of which just the counts are stored.
"""

import json
import sys
from collections import Counter
from pathlib import Path
from typing import Any

import mealydoc as md
from mealydoc.dynamics.scattering import is_elastic
from mealydoc.dynamics.wave_orbits import Carrier, balls_of
from mealydoc.proofs import proving
from mealydoc.proofs.certificate import record_of
from mealydoc.proofs.theorems import theorem_for

DATA = Path(__file__).parents[3] / "data"
#: Two letters: the numbers of states, and the bounds of the search for a witness
STATES, MAX_LENGTH, MAX_STEPS = (3, 4, 5, 6, 7), 14, 100_000
#: Three states and three letters: the longest word
THREE_LETTER_LENGTH = 5

Record = dict[str, Any]


def stored(name: str) -> list[Record]:
    """A record for each automaton of ``two-letters`` or ``three-letters``."""
    lines = (DATA / f"{name}.jsonl").read_text(encoding="utf-8").splitlines()
    return [json.loads(line) for line in lines]


def eight_states() -> dict[str, int]:
    """How many candidates with eight states get each verdict."""
    return json.loads((DATA / "eight-states.json").read_text(encoding="utf-8"))


def check_complete() -> None:
    codes = sorted(list(a.code) for m in STATES for a in md.candidates(m))
    _need(codes == [record["code"] for record in stored("two-letters")], "the list of candidates")


def checked_proof(record: Record) -> tuple[md.Proof, md.Survey]:
    """The verdict, derived again from its witness, its certificate or its theorem."""
    a = md.Mealy.from_code(*record["code"])
    undecided = tuple(record.get("undecided", ()))
    survey = md.Survey(a, MAX_LENGTH, record.get("witness"), undecided, len(undecided))
    if survey.witness:
        _check_witness(a, survey.witness)
        return md.Proof(a, "inelastic", f"on {survey.witness}", survey.witness), survey
    if proof := _own_proof(record):
        return proof, survey
    return proving.by_inverse(a, proof_of_mirror(a)), survey


def proof_of_mirror(automaton: md.Mealy) -> md.Proof:
    """For an automaton that is elastic because its mirror image is."""
    mirror = list(proving.mirror_image(automaton).code)
    proof = _own_proof(next(r for r in stored("two-letters") if r["code"] == mirror))
    _need(proof is not None, f"the verdict on {automaton}")
    return proof


def _own_proof(record: Record) -> md.Proof | None:
    """A proof of elasticity that does not go by way of the inverse."""
    a = md.Mealy.from_code(*record["code"])
    if "certificate" in record:
        certificate = md.Certificate(record["certificate"])
        _need(certificate.automaton == a, f"the certificate of {a}")
        return proving.by_certificate(a, certificate)
    theorem = theorem_for(a)
    return theorem and proving.by_theorem(a, theorem)


def checked_three_letters() -> list[md.Survey]:
    """The surveys of the candidates. Each obstacle is found again, and each witness scattered."""
    surveys = []
    for record in stored("three-letters"):
        a, witness = md.Mealy.from_code(*record["code"]), record.get("witness")
        try:
            md.scatter(a, "")
        except md.MealyError:
            noisy = any(a.output[q][0] for q in md.final_state_sets(a)[0])
            kind = "for ever" if noisy else "weighs"
            _need(kind in record.get("obstacle", ""), f"the survey of {a}")
        else:
            _need("obstacle" not in record, f"the obstacle of {a}")
        if witness:
            _check_witness(a, witness)
        surveys.append(md.Survey(a, THREE_LETTER_LENGTH, witness, (), 0, record.get("obstacle")))
    return surveys


def _check_witness(automaton: md.Mealy, witness: str) -> None:
    carriers = Carrier(automaton), Carrier(automaton, backward=True)
    balls = balls_of(map(int, witness))
    _need(is_elastic(*carriers, balls, MAX_STEPS) is False, f"the witness of {automaton}")


def _need(holds: bool, what: str) -> None:
    if not holds:
        raise ValueError(f"{what} is stored wrongly; run nox -s searches")


def _two_letters() -> list[Record]:
    records = []
    for m in STATES:
        for proof in md.prove_class(m, max_length=MAX_LENGTH, max_steps=MAX_STEPS):
            survey = md.survey(proof.automaton, MAX_LENGTH, max_steps=MAX_STEPS)
            if survey.witness != proof.witness or proof.verdict == "undecided":
                sys.exit(f"{proof.automaton} is said to be {proof}, but is {survey}")
            certificate = proof.certificate and record_of(proof.certificate)
            records.append(_record(survey, certificate=certificate))
    return records


def _three_letters() -> list[Record]:
    return list(map(_record, md.survey_class(3, THREE_LETTER_LENGTH, letters=3)))


def _record(survey: md.Survey, **more: Any) -> Record:
    fields = {"code": list(survey.automaton.code), "witness": survey.witness}
    fields |= {"undecided": list(survey.undecided), "obstacle": survey.obstacle, **more}
    return {name: value for name, value in fields.items() if value}


def _outcome(record: Record) -> Record:
    """Another solver may find another certificate, but of the same version."""
    return record | {"certificate": record.get("certificate", {}).get("version")}


def _repeat_eight_states(record: bool) -> None:
    verdicts = Counter(proof.verdict for proof in md.prove_class(8, progress=True))
    counts = {verdict: verdicts[verdict] for verdict in ("inelastic", "elastic", "undecided")}
    if record:
        (DATA / "eight-states.json").write_text(json.dumps(counts) + "\n", encoding="utf-8")
    elif counts != eight_states():
        sys.exit(f"eight states now give {counts}, which is not what is stored")
    print(f"eight states: {counts}")


def _repeat_the_others(record: bool) -> None:
    for name, search in ("two-letters", _two_letters), ("three-letters", _three_letters):
        found = sorted(search(), key=lambda result: result["code"])
        if record:
            lines = (json.dumps(result, separators=(",", ":")) + "\n" for result in found)
            (DATA / f"{name}.jsonl").write_text("".join(lines), encoding="utf-8")
        elif list(map(_outcome, found)) != list(map(_outcome, stored(name))):
            sys.exit(f"the search for {name} no longer gives what is stored")
        print(f"{name}: the {len(found):,} stored results are right")


if __name__ == "__main__":
    repeat = _repeat_eight_states if "eight" in sys.argv else _repeat_the_others
    repeat("--record" in sys.argv)
