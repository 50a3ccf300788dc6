"""Every public name has an example, and every example in a docstring is right."""

import doctest
import inspect

import pytest

import mealydoc as md


def documented():
    for name in md.__all__:
        value = getattr(md, name)
        if callable(value):
            yield name, value
        if inspect.isclass(value):
            for member, attribute in vars(value).items():
                wrapped = isinstance(attribute, property | classmethod | staticmethod)
                kinds = inspect.isfunction(attribute), wrapped
                if not member.startswith("_") and "__mutmut" not in member and any(kinds):
                    yield f"{name}.{member}", getattr(value, member)


@pytest.mark.parametrize(("name", "value"), list(documented()), ids=list(dict(documented())))
def test_example(name, value, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {"md": md}
    example = doctest.DocTestParser().get_doctest(inspect.getdoc(value), names, name, name, 0)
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
