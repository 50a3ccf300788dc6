"""The Python of the page's cells, against plain Python on the same cells in turn."""

import base64
import contextlib
import io
import random
import re
import sys

import matplotlib
import numpy as np
import pytest
from sitegen.inpage.packages import Packages
from sitegen.inpage.session import Cell, Session

from strategies import CHAPTERS, ROOT


class Page:
    """Sends a session what the page would, and notes which cells ran."""

    def __init__(self, folder, packages):
        self.session, self.sources = Session([folder], packages), []

    def run(self, number, **options):
        cells = [Cell(n, s, shown=n == number) for n, s in enumerate(self.sources[:number], 1)]
        for name, place in options.items():
            cells[place - 1] = cells[place - 1]._replace(**{name: True})
        self.records = []
        self.wanted = self.session.run(cells, self.records.append)
        self.ran = [record["number"] for record in self.records if record["kind"] == "cell"]
        return "".join(record.get("text", "") for record in self.records)

    def files(self):
        return {r["name"]: base64.b64decode(r["data"]) for r in self.records if r["kind"] == "file"}


@pytest.fixture
def page(tmp_path, monkeypatch):
    (folder := tmp_path / "cells").mkdir()
    monkeypatch.chdir(folder)
    packages = Packages({"fetched": "a-package"})
    monkeypatch.setattr(sys, "meta_path", [*sys.meta_path, packages])
    with np.printoptions(), matplotlib.rc_context():
        yield Page(folder, packages)


#: Each kind of value: how it is made, how it is changed, and how it is read
KINDS = [
    ("X = [1, 2, 3, N]", "X.append(X.pop(0) + N)", "X"),
    ("X = [[N]] * 2", "X[0].append(N)", "X"),
    ("X = {'k': {N}}", "X['k'].add(len(X['k']) + 10)", "sorted(X['k'])"),
    ("X = np.arange(N, 12)[::2]", "X.base[1] += N", "X.base"),
    ("X = iter(range(N, 999))", "next(X)", "next(X)"),
    ("X = zip(range(999), map(str, range(N, 999)))", "next(X)", "next(X)"),
    ("X = (n * N for n in range(999))", "next(X)", "next(X)"),
    ("X = itertools.count(N)", "next(X)", "X"),
    ("X = np.random.default_rng(N)", "X.random()", "X.integers(0, 99, 3)"),
    ("X = random.Random(N)", "X.random()", "X.randrange(99)"),
    ("random.seed(N); X = 0", "random.random()", "random.randrange(99)"),
    ("np.random.seed(N); X = 0", "np.random.rand()", "np.random.randint(99)"),
    ("X = N", "X += N", "X"),
    ("def X():\n    return limit + N", "limit += N", "X()"),
    ("def X(seen=[]):\n    seen.append(N)\n    return seen", "X()", "X()"),
    ("def X():\n    global limit\n    limit += N", "X()", "limit"),
    ("def X(): ...\nX.calls = N", "X.calls += 1", "X.calls"),
    ("X = counter(N)", "X()", "X()"),
    ("X = functools.cache(lambda n: [n])", "X(X.cache_info().currsize)", "X.cache_info()"),
    ("X = functools.cache(lambda: [N]); X()", "X().append(N)", "X()"),
    ("class X:\n    total = N", "X.total += N", "X.total"),
    ("X = Tally()", "X.add(N)", "X.items, Tally.added"),
    ("X = Tally().add", "X(N)", "X.__self__.items"),
    ("X = Point(N, [])", "X.tags.append(N)", "X"),
    ("X = {N: 0}; X = X, X.keys()", "X[0][len(X[0]) + 10] = 0", "X[1]"),
    ("X = io.StringIO()", "X.write('N')", "X.getvalue()"),
    ("X = Path('N.txt'); X.write_text('')", "X.write_text(X.read_text() + 'N')", "X.read_text()"),
    ("X = np.ones(2) / 3", "np.set_printoptions(precision=N)", "X"),
]
PREAMBLE = """
import dataclasses, functools, io, itertools, random
from pathlib import Path
import numpy as np
limit = 0
def counter(n):
    def count():
        nonlocal n
        n += 1
        return n
    return count
class Tally:
    added = 0
    def __init__(self):
        self.items = []
    def add(self, n):
        self.items.append(n)
        Tally.added += 1
@dataclasses.dataclass
class Point:
    x: int
    tags: list
"""


def generated_cell(rng, kinds, first):
    """Each variable has an alias. The first cell makes them all."""
    lines = [PREAMBLE] if first else []
    for number in range(len(kinds)) if first else rng.choices(range(len(kinds)), k=3):
        make, change, read = kinds[number]
        name = rng.choice("ab") + str(number)
        line = rng.choice([change, change, f"print({read})", f"print({read})", make])
        if first:
            line = f"{make}\na{number} = b{number} = X"
        lines.append(line.replace("X", name).replace("N", str(rng.randint(1, 6))))
    return "\n".join([*lines, "pass"])


def in_turn(sources, folder):
    """What the last cell prints in plain Python."""
    names = {"__name__": "__main__"}
    folder.mkdir()
    with contextlib.chdir(folder), np.printoptions(precision=8):
        for source in sources:
            with contextlib.redirect_stdout(io.StringIO()) as printed:
                exec(source, names)
    return printed.getvalue()


@pytest.mark.parametrize("seed", range(3 * len(KINDS)))
def test_any_order_of_runs_and_edits_gives_what_plain_python_does(seed, page, tmp_path):
    rng = random.Random(seed)
    kinds = [KINDS[seed % len(KINDS)], *rng.sample(KINDS, seed // len(KINDS))]
    page.sources = [generated_cell(rng, kinds, first=n == 0) for n in range(5)]
    runs = []
    for _ in range(30):
        if rng.random() < 0.3:
            place = rng.randrange(5)
            page.sources[place] = generated_cell(rng, kinds, first=place == 0)
        number = rng.randint(1, 5)
        runs.append((page.sources[:number], page.run(number)))
    assert any(printed for _, printed in runs)
    for count, (sources, printed) in enumerate(runs):
        assert printed == in_turn(sources, tmp_path / str(count)), "\n# %%\n".join(sources)


@pytest.mark.parametrize("make", [make for make, _, _ in KINDS])
def test_a_value_that_is_left_alone_is_not_made_again(make, page):
    """Or the test above would pass by running everything. Only two kinds hide their state."""
    page.sources = [PREAMBLE + make.replace("N", "3"), "pass"]
    page.run(2)
    page.run(2)
    assert page.ran == [2] or "for n in" in make or "itertools" in make


@pytest.mark.parametrize(
    ("above", "cell", "expected"),
    [
        (
            "import numpy as np\ng = np.random.default_rng(0)\n"
            "a = g.integers(0, 9, 5)\nb = g.integers(0, 9, 5)",
            "print(b)",
            "[0 0 0 1 7]\n",
        ),
        ("L = [1, 2, 3]\nlast = L.pop()", "L", "[1, 2]"),
        ("L = []\ndef add(x):\n    L.append(x)\nadd(4)", "L", "[4]"),
        ("L = [1, 2, 3]", "L.pop()", "3"),
        ("class P: ...", "import pickle\npickle.loads(pickle.dumps(P)) is P", "True"),
        ("print('hidden')\ndisplay(1)\n2", "3;", ""),
    ],
)
def test_a_cell_gives_the_same_each_time(above, cell, expected, page):
    page.sources = [above, cell]
    assert [page.run(2), page.run(2), page.run(2)] == [expected] * 3


@pytest.mark.parametrize(
    "draw", ["random.random()", "np.random.rand()", "np.random.default_rng().random()"]
)
def test_a_value_drawn_without_a_seed_stays_until_its_own_cell_runs(draw, page):
    page.sources = ["import random\nimport numpy as np", f"x = {draw}", "x"]
    first = page.run(3)
    assert page.run(3) == first
    page.run(2)
    assert page.run(3) != first


def test_only_the_cells_that_must_run_do(page):
    page.sources = ["a = 1", "L = [a]", "b = 2", "L.append(b)", "L"]
    runs = []
    for number in 3, 3, 5, 5, 4, 2:
        page.run(number)
        runs.append(page.ran)
    assert runs == [[1, 2, 3], [3], [4, 5], [5], [2, 3, 4], [2]]


@pytest.mark.parametrize("chapter", CHAPTERS, ids=str)
def test_no_cell_of_a_chapter_makes_those_above_it_run_again(chapter, page):
    text = (ROOT / "docs" / chapter).read_text(encoding="utf-8")
    visible = re.findall(r"(?s)```\{code-cell\}\n(?!:tags: \[remove-)(?::tags.*?\n)?(.*?)```", text)
    page.sources = [source for source in visible if "\n#! " not in source]
    assert not any(re.search(r"\bassert\b", source) for source in visible)
    for number in range(len(page.sources), 0, -1):
        page.run(number)
        assert [record for record in page.records if record["kind"] == "error"] == []
        assert page.ran == [number] or number == len(page.sources)


def test_a_name_that_an_edit_removes_is_gone(page):
    page.sources = ["a = 1", "a"]
    assert page.run(2) == "1"
    page.sources[0] = "b = 1"
    assert "NameError" in page.run(2)


def test_settings_of_a_later_cell_do_not_reach_an_earlier_one(page):
    page.sources = [
        "import os\nimport matplotlib.pyplot as plt",
        "print(plt.rcParams['lines.linewidth'], os.listdir())",
        "plt.rcParams['lines.linewidth'] = 9\nos.mkdir('d')\nos.chdir('d')\nopen('f', 'w').close()",
    ]
    assert [page.run(2), page.run(3), page.run(2)] == ["1.5 []\n", "", "1.5 []\n"]


def test_a_figure_that_a_later_cell_changes_is_made_again(page):
    page.sources = [
        "import matplotlib.pyplot as plt\nfigure, ax = plt.subplots()",
        "ax.plot([1, 2])\nlen(ax.lines)",
    ]
    assert [page.run(2), page.run(2)] == ["1", "1"]


@pytest.mark.parametrize(
    ("source", "cause"), [("\n1 / 0", "Line 2 of cell 2: 1 / 0\nZero"), ("1 +", "SyntaxError")]
)
def test_an_error_above_names_its_cell(source, cause, page):
    page.sources = ["a = 1", source, "print('ran')"]
    text = page.run(3)
    assert text.startswith("Cell 2 above has an error, so this cell did not run.")
    assert cause in text
    assert "ran\n" not in text


def test_an_error_in_a_function_names_both_cells(page):
    page.sources = ["def f():\n    return 1 / 0", "f()"]
    assert page.run(2).startswith("Line 1 of this cell: f()\nLine 2 of cell 1: return 1 / 0")


def test_code_from_a_link_never_runs_above_another_cell(page):
    page.sources = ["L = [1, 2]", "L.pop()"]
    assert page.run(2, linked=1).startswith("Cell 1 above holds code from a link")
    page.run(1, linked=1)
    assert page.run(2, linked=1) == "2"
    assert page.run(2, linked=1).startswith("Cell 1 above holds code from a link")
    assert 1 not in page.ran


def test_at_the_prompt_each_expression_prints(page):
    page.sources = ["'a'\nb = 2\nb + 1"]
    assert page.run(1, prompt=1) == "'a'\n3\n"


def test_a_cell_offers_the_files_that_it_wrote(page):
    write = "from pathlib import Path\nPath({!r}).write_text('same');".format
    page.sources = [write("a.txt"), write("b.txt"), write("a.txt") + "\n1 / 0"]
    for number, name in (2, "b.txt"), (2, "b.txt"), (3, "a.txt"), (1, "a.txt"):
        page.run(number)
        assert page.files() == {name: b"same"}


@pytest.mark.parametrize(
    ("source", "wanted"),
    [
        ("import fetched.part", "a-package"),
        ("import importlib\nimportlib.import_module('fetched')", "a-package"),
        ("try:\n    import fetched\nexcept:\n    pass", "a-package"),
        ("exec('import fetched', {'__name__': 'other'})", "a-package"),
        ("exec('try: import fetched\\nexcept ImportError: pass', {'__name__': 'other'})", None),
        ("if False:\n    import fetched", None),
        ("import unheard_of", None),
    ],
)
def test_a_package_is_asked_for_when_it_is_needed(source, wanted, page):
    page.sources = [source]
    page.run(1)
    assert page.wanted == wanted
    page.session.packages.loaded("a-package")
    page.run(1)
    assert page.wanted is None
