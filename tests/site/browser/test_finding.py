"""A reader with the paper open finds each item, each term and each function."""

import re

import pytest
from playwright.sync_api import expect

import mealydoc as md

from strategies import ROOT, SITE

NUMBERED = {
    "Definition": "2.1 2.2 2.3 2.5 2.6 3.1 3.4 3.5 3.6 3.7 3.8 3.10 3.11",
    "Example": "2.4 5.2 6.1 6.3",
    "Lemma": "3.2",
    "Proposition": "3.3 3.9 5.1 6.2 6.4",
    "Theorem": "6.5",
    "Corollary": "6.6",
    "Figure": "1 2 3 4 5 6 7 8 9",
    "Section": "4.1 4.2 4.3",  # The counts
}
ITEMS = [f"{kind} {number}" for kind, numbers in NUMBERED.items() for number in numbers.split()]
SHORT = {"Example": "ex.", "Theorem": "Thm", "Proposition": "prop", "Section": "§"}


def anchor(item):
    return "item-" + re.sub(r"\W", "-", item.lower())


def first_result(page, root, query):
    page.goto(f"{root}search.html?q={query}")
    return page.locator("ul.search li > a").first.get_attribute("href")


@pytest.fixture(params=["on disk", "under a sub-path"])
def root(request, served):
    return SITE.as_uri() + "/" if request.param == "on disk" else served


def test_every_item_comes_first(visit, root):
    """Asks the page's search directly, since loading it for each query takes a minute."""
    page = visit("search.html", root=root)
    assert len(ITEMS) == 25 + 9 + 3
    best = "(query) => Search._performSearch(...Search._parseQuery(query)).at(-1)"
    for item in ITEMS:
        kind, number = item.split()
        for query in item, f"{SHORT.get(kind, kind[:3])} {number}":
            assert page.evaluate(best, query)[:3] == ["paper/items", item, f"#{anchor(item)}"]


def test_the_first_result_on_the_page(visit, root):
    page = visit("search.html", root=root)
    for query, wanted in {
        "Def 3.8": "paper/items.html#item-definition-3-8",
        "fig.5": "paper/items.html#item-figure-5",
        "3.10": "paper/items.html#item-definition-3-10",
        "Theorem 6.4": "paper/items.html#item-proposition-6-4",
        "proof of theorem 6.5": "paper/items.html#item-theorem-6-5",
        "conserved quantities": "reference/glossary.html#term-conserved-quantity",
        "energies": "api/linearization.html#mealydoc.energies",
    }.items():
        assert first_result(page, root, query) == wanted, query
    assert "items.html#" not in first_result(page, root, "Figure 10")
    expect(page.locator(".search-summary")).to_contain_text("found")


def test_a_code_finds_its_entry(visit, root):
    page = visit("search.html", root=root)
    for query in "7137", "7137, 23", "MA-[4,2,7137,23]", "4-2-7137-23":
        assert first_result(page, root, query) == "atlas/4-2-7137-23.html", query
    found = "(query) => Search._performSearch(...Search._parseQuery(query)).map(([page]) => page)"
    for path in SITE.glob("atlas/[0-9]*.html"):
        assert f"atlas/{path.stem}" in page.evaluate(found, path.stem.split("-")[2])
    assert "atlas/4-2-7137-23" not in page.evaluate(found, "713")


def test_excerpts_have_no_tex_and_keep_cells_apart(visit):
    page = visit("search.html")

    def text(html):
        return page.evaluate("(html) => Search.htmlToText(`<div role=main>${html}</div>`)", html)

    for tex, plain in {
        r"q_0 \le 2^n - 1": "q₀ ≤ 2ⁿ - 1",
        r"\frac{k+1}{n_{1}} \in \{1, \dots\}": "(k+1)/n₁ ∈ {1, …}",
        r"\pm\bigl(\min(l, n)\bigr) \sum_{b>c}": "±(min(l, n)) Σ_(b>c)",
    }.items():
        assert text(rf'<span class="math">\({tex}\)</span>') == plain
    assert text("<table><tr><th>a<th>b<tr><td>1<td>2</table>") == "a | b; 1 | 2; "
    for path in [*SITE.glob("paper/*.html"), *SITE.glob("beyond/*.html")]:
        formulas = re.findall(r'(?s)<(\w+) class="math [^>]*>(.*?)</\1>', path.read_text("utf-8"))
        plain = text("".join(f'<p class="math">{tex}</p>' for _, tex in formulas))
        assert not re.findall(r"\\|frac|math|big|aligned|style|var[ep]|dots", plain), path


def test_what_scrolls_sideways_shows_it(visit):
    page = visit("beyond/solitons.html", width=260)  # Too narrow for the inequality
    page.evaluate("MathJax.startup.promise")
    formula = page.locator(".math-wrapper", has=page.locator("mjx-container")).and_(
        page.locator(".more-right, .more-left")
    )
    expect(formula.first).to_have_class(re.compile("more-right"))
    assert page.evaluate(
        """() => [...document.querySelectorAll("article *")]
          .filter((e) => e.scrollWidth > e.clientWidth + 1 && e.checkVisibility())
          .filter((e) => getComputedStyle(e).overflowX === "auto")
          .every((e) => getComputedStyle(e).boxShadow.includes("inset"))"""
    )
    formula.first.evaluate("(e) => { e.scrollLeft = e.scrollWidth; }")
    expect(formula.first).to_have_class(re.compile("more-left"))
    expect(formula.first).not_to_have_class(re.compile("more-right"))


@pytest.mark.parametrize("path", ["search", "explorer", "atlas/5-2-594964-55"])
def test_a_page_names_its_version_and_leads_to_citing(path, visit):
    page = visit(f"{path}.html")
    expect(page.locator(".edition")).to_contain_text(f"mealydoc {md.__version__}, built from")
    page.locator(".edition a").click()
    expect(page.locator("article")).to_contain_text(f"Version {md.__version__}")


def test_an_entry_leads_to_the_places_that_name_its_item(visit):
    index, places = visit("paper/items.html"), {}
    for item in ITEMS:
        entry = index.locator(f"#{anchor(item)}")
        for part in "gallery/", "api/":
            assert entry.locator(f"a[href*='{part}']").count(), item
        pictured = item.startswith("Figure") or item in ("Example 5.2", "Example 6.1")
        assert entry.locator("img.picture").count() or not pictured, item
        for name in "Explanation", "Claim":
            link = entry.get_by_role("link", name=name, exact=True).get_attribute("href")
            path, target = link.split("#")
            places.setdefault(path, []).append((target, item))
    for path, targets in places.items():
        index.goto((SITE / "paper" / path).as_uri())
        for target, item in targets:
            place = index.locator(f"#{target}").evaluate(
                """(node) => node.closest("figure, details, .admonition, section")
                  .querySelector("figcaption, summary, .admonition-title, h2").textContent"""
            )
            assert item.split()[1] in re.findall(r"\d+(?:\.\d+)?", place), (item, place)


def test_a_term_is_linked_once_and_not_where_it_is_defined(visit):
    page = visit("beyond/solitons.html")
    targets = page.locator("a.term").evaluate_all("links => links.map((a) => a.hash)")
    assert len(targets) == len(set(targets))
    assert {"#term-candidate", "#term-wave"} <= set(targets)
    assert "#term-elastic" not in targets
    expect(page.locator(":is(h1, h2, h3, pre, code, .math, a) a.term")).to_have_count(0)
    page.locator("a.term[href$=candidate]").click()
    expect(page.locator("dt:target")).to_contain_text("candidate")


def test_the_api_shows_pictures_and_scripts(visit):
    page = visit("api/drawing.html")
    for name in (name for name in md.__all__ if name.startswith(("draw_", "animate_"))):
        entry = page.locator(f"[id='mealydoc.{name}'] + dd")
        expect(entry.locator("img.picture")).to_have_count(1)
        scripts = ROOT.glob("gallery/*/*.py")
        users = {path.name for path in scripts if f"md.{name}(" in path.read_text("utf-8")}
        assert set(entry.locator(".used-in a").all_inner_texts()) == users
