"""The one place that reads a word, and writes one back as the same kind."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from . import limits
from .errors import LimitError, MealyError, shown

Alphabet = tuple[str, ...]
Cells = NDArray[Any]
Word = str | Sequence[int] | Sequence[str] | Cells
AnyWord = TypeVar("AnyWord", bound=Word)

BINARY: Alphabet = ("0", "1")
_DOTS = ".·⋅∙"
_ELLIPSIS = re.compile(r"(?:…|⋯|\\[cl]?dots)\Z")


@lru_cache(maxsize=32)
def numbered(size: int) -> Alphabet:
    """The alphabet 0, 1, ..., size - 1."""
    return tuple(map(str, range(size)))


def cell_type(letters: int) -> type[np.unsignedinteger[Any]]:
    """The smallest array type that holds this many letters."""
    return np.uint8 if letters <= 256 else np.uint16


def read(word: Word, alphabet: Alphabet = BINARY) -> Cells:
    """The letters of ``word`` by number. The array may share memory with ``word``: never write."""
    if isinstance(word, str):
        return _read_text(word, alphabet)
    if isinstance(word, np.ndarray):
        if word.ndim != 1:
            raise MealyError(f"a word is a one-dimensional array, not one of shape {word.shape}")
        if word.dtype.kind in "biu":
            return _read_numbers(word, alphabet)
        return _read_items(word.tolist(), alphabet)
    if not isinstance(word, Sequence):
        raise MealyError(f"a word is a string, a sequence or an array, not {shown(word)}")
    try:
        return _read_numbers(np.frombuffer(bytes(list(word)), np.uint8), alphabet)  # type: ignore[arg-type]
    except (TypeError, ValueError):
        return _read_items(word, alphabet)


def read_letters(word: Word, alphabet: Alphabet = BINARY) -> list[int]:
    """:func:`read`, as a list."""
    letters: list[int] = read(word, alphabet).tolist()
    return letters


def write(cells: Cells | Sequence[int], like: AnyWord, alphabet: Alphabet = BINARY) -> AnyWord:
    """``cells`` as the same kind of word as ``like``."""
    array = np.asarray(cells, cell_type(len(alphabet)))
    result: Any
    if isinstance(like, str):
        result = text(array, alphabet)
    elif len(like) and isinstance(like[0], str):
        result = [alphabet[letter] for letter in array.tolist()]
        result = np.array(result, str) if isinstance(like, np.ndarray) else result
    elif isinstance(like, np.ndarray):
        top = np.iinfo(like.dtype).max if like.dtype.kind in "iu" else like.dtype.kind == "b"
        result = array.astype(like.dtype if len(alphabet) - 1 <= top else np.int64, copy=False)
    else:
        result = array.tolist()
    return tuple(result) if isinstance(like, tuple) else result  # type: ignore[return-value]


def text(cells: Cells | Sequence[int], alphabet: Alphabet = BINARY) -> str:
    """``cells`` as a string; letters are spaced if some name has several characters."""
    array = np.asarray(cells, cell_type(len(alphabet)))
    if _is_digits(alphabet):
        return str(array + np.uint8(ord("0")), "ascii")  # type: ignore[call-overload,no-any-return]
    gap = "" if all(len(name) == 1 for name in alphabet) else " "
    return gap.join(alphabet[letter] for letter in array.tolist())


def trimmed(cells: Cells) -> Cells:
    """``cells`` without trailing zeros, found from the right."""
    end = len(cells)
    while end and not cells[max(end - 4096, 0) : end].any():
        end = max(end - 4096, 0)
    start = max(end - 4096, 0)
    return cells[: start + int(np.flatnonzero(cells[start:end])[-1]) + 1 if end else 0]


def drop_trailing_zeros(values: list[int]) -> list[int]:
    """:func:`trimmed` for a list, which is shortened in place."""
    while values and not values[-1]:
        values.pop()
    return values


def check_length(cells: int) -> None:
    """Refuse a result that is too long to hold as a word."""
    if cells > limits.WORD_CELLS:
        raise LimitError(
            f"the word would be longer than the limit of {limits.WORD_CELLS:,} cells; "
            "positions_at gives the balls of a linearized system without the empty boxes"
        )


def from_positions(positions: Sequence[int], length: int = 0) -> str:
    """The word over 0 and 1 with balls at these ascending positions, at least ``length`` long."""
    if positions and positions[0] < 0:
        raise MealyError(f"a ball would lie at position {shown(positions[0])}, left of the word")
    length = max(length, positions[-1] + 1 if positions else 0)
    check_length(length)
    cells = np.zeros(length, np.uint8)
    cells[np.array(positions, np.int64)] = 1
    return text(cells)


def _is_digits(alphabet: Alphabet) -> bool:
    return len(alphabet) <= 10 and alphabet == numbered(len(alphabet))


def _foreign(letter: object, position: int, alphabet: Alphabet) -> MealyError:
    names = ", ".join(name if name.isprintable() else repr(name) for name in alphabet[:12])
    return MealyError(
        f"letter {shown(letter)} at position {position} is not in the alphabet "
        f"{{{names}{', ...' * (len(alphabet) > 12)}}}"
    )


def _read_numbers(array: Cells, alphabet: Alphabet) -> Cells:
    size = len(alphabet)
    if len(array) and (int(array.max()) >= size or (array.dtype.kind == "i" and array.min() < 0)):
        position = int(np.argmax((array < 0) | (array >= size)))
        raise _foreign(int(array[position]), position, numbered(size))
    return np.ascontiguousarray(array, cell_type(size))


def _read_items(items: Iterable[object], alphabet: Alphabet) -> Cells:
    index = {name: letter for letter, name in enumerate(alphabet)}
    letters = []
    for position, item in enumerate(items):
        if isinstance(item, str) and item in index:
            letters.append(index[item])
        elif isinstance(item, int | np.integer | np.bool_) and 0 <= int(item) < len(alphabet):
            letters.append(int(item))
        else:
            raise _foreign(item, position, alphabet)
    return np.array(letters, cell_type(len(alphabet)))


def _read_text(word: str, alphabet: Alphabet) -> Cells:
    if _is_digits(alphabet) and word.isascii():
        cells: Cells = np.frombuffer(word.encode(), np.uint8) - np.uint8(ord("0"))
        if not word or cells.max() < len(alphabet):
            return cells
    word = _without_ellipsis(word, alphabet)
    if _is_digits(alphabet):
        word = unicodedata.normalize("NFKC", word)
    if all(len(name) == 1 for name in alphabet):
        return _read_characters(word, alphabet)
    names = "|".join(map(re.escape, sorted(alphabet, key=len, reverse=True)))
    tokens = re.findall(rf"(?:{names})(?![^\s,])|[^\s,]+", word)
    known = set(alphabet)
    return _read_items((0 if t in _DOTS and t not in known else t for t in tokens), alphabet)


def _without_ellipsis(word: str, alphabet: Alphabet) -> str:
    """Three last dots mean "and so on" only in a word that spells its empty boxes out."""
    if any(mark in name for name in alphabet for mark in _DOTS + "…⋯\\"):
        return word
    tail = word[-64:].rstrip()
    word = word[:-64] + (_ELLIPSIS.sub("", tail) if " " not in alphabet else word[-64:])
    match = re.search(rf"(?:[{_DOTS}] ?){{3}}\Z", word[-6:])
    if match:
        rest = word[: len(word) - len(match[0])]
        if alphabet[0] in rest and not any(dot in rest for dot in _DOTS):
            return rest
    return word


def _read_characters(word: str, alphabet: Alphabet) -> Cells:
    meaning: dict[str, str | None] = dict.fromkeys(_DOTS, alphabet[0])
    meaning |= {c: None for c in set(word) if c.isspace() or c in ",\ufeff\u200b"}
    meaning |= {name: name for name in alphabet}
    word = word.translate(str.maketrans(meaning))
    if _is_digits(alphabet) and set(word) <= set(alphabet):
        return _read_text(word, alphabet)
    return _read_items(word, alphabet)
