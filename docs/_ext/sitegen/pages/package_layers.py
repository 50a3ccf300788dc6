"""The picture of the library's layers, from the rule that import-linter checks."""

import ast
import re
import tomllib
from html import escape
from pathlib import Path

from ..rendering.markup import raw, save


def write(docs: Path) -> None:
    project = tomllib.loads((docs.parent / "pyproject.toml").read_text(encoding="utf-8"))
    contract, *_ = project["tool"]["importlinter"]["contracts"]
    rows = []
    for layer in contract["layers"]:
        names = [name for name in re.findall(r"\w+", layer) if name != "__main__"]
        boxes = "".join(_box(docs.parent / "mealydoc", name) for name in names)
        rows.append(f"<li>{boxes}</li>")
    picture = f'<ol class="layers" aria-label="The layers, from the top">{"".join(rows)}</ol>'
    save(docs / "_generated/layers.md", raw(picture))


def _box(library: Path, name: str) -> str:
    """A package or a module, with the first paragraph of its docstring."""
    file = library / name / "__init__.py" if (library / name).is_dir() else library / f"{name}.py"
    docstring = ast.get_docstring(ast.parse(file.read_text(encoding="utf-8")))
    job = docstring.split("\n\n")[0].replace("``", "")
    return f"<div><b>{name}</b>{escape(job)}</div>"
