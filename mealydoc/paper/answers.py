"""Tells whether a reader's function is right, and if not, on which word it fails."""

from __future__ import annotations

import itertools
from collections.abc import Callable

from .. import limits
from ..automata.properties.verdict import Verdict
from ..errors import MealyError, checked_int, counted, short_repr


def compare_on_words(
    yours: Callable[[str], object], right: Callable[[str], object], max_length: int = 8
) -> Verdict[str]:
    """Compare two functions on all short words of 0 and 1. The site's exercises use this.

    Parameters
    ----------
    yours, right
        Functions of a word, which they get as a string that is empty or ends in a ball. If both
        return words, zeros at the end do not count.
    max_length
        The longest word that is tried.

    Returns
    -------
    Verdict
        If they differ, or ``yours`` raises an error, its witness is the first such word. The
        words come by length, and the empty one last.

    Examples
    --------
    >>> def shift(word):
    ...     return "0" + word
    >>> print(md.compare_on_words(shift, lambda word: md.evolve("BBS", word)))
    no: on the word '11', yours gives '011', but the answer is '0011'
    >>> print(md.compare_on_words(shift, lambda word: md.evolve("BBS-C(1)", word)))
    yes: right on all 256 words of up to 8 boxes
    """
    for name, function in ("yours", yours), ("right", right):
        if not callable(function):
            raise MealyError(f"{name} must be a function of a word, not {short_repr(function)}")
    length = checked_int(max_length, "max_length", 1, limits.COMPARED_LENGTH)
    beginnings = (itertools.product("01", repeat=n) for n in range(length))
    words = ["".join(start) + "1" for start in itertools.chain(*beginnings)]
    for word in [*words, ""]:  # A fault on the empty word tells least, so that comes last.
        wanted = right(word)
        try:
            found = yours(word)
        except Exception as error:
            fault = f"yours raises {type(error).__name__}: {error}"
            return Verdict(False, f"on the word {word!r}, {fault}", word)
        if _comparable(found) != _comparable(wanted):
            fault = f"yours gives {short_repr(found)}, but the answer is {short_repr(wanted)}"
            return Verdict(False, f"on the word {word!r}, {fault}", word)
    boxes = "1 box" if length == 1 else f"{length} boxes"
    return Verdict(True, f"right on all {counted(len(words) + 1, 'word')} of up to {boxes}")


def _comparable(result: object) -> object:
    if isinstance(result, str):
        return result.rstrip("0")
    return result.tolist() if hasattr(result, "tolist") else result
