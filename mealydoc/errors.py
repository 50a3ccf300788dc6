"""The errors that bad input raises, and the check for whole-number arguments."""

import operator
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from decimal import Decimal
from typing import Any, Self, TypeVar

Item = TypeVar("Item")

#: The arguments for budgets, and the options that the command has for them
OPTIONS = {"max_length": "--max-length", "max_states": "--max-states", "max_steps": "--max-steps"}


class Worded(Exception):
    """A message that may name arguments, with its wording for the command, which has options."""

    _for_command: str | None = None

    @classmethod
    def worded(cls, in_python: str, for_command: str) -> Self:
        """The error or warning with these two messages."""
        made = cls(in_python)
        made._for_command = for_command
        return made

    @classmethod
    def advising(cls, cause: str, in_python: str, for_command: str) -> Self:
        """The cause, and then what to do about it."""
        advice = f"; {for_command}" if for_command else ""
        return cls.worded(f"{cause}; {in_python}", cause + advice)

    def for_command(self) -> str:
        """The message as the command prints it."""
        return self._for_command or str(self)

    def within(self, before: str, after: str = "") -> Self:
        """The same kind of error, with more text around both messages."""
        return self.worded(f"{before}{self}{after}", before + self.for_command() + after)


class MealyError(Worded, ValueError):
    """Base of every error for bad input.

    Examples
    --------
    >>> try:
    ...     md.evolve(md.bbs_c(2), "110", steps=1.5)
    ... except md.MealyError as error:
    ...     print(error)
    steps must be a whole number, not 1.5
    """


class LimitError(MealyError):
    """The input is past one of the stated :doc:`limits </reference/limits>`.

    Examples
    --------
    >>> md.Mealy.from_code(999999999, 2, 0, 0)
    Traceback (most recent call last):
    mealydoc.errors.LimitError: the number of states is 999999999, past the limit of 100,000
    """


class EvolutionError(MealyError):
    """A time step has no result: it never ends, or no one carrier closes the ring.

    Examples
    --------
    >>> try:
    ...     md.evolve(md.Mealy.from_code(1, 2, 0, 3), "1")
    ... except md.EvolutionError as error:
    ...     print(error)
    step 1 never ends: from state q0 the automaton emits non-zero letters forever on empty boxes
    """


class FormatError(MealyError):
    """A file or a text cannot be read or written.

    Examples
    --------
    >>> md.loads("a=(a,b)(1,2)", "wreath")
    Traceback (most recent call last):
    mealydoc.errors.FormatError: state 'b' is used by 'a' but never defined
    """


class MissingPackageError(MealyError, ModuleNotFoundError):
    """A package that this call cannot do without is not installed; the message names it."""


class MealyWarning(Worded, UserWarning):
    """A file was read under an assumption, a result may be misread, or work is slow or waits.

    Examples
    --------
    >>> import warnings
    >>> with warnings.catch_warnings(record=True, action="always") as caught:
    ...     always = bool(md.survey(md.bbs_s(2), max_length=4))
    >>> caught[0].category is md.MealyWarning
    True
    """


@contextmanager
def located(place: str) -> Iterator[None]:
    """Put the place, such as a file or a row, in front of an error."""
    try:
        yield
    except MissingPackageError:  # The place is not to blame.
        raise
    except MealyError as error:
        raise error.within(f"{place}: ") from None


def short_repr(value: object) -> str:
    """A short, one-line form of a user's value for an error message."""
    if isinstance(value, int) and value.bit_length() > 128:
        kind = "negative number" if value < 0 else "number"
        return f"a {kind} of {value.bit_length():,} bits"
    text = repr(value[:80] if isinstance(value, str) else value).replace("\n", " ")
    return text if len(text) <= 60 else text[:57] + "..."


def checked_int(value: Any, name: str, least: int | None = 0, limit: int | None = None) -> int:
    """``value`` as an int, or an error that calls it ``name``."""

    def refusal(kind: type[MealyError], fault: str) -> MealyError:
        return kind.worded(f"{name} {fault}", f"{OPTIONS.get(name, name)} {fault}")

    try:
        if isinstance(value, bool):
            raise TypeError
        number = _as_typed(value) if isinstance(value, float) else operator.index(value)
    except TypeError:
        raise refusal(MealyError, f"must be a whole number, not {short_repr(value)}") from None
    if least is not None and number < least:
        raise refusal(MealyError, f"must be at least {least}, not {short_repr(number)}")
    if limit is not None and number > limit:
        raise refusal(LimitError, f"is {short_repr(number)}, past the limit of {limit:,}")
    return number


def _as_typed(value: float) -> int:
    """1e23 means 10**23, which no float is. With many digits, the number meant is not known."""
    typed = Decimal(repr(float(value))).normalize()
    if not value.is_integer() or (abs(value) > 2**53 and len(typed.as_tuple().digits) > 15):
        raise TypeError
    return int(typed)


def several(given: Any, kind: type[Item]) -> list[Item]:
    """One value of a kind, or some of them, as a list."""
    many = isinstance(given, Iterable) and not isinstance(given, str)
    items = list(given) if many else [given]
    for item in items:
        if not isinstance(item, kind):
            raise MealyError(f"expected a {kind.__name__} or several, not {short_repr(item)}")
    return items


def counted(count: int, noun: str) -> str:
    """``1 state``, ``2 states``."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
