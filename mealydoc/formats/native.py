"""The project's own JSON format."""

import json
from typing import Any

from ..automaton import Mealy
from ..errors import FormatError, shown

FORMAT = "mealydoc-automaton"
VERSION = 1


def dumps(automaton: Mealy) -> str:
    """The automaton as JSON, one field a line."""
    record: dict[str, Any] = {
        "format": FORMAT,
        "version": VERSION,
        "states": automaton.state_names,
        "letters": automaton.letters,
        "output_letters": automaton.output_letters,
        "transition": automaton.transition,
        "output": automaton.output,
    }
    if automaton.has_one_alphabet:
        del record["output_letters"]
    fields = (
        f'  "{key}": {json.dumps(value, ensure_ascii=False)}' for key, value in record.items()
    )
    return "{\n" + ",\n".join(fields) + "\n}\n"


def loads(text: str) -> Mealy:
    """The automaton in a JSON text."""
    try:
        record = json.loads(text, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        raise FormatError(
            f"bad JSON at line {error.lineno}, column {error.colno}: {error.msg}"
        ) from None
    except RecursionError:
        raise FormatError("bad JSON: it is nested too deeply") from None
    except ValueError as error:
        raise FormatError(f"bad JSON: {str(error).split(';')[0]}") from None
    if not isinstance(record, dict) or record.get("format") != FORMAT:
        raise FormatError(f'the JSON is not an automaton: it lacks "format": "{FORMAT}"')
    if type(record.get("version")) is not int or record["version"] != VERSION:
        raise FormatError(
            f"the format version is {shown(record.get('version'))}; "
            f"this release reads version {VERSION}"
        )
    for key in "transition", "output":
        if key not in record:
            raise FormatError(f'the JSON lacks the field "{key}"')
    known = {"format", "version", "states", "letters", "output_letters", "transition", "output"}
    if unknown := sorted(record.keys() - known):
        raise FormatError(f"the JSON has the unknown field {shown(unknown[0])}")
    return Mealy(
        record["transition"],
        record["output"],
        state_names=record.get("states"),
        letters=record.get("letters"),
        output_letters=record.get("output_letters"),
    )


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    record = {}
    for key, value in pairs:
        if key in record:
            raise ValueError(f"the field {shown(key)} appears twice")
        record[key] = value
    return record
