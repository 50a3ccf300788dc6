"""The library in a process that has no other package than NumPy, and no threads."""

import subprocess
import sys
import textwrap
import tomllib
import zipfile

import pytest

from strategies import EAGER, ROOT

BARE = """
import sys, threading

OTHERS = "click distributed llvmlite matplotlib numba pandas pygraphviz rich scipy".split()

class Refuse:
    def find_spec(self, name, path=None, target=None):
        if name in OTHERS:
            raise ModuleNotFoundError(f"No module named {name!r}", name=name)

def start(self):
    raise RuntimeError("can't start new thread")

sys.meta_path.insert(0, Refuse())
threading.Thread.start = start
"""


def python(script, before=BARE, cwd=ROOT):
    code = f"{before}\nimport numpy as np, mealydoc as md\n{textwrap.dedent(script)}"
    command = [sys.executable, "-W", "error", "-c", code]
    return subprocess.run(command, capture_output=True, text=True, cwd=cwd)


def printed(script, **options):
    run = python(script, **options)
    assert (run.returncode, run.stderr) == (0, "")
    return run.stdout


def test_the_plain_path_gives_the_usual_results_without_a_warning():
    script = """
        word = (np.random.default_rng(0).random(8000) < 0.3).astype(np.uint8)
        for A, cells in (md.bbs_v(2), word), (md.bbs(), word), (md.bbs(colours=2), 2 * word):
            for periodic in False, True:
                print(md.evolve(A, cells, 40, periodic=periodic).tolist())
        print(md.evolve(md.bbs_s(2), word.reshape(20, -1), 50).tolist())
        print(md.spacetime(md.bbs_c(2), word, 40)[40], md.evolve(md.bbs_s(2), "1101", 2000))
        print(md.census(6, workers=2), md.scatter(md.bbs_v(2), "1001100000111110"))
        print(*md.survey_class(4, 9), md.survey(md.bbs_v(2), 10, max_steps=9))
        print(md.prove(md.bbs_v(3)), md.prove("4,2,6642,23"))
    """
    assert printed(script) == printed(script, before=EAGER)


def test_one_warning_comes_before_slow_work():
    script = """
        import warnings
        with warnings.catch_warnings(record=True, action="always") as caught:
            md.candidates(9), md.candidates(10)
        print([(w.category.__name__, "numba" in str(w.message), w.filename) for w in caught])
    """
    assert printed(script) == "[('MealyWarning', True, '<string>')]\n"


@pytest.mark.parametrize(
    ("call", "package"),
    [
        ("md.loads('digraph { a -> a [label=\"0/0\"] }')", "pygraphviz"),
        ("md.prove('4,2,7137,23', max_length=8)", "scipy"),
        ("md.draw_word('101')", "matplotlib"),
        ("md.save(md.bbs_c(2), 'never.png')", "matplotlib"),
        ("md.Table(['a'], [[1]]).to_pandas()", "pandas"),
        ("import mealydoc.cli", "click"),
    ],
)
def test_the_error_names_the_package(call, package):
    script = f"""
        try:
            {call}
        except md.MealyError as error:
            print(isinstance(error, ImportError), error.name, str(error).rpartition(": ")[2])
    """
    assert printed(script) == f"True {package} pip install {package}\n"


def test_the_command_says_it_in_one_line():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    run = python("from {} import {}".format(*project["scripts"]["mealydoc"].split(":")))
    assert run.returncode == 1
    assert run.stderr == "mealydoc: error: the command needs the package click: pip install click\n"


def test_a_cluster_without_dask():
    script = """
        from mealydoc.cli.options import connected
        try:
            connected("tcp://127.0.0.1:1").__enter__()
        except md.errors.MissingPackageError as error:
            print(error)
    """
    found = printed(script, before=BARE.replace("click ", ""))
    assert found == "--cluster needs the package distributed: pip install distributed\n"


def test_a_diagram_is_laid_out_without_graphviz():
    script = """
        from mealydoc.formats.layout.diagram import layout
        from mealydoc.formats.layout.labels import tidied
        diagram = layout(md.Mealy([[1, 2], [2, 0], [3, 3], [3, 0]], [[1, 1]] * 4))
        print(sorted((arrow.source, arrow.target) for arrow in diagram.arrows), tidied(diagram)[1])
    """
    assert printed(script) == "[(0, 1), (0, 2), (1, 0), (1, 2), (2, 3), (3, 0), (3, 3)] True\n"


def test_it_is_imported_from_a_zip_file(tmp_path):
    with zipfile.ZipFile(wheel := tmp_path / "library.whl", "w") as archive:
        for file in [*ROOT.glob("mealydoc/**/*.py"), ROOT / "mealydoc/__init__.pyi"]:
            archive.write(file, file.relative_to(ROOT))
    before = f"{BARE}\nsys.path.insert(0, {str(wheel)!r})"
    script = "print('library.whl' in md.__file__, md.evolve(md.bbs_c(2), '11'), md.limits.COLOURS)"
    assert printed(script, before=before, cwd=tmp_path) == "True 0011 100\n"
