"""A claim of the paper, and the three ways to check one."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

from ..errors import short_repr

Case = TypeVar("Case")

EXACT = "exactly"


class Finding(NamedTuple):
    """Whether a claim holds, what was computed, and the printed value if there is one."""

    holds: bool
    computed: str
    printed: str = ""


@dataclass(frozen=True)
class Claim:
    """One statement of the paper, and how to check it.

    Parameters
    ----------
    item
        The paper's name for it.
    says
        The statement, in our words.
    how
        Exactly, exhaustively over the cases named, or on a seeded sample.
    names
        The public names that compute it. The check fails if any of them gives no result.
    script
        The gallery script that shows it.
    check
        Computes the finding.
    amended
        Whether it holds only as the page on the paper's slips reads it.

    Examples
    --------
    >>> claim = md.verify("Example 2.4")[0].claim
    >>> claim.how, claim.names
    ('exactly', ('Mealy.from_code', 'bbs_c'))
    """

    item: str
    says: str
    how: str
    names: tuple[str, ...]
    script: str
    check: Callable[[], Finding]
    amended: bool = False


Check = Callable[[], Finding]


class Section(list[Claim]):
    """The claims of one section. A check is named for what its docstring, the statement, says."""

    def claim(
        self, item: str, how: str, names: str, script: str, *, amended: bool = False
    ) -> Callable[[Check], Check]:
        def register(check: Check) -> Check:
            says = " ".join((check.__doc__ or "").split())
            self.append(Claim(item, says, how, tuple(names.split()), script, check, amended))
            return check

        return register


def equal(printed: object, computed: object) -> Finding:
    """Compare a printed value with a computed one."""
    return Finding(printed == computed, _text(computed), _text(printed))


def always(cases: Iterable[Case], test: Callable[[Case], bool]) -> Finding:
    """Check that ``test`` gives True itself in every case. Having no case is a failure."""
    count = 0
    for case in cases:
        if test(case) is not True:
            return Finding(False, f"fails for {short_repr(case)}")
        count += 1
    return Finding(count > 0, f"holds in all {count:,} cases")


def agree(
    cases: Iterable[Case], computed: Callable[[Case], object], expected: Callable[[Case], object]
) -> Finding:
    """Compare two ways to a value. If all cases have one value they show nothing, and fail."""
    values = []
    for case in cases:
        found, wanted = computed(case), expected(case)
        if type(found) is not type(wanted) or found != wanted:
            return Finding(
                False, f"{short_repr(case)} gives {short_repr(found)}, not {short_repr(wanted)}"
            )
        values.append(wanted)
    if all(value == values[0] for value in values):
        return Finding(False, "the cases do not give different values")
    return Finding(True, f"holds in all {len(values):,} cases")


def _text(value: object) -> str:
    if isinstance(value, dict):
        return "\n".join(f"{key}: {_text(item)}".replace("_", " ") for key, item in value.items())
    if isinstance(value, list):
        return "\n".join(map(_text, value))
    if isinstance(value, tuple):
        return "(" + ", ".join(map(_text, value)) + ")"
    return str(value)
