"""The one place that turns a file's bytes into text."""

import codecs
import warnings
from typing import BinaryIO

from .._support.system import PathLike, as_path
from ..errors import FormatError, LimitError, MealyWarning, short_repr

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}


def read_text(path: PathLike, limit: int, encoding: str | None = None) -> str:
    """The text of a file of at most ``limit`` bytes."""
    try:
        with as_path(path).open("rb") as file:
            return read_stream(file, limit, encoding)
    except OSError as error:
        raise FormatError(f"cannot read it: {error.strerror or error}") from None


def read_stream(stream: BinaryIO, limit: int, encoding: str | None = None) -> str:
    """The text of a stream of at most ``limit`` bytes."""
    data = bytearray()
    while chunk := stream.read(1 << 20):
        data += chunk
        if len(data) > limit:
            raise LimitError(f"the file is past the limit of {limit:,} bytes")
    return decode(bytes(data), encoding)


def decode(data: bytes, encoding: str | None = None) -> str:
    """Decode by ``encoding``, a byte-order mark, or as UTF-16, UTF-8 or Windows-1252 in turn."""
    encoding = encoding or next((_MARKS[mark] for mark in _MARKS if data.startswith(mark)), None)
    if encoding is None and b"\0" in data[:2]:
        encoding = "utf-16-le" if data[0] else "utf-16-be"
    try:
        text = data.decode(encoding or "utf-8")
    except LookupError:
        raise FormatError(f"there is no text encoding {short_repr(encoding)}") from None
    except UnicodeError as error:
        if encoding:
            raise FormatError(f"it is not {encoding} text: {error}") from None
        text = _legacy(data)
    return clean(text)


def clean(text: str) -> str:
    """Text without a byte-order mark or an end-of-file mark, and with Unix line ends."""
    if "\0" in text:
        raise FormatError("it is not text: it holds a null character")
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def _legacy(data: bytes) -> str:
    if b"\0" not in data:
        warning = MealyWarning.advising(
            "the file is not UTF-8, so it was read as Windows-1252",
            "name another encoding if names look wrong",
            "name another with --encoding if names look wrong",
        )
        warnings.warn(warning, stacklevel=2)
    try:
        return data.decode("cp1252")
    except UnicodeError:
        return data.decode("latin-1")
