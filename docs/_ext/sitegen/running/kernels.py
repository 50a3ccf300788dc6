"""The kernels that run the chapters. Starting one takes longer than most chapters do, so each
process of the build keeps one, and empties it before each page.
"""

import os
import tempfile
from functools import cache
from pathlib import Path
from typing import Any

from jupyter_cache.executors.utils import single_nb_execution
from jupyter_client import AsyncKernelManager
from myst_nb.core.execute import direct
from nbformat.v4 import new_code_cell
from sphinx.application import Sphinx
from sphinx.errors import ExtensionError
from sphinx.util.parallel import make_chunks

from .live import REFUSAL

#: About how long the slower pages take, where any other page with cells takes 1
WORK = {
    "beyond/solitons": 6,
    "beyond/census": 4,
    "beyond/counter": 4,
    "beyond/staircases": 4,
    "beyond/insertion": 3,
    "beyond/rings": 3,
    "beyond/theorems": 3,
    "guide/own-automaton": 3,
    "beyond/family": 2,
    "beyond/linearization": 2,
}
#: In the metadata of a notebook, this shows that it was run here.
MARK = "run_by_sitegen"


def prepare(app: Sphinx) -> None:
    profile = Path(app.doctreedir) / "ipython"
    (profile / "profile_default/startup").mkdir(parents=True, exist_ok=True)
    startup = f"import sys; sys.path.append({str(Path(__file__).parents[2])!r})\n"
    startup += "from sitegen.running.kernel_display import install; install(get_ipython())\n"
    (profile / "profile_default/startup/site.py").write_text(startup, encoding="utf-8")
    os.environ["IPYTHONDIR"] = str(profile)
    if not hasattr(direct, "single_nb_execution"):
        raise ExtensionError("myst-nb no longer has single_nb_execution, which sitegen replaces")
    direct.single_nb_execution = _execute


def share_out(app: Sphinx, env: Any, names: list[str]) -> None:
    """Sphinx gives each process a run of pages. The first runs get those that execute."""
    slow = [name for name in names if name.startswith(("beyond/", "guide/", "paper/"))]
    quick = [name for name in names if name not in slow]
    cores = max(app.parallel, 1)
    runs, shares = make_chunks(names, cores), _even_shares(slow, cores)
    names.clear()
    for number, run in enumerate(runs):
        share = shares[number][: len(run)] if number < cores else []
        names += share + [quick.pop() for _ in run[len(share) :] if quick]
    names += [name for name in slow + quick if name not in names]


def _even_shares(pages: list[str], count: int) -> list[list[str]]:
    """Each page, the slowest first, joins the share that has least work so far."""

    def work(*pages: str) -> int:
        return sum(WORK.get(page, 1) for page in pages)

    shares: list[list[str]] = [[] for _ in range(count)]
    for page in sorted(pages, key=work, reverse=True):
        min(shares, key=lambda share: work(*share)).append(page)
    return shares


class _Manager(AsyncKernelManager):
    """nbclient leaves its connection to a kernel open unless it started that kernel itself."""

    connection: Any = None

    def client(self, **options: Any) -> Any:
        self.connection = super().client(**options)
        return self.connection


@cache
def _manager(process: int) -> _Manager:
    """Its kernel ends when this process does."""
    return _Manager(kernel_name="python3")


def _execute(notebook: Any, cwd: str, **options: Any) -> Any:
    """The page gets a folder that outlives it, since Windows cannot remove one that is in use."""
    folder = tempfile.mkdtemp(dir=os.environ["IPYTHONDIR"])
    own = list(notebook.cells)
    notebook.cells[:] = [new_code_cell(f"import os; os.chdir({folder!r})\n%reset -f")]
    notebook.cells.append(_aside("forget(globals())"))
    for cell in own:
        if {"exercise", "solution"} & set(cell.metadata.get("tags", ())):
            notebook.cells += [_aside("put_away(globals())"), cell, _aside("bring_back(globals())")]
        elif _is_left_out(cell):
            notebook.cells += [_aside("enter(globals())"), cell, _aside("leave(globals())")]
        else:
            notebook.cells.append(cell)
    manager = _manager(os.getpid())
    try:
        return single_nb_execution(notebook, None, km=manager, **options)
    finally:
        if manager.connection:
            manager.connection.stop_channels()
        notebook.cells[:] = own
        notebook.metadata[MARK] = True


def _is_left_out(cell: Any) -> bool:
    """Whether it is code that the reader's browser does not run."""
    hidden = {"remove-cell", "remove-input"} & set(cell.metadata.get("tags", ()))
    return cell.cell_type == "code" and bool(hidden or REFUSAL.search(cell.source))


def _aside(call: str) -> Any:
    return new_code_cell(f"__import__('sitegen.running.hidden_names').running.hidden_names.{call}")
