"""What the API pages add to a docstring: its example's picture, and the scripts that use it."""

import ast
import doctest
import inspect
from functools import cache
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt
from sphinx.application import Sphinx

import mealydoc as md

from ..rendering import figures, markup
from ..running import gallery


def extend(app: Sphinx, what: str, name: str, value: Any, options: Any, lines: list[str]) -> None:
    docs, name = Path(app.srcdir), name.removeprefix("mealydoc.")
    if name.startswith(("draw_", "animate_")):
        lines += ["", ".. raw:: html", "", f"   {_picture(docs, name, value)}", ""]
    if pages := users(docs.parent / "gallery").get(name):
        links = ", ".join(f":doc:`{Path(page).name}.py </gallery/{page}>`" for page in pages)
        lines += ["", ".. rst-class:: used-in", "", f"In the gallery: {links}", ""]


@cache
def users(folder: Path) -> dict[str, list[str]]:
    """For each name that is written after ``md.``, the scripts that have it."""
    found: dict[str, list[str]] = {}
    for script in sorted(folder.glob("*/*.py"), key=lambda path: gallery.script_order(str(path))):
        tree = ast.parse(script.read_text(encoding="utf-8"))
        dotted = {ast.unparse(node) for node in ast.walk(tree) if isinstance(node, ast.Attribute)}
        for name in (name[3:] for name in dotted if name.startswith("md.")):
            found.setdefault(name, []).append(f"{script.parent.name}/{script.stem}")
    return found


def _picture(docs: Path, name: str, function: Any) -> str:
    """Run the example, without saving files. It leaves its result in ``ax`` or ``animation``."""
    names: dict[str, Any] = {"md": md}
    for example in doctest.DocTestParser().get_examples(inspect.getdoc(function)):
        if not example.source.startswith("md.save("):
            exec(example.source, names)
    if "animation" in names:
        html, _ = gallery._player(names["animation"], docs, f"frames/{name}")
    else:
        figure = names["ax"].figure
        data, *size = figures.png(figure)
        markup.save(docs / f"_generated/static/figures/{name}.png", data)
        html = markup.picture(figure, f"{markup.ROOT}_static/figures/{name}.png", *size)
    plt.close("all")
    return html
