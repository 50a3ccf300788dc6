"""What mypy tells a user. It runs once, on a script and on a list of every public name."""

import dataclasses
import inspect
import re
import subprocess
import sys
import typing

import pytest

import mealydoc as md

from strategies import ROOT

SCRIPT = "tests/data/typed_script.py"
CACHE = ROOT / "build/user-types"
#: The results that may hold Any
UNTYPED = {
    "Table.to_pandas",  # pandas ships no types.
}


def public_names():
    """Each function and constant, and each method, property and field of a class."""
    for name in md.__all__:
        value = getattr(md, name)
        if inspect.isclass(value):
            members = {*vars(value), *inspect.get_annotations(value)}
            if dataclasses.is_dataclass(value):
                members |= {field.name for field in dataclasses.fields(value)}
            yield from (f"{name}.{member}" for member in sorted(members) if member[0] != "_")
        elif not typing.get_origin(value):
            yield name


def revealing(name):
    """A line on which mypy tells the type of a name."""
    owner, _, member = name.partition(".")
    if member:
        return f"def {owner}_{member}(x: md.{owner}) -> None: reveal_type(x.{member})"
    return f"reveal_type(md.{name})"


def has_any_in_result(revealed):
    """Whether Any is left without the parameters, an array's shape and a scalar's width."""
    text = re.sub(
        r"ndarray\[(?:builtins\.)?tuple\[Any, \.\.\.\]|(?:integer|generic)\[Any\]", "", revealed
    )
    text = text.removeprefix("Overload(")
    while (shorter := re.sub(r"\([^()]*\)", "", text)) != text:
        text = shorter
    return bool(re.search(r"\bAny\b", text))


@pytest.fixture(scope="module")
def report():
    """The errors, and the type of each public name."""
    names = list(public_names())
    CACHE.mkdir(parents=True, exist_ok=True)
    listing = CACHE / "public_names.py"
    listing.write_text("\n".join(["import mealydoc as md", *map(revealing, names)]), "utf-8")
    options = ["--strict", "--follow-imports=silent", f"--cache-dir={CACHE}"]
    command = [sys.executable, "-m", "mypy", *options, SCRIPT, str(listing)]
    run = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    errors = [line for line in run.stdout.splitlines() if ": error:" in line]
    types = re.findall(r'public_names\.py:\d+: note: Revealed type is "(.*)"', run.stdout)
    assert len(types) == len(names), run.stdout + run.stderr
    return errors, dict(zip(names, types, strict=True))


def test_what_mypy_tells_a_user(report):
    """One test, so that parallel workers do not each run mypy."""
    errors, types = report
    assert errors == []
    loose = {name: kind for name, kind in types.items() if has_any_in_result(kind)}
    assert {name: loose[name] for name in loose.keys() - UNTYPED} == {}


@pytest.mark.parametrize(
    ("revealed", "expected"),
    [
        ("def (rule: def (Any) -> Any) -> int", False),
        ("def (t: int) -> list[Any]", True),
        ("Overload(def (x: str) -> str, def (x: int) -> Any)", True),
        ("numpy.ndarray[tuple[Any, ...], numpy.dtype[numpy.integer[Any]]]", False),
        ("numpy.ndarray[tuple[Any, ...], numpy.dtype[Any]]", True),
    ],
)
def test_any_is_found_in_results_only(revealed, expected):
    assert has_any_in_result(revealed) == expected
