"""The names that every docstring example may use."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

import pytest

import mealydoc


@pytest.fixture(autouse=True)
def _example_names(doctest_namespace: dict[str, Any]) -> Iterator[None]:
    doctest_namespace.update(md=mealydoc, Fraction=Fraction)
    yield
