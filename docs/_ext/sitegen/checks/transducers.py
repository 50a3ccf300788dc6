"""Proves that two chains of finite machines write the same on every word, by trying all states."""

from collections.abc import Callable, Hashable, Sequence
from typing import Any, NamedTuple

#: A rule from a state and a letter to the next state and any text, and its first state
Transducer = tuple[Callable[[Any, str], tuple[Hashable, str]], Hashable]

MOST_COMBINATIONS = 1_000


class Combination(NamedTuple):
    """The states of both chains, and what each has written beyond the other."""

    first: tuple[Hashable, ...]
    second: tuple[Hashable, ...]
    first_lead: str
    second_lead: str


def agreeing_states(
    first: Sequence[Transducer], second: Sequence[Transducer], lead: str = ""
) -> list[Combination]:
    """All combinations that words of 0 and 1 reach. The first chain begins by writing ``lead``.

    There are finitely many only if neither chain gets far ahead. So if one writes without end on a
    word and the zeros after it, both write the same.
    """
    starts = (tuple(start for _, start in chain) for chain in (first, second))
    found = [Combination(*starts, lead, "")]
    for now in found:
        for box in "01":
            first_states, ours = _run(first, now.first, box)
            second_states, theirs = _run(second, now.second, box)
            ours, theirs = now.first_lead + ours, now.second_lead + theirs
            both = min(len(ours), len(theirs))
            if ours[:both] != theirs[:both]:
                raise ValueError(f"after {now}, a {box} gives {ours!r} and {theirs!r}")
            following = Combination(first_states, second_states, ours[both:], theirs[both:])
            if following not in found:
                found.append(following)
        if len(found) > MOST_COMBINATIONS:
            raise ValueError("one chain gets further and further ahead")
    return found


def _run(
    chain: Sequence[Transducer], states: tuple[Hashable, ...], text: str
) -> tuple[tuple[Hashable, ...], str]:
    """Each machine reads what the one before it writes."""
    reached = []
    for (rule, _), state in zip(chain, states, strict=True):
        written = ""
        for letter in text:
            state, more = rule(state, letter)
            written += more
        reached.append(state)
        text = written
    return tuple(reached), text
