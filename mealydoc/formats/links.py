"""Links to the site's explorer."""

from __future__ import annotations

from .. import limits
from ..automata import words
from ..automata.boxball import Automaton, BoxBall
from ..automata.mealy import Mealy, printable_code
from ..automata.notation import parse_notation
from ..automata.recognition import known_name
from ..dynamics.spacetime import Spacetime


def explorer_link(history: Spacetime) -> str | None:
    """The explorer's link to this spacetime from the site's root, or None if it cannot show it.

    A named system is given by its name, and any other automaton by its code.

    Parameters
    ----------
    history
        The result of :func:`spacetime`.

    Returns
    -------
    str or None

    Examples
    --------
    >>> md.explorer_link(md.spacetime(md.bbs_v(2), "1001100", steps=11))
    'explorer.html#a=BBS-V(2)&w=10011&t=11'
    >>> md.explorer_link(md.spacetime("3,2,266,19", "1100", steps=0, periodic=True))
    'explorer.html#a=3,2,266,19&w=1100&t=0&r=1'
    """
    system, steps = history.automaton, len(history) - 1
    first = history.cells[0] if history.periodic else words.trimmed(history.cells[0])
    if (
        len(first) > limits.EXPLORER_WORD
        or steps > limits.EXPLORER_STEPS
        or history.cells.size > limits.EXPLORER_CELLS
        or not 2 <= len(system.letters) <= limits.EXPLORER_LETTERS
        or not (automaton := _spelled(system))
    ):
        return None
    word = words.text(first, words.numbered(len(system.letters)))
    ring = "&r=1" if history.periodic else ""
    return f"explorer.html#a={automaton}&w={word}&t={steps}{ring}"


def exact_name(automaton: Mealy) -> str | None:
    """The name of the system with this very table; others may only act as it does from q0."""
    named = parse_notation(name) if (name := known_name(automaton)) else None
    tables = automaton.transition, automaton.output
    return name if isinstance(named, Mealy) and (named.transition, named.output) == tables else None


def _spelled(system: Automaton) -> str | None:
    """The name or the code, if the explorer takes it."""
    if isinstance(system, BoxBall):
        return str(system).replace(" ", "") if (system.capacity or 0) < limits.STATES else None
    if system.n_states > limits.EXPLORER_STATES:
        return None
    if name := exact_name(system):
        return name.replace(" ", "")
    return ",".join(map(str, code)) if (code := printable_code(system)) else None
