"""The ledger: every claim in the paper's order, with its outcome."""

from __future__ import annotations

import copyreg
import re
from collections.abc import Iterator
from dataclasses import dataclass

from ..automata.tables import Row
from ..errors import MealyError, short_repr
from .claims import Claim, Finding

#: The sections whose first claim is not named after them, by the item of that claim.
_OPENED_BY = {
    "Figure 1": "1",
    "Definition 2.1": "2",
    "Figure 2": "3",
    "Definition 3.1": "3.1",
    "Proposition 5.1": "5.2",
}


@dataclass(frozen=True)
class Outcome(Row):
    """A claim, whether it holds, what was computed, and what the paper prints, if a value.

    Examples
    --------
    >>> outcome = md.verify("Definition 3.5")[0]
    >>> outcome.holds, outcome.computed
    (True, 'holds in all 1,430 cases')
    """

    claim: Claim
    holds: bool
    computed: str
    printed: str

    _COLUMNS = "result", "item", "claim"

    def _cells(self) -> tuple[object, ...]:
        if not self.holds:
            result = "FAILED"
        elif self.claim.amended:
            result = "amended"
        else:
            result = "ok"
        return result, self.claim.item, self.claim.says


def all_claims() -> list[Claim]:
    """The claims, in the order of the paper."""
    from . import (
        section_1,
        section_2,
        section_3_1,
        section_3_2,
        section_4,
        section_5,
        section_6,
        section_7,
    )

    return [
        *section_1.CLAIMS,
        *section_2.CLAIMS,
        *section_3_1.CLAIMS,
        *section_3_2.CLAIMS,
        *section_4.CLAIMS,
        *section_5.CLAIMS,
        *section_6.CLAIMS,
        *section_7.CLAIMS,
    ]


def claim_saying(says: str) -> Claim:
    """The claim with this statement."""
    says = says.replace("(9)^k", "(10)^k")  # Pickles of a release hold this misprint.
    return next(claim for claim in all_claims() if claim.says == says)


# A claim is pickled as its statement, so that its check may be renamed or moved.
copyreg.pickle(Claim, lambda claim: (claim_saying, (claim.says,)))


def verify(item: str | float | None = None) -> list[Outcome]:
    """Check the paper's claims against the library: all of them, or those of one item.

    An item may be written like ``Theorem 6.5``, ``thm 6.5`` or ``6.5``. A section, such as
    ``Section 5`` or ``5``, stands for every claim in it. A bare ``6.2`` is both the section and
    the proposition of that number.

    Parameters
    ----------
    item
        Such as ``"Theorem 6.5"``, ``"Figure 5"`` or ``"Section 5"``.

    Returns
    -------
    list of Outcome
        One for each claim. A claim that fails raises nothing.

    Raises
    ------
    MealyError
        If the paper has no such item.

    Examples
    --------
    >>> [outcome.holds for outcome in md.verify("Example 6.1")]
    [True, True]
    >>> [outcome.claim.item for outcome in md.verify("Section 5.2")]
    ['Proposition 5.1', 'Section 5.2']
    """
    claims = all_claims() if item is None else _claims_of(str(item))
    if not claims:
        raise MealyError(f"the ledger has no item {short_repr(item)}; write it like 'Theorem 6.5'")
    return [Outcome(claim, *_finding(claim)) for claim in claims]


def _claims_of(typed: str) -> list[Claim]:
    """The claims in the sections that ``typed`` names, and those of the items that it names."""
    letters = re.sub(r"[^a-z]|and", "", typed.lower())
    numbers = set(re.findall(r"\d+(?:\.\d+)?", typed))

    def may_be(kind: str) -> bool:
        """The letters typed occur in the kind in their order, as those of thm do."""
        return bool(numbers and re.match(".*".join(letters), kind))

    placed = list(_with_sections(all_claims()))
    are_sections = may_be("sections") and numbers <= {n for _, within in placed for n in within}
    found = []
    for claim, within in placed:
        kind, *own = claim.item.lower().replace(" and ", " ").split()
        named = may_be(kind) and numbers <= set(own)
        if are_sections and "figure" in kind:
            named = False  # Figures are counted through the whole paper: Figure 5 is not in "5".
        in_section = are_sections and numbers & within
        if named or in_section:
            found.append(claim)
    return found


def _with_sections(claims: list[Claim]) -> Iterator[tuple[Claim, set[str]]]:
    """Each claim with the numbers of its section and subsection."""
    section = ""
    for claim in claims:
        kind, _, number = claim.item.partition(" ")
        section = number if kind == "Section" else _OPENED_BY.get(claim.item, section)
        yield claim, {section, section.partition(".")[0]}


def _finding(claim: Claim) -> Finding:
    try:
        return claim.check()
    except Exception as error:  # A check that cannot finish has failed; the others still run.
        return Finding(False, f"{type(error).__name__}: {error}")
