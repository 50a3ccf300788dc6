"""Codes and names as people type or paste them."""

import re
import unicodedata

from .. import limits
from ..errors import FormatError, LimitError, short_repr
from .boxball import Automaton
from .mealy import Mealy
from .named_systems import FAMILIES, bbs

_DASHES = dict.fromkeys([*range(0x2010, 0x2016), 0x2212], "-")
_INVISIBLE = dict.fromkeys([0xAD, 0x200B, 0x2060, 0xFEFF])
_CODE = re.compile(r"(?:ma[ -]*+)?[\[(]?([-0-9,; ]++)[\])]?")
_UNBOUNDED = re.compile(r"bbs(?:\(\)|[-_]?c[-_]?\(?(?:∞|oo|\\infty|inf(?:ty|inity)?)\)?)?")
_OPTION = re.compile(r"([(,])(colou?rs|box|capacity)=([0-9]+)\)?\Z")
_NAME = re.compile(r"bbs[-_]?([csv])[-_]?(?:\((-?[0-9]+)\)|([0-9]+))")


def parse_notation(text: str) -> Automaton | None:
    """The automaton for a code or a name; None if ``text`` looks like neither."""
    if len(text) > 5 * limits.CODE_DIGITS:
        if set(text[20:1000]) <= set("0123456789, "):
            raise _too_long()
        return None
    plain = unicodedata.normalize("NFKC", text).translate(_DASHES | _INVISIBLE).lower()
    plain = re.sub(r"\\(?:mbox|text|mathrm)|\\[,; ]|[${}~]", " ", plain)
    plain = " ".join(plain.split()).strip(" .,;\"'“”")
    squeezed = plain.replace(" ", "")
    kind = {}
    if option := _OPTION.search(squeezed):
        kind = {option[2].replace("colors", "colours"): _number(option[3])}
        squeezed = squeezed[: option.start()] + ")" * (option[1] == "," and "(" in squeezed)
    name = _NAME.fullmatch(squeezed)
    if name and name[1] != "c":
        if kind.keys() - {"capacity"}:
            raise FormatError("only BBS and BBS-C(k) have colours or large boxes")
    elif "capacity" in kind and squeezed.startswith("bbs"):
        raise FormatError("only BBS-S(k) and BBS-V(k) take capacity; that of BBS-C(k) is k")
    if name:
        return FAMILIES[name[1].upper()](_number(name[2] or name[3]), **kind)
    if _UNBOUNDED.fullmatch(squeezed):
        return bbs(**kind)
    if not (code := _CODE.fullmatch(plain)):
        return None
    parts = code[1].replace(",", " ").replace(";", " ").split()
    if len(parts) != 4 or not all(re.fullmatch("-?[0-9]+", part) for part in parts):
        raise FormatError(
            f"a code is four whole numbers m, n, k, l, not {short_repr(text.strip())}"
        )
    return Mealy.from_code(*map(_number, parts))


def _number(digits: str) -> int:
    if len(digits) > limits.CODE_DIGITS:
        raise _too_long()
    return int(digits)


def _too_long() -> LimitError:
    return LimitError(
        f"a number in the code is past the limit of {limits.CODE_DIGITS:,} digits; use a JSON file"
    )
