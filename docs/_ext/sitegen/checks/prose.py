"""Makes the pages' results able to fail, without showing the checks to the reader.

- Lines that start with ``#>`` in a cell are what it must print, as in a doctest. A cell that
  prints text or a table and has no such lines fails.
- ``{count}`seven <len(types)>``` reads "seven", and fails unless the expression is 7. It is
  evaluated after the page's last cell; on a page without cells, only ``md`` is defined.
"""

import doctest
import re
from pathlib import Path
from typing import Any

import nbformat
from docutils import nodes
from sphinx.application import Sphinx
from sphinx.errors import ExtensionError
from sphinx.util import logging

import mealydoc as md

from ..running.kernels import MARK
from .counts import check_counts

LOGGER = logging.getLogger(__name__)
COUNT = re.compile(r"\{count\}`([^`<]+?)\s+<([^`]+)>`")
EXPECTED = re.compile(r"^#> ?(.*)\n?", re.MULTILINE)
CELL = re.compile(r"^[ >]*[`:~]{3,} *\{code-cell\}", re.MULTILINE)


def without_expected(source: str) -> str:
    return EXPECTED.sub("", source).rstrip()


def mismatch(source: str, printed: str) -> str | None:
    """What is wrong, if ``printed`` is not what the ``#>`` lines say; ``...`` is any text."""
    expected = "\n".join(EXPECTED.findall(source))
    flags = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
    if doctest.OutputChecker().check_output(expected, printed, flags) and expected != "...":
        return None
    lines = "".join(f"#> {line}\n" for line in printed.splitlines())
    return f"the output is not what the page expects:\n{source.rstrip()}\nIt printed:\n{lines}"


def take_counts(app: Sphinx, name: str, source: list[str]) -> None:
    counts = [(written, " ".join(code.split())) for written, code in COUNT.findall(source[0])]
    source[0] = COUNT.sub(r"\1", source[0])
    if counts and "file_format: mystnb" in source[0]:
        check = (
            f"from sitegen.checks.counts import check_counts\ncheck_counts({counts!r}, globals())"
        )
        source[0] += f"\n```{{code-cell}}\n:tags: [remove-cell]\n{check}\n```\n"
    else:
        check_counts(counts, {"md": md})


def expect_cells(app: Sphinx, name: str, source: list[str]) -> None:
    """The source tells whether there are cells, and no earlier build may answer for them."""
    app.env.temp_data["has_cells"] = bool(CELL.search(source[0]))
    _notebook_path(app, name).unlink(missing_ok=True)


def _notebook_path(app: Sphinx, name: str) -> Path:
    return Path(app.env.mystnb_config.output_folder) / f"{name}.ipynb"


def _executed_cells(app: Sphinx, name: str) -> list[Any]:
    path = _notebook_path(app, name)
    if not path.exists():
        raise ExtensionError(f"{name} has cells, but there is no executed notebook at {path}")
    notebook = nbformat.read(path, 4)
    if not notebook.metadata.get(MARK):
        raise ExtensionError(f"myst-nb did not call sitegen's single_nb_execution for {name}")
    return [cell for cell in notebook.cells if cell.cell_type == "code" and cell.source.strip()]


def check_cells(app: Sphinx, tree: nodes.document) -> None:
    name = app.env.docname
    if not app.env.temp_data["has_cells"]:
        return
    for cell in _executed_cells(app, name):
        if cell.execution_count is None:
            LOGGER.error(f"this cell was not run:\n{cell.source}", location=name)
            break
        if fault := mismatch(cell.source, _printed(cell)):
            LOGGER.error(fault, location=name)
    for block in tree.findall(nodes.literal_block):
        if EXPECTED.search(block.rawsource) and "cell_input" in block.parent["classes"]:
            block.rawsource = without_expected(block.rawsource)
            block[:] = [nodes.Text(block.rawsource)]


def _printed(cell: Any) -> str:
    """The cell's text and tables. A picture has nothing to compare."""
    texts = []
    for output in cell.outputs:
        data = output.get("data", {})
        if "<img" not in data.get("text/html", ""):
            texts.append((output.get("text") or data.get("text/plain", "")).rstrip("\n"))
    return "\n".join(texts)
