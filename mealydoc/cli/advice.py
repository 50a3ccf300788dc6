"""The advice in an undecided result, with the command's options for the library's arguments.

An error carries its own wording for the command. A result does not, since checkpoints and pickles
store its text.
"""

from ..errors import OPTIONS


def with_options(result: str) -> str:
    """The text of a result, with ``--max-steps`` for ``max_steps`` and so on."""
    for argument, option in OPTIONS.items():
        result = result.replace(argument, option)
    return result
