"""The commands that check many things: survey, census and verify."""

from dataclasses import asdict
from typing import Any

import click

from ..automata.boxball import code_of
from ..automata.tables import Table
from ..classification import census, surveys
from ..paper import ledger
from . import options
from .advice import with_options


@click.command()
@options.automaton(required=False)
@click.option("--states", type=int, help="Survey every candidate with this many states.")
@click.option("--letters", default=2, show_default=True, help="The alphabet of that class.")
@click.option("-n", "--max-length", type=int, help="The longest word to try; 16 for two letters.")
@options.max_steps
@options.long_run
@options.to
@options.as_json
def survey(
    source: options.Source,
    states: int | None,
    letters: int,
    max_length: int | None,
    max_steps: int,
    cluster: str | None,
    quiet: bool,
    to: options.TableFormat | None,
    as_json: bool,
    **local: Any,
) -> None:
    """Search for a shortest word that is not elastic.

    Give one AUTOMATON, or --states for a whole class. Only a class is split into shards.

    \b
    Examples:
      mealydoc survey 4,2,6711,27
      mealydoc survey --states 4 --max-length 13 --checkpoint survey-4
    """
    options.one_output(as_json, to)
    bounds: dict[str, Any] = {"max_steps": max_steps, "progress": not quiet}
    if max_length is not None:
        bounds["max_length"] = max_length
    options.one_or_class(source, states, cluster, *local.values())
    if source.text is not None:
        one = surveys.survey(source.read(), **bounds)
        options.report(one, with_options(str(one)), _record(one), as_json, to)
    elif states is not None:
        with options.connected(cluster) as client:
            found = surveys.survey_class(states, letters=letters, client=client, **bounds, **local)
        options.report(found, options.table(found), list(map(_record, found)), as_json, to)


@click.command("census")
@click.argument("states", type=int)
@click.option("--letters", default=2, show_default=True, help="The size of the alphabet.")
@options.long_run
@options.to
@options.as_json
def census_command(
    states: int,
    letters: int,
    cluster: str | None,
    quiet: bool,
    to: options.TableFormat | None,
    as_json: bool,
    **local: Any,
) -> None:
    """Count the automata that pass each test of Section 4.

    \b
    Examples:
      mealydoc census 4
      mealydoc census 7 --checkpoint census-7 --json
    """
    options.one_output(as_json, to)
    with options.connected(cluster) as client:
        found = census.census(states, letters, client=client, progress=not quiet, **local)
    counts = asdict(found)
    # Its row is too wide for a terminal, so the text has a line for each count.
    rows = [(key.replace("_", " "), f"{count:,}") for key, count in counts.items()]
    options.report(found, Table(["column", "count"], rows), counts, as_json, to)


@click.command()
@click.argument("item", metavar="[ITEM]", nargs=-1)
@options.to
@options.as_json
@click.pass_context
def verify(
    context: click.Context, item: tuple[str, ...], to: options.TableFormat | None, as_json: bool
) -> None:
    """Check the paper's claims against the library.

    ITEM is a numbered item, such as Theorem 6.5 or Figure 5, or a whole section, such as 5.
    The exit status is 1 if any fails.

    \b
    Examples:
      mealydoc verify
      mealydoc verify 6.5
    """
    options.one_output(as_json, to)
    outcomes = ledger.verify(" ".join(item) or None)
    failed = [outcome for outcome in outcomes if not outcome.holds]
    lines = [str(options.table(outcomes)), ""]
    for outcome in failed:
        lines += [f"{outcome.claim.item}, computed:", outcome.computed]
        lines += ["From the paper:", outcome.printed, ""] if outcome.printed else [""]
    lines.append(f"{len(outcomes) - len(failed)} of {len(outcomes)} claims hold")
    fields = "item", "says", "how", "amended"
    claims = [
        {key: getattr(o.claim, key) for key in fields}
        | {"holds": o.holds, "computed": o.computed, "printed": o.printed}
        for o in outcomes
    ]
    options.report(outcomes, "\n".join(lines), {"holds": not failed, "claims": claims}, as_json, to)
    context.exit(1 if failed else 0)


def _record(found: surveys.Survey) -> dict[str, Any]:
    code = code_of(found.automaton)
    left_out = "automaton", "" if found.obstacle else "obstacle"
    return {"code": code} | {k: value for k, value in vars(found).items() if k not in left_out}


COMMANDS = [survey, census_command, verify]
