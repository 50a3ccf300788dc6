"""The answer to "does it hold, and why?"."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Generic

if TYPE_CHECKING:  # Only a type checker needs the default, which Python 3.11 lacks.
    from typing_extensions import TypeVar

    Witness = TypeVar("Witness", covariant=True, default=object)
else:
    from typing import TypeVar

    Witness = TypeVar("Witness", covariant=True)


@dataclass(frozen=True)
class Verdict(Generic[Witness]):
    """Whether a property holds, and the evidence. It is true exactly when the property holds.

    Parameters
    ----------
    holds
        The answer.
    reason
        The answer's grounds as a sentence.
    witness
        The same as data: see :func:`explain`.

    Examples
    --------
    >>> verdict = md.explain(md.bbs_c(2), "invertible")
    >>> bool(verdict), verdict.reason
    (False, 'q0 writes 0 on both 0 and 1')
    """

    holds: bool
    reason: str
    witness: Witness | None = None

    def __bool__(self) -> bool:
        return self.holds

    def __str__(self) -> str:
        return f"{'yes' if self.holds else 'no'}: {self.reason}"
