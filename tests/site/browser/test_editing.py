"""What an edit does to the page, and how the reader's work lasts."""

import json
import re

import pytest
from live_cells import opened, press, result, run
from playwright.sync_api import expect
from test_pages import FAULTS, serious

import mealydoc as md

from strategies import DATA

SAMPLES = json.loads((DATA / "cell_work_1.json").read_text(encoding="utf-8"))


def editor(cell):
    return cell.get_by_role("textbox")


def shared(cell):
    """The link, from the site's root."""
    press(cell, "Share")
    link = cell.get_by_role("link", name="link to this code").get_attribute("href")
    return re.sub("^.*?/(sub-path|_build/html)/", "", link)


@pytest.mark.slow
def test_example_6_1_is_changed_saved_reloaded_and_shared(online):
    page = online("gallery/integrability/vacancy_solitons.html", width=1280)
    cell = opened(page)
    source = editor(cell).input_value().replace("A = md.bbs_v(2)", "A = md.bbs_v(3)")
    source += '\nmd.save(history, "figure.pdf")  # μ ✓'
    output = run(cell, source)
    expect(output).to_contain_text(str(md.spacetime(md.bbs_v(3), "1001100000111110", 11)))
    expect(output.get_by_role("img").first).to_have_attribute("alt", re.compile(r"^BBS-V\(3\) on"))
    with page.expect_download() as download:
        output.get_by_role("link", name="figure.pdf").click()
    assert download.value.suggested_filename == "figure.pdf"
    assert download.value.path().read_bytes().startswith(b"%PDF")

    page.reload()
    expect(editor(cell)).to_have_value(source)
    expect(cell.locator(".live-built")).to_be_hidden()
    page.get_by_role("link", name="Next").last.click()
    page.go_back()
    expect(editor(cell)).to_have_value(source)

    fresh = online(shared(cell))
    cell = fresh.locator(".live")
    expect(editor(cell)).to_have_value(source)
    expect(cell).to_contain_text("This code comes from a link")
    fresh.wait_for_load_state("networkidle")
    assert (fresh.workers, fresh.fetched) == ([], [])
    press(cell, "Run")
    expect(result(cell).get_by_role("link", name="figure.pdf")).to_be_visible()


@pytest.mark.slow
def test_an_edit_outdates_what_is_below_on_a_phone_in_the_dark(online):
    page = online("guide/first-steps.html", color_scheme="dark")
    cells, stale = page.locator(".live"), page.locator(".live-stale")
    third = opened(page, "steps=16")
    first = opened(page)
    expect(third.locator(".live-output figcaption")).to_contain_text("Three solitons")
    expect(stale).to_have_count(0)

    editor(first).fill(editor(first).input_value().replace("bbs_v", "bbs_s"))
    expect(stale).to_have_count(cells.count())
    expect(page.get_by_text("Outdated:")).to_have_count(cells.count())
    press(third, "Run")  # The edit above runs first, and shows its own result.
    expect(result(third).get_by_role("img")).to_have_attribute("alt", re.compile(r"BBS-S\(2\)"))
    expect(first.get_by_role("img")).to_have_attribute("alt", re.compile(r"BBS-S\(2\)"))
    expect(page.locator(".live-output figcaption")).to_have_count(0)
    expect(stale).to_have_count(cells.count() - 2)
    assert page.evaluate(FAULTS) == []
    assert serious(page) == []

    press(first, "Run")
    result(first)
    expect(third.locator(".live-stale")).to_have_count(1)

    press(first, "Reset")
    expect(editor(first)).to_have_count(0)
    expect(stale).to_have_count(1)
    press(third, "Run")
    expect(result(third).locator("figcaption")).to_contain_text("Three solitons")
    expect(stale).to_have_count(0)

    page.reload()
    press(first, "Undo")
    expect(editor(first)).to_have_value(re.compile("bbs_s"))
    expect(stale).to_have_count(cells.count() - 1)


def test_a_result_without_code_is_outdated_too(visit):
    page = visit("beyond/solitons.html")
    editor(opened(page)).fill("")
    expect(page.locator(".cell:not(.live) .live-stale")).to_have_count(2)


def test_cells_give_pythons_answers_and_an_error_above_names_its_cell(online):
    page = online("paper/slips.html")
    first, second = opened(page), opened(page, "md.is_transitive")
    run(first, "import itertools\nL = [1, 2, 3]\nn = itertools.count()")
    for _ in range(2):
        expect(run(second, "L.pop(), next(n)")).to_have_text("(3, 0)")
    run(first, "import random\nclass Word:\n    x = random.random()")
    drawn = run(second, "Word.x").inner_text()
    assert run(second, "Word.x").inner_text() == drawn
    editor(first).fill("x = 1\n1 / 0")
    expect(run(second, "x")).to_contain_text("Cell 1 above has an error")
    expect(result(second)).to_contain_text("Line 2 of cell 1: 1 / 0")
    press(second, "Go to cell 1")
    expect(editor(first)).to_be_focused()


@pytest.mark.slow
def test_linked_code_runs_only_by_its_own_button(online, served, visit):
    page = visit("paper/slips.html")
    first = opened(page)
    editor(first).fill("print('linked')\nmd = [1, 2]")
    link = shared(first)

    page = online("paper/slips.html")
    first = opened(page)
    editor(first).fill(own := "import mealydoc as md  # mine")
    page.goto(served + link)
    expect(first).to_contain_text("This code comes from a link")
    second = opened(page, "md.is_transitive")
    expect(result(second)).to_have_text("True")
    expect(second).to_contain_text("The linked code in cell 1 was not used.")
    expect(result(first)).to_be_empty()

    press(first, "Run")
    expect(result(first)).to_have_text("linked")
    expect(run(second, "md.pop()")).to_have_text("2")
    expect(run(second, "md.pop()")).to_contain_text("Cell 1 above holds code from a link")

    editor(first).fill("md = 'changed'")
    page.reload()
    expect(editor(first)).to_have_value("md = 'changed'")
    expect(run(second, "md.__name__")).to_have_text("'mealydoc'")
    press(first, "Reset")
    expect(editor(first)).to_have_value(own)
    expect(first).not_to_contain_text("from a link")


def test_a_link_that_is_cut_short_says_so(visit):
    page = visit(shared(opened(visit("paper/slips.html")))[:-12])
    expect(page.get_by_role("alert")).to_contain_text("cut short")
    expect(page.locator(".live-panel")).to_have_count(0)


def test_the_explorer_shares_its_view_and_its_code(visit):
    cell = opened(visit("explorer.html#a=3,2,154,7&w=1011&t=3"))
    editor(cell).fill("print('<b>')")
    page = visit(shared(cell))
    expect(page.get_by_role("textbox", name="Word")).to_have_value("1011")
    expect(editor(page.locator(".live"))).to_have_value("print('<b>')")
    expect(page.locator("#link-message")).to_be_empty()


def test_a_link_of_version_1_opens(visit):
    page = visit(SAMPLES["link"])
    expect(page.get_by_role("textbox", name="Python code")).to_have_value(SAMPLES["code"])


def test_kept_work_of_version_1_opens_even_if_the_page_has_lost_its_cell(visit, served):
    page = visit("paper/slips.html", root=served)
    page.evaluate("(kept) => Object.assign(localStorage, kept)", SAMPLES["kept"])
    for _ in range(2):
        page.reload()
        expect(editor(page.locator(".live").nth(1))).to_have_value("mine = 1")
        expect(page.locator(".live-panel")).to_contain_text("no longer has")


def test_a_browser_that_keeps_nothing_says_so(visit):
    page = visit("paper/slips.html")
    page.evaluate("() => { Storage.prototype.setItem = () => { throw new Error('full'); }; }")
    editor(cell := opened(page)).fill("x = 1")
    expect(cell).to_contain_text("does not keep your edits")


def test_the_editor_by_keyboard_alone(online):
    page = online("paper/slips.html", width=1280)
    cell, keys = page.locator(".live").first, page.keyboard
    cell.get_by_role("button", name="Edit and run").press("Enter")
    expect(cell.locator(".show-line-numbers .token.keyword").first).to_have_text("import")
    result(cell)
    keys.press("ControlOrMeta+a")
    keys.type("for n in 1, 2:\nprint(n)\n")
    keys.press("Shift+Tab")
    keys.type("if n:\n")
    keys.press("Backspace")
    keys.press("Tab")
    keys.type("print(3)")
    expect(editor(cell)).to_have_value("for n in 1, 2:\n    print(n)\nif n:\n    print(3)")
    keys.press("Control+Enter")
    expect(result(cell)).to_have_text("1 2 3")
    keys.press("Escape")
    keys.press("Tab")
    expect(cell.get_by_role("button", name="Run", exact=True)).to_be_focused()
    for key in "Shift+Tab", "Escape", "Shift+Tab":
        keys.press(key)
    expect(cell.locator(":focus")).to_have_count(0)

    output = run(cell, "for n in range(100_000):\n    print(n)")
    assert output.bounding_box()["height"] < 720
    output = run(cell, "for n in range(300):\n    display(n)")
    assert output.bounding_box()["height"] < 720
    assert serious(page) == []


def test_the_plain_field_serves_if_the_editor_does_not_load(online, visit):
    page = online("paper/slips.html")
    page.missing.append("index.js")
    cell = opened(page)
    editor(cell).fill("if True:")
    page.keyboard.type("\nprint(42)")
    page.keyboard.press("Control+Enter")
    expect(result(cell)).to_have_text("42")
    expect(cell.locator(".prism-code-editor")).to_have_count(0)
    visit.problems.clear()
