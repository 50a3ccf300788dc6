"""Programs and pickles from every release keep working. ``released.py`` recorded them."""

import dataclasses
import importlib
import inspect
import json
import pickle
import typing

import numpy as np
import pytest

import mealydoc as md

from released import FOLDER, VALUES, parameters, value_of

NAMES = sorted({line for path in FOLDER.glob("*.txt") for line in path.read_text().splitlines()})
PICKLES = [
    pytest.param(expression, bytes.fromhex(data), id=f"{path.stem} {expression}")
    for path in sorted(FOLDER.glob("*.json"))
    for expression, data in json.loads(path.read_text()).items()
]


@pytest.mark.parametrize("line", NAMES)
def test_a_name_keeps_its_module_and_its_arguments_or_members(line):
    name, module, *parts = line.split()
    if typing.get_origin(getattr(md, name)):  # A type alias does not know its module.
        return
    value = getattr(importlib.import_module(module), name)
    assert value is getattr(md, name)
    if inspect.isclass(value):
        fields = dataclasses.fields(value) if dataclasses.is_dataclass(value) else ()
        assert set(parts) <= {*dir(value), *(field.name for field in fields)}
    elif parts:
        now, by_place = parameters(value), [part for part in parts if part[0] != "*"]
        assert now[: len(by_place)] == by_place
        assert {part.lstrip("*") for part in parts} <= {part.lstrip("*") for part in now}
        added = list(inspect.signature(value).parameters.values())
        known = {part.lstrip("*") for part in parts}
        assert all(p.default is not p.empty for p in added if p.name not in known)


def contents(value):
    """All that a user can read from it."""
    names = [name for name in dir(value) if name[0] != "_"]
    found = {}
    for name in names:
        try:
            member = getattr(value, name)
        except md.MealyError as error:
            member = str(error)
        if not callable(member):
            found[name] = member.tolist() if isinstance(member, np.ndarray) else member
    return type(value), str(value), repr(value), found


@pytest.mark.parametrize(("expression", "data"), PICKLES)
def test_a_pickle_opens_whole(expression, data):
    old, new = pickle.loads(data), value_of(expression)
    if isinstance(old, md.Proof):  # It keeps the wording that it was stored with.
        assert old.reason.encode() in data
        new = dataclasses.replace(new, reason=old.reason)
    assert contents(old) == contents(new)


def test_every_released_class_has_a_pickle():
    released = {getattr(md, line.split()[0]) for line in NAMES if line[0].isupper()}
    released = {value for value in released if not typing.get_origin(value)}
    assert released - {md.PALETTE} <= {type(pickle.loads(case.values[1])) for case in PICKLES}
    assert {case.values[0] for case in PICKLES} <= set(VALUES)


def test_what_released_gallery_scripts_import():
    used = (
        "CANDIDATES CODES COUNTS EXAMPLE_2_4 EXAMPLE_5_2 EXAMPLE_6_1 EXAMPLE_6_1_SOLITONS "
        "EXAMPLE_6_3 ONE_STATE ONE_STATE_SURVIVORS SEVEN_TYPES SKIP_TABLES TWO_STATE_BOTH "
        "TWO_STATE_MINIMAL VACANCY_TABLES WORKED_WORDS"
    )
    assert set(used.split()) <= set(vars(importlib.import_module("mealydoc.paper.printed")))


def test_an_old_carrier_still_runs():
    for expression, data in (case.values for case in PICKLES):
        if expression == "md.bbs()":
            assert md.evolve(pickle.loads(data), "1110001") == "00011101"
