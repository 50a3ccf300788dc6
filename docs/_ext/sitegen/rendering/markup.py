"""Pieces of HTML and Markdown that the generated pages share."""

import re
from html import escape
from pathlib import Path

from docutils import nodes
from matplotlib.figure import Figure

import mealydoc as md

from . import figures

#: Stands for the way from a page up to the site's root, until the page is written.
ROOT = "SITE_ROOT/"


def save(path: Path, content: str | bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)


def raw(html: str) -> str:
    return f"```{{raw}} html\n{html}\n```\n"


class _Written(int):
    """A number that is shown as its author wrote it, with commas or the star of a remark."""

    def __new__(cls, text: str) -> "_Written":
        number = super().__new__(cls, re.sub("[,*]", "", text))
        number.text = text
        return number

    def __str__(self) -> str:
        return self.text


def table(rows: md.Table) -> str:
    """A table with a cell such as "3,447" has its numbers as text; they count as numbers again."""
    texts = {cell for row in rows for cell in row if isinstance(cell, str)}
    written = {text for text in texts if re.fullmatch(r"(0|[1-9]\d{0,2}(,\d{3})*)\*?", text)}
    if any("," in text for text in written):
        cells = ([_Written(str(c)) if str(c) in written else c for c in row] for row in rows)
        rows = md.Table(rows.columns, cells)
    return f'<div class="table-wrapper computed">{rows._repr_html_()}</div>'


def picture(figure: Figure, source: str, width: int, height: int) -> str:
    """The image, and a link to the explorer for each spacetime in it."""
    if not (alt := figures.alt_text(figure)):
        raise ValueError("a figure has no title or label to make its alternative text from")
    size = f'width="{width}" height="{height}"'
    image = f'<img class="picture" src="{source}" {size} alt="{escape(alt)}">'
    links = " · ".join(
        f'<a href="{ROOT}{escape(address)}">{escape(name)}</a>'
        for name, address in figures.explorer_links(figure)
    )
    return f'{image}<p class="explore">Explore {links}</p>' if links else image


def has_class(node: nodes.Node, kind: str) -> bool:
    return isinstance(node, nodes.container) and kind in node["classes"]
