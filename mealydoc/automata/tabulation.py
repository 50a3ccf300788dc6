"""The tables of a rule that is given as a Python function."""

from collections.abc import Callable, Sequence
from typing import Any

from .. import limits
from ..errors import LimitError, MealyError, short_repr

GrowingRows = list[list[int]]


def tabulate(
    rule: Callable[[Any, Any], Any], start: Any, read: Sequence[Any], written: Sequence[Any]
) -> tuple[GrowingRows, GrowingRows, list[str]]:
    """The transition table, the output table and the names of the states, breadth first."""
    if not callable(rule):
        raise MealyError(f"a rule is a function of a state and a letter, not {short_repr(rule)}")
    states = _States(min(limits.STATES, limits.TABLE_ENTRIES // len(read)))
    states.number(start)
    numbers = {letter: number for number, letter in enumerate(written)}
    transition: GrowingRows = []
    output: GrowingRows = []
    for state in states.found:  # The list grows as we go.
        moves = [_move(rule, state, letter, numbers) for letter in read]
        transition.append([states.number(target) for target, _ in moves])
        output.append([letter for _, letter in moves])
    return transition, output, states.names


def _move(rule: Any, state: Any, letter: Any, written: dict[Any, int]) -> tuple[Any, int]:
    """The next state, and the number of the letter that is written."""
    move = rule(state, letter)
    if not isinstance(move, tuple | list) or len(move) != 2:
        fault = "which is not a pair (state, letter)"
    else:
        try:
            return move[0], written[move[1]]
        except (KeyError, TypeError):
            fault = f"but {short_repr(move[1])} is none of the letters {short_repr(list(written))}"
    raise MealyError(
        f"rule({short_repr(state)}, {short_repr(letter)}) returns {short_repr(move)}, {fault}"
    )


class _States:
    """Numbers states as they are met. Endless ones may grow in size long before they are many."""

    def __init__(self, most: int) -> None:
        self.most, self.characters = most, 0
        self.found: list[Any] = []
        self.names: list[str] = []
        self.numbers: dict[Any, int] = {}

    def number(self, state: Any) -> int:
        try:
            number = self.numbers.setdefault(state, len(self.found))
        except TypeError:
            raise MealyError(
                f"a state must be hashable, as tuples and frozensets are, not {short_repr(state)}"
            ) from None
        if number == len(self.found):
            self.add(state)
        return number

    def add(self, state: Any) -> None:
        try:
            name = str(state)
        except (ValueError, RecursionError):  # Too many digits, or nested too deep
            raise _endless("a state that is too large to print") from None
        self.found.append(state)
        self.names.append(name if name and name.isprintable() else repr(name))
        self.characters += len(name)
        if len(self.found) > self.most:
            raise _endless(
                f"more than the limit of {self.most:,} states, such as {short_repr(state)}"
            )
        if self.characters > limits.RULE_CHARACTERS:
            raise _endless(
                f"states that print past the limit of {limits.RULE_CHARACTERS:,} characters"
            )


def _endless(what: str) -> LimitError:
    return LimitError(f"the rule reaches {what}; its states may be endless")
