"""Each page with cells as a notebook to download, made from the finished page.

Its prose is plain Markdown, which Jupyter and Colab show, and the hidden checks are left out.
"""

import re
from pathlib import Path
from typing import Any
from urllib.parse import urljoin

import nbformat
from bs4 import BeautifulSoup, Tag
from markdownify import markdownify
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from sphinx.application import Sphinx

from ..rendering.markup import save
from . import hosting

_CUT = "CUT-HERE-FOR-A-CELL"
_KERNEL = {"name": "python3", "display_name": "Python 3", "language": "python"}


def offer(app: Sphinx, name: str, template: str, context: dict[str, Any], tree: Any) -> None:
    if "cell_input" not in context.get("body", ""):
        return
    notebook = new_notebook(cells=_cells(name, context["body"]), metadata={"kernelspec": _KERNEL})
    save(Path(app.outdir) / f"{name}.ipynb", nbformat.writes(notebook))
    link = f'<a href="{Path(name).name}.ipynb" download>Download this page as a notebook</a>'
    context["body"] += f'<p class="notebook">{link}</p>'


def _cells(name: str, html: str) -> list[nbformat.NotebookNode]:
    page, codes = BeautifulSoup(html, "html.parser"), []
    for part in page.select(".headerlink"):
        part.decompose()
    for cell in page.select(".cell:has(.cell_input)"):
        codes.append(new_code_cell(cell.select_one(".cell_input pre").get_text().rstrip()))
        if cell.find_parent(class_="solution"):  # Folded in Jupyter, and in Colab
            codes[-1].metadata.update(jupyter={"source_hidden": True}, cellView="form")
        captions = [page.new_tag("em", string=c.get_text().strip()) for c in cell("figcaption")]
        cell.replace_with(_CUT, *captions)
    _simplify(page, name)
    text = markdownify(str(page), heading_style="ATX", wrap=True, wrap_width=None)
    formulas = iter([math["data-tex"] for math in page.select(".math")])
    text = re.sub("FORMULA-HERE", lambda _: next(formulas), text)
    cells = [new_code_cell(hosting.first_cell())]
    text = text.replace("FOLD-HERE", "<details><summary>Solution</summary>")
    text = text.replace("END-HERE", "</details>")
    for prose, code in zip(text.split(_CUT), [*codes, None], strict=True):
        if prose.strip():
            cells.append(new_markdown_cell(prose.strip()))
        if code:
            cells.append(code)
    return cells


def _simplify(page: Tag, name: str) -> None:
    """Leave only what Markdown has."""
    for box in page.select(".admonition"):
        box.name = "blockquote"
        box.p.wrap(page.new_tag("p"))
        box.p.p.name = "strong"
    for title in page.select(".exercise-title"):
        title.name = "h3"
    for solution in page.select(".solution"):
        solution.summary.decompose()
        text = solution.select_one(".solution-text")
        text.insert_before(page.new_tag("p", string="FOLD-HERE"))
        text.insert_after(page.new_tag("p", string="END-HERE"))
    for stepper in page.select(".stepper"):
        link = page.new_tag("a", href=Path(name).name + ".html", string="Open it on the site.")
        stepper.replace_with(link)
        link.wrap(page.new_tag("p"))
    for math in page.select(".math"):  # Kept from the converter, which would escape its signs.
        dollars = "$$" if math.name == "div" else "$"
        math["data-tex"] = dollars + " ".join(math.get_text().strip()[2:-2].split()) + dollars
        math.string = "FORMULA-HERE"
    for link in page("a", href=True):
        if hosting.site() or "://" in link["href"]:
            link.attrs = {"href": urljoin(f"{hosting.site()}{name}.html", link["href"])}
        else:
            link.unwrap()
