from functools import cache
from html.parser import HTMLParser
from urllib.parse import unquote, urlsplit

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from strategies import DATA, SITE

PAGES = sorted(path.relative_to(SITE).as_posix() for path in SITE.rglob("*.html"))
#: Pages made from one template are audited by a sample.
TEMPLATED = "_modules/", "atlas/4-", "atlas/5-", "atlas/6-", "atlas/7-"
SAMPLES = "_modules/mealydoc/automata/mealy.html", "atlas/4-2-6642-23.html"

FAULTS = r"""async () => {
  await window.MathJax?.startup?.promise;
  await new Promise(requestAnimationFrame);
  const all = (selector) => [...document.querySelectorAll(selector)];
  const lines = (node) => new Set([...node.getClientRects()].map((part) => part.top)).size;
  const prose = document.querySelector("article").cloneNode(true);
  prose.querySelectorAll("pre, code, script, mjx-container, .sig").forEach((node) => node.remove());
  return [
    ...all("img").filter((image) => !image.naturalWidth).map((image) => `broken ${image.src}`),
    ...all("img.picture").filter((image) => image.alt.length < 10).map(() => "no alt text"),
    ...all(".math").filter((node) => !node.querySelector("svg")).map(() => "unrendered math"),
    ...all("[data-mjx-error], mjx-container [fill='red']").map(() => "red math"),
    ...(prose.textContent.match(/\$|\\\(|\{\{|SITE_ROOT/g) ?? []).map((text) => `raw ${text}`),
    ...all("table .pre").filter((name) => lines(name) > 1)
      .map((name) => `${name.textContent} is cut apart`),
    ...all(".tag_exercise .output pre").filter((node) => node.scrollWidth > node.clientWidth)
      .map(() => "an exercise's verdict is clipped"),
    ...all(":has(article)").filter((node) => getComputedStyle(node).overflowX !== "visible")
      .filter((node) => node.scrollWidth > node.clientWidth)
      .map((node) => `${node.className} scrolls sideways`),
  ];
}"""


def serious(page):
    options = {"resultTypes": ["violations"], "preload": False}
    found = Axe().run(page, options=options).response["violations"]
    return [
        (item["id"], [node["html"][:120] for node in item["nodes"][:3]])
        for item in found
        if item["impact"] in ("serious", "critical")
    ]


AUDITED = [path for path in PAGES if path in SAMPLES or not path.startswith(TEMPLATED)]


@pytest.mark.parametrize("path", AUDITED)
def test_a_page_on_a_phone(path, visit):
    page = visit(path)
    assert page.evaluate(FAULTS) == []
    assert serious(page) == []


@pytest.mark.slow
@pytest.mark.parametrize("share", range(4))
def test_the_other_pages_on_a_phone(share, visit):
    page = visit(SAMPLES[0])
    for path in [path for path in PAGES if path not in AUDITED][share::4]:
        page.goto((SITE / path).as_uri())
        assert page.evaluate(FAULTS) == [], path


@pytest.mark.parametrize(
    "path",
    [
        "index.html",
        "explorer.html",
        "atlas/index.html",
        "atlas/3-2-146-7.html",
        "paper/vacancy.html",
        "paper/verification.html",
        "api/evolution.html",
        "gallery/index.html",
        "gallery/animations/carrier_pass.html",
    ],
)
def test_dark_mode_under_a_sub_path(path, visit, served):
    page = visit(path, root=served, width=1280, color_scheme="dark")
    assert page.evaluate(FAULTS) == []
    assert serious(page) == []


def test_on_a_wide_screen_no_code_is_clipped_and_no_name_is_broken(visit):
    page = visit("index.html", width=1280)
    clipped = "(all) => all.filter((e) => e.scrollWidth > e.clientWidth + 1).length"
    for path in "gallery/family/gas_speeds", "reference/installing", "beyond/solitons":
        page.goto((SITE / f"{path}.html").as_uri())
        assert page.locator("article pre").evaluate_all(clipped) == 0, path
    names = page.locator("article p .whole", has_text="MA-[")
    assert set(names.evaluate_all("(all) => all.map((e) => e.getClientRects().length)")) == {1}


def test_on_a_wide_screen_the_atlas_shows_all_its_columns(visit):
    table = visit("atlas/index.html", width=1280).locator("#atlas-list .computed")
    assert table.evaluate("(table) => table.scrollWidth - table.clientWidth") == 0


def test_a_table_that_scrolls_is_not_squeezed_too(visit):
    table = visit("paper/skip.html").locator(".computed.more-right", has_text="(5, 5, 7, 8)")
    expect(table).to_be_visible()
    heading, *rows = (row.bounding_box()["height"] for row in table.locator("tr").all())
    assert max(rows) < 1.5 * heading


@pytest.mark.parametrize(
    ("path", "numbers"), [("beyond/census.html", "3 2 1"), ("beyond/theorems.html", "(2, 0, 1, 0)")]
)
def test_a_short_list_of_numbers_stays_on_one_line(path, numbers, visit):
    found = visit(path).locator("article p").get_by_text(numbers, exact=True).first
    expect(found).to_have_css("white-space", "nowrap", timeout=5000)


def test_a_formula_stays_with_the_signs_around_it(visit):
    page = visit("beyond/family.html")
    page.evaluate("MathJax.startup.promise")
    stranded = """(formulas) => formulas.filter((formula) => {
      const next = formula.nextSibling;
      if (next?.nodeType !== Node.TEXT_NODE || !/^[).,?]/.test(next.data)) return false;
      const sign = new Range();
      sign.setStart(next, 0);
      sign.setEnd(next, 1);
      return sign.getBoundingClientRect().right < formula.getBoundingClientRect().right;
    }).length"""
    for width in range(320, 700, 20):
        page.set_viewport_size({"width": width, "height": 800})
        assert page.locator("article span.math").evaluate_all(stranded) == 0, width


def test_the_front_page_names_its_pictures_on_a_phone(visit):
    names = visit("index.html").locator(".hero a").all_inner_texts()
    assert [name.strip() for name in names] == ["BBS-C(2)", "BBS-S(2)", "BBS-V(2)"]


def test_the_checks_can_fail(visit):
    page = visit("paper/skip.html")
    page.evaluate(
        r"""async () => {
          await MathJax.startup.promise;
          document.querySelector("article").insertAdjacentHTML("beforeend",
            '<img src="gone.png"><p style="width: 900px">wide</p>');
          await new Promise((done) => (document.querySelector("img[src^=gone]").onerror = done));
          document.querySelector("article").append(MathJax.tex2svg("\\nosuchmacro"));
        }"""
    )
    faults = " ".join(page.evaluate(FAULTS))
    assert [f for f in ("broken", "red math", "sideways") if f not in faults] == []
    assert "image-alt" in dict(serious(page))
    page.close()
    assert visit.problems
    visit.problems.clear()


class Links(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.ids, self.targets = set(), set()
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        found = dict(attributes)
        self.ids.add(found.get("id"))
        self.targets |= {found[key] for key in ("href", "src") if found.get(key)}
        self.targets |= set(found.get("data-frames", "").split())


def test_internal_links():
    parsed, broken, checked = cache(Links), [], 0
    for page in map(SITE.joinpath, PAGES):
        for url in map(urlsplit, parsed(page).targets):
            if not url.scheme:
                checked += 1
                target = (page.parent / unquote(url.path)).resolve() if url.path else page
                anchor = "" if "=" in url.fragment else unquote(url.fragment)
                exists = target.is_file() and target.is_relative_to(SITE.resolve())
                if not exists or (anchor and anchor not in parsed(target).ids):
                    broken.append((page.name, url.geturl()))
    assert checked > len(PAGES)
    assert broken == []


def test_released_addresses_still_exist():
    lines = (DATA / "addresses.txt").read_text(encoding="utf-8").splitlines()
    anchors = {page: set(ids) for page, *ids in map(str.split, lines)}
    assert anchors.keys() - set(PAGES) == set()
    lost = {page: ids - Links(SITE / page).ids for page, ids in anchors.items()}
    assert {page: ids for page, ids in lost.items() if ids} == {}


@pytest.mark.parametrize("width", [375, 1280])
def test_the_first_screen(width, visit):
    page = visit("index.html", width=width)
    shown = page.locator(".hero img, .doors .sd-card").all()
    assert len(shown) == 9
    for part in shown:
        expect(part).to_be_in_viewport(ratio=0.9)
    links = page.locator("article a:not(.headerlink)")
    expect(links.first).to_have_attribute("href", "guide/tour.html")
    expect(page.locator(".hero + p")).to_contain_text("Time runs down")


def test_the_sidebar_shows_the_ways_in_without_scrolling(visit):
    sidebar = visit("index.html", width=1280).locator(".sidebar-tree")
    expect(sidebar.locator("a").first).to_have_attribute("href", "guide/tour.html")
    guides = [path for path in PAGES if path.startswith("guide/")]
    for path in *guides, "reference/api.html", "paper/introduction.html":
        expect(sidebar.locator(f"a[href='{path}']")).to_be_in_viewport(ratio=0.9)


@pytest.mark.parametrize(
    ("query", "wanted"),
    [("BBS-V(2)", "paper/vacancy.html"), ("locally interacting", "paper/properties.html")],
)
def test_search(query, wanted, visit, served):
    page = visit(f"search.html?q={query}", root=served)
    expect(page.locator(".search-summary")).to_contain_text("found")
    links = page.locator("ul.search li > a").evaluate_all("links => links.map((a) => a.href)")
    assert any(wanted in link for link in links[:5])


def test_the_atlas_filter(visit):
    page = visit("atlas/index.html")
    rows = page.locator("#atlas-list tbody tr:visible")
    expect(rows).to_have_count(3 + 14 + 71 + 25 + 26)
    page.get_by_role("combobox", name="States").select_option("4")
    page.get_by_label("Verdict").select_option("inelastic")
    expect(rows).to_have_count(6)
    expect(page.locator(".tiles a:visible")).to_have_count(6)
    page.get_by_role("searchbox", name="Text").fill("6711, 27")
    expect(rows).to_have_count(1)


def test_a_summary_of_the_api_links_to_the_page_that_it_names(visit):
    summary = visit("reference/api.html").locator("td", has_text="The automaton in a text")
    assert summary.locator("a[href='formats.html']").count() == 1


def test_the_papers_figures_can_be_linked():
    ids = [found for page in SITE.glob("paper/*.html") for found in Links(page).ids]
    assert all(ids.count(f"figure-{number}") == 1 for number in range(1, 10))


def test_a_link_unfolds_its_item_of_the_ledger(visit):
    page = visit("paper/verification.html")
    expect(page.locator("details[open]")).to_have_count(0)
    page.get_by_role("link", name="Example 6.1").first.click()
    expect(page.locator("details[open]")).to_contain_text("From the paper")


def test_an_animation_plays_only_when_asked(visit):
    page = visit("gallery/animations/time_evolution.html")
    page.clock.install()
    image = page.locator(".player img")
    resting = image.get_attribute("src")
    page.clock.run_for(2000)
    assert image.get_attribute("src") == resting
    page.get_by_role("button", name="Play").click()
    page.clock.run_for(60_000)
    assert image.get_attribute("src").endswith("16.png")
