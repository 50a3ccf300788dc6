"""What a public function may be given as an automaton, and what it needs of one."""

from ..errors import MealyError, short_repr
from .boxball import Automaton, table
from .codes import Code
from .mealy import Mealy, check_one_alphabet
from .named_systems import representative_table
from .notation import parse_notation
from .partial import PartialMealy

AutomatonLike = Automaton | str | Code
"""What a function takes as an automaton: one itself, or its name or code.

It is for annotations.

>>> def speed_of_a_ball(automaton: md.AutomatonLike) -> int:
...     return md.evolve(automaton, "1").index("1")
>>> speed_of_a_ball(md.bbs()), speed_of_a_ball("BBS-S(2)"), speed_of_a_ball((3, 2, 146, 7))
(1, 2, 2)
"""


def resolved(given: object, purpose: str, *, partial: bool = False) -> Automaton:
    """The automaton that ``given`` is or names; ``purpose`` says what needs it."""
    automaton = parse_notation(given) if isinstance(given, str) else given
    if isinstance(given, tuple | list) and len(given) == 4:
        automaton = Mealy.from_code(*given)
    if not isinstance(automaton, Automaton):
        raise MealyError(
            f"{purpose} needs an automaton, its name or its code, not {short_repr(given)}; "
            "read_automaton also reads files"
        )
    if isinstance(automaton, PartialMealy) and not partial:
        raise automaton.refusal()
    return automaton


def finite(given: object, purpose: str, *, partial: bool = False) -> Mealy:
    """The automaton, if it is a finite one."""
    automaton = resolved(given, purpose, partial=partial)
    if isinstance(automaton, Mealy):
        return automaton
    if automaton.capacity is None:
        raise MealyError(
            f"{purpose} needs finitely many states; BBS-C(k) acts as BBS does "
            "on words with at most k balls"
        )
    return table(automaton)


def with_one_alphabet(given: object, purpose: str) -> Mealy:
    """The automaton, if it is finite and writes the letters that it reads."""
    automaton = finite(given, purpose)
    check_one_alphabet(automaton, purpose)
    return automaton


def iterable_in_time(given: object, purpose: str) -> Automaton:
    """The automaton, if its output can be fed back to it."""
    automaton = resolved(given, purpose)
    check_one_alphabet(representative_table(automaton), purpose)
    return automaton
