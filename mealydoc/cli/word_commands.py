"""The commands about one word: run, evolve and scatter."""

import warnings
from dataclasses import asdict

import click
from click.core import ParameterSource

from ..automata.boxball import state_name
from ..automata.tables import one_line
from ..dynamics import scattering, time_evolution
from ..dynamics.spacetime import spacetime
from ..errors import MealyWarning
from ..plot.saving import save
from . import options
from .advice import with_options


@click.command()
@options.automaton()
@options.word
@options.as_json
def run(source: options.Source, word: tuple[str, ...], as_json: bool) -> None:
    """Read a word once, and print what is written.

    This also serves machines whose outputs are not their inputs.

    \b
    Examples:
      mealydoc run "BBS-C(2)" 110
    """
    automaton = source.read()
    state, written = automaton.run(options.get_word(word, automaton, source.encoding))
    name = state_name(automaton, state)
    options.show(one_line(written), {"output": written, "state": name}, as_json)


@click.command()
@options.automaton()
@options.word
@click.option(
    "-t",
    "--steps",
    type=options.Count(),
    default=10,
    show_default=True,
    help="The number of time steps; negative to go back.",
)
@click.option("--periodic", is_flag=True, help="Evolve on a ring.")
@click.option("--last", is_flag=True, help="Print the last row alone; for long runs.")
@click.option("-o", "--output", metavar="FILE", help="A .png, .svg, .pdf, .gif, .tex or .txt file.")
@options.style
@options.as_json
def evolve(
    source: options.Source,
    word: tuple[str, ...],
    steps: int,
    periodic: bool,
    last: bool,
    output: str | None,
    style: str,
    as_json: bool,
) -> None:
    """Print or draw the spacetime of a word.

    \b
    Examples:
      mealydoc evolve "BBS-V(2)" 1001100000111110... --steps 11
      mealydoc evolve bbs 111...11..1 -o collision.png
    """
    if last and output:
        raise click.UsageError("--last prints its row; redirect it instead of using --output.")
    automaton = source.read()
    counted = (
        click.get_current_context().get_parameter_source("steps") is ParameterSource.COMMANDLINE
    )
    text = options.get_word(word, automaton, source.encoding, "" if counted else "--steps")
    if last:
        row = time_evolution.evolve(automaton, text, steps, periodic=periodic, progress=None)
        options.show(row, {"steps": steps, "word": row}, as_json)
        return
    history = spacetime(automaton, text, steps, periodic=periodic)
    if output:
        save(history, output, style=style)
    if as_json:
        options.show(
            "", {"file": output} if output else {"steps": steps, "rows": list(history)}, True
        )
    elif not output:
        click.echo(str(history))


@click.command()
@options.automaton()
@options.word
@options.max_steps
@options.to
@options.as_json
def scatter(
    source: options.Source,
    word: tuple[str, ...],
    max_steps: int,
    to: options.TableFormat | None,
    as_json: bool,
) -> None:
    """Find the waves that go into a word and come out.

    \b
    Examples:
      mealydoc scatter 4,2,6642,23 111101
    """
    options.one_output(as_json, to)
    automaton = source.read()
    result = scattering.scatter(
        automaton, options.get_word(word, automaton, source.encoding), max_steps
    )
    record = {**asdict(result), "verdict": result.verdict}
    for side in "incoming", "outgoing":
        record[side] = [{**asdict(wave), "speed": wave.speed} for wave in getattr(result, side)]
    verdict = with_options(str(result)) if result.elastic is None else result.verdict
    if to and result.elastic is None:  # The table alone would not say that a side is missing.
        warnings.warn(verdict, MealyWarning, stacklevel=1)
    options.report(result, f"{verdict}\n\n{options.table(result)}", record, as_json, to)


COMMANDS = [run, evolve, scatter]
