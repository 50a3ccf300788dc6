"""Telling the format of a text from its content."""

import re

from ..errors import FormatError, short_repr
from . import arrows, cells, state_tables

#: What only one format has
_SIGNS = {
    "json": r'\A\s*\{\s*(?:"|\}\s*\Z)',
    "jflap": r"\A\s*<(?:\?xml|structure)",
    "dot": r"(?i)\b(?:di)?graph\b[^{=]{0,200}\{",
    "kiss2": r"(?mi)^[ \t]*\.[io][ \t]+\d",
}
_GAP = r":=|\b(?:Automaton|SelfSimilar|FR|Mealy)[A-Z]\w{1,12}\s?\(|\A\s*\w+\s*=\s{0,9}[(<\[]"
#: What a name in a table or an arrow may have too
_HINTS = {"json": r"\A\s*\{", "jflap": r"\A\s*<", "gap": r"=\s{0,9}[(<\[]"}
#: The rule under the header of a Markdown table
_RULE = r"(?m)^[ \t|:]*+-[- \t:]*+\|[ \t:]*+-"
#: Programs may look like GAP or like tables, but only running them would give their automaton.
_PROGRAMS = {
    "Sage": r"(?m)^sage: |\b(?:Transducer|FiniteStateMachine)\(\s*[\[{)]|\btransducers\.\w+\(",
    "Python": r"(?m)^(?:import [\w.]+(?: as \w+)?$|from [\w.]+ import |def \w+\()",
}


def candidates(text: str) -> list[str]:
    """The formats to try in turn. ``text`` is for a code or a name, and ``csv`` for any table."""
    if text.startswith(state_tables.OURS):
        return ["csv"]
    for kind, sign in _SIGNS.items():
        if re.search(sign, text):
            return [kind]
    lines = [line for line in text.split("\n", 200)[:200] if line.strip()]
    has_arrows = any(map(arrows.is_arrow, lines))
    if re.search(_RULE, text):
        return ["csv", "arrows"] if has_arrows else ["csv"]
    if has_arrows:
        return ["arrows", "csv"]
    if ":=" not in text and _language(text):
        return ["text"]
    if re.search(_GAP, text):
        return ["gap", "csv"]
    hinted = [kind for kind, hint in _HINTS.items() if re.search(hint, text)]
    if re.fullmatch(r"[^/\d]*+(?:\d++[^/\w]*+){4}", text):  # The four numbers of a code
        return [*(hinted or ["text"]), "csv"]
    if sum(bool(re.search(r"[,;|\t│┃║]|\S {2,}\S", line)) for line in lines) > 1:
        return ["csv", *hinted]
    if cells.in_words("\n".join(line[:1000] for line in lines[:3])):
        return ["csv", *(hinted or ["text"])]
    return hinted or ["text"]


def detected(text: str) -> str:
    """The likeliest format."""
    return candidates(text)[0]


def is_sure(kind: str, text: str) -> bool:
    """Whether the text shows this format so plainly that a suffix should not overrule it."""
    if kind == "text":
        return _language(text) is not None
    return kind in ("dot", "kiss2", "arrows")


def unknown(text: str) -> FormatError:
    """The error for a text that no reader takes."""
    if language := _language(text):
        return FormatError(
            f"it looks like {language} code, which is not run; write each transition as "
            "s0 -- a / b -> s1, or as a row of a table with the columns state, input, next, output"
        )
    return FormatError.advising(
        f"the format of {short_repr(text.strip())} is unknown; we read JSON, DOT, GAP, "
        "state tables, lines like s0 -- a / b -> s1, KISS2, JFLAP, codes and names",
        'if it is one of these, name it with format="..."',
        "if it is one of these, name it with --format",
    )


def _language(text: str) -> str | None:
    return next((name for name, sign in _PROGRAMS.items() if re.search(sign, text)), None)
