"""What readers download runs outside the checkout."""

import csv
import html
import json
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import venv
import zipfile
from urllib.request import urlretrieve

import nbclient
import nbformat
import pytest
import uv

import mealydoc as md

from strategies import CHAPTERS, ROOT, SITE

SCRIPTS = sorted(ROOT.glob("gallery/*/*.py"))


def download(name):
    (path,) = SITE.glob(f"_downloads/*/{name}")
    return path


def executed(notebook, folder):
    """Run it, and return all that it shows."""
    assert "%pip install" in notebook.cells[0].source
    nbclient.NotebookClient(notebook, resources={"metadata": {"path": folder}}).execute()
    return [output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", [])]


@pytest.fixture
def no_index(monkeypatch):
    """Installers take the dependencies from the folder that ``nox -s browser`` fills."""
    for name in [name for name in os.environ if name.startswith(("PIP_", "UV_", "VIRTUAL_ENV"))]:
        monkeypatch.delenv(name)
    wheels = str(ROOT / "build/wheels")
    settings = {"PIP_NO_INDEX": "1", "PIP_FIND_LINKS": wheels, "PIP_CONFIG_FILE": os.devnull}
    for name, value in (settings | {"UV_FIND_LINKS": wheels, "UV_NO_CACHE": "1"}).items():
        monkeypatch.setenv(name, value)


def as_served(text, served, folder):
    """Point a download at the test's server; without an address, save the package as it says."""
    if "./mealydoc.zip" in text:
        urlretrieve(f"{served}mealydoc.zip", folder / "mealydoc.zip")
        return text
    text, count = re.subn(r"mealydoc @ \S+/(mealydoc\.zip)", rf"mealydoc @ {served}\1", text)
    assert count == 1
    return text


def test_uv_alone_runs_a_script_in_an_empty_folder(served, tmp_path, no_index):
    text = as_served(download("vacancy_solitons.py").read_text("utf-8"), served, tmp_path)
    (tmp_path / "vacancy_solitons.py").write_text(text, encoding="utf-8")
    arguments = re.search(r"^# .*uv run (.*)", text, re.MULTILINE)[1].split()
    python = os.path.realpath(sys.executable)  # Not this environment's, which has the library
    command = [uv.find_uv_bin(), "run", "--no-index", "--python", python, *arguments]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert str(md.spacetime(md.bbs_v(2), "1001100000111110", steps=11)) in done.stdout


def test_the_tarball_of_older_downloads_still_installs(served, tmp_path, no_index):
    pip = [sys.executable, "-m", "pip", "install", "--no-deps", "--target", tmp_path]
    subprocess.run([*pip, f"mealydoc @ {served}mealydoc.tar.gz"], check=True, capture_output=True)
    assert (tmp_path / "mealydoc/py.typed").exists()


def test_a_notebook_installs_the_library(served, tmp_path, no_index, monkeypatch):
    """Its kernel has the usual packages and no mealydoc, as on Colab."""
    venv.create(tmp_path / "env")
    (packages,) = tmp_path.glob("env/**/site-packages")
    (packages / "usual.pth").write_text(sysconfig.get_path("purelib"))
    python = str(shutil.which("python", path=next(tmp_path.glob("env/*/activate")).parent))
    kernel = [python, "-m", "ipykernel", "install", "--prefix", tmp_path / "env", "--name", "bare"]
    subprocess.run(kernel, check=True, capture_output=True)
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path / "env/share/jupyter"))
    monkeypatch.delenv("MPLBACKEND")

    text = as_served((SITE / "paper/vacancy.ipynb").read_text("utf-8"), served, tmp_path)
    notebook = nbformat.reads(text, 4)
    notebook.metadata.kernelspec.name = "bare"
    assert any("image/png" in data for data in executed(notebook, tmp_path))
    assert (packages / "mealydoc/py.typed").exists()


@pytest.mark.parametrize("chapter", CHAPTERS, ids=str)
def test_a_chapter_as_a_notebook(chapter):
    notebook = nbformat.read(SITE / chapter.with_suffix(".ipynb"), 4)
    nbformat.validate(notebook)
    assert f'href="{chapter.stem}.ipynb"' in (SITE / chapter.with_suffix(".html")).read_text(
        "utf-8"
    )
    prose = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    assert prose.startswith("# ")
    assert re.findall(r"\{[a-z]+\}`|:::|\\\(|-HERE|SITE_ROOT|\]\((?!http)", prose) == []

    written = re.sub(
        r"(?m)^(#[>:!]|:tags: \[(hide|exercise|solution)).*\n",
        "",
        (ROOT / "docs" / chapter).read_text("utf-8"),
    )
    visible = re.findall(r"(?s)```\{code-cell\}\n(?!:tags)(.*?)\s*```", written)
    assert [cell.source for cell in notebook.cells[1:] if cell.cell_type == "code"] == visible


def test_nothing_installs_the_bare_name():
    files = [path for path in SITE.rglob("*") if path.suffix in (".html", ".ipynb", ".py")]
    bare = re.compile(r"""(install|--with|dependencies =)[-\w\s\["'\\]*?mealydoc(?! @|\.zip)""")
    commands = [
        line
        for path in files
        for line in re.sub(r"</?span[^>]*>", "", path.read_text("utf-8")).splitlines()
        if re.search("pip install|uv run|dependencies =", line)
    ]
    assert len(commands) > 2 * len(SCRIPTS)
    assert [line for line in commands if bare.search(html.unescape(line))] == []


@pytest.mark.parametrize("script", SCRIPTS, ids=lambda path: path.stem)
def test_a_script_and_its_notebook(script, tmp_path, monkeypatch):
    copy = shutil.copy(download(script.name), tmp_path)
    subprocess.run([sys.executable, copy], cwd=tmp_path, check=True, capture_output=True)

    monkeypatch.delenv("MPLBACKEND")
    shown = executed(nbformat.read(download(f"{script.stem}.ipynb"), 4), tmp_path)
    assert any("image/png" in data for data in shown)
    if script.parent.name == "animations":
        assert any("new Animation(" in data.get("text/html", "") for data in shown)


@pytest.mark.parametrize(("kind", "suffix"), [("python", ".py"), ("jupyter", ".ipynb")])
def test_the_zips_are_complete(kind, suffix):
    with zipfile.ZipFile(download(f"gallery_{kind}.zip")) as archive:
        names = [f"{script.parent.name}/{script.stem}{suffix}" for script in SCRIPTS]
        assert sorted(archive.namelist()) == sorted(names)
        assert all(archive.read(n) == download(n.split("/")[1]).read_bytes() for n in names)
    for script in SCRIPTS:
        with zipfile.ZipFile(download(f"{script.stem}.zip")) as archive:
            assert any(name.endswith(script.stem + suffix) for name in archive.namelist())


def test_the_tables():
    records = json.loads(download("atlas.json").read_text(encoding="utf-8"))
    with download("atlas.csv").open(encoding="utf-8") as file:
        assert [row["k"] for row in csv.DictReader(file)] == [str(r["k"]) for r in records]
    listed = {md.Mealy(record["transition"], record["output"]) for record in records}
    assert {a for a in listed if a.n_states < 6} == {a for m in (3, 4, 5) for a in md.candidates(m)}
    certified = {md.check(path).automaton for path in SITE.glob("_downloads/*/*-certificate.json")}
    assert certified >= {family(k) for family in (md.bbs_c, md.bbs_s) for k in range(2, 7)}
    assert len(certified) == sum(r["reason"].startswith("by a certificate") for r in records)
    assert md.load(download("3-2-146-7.json")) == md.bbs_v(2)
    census = json.loads((SITE / "_static/census.json").read_text(encoding="utf-8"))
    assert census[3] == vars(md.census(4)) | {"stored": False}
