"""A machine that lacks some transitions. It can be drawn, or completed."""

import warnings
from collections.abc import Iterator
from typing import NamedTuple

from ..errors import FormatError, MealyWarning, short_repr
from .mealy import Edge, Mealy

COMPLETIONS = "sink", "stay"


class Doubt(NamedTuple):
    """A sign that a machine is partial only because its file was mistyped or misread."""

    sign: str
    may_be_meant: bool = True


class PartialMealy(Mealy):
    """Its tables stay put where a transition is missing, but :meth:`edges` leaves those out."""

    #: The pairs (state, letter) without a transition.
    missing: frozenset[tuple[int, int]]
    _doubt: Doubt | None = None

    @classmethod
    def of(cls, staying: Mealy, missing: frozenset[tuple[int, int]]) -> "PartialMealy":
        made = object.__new__(cls)
        vars(made).update(vars(staying), missing=missing)
        return made

    def doubted(self, doubt: Doubt | None) -> "PartialMealy":
        """The same machine, whose refusal names this sign first."""
        made = self.of(self, self.missing)
        vars(made).update(_doubt=doubt)
        return made

    def accept(self) -> None:
        """The user takes the machine as it is, so a sign of a misreading becomes a warning."""
        if self._doubt:
            warnings.warn(self._doubt.sign, MealyWarning, stacklevel=2)

    def edges(self) -> Iterator[Edge]:
        return (edge for edge in super().edges() if edge[:2] not in self.missing)

    def _act(self, state: int, letters: list[int]) -> tuple[int, list[int]]:
        now = state
        for letter in letters:
            if (now, letter) in self.missing:
                raise self.refusal((now, letter))
            now = self.transition[now][letter]
        return super()._act(state, letters)

    def refusal(self, pair: tuple[int, int] | None = None) -> FormatError:
        """The error that names a missing transition and the ways out, after any sign of a fault."""
        doubt = None if pair else self._doubt
        if doubt and not doubt.may_be_meant:
            return FormatError(doubt.sign)
        state, letter = pair or min(self.missing)
        cause = (
            f"the machine is partial: state {short_repr(self.state_names[state])} "
            f"has no transition on letter {short_repr(self.letters[letter])}"
        )
        return FormatError.advising(
            f"{doubt.sign}. If that is meant, {cause}" if doubt else cause,
            'load it with complete="sink" or complete="stay", or with partial=True to draw it',
            "add --complete sink or --complete stay, or just draw it",
        )

    def completed(self, how: str) -> Mealy:
        """With the missing transitions staying put, or leading to a new state that none leaves."""
        phi, psi = [list(row) for row in self.transition], list(self.output)
        names = list(self.state_names)
        if how == "sink":
            for state, letter in self.missing:
                phi[state][letter] = len(names)
            state, letter = min(self.missing)
            silent = (psi[state][letter],) * self.n_letters
            phi.append([len(names)] * self.n_letters)
            psi.append(tuple(range(self.n_letters)) if self.has_one_alphabet else silent)
            names.append("sink")
            while names[-1] in self.state_names:
                names[-1] += "'"
        return Mealy(
            phi, psi, state_names=names, letters=self.letters, output_letters=self.output_letters
        )

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, PartialMealy):
            return False
        return vars(self.doubted(None)) == vars(other.doubted(None))

    def __hash__(self) -> int:
        return hash((self.transition, self.missing))

    def __str__(self) -> str:
        return "a partial machine"

    def __repr__(self) -> str:
        return f"<partial Mealy: {len(self.missing):,} missing transitions>"
