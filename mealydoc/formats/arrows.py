"""Transitions written as arrows: ``s0 -- a / b -> s1``."""

import re

from ..automata.mealy import Mealy
from ..errors import FormatError, located, short_repr
from . import dot_labels, names
from .builder import build, one_start
from .sketch import Sketch, Transition, left_out

#: The spellings of a shaft and of a head. A line has the first that it holds, so that the signs
#: of a later one may be names.
_SHAFTS = r"\s(?:--+|[—–─]+|==+)\s", r"(?<=.)(?:--+|[—–─]+)", r"\s-", "(?<=.)==+"
_HEADS = (
    r"(?<![-\w])-++>|(?<!-)-++>(?!\w)",
    r"(?<!-)-++[>►▶]|(?<![—–])[—–]++[>►▶→⟶]|(?<!─)─++[>►▶→⟶]|(?<!=)==++>",
    r"(?<!-)-*+[→⟶►▶](?!\s*(?:→|\Z))",
    r">(?=[^>]*+\Z)",
)
_MARK = re.compile(r"\A(?:-*>|→)\s*")
_START = re.compile(r"(?:-*>|→|(?:start|initial)(?: state)?\b\s*(?:[:=]|-*>)?)\s*(\S.*)", re.I)
_COMMENT = re.compile(r"#|//|%|```|[-=_*]{3,}\Z")
#: After the target: a comment, or a remark in brackets that has an arrow of its own
_AFTER = re.compile(r"(?<=[^\s>→►])\s++((?:#|//|%)\s(?![/|]).*|\((?=[^()]*[>→])[^()]*\))\Z")


def is_arrow(line: str) -> bool:
    """Whether the line has a transition."""
    line = line.strip()[:1000]
    return bool(_source(line) or _source(_MARK.sub("", line)))


def loads(text: str) -> Mealy:
    """The automaton with these transitions. A line ``-> s0`` or ``start: s0`` marks the start."""
    typed = [names.plain(line) for line in text.split("\n")]
    # The names at the ends of lines tell states such as # or >1 from comments and marks.
    firsts = {line.partition(" ")[0] for line in typed}
    lasts = {_at_heads(line)[-1].strip() for line in typed if is_arrow(line)}
    lines: dict[Transition, int] = {}
    starts, notes, omissions = [], [], []
    for number, line in enumerate(typed, 1):
        source = _source(line)
        leads_to_state = source in ("#", "%") and line.split()[-1] in firsts
        is_state = source in lasts or leads_to_state
        is_comment = _COMMENT.match(line) and not is_state
        if not line or is_comment:
            if source and " " not in source:  # It could be a state such as #1 that is not entered.
                omissions.append(left_out(number, line))
            continue
        line, remark = _without_remark(line)
        if remark:
            omissions.append(left_out(number, remark))
        if is_arrow(line):
            unmarked = _MARK.sub("", line)
            is_marked = unmarked != line and not is_state
            is_start = is_marked and _source(unmarked)
            with located(f"line {number}"):
                found, assumed = _transitions(unmarked if is_start else line)
            lines |= {t: number for t in found if t not in lines}
            notes += sorted(assumed)
            if is_start:
                starts.append(found[0].source)
        elif start := _START.fullmatch(line):
            starts.append(start[1].rstrip(";"))
        elif lines or re.search("->|--|→", line):
            raise FormatError(f"line {number}, {short_repr(line)}, is not like s0 -- a / b -> s1")
        else:
            omissions.append(left_out(number, line))
    sketch = Sketch(list(lines), one_start(starts), notes=notes, omissions=omissions, lines=lines)
    readings = names.understood(sketch)
    first = readings[0].start
    if first and first not in readings[0].used("source"):
        raise FormatError(f"no transition leaves the start state {short_repr(first)}")
    return build(*readings)


def _without_remark(line: str) -> tuple[str, str]:
    after = _AFTER.search(line)
    if not after:
        return line, ""
    before = line[: after.start()]
    marks_start = _MARK.match(line) and not is_arrow(line)
    if is_arrow(before) or marks_start:
        return before, after[1]
    return line, ""


def _at_heads(line: str) -> list[str]:
    splits = (re.split(rf"(?:{head})(?!\s*[/|])", line) for head in _HEADS)
    return next((pieces for pieces in splits if len(pieces) > 1), [line])


def _source(line: str) -> str | None:
    """The state at which the line's first arrow begins."""
    first, *rest = _at_heads(line)
    source, _ = _tail(first) or (None, None)
    return source if rest else None


def _tail(text: str) -> tuple[str, str] | None:
    """What stands before the shaft of an arrow, and its label."""
    for spelling in _SHAFTS:
        if shaft := re.search(spelling, text[:1000]):
            before, label = text[: shaft.start()].strip(), text[shaft.end() :]
            if before and ("/" in label or "|" in label):
                return before, names.plain(label)
    return None


def _transitions(line: str) -> tuple[list[Transition], set[str]]:
    """The arrows of a line, side by side or in a chain, and notes on what was assumed."""
    *pieces, last = _at_heads(line)
    ends: list[str] = []
    labels: list[str] = []
    for piece in pieces:
        if not (tail := _tail(piece)):
            raise FormatError(f"{short_repr(piece.strip())} is not the start of s0 -- a / b -> s1")
        before, label = tail
        ends += _between(before) if labels else [before]
        labels.append(label)
    ends.append(last.strip(" \t;,") or last.strip())
    found, notes = [], set()
    for source, label, target in zip(ends[::2], labels, ends[1::2], strict=True):
        pairs, assumed = dot_labels.transitions([label])
        found += [Transition(source, read, written, target) for read, written in pairs]
        notes |= assumed
    return found, notes


def _between(text: str) -> list[str]:
    """The target of one arrow and the source of the next."""
    states = dot_labels.outside_brackets(text, r"[,;]\s*|\s{2,}|\t")
    if states == [text] and " " not in text:
        return [text, text]
    if len(states) != 2:
        raise FormatError(
            f"{short_repr(text)} does not show where an arrow ends; put one on each line"
        )
    return states
