"""The arguments and options that several commands share."""

import functools
import json
import logging
import os
import re
import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, Literal, TypeVar, get_args

import click

from .. import limits
from .._support.optional import needed_for
from ..automata import words
from ..automata.boxball import Automaton
from ..automata.minimization import reachable_part
from ..automata.partial import COMPLETIONS
from ..automata.tables import Row, Table
from ..dynamics.wave_arguments import MAX_STEPS
from ..errors import MealyError, MealyWarning, checked_int, short_repr
from ..formats import decoding
from ..formats.reading import load_word, loads, read_automaton
from ..formats.registry import READERS
from ..formats.writing import dumps
from .advice import with_options

CommandFunction = TypeVar("CommandFunction", bound=Callable[..., Any])
#: What ``--to`` prints a table of results as
TableFormat = Literal["latex", "csv"]

#: Seconds to wait for a Dask scheduler.
CONNECT_TIMEOUT = 10


def together(*decorators: Callable[[Any], Any]) -> Callable[[CommandFunction], CommandFunction]:
    """Several click decorators as one."""

    def apply(function: CommandFunction) -> CommandFunction:
        for decorator in reversed(decorators):
            function = decorator(function)
        return function

    return apply


style = click.option(
    "--style",
    default="colour",
    metavar="STYLE",
    help="For a picture: bw for black and white, or colours such as navy,gold,#c00.",
)
as_json = click.option("--json", "as_json", is_flag=True, help="Print JSON.")
to = click.option(
    "--to",
    type=click.Choice(get_args(TableFormat), case_sensitive=False),
    help="Print only the table of results, in this format.",
)
encoding = click.option("--encoding", help="The encoding of input files; by default detected.")


@dataclass(frozen=True)
class Source:
    """An argument that names an automaton, with the options for reading it."""

    text: str | None
    encoding: str | None
    complete: str | None
    start: str | None
    format: str | None = None

    def read(self, partial: bool = False) -> Automaton:
        """The automaton; - is standard input."""
        how: dict[str, Any] = {"format": self.format, "complete": self.complete, "partial": partial}
        if self.text == "-":
            text = decoding.read_stream(sys.stdin.buffer, limits.FILE_BYTES, self.encoding)
            found: Automaton = loads(text, **how)
        else:
            found = read_automaton(self.text or "", encoding=self.encoding, **how)
        return found if self.start is None else reachable_part(found, self.start)


def automaton(required: bool = True) -> Callable[[CommandFunction], CommandFunction]:
    """The argument AUTOMATON and its options, which the command gets as one ``source``."""

    def bundled(command: Any) -> Any:
        @functools.wraps(command)
        def call(source: str, encoding: str, complete: str, start: str, **rest: Any) -> None:
            command(Source(source, encoding, complete, start, rest.pop("input_format")), **rest)

        return call

    return together(
        click.argument(
            "source", metavar="AUTOMATON" if required else "[AUTOMATON]", required=required
        ),
        click.option(
            "--format",
            "input_format",
            type=click.Choice(list(READERS), case_sensitive=False),
            metavar="FORMAT",
            help=f"Read AUTOMATON as {', '.join(READERS)}; by default detected.",
        ),
        encoding,
        click.option(
            "--complete", type=click.Choice(COMPLETIONS), help="Complete a partial machine."
        ),
        click.option(
            "--start", metavar="STATE", help="Start here, and keep the states it reaches."
        ),
        bundled,
    )


class Count(click.types.IntParamType):
    """A whole number, also written like 1e6, 10^6 or 1,000,000."""

    name = "integer"

    def convert(self, value: Any, param: Any, ctx: Any) -> int:
        text = re.sub(r"(?<=\d),(?=\d{3}\b)", "", re.sub(r"\A10(?:\^|\*\*)", "1e", str(value)))
        try:
            return int(text) if text.lstrip("-").isdigit() else checked_int(float(text), "it", None)
        except ValueError:
            self.fail(f"{short_repr(value)} is not a whole number.", param, ctx)


word = click.argument("word", metavar="WORD", nargs=-1)
max_steps = click.option(
    "--max-steps",
    type=Count(),
    default=MAX_STEPS,
    show_default=True,
    help="Steps before a word is undecided.",
)
long_run = together(
    click.option("--checkpoint", metavar="FOLDER", help="Keep finished shards here, and resume."),
    click.option("--cluster", metavar="ADDRESS", help="Run on the Dask scheduler at this address."),
    click.option("--workers", type=int, help="Threads to use; by default one for each core."),
    click.option("-q", "--quiet", is_flag=True, help="Show no progress."),
)


def one_or_class(source: Source, states: int | None, *long_options: object) -> None:
    """Refuse anything but one automaton, or a class with the options of a long run."""
    if (source.text is None) == (states is None):
        raise click.UsageError("Give either AUTOMATON or --states.")
    if source.text is not None and any(option is not None for option in long_options):
        raise click.UsageError("--checkpoint, --cluster and --workers go with --states.")
    if source.text is None and source.format:
        raise click.UsageError("--format is the format of AUTOMATON, so not for --states.")


def get_word(
    parts: tuple[str, ...], automaton: Automaton, encoding: str | None, steps: str = ""
) -> str:
    """The word in the arguments, in the file that they name, or on standard input.

    ``steps`` is the option that a last argument may have been meant for.
    """
    if not parts and sys.stdin.isatty():
        raise click.UsageError("Missing argument 'WORD'.")
    if parts in ((), ("-",)):
        text = decoding.read_stream(sys.stdin.buffer, limits.WORD_FILE_BYTES, encoding).strip()
        if not text:
            raise click.UsageError("Missing argument 'WORD': standard input is empty.")
        return text
    text = " ".join(parts)
    hint = ""
    if steps and _may_end_in_steps(parts, automaton):
        number = parts[-1][:20]
        hint = f"; for {number} steps, write {steps} {number}"
    try:
        words.read(text, automaton.letters)
    except MealyError as error:
        if os.path.exists(text):
            return load_word(text, encoding=encoding)
        _, suffix = os.path.splitext(text)
        if suffix.removeprefix(".").isalpha():
            raise MealyError(
                f"there is no file {short_repr(text)}, and as a word: {error}"
            ) from None
        raise error.within("", hint) from None
    if hint:
        joined = short_repr("".join(parts))
        warnings.warn(
            f"the arguments are read as one word, {joined}{hint}", MealyWarning, stacklevel=1
        )
    return text


def _may_end_in_steps(parts: tuple[str, ...], automaton: Automaton) -> bool:
    """Whether the last argument looks like a number of steps, and not like more of the word."""
    if len(parts) < 2 or not parts[-1].isdigit():
        return False
    if any(len(letter) != 1 for letter in automaton.letters):
        return False
    in_even_groups = len(parts) > 2 and len({len(part) for part in parts}) == 1
    return not in_even_groups


def show(text: object, record: object, as_json: bool) -> None:
    """Print a result. In JSON, fractions are strings such as "3/2"."""
    click.echo(json.dumps(record, default=str) if as_json else str(text))


def one_output(as_json: bool, to: TableFormat | None) -> None:
    """Refuse two formats at once, before the work begins."""
    if as_json and to:
        raise click.UsageError("Give --json or --to, not both.")


def table(result: object) -> Table:
    """The table of a result, with its advice in the words of the command."""
    found = Table.of(result)
    rows = (
        [with_options(str(cell)) if isinstance(cell, str | Row) else cell for cell in row]
        for row in found
    )
    return Table(found.columns, rows)


def report(
    result: object, text: object, record: object, as_json: bool, to: TableFormat | None
) -> None:
    """As :func:`show`, for a result whose table ``--to`` prints."""
    if to:
        click.echo(dumps(table(result), to), nl=False)
    else:
        show(text, record, as_json)


@contextmanager
def connected(address: str | None) -> Iterator[Any]:
    """A Dask client for the scheduler at ``address``, or None."""
    if address is None:
        yield None
        return
    with needed_for("--cluster"):
        import distributed
    try:
        client = distributed.Client(address, timeout=CONNECT_TIMEOUT)  # type: ignore[no-untyped-call]
    except (OSError, ValueError) as error:
        raise MealyError(f"no Dask scheduler answers at {short_repr(address)}: {error}") from None
    # Dask logs a lost scheduler with tracebacks; the error says it in a line.
    logging.disable(logging.ERROR)
    try:
        with client:
            yield client
    finally:
        logging.disable(logging.NOTSET)
