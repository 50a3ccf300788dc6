"""Pieces of HTML and Markdown that the generated pages share."""

import struct
from html import escape
from pathlib import Path

from matplotlib.figure import Figure

import mealydoc as md
from mealydoc.plot.pictures import image_bytes

#: Stands for the way from a page up to the site's root, until the page is written.
ROOT = "SITE_ROOT/"
#: Pictures have two pixels for each of the page's.
DPI = 192


def save(path: Path, content: str | bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)


def raw(html: str) -> str:
    return f"```{{raw}} html\n{html}\n```\n"


def table(rows: md.Table) -> str:
    return f'<div class="table-wrapper computed">{rows._repr_html_()}</div>'


def png(figure: Figure) -> tuple[bytes, int, int]:
    """The image, and its width and height on the page."""
    data = image_bytes(figure, "png", DPI)
    width, height = struct.unpack(">II", data[16:24])
    return data, width // 2, height // 2


def alt_text(figure: Figure) -> str:
    """From the descriptions that the library leaves on axes, or else their titles and labels."""
    parts = [figure.get_suptitle()]
    for ax in figure.axes:
        plot = " against ".join(filter(None, [ax.get_ylabel() or "time", ax.get_xlabel()]))
        described = ax.get_label() if " " in ax.get_label() else plot * bool(ax.get_xlabel())
        parts.append(": ".join(filter(None, [ax.get_title(), described])))
    text = " ".join(". ".join(filter(None, parts)).replace("$", "").replace("\\", "").split())
    if not text:
        raise ValueError("a figure has no title or label to make its alternative text from")
    return text


def explorer_links(figure: Figure) -> str:
    """A link to the explorer for each spacetime in the figure."""
    linked = [ax for ax in figure.axes if ax.get_url()]
    names = [ax.get_title().split(":")[0] for ax in linked]
    if len(linked) == 1:
        names = ["this spacetime"]
    elif not all(names) or max(map(len, names), default=0) > 24:
        names = [f"panel {number}" for number in range(1, len(linked) + 1)]
    links = [
        f'<a href="{ROOT}{escape(ax.get_url())}">{escape(name)}</a>'
        for ax, name in zip(linked, names, strict=True)
    ]
    return f'<p class="explore">Explore {" · ".join(links)}</p>' if links else ""


def picture(figure: Figure, source: str, width: int, height: int) -> str:
    size = f'width="{width}" height="{height}"'
    image = f'<img class="picture" src="{source}" {size} alt="{escape(alt_text(figure))}">'
    return image + explorer_links(figure)
