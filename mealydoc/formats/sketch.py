"""What a reader found in a file, before it is an automaton."""

from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple

from ..errors import short_repr

#: Inputs that may stand for all the letters that a state has no other transition for.
REST = {"-", "–", "*", "other", "others", "otherwise", "else", "default"}


Field = Literal["source", "letter", "output", "target"]


class Transition(NamedTuple):
    source: str
    letter: str
    output: str
    target: str


class Sketch(NamedTuple):
    """One reading of a file, with the assumptions and omissions to report if it is taken."""

    transitions: Sequence[Transition]
    start: str | None = None
    #: The order of the states and the letters, as far as the file gives one
    states: Sequence[str] = ()
    letters: Sequence[str] = ()
    output_letters: Sequence[str] = ()
    notes: Sequence[str] = ()
    omissions: Sequence[str] = ()
    #: The line of each transition, in a format that has lines
    lines: Mapping[Transition, int] = {}

    def at(self, transition: Transition) -> str:
        """How a message about this transition begins."""
        return f"line {self.lines[transition]}: " if transition in self.lines else ""

    def noting(self, *notes: str) -> "Sketch":
        return self._replace(notes=[*self.notes, *notes])

    def used(self, field: Field) -> set[str]:
        """The names in this field of the transitions."""
        return {getattr(t, field) for t in self.transitions}

    def all_states(self) -> list[str]:
        """The start, and then the others in the order of the file."""
        mentioned = (state for t in self.transitions for state in (t.source, t.target))
        return list(dict.fromkeys(filter(None, [self.start, *self.states, *mentioned])))


def left_out(line: int, text: str) -> str:
    """The note for a line, or a part of one, that was not understood."""
    return f"line {line}: {short_repr(text)} is left out"
