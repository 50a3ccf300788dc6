"""The ``mealydoc`` command: arguments in, text or JSON out.

In reading order: options, automaton_commands, word_commands, search_commands, proof_commands,
advice.
"""

import errno
import os
import sys
import warnings
from typing import NoReturn

from .. import __version__
from .._support.optional import needed_for
from ..automata.tables import one_line
from ..errors import MealyError, MealyWarning

with needed_for("the command"):
    import click

    from . import automaton_commands, proof_commands, search_commands, word_commands


@click.group(context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(__version__, prog_name="mealydoc")
def command() -> None:
    """Analyse Mealy automata as box-ball systems.

    AUTOMATON is a file (JSON, DOT, GAP, a state table, KISS2 or JFLAP), a code such as 3,2,146,7
    or "MA-[3, 2, 146, 7]", or a name such as "BBS-V(2)". WORD may hold spaces, commas, dots for
    empty boxes, powers such as 1^3 and a trailing "...", or be a file, or - for standard input.

    \b
    Examples:
      mealydoc info "BBS-V(2)"
      mealydoc evolve 3,2,146,7 1001100 --steps 11
      mealydoc verify
    """


for _module in automaton_commands, word_commands, search_commands, proof_commands:
    for _subcommand in _module.COMMANDS:
        command.add_command(_subcommand)


def main(arguments: list[str] | None = None) -> NoReturn:
    """Run the command. Every error is one line on stderr."""
    for stream in sys.stdout, sys.stderr:
        if hasattr(stream, "reconfigure"):
            redirected = stream is sys.stdout and not stream.isatty()
            stream.reconfigure(encoding="utf-8" if redirected else None, errors="backslashreplace")
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("default", MealyWarning)
            warnings.showwarning = _note
            status = command.main(
                arguments, prog_name="mealydoc", standalone_mode=False, windows_expand_args=False
            )
        if sys.stdout:
            sys.stdout.flush()
    except click.exceptions.NoArgsIsHelpError as error:
        click.echo(error.format_message())
        status = 0
    except click.ClickException as error:
        status = _say("error", error.format_message(), error.exit_code)
    except MealyError as error:
        status = _say("error", error.for_command(), 1)
    except (click.Abort, KeyboardInterrupt):
        status = _say("error", "interrupted", 130)
    except MemoryError:
        status = _say("error", "there is not enough memory for this", 1)
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # Nothing left to flush
        status = 1 if _is_closed_pipe(error) else _say("error", str(error), 1)
    sys.exit(status or 0)


def _is_closed_pipe(error: OSError) -> bool:
    """Windows calls writing to one an invalid argument."""
    if isinstance(error, BrokenPipeError):
        return True
    is_invalid_write = error.errno == errno.EINVAL and not error.filename
    return is_invalid_write and sys.platform == "win32"


def _note(message: object, *_: object, **__: object) -> None:
    _say("note", message.for_command() if isinstance(message, MealyWarning) else str(message))


def _say(kind: str, message: str, status: int = 0) -> int:
    click.echo(f"mealydoc: {kind}: {one_line(message)}", err=True)
    return status
