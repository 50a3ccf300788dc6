"""Codes and names as people type or paste them."""

import re
import unicodedata

from .. import limits
from ..errors import FormatError, LimitError, short_repr
from .boxball import Automaton
from .mealy import Mealy
from .named_systems import FAMILIES, RULE_FAMILIES, bbs

_DASHES = dict.fromkeys([*range(0x2010, 0x2016), 0x2212], "-")
_INVISIBLE = dict.fromkeys([0xAD, 0x200B, 0x2060, 0xFEFF])
_CODE = re.compile(r"(?:ma[ -]*+)?[\[(]?([-0-9,; ]++)[\])]?")
_UNBOUNDED = re.compile(r"bbs(?:\(\)|[-_]?c[-_]?\(?(?:∞|oo|\\infty|inf(?:ty|inity)?)\)?)?")
_OPTION = re.compile(r"(?P<before>[(,])(?P<key>colou?rs|box|capacity)=(?P<value>[0-9]+)\)?\Z")
_NAME = re.compile(r"bbs[-_]?(?P<letter>[a-z])[-_]?(?:\((?P<k>-?[0-9]+)\)|(?P<bare_k>[0-9]+))")


def parse_notation(text: str) -> Automaton | None:
    """The automaton for a code or a name; None if ``text`` looks like neither."""
    if len(text) > 5 * limits.CODE_DIGITS:
        if set(text[20:1000]) <= set("0123456789, "):
            raise _too_long()
        return None
    plain = unicodedata.normalize("NFKC", text).translate(_DASHES | _INVISIBLE).lower()
    plain = re.sub(r"\\(?:mbox|text|mathrm)|\\[,; ]|[${}~]", " ", plain)
    plain = " ".join(plain.split()).strip(" .,;\"'“”")
    if system := _named_system(plain.replace(" ", "")):
        return system
    if not (code := _CODE.fullmatch(plain)):
        return None
    parts = code[1].replace(",", " ").replace(";", " ").split()
    if len(parts) != 4 or not all(re.fullmatch("-?[0-9]+", part) for part in parts):
        raise FormatError(
            f"a code is four whole numbers m, n, k, l, not {short_repr(text.strip())}"
        )
    return Mealy.from_code(*map(_number, parts))


def _named_system(text: str) -> Automaton | None:
    """The system with this name, which is in lower case and has no spaces."""
    text, options = _without_option(text)
    name = _NAME.fullmatch(text)
    letter = name["letter"].upper() if name else ""
    if letter in RULE_FAMILIES:
        if options.keys() - {"capacity"}:
            raise FormatError("only BBS and BBS-C(k) have colours or large boxes")
    elif "capacity" in options and text.startswith("bbs"):
        raise FormatError("only BBS-S(k) and BBS-V(k) take capacity; that of BBS-C(k) is k")
    if name and letter in FAMILIES:
        return FAMILIES[letter](_number(name["k"] or name["bare_k"]), **options)
    if _UNBOUNDED.fullmatch(text):
        return bbs(**options)
    return None


def _without_option(text: str) -> tuple[str, dict[str, int]]:
    """A name without its last argument, such as ``box=2``, and that argument if there is one."""
    option = _OPTION.search(text)
    if not option:
        return text, {}
    rest = text[: option.start()]
    if option["before"] == "," and "(" in text:
        rest += ")"
    key = option["key"].replace("colors", "colours")
    return rest, {key: _number(option["value"])}


def _number(digits: str) -> int:
    if len(digits) > limits.CODE_DIGITS:
        raise _too_long()
    return int(digits)


def _too_long() -> LimitError:
    return LimitError(
        f"a number in the code is past the limit of {limits.CODE_DIGITS:,} digits; use a JSON file"
    )
