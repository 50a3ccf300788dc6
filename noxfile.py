"""Sessions that test, build and check the project: ``nox --list``.

Without nox, ``python3 noxfile.py`` takes the same arguments, and installs nox into the clone first.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).parent.resolve()


def run_own_nox() -> int:
    """Pass the arguments to a nox in ``.nox/nox``, which is installed on first use."""
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(f"mealydoc needs Python 3.11 or later, and this is {sys.version.split()[0]}")
    home = ROOT / ".nox/nox"
    python = home / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    probe = [python, "-c", "import nox, uv"]
    if not python.exists() or subprocess.call(probe, stderr=subprocess.DEVNULL):
        if subprocess.call([sys.executable, "-m", "venv", "--clear", home]):
            sys.exit("Python's venv module failed. On Debian and Ubuntu, install python3-venv.")
        if subprocess.call([python, "-m", "pip", "install", "--quiet", "nox[uv]"]):
            sys.exit("pip could not install nox")
    try:
        return subprocess.call([python, "-m", "nox", *sys.argv[1:]], cwd=ROOT)
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(run_own_nox())

import nox  # noqa: E402

nox.options.default_venv_backend = "uv|virtualenv"
nox.options.reuse_venv = "yes"
nox.options.sessions = ["lint", "types", "tests", "docs"]

SITE = ROOT / "docs/_build/html"
PROJECT = nox.project.load_toml(ROOT / "pyproject.toml")
#: The files of tests that use each dependency most.
TESTS_OF = {
    "click": "cli",
    "dask and rich": "jobs",
    "matplotlib": "plot",
    "numba and llvmlite": "evolution slicing",
    "numpy": "docstrings words",
    "pygraphviz": "readers",
    "scipy": "proofs",
}


def install(session: nox.Session, group: str) -> None:
    """The library is editable, so that a reused environment runs today's code."""
    # The sessions start Python many times, and uv leaves compiling to the first import.
    session.env["PYTHONDONTWRITEBYTECODE"] = None
    session.install("-e", ".", *nox.project.dependency_groups(PROJECT, group))


@nox.session
def tests(session: nox.Session) -> None:
    """Run the tests and the docstring examples."""
    install(session, "tests")
    session.run("pytest", "-n", "auto", *session.posargs)


@nox.session(python="3.11", venv_backend="uv", reuse_venv=False)
def oldest(session: nox.Session) -> None:
    """Install the least version of each dependency, and run the tests that use them."""
    session.env["PYTHONDONTWRITEBYTECODE"] = None
    session.env["NUMBA_CACHE_DIR"] = str(Path(session.create_tmp()).resolve())
    session.install("--resolution", "lowest-direct", "-r", "pyproject.toml", "--extra", "cluster")
    session.install("-e", ".", *nox.project.dependency_groups(PROJECT, "oldest"))
    names = " ".join(TESTS_OF.values()).split()
    files = [str(next(ROOT.glob(f"tests/*/test_{name}.py"))) for name in names]
    # Old packages use what newer ones deprecate. Python hides that from users, but pytest does not.
    options = "-n", "auto", "-k", "not aalpy", "-W", "ignore::DeprecationWarning"
    session.run("pytest", *options, *files, *session.posargs)


@nox.session
def docs(session: nox.Session) -> None:
    """Verify the paper and build the site into docs/_build/html."""
    build_site(session, *session.posargs)


@nox.session
def preview(session: nox.Session) -> None:
    """Build and check one chapter, such as paper/skip, into build/preview."""
    if len(session.posargs) != 1:
        session.error("name one page: nox -s preview -- paper/skip")
    install(session, "docs")
    page = {"MEALYDOC_PREVIEW": session.posargs[0].removeprefix("docs/").removesuffix(".md")}
    session.run("sphinx-build", "-q", "-E", "-W", "docs", "build/preview/html", env=page)


def build_site(session: nox.Session, *options: str) -> None:
    install(session, "docs")
    shutil.rmtree(SITE.parent, ignore_errors=True)
    examples = (
        "pytest",
        "-q",
        "tests/interface/test_docstrings.py",
        "tests/interface/test_readme.py",
    )
    processes = str((os.cpu_count() or 1) + 1)  # Each waits for its kernel at times.
    strict = "-E", "-W", "-n", "-j", processes, "-d", str(SITE.parent / "doctrees")
    with ThreadPoolExecutor() as beside:  # The build leaves a core idle at times.
        tested = beside.submit(session.run, *examples, silent=True)
        session.run("sphinx-build", *strict, "docs", str(SITE), *options)
        tested.result()


@nox.session
def browser(session: nox.Session) -> None:
    """Check the built site in Chromium; builds it first if there is none."""
    if not (SITE / "index.html").exists():
        build_site(session)
    install(session, "browser")
    # The tests install the site's package with no index, so its dependencies are fetched here.
    needs = *PROJECT["project"]["dependencies"], *PROJECT["build-system"]["requires"]
    session.run("python", "-m", "pip", "download", "--quiet", "--dest", "build/wheels", *needs)
    # They also answer for the editor's CDN, from its package.
    script = (ROOT / "docs/_static/live/editor.js").read_text(encoding="utf-8")
    (editor,) = re.findall(r"/npm/([^/]+)/", script)
    npm = "npm", "install", "--silent", "--no-save", "--ignore-scripts", "--prefix", "build/editor"
    session.run(*npm, editor, external=True)
    session.run("pytest", "-n", "2", "tests/site/browser", *session.posargs)


@nox.session(venv_backend="none")
def serve(session: nox.Session) -> None:
    """Show the built site on this machine, at port 8000 or the one given."""
    if not (SITE / "index.html").exists():
        session.error("there is no built site yet: run nox -s docs")
    server = "-m", "http.server", "--bind", "127.0.0.1", "--directory", str(SITE)
    session.run(sys.executable, *server, *session.posargs)


@nox.session
def lint(session: nox.Session) -> None:
    """Run ruff on all code, and check the layers."""
    session.install(*nox.project.dependency_groups(PROJECT, "lint"))
    session.run("ruff", "check")
    session.run("ruff", "format", "--check")
    session.run("lint-imports", "--no-cache")


@nox.session
def types(session: nox.Session) -> None:
    """Run strict mypy on the library."""
    install(session, "types")
    session.run("mypy")


@nox.session(reuse_venv=False)
def package(session: nox.Session) -> None:
    """Try the wheel, or with --git the last commit, alone in a clean environment."""
    with tempfile.TemporaryDirectory() as folder:
        if "--git" in session.posargs:
            session.install(f"git+{ROOT.as_uri()}")
        else:
            session.install("hatchling")
            session.run("hatchling", "build", "-t", "wheel", "-d", folder)
            session.install(*map(str, Path(folder).glob("*.whl")))
        script = shutil.copy(ROOT / "gallery/action_angle/soliton_gas.py", folder)
        with session.chdir(folder):
            where = "import mealydoc; print(mealydoc.__path__[0])"
            installed = Path(session.run("python", "-c", where, silent=True).strip())
            if "site-packages" not in installed.parts or not (installed / "py.typed").exists():
                session.error(f"{installed} is not an installed package with py.typed")
            session.run("mealydoc", "verify", silent=True)
            session.run("python", script, env={"MPLBACKEND": "Agg"})


@nox.session
def bench(session: nox.Session) -> None:
    """Measure time and memory beside the peers; --record updates the site's page."""
    install(session, "bench")
    session.run("python", "tests/benchmarks/run.py", *session.posargs)


@nox.session
def mutants(session: nox.Session) -> None:
    """Score the build's checks on mutants of the paper's definitions; not on Windows."""
    install(session, "mutants")
    session.run("python", "tests/mutants/run.py", *session.posargs, env={"MPLBACKEND": "Agg"})


@nox.session
def searches(session: nox.Session) -> None:
    """Repeat the searches whose results the site stores, and compare; --record stores them."""
    session.install("-e", ".")
    session.run("python", "docs/_ext/sitegen/checks/stored_searches.py", *session.posargs)


@nox.session
def census(session: nox.Session) -> None:
    """Recompute the site's stored census rows, or those named, and compare."""
    session.install("-e", ".")
    session.run("python", "docs/_ext/sitegen/pages/census.py", *session.posargs)
