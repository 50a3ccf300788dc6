"""What the heading of a column says: its role, and perhaps an input letter."""

import re
from collections.abc import Container

from .dot_labels import unwrapped
from .names import plain

#: Each role with the headings that are exactly that
_EXACT = {
    "next": r"(?:next|new)(?:[ _-]?state)?|(?:go )?to|target|successor",
    "output": r"outputs?|out|writes?",
    "input": r"inputs?|in|reads?|symbol|letter|event",
    "state": r"(?:(?:present|current)[ _-]?)?state|from|source",
}
#: Each role with the words that suggest it
_HINTS = {
    "next": r"next|\bto\b|target|dest|new|succ",
    "output": r"\bout\b|output|writ|emit",
    "input": r"\bin\b|input|read|symbol|letter|event",
    "state": r"state|from|source|current|present",
}
ROLES = tuple(_EXACT)
_RESULT = f"{_EXACT['next']}|{_EXACT['output']}"
_ROLE_AND_LETTER = re.compile(rf"({_RESULT})\b[ ,:]*(.+)", re.I | re.S)
#: What introduces a letter, as in ``u = 0``, ``go to (input 0)``, ``next/out on a`` or ``read 0``
_INTRODUCED = (
    r"[^=<>!]+=(?=[^=]|=\W*\Z)",
    r"(?:.*?(?:[(\[,] ?|\b(?:on|for|if) ))??input:? ",
    rf"(?:{_RESULT})\b.*? (?:on|for|if|when) ",
    r"(?:on|if|for|when|in|letter|symbol|read|reading) (?=[0-9]+\Z)",
)


def exact_role(heading: str) -> str | None:
    return next((role for role in ROLES if re.fullmatch(_EXACT[role], heading, re.I)), None)


def role_of(heading: str, among: Container[str] = ROLES) -> str | None:
    """The role that the heading names, or else the first of some that its words suggest."""
    words = re.sub("[_-]", " ", heading.lower())
    hinted = (role for role in ROLES if role in among and re.search(_HINTS[role], words))
    return exact_role(heading) or next(hinted, None)


def order_in(heading: str) -> str | None:
    """``next/output`` or ``output/next``, if the heading says that its cells hold both."""
    order = "/".join(role_of(part) or "" for part in re.split("[/,]", heading)[:2])
    return order if order in ("next/output", "output/next") else None


def role_and_letter(parts: list[str], roles_above: bool) -> tuple[str | None, str]:
    """The role in ``Output (x=0)``, or ``Output`` over ``x=0``, and the words on the letter."""
    if len(parts) == 2:
        name, rest = parts if roles_above else reversed(parts)
        return role_of(name), rest
    if not parts or exact_role(parts[0]):
        return None, ""
    if match := _ROLE_AND_LETTER.fullmatch(parts[0]):
        name, rest = match.group(1, 2)
        return exact_role(name), unwrapped(rest, "(")
    return None, ""


def letters_in(headings: list[str], written: Container[str] = ()) -> list[str]:
    """The letters in headings that introduce them all alike. What is ``written`` is a letter."""
    for form in _INTRODUCED:
        leads = [re.match(form, heading[:200], re.I) for heading in headings]
        ways = {re.sub(r"\A(?:input)?|\W", "", lead[0].lower()) for lead in leads if lead}
        pairs = list(zip(headings, leads, strict=True))
        letters = [_after(lead[0], heading) if lead else heading for heading, lead in pairs]
        if len(ways) != 1:
            continue
        if any(lead and heading in written for heading, lead in pairs):
            continue
        alike = all(leads) or all(map(str.isdigit, letters))
        if alike and len(set(letters)) == len(letters):
            return letters
    return headings


def _after(lead: str, heading: str) -> str:
    """The rest of the heading, without the marks that close those of the lead."""
    letter = heading.removeprefix(lead)
    for opening, closing in "()", "[]":
        if lead.count(opening) > lead.count(closing):
            letter = letter.removesuffix(closing)
    return plain(letter.removesuffix("$") if lead.count("$") % 2 else letter)
