"""The layout that the architecture page promises."""

import ast
import importlib
import re
from collections import defaultdict

import pytest

import mealydoc as md
from mealydoc._support.old_paths import MOVED

from strategies import ROOT

MODULES = [path for path in ROOT.glob("mealydoc/**/*.py") if not path.name.startswith("__")]


@pytest.mark.parametrize(
    "file", sorted(ROOT.glob("mealydoc/*/**/__init__.py")), ids=lambda file: file.parent.name
)
def test_a_package_lists_its_modules(file):
    text = ast.get_docstring(ast.parse(file.read_text(encoding="utf-8")))
    listed = re.findall(r"\w+", text.partition("In reading order:")[2])
    found = [path.stem for path in MODULES if path.parent == file.parent]
    found += [path.parent.name for path in file.parent.glob("*/__init__.py")]
    assert sorted(listed) == sorted(found)


def test_no_two_modules_or_types_share_a_name():
    homes = defaultdict(list)
    for path in MODULES:
        homes[path.name].append(path)
        types = re.findall(r"(?m)^(?:class (\w+)|([A-Z][a-z]\w*) = )", path.read_text("utf-8"))
        for name in map("".join, types):
            homes[name].append(path)
    assert {name: paths for name, paths in homes.items() if len(paths) > 1} == {}


def test_old_paths_work_in_every_form_of_import():
    import mealydoc.evolution.stepping
    from mealydoc.solitons import waves

    exec("from mealydoc.systems import *", names := {})
    assert mealydoc.evolution.stepping.evolve is md.evolve
    assert (waves.decompose, names["known_name"]) == (md.decompose, md.known_name)
    assert md.boxball.BoxBall is md.BoxBall
    for old in MOVED:
        assert not (ROOT / "mealydoc" / f"{old.replace('.', '/')}.py").exists()
        assert set(dir(importlib.import_module(f"mealydoc.{old}"))) & {*md.__all__, "PartialMealy"}
    with pytest.raises(ModuleNotFoundError):
        importlib.import_module("mealydoc.evolution.never")
