"""What the results of ``scatter``, ``survey`` and ``prove`` share: a verdict with three values."""

import warnings
from typing import Any, Literal

from ..errors import MealyWarning

Elasticity = Literal["elastic", "inelastic", "undecided"]

#: The ``verdict`` that goes with each value of ``elastic``.
VERDICTS: dict[bool | None, Elasticity] = {True: "elastic", False: "inelastic", None: "undecided"}


class Judged:
    """A result with ``verdict`` and ``elastic``. It is always true, as it was when released."""

    def __bool__(self: Any) -> bool:
        if not self.elastic:
            message = (
                f"a {type(self).__name__} is always true, but this one is {self.verdict}; "
                "test its .elastic or its .verdict"
            )
            warnings.warn(message, MealyWarning, stacklevel=2)
        return True
