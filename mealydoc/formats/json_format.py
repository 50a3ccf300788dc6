"""The project's own JSON format."""

import json
from typing import Any

from ..automata.mealy import FORMAT, VERSION, Mealy, record_of
from ..errors import FormatError, short_repr
from ..proofs import certificate, checker


def dumps(automaton: Mealy) -> str:
    """The automaton as JSON."""
    return _by_fields(record_of(automaton))


def dumps_certificate(proof: certificate.Certificate) -> str:
    """The certificate as JSON."""
    return _by_fields(certificate.record_of(proof))


def _by_fields(record: dict[str, Any]) -> str:
    """One field a line."""
    fields = (
        f'  "{key}": {json.dumps(value, ensure_ascii=False)}' for key, value in record.items()
    )
    return "{\n" + ",\n".join(fields) + "\n}\n"


def parse(text: str) -> Any:
    """The data in a JSON text."""
    try:
        return json.loads(text, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        raise FormatError(
            f"bad JSON at line {error.lineno}, column {error.colno}: {error.msg}"
        ) from None
    except RecursionError:
        raise FormatError("bad JSON: it is nested too deeply") from None
    except ValueError as error:
        raise FormatError(f"bad JSON: {str(error).split(';')[0]}") from None


def loads(text: str) -> Mealy:
    """The automaton in a JSON text."""
    return automaton_of(parse(text))


def automaton_of(record: Any) -> Mealy:
    """The automaton in JSON data."""
    if isinstance(record, dict) and record.get("format") == checker.FORMAT:
        raise FormatError("the JSON is a certificate, not an automaton; check reads it")
    if not isinstance(record, dict) or record.get("format") != FORMAT:
        raise FormatError(f'the JSON is not an automaton: it lacks "format": "{FORMAT}"')
    if type(record.get("version")) is not int:
        raise FormatError(
            f"the version must be a whole number, not {short_repr(record.get('version'))}"
        )
    if record["version"] != VERSION:
        raise FormatError(
            f"the format version is {short_repr(record.get('version'))}; "
            f"this release reads version {VERSION}"
        )
    for key in "transition", "output":
        if key not in record:
            raise FormatError(f'the JSON lacks the field "{key}"')
    known = {"format", "version", "states", "letters", "output_letters", "transition", "output"}
    if unknown := sorted(record.keys() - known):
        raise FormatError(f"the JSON has the unknown field {short_repr(unknown[0])}")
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
            raise ValueError(f"the field {short_repr(key)} appears twice")
        record[key] = value
    return record
