"""A page stops the build when an output or a count in it is wrong."""

import os
import shutil
import subprocess
import sys

import pytest

from strategies import ROOT

GENERATED = shutil.ignore_patterns("_build", "_generated", "api", "atlas", "gallery")


def build(folder, page, old="", new=""):
    """Build one real page with the real configuration, after replacing some of its text."""
    docs = shutil.copytree(ROOT / "docs", folder / "docs", ignore=GENERATED)
    text = (docs / f"{page}.md").read_text(encoding="utf-8")
    assert old in text
    (docs / f"{page}.md").write_text(text.replace(old, new, 1), encoding="utf-8")
    command = [sys.executable, "-m", "sphinx", "-q", "-W", docs, folder / "html"]
    variables = os.environ | {"MEALYDOC_PREVIEW": page}
    return subprocess.run(command, env=variables, capture_output=True, text=True)


def test_a_right_page_builds_and_hides_its_checks(tmp_path):
    done = build(tmp_path, "paper/slips")
    assert done.returncode == 0, done.stderr
    html = (tmp_path / "html/paper/slips.html").read_text(encoding="utf-8")
    assert "its seven types" in html
    assert [mark for mark in ("#&gt;", "{count}", "assert", "check_counts") if mark in html] == []


@pytest.mark.parametrize(
    ("page", "old", "new", "message"),
    [
        ("paper/slips", 'md.factorize("1010")', 'md.factorize("10100")', "#> ['1010', '0']"),
        ("paper/slips", "#> (7, 4)\n", "", "It printed:\n#> (7, 4)"),
        ("paper/slips", "{count}`seven", "{count}`eight", "says eight, but len(by_states) is 7"),
        ("paper/slips", "(A) or not is_", "(A) or is_", "AssertionError"),
        ("paper/slips", "import mealydoc as md", "import mealydoc as md\n#! no.", "NameError"),
        ("paper/slips", 'factorize("1010")', 'factorize("1010" * compared[0])', "NameError"),
        ("guide/long-runs", "{count}`12", "{count}`13", "says 13"),
        ("reference/formats", 'convert "BBS-C(1)"', 'convert "BBS-C(2)"', "It printed"),
    ],
    ids=[
        "output",
        "unchecked output",
        "count",
        "assertion",
        "needs a heavy cell",
        "needs a hidden cell",
        "count without cells",
        "command",
    ],
)
def test_a_wrong_page_stops_the_build(page, old, new, message, tmp_path):
    done = build(tmp_path, page, old, new)
    assert done.returncode != 0
    assert message in done.stderr
