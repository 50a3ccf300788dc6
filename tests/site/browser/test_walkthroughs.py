"""The walkthroughs of the KKR bijection and of row insertion, against the library."""

import re
from itertools import product

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

import mealydoc as md

KKR, INSERTION = "beyond/linearization.html", "beyond/insertion.html"
WORDS = ["".join(word) for n in range(1, 9) for word in product("01", repeat=n)]
LONGEST = "1" * 20, "0" * 19 + "1", "01" * 10, "11101100111101001011"
#: The sentence of the last scene, for each word
ENDINGS = """([kind, words, choices]) => words.map((word) =>
  MealyWalkthrough.kinds[kind]([...word].map(Number), choices).at(-1).sentence)"""
TO_THE_END = """(button) => { while (button.ariaDisabled === "false") button.click(); }"""


def test_kkr_gives_the_rigged_configuration(visit):
    words = [*WORDS, *LONGEST]
    endings = visit(KKR).evaluate(ENDINGS, ["kkr", words, {}])
    for word, ending in zip(words, endings, strict=True):
        pairs = re.findall(r"\((\d+), (-?\d+)\)", ending.replace("\N{MINUS SIGN}", "-"))
        assert [(int(n), int(r)) for n, r in pairs] == list(md.rigged_configuration(word)), word


def test_insertion_gives_the_next_word(visit):
    page = visit(INSERTION)
    words = ["0", "0100", *(word for word in WORDS if len(word) < 7 and word[-1] == "1"), *LONGEST]
    systems, hands = (
        page.locator(f".walkthrough [name={name}] option").all_text_contents()
        for name in ("system", "hands")
    )
    assert (len(systems), len(hands)) == (6, 3)
    for system, capacity in product(systems, hands):
        automaton = md.read_automaton(system.replace(")", f", capacity={capacity})"))
        choices = {"system": system, "hands": capacity}
        endings = page.evaluate(ENDINGS, ["insertion", words, choices])
        found = [re.search(r"next word is ([01]+)", text)[1].rstrip("0") for text in endings]
        assert found == [md.evolve(automaton, word).rstrip("0") for word in words], choices


def test_the_menus_choose_the_system(visit):
    root = visit(INSERTION).locator(".walkthrough")
    root.get_by_label("Word", exact=True).fill("1110 1101")
    root.get_by_role("combobox", name="System").select_option("BBS-S(2)")
    root.get_by_role("combobox", name="Hands").select_option("1")
    root.get_by_role("button", name="Step").evaluate(TO_THE_END)
    expect(root.locator(".status")).to_contain_text(f"is {md.evolve('BBS-S(2)', '11101101')}.")


@pytest.mark.parametrize("path", [KKR, INSERTION])
def test_the_keyboard_and_bad_words(path, visit):
    page = visit(path)
    root = page.locator(".walkthrough")
    field, status, step = (root.locator(part) for part in ("input", ".status", ".forward"))
    for word, message in [
        ("012", "“2” at position 2 is not 0 or 1"),
        ("", "Type a word"),
        ("1" * 21, "room for 20"),
    ]:
        field.fill(word)
        field.press("Enter")
        expect(status).to_contain_text(message)
        expect(field).to_have_attribute("aria-invalid", "true")
        expect(root.get_by_role("img")).to_have_count(0)
    field.fill("01")
    first = status.inner_text()
    page.keyboard.press("Shift+Tab")
    for _ in range(9):
        page.keyboard.press("Enter")
    expect(step).to_be_focused()
    expect(step).to_have_attribute("aria-disabled", "true")
    expect(status).not_to_have_text(first)
    page.keyboard.press("Shift+Tab")
    for _ in range(9):
        page.keyboard.press("Space")
    expect(status).to_have_text(first)


@pytest.mark.parametrize(("path", "scheme"), [(KKR, "light"), (INSERTION, "dark")])
def test_the_longest_words_fit_a_phone(path, scheme, visit):
    page = visit(path, color_scheme=scheme)
    root = page.locator(".walkthrough")
    for word in LONGEST:
        root.locator("input").fill(word)
        root.locator(".forward").evaluate(TO_THE_END)
        assert root.locator(".paper").evaluate("(e) => e.scrollWidth <= e.clientWidth"), word
    assert root.evaluate("(e) => e.scrollWidth <= e.clientWidth")
    audit = Axe().run(page, context=".walkthrough", options={"preload": False})
    assert audit.response["violations"] == []
