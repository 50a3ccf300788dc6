"""The version, the commit and the BibTeX that the site shows."""

import shutil
import subprocess
import tomllib

import pytest
import yaml
from pybtex.database import parse_file, parse_string
from sitegen.pages import citing

import mealydoc as md

from strategies import ROOT

CFF = yaml.safe_load((ROOT / "CITATION.cff").read_text(encoding="utf-8"))
UNKNOWN = citing.Edition(md.__version__)


def entries(edition):
    texts = citing.substitutions(ROOT / "docs", edition)
    blocks = (text for name, text in texts.items() if name.startswith("cite_"))
    bibtex = "".join(block.removeprefix("```bibtex").removesuffix("```") for block in blocks)
    return parse_string(bibtex, "bibtex").entries


def test_there_is_one_version():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    assert CFF["version"] == project["version"] == md.__version__


def test_the_citation_file_agrees_with_the_site():
    assert CFF["authors"] == [{"name": citing.AUTHOR}]
    assert CFF["title"] == citing.TITLE.replace("{", "").replace("}", "")
    (cited,) = CFF["references"]
    paper = parse_file(ROOT / "docs/references.bib").entries["paper"]
    names = [f"{author['family-names']}, {author['given-names']}" for author in cited["authors"]]
    for entry in paper, entries(UNKNOWN)["maeno-tsujimoto-yura"]:
        assert names == list(map(str, entry.persons["author"]))
        assert (cited["url"], str(cited["year"])) == (entry.fields["url"], entry.fields["year"])


def test_the_bibtex_has_what_the_build_knows(monkeypatch):
    monkeypatch.setenv("MEALYDOC_URL", "https://example.org/a")
    fields = entries(citing.Edition("1.2.3", "abc", "2030", True))["mealydoc-3-2-146-7"].fields
    assert fields["url"] == "https://example.org/a/atlas/3-2-146-7.html"
    assert fields["note"] == "Version 1.2.3, built from commit abc with uncommitted changes"
    assert fields["year"] == "2030"
    monkeypatch.delenv("MEALYDOC_URL")
    assert set(entries(UNKNOWN)["mealydoc"].fields) == {"title", "note"}


@pytest.mark.skipif(not shutil.which("git"), reason="needs git")
def test_the_commit(tmp_path, monkeypatch):
    def git(*arguments):
        command = ["git", "-c", "user.name=a", "-c", "user.email=a@example.org", *arguments]
        return subprocess.check_output(command, cwd=tmp_path, text=True)

    assert citing.edition_of(tmp_path) == UNKNOWN
    git("init", "-q")
    assert citing.edition_of(tmp_path) == UNKNOWN
    git("commit", "-q", "--allow-empty", "--no-gpg-sign", "-m", "First")
    clean = f"built from commit {git('rev-parse', 'HEAD')[:10]}"
    assert citing.edition_of(tmp_path).origin == clean
    (tmp_path / "unpacked").mkdir()
    (tmp_path / "unpacked/new.md").touch()
    assert citing.edition_of(tmp_path).origin == f"{clean} with uncommitted changes"
    assert citing.edition_of(tmp_path / "unpacked") == UNKNOWN
    monkeypatch.setenv("PATH", "")
    assert citing.edition_of(tmp_path) == UNKNOWN


def test_a_theorem_keeps_its_letter_and_its_page():
    released = {
        "beyond/insertion": "A both families are row insertion",
        "beyond/census": "B candidates and permutations",
        "beyond/solitons": "C certificates",
        "beyond/theorems": "D speed counts, E first marks, F the inverse, G layers, "
        "H steady end ball, I pairs, J odd runs, K walls, L copies, M halved gaps, N groups",
        "beyond/staircases": "O staircases",
        "beyond/counter": "P the counter",
    }
    found = citing.theorems(ROOT / "docs")
    for page, titles in released.items():
        text = (ROOT / f"docs/{page}.md").read_text(encoding="utf-8")
        for title in titles.split(", "):
            letter, name = title.split(" ", 1)
            assert (letter, name, page) in found
            assert f"{name}\n:class: ours\n:name: theorem-{letter.lower()}\n" in text
    assert len({theorem.letter for theorem in found}) == len(found)
