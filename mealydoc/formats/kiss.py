"""KISS2, the state tables of logic synthesis: ``input state next output`` on each line."""

import itertools

from .. import limits
from ..automata.mealy import Mealy
from ..automata.partial import Doubt
from ..errors import FormatError, checked_int, short_repr
from .builder import build, one_start
from .sketch import Sketch, Transition, left_out

_ENDS = ".e", ".end", ".end_kiss"
#: In place of a next state, these leave it open.
_OPEN = "*", "-"


def loads(text: str) -> Mealy:
    """The automaton in a KISS2 text. A letter is a pattern of bits, in which - stands for both."""
    headers, rows, omissions = _parsed(text)
    mentioned = (state for row in rows.values() for state in row[1:3])
    states = [state for state in dict.fromkeys(mentioned) if state not in _OPEN]
    count = sum(
        2 ** min(bits.count("-"), 64) * (len(states) if q == "*" else 1)
        for bits, q, *_ in rows.values()
    )
    checked_int(count, "the number of transitions", 0, limits.TABLE_ENTRIES)
    for key, place in (".i", 0), (".o", 3):
        for bits in headers.get(key, []):
            omissions += _width_notes({n: row[place] for n, row in rows.items()}, key, bits)
    lines: dict[Transition, int] = {}
    for number, (bits, source, target, written) in rows.items():
        choices = (
            ["01" if bit == "-" else bit for bit in bits] if set(bits) <= set("01-") else [[bits]]
        )
        letters = ["".join(letter) for letter in itertools.product(*choices)]
        if target not in _OPEN:
            sources = states if source == "*" else [source]
            lines |= {Transition(q, a, written, target): number for q in sources for a in letters}
    if (start := one_start(headers.get(".r", []))) and start not in states:
        raise FormatError(f"the reset state {short_repr(start)} is in no transition")
    stale = [
        f"{key} promises {short_repr(promised)} {what}, but there are {found}"
        for key, what, found in ((".p", "lines", len(rows)), (".s", "states", len(states)))
        for promised in headers.get(key, [])
        if promised != str(found)
    ]
    sketch = Sketch(list(lines), start, states, notes=stale, omissions=omissions, lines=lines)
    return build(
        sketch, doubt=Doubt(f"{stale[0]}, so the file may be cut short") if stale else None
    )


def _parsed(text: str) -> tuple[dict[str, list[str]], dict[int, list[str]], list[str]]:
    """The headers, the four fields of each numbered line, and notes on the other lines."""
    headers: dict[str, list[str]] = {}
    rows, notes, ended = {}, [], False
    for number, line in enumerate(text.split("\n"), 1):
        fields = line.partition("#")[0].split()
        key = fields[0].lower() if fields else ""
        is_header = key in (".i", ".o", ".p", ".s", ".r") and len(fields) > 1
        if not fields or key in (*_ENDS, ".start_kiss"):
            ended |= key in _ENDS
            if fields[1:]:
                notes.append(left_out(number, " ".join(fields[1:])))
        elif is_header and not ended:
            headers.setdefault(key, []).append(fields[1])
            if fields[2:]:
                notes.append(left_out(number, " ".join(fields[2:])))
        elif ended or key.startswith("."):
            notes.append(left_out(number, line.strip()))
        elif len(fields) == 4:
            rows[number] = fields
        else:
            raise FormatError(
                f"line {number}, {short_repr(line)}, is not input, state, next, output"
            )
    return headers, rows, notes


def _width_notes(fields: dict[int, str], key: str, bits: str) -> list[str]:
    """Where most fields are as many bits as promised, refuse the others. Else they are names."""

    def fits(field: str) -> bool:
        is_bits = str(len(field)) == bits and set(field) <= set("01-")
        return is_bits or field == "-"

    odd = [(number, field) for number, field in fields.items() if not fits(field)]
    if not odd:
        return []
    number, field = odd[0]
    said = (
        f"line {number}: {short_repr(field)} is not the bits that "
        f"{short_repr(f'{key} {bits}')} promises"
    )
    numbered = all(map(str.isdigit, fields.values())) and "2" in fields.values()
    if 2 * len(odd) < len(fields) and not numbered:
        raise FormatError(said)
    return [f"{said}, so that promise is left out"]
