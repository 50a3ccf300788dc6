"""The build stops when a package has changed so that a check or a replacement would do nothing."""

import os
import shutil
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest
import sphinx
from sitegen.checks import scripts
from sitegen.pages import site_search
from sitegen.running import gallery
from sphinx.errors import ExtensionError
from test_page_checks import GENERATED

from strategies import ROOT

HEAD = "---\nfile_format: mystnb\n---\n"
PAGE = "# A page\n\n```{code-cell}\n1 + 1\n#> 2\n```\n"
SEARCH = (Path(sphinx.__file__).parent / "themes/basic/static/searchtools.js").read_text("utf-8")
NO_NOTEBOOK = """
from myst_nb.core.render import NbElementRenderer
NbElementRenderer.write_file = lambda *arguments, **options: ""
"""
NO_FUNCTION = """
import sitegen.running.kernels
del sitegen.running.kernels.direct.single_nb_execution
"""
NOT_CALLED = """
from myst_nb.core.execute import direct
from jupyter_cache.executors.utils import single_nb_execution
direct.NotebookClientDirect.start_client = lambda self: single_nb_execution(
    self.notebook, None, timeout=60, allow_errors=False
)
"""


@pytest.fixture
def docs(tmp_path):
    return shutil.copytree(ROOT / "docs", tmp_path / "docs", ignore=GENERATED)


def build(docs, change="", page=HEAD + PAGE):
    """Build a page with the real configuration, which ends with ``change``."""
    (docs / "page.md").write_text(page, encoding="utf-8")
    with (docs / "conf.py").open("a", encoding="utf-8") as file:
        file.write(change)
    command = [sys.executable, "-m", "sphinx", "-q", "-E", "-W", docs, docs.parent / "html"]
    variables = os.environ | {"MEALYDOC_PREVIEW": "page"}
    return subprocess.run(command, env=variables, capture_output=True, text=True)


def stopped(done, message):
    return done.returncode != 0 and message in done.stderr


def test_a_missing_notebook_even_after_a_good_build(docs):
    done = build(docs)
    assert done.returncode == 0, done.stderr
    assert stopped(build(docs, NO_NOTEBOOK), "page has cells, but there is no executed notebook")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (NO_FUNCTION, "no longer has single_nb_execution"),
        (NOT_CALLED, "did not call sitegen's single_nb_execution"),
    ],
    ids=["gone", "not called"],
)
def test_the_replaced_function_of_myst_nb(docs, change, message):
    assert stopped(build(docs, change), message)


def test_a_skipped_cell(docs):
    page = HEAD + PAGE + "\n```{code-cell}\n:tags: [skip-execution]\nassert False\n```\n"
    assert stopped(build(docs, page=page), "this cell was not run")


def test_the_replaced_method_of_the_search(docs):
    renamed = SEARCH.replace("_performSearch", "_find")
    (docs / "_static/searchtools.js").write_text(renamed, encoding="utf-8")
    assert stopped(build(docs, page="# A page\n"), "no longer defines Search._performSearch")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("const results = Search._performSearch(", "// Search._performSearch(", "calls Search._p"),
        ("splitQuery", "split", "defines splitQuery"),
        ("_index.alltitles", "_index.headings", "reads Search._index.alltitles"),
    ],
)
def test_the_other_parts_of_the_search(old, new, message, tmp_path):
    (tmp_path / "_static").mkdir()
    (tmp_path / "_static/searchtools.js").write_text(SEARCH.replace(old, new), encoding="utf-8")
    app = SimpleNamespace(outdir=tmp_path, builder=SimpleNamespace(name="html"))
    with pytest.raises(ExtensionError, match=message):
        site_search.check(app, None)


def test_a_script_that_the_gallery_did_not_check(tmp_path, monkeypatch):
    (tmp_path / "gallery/a").mkdir(parents=True)
    (tmp_path / "gallery/a/one.py").touch()
    app = SimpleNamespace(srcdir=tmp_path / "docs", config=SimpleNamespace(preview=""))
    with pytest.raises(ExtensionError, match="did not check these scripts: one"):
        gallery.require_checks(app)
    monkeypatch.setattr(scripts, "check", lambda script, names: None)
    monkeypatch.setitem(gallery._NAMES, "one", {})
    gallery.check({"src_dir": app.srcdir}, "one.py", "after")
    gallery.require_checks(app)
