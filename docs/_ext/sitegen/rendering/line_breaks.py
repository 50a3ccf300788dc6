"""Keeps the ends of lines out of names, short lists of numbers, and formulas with their signs."""

import re

_FORMULA = r'(?:BBS-[CSV])?\(?<span class="math [^>]*>[^<]*</span>[).,;:?]+'
_NAME = r"MA-\[[\d, ]{7,24}\]|BBS-[CSV]\b"
_NUMBER = r"[-\N{MINUS SIGN}]?\d{1,2}"
#: Such as (2, 0, 1) or 3 1 2. A longer list might not fit on a phone.
_NUMBERS = rf"\({_NUMBER}(?:,\s{_NUMBER}){{1,7}}\)|\b\d(?:\s\d){{1,9}}\b"
#: Those, or else code, markup and formulas, which are left alone
_PIECES = re.compile(
    r"(?s)<(pre|script|textarea|option|svg)\b.*?</\1>"
    rf"|(?P<whole>{_FORMULA}|{_NAME}|{_NUMBERS})"
    r"|<[^>]*>|\\\(.*?\\\)|\\\[.*?\\\]"
)


def keep_whole(html: str) -> str:
    """Mark what no line may break, and tie the sign that ends a proof to its last word."""
    return re.sub(r"\s+∎", "\N{NO-BREAK SPACE}∎", _PIECES.sub(_marked, html))


def _marked(found: re.Match[str]) -> str:
    return f'<span class="whole">{found["whole"]}</span>' if found["whole"] else found.group()
