"""The commands about elasticity: prove and check."""

import warnings
from typing import Any

import click

from .._support.system import as_path
from ..automata.boxball import code_of
from ..errors import MealyWarning
from ..formats import reading
from ..plot.saving import save
from ..proofs import checker, proving
from ..proofs.certificate import record_of
from . import options
from .advice import with_options


@click.command()
@options.automaton(required=False)
@click.option("--states", type=int, help="Decide every candidate with this many states.")
@click.option(
    "-o", "--output", metavar="PATH", help="A file for the certificate; with --states, a folder."
)
@click.option(
    "-n", "--max-length", default=proving.MAX_LENGTH, show_default=True, help="The longest witness."
)
@options.max_steps
@click.option(
    "--max-states", default=proving.MAX_STATES, show_default=True, help="The largest observer."
)
@options.long_run
@options.to
@options.as_json
def prove(
    source: options.Source,
    states: int | None,
    output: str | None,
    cluster: str | None,
    quiet: bool,
    to: options.TableFormat | None,
    as_json: bool,
    **given: Any,
) -> None:
    """Decide whether every collision is elastic.

    Give one AUTOMATON, or --states for a whole class. The verdict comes with a shortest inelastic
    word, a certificate, a theorem, or what was tried.

    \b
    Examples:
      mealydoc prove "BBS-S(3)" -o skip.json
      mealydoc prove --states 4 -o certificates --checkpoint prove-4
    """
    options.one_output(as_json, to)
    local = {name: given.pop(name) for name in ("checkpoint", "workers")}
    options.one_or_class(source, states, cluster, *local.values())
    if source.text is not None:
        proof = proving.prove(source.read(), progress=not quiet, **given)
        options.report(proof, with_options(str(proof)), _record(proof), as_json, to)
        if output and proof.certificate:
            save(proof.certificate, output)
        elif output:
            warnings.warn(
                f"there is no certificate to write to {output}", MealyWarning, stacklevel=1
            )
    elif states is not None:
        if output:
            as_path(output).mkdir(parents=True, exist_ok=True)
        with options.connected(cluster) as client:
            proofs = proving.prove_class(
                states, client=client, progress=not quiet, **given, **local
            )
        options.report(proofs, options.table(proofs), list(map(_record, proofs)), as_json, to)
        for found in (proof.certificate for proof in proofs):
            if output and found:
                save(found, as_path(output) / "{}-{}-{}-{}.json".format(*found.automaton.code))


@click.command()
@click.argument("file")
@options.encoding
@options.as_json
def check(file: str, encoding: str | None, as_json: bool) -> None:
    """Check a certificate of elasticity.

    It prints the code and the speeds that FILE proves. Otherwise the exit status is not 0.

    \b
    Examples:
      mealydoc prove "BBS-S(3)" -o skip.json
      mealydoc check skip.json
    """
    found = reading.check(file, encoding=encoding)
    automaton = found.automaton
    record = {
        "holds": True,
        "code": code_of(automaton),
        "speeds": found.speeds,
        "start": automaton.state_names[0],
        "vacuum": automaton.letters[0],
    }
    remarks = checker.naming(record_of(found), automaton.n_states)
    options.show(f"{automaton} is elastic, by {found}{remarks}", record, as_json)


def _record(proof: proving.Proof) -> dict[str, Any]:
    return {
        "code": code_of(proof.automaton),
        "verdict": proof.verdict,
        "reason": with_options(proof.reason),
        "witness": proof.witness,
        "speeds": proof.certificate and proof.certificate.speeds,
        "theorem": proof.theorem,
    }


COMMANDS = [prove, check]
