"""The tour, and its machine with one arrow to change."""

import re
from itertools import product

import numpy as np
import pytest
from playwright.sync_api import expect
from test_pages import FAULTS, serious

import mealydoc as md

START, WORD, STEPS = md.bbs_c(2), "11100001", 10
TESTS = {
    "bijective": md.is_bijective,
    "particle preserving": md.is_particle_preserving,
    "transitive": md.is_transitive,
    "minimal": md.is_minimal,
    "locally interacting": md.is_locally_interacting,
}
#: Makes each change through the menus. Gives the words, the link and the rows that are drawn.
CHANGE = """(root, changes) => {
  const { draw } = MealySpacetime;
  let rows;
  MealySpacetime.draw = (...given) => { rows = given[1].numbers; return draw(...given); };
  return changes.map((change) => {
    ["arrow", "target", "output"].forEach((name, i) => {
      root.querySelector(`.${name}`).value = change[i];
      root.querySelector(`.${name}`).dispatchEvent(new Event("change"));
    });
    const tests = [...root.querySelectorAll("li")].map((i) => [i.dataset.property, i.textContent]);
    const [seen, link] = [root.querySelector(".seen").textContent, root.querySelector("a").hash];
    return { rows: rows.map((row) => row.join("")), tests: Object.fromEntries(tests), seen, link };
  });
}"""


def changed(arrow, target, output):
    targets, outputs = np.array(START.transition), np.array(START.output)
    targets.flat[arrow], outputs.flat[arrow] = target, output
    return md.Mealy(targets.tolist(), outputs.tolist())


def what_is_seen(automaton):
    """A pattern for the sentence under the picture."""
    if automaton.code == START.code:
        return "Nothing is changed"
    try:
        history = md.spacetime(automaton, WORD, STEPS)
    except md.MealyError:
        return "never stops"
    rows = [history[t] for t in range(STEPS + 1)]
    balls = rows[-1].count("1")
    if balls > 4:
        return rf"from nowhere.* 4 have become {balls}\."
    if balls < 4:
        cause = "walks off" if md.is_particle_preserving(automaton) else "vanish"
        return f"{cause}.* Of 4 balls, {balls or 'none'} "
    if len(set(rows)) == 1:
        return "Nothing moves"
    return "one speed" if {row.strip("0") for row in rows} == {WORD} else "still 4 balls"


def test_every_change_of_one_arrow(visit):
    changes = list(product(range(6), range(3), range(2)))
    results = visit("guide/tour.html").locator(".one-arrow").evaluate(CHANGE, changes)
    for change, shown in zip(changes, results, strict=True):
        automaton = changed(*change)
        rows = [WORD.ljust(len(shown["rows"][0]), "0")]
        for _ in range(STEPS):
            rows.append(automaton.run(rows[-1])[1])
        assert shown["rows"] == rows, change
        assert re.search(what_is_seen(automaton), shown["seen"]), change
        holds = {name: text.endswith(": yes") for name, text in shown["tests"].items()}
        assert holds == {name: test(automaton) for name, test in TESTS.items()}, change
        assert shown["link"] == f"#a={','.join(map(str, automaton.code))}&w={WORD}&t={STEPS}"
    seen = " ".join(shown["seen"] for shown in results)
    assert all(task in seen for task in ("vanish", "from nowhere", "Nothing moves"))


@pytest.mark.parametrize(("width", "scheme"), [(375, "dark"), (1280, "light")])
def test_an_arrow_is_changed_by_keyboard(width, scheme, visit):
    page = visit("guide/tour.html", width=width, color_scheme=scheme)
    page.locator(".one-arrow .arrow").focus()
    for key in "Tab", "ArrowDown":
        page.keyboard.press(key)
    expect(page.locator(".seen")).to_contain_text("Balls come from nowhere")
    expect(page.locator(".tests")).to_contain_text("two arrows leave a ball and go to q2")
    assert page.evaluate(FAULTS) == []
    assert serious(page) == []
    for key in "Tab", "Tab", "Enter":
        page.keyboard.press(key)
    expect(page.locator(".tests .holds")).to_have_count(len(TESTS))


def test_the_tour_shows_no_code(visit):
    assert visit("guide/tour.html").locator("article :is(pre, .live)").count() == 0
