"""Wreath recursions, as the GAP packages AutomGrp and FR write them.

In ``a=(b,c)(1,2)`` the state ``a`` goes to ``b`` on letter 1 and to ``c`` on letter 2, and
exchanges the two. With ``[1,1]`` for ``(1,2)`` it writes 1 on both. GAP's letter i is our
letter i - 1.
"""

import re

from ..automata import codes
from ..automata.arguments import with_one_alphabet
from ..automata.mealy import Mealy
from ..errors import FormatError, short_repr

IDENTITY = "1"
_NAME = r"[A-Za-z_][A-Za-z0-9_]*"
_GROUP = r"\([^()<>]*+\)"
_DEFINITION = re.compile(
    rf"(?P<name>{_NAME})="
    r"(?P<angled><[^()<>]*+>)?"
    rf"(?P<groups>(?>(?:{_GROUP})*))"
    r"(?P<listed>\[[^\[\]]*+\])?"
    rf"(?:[,;]+|\Z|(?={_NAME}=))"
)

#: The sections, if any are given, and the letters that the permutation moves, from 0.
Recursion = tuple[list[str] | None, dict[int, int]]


def dumps(automaton: Mealy) -> str:
    """The recursion in AutomGrp's form. Names that GAP cannot take become q0, q1, ..."""
    automaton = with_one_alphabet(automaton, "a wreath recursion")
    names = automaton.state_names
    m, n = automaton.n_states, automaton.n_letters
    trivial = automaton.transition[-1] == (m - 1,) * n and automaton.output[-1] == tuple(range(n))
    # The identity is left undefined, and read back as the last state if a section names it.
    named = any(m - 1 in row for row in automaton.transition[:-1])
    is_identity = trivial and names[-1] == IDENTITY
    defined = m - 1 if is_identity and named else m
    if not all(re.fullmatch(_NAME, name) for name in names[:defined]):
        names, defined = tuple(f"q{state}" for state in range(m)), m
    lines = (
        f"{names[q]}=({','.join(names[r] for r in automaton.transition[q])})"
        + _written(automaton.output[q])
        for q in range(defined)
    )
    return ", ".join(lines) + "\n"


def loads(text: str) -> Mealy:
    """The automaton of a recursion, which starts in the first state that is defined."""
    recursions = _definitions(text)
    sizes = {len(sections): name for name, (sections, _) in recursions.items() if sections}
    if len(sizes) > 1:
        (one, first), (other, second) = list(sizes.items())[:2]
        raise FormatError(
            f"{short_repr(first)} has {one} sections, but {short_repr(second)} has {other}"
        )
    moved = {q: max([0, *images, *images.values()]) + 1 for q, (_, images) in recursions.items()}
    n = max(sizes or moved.values())
    codes.check_type(len(recursions), n)
    table = {name: sections or [IDENTITY] * n for name, (sections, _) in recursions.items()}
    for name, sections in table.items():
        if moved[name] > n:
            raise FormatError(
                f"{short_repr(name)} moves letter {moved[name]}, but there are {n} letters"
            )
        for section in sections:
            if section not in table and section != IDENTITY:
                raise FormatError(
                    f"state {short_repr(section)} is used by {short_repr(name)} but never defined"
                )
    if any(IDENTITY in sections for sections in table.values()):
        table[IDENTITY], recursions[IDENTITY] = [IDENTITY] * n, (None, {})
    number = {name: state for state, name in enumerate(table)}
    return Mealy(
        [[number[section] for section in sections] for sections in table.values()],
        [[images.get(s, s) for s in range(n)] for _, images in recursions.values()],
        state_names=list(table),
    )


def _written(images: tuple[int, ...]) -> str:
    if len(set(images)) == len(images):
        return cycles(images)
    return f"[{','.join(str(image + 1) for image in images)}]"


def cycles(images: tuple[int, ...]) -> str:
    """A permutation as GAP writes it; nothing for the identity."""
    text, seen = "", set()
    for letter in range(len(images)):
        cycle = []
        while letter not in seen:
            seen.add(letter)
            cycle.append(str(letter + 1))
            letter = images[letter]
        text += f"({','.join(cycle)})" if len(cycle) > 1 else ""
    return text


def _definitions(text: str) -> dict[str, Recursion]:
    if gap := re.search(r"\b\w++[ \t]++\w+", text):
        raise FormatError(f"a comma is missing in {short_repr(gap[0])}")
    text = "".join(text.split()).strip(",;")
    recursions: dict[str, Recursion] = {}
    place = 0
    while place < len(text) or not recursions:
        match = _DEFINITION.match(text, place)
        if not match or not any(match.group("angled", "groups", "listed")):
            raise FormatError(
                f"expected a recursion like a=(a,b)(1,2) at {short_repr(text[place:])}"
            )
        name = match["name"]
        if name in recursions:
            raise FormatError(f"state {short_repr(name)} is defined twice")
        recursions[name] = _recursion(*match.groups())
        place = match.end()
    return recursions


def _recursion(name: str, angled: str | None, rest: str, listed: str | None) -> Recursion:
    groups = [group[1:-1].split(",") for group in re.findall(_GROUP, rest) if group != "()"]
    sections = angled[1:-1].split(",") if angled else None
    if sections is None and groups:
        first = groups[0]
        if set(first) == {IDENTITY} or not all(entry.isdigit() for entry in first):
            sections = groups.pop(0)
    for section in sections or []:
        if not re.fullmatch(rf"{_NAME}|1|", section):
            raise FormatError(
                f"the section {short_repr(section)} of {short_repr(name)} is not one state; "
                "products and inverses are not read"
            )
    images = permutation(groups, short_repr(name))
    if listed:
        entries = listed[1:-1].split(",")
        if groups or not all(map(_is_letter, entries)):
            raise FormatError(
                f"{short_repr(listed)} in {short_repr(name)} must alone list letters from 1"
            )
        if sections and len(entries) != len(sections):
            raise FormatError(
                f"{short_repr(name)} has {len(sections)} sections, but {len(entries)} outputs"
            )
        images = {letter: int(image) - 1 for letter, image in enumerate(entries)}
    if sections:
        sections = [section or IDENTITY for section in sections]
    return sections, images


def permutation(given: list[list[str]], where: str) -> dict[int, int]:
    """The images, from 0, of the letters in some cycles of letters counted from 1."""
    images: dict[int, int] = {}
    for cycle in given:
        if not all(map(_is_letter, cycle)):
            typed = short_repr("(" + ",".join(cycle) + ")")
            raise FormatError(f"{typed} in {where} is not a cycle of letters counted from 1")
        for letter, image in zip(cycle, cycle[1:] + cycle[:1], strict=True):
            if int(letter) - 1 in images:
                raise FormatError(f"letter {letter} appears twice in the cycles of {where}")
            images[int(letter) - 1] = int(image) - 1
    return images


def _is_letter(entry: str) -> bool:
    return bool(re.fullmatch("[1-9][0-9]{0,8}", entry))
