import doctest
import re
import subprocess
import sys

import mealydoc as md

from strategies import ROOT

README = (ROOT / "README.md").read_text(encoding="utf-8")


def test_the_example():
    (source,) = re.findall(r"```pycon\n(.*?)```", README, re.DOTALL)
    example = doctest.DocTestParser().get_doctest(source, {}, "README", "README.md", 0)
    failed, attempted = doctest.DocTestRunner().run(example)
    assert attempted
    assert not failed


def test_the_picture_is_current():
    script = ROOT / "docs/_ext/sitegen/pages/collisions.py"
    drawn = subprocess.run([sys.executable, script], capture_output=True, text=True, check=True)
    assert drawn.stdout == (ROOT / "docs/_static/collisions.svg").read_text(encoding="utf-8")


def test_the_links_lead_to_files():
    links = re.findall(r"\]\(([^)]*)\)", README)
    assert links
    assert [link for link in links if not (ROOT / link).exists()] == []


def test_the_counts():
    surveys = md.survey_class(4, max_length=13)
    inelastic = sum(survey.witness is not None for survey in surveys)
    words = ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"]
    text = " ".join(README.split())
    assert f"{len(surveys)} candidates with four states. {words[inelastic].title()} have" in text
    assert f"the other {words[len(surveys) - inelastic]} have none" in text
    assert f"up to {md.limits.CENSUS_STATES} states" in text
    assert f"letters is at most {md.limits.ENUMERATED_ENTRIES}." in text
