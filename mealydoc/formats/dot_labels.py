"""The text of DOT labels: splitting it into transitions, and escaping names."""

import html
import re

from ..errors import FormatError, shown

_MARKUP = re.compile(r"<(?:br|table|font|[biu])\b[^<>]*>", re.IGNORECASE)
_ROW_END = re.compile(r"<(?:br\b[^<>]*|/tr)>", re.IGNORECASE)
_ESCAPE = re.compile(r"&#([0-9]{1,7});|&#?\w{1,30};|\\(.)")


def escape(name: str) -> str:
    """``name`` with entities for all that Graphviz, AALpy or :func:`transitions` would act on."""

    def entity(match: re.Match[str]) -> str:
        return "".join(f"&#{ord(character)};" for character in match[0])

    special = r'["&<>/|{}]|^\s|\s\Z|_(?=_start)|l(?=abel)'
    text = re.sub(special, entity, name).replace("\\", "\\\\")
    return "".join(c if c.isprintable() else f"&#{ord(c)};" for c in text)


def unescape(text: str) -> str:
    """The name that a piece of a label stands for."""

    def character(match: re.Match[str]) -> str:
        if match[1]:
            return chr(min(int(match[1]), 0x10FFFF))
        return match[2] or html.unescape(match[0])

    return _ESCAPE.sub(character, text.strip())


def transitions(label: str) -> list[tuple[str, str]]:
    """The pairs (input, output) on an edge, still escaped."""
    if _MARKUP.search(label):
        label = re.sub(r"<[^<>]*>", "", _ROW_END.sub("\n", label))
    label = re.sub(r"\\(.)", lambda match: "\n" if match[1] in "nlr" else match[0], label)
    lines = [line for line in label.split("\n") if line.strip()]
    if not lines:
        raise FormatError("it has no label; a transition is labelled input/output")
    if len(lines) > 1:
        lines = [re.sub(r"(&#?\w+;)\s*\Z|[,;]\s*\Z", r"\1", line) for line in lines]
    return [pair for line in lines for pair in _in_line(line)]


def outside_brackets(text: str, separator: str) -> list[str]:
    """``text`` split where the pattern ``separator`` matches outside brackets and entities."""
    pieces, depth, start = [], 0, 0
    for match in re.finditer(rf"&#?\w{{1,30}};|([(\[{{])|([)\]}}])|({separator})", text):
        depth = max(depth + bool(match[1]) - bool(match[2]), 0)
        if match[3] and not depth:
            pieces.append(text[start : match.start()])
            start = match.end()
    return [piece for piece in (*pieces, text[start:]) if piece.strip()]


def _in_line(line: str) -> list[tuple[str, str]]:
    bar = "/" if "/" in line else "|"
    splits = (outside_brackets(line, separator) for separator in (";", ", ", ",", r"\|", r"\s+"))
    pieces = [line] if line.count(bar) == 1 else None
    pieces = pieces or next((s for s in splits if all(p.count(bar) == 1 for p in s)), None)
    if pieces is None and line.count(f" {bar} ") == 1:
        pieces, bar = [line], f" {bar} "
    pairs = [piece.partition(bar)[::2] for piece in pieces or []]
    if not pairs or not all(side.strip() for pair in pairs for side in pair):
        raise FormatError(f"its label {shown(line)} is not of the form input/output")
    return pairs
