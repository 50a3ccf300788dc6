"""Names in tables and arrows, which have no syntax that says where a name ends.

The file itself is the evidence: ``odd (first)`` is a name and a remark if ``odd`` stands alone
elsewhere. Markup is understood, a remark is left out with a note, and what is neither is refused.
"""

import html
import re
from collections import Counter
from collections.abc import Container, Iterator
from typing import NamedTuple

from ..errors import FormatError, short_repr
from .builder import is_complete, lists_or_names, one_start
from .dot_labels import outside_brackets
from .sketch import Field, Sketch, Transition

_MARKUP = re.compile(
    r"""(?P<mark>\*{1,3}|`|\$|")(?P<marked>(?:(?!\1).)+)\1"""
    r"|\\\((?P<formula>(?:(?!\\\)).)+)\\\)"
    r"|\\(?:text|math)[a-z]{0,2}\{(?P<argument>[^{}]+)\}"
)
#: The marks around such a text are names, as in ``*/*`` and ``$ -- 0/1 -> $``.
_BETWEEN_NAMES = re.compile(r"\A(?:[/|,—–─]|-[-\s]|==)|[/|,>→►]\Z")
_TAGS = re.compile(r"<(b|i|u|em|strong|code|sub|span)(?: [^<>]*)?>([^<>]*)</\1>")
_ENTITY = re.compile(r"&#?\w{2,8};")
_START = re.compile(r"(?:-+>|→|⇒|>|\$?\\(?:to|rightarrow)\b\$?)\s*(.+)|(.+?) \((?:start|initial)\)")
#: What may stand before a name: a bullet or the number of an item, and marks other than a sign
_LEAD = re.compile(r"(?:\d+[.)]\s+|[-+]\s+)?[^\w+-]*")
#: Where a name may end. Signs, primes and inner dots belong to it.
_END = re.compile(r"(?<=\S)(?=[^\w'\u2032+.-]|[⁰¹²³⁴-⁹]|\.(?!\w)|\Z)")
#: After a name: a bracket that stands apart, a comment, a footnote's mark, or a full stop
_REMARK = re.compile(r"\s+[(\[].*[)\]]|\s+(?:#|//|%|[-–—]+|<-+|←)\s.*|\s*[*†‡.,;]+|\[\^\w+\]", re.S)
#: After a number, these begin words about it, or the mark of a footnote.
_WORDS = re.compile(r"[\s,;:(\[⁰¹²³⁴-⁹]|[#%/]+\s")
#: A letter with a star, and a set, are letters of their own.
_SIGNED = re.compile(r"[^\s*]+\*|\{.*\}")
#: Longer texts are not searched for markup, nor further for a name.
_LONGEST = 200


class TypedState(NamedTuple):
    name: str
    is_start: bool


def plain(text: str) -> str:
    """``text`` without the markup of Markdown, HTML or TeX around it."""
    text = _ENTITY.sub(lambda entity: html.unescape(entity[0]), text).strip()
    while not text.isalnum() and len(text) <= _LONGEST:
        inner = _without_one_markup(text)
        if inner == text:
            break
        text = inner
    return text


def _without_one_markup(text: str) -> str:
    text = _TAGS.sub(r"\2", text).strip()
    match = _MARKUP.fullmatch(text)
    if not match:
        return text
    inner = (match["marked"] or match["formula"] or match["argument"]).strip()
    if not inner.strip("*"):
        return text
    if match["mark"] in ("*", "$") and _BETWEEN_NAMES.search(inner):
        return text
    return inner


def state_in(text: str) -> TypedState:
    """The state's name, and whether it is marked as the start."""
    text = plain(text)
    if match := _START.fullmatch(text):
        after_arrow, before_remark = match.groups()
        return TypedState(plain(after_arrow or before_remark), is_start=True)
    return TypedState(text, is_start=False)


def understood(sketch: Sketch) -> list[Sketch]:
    """The readings of a sketch whose names are still as they were typed, the likeliest first."""
    for t in sketch.transitions:
        if any(re.search(r"\n.*[,;|\t]", name[:1000]) for name in t if "\n" in name):
            raise FormatError(f"{sketch.at(t)}a quotation mark is not closed on this line")
    states, starts = _without_start_marks(sketch)
    letters = {name: plain(name) for name in sketch.used("letter") | sketch.used("output")}
    sketch = _without_remarks(_renamed(sketch, states, letters, letters), starts)
    _check_fragments(sketch)
    lists = {a: outside_brackets(a, r",|\sor\s") for a in sketch.used("letter")}
    if all(len(pieces) < 2 for pieces in lists.values()):
        return [sketch]
    split = {
        t._replace(letter=plain(letter)): line
        for t, line in sketch.lines.items()
        for letter in lists[t.letter] or [t.letter]
    }
    if len(split) <= len(sketch.lines):
        return [sketch]
    return lists_or_names(sketch, sketch._replace(transitions=list(split), lines=split))


def doubtful_outputs(sketch: Sketch) -> Iterator[str]:
    """Notes on the outputs that stay whole, but look like a letter with something more."""
    read = sketch.used("letter")
    letters = read | sketch.used("output")
    for name, t in _firsts(sketch, "output").items():
        if name in read:
            continue
        if _holds(name, letters) or re.search(r"\s[(\[#]", name):
            yield f"{sketch.at(t)}all of {short_repr(name)} is read as one output letter"


def _doubtful_inputs(sketch: Sketch) -> Iterator[str]:
    """Notes on the inputs that stay whole, but hold a letter which is otherwise only written."""
    only_written = sketch.used("output") - sketch.used("letter")
    for name, t in _firsts(sketch, "letter").items():
        if _holds(name, only_written):
            yield f"{sketch.at(t)}all of {short_repr(name)} is read as one input letter"


def _firsts(sketch: Sketch, field: Field) -> dict[str, Transition]:
    """The first transition with each name in this field."""
    firsts: dict[str, Transition] = {}
    for t in sketch.transitions:
        firsts.setdefault(getattr(t, field), t)
    return firsts


def _holds(name: str, letters: set[str]) -> bool:
    words = set(re.split(r"[\s,;/]", name)) - {name, ""}
    return bool(words & letters or _inside(name, letters))


def _without_start_marks(sketch: Sketch) -> tuple[dict[str, str], set[str]]:
    """The name of each typed state, and the starts. ``>2`` is a name if it is entered so."""
    entered = sketch.used("target")
    states, starts = {}, set()
    for typed in sketch.all_states():
        name, is_start = state_in(typed)
        if typed in entered and typed.startswith(">"):
            name, is_start = typed, False
        states[typed] = name
        if is_start or typed == sketch.start:
            starts.add(name)
    return states, starts


def _without_remarks(sketch: Sketch, starts: set[str]) -> Sketch:
    read, written = sketch.used("letter"), sketch.used("output")
    states, inputs = {}, _numbered(read)
    # A whole machine bears its states and inputs out, since each state reads each letter.
    if not is_complete(sketch):
        states, decorated = _annotated_states(sketch), _decorated(read)
        pairs = {(t.source, t.letter) for t in sketch.transitions}
        # Two names are two things if each has a transition of its own in the same place.
        for name in {q for q, a in pairs if (states.get(q), a) in pairs}:
            del states[name]
        rivals = {a for q, a in pairs if (q, decorated.get(a)) in pairs}
        inputs |= {name: core for name, core in decorated.items() if name not in rivals}
    outputs = _numbered(written) | _decorated(written)
    for name in list(outputs):
        is_own_letter = name in read or _SIGNED.fullmatch(name)
        if is_own_letter and name not in inputs:
            del outputs[name]
    omissions = list(sketch.omissions)
    for cores, firsts in (
        (states, _firsts(sketch, "source") | _firsts(sketch, "target")),
        (inputs, _firsts(sketch, "letter")),
        (outputs, _firsts(sketch, "output")),
    ):
        for name, core in sorted(cores.items()):
            at = sketch.at(firsts[name]) if name in firsts else ""
            omissions.append(
                f"{at}{short_repr(name)} is read as {short_repr(core)}; the rest is left out"
            )
    start = one_start(states.get(q, q) for q in starts)
    sketch = _renamed(sketch, states, inputs, outputs)._replace(start=start, omissions=omissions)
    return sketch.noting(*doubtful_outputs(sketch), *_doubtful_inputs(sketch))


def _annotated_states(sketch: Sketch) -> dict[str, str]:
    """States that are not both left and entered, and are another one with something more."""
    left, entered = sketch.used("source"), sketch.used("target")
    named, states = set(sketch.all_states()), {}
    for name in named - (left & entered):
        if found := _inside(name, named):
            _, core, after = found
            if _is_about_a_state(after, named):
                states[name] = core
    return states


def _is_about_a_state(after: str, states: set[str]) -> bool:
    """Whether what follows a state is a remark on it, and no list of more states."""
    words = set(re.findall(r"\w+", after))
    if not words or _REMARK.fullmatch(after):
        return True
    if not re.match(r"[\s,;:#(\[]|//", after):
        return False
    other_words = words - states - {"or", "and"}
    return not all(word.isdigit() for word in other_words)


def _inside(text: str, known: Container[str]) -> tuple[str, str, str] | None:
    """What comes before a known name with which the text begins, that name, and what follows."""
    if text.isalnum() and text.isascii():
        return None
    ends = [end.start() for end in _END.finditer(text[:_LONGEST])]
    for start in 0, len(_LEAD.findall(text)[0]):
        for end in reversed(ends):
            core = text[start:end]
            if core not in ("", text) and core in known:
                return text[:start], core, text[end:]
    return None


def _decorated(names: set[str]) -> dict[str, str]:
    """Letters that are another one with a remark, between marks, or with words after its number."""
    cores = {}
    for name in names:
        before, core, after = _inside(name, names) or ("", "", "")
        if before:
            is_decorated = bool(after) and not re.search(r"\w", after)
        elif _REMARK.fullmatch(after):
            is_decorated = True
        elif core.isdigit() and _WORDS.match(after):
            is_decorated = not re.search(r"\b[0-9]", after)
        else:
            is_decorated = False
        if is_decorated:
            cores[name] = core
    return cores


def _numbered(names: set[str]) -> dict[str, str]:
    """Letters that are a number with a remark, if the number alone tells them apart."""
    numbers = {name: match[0] for name in names if (match := re.match("[0-9]+", name))}
    counts = Counter(numbers.values())
    cores = {}
    for name, number in numbers.items():
        if counts[number] > 1 or _SIGNED.fullmatch(name):
            continue
        if _REMARK.fullmatch(name.removeprefix(number)):
            cores[name] = number
    return cores


def _check_fragments(sketch: Sketch) -> None:
    """Refuse a name that was cut inside a pair of marks, or across a column."""
    suspects = sketch.used("output") - sketch.used("letter")
    if not is_complete(sketch):
        suspects |= sketch.used("letter") | (sketch.used("source") ^ sketch.used("target"))
    fragments = set(filter(_is_fragment, suspects))
    for t in sketch.transitions:
        if broken := fragments.intersection(t):
            said = f"{short_repr(min(broken))} is no name: it has an unpaired mark or a wide gap"
            raise FormatError(sketch.at(t) + said)


def _is_fragment(name: str) -> bool:
    if not re.search(r"\w", name):
        return False
    if sum(map(name.count, "([{")) != sum(map(name.count, ")]}")):
        return True
    if any(name.count(mark) % 2 for mark in ("**", "`")):
        return True
    return bool(re.search(r"\A[|,]|[|,]\Z|\t| {3}", name))  # It reaches across a column.


def _renamed(
    sketch: Sketch, states: dict[str, str], inputs: dict[str, str], outputs: dict[str, str]
) -> Sketch:
    lines: dict[Transition, int] = {}
    for (q, a, b, r), line in sketch.lines.items():
        new = Transition(states.get(q, q), inputs.get(a, a), outputs.get(b, b), states.get(r, r))
        lines.setdefault(new, line)
    return sketch._replace(
        transitions=list(lines),
        lines=lines,
        start=sketch.start and states.get(sketch.start, sketch.start),
        states=[states.get(q, q) for q in sketch.states],
        letters=[inputs.get(a, a) for a in sketch.letters],
    )
