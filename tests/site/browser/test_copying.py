"""The buttons that copy a table, against what the library writes for the same table."""

import sys
from fractions import Fraction
from types import SimpleNamespace
from unittest import mock

import pytest
from live_cells import opened, run
from playwright.sync_api import expect

import mealydoc as md
from mealydoc._support import tex

CLIPBOARD = {"permissions": ["clipboard-read", "clipboard-write"]}
AWKWARD = rf"""md.Table(
    ["[name]", "n", "n", "speed", "holds", "why"],
    [
        ("MA-[4,2,4731,43]", 10**30, -1, Fraction(-3, 2), True, 'a, "b"\nc -- ' + "long " * 9),
        ('*011 "q₁₀": 10⁶', 0, None, 0.25, False, r"<b>\input{{x}} 50%_$&#~^|`'' 𝔸  −" + "\x1b"),
        ("1,000", 1000, "n/a", Fraction(2), None, {"".join(tex._SIGNS.split())!r}),
        ("q′ q″ q‴ □■", 1, 2, 3, True, "qₐ₋₁ x⁽ⁿ⁺¹⁾ e\u0301 ß ą 中 中"),
    ],
)"""  # noqa: RUF001
TABLE = eval(AWKWARD, {"md": md, "Fraction": Fraction})


def copied(wrapper, name):
    """By the keyboard alone."""
    buttons = wrapper.locator("xpath=following-sibling::*[1]")
    buttons.get_by_role("button", name=f"Copy as {name}").press("Enter")
    expect(buttons.get_by_role("status")).to_have_text("Copied")
    return wrapper.page.evaluate("navigator.clipboard.readText()")


def built_by(python):
    """The table that the copied Python hands to pandas."""
    pandas, names = SimpleNamespace(DataFrame=lambda rows, columns: md.Table(columns, rows)), {}
    with mock.patch.dict(sys.modules, pandas=pandas):
        exec(python, names)
    return names["table"]


def compare(wrapper, table):
    assert copied(wrapper, "LaTeX") == table.to_latex()
    assert copied(wrapper, "CSV") == table.to_csv()
    assert built_by(copied(wrapper, "pandas")) == table
    types = table.to_latex().splitlines()[0].removeprefix(r"\begin{tabular}")
    assert sides(wrapper).count("right") == types.count("r")


def sides(wrapper):
    cells = wrapper.locator("tr").last.locator("td")
    return cells.evaluate_all("(cells) => cells.map((cell) => getComputedStyle(cell).textAlign)")


def headed(page, head):
    return page.locator(".table-wrapper", has=page.locator("th", has_text=head)).first


def test_the_tables_of_a_chapter(visit):
    page = visit("guide/first-steps.html", **CLIPBOARD)
    compare(headed(page, "holds"), md.property_table(md.bbs_v(2)))
    compare(headed(page, "phase shift"), md.scatter(md.bbs_v(2), "1000011000111").table())


def test_an_awkward_table_as_it_is_built(visit):
    page, table = visit("guide/first-steps.html", **CLIPBOARD), TABLE
    wrapper = headed(page, "holds").element_handle()
    wrapper.evaluate(
        """(wrapper, html) => {
          wrapper.innerHTML = html;
          wrapper.nextElementSibling.remove();
          MealyCopy.offer(wrapper);
        }""",
        table._repr_html_(),
    )
    compare(headed(page, "[name]"), table)


@pytest.mark.slow
def test_a_table_that_the_reader_computes(online):
    cell = opened(online("guide/first-steps.html", **CLIPBOARD))
    output = run(cell, f"import mealydoc as md\nfrom fractions import Fraction\n{AWKWARD}")
    compare(output.locator(".table-wrapper"), TABLE)


def test_a_formula_is_copied_as_its_tex(visit):
    wrapper = headed(visit("paper/skip.html", **CLIPBOARD), "Block")
    expect(wrapper.locator("mjx-container").last).to_be_visible()
    assert r"$1^{2p}\,1\,0$ & $0\,1^{2p}\,0$" in copied(wrapper, "LaTeX")
    assert built_by(copied(wrapper, "pandas")).columns[1] == "From $q_0$ it writes"


def test_numbers_with_commas_are_numbers(visit):
    wrapper = headed(visit("beyond/census.html", **CLIPBOARD), "bijective")
    last = built_by(copied(wrapper, "pandas")).records()[-1]
    assert (last["states"], last["bijective"]) == (12, 620_448_401_733_239_439_360_000)  # 24!
    assert set(sides(wrapper)) == {"right"}


def test_the_atlas_copies_the_rows_that_are_shown(visit):
    page = visit("atlas/index.html", **CLIPBOARD)
    page.locator("#atlas-list input").fill("4,2,6642,23")
    (row,) = built_by(copied(headed(page, "witness"), "pandas")).records()
    assert (row["automaton"], row["witness"]) == ("MA-[4,2,6642,23]", "101111")


@pytest.mark.parametrize(
    ("path", "count"),
    [("reference/limits", 1), ("reference/formats", 0), ("reference/api", 0), ("genindex", 0)],
)
def test_only_tables_of_data_have_buttons(path, count, visit):
    assert visit(f"{path}.html").locator(".copy-table").count() == count
