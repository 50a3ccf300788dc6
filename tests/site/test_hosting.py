"""What the site says about installing, with an address and without one."""

import re
import tarfile
import tomllib
import zipfile
from types import SimpleNamespace

import pytest
from sitegen.downloads import hosting
from sphinx.errors import ConfigError

from strategies import ROOT


def metadata(header):
    block = re.search(r"(?ms)^# /// script$(.*?)^# ///$", header)[1]
    return tomllib.loads(re.sub(r"(?m)^# ?", "", block))


@pytest.mark.parametrize("given", ["https://example.org/a/b", "https://example.org/a/b/"])
def test_with_an_address_everything_names_the_hosted_file(given, monkeypatch):
    monkeypatch.setenv("MEALYDOC_URL", given)
    wanted = "mealydoc @ https://example.org/a/b/mealydoc.zip"
    assert metadata(hosting.script_header("a.py"))["dependencies"] == [wanted]
    assert f'%pip install --quiet "{wanted}"' in hosting.first_cell()
    assert f'pip install "{wanted}"' in hosting.substitutions()["install"]


def test_without_an_address_everything_names_the_saved_file(monkeypatch):
    monkeypatch.delenv("MEALYDOC_URL", raising=False)
    assert "dependencies" not in metadata(header := hosting.script_header("a.py"))
    assert "uv run --with ./mealydoc.zip a.py" in header
    assert "%pip install --quiet ./mealydoc.zip" in hosting.first_cell()
    assert "pip install ./mealydoc.zip" in hosting.substitutions()["install"]


@pytest.mark.parametrize(
    "given",
    [
        "https://example.org/some/one",
        "https://example.org/some/one.git",
        "git@example.org:some/one.git",
        "ssh://git@example.org/some/one.git",
        "https://name:secret@example.org/some/one.git/",
    ],
)
def test_an_address_to_clone_from_becomes_a_web_page(given, monkeypatch):
    monkeypatch.setenv("MEALYDOC_REPOSITORY", given)
    assert hosting.repository() == "https://example.org/some/one"


@pytest.mark.parametrize("given", ["example.org/a", 'https://example.org/"a', "https://a.org/$b c"])
def test_a_bad_address_stops_the_build(given, monkeypatch):
    monkeypatch.setenv("MEALYDOC_URL", given)
    with pytest.raises(ConfigError, match="MEALYDOC_URL"):
        hosting.site()


def test_the_zip_and_the_tarball_hold_the_same_files(tmp_path):
    config = SimpleNamespace(preview="")
    hosting.carry_package(SimpleNamespace(config=config, srcdir=ROOT / "docs", outdir=tmp_path))
    with tarfile.open(tmp_path / "mealydoc.tar.gz") as tarball:
        files = {member.name: tarball.extractfile(member).read() for member in tarball}
    with zipfile.ZipFile(tmp_path / "mealydoc.zip") as archive:
        assert {name: archive.read(name) for name in archive.namelist()} == files
    assert {"pyproject.toml", "mealydoc/py.typed"} <= {name.partition("/")[2] for name in files}
