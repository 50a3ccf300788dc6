"""The commands about one automaton: info, draw and convert."""

import math
from typing import Any

import click

from ..automata.arguments import finite
from ..automata.boxball import BoxBall
from ..automata.mealy import Mealy, printable_code
from ..automata.minimization import minimize
from ..automata.properties.particle_preservation import Weights
from ..automata.properties.report import property_table, verdict_table, verdicts
from ..automata.recognition import known_name
from ..automata.tables import one_line, transition_table
from ..errors import counted
from ..formats.registry import WRITERS, FormatName
from ..formats.writing import Savable, dumps
from ..plot.saving import save
from . import options

#: ``info`` prints the tables of an automaton with at most this many entries.
SHOWN_ENTRIES = 400


@click.command()
@options.automaton()
@click.option("--vacuum", metavar="LETTERS", help="The vacuum letters; by default the first.")
@options.as_json
def info(source: options.Source, vacuum: str | None, as_json: bool) -> None:
    """Show the tables, code, name and properties.

    Each property comes with its weights or its witness.

    \b
    Examples:
      mealydoc info "MA-[3, 2, 266, 19]"
      mealydoc info bbs-s2 --json
    """
    automaton = source.read()
    if not isinstance(automaton, Mealy):
        _rule_info(automaton, vacuum, as_json)
        return
    found = verdicts(automaton, [0] if vacuum is None else vacuum)
    name, code = known_name(automaton), printable_code(automaton)
    preserving = found["particle_preserving"]
    weighed = preserving.witness if preserving else None
    record = {
        "states": automaton.n_states,
        "code": code,
        "name": name,
        "state_names": automaton.state_names,
        "letters": automaton.letters,
        "output_letters": automaton.output_letters,
        "transition": automaton.transition,
        "output": automaton.output,
        **{key: None if verdict is None else verdict.holds for key, verdict in found.items()},
        "weights": weighed._asdict() if isinstance(weighed, Weights) else None,
        "reasons": {
            key: "needs one alphabet" if v is None else v.reason for key, v in found.items()
        },
        "witnesses": {
            key: _plain(v.witness) for key, v in found.items() if v is not None and not v
        },
    }
    sizes = f"{counted(automaton.n_states, 'state')}, {counted(automaton.n_letters, 'letter')}"
    head = [str(automaton) if code else None, name, sizes, f"start {automaton.state_names[0]}"]
    tables: object = "The tables are too large to show; convert writes them to a file."
    if automaton.n_states * automaton.n_letters <= SHOWN_ENTRIES:
        tables = transition_table(automaton)
    text = f"{one_line('; '.join(filter(None, head)))}\n\n{tables}\n\n{verdict_table(found)}"
    options.show(text, record, as_json)


@click.command()
@options.automaton()
@click.option("-o", "--output", metavar="FILE", help="A .png, .svg, .pdf, .tex or .dot file.")
@options.style
@options.as_json
def draw(source: options.Source, output: str | None, style: str, as_json: bool) -> None:
    """Draw the state diagram.

    Without a file, the diagram is printed as TikZ.

    \b
    Examples:
      mealydoc draw "BBS-C(3)" -o carrier.svg
      mealydoc draw 3,2,154,7
    """
    _deliver(source.read(partial=True), output, None if output else "tikz", as_json, style)


@click.command()
@options.automaton()
@click.argument("target", metavar="[FILE]", required=False)
@click.option("-o", "--output", metavar="FILE", help="The same as FILE.")
@click.option("--to", type=click.Choice(list(WRITERS[Mealy]), False), help="The format to write.")
@click.option("--minimize", "minimal", is_flag=True, help="Merge equivalent states first.")
@options.as_json
def convert(
    source: options.Source,
    target: str | None,
    output: str | None,
    to: FormatName | None,
    minimal: bool,
    as_json: bool,
) -> None:
    """Write an automaton in another format.

    The format follows the suffix of FILE. Without a file, the result is printed, as JSON unless
    --to says otherwise.

    \b
    Examples:
      mealydoc convert "BBS-V(2)" vacancy.dot
      mealydoc convert "a=(a,b)(1,2), b=(a,b)" --to dot
    """
    if target and output:
        raise click.UsageError("Give FILE or --output, not both.")
    automaton = finite(source.read(), "a file")
    _deliver(minimize(automaton) if minimal else automaton, target or output, to, as_json)


def _rule_info(automaton: BoxBall, vacuum: str | None, as_json: bool) -> None:
    """It has no tables and no code, but it has the properties."""
    table = property_table(automaton, vacuum or [0])
    holds = {str(name).replace(" ", "_"): answer for name, answer, _ in table.rows}
    states = automaton.capacity and math.comb(
        automaton.capacity + automaton.colours, automaton.colours
    )
    count = f"{states:,}" if states else "unboundedly many"
    sizes = f"{count} states, {len(automaton.letters)} letters"
    record = {"states": states, "code": None, "name": str(automaton), **holds}
    options.show(f"{automaton}; {sizes}; the state is the load\n\n{table}", record, as_json)


def _deliver(
    value: Savable, path: str | None, kind: FormatName | None, as_json: bool, style: str = "colour"
) -> None:
    if path:
        save(value, path, kind, style=style)
        if as_json:
            options.show("", {"file": path}, as_json)
    else:
        text = dumps(value, kind or "json").rstrip("\n")
        options.show(text, {"format": kind, "text": text}, as_json and kind not in (None, "json"))


def _plain(witness: Any) -> Any:
    return sorted(witness) if isinstance(witness, frozenset) else witness


COMMANDS = [info, draw, convert]
