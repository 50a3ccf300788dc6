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
    special_in_read = special + "|/"
    if read.startswith("{") and written.endswith("}"):
        special_in_read += "|^{"
    return f"{_escaped(read, special_in_read)}/{_escaped(written, special)}"


def _escaped(name: str, special: str) -> str:
    text = re.sub(special, lambda match: f"&#{ord(match[0])};", name).replace("\\", "\\\\")
    return "".join(c if c.isprintable() else f"&#{ord(c)};" for c in text)


def unescape(text: str) -> str:
    """The name that a piece of a label stands for."""

    def character(match: re.Match[str]) -> str:
        code_point, literal = match.group(1, 2)
        if code_point:
            return chr(min(int(code_point), 0x10FFFF))
        return literal or html.unescape(match[0])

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
    if len(text) <= 2:
        return text
    opening, inner, closing = text[0], text[1:-1], text[-1]
    if opening not in openings or closing != _BRACKETS[opening]:
        return text
    if inner.lstrip().startswith(("/", "|")):  # The marks are letters, as in $/$.
        return text
    before_opening, _, _ = inner.partition(opening)
    _, _, after_closing = inner.partition(closing)
    if closing in before_opening or opening in after_closing:  # Two pairs, as in (a)/(b)
        return text
    return inner.strip()


def transitions(lines: list[str]) -> tuple[list[ReadAndWritten], set[str]]:
    """The pairs on an edge, and notes on what was assumed."""
    if not lines:
        raise FormatError("it has no label; a transition is labelled input/output")
    one_bar_each = all(line.count("|") == 1 and "/" not in line for line in lines)
    if len(lines) == 2 and not one_bar_each:
        upper, lower = lines
        if "/" not in upper:  # AutomataLib writes the inputs above the output.
            return [(read, lower) for read in outside_brackets(upper, r"\|")], set()
    if len(lines) > 1:
        lines = [re.sub(r"(&#?\w+;)\Z|[,;]\Z", r"\1", line) for line in lines]
    pairs, notes = [], set()
    for line in lines:
        pieces, bar = _in_line(bare := unwrapped(line, "".join(_BRACKETS)))
        for piece in pieces:
            inner = unwrapped(piece, "".join(_BRACKETS))
            read, _, written = inner.partition(bar)
            letter, output = unwrapped(read), unwrapped(written)
            pairs.append((letter, output))
            if not letter:
                raise FormatError(f"its label {short_repr(line)} has no input")
            if bar == "/" and bar in written:
                notes.add("in a label with several slashes, the first ends the input")
            if (
                bare != line
                or (letter, output) != (read.strip(), written.strip())
                or inner != piece.strip()
            ):
                notes.add("dollars or brackets around a label are not read as part of its letters")
    return pairs, notes


def outside_brackets(text: str, separator: str) -> list[str]:
    """``text`` split where the pattern ``separator`` matches outside brackets and entities."""
    pieces, depth, start = [], 0, 0
    for match in re.finditer(rf"&#?\w{{1,30}};|([(\[{{])|([)\]}}])|({separator})", text):
        opens, closes, separates = match.group(1, 2, 3)
        if opens:
            depth += 1
        elif closes:
            depth = max(depth - 1, 0)
        elif separates and depth == 0:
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
