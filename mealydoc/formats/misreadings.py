"""Signs that a file was misread or mistyped, though its transitions make a machine."""

import difflib
import re
from collections import Counter
from collections.abc import Iterable

from ..automata.partial import Doubt
from ..errors import short_repr
from .sketch import REST, Sketch

#: So many transitions are searched for a name that resembles another.
_COMPARED = 20


def why_partial(sketch: Sketch) -> Doubt | None:
    """A reason to think that transitions are not missing, but wrong. The surest comes first."""
    for find_sign in (
        _misspelt_state,
        _misspelt_letter,
        _never_entered,
        _dead_end,
        _rest_as_letter,
        one_input,
    ):
        if doubt := find_sign(sketch):
            return doubt
    return None


def one_input(sketch: Sketch) -> Doubt | None:
    """Columns that were not told apart leave one input letter with many outputs."""
    read, written = sketch.used("letter"), sketch.used("output")
    one_to_many = len(read) == 1 and len(written) > 1
    if sketch.lines and one_to_many:
        return Doubt(
            f"there is only one input letter, {short_repr(min(read))}, but {len(written)} outputs; "
            "check that the columns were told apart"
        )
    return None


def _misspelt_state(sketch: Sketch) -> Doubt | None:
    left = sketch.used("source")
    dead_ends = [t for t in sketch.transitions if t.target not in left]
    for t in dead_ends[:_COMPARED]:
        if alike := _alike(t.target, sorted(left)):
            sign = f"the state {short_repr(t.target)} is entered but never defined"
            return Doubt(f"{sketch.at(t)}{sign}; is it {short_repr(alike)}?", may_be_meant=False)
    return None


def _misspelt_letter(sketch: Sketch) -> Doubt | None:
    pairs = {(t.source, t.letter) for t in sketch.transitions}
    readers = Counter(letter for _, letter in pairs)
    common = [letter.casefold() for letter, count in readers.items() if count > 1]
    # If the rare letters were common ones, there would be just enough transitions.
    needed = len(sketch.used("source")) * len(common)
    none_missing = len(common) > 1 and len(pairs) == needed
    rare = [t for t in sketch.transitions if readers[t.letter] == 1]
    for t in rare[:_COMPARED]:
        if t.letter.lower() in REST:
            continue
        if none_missing or t.letter.casefold() in common:
            sign = f"only the state {short_repr(t.source)} reads {short_repr(t.letter)}"
            return Doubt(f"{sketch.at(t)}{sign}; is that letter misspelt?", may_be_meant=False)
    return None


def _never_entered(sketch: Sketch) -> Doubt | None:
    entered = sketch.used("target")
    unreached = [t for t in sketch.transitions if t.source not in entered]
    for t in unreached[:_COMPARED]:
        inside = entered.intersection(re.findall(r"\w+", t.source))
        alike = min(inside) if inside else _alike(t.source, entered)
        if alike:
            sign = f"the state {short_repr(t.source)} is never entered"
            return Doubt(f"{sketch.at(t)}{sign}, and resembles {short_repr(alike)}")
    return None


def _dead_end(sketch: Sketch) -> Doubt | None:
    left = sketch.used("source")
    for t in sketch.lines:
        if t.target not in left:
            never = "left" if t.target in sketch.states else "defined"
            return Doubt(
                f"{sketch.at(t)}the state {short_repr(t.target)} is entered but never {never}"
            )
    return None


def _rest_as_letter(sketch: Sketch) -> Doubt | None:
    for t in sketch.transitions:
        if t.letter.lower() in REST:
            sign = f"the input {short_repr(t.letter)} is read as a letter"
            return Doubt(f"{sketch.at(t)}{sign}, not as all the remaining letters")
    return None


def _alike(name: str, others: Iterable[str]) -> str | None:
    """The name that this may misspell. Pairs such as waitA, waitB or lock, unlock are meant."""
    digits = re.sub(r"\D", "", name)
    near = {}
    for other in others:
        if re.sub(r"\D", "", other) != digits:
            continue
        if abs(len(other) - len(name)) > 1:
            continue
        if other[:-1] == name[:-1] and other.casefold() != name.casefold():
            continue
        near[other[:80].casefold()] = other
    found = difflib.get_close_matches(name[:80].casefold(), near, n=1, cutoff=0.75)
    return near[found[0]] if found else None
