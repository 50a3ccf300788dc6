import random
import re

import pytest
from playwright.sync_api import expect

import mealydoc as md

from strategies import SITE, random_automaton, random_candidate, random_word

VIEW = "explorer.html#a=3,2,146,7&w=1001100&t=11"

FOLLOW = """(links) => links.map((link) => {
  history.replaceState(null, "", "#" + link);
  dispatchEvent(new HashChangeEvent("hashchange"));
  return ["spacetime-text", "code-message"].map((id) => document.getElementById(id).textContent);
})"""


def rows(page):
    return page.locator("#spacetime-text").text_content()


def test_rows_equal_the_librarys(visit):
    rng, cases = random.Random(9), []
    for _ in range(300):
        a = rng.choice([random_automaton, random_candidate])(
            rng, rng.choice([1, 2, 3, 4, 7, 12, 30])
        )
        cases.append((a, random_word(rng, rng.randrange(30)), rng.randrange(15)))
    links = [f"a={','.join(map(str, a.code))}&w={word}&t={t}" for a, word, t in cases]
    endless = 0
    for case, (text, message) in zip(cases, visit(VIEW).evaluate(FOLLOW, links), strict=True):
        try:
            expected = str(md.spacetime(*case)), ""
        except md.EvolutionError as error:
            expected, endless = ("", str(error).partition(":")[0]), endless + 1
        assert (text, message.lower().partition(":")[0]) == expected
    assert 20 < endless < 200


def test_every_link_on_the_site_opens(visit):
    found = {
        page: re.findall(r'href="[./]*explorer\.html#([^"]*)"', page.read_text(encoding="utf-8"))
        for page in SITE.rglob("*.html")
        if "_modules" not in page.parts
    }
    assert all(found[page] for page in SITE.glob("atlas/[0-9]*.html"))
    assert found[SITE / "paper/vacancy.html"]
    assert found[SITE / "gallery/integrability/skip_waves.html"]
    links = [link.replace("&amp;", "&") for links in found.values() for link in links]
    assert all(text for text, _ in visit(VIEW).evaluate(FOLLOW, links))


def test_editing_changes_the_rows_and_the_link(visit):
    page = visit(VIEW)
    assert rows(page) == str(md.spacetime(md.bbs_v(2), "1001100", 11))
    page.get_by_label("From the atlas").select_option("3,2,104,11")
    page.get_by_label("Word", exact=True).fill("11. 1")
    page.get_by_label("Steps").fill("3")
    page.get_by_role("button", name="Box 5", exact=True).click()
    assert page.url.endswith("#a=3,2,104,11&w=110101&t=3")
    page.reload()
    assert rows(page) == str(md.spacetime(md.bbs_c(2), "110101", 3))


def test_the_keyboard_alone(visit):
    page = visit(VIEW)
    page.get_by_label("Steps").focus()
    for key in "Tab", "ArrowRight", "Space", "Tab", "Tab", "Tab", "Enter", "Enter":
        page.keyboard.press(key)
    assert "w=11011&" in page.url
    expect(page.locator("#status")).to_have_text("Box 2: q1 reads 0, writes 0 and goes to q2.")
    expect(page.locator("#diagram text.lit")).to_have_text("0/0")
    expect(page.locator("#diagram .state.lit + text")).to_have_text("q1")
    expect(page.locator("#diagram .edge.lit")).to_have_count(1)


def test_play_and_reduced_motion(visit):
    page = visit(VIEW)
    page.clock.install()
    page.get_by_role("button", name="Play").click()
    page.clock.run_for(2000)
    expect(page.locator("#status")).to_contain_text(re.compile("Box [3-9]"))
    calm = visit(VIEW, reduced_motion="reduce")
    calm.get_by_role("button", name="Play").click()
    expect(calm.locator("#status")).to_have_text("The carrier leaves row 0 in state q0.")


@pytest.mark.filterwarnings("ignore:FigureCanvasAgg")
def test_the_python_and_the_picture(visit, served, capsys):
    page = visit(VIEW, root=served, permissions=["clipboard-read", "clipboard-write"])
    page.get_by_role("button", name="Copy Python").click()
    expect(page.locator("#copied")).to_have_text("Copied.")
    exec(page.evaluate("navigator.clipboard.readText()"), {})
    assert capsys.readouterr().out == rows(page) + "\n"
    with page.expect_download() as download:
        page.get_by_role("button", name="Save picture").click()
    assert download.value.path().read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("link", "field", "message"),
    [
        ("a=3,2,729,0", "code", "out of range"),
        ("a=999999999,2,0,0", "code", "1 to 200"),
        ("a=3,3,0,0", "code", "two letters"),
        ("a=3,2," + "9" * 100_000 + ",0", "code", "too long"),
        ("a=1,2,0,3", "code", "forever"),
        ("a=<img src=x>", "code", "four whole numbers"),
        ("w=<b>1</b>", "word", "“<” at position 0"),
        ("w=%zz", "word", "not 0 or 1"),
        ("w=" + "1" * 100_000, "word", "limit"),
        ("t=1e9", "steps", "0 to 500"),
        ("t=-1", "steps", "0 to 500"),
        (f"a={','.join(map(str, md.bbs_s(199).code))}&w=1&t=500", "steps", "limit"),
    ],
    ids=lambda value: value[:20],
)
def test_bad_input_gets_a_message_beside_its_field(link, field, message, visit):
    page = visit(f"explorer.html#{link}")
    expect(page.locator(f"#{field}-message")).to_contain_text(message)
    expect(page.locator(".message *")).to_have_count(0)
    assert rows(page) == ""
    assert page.locator(".content").evaluate("node => node.scrollWidth") <= 375


def test_a_link_that_is_not_understood(visit):
    expect(visit("explorer.html#nonsense").locator("#link-message")).to_contain_text("link")
