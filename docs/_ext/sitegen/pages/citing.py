"""The version and the commit from which the site is built, and the BibTeX that names them."""

import re
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import mealydoc as md

from ..downloads import hosting
from .atlas_entries import slug_of

AUTHOR = "The mealydoc project"
TITLE = "mealydoc: soliton {Mealy} automata and box-ball systems"
_THEOREM = re.compile(r"(?m)^:::\{admonition\} Theorem ([A-Z]+) \(ours\): (.+)$")


@dataclass(frozen=True)
class Edition:
    """The commit and its year are empty if git does not know them."""

    version: str
    commit: str = ""
    year: str = ""
    is_changed: bool = False

    @property
    def origin(self) -> str:
        if not self.commit:
            return "built from an unknown commit"
        changes = " with uncommitted changes" if self.is_changed else ""
        return f"built from commit {self.commit}{changes}"


class OurTheorem(NamedTuple):
    letter: str
    name: str
    page: str


def theorems(docs: Path) -> list[OurTheorem]:
    """The boxes with a title like "Theorem A (ours): its name", in the order of the letters."""
    return sorted(
        OurTheorem(letter, name, f"beyond/{path.stem}")
        for path in docs.glob("beyond/*.md")
        for letter, name in _THEOREM.findall(path.read_text(encoding="utf-8"))
    )


def edition_of(root: Path) -> Edition:
    """A copy that was unpacked inside another repository must not take that one's commit."""

    def git(*arguments: str) -> str:
        command = ["git", "--no-optional-locks", *arguments]
        return subprocess.run(command, cwd=root, check=True, capture_output=True).stdout.decode()

    if not (root / ".git").exists():
        return Edition(md.__version__)
    try:
        commit, date = git("log", "-1", "--no-show-signature", "--format=%H %cI").split()
        return Edition(md.__version__, commit[:10], date[:4], bool(git("status", "--porcelain")))
    except (OSError, subprocess.CalledProcessError):
        return Edition(md.__version__)


def substitutions(docs: Path, edition: Edition) -> dict[str, str]:
    """The changing parts of the page on citing."""
    address = f"Its address is <{hosting.site()}>."
    if not hosting.site():
        address = "It was built without an address, so add the `url` at which you read it."
    theorem = "Speed counts. Theorem {D} in mealydoc", "beyond/theorems.html#theorem-d"
    return {
        "edition": f"This site is mealydoc {edition.version}, {edition.origin}. {address}",
        "cite_paper": _paper(docs),
        "cite_software": _ours(edition, "mealydoc", TITLE, ""),
        "cite_theorem": _ours(edition, "mealydoc-theorem-d", *theorem),
        "our_theorems": _list_of(theorems(docs)),
        "cite_entry": atlas_entry(edition, md.bbs_v(2)),
    }


def atlas_entry(edition: Edition, automaton: md.Mealy) -> str:
    slug = slug_of(automaton)
    title = f"{{{automaton}}}. An entry in the atlas of mealydoc"
    return _ours(edition, f"mealydoc-{slug}", title, f"atlas/{slug}.html")


def _list_of(found: list[OurTheorem]) -> str:
    rows = (
        f"| {letter} | {{ref}}`{name} <theorem-{letter.lower()}>` | {{doc}}`/{page}` |\n"
        for letter, name, page in found
    )
    return "| Theorem | Name | Chapter |\n|---|---|---|\n" + "".join(rows)


def _paper(docs: Path) -> str:
    """As in the site's own bibliography. Many styles print no url, so the number is repeated."""
    works = (docs / "references.bib").read_text(encoding="utf-8")
    entry = re.search(r"(?ms)^@misc\{paper,$(.*?)^\}", works)[1]
    fields = dict(re.findall(r"(\w+) = \{(.*)\},", entry))
    fields["note"] = f"arXiv:{fields['url'].rpartition('/')[2]}"
    return _bibtex("maeno-tsujimoto-yura", fields)


def _ours(edition: Edition, key: str, title: str, page: str) -> str:
    fields = {
        "author": f"{{{AUTHOR}}}",
        "title": title,
        "year": edition.year,
        "note": f"Version {edition.version}" + (f", {edition.origin}" if edition.commit else ""),
        "url": hosting.site() and hosting.site() + page,
    }
    return _bibtex(key, fields)


def _bibtex(key: str, fields: dict[str, str]) -> str:
    lines = "".join(f"  {name} = {{{value}}},\n" for name, value in fields.items() if value)
    return f"```bibtex\n@misc{{{key},\n{lines}}}\n```"
