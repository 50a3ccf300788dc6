"""Words as people type or paste them. A mark that is a letter of the alphabet stays that letter."""

import re
import unicodedata

from .. import limits
from ..errors import MealyError, checked_int, short_repr

_DOTS = ".·⋅∙"
_EMPTY, _FULL = _DOTS + "○◯◦□⚪", "●⬤•■⚫"
_ELLIPSIS = r"(?:…|⋯|\\[cl]?dots|0\^\{?(?:∞|\\infty|\\N|N|\u2115)\}?)"
_THREE_DOTS = rf"(?:[{_DOTS}] ?){{3}}"
_NUMBER = r"(?:0|[1-9][0-9]*+)(?:\.[0-9]*+)?+(?:[eE][-+]?[0-9]{1,2})?+"
#: Numbers in a row, perhaps with dots for "and so on" that stand apart
_ROW = re.compile(rf"\s*+(?:\.{{3}}[\s,]++)?((?:{_NUMBER}(?:[\s,]++|\Z))++)(?:\.{{3}}\s*)?")
_OPENING = re.compile(r"""\s*(?:t ?= ?\d+ ?:|(?:np\.)?array(?=\())?\s*[$'"(\[{]*""")
_POWER = re.compile(r"(?:\(([^()^]*)\)|([^\s,()^]))\s*\^\s*(?:\{\s*(\d{1,12})\s*\}|(\d{1,12}))")
_TEX_SPACE = re.compile(r"\\(?:[\s,;:!>\\]|(?:q?quad|(?:thin|en)space)(?![a-z]))|~")
_TEX_MATH = re.compile(r"\A\s*(?:\\[(\[]|\$\$?)(.*?)(?:\\[)\]]|\$\$?)\Z", re.S)
_TEX_FONT = re.compile(r"\\(?:mbox|(?:math|text)(?:tt|rm|bf|sf|it)?)\s*\{([^{}]*)\}")
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"


def letters_in(text: str, alphabet: tuple[str, ...]) -> str | list[str]:
    """The names of the letters in ``text``, which may still be foreign to the alphabet."""
    single = all(len(name) == 1 for name in alphabet)
    text = _without_tex(text, "".join(alphabet))
    if all(name.isascii() and name.isdigit() for name in alphabet):
        text = _plain_digits(text, "" if single else " ")
    else:
        text = _without_ellipsis(text, alphabet)
    marks = dict.fromkeys(_EMPTY, alphabet[0])
    if len(alphabet) == 2:
        marks |= dict.fromkeys(_FULL, alphabet[1])
    marks |= {name: name for name in alphabet}
    if single:
        gaps = {c: None for c in set(text) if c.isspace() or c in ",\ufeff\u200b"}
        return text.translate(str.maketrans({**gaps, **marks}))
    names = "|".join(map(re.escape, sorted(alphabet, key=len, reverse=True)))
    return [marks.get(name, name) for name in re.findall(rf"(?:{names})(?![^\s,])|[^\s,]+", text)]


def _without_tex(text: str, letters: str) -> str:
    """Without TeX's spaces, fonts, and the marks around a formula, unless letters are made so."""
    marks = [mark for mark in "\\$~" if mark in text]
    if not marks or any(mark in letters for mark in marks):
        return text
    text = _TEX_SPACE.sub(" ", _TEX_FONT.sub(r"\1", text))
    return _TEX_MATH.sub(r"\1", text.rstrip())


def _plain_digits(text: str, gap: str) -> str:
    """Without brackets and quotes, and with powers such as 1^3 written out."""
    text = re.sub(f"[{_RAISED}]+", lambda raised: f"^{{{raised[0]}}}", text)
    if "^" in text:
        text = _without_ellipsis(text.strip("$ \n"), ("0",))
        text = _powers(unicodedata.normalize("NFKC", text), gap)
    listed = "[" in text
    if any(mark in text for mark in "$'\"([{:"):
        text = re.sub(r"\], *dtype=[\w.]+|['\"]", "", _OPENING.sub("", text, count=1))
        text = text.rstrip().rstrip("$)]}")
        if listed and re.search(r"\d[\s,]+(?:\.\.\.|…)[\s,]+\d", text):
            raise MealyError("the pasted list was shortened with ...; give the whole word")
    text = _without_ellipsis(text, ("0",))
    return unicodedata.normalize("NFKC", _without_floats(text, listed, bool(gap)))


def _without_floats(text: str, listed: bool, long_letters: bool) -> str:
    """A row of floats as whole numbers. Without a list or a zero, points are empty boxes."""
    row = _ROW.fullmatch(text) if "." in text else None
    if not row or "." not in row[1]:
        return text
    if not listed and "0" not in text:
        return text
    numbers = row[1].replace(",", " ").split()
    too_long = not long_letters and re.search(r"(?<![^\s,])[0-9]{2}", row[1])
    alone = len(numbers) == 1 and not re.search(r"\.0+(?![0-9])", numbers[0])
    points_are_boxes = too_long or alone
    if points_are_boxes and not listed:
        return text
    letters = {}
    for number in dict.fromkeys(numbers):
        value = float(number)
        is_too_large = value > 9 and not long_letters
        if is_too_large or not value.is_integer():
            raise MealyError(
                f"the word is a row of numbers, and {short_repr(number)} is not a letter"
            )
        letters[number] = str(int(value))
    return " ".join(map(letters.__getitem__, numbers))


def _powers(text: str, gap: str) -> str:
    length = len(text)

    def written(power: re.Match[str]) -> str:
        nonlocal length
        group, letter, braced_exponent, exponent = power.groups()
        base = (group or letter or "") + gap
        times = int(braced_exponent or exponent)
        length += len(base) * times
        checked_int(length, "the length of the written-out word", 0, limits.WORD_FILE_BYTES)
        return base * times

    if runs_on := re.search(r"\^\s*\d+\s*\^\d*", text):
        raise MealyError(f"{short_repr(runs_on[0])} has two readings; write powers as 1^3 0^5")
    while "^" in text and (shorter := _POWER.sub(written, text)) != text:
        text = shorter
    return text


def _without_ellipsis(text: str, alphabet: tuple[str, ...]) -> str:
    """Three dots at an end mean "and so on" only in a word that spells its empty boxes out."""
    if " " in alphabet or any(mark in name for name in alphabet for mark in _DOTS + "…⋯\\"):
        return text
    text = _without_ends(text, _ELLIPSIS)
    rest = _without_ends(text, _THREE_DOTS)
    if alphabet[0] in rest and not any(dot in rest for dot in _DOTS):
        return rest
    return text


def _without_ends(text: str, mark: str) -> str:
    """The text without this mark at either end. Only the ends of a long word are searched."""
    text = text.strip()
    text = text[:-64] + re.sub(rf"{mark}\Z", "", text[-64:])
    return re.sub(rf"\A{mark}", "", text[:64]) + text[64:]
