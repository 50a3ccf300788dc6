"""Marks the code that a reader may edit and run, and packs the Python that the browser needs.

A cell that cannot run in a browser gives the reason on a line that starts with ``#!``.
"""

import doctest
import io
import re
import zipfile
import zlib
from functools import cache
from html import escape
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

import mealydoc as md

from ..rendering.markup import has_class, save
from .gallery import TOO_HEAVY

REFUSAL = re.compile(r"^#! (.*)\n?", re.MULTILINE)
SITEGEN = Path(__file__).parents[1]


class Live(SphinxDirective):
    """Code that only the reader runs. The browser tests run it too."""

    has_content = True

    def run(self) -> list[nodes.Node]:
        return [nodes.container("", _code("\n".join(self.content)), classes=["cell", "live"])]


def mark(app: Sphinx, tree: nodes.document) -> None:
    name = app.env.docname
    if name.startswith("gallery/") and (script := Path(app.srcdir).parent / f"{name}.py").exists():
        _mark_script(tree, script)
    if name.startswith("api/"):
        for block in list(tree.findall(nodes.doctest_block)):
            _mark_example(block)
    for cell in tree.findall(lambda node: has_class(node, "cell")):
        for code in list(cell.findall(lambda node: has_class(node, "cell_input"))):
            _mark_cell(cell, code)


def _mark_cell(cell: nodes.container, code: nodes.container) -> None:
    cell["classes"].append("live")
    code["classes"].append("live-code")
    for built in cell.findall(lambda node: has_class(node, "cell_output")):
        built["classes"].append("live-built")
    block = code.next_node(nodes.literal_block)
    if reasons := REFUSAL.findall(block.rawsource):
        block.rawsource = REFUSAL.sub("", block.rawsource).strip()
        block[:] = [nodes.Text(block.rawsource)]
        code.parent.insert(code.parent.index(code) + 1, _refusal(" ".join(reasons)))


def _mark_script(tree: nodes.document, script: Path) -> None:
    """The whole script is one cell. Its editor takes the place of the pieces and their results."""
    section = tree.next_node(nodes.section)
    piece = nodes.literal_block | nodes.raw
    first = next(i for i, node in enumerate(section) if isinstance(node, piece))
    end = max(i for i, node in enumerate(section) if isinstance(node, nodes.target))
    if script.stem in TOO_HEAVY:
        section.insert(first, _refusal(TOO_HEAVY[script.stem]))
        return
    source = script.read_text(encoding="utf-8").split('"""', 2)[2].replace("# %%\n", "")
    whole = _code(source.strip(), "live-script")
    pieces = nodes.container("", *section[first:end], classes=["live-built"])
    section[first:end] = [nodes.container("", whole, pieces, classes=["live"])]


def _mark_example(block: nodes.doctest_block) -> None:
    """A docstring's example runs alone, and as at the prompt. Its picture may follow it."""
    parent, first = block.parent, block.parent.index(block)
    end = first + 1
    if end < len(parent) and 'class="picture"' in parent[end].astext():
        end += 1
    examples = doctest.DocTestParser().get_examples(block.astext())
    source = "import mealydoc as md\n\n" + "".join(example.source for example in examples)
    code = nodes.raw(
        "", f'<pre class="live-code live-script">{escape(source)}</pre>', format="html"
    )
    built = nodes.container("", *parent[first:end], classes=["live-built"])
    parent[first:end] = [nodes.container("", code, built, classes=["live", "live-prompt"])]


def _code(source: str, *classes: str) -> nodes.container:
    block = nodes.literal_block(source, source, language="python")
    return nodes.container("", block, classes=["live-code", *classes])


def _refusal(reason: str) -> nodes.paragraph:
    text = f"Too heavy to run in the page: {reason} The download runs it."
    return nodes.paragraph(text, text, classes=["live-refusal"])


def add_scripts(app: Sphinx, name: str, template: str, context: dict[str, Any], tree: Any) -> None:
    if re.search("live-(code|refusal)", context.get("body", "")):
        version = {"data-version": f"{zlib.crc32(_archive() + _worker(app)):x}"}
        app.add_css_file("live/live.css")
        for script in "python", "outputs", "editor", "work", "cell", "cells":
            app.add_js_file(f"live/{script}.js", priority=900, defer="defer", **version)


def write(app: Sphinx) -> None:
    save(Path(app.outdir) / "_static/live/python.zip", _archive())


def _worker(app: Sphinx) -> bytes:
    return (Path(app.srcdir) / "_static/live/worker.js").read_bytes()


@cache
def _archive() -> bytes:
    """The library, and the part of this extension that runs in the browser."""
    library = Path(md.__file__).parent
    needed = "__init__.py", "rendering/__init__.py", "rendering/figures.py", "inpage/*.py"
    ours = [path for pattern in needed for path in SITEGEN.glob(pattern)]
    files = [(path, library.parent) for kind in ("*.py", "*.pyi") for path in library.rglob(kind)]
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
        for path, root in sorted(files + [(path, SITEGEN.parent) for path in ours]):
            undated = zipfile.ZipInfo(path.relative_to(root).as_posix())
            archive.writestr(undated, path.read_bytes(), zipfile.ZIP_DEFLATED)
    return buffer.getvalue()
