"""The text of DOT labels: what Graphviz draws for them, their transitions, and escaping names."""

import html
import re

from ..errors import FormatError, short_repr
from .dot_syntax import HTML

_ROW_END = re.compile(r"<(?:br\b[^<>]*|/tr)>", re.IGNORECASE)
_ESCAPE = re.compile(r"&#([0-9]{1,7});|&#?\w{1,30};|\\(.)")
_BRACKETS = {"$": "$", "(": ")", "[": "]", "{": "}", "⟨": "⟩"}
_TEX = {r"\\+(?:mid|vert)\b": "|", r"\\+(?:var)?epsilon\b": "ε", r"\\+[,;! ]": " "}

#: An input and an output, still escaped.
ReadAndWritten = tuple[str, str]


def escape(name: str) -> str:
    """``name`` with entities for all that Graphviz, AALpy or a list of names would act on."""
    return _escaped(name, r'["&<>/|{}]|^\s|\s\Z|_(?=_start)|l(?=abel)')


def edge_label(read: str, written: str) -> str:
    """A transition's label. AALpy keeps entities as they are, so it has no more than it must."""
    special = r'"|&(?=#?\w+;)|^\s|\s\Z|_(?=_start)'
    braced = read.startswith("{") and written.endswith("}")
    return f"{_escaped(read, special + '|/' + '|^{' * braced)}/{_escaped(written, special)}"


def _escaped(name: str, special: str) -> str:
    text = re.sub(special, lambda match: f"&#{ord(match[0])};", name).replace("\\", "\\\\")
    return "".join(c if c.isprintable() else f"&#{ord(c)};" for c in text)


def unescape(text: str) -> str:
    """The name that a piece of a label stands for."""

    def character(match: re.Match[str]) -> str:
        if match[1]:
            return chr(min(int(match[1]), 0x10FFFF))
        return match[2] or html.unescape(match[0])

    return _ESCAPE.sub(character, text.strip())


def drawn_lines(label: str, **names: str) -> list[str]:
    """The lines of a label, still escaped. ``names`` gives the meaning of escapes such as N."""
    if label.startswith(HTML):
        label = re.sub(r"<[^<>]*>", "", _ROW_END.sub("\n", " ".join(label[1:].split())))
    elif "$" in label or label.startswith("\\("):
        label = re.sub(r"\A\\\((.*)\\\)\Z", r"$\1$", label)
        for command, meaning in _TEX.items():
            label = re.sub(command, meaning, label)
    meanings = dict.fromkeys("nlr", "\n") | {key: escape(name) for key, name in names.items()}
    label = re.sub(r"\\(.)", lambda match: meanings.get(match[1], match[0]), label)
    return [line.strip() for line in label.split("\n") if line.strip()]


def unwrapped(text: str, openings: str = "$") -> str:
    """``text`` without a pair of dollars or brackets around all of it."""
    text = text.strip()
    if len(text) > 2 and text[0] in openings and text[-1] == _BRACKETS[text[0]]:
        inner = text[1:-1]
        if inner.lstrip().startswith(("/", "|")):  # The marks are letters, as in $/$.
            return text
        if (
            text[0] not in inner.partition(text[-1])[2]
            and text[-1] not in inner.partition(text[0])[0]
        ):
            return inner.strip()
    return text


def transitions(lines: list[str]) -> tuple[list[ReadAndWritten], set[str]]:
    """The pairs on an edge, and notes on what was assumed."""
    if not lines:
        raise FormatError("it has no label; a transition is labelled input/output")
    one_bar_each = all(line.count("|") == 1 and "/" not in line for line in lines)
    if len(lines) == 2 and "/" not in lines[0] and not one_bar_each:  # AutomataLib's two lines
        return [(read, lines[1]) for read in outside_brackets(lines[0], r"\|")], set()
    if len(lines) > 1:
        lines = [re.sub(r"(&#?\w+;)\Z|[,;]\Z", r"\1", line) for line in lines]
    pairs, notes = [], set()
    for line in lines:
        pieces, bar = _in_line(bare := unwrapped(line, "".join(_BRACKETS)))
        for piece in pieces:
            inner = unwrapped(piece, "".join(_BRACKETS))
            read, _, written = inner.partition(bar)
            pairs.append((unwrapped(read), unwrapped(written)))
            if not pairs[-1][0]:
                raise FormatError(f"its label {short_repr(line)} has no input")
            if bar == "/" and bar in written:
                notes.add("in a label with several slashes, the first ends the input")
            if (
                bare != line
                or pairs[-1] != (read.strip(), written.strip())
                or inner != piece.strip()
            ):
                notes.add("dollars or brackets around a label are not read as part of its letters")
    return pairs, notes


def outside_brackets(text: str, separator: str) -> list[str]:
    """``text`` split where the pattern ``separator`` matches outside brackets and entities."""
    pieces, depth, start = [], 0, 0
    for match in re.finditer(rf"&#?\w{{1,30}};|([(\[{{])|([)\]}}])|({separator})", text):
        depth = max(depth + bool(match[1]) - bool(match[2]), 0)
        if match[3] and not depth:
            pieces.append(text[start : match.start()])
            start = match.end()
    return [piece for piece in (*pieces, text[start:]) if piece.strip()]


def _in_line(line: str) -> tuple[list[str], str]:
    """The transitions in a line, and what divides the input of each from its output."""
    bar = "/" if "/" in line else "|"
    if bar not in line:
        raise FormatError(f"its label {short_repr(line)} is not of the form input/output")
    if line.count(bar) > 1:
        for separator in ";", ", ", ",", r"\|", r"\s+":
            pieces = outside_brackets(line, separator)
            if pieces and all(piece.count(bar) == 1 for piece in pieces):
                return pieces, bar
        if line.count(f" {bar} ") == 1:
            return [line], f" {bar} "
        if bar == "|":
            raise FormatError(f"its label {short_repr(line)} does not show where the input ends")
    return [line], bar
