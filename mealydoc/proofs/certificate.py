"""A certificate of elasticity as a value. One exists only if the checker has accepted it."""

from __future__ import annotations

import json
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from .._support.display import Pictured
from ..automata import words
from ..automata.mealy import Mealy, act
from ..automata.words import Word
from ..errors import FormatError, counted
from . import checker


@dataclass(frozen=True, init=False, repr=False)
class Certificate(Pictured):
    """A checked proof that an automaton is elastic, and that its words fall apart into waves.

    :func:`prove` finds one, :func:`save` writes it and :func:`check` reads it. In Jupyter it shows
    its observer.

    Parameters
    ----------
    record
        The JSON data of a :doc:`certificate </reference/certificates>`.

    Attributes
    ----------
    automaton
        What it is about.
    speeds
        The speeds of all waves, ascending.
    observer
        Reads a word, and for each box writes how many balls it counts at each speed.

    Raises
    ------
    FormatError
        If the checker rejects the record.

    Examples
    --------
    >>> certificate = md.prove(md.bbs_s(2)).certificate
    >>> print(*certificate.speeds)
    1 2
    >>> certificate.observer.run("1110")
    (0, '(0,0) (2,0) (0,0) (0,1)')
    """

    automaton: Mealy
    speeds: tuple[Fraction, ...]
    observer: Mealy
    _text: str

    def __init__(self, record: Any) -> None:
        try:
            checker.check(record)
        except ValueError as error:
            raise FormatError(f"the certificate is rejected: {error}") from None
        tables, observer = record["automaton"], record["observer"]
        labels = [[f"({','.join(map(str, n))})" for n in row] for row in observer["counts"]]
        kinds = {label: i for i, label in enumerate(sorted({x for row in labels for x in row}))}
        fields = {
            "automaton": Mealy(
                tables["transition"],
                tables["output"],
                state_names=tables.get("states"),
                letters=tables.get("letters"),
            ),
            "speeds": tuple(map(Fraction, record["speeds"])),
            "observer": Mealy(
                observer["next"],
                [[kinds[label] for label in row] for row in labels],
                state_names=[f"o{state}" for state in range(len(labels))],
                output_letters=list(kinds),
            ),
            "_text": json.dumps(record),
        }
        for name, value in fields.items():
            object.__setattr__(self, name, value)

    def count(self, word: Word) -> dict[Fraction, int]:
        """The number of balls at each speed, in one pass and with no time step.

        Parameters
        ----------
        word
            Any word, also in the middle of a collision.

        Returns
        -------
        dict
            The balls for each of the certificate's speeds.

        Examples
        --------
        >>> md.prove(md.bbs_s(2)).certificate.count("1010010011110011011")
        {Fraction(1, 1): 8, Fraction(2, 1): 3}
        """
        letters = words.read_letters(word, self.automaton.letters) + [0] * self.observer.n_states
        written = act(self.observer, 0, letters)[1]
        totals = dict.fromkeys(self.speeds, 0)
        for letter, label in enumerate(self.observer.output_letters):
            times = written.count(letter)
            for speed, balls in zip(self.speeds, label.strip("()").split(","), strict=True):
                totals[speed] += times * int(balls)
        return totals

    def __str__(self) -> str:
        noun = "speed" if len(self.speeds) == 1 else "speeds"
        speeds = ", ".join(map(str, self.speeds))
        size = counted(self.observer.n_states, "state")
        return f"a certificate with the {noun} {speeds} and an observer of {size}"

    def __repr__(self) -> str:
        return f"<Certificate for {self.automaton}: speeds {', '.join(map(str, self.speeds))}>"


def record_of(certificate: Certificate) -> dict[str, Any]:
    """A fresh copy of its JSON data."""
    record: dict[str, Any] = json.loads(certificate._text)
    return record
