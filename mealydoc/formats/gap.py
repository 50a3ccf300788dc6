"""GAP scripts for the packages AutomGrp and FR. Nothing is run: one call is found and read."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from ..automata import codes
from ..automata.arguments import with_one_alphabet
from ..automata.mealy import Mealy
from ..automata.minimization import on_states
from ..errors import FormatError, short_repr
from . import wreath
from .builder import note

_STRING = r'"(?:[^"\\\n]|\\.)*+"'
_CALL = re.compile(
    rf"{_STRING}|\b(?P<function>(?:Automaton|SelfSimilar|FR)(?:Group|Semigroup|Monoid)"
    r"|Mealy(?:Automaton|Machine|Element)(?:NC)?)\s*\("
)
#: A machine's name with the number of its start
_ELEMENT = re.compile(
    r"\b(?:Mealy|FR)Element\s*\(\s*(?P<machine>[A-Za-z_]\w*)\s*,\s*(?P<start>\d{1,9})\s*\)"
)
#: A statement that needs no note. Null characters stand for what was read.
_ACCOUNTED = re.compile(r"LoadPackage\s*\([^()]*\)|(?:gap>\s*)?(?:\w+\s*:=|return\b)?[\s\0,]*")
_TOKEN = re.compile(rf"\s*(?P<token>{_STRING}|\d{{1,9}}(?!\d)|\.\.|[A-Za-z_]\w*|\S|\Z)")
#: The tables that we read nest four deep.
_DEEPEST = 20


@dataclass(frozen=True)
class _Map:
    """A permutation or a transformation: the images of the letters that it names, from 0."""

    images: dict[int, int]


def dumps(automaton: Mealy) -> str:
    """A script that defines the automaton for AutomGrp. As a table it may have any names."""
    automaton = with_one_alphabet(automaton, "GAP")
    rows = []
    for targets, images in zip(automaton.transition, automaton.output, strict=True):
        sections = ", ".join(str(q + 1) for q in targets)
        if len(set(images)) == len(images):
            output = wreath.cycles(images) or "()"
        else:
            output = f"Transformation({[s + 1 for s in images]})"
        rows.append(f"  [{sections}, {output}]")
    names = ", ".join(f'"{_escaped(name)}"' for name in automaton.state_names)
    table = ",\n".join(rows)
    return f'LoadPackage("automgrp");\nautomaton := MealyAutomaton([\n{table}\n], [{names}]);\n'


def loads(text: str) -> Mealy:
    """The one automaton in a script, or in a bare wreath recursion."""
    text = re.sub(rf"({_STRING})|#.*", r"\1", text.replace("\\\n", ""))
    calls = [match for match in _CALL.finditer(text) if match["function"]]
    element = _element_of(calls[0], text) if calls else None
    calls = [call for call in calls if not element or call.start() != element.start()]
    if len(calls) > 1:
        raise FormatError(f"it holds {len(calls)} automata; keep one automaton in a file")
    if not calls:
        strings = [match for match in re.finditer(_STRING, text) if "=" in match[0]]
        automaton = wreath.loads(",".join(match[0][1:-1] for match in strings) or text)
        note(*_left_out(text, [match.span() for match in strings] or [(0, len(text))]))
        return automaton
    call = calls[0]
    parser = _Parser(text, call.end())
    arguments = parser.items(")", 0)
    read = [(call.start(), parser.place), *parser.spans]
    if element:
        arguments.append(int(element["start"]))
        read.append(element.span())
    automaton = _called(call["function"], arguments)
    note(*_left_out(text, read))
    return automaton


def _element_of(call: re.Match[str], text: str) -> re.Match[str] | None:
    """The later call that gives this machine its start, if its name still means the machine."""
    element = _ELEMENT.search(text, call.end())
    if not element or not call["function"].startswith("MealyMachine"):
        return None
    given = re.finditer(rf"\b{element['machine']}\s*:=\s*", text[: element.start()])
    return element if [match.end() for match in given][-1:] == [call.start()] else None


def _left_out(text: str, read: list[tuple[int, int]]) -> Iterator[str]:
    """A note on each statement that does more than load a package, or name what was read."""
    marked = list(text)
    for start, end in set(read):
        marked[start:end] = "\0" * (end - start)
    for statement in re.finditer(rf"(?:{_STRING}|[^;])+", "".join(marked)):
        if not _ACCOUNTED.fullmatch(statement[0].strip()):
            words = " ".join(text[statement.start() : statement.end()].split())
            around = "what surrounds the automaton in " if "\0" in statement[0] else ""
            yield f"{around}the statement {short_repr(words)} is left out"


def _called(function: str, arguments: list[Any]) -> Mealy:
    if recursions := [argument for argument in arguments if isinstance(argument, str)]:
        return wreath.loads(",".join(recursions))
    tables = [argument for argument in arguments if isinstance(argument, list)]
    if function.startswith(("MealyMachine", "MealyElement")):
        start = arguments[-1] if arguments and type(arguments[-1]) is int else 1
        return _from_two_tables(tables[-2:], start)
    rows = tables[0] if tables else None
    if rows is None or not all(map(_is_row, rows)):
        raise FormatError(f"{function} needs a recursion, or a table with a row for each state")
    names = tables[1] if len(tables) > 1 else None
    automaton = _automaton([row[:-1] for row in rows], [row[-1] for row in rows], names)
    note(*(f"the argument {short_repr(table)} is left out" for table in tables[2:]))
    return automaton


def _is_row(value: object) -> bool:
    """A state's sections, and then its output."""
    return isinstance(value, list) and len(value) > 1


def _escaped(name: str) -> str:
    return "".join(f"\\{ord(c):03o}" if c in '"\\' or c < " " else c for c in name)


def _from_two_tables(tables: list[Any], start: int) -> Mealy:
    if len(tables) != 2 or len(tables[0]) != len(tables[1]):
        raise FormatError("an FR machine needs a table of transitions and as many outputs")
    sections, outputs = tables
    whole = _automaton(sections, outputs, [str(state + 1) for state in range(len(sections))])
    if not 1 <= start <= whole.n_states:
        raise FormatError(f"the initial state {start} is not one of 1 to {whole.n_states}")
    order = [start - 1, *range(start - 1), *range(start, whole.n_states)]
    return on_states(whole, order, {state: place for place, state in enumerate(order)})


def _automaton(sections: list[Any], maps: list[Any], names: Any) -> Mealy:
    if not sections or not all(isinstance(row, list) and row for row in sections):
        raise FormatError("the table of transitions must have a list for each state")
    m, n = codes.check_type(len(sections), len(sections[0]))

    def state(entry: Any) -> int:
        # A self-similar group has words for sections; the empty word is the identity.
        entry = entry[0] if isinstance(entry, list) and len(entry) == 1 else entry
        if entry == []:
            return m
        if type(entry) is not int or not 1 <= entry <= m:
            raise FormatError(f"the section {short_repr(entry)} is not one of the states 1 to {m}")
        return entry - 1

    def images(given: Any) -> list[int]:
        moved = _as_map(given).images
        if any(max(s, t) >= n for s, t in moved.items()):
            raise FormatError(f"an output moves a letter above {n}, the number of letters")
        return [moved.get(s, s) for s in range(n)]

    phi, psi = [list(map(state, row)) for row in sections], list(map(images, maps))
    if any(m in row for row in phi):
        phi, psi = [*phi, [m] * n], [*psi, list(range(n))]
        names = names and [*names, wreath.IDENTITY]
    return Mealy(phi, psi, state_names=names)


def _as_map(given: Any) -> _Map:
    if isinstance(given, _Map):
        return given
    if not isinstance(given, list) or not all(type(s) is int and s > 0 for s in given):
        raise FormatError(
            f"the output {short_repr(given)} is no permutation or list of letters from 1"
        )
    return _Map({place: image - 1 for place, image in enumerate(given)})


class _Parser:
    """Reads GAP's literals. A name stands for the literal that the script last gave it."""

    def __init__(self, text: str, place: int) -> None:
        self.text, self.place, self.room = text, place, len(text) + 20_000
        #: Where the literals stand that names were given
        self.spans: list[tuple[int, int]] = []

    def _next(self) -> re.Match[str]:
        return _TOKEN.match(self.text, self.place)  # type: ignore[return-value]

    def peek(self) -> str:
        return self._next()["token"]

    def take(self) -> str:
        match = self._next()
        self.place = match.end()
        self.room -= 1
        if self.room < 0:
            raise FormatError("the names and ranges in the script stand for too much")
        return match["token"]

    def error(self) -> FormatError:
        line = self.text.count("\n", 0, self.place) + 1
        rest = self.text[max(self.place - 10, 0) : self.place + 30]
        return FormatError(
            f"line {line}: only literal tables and strings are read, not {short_repr(rest)}"
        )

    def items(self, closing: str, depth: int) -> list[Any]:
        found: list[Any] = []
        while self.peek() != closing:
            found.append(self.value(depth + 1))
            if self.peek() == "..":
                self.take()
                first, last = found.pop(), self.value(depth + 1)
                if type(first) is not int or type(last) is not int:
                    raise self.error()
                if last - first > self.room:
                    raise self.error()
                found += range(first, last + 1)
                self.room -= abs(last - first)
            if self.peek() != closing and self.take() not in (",", ":"):
                raise self.error()
        self.take()
        return found

    def value(self, depth: int) -> Any:
        token = self.take()
        if depth > _DEEPEST:
            raise self.error()
        if token.isascii() and token.isdigit():
            return int(token)
        if len(token) > 1 and token[0] == '"':
            return re.sub(
                r"\\([0-7]{3}|.)",
                lambda m: chr(int(m[1], 8)) if len(m[1]) == 3 else m[1],
                token[1:-1],
            )
        if token == "[":
            return self.items("]", depth)
        if token == "(":
            cycles = [self.items(")", depth)]
            while self.peek() == "(":
                self.take()
                cycles.append(self.items(")", depth))
            return _Map(wreath.permutation([list(map(str, c)) for c in cycles if c], "the table"))
        if token in ("Transformation", "Trans", "PermList", "Domain") and self.take() == "(":
            given = self.items(")", depth)
            return None if token == "Domain" else _as_map(given[0] if len(given) == 1 else given)
        if token == "IdentityTransformation":
            return _Map({})
        if token in ("true", "false") or re.fullmatch(r"Is[A-Z]\w*", token):
            return None
        return self.named(token, depth)

    def named(self, name: str, depth: int) -> Any:
        pattern = re.compile(rf"\b{re.escape(name)}\s*:=")
        self.room -= self.place // 100
        given = list(pattern.finditer(self.text, 0, self.place))
        if not name.isidentifier() or not given:
            raise self.error()
        back, self.place = self.place, given[-1].end()
        value = self.value(depth + 1)
        self.spans.append((given[-1].end(), self.place))
        if self.take() != ";":
            raise self.error()
        self.place = back
        return value
