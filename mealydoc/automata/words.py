"""The one place that reads a word, and writes one back as the same kind."""

import itertools
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import Any, Protocol, TypeVar

import numpy as np
from numpy.typing import NDArray

from .. import limits
from ..errors import LimitError, MealyError, short_repr
from . import typed_words

Alphabet = tuple[str, ...]
Cells = NDArray[Any]

#: A letter, by number or by name
Letter = TypeVar("Letter", bound=int | str)
Scalar = TypeVar("Scalar", bound=np.generic, covariant=True)


class ArrayWord(Protocol[Scalar]):
    """An array, or what converts to one, such as a pandas Series."""

    def __array__(self) -> NDArray[Scalar]: ...


Word = str | Sequence[int | str] | Iterator[int | str] | ArrayWord[np.generic]
"""What a function takes as a word: a string, a sequence or iterator of letters, or an array.

It is for annotations. A function that returns the same kind of word gives a string for a string,
an array for an array, a tuple for a tuple, and otherwise a list.

>>> def two_steps(word: md.Word) -> md.Word:
...     return md.evolve(md.bbs(), word, 2)
>>> two_steps("1"), two_steps([1])
('001', [0, 0, 1])
"""

BINARY: Alphabet = ("0", "1")


@lru_cache(maxsize=32)
def numbered(size: int) -> Alphabet:
    """The alphabet 0, 1, ..., size - 1."""
    return tuple(map(str, range(size)))


def cell_type(letters: int) -> type[np.unsignedinteger[Any]]:
    """The smallest array type that holds this many letters."""
    return np.uint8 if letters <= 256 else np.uint16


def settled(word: Word) -> Word:
    """``word``, or the list of its letters if it can be read only once."""
    if not isinstance(word, Iterator):
        return word
    letters = list(itertools.islice(word, limits.ITERATED_CELLS + 1))
    if len(letters) > limits.ITERATED_CELLS:
        raise LimitError(
            f"the iterator goes past the limit of {limits.ITERATED_CELLS:,} letters; use an array"
        )
    return letters


def read(word: Word, alphabet: Alphabet = BINARY) -> Cells:
    """The letters of ``word`` by number. The array may share memory with ``word``: never write."""
    if isinstance(word, str):
        return _read_text(word, alphabet)
    if hasattr(word, "__array__"):
        word = np.asarray(word)
        if word.ndim != 1:
            raise MealyError(f"a word is a one-dimensional array, not one of shape {word.shape}")
        if word.dtype.kind in "biu":
            return _read_numbers(word, alphabet)
        if word.dtype.kind == "f" and ((word == word.round()) & (abs(word) < 2**15)).all():
            return _read_numbers(word.astype(np.int16), alphabet)
        return _read_items(word.tolist(), alphabet)
    word = settled(word)
    if not isinstance(word, Sequence):
        raise MealyError(f"a word is a string, a sequence or an array, not {short_repr(word)}")
    try:
        return _read_numbers(np.frombuffer(bytes(list(word)), np.uint8), alphabet)  # type: ignore[arg-type]
    except (TypeError, ValueError):
        return _read_items(word, alphabet)


def read_letters(word: Word, alphabet: Alphabet = BINARY) -> list[int]:
    """:func:`read`, as a list."""
    letters: list[int] = read(word, alphabet).tolist()
    return letters


def write(cells: Cells | Sequence[int], like: Word, alphabet: Alphabet = BINARY) -> Word:
    """``cells`` as the same kind of word as ``like``."""
    array = np.asarray(cells, cell_type(len(alphabet)))
    result: Any
    if isinstance(like, str):
        result = text(array, alphabet)
    elif _holds_names(like):
        result = [alphabet[letter] for letter in _listed(array)]
        result = np.array(result, str) if isinstance(like, np.ndarray) else result
    elif hasattr(like, "__array__"):
        kind = np.asarray(like).dtype
        top = np.iinfo(kind).max if kind.kind in "iu" else {"b": 1, "f": 2048}.get(kind.kind, 0)
        result = array.astype(kind if len(alphabet) - 1 <= top else np.int64, copy=False)
    else:
        result = _listed(array)
    return tuple(result) if isinstance(like, tuple) else result


def text(cells: Cells | Sequence[int], alphabet: Alphabet = BINARY) -> str:
    """``cells`` as a string; letters are spaced if some name has several characters."""
    array = np.asarray(cells, cell_type(len(alphabet)))
    if _is_digits(alphabet):
        return str(array + np.uint8(ord("0")), "ascii")  # type: ignore[call-overload,no-any-return]
    gap = "" if all(len(name) == 1 for name in alphabet) else " "
    return gap.join(alphabet[letter] for letter in array.tolist())


def trimmed(cells: Cells) -> Cells:
    """``cells`` without trailing zeros, found from the right. A table loses empty columns."""
    if cells.ndim == 2:
        width = cells.shape[1]
        if width < 4096 <= len(cells):  # NumPy is slow on short rows, so they go side by side.
            many, rest = divmod(len(cells), 64)
            wide = cells[rest:].reshape(many, 64 * width).max(axis=0).reshape(64, width)
            return cells[:, : len(trimmed(np.vstack([cells[:rest], wide]).max(axis=0)))]
        return cells[:, : len(trimmed(cells.max(axis=0, initial=0)))]
    end = len(cells)
    while end and not cells[max(end - 4096, 0) : end].any():
        end = max(end - 4096, 0)
    start = max(end - 4096, 0)
    return cells[: start + int(np.flatnonzero(cells[start:end])[-1]) + 1 if end else 0]


def leading_zeros(cells: Cells) -> int:
    """The zeros before the first ball of a word, found from the left."""
    for start in range(0, len(cells), 4096):
        if len(found := np.flatnonzero(cells[start : start + 4096])):
            return start + int(found[0])
    return len(cells)


def drop_trailing_zeros(values: list[int]) -> list[int]:
    """:func:`trimmed` for a list, which is shortened in place."""
    while values and not values[-1]:
        values.pop()
    return values


def check_length(cells: int) -> None:
    """Refuse a result that is too long to hold as a word."""
    if cells > limits.WORD_CELLS:
        raise LimitError.advising(
            f"the word would be longer than the limit of {limits.WORD_CELLS:,} cells",
            "positions_at gives the balls without the empty boxes",
            "",
        )


def _holds_names(word: Word) -> bool:
    """Whether the letters of a sequence or an array are names, not numbers."""
    if not isinstance(word, Sequence | np.ndarray):
        return False
    return len(word) > 0 and isinstance(word[0], str)


def _listed(cells: Cells) -> list[int]:
    if len(cells) > limits.LIST_CELLS:
        raise LimitError(
            f"a list of {len(cells):,} cells is past the limit of {limits.LIST_CELLS:,}; "
            "give the word as a string or an array of bytes"
        )
    return cells.tolist()  # type: ignore[no-any-return]


def _is_digits(alphabet: Alphabet) -> bool:
    return len(alphabet) <= 10 and alphabet == numbered(len(alphabet))


def _foreign(letter: object, position: int, alphabet: Alphabet) -> MealyError:
    names = ", ".join(name if name.isprintable() else repr(name) for name in alphabet[:12])
    if len(alphabet) > 12:
        names += ", ..."
    return MealyError(
        f"letter {short_repr(letter)} at position {position} is not in the alphabet {{{names}}}"
    )


def _read_numbers(array: Cells, alphabet: Alphabet) -> Cells:
    size = len(alphabet)
    has_negative = array.dtype.kind == "i" and array.min(initial=0) < 0
    if has_negative or int(array.max(initial=0)) >= size:
        position = int(np.argmax((array < 0) | (array >= size)))
        raise _foreign(int(array[position]), position, numbered(size))
    return np.ascontiguousarray(array, cell_type(size))


def _read_items(items: Iterable[object], alphabet: Alphabet) -> Cells:
    index = {name: letter for letter, name in enumerate(alphabet)}
    letters, numbers = [], set(range(len(alphabet)))
    for position, item in enumerate(items):
        if isinstance(item, str) and item in index:
            letters.append(index[item])
        elif isinstance(item, int | float | np.number | np.bool_) and item in numbers:
            letters.append(int(item))
        else:
            raise _foreign(item, position, alphabet)
    return np.array(letters, cell_type(len(alphabet)))


def _read_text(word: str, alphabet: Alphabet) -> Cells:
    if _is_digits(alphabet) and word.isascii():
        cells: Cells = np.frombuffer(word.encode(), np.uint8) - np.uint8(ord("0"))
        if not word or cells.max() < len(alphabet):
            return cells
    names = typed_words.letters_in(word, alphabet)
    if _is_digits(alphabet) and isinstance(names, str):
        foreign = set(names) - set(alphabet)
        if not foreign:
            return _read_text(names, alphabet)
    return _read_items(names, alphabet)
