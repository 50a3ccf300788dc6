"""Every public name has an example, and every example in a docstring is right."""

import doctest
import importlib
import inspect
import re
import typing

import pytest

import mealydoc as md


def alias_docstring(name):
    """The string after the assignment, which Python does not keep."""
    source = inspect.getsource(importlib.import_module(md._HOMES[name], "mealydoc"))
    return re.search(rf'(?ms)^{name} = .*?^"""(.*?)"""', source)[1]


def documented():
    for name in md.__all__:
        value = getattr(md, name)
        if typing.get_origin(value):
            yield name, alias_docstring(name)
        elif callable(value):
            yield name, inspect.getdoc(value)
        if inspect.isclass(value):
            for member, attribute in vars(value).items():
                wrapped = isinstance(attribute, property | classmethod | staticmethod)
                kinds = inspect.isfunction(attribute), wrapped
                if not member.startswith("_") and "__mutmut" not in member and any(kinds):
                    yield f"{name}.{member}", inspect.getdoc(getattr(value, member))


@pytest.mark.parametrize(("name", "text"), list(documented()), ids=list(dict(documented())))
def test_example(name, text, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {"md": md}
    example = doctest.DocTestParser().get_doctest(text, names, name, name, 0)
    report = []
    failed, attempted = doctest.DocTestRunner(verbose=False).run(example, out=report.append)
    assert attempted, f"{name} has no example"
    assert not failed, "".join(report)


@pytest.mark.parametrize("name", [n for n in md.__all__ if inspect.isfunction(getattr(md, n))])
def test_a_function_describes_its_parameters_and_result(name):
    signature, text = inspect.signature(getattr(md, name)), inspect.getdoc(getattr(md, name))
    heads = [line.split(", ") for line in text.partition("Parameters\n---")[2].splitlines()]
    assert set(signature.parameters) <= {parameter for head in heads for parameter in head}
    assert ("Returns\n---" in text) == (signature.return_annotation != "None")
    assert "mealydoc." not in str(signature)
