import random
import re
from xml.etree import ElementTree

import pytest
from PIL import Image, ImageColor
from playwright.sync_api import expect

import mealydoc as md
from mealydoc.plot.colouring import colouring
from mealydoc.plot.style import Tones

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


SHOWN = """(links) => links.map((link) => {
  history.replaceState(null, "", "#" + link);
  dispatchEvent(new HashChangeEvent("hashchange"));
  const texts = (query) => [...document.querySelectorAll(query)].map((node) => node.textContent);
  const [rows, message, verdict, waves] = ["spacetime-text", "code-message", "verdict", "waves"]
    .map((id) => document.getElementById(id).textContent);
  const given = new URLSearchParams(link);
  const automaton = MealyNotation.readAutomaton(given.get("a"));
  const cells = rows.split("\\n").map((row) => [...(row.split(": ")[1] ?? "")].map(Number));
  const coloured = rows && MealyColours.colouring(automaton, cells, given.has("r"));
  const [key, properties] = [texts("#key li"), texts("#properties li")];
  const [python] = texts("#python");
  return { rows, message, verdict, waves, coloured, key, properties, python };
})"""


def answers(a):
    return [
        f"{name}: yes" if holds else f"{name}: no {why}"
        for name, holds, why in md.property_table(a).rows
    ]


def compare(shown, a, word, t, ring):
    """What the explorer shows is what the library gives."""
    case = a, word, t, ring
    assert shown["properties"] == answers(a), case
    if shown["message"]:
        with pytest.raises(md.EvolutionError, match=shown["message"].lower().partition(":")[0]):
            md.spacetime(a, word, t, periodic=ring)
        return
    history = md.spacetime(a, word, t, periodic=ring)
    assert shown["rows"] == str(history), case
    numbers, key = colouring(history, history.cells)
    assert shown["coloured"]["numbers"] == numbers.tolist(), case
    assert shown["coloured"]["key"] == [[Tones().pixel(kind), text] for kind, text in key]
    assert shown["key"] == [text for _, text in key if text]
    try:
        expected = None if ring else str(md.scatter(a, word))
    except md.MealyError:
        expected = None
    assert (f"{shown['verdict']}: {shown['waves']}" if shown["verdict"] else None) == expected, case
    copied = {"md": md}
    exec(re.search("^A = .*", shown["python"], re.M)[0], copied)
    assert copied["A"] == a


def test_rings_letters_colours_waves_and_properties_equal_the_librarys(visit):
    rng, cases, seen = random.Random(10), [], set()
    named = [*md.candidates(3), *md.candidates(4), md.bbs_c(9), md.bbs_c(2, colours=2)]
    named += [md.bbs_c(4, box=2), *md.candidates(2, 3), *list(md.bijective_automata(3))[::20]]
    for a in named * 2 + [random_automaton(rng, m, n) for m in (1, 2, 3, 5) for n in (2, 3, 4) * 5]:
        a = md.Mealy.from_code(*a.code)
        word = "".join(str(rng.randrange(a.n_letters)) for _ in range(rng.randrange(1, 14)))
        cases.append((a, word, rng.randrange(12), rng.random() < 0.25))
    cases.append((md.bbs_c(9), "0".join("1" * n + "0" * n for n in range(8, 0, -1)), 9, False))
    links = [f"a={str(a)[4:-1]}&w={w}&t={t}{'&r=1' * ring}" for a, w, t, ring in cases]
    for case, shown in zip(cases, visit(VIEW).evaluate(SHOWN, links), strict=True):
        compare(shown, *case)
        seen.add(shown["verdict"])
    assert seen == {"", "elastic", "inelastic"}


REASONS = """(codes) => codes.map((code) => (
  Object.values(MealyProperties.reasons(MealyNotation.readAutomaton(code)))))"""


def test_every_no_has_the_librarys_reason(visit):
    rng = random.Random(11)
    cases = [random_automaton(rng, m, n) for m in (1, 2, 3, 4, 6, 30) for n in (2, 2, 3, 4) * 25]
    # The words that are never forgotten are too long to show whole.
    cases.append(
        md.Mealy([[q + 1, 0] for q in range(70)] + [[70, 71], [71, 70]], [[0, 0]] * 71 + [[1, 1]])
    )
    found = visit(VIEW).evaluate(REASONS, [str(a) for a in cases])
    assert found == [
        [None if holds else why for _, holds, why in md.property_table(a).rows] for a in cases
    ]
    assert all(any(column) and not all(column) for column in zip(*found, strict=True))
    assert "..." in found[-1][-1]


NAMES = [
    *("BBS", "BBS(colours=2)", "BBS(colours=9)", "BBS(box=2)", "BBS(box=3)", "BBS-C(300)"),
    *("BBS-C(1, colours=2)", "BBS-C(2, colours=3)", "BBS-C(9, colours=9)", "BBS-C(2, box=3)"),
    *("BBS-C(4, box=2)", "BBS-C(300, box=2)", "BBS-C(7)", "BBS-S(1)", "BBS-S(9)", "BBS-V(1)"),
    *("BBS-V(9)", "BBS-S(3, capacity=2)", "BBS-V(2, capacity=2)", "BBS-V(3, capacity=3)"),
]


def test_named_systems_equal_the_librarys(visit):
    rng, cases, links = random.Random(12), [], []
    for name in NAMES:
        a = md.read_automaton(name)
        for ring, density in (False, 0.6), (False, 0.3), (True, 0.3), (True, 0.5), (True, 0.9):
            letters = range(rng.randrange(2, 16))
            word = "".join(
                rng.choice(a.letters[1:]) if rng.random() < density else "0" for _ in letters
            )
            cases.append((a, word, rng.randrange(1, 8), ring))
            links.append(f"a={name}&w={word}&t={cases[-1][2]}{'&r=1' * ring}")
    found = visit(VIEW).evaluate(SHOWN, links)
    for case, shown in zip(cases, found, strict=True):
        compare(shown, *case)
        assert "from_code" not in shown["python"]
    assert 0 < sum(bool(shown["message"]) for shown in found) < 20


READ = """([reader, texts]) => texts.map((text) => {
  try {
    if (reader) return MealyWords.readWord(text, reader).join("");
    const { code, name } = MealyNotation.readAutomaton(text);
    return code ? `MA-[${code}]` : name;
  } catch (error) {
    return error.constructor === Error ? null : String(error);
  }
})"""


def or_none(read, text):
    try:
        return read(text)
    except md.MealyError:
        return None


def test_names_are_read_as_the_command_reads_them(visit):
    texts = [name for name in NAMES if "300" not in name]
    texts += ["bbs", "bbs()", "bbs_c(inf)", r"BBS-C($\infty$)", "BBS-C(∞, colors=2)", "bbsv2"]
    texts += ["BBS\u2013S (2).", r"\mbox{BBS-V}(\,3\,)", "bbs_c(2, box=1)", "bbs-s(2,capacity=9)"]
    texts += [r"$\mathrm{MA}$-[3,\ 2,~146,\;7]", "(3; 2; 146; 7)", "3 2 146 7", "“MA 1,3,0,5”"]
    texts += ["BBS-C(0)", "BBS-V(-1)", "BBS-S(2, box=2)", "BBS(capacity=2)", "BBS(colours=0)"]
    texts += ["BBS-V(2, capacity=0)", "BBS-X(2)", "BBS-C", "3,2,146", "3,2,-1,7", "", "BBS(2)"]
    expected = [or_none(lambda text: str(md.read_automaton(text)), text) for text in texts]
    assert visit(VIEW).evaluate(READ, [0, texts]) == expected
    assert expected.count(None) == 12


@pytest.mark.parametrize("letters", [2, 4])
def test_words_are_read_as_the_command_reads_them(letters, visit):
    rng = random.Random(letters)
    texts = ["1^3 0^4 1", "(1^2 0)^2 1¹", "1^30^5", "1^999999999999", "[1 0 1 ... 0 0 1]", "1..."]
    texts += ["array([1, 1, 0], dtype=uint8)", "[1. 0. 1.]", "['1', '0']", "t= 3: 110", "10 . . ."]
    texts += [
        r"$\mathtt{11}\thinspace\text{00}$",
        r"\( 1 \ 1 \)",
        r"$1^{2}0^\infty$",
        "\uff11\uff10",
    ]
    texts += ["0.0,1.0,1.0", "0. 1. 1.", "1. 1.", "10. 1.", "1.0", "0.1", "0.5 1.0", "[10. 1.]"]
    texts += ["1.00e+00 0.00e+00", "(1.0, 0, 1)", "..., 1.0, 0.0, ...", r"\cdots 1.0 0.0 \cdots"]
    texts += ["...0110100...", "...11", "...1.0", r"$\cdots 011 \cdots$", "…11", r"0^\infty 1^2"]
    marks = [*"0011 ,.3()[]$~●○…²", "...", "^2 ", "^{3}", r"\,", r"\ ", r"\quad ", r"\cdots"]
    texts += ["".join(rng.choices(marks, k=rng.randrange(9))) for _ in range(3000)]
    copy = md.Mealy([[0] * letters], [range(letters)])
    expected = [or_none(lambda text: copy.run(text)[1], text) for text in texts]
    found = visit(VIEW).evaluate(READ, [letters, texts])
    assert dict(zip(texts, found, strict=True)) == dict(zip(texts, expected, strict=True))
    assert 500 < expected.count(None) < 2500


def test_the_menu_keeps_the_word_and_names_its_systems(visit):
    page = visit(VIEW)
    page.get_by_label("From the atlas").select_option("BBS-C(3, colours=3)")
    assert page.url.endswith("#a=BBS-C(3,colours=3)&w=1001100&t=11")
    expect(page.locator("#code")).to_have_value("BBS-C(3, colours=3)")
    expect(page.locator("#python")).to_contain_text("A = md.bbs_c(3, colours=3)")
    page.get_by_role("button", name="Use its example word").click()
    assert page.url.endswith("#a=BBS-C(3,colours=3)&w=32100002000011&t=16")
    expect(page.get_by_label("On 2, 311 goes to")).to_have_value(
        str(md.bbs_c(3, colours=3).state_names.index("321"))
    )
    page.get_by_label("From the atlas").select_option("BBS(colours=3)")
    expect(page.locator("#table")).to_contain_text("any number of balls")
    offered = page.evaluate("[...MEALY_DATA.atlas, ...MEALY_DATA.family].filter((e) => e.code)")
    assert page.evaluate(READ, [0, [entry["a"] for entry in offered]]) == [
        f"MA-[{entry['code']}]" for entry in offered
    ]


def test_back_undoes_each_change(visit):
    page, state = visit("explorer.html"), "[code, word, steps].map((field) => field.value).join()"
    changes = [
        lambda: page.get_by_label("From the atlas").select_option("BBS-C(2)"),
        lambda: page.get_by_label("Word", exact=True).press_sequentially("101"),
        lambda: page.get_by_label("On 0, q0 writes").select_option("1"),  # It never ends.
        lambda: page.get_by_label("On 0, q0 writes").select_option("0"),
        lambda: page.get_by_label("Steps").fill("1&a=+%"),
        lambda: page.get_by_role("button", name="Box 2", exact=True).click(),
    ]
    seen = [(page.evaluate(state), rows(page))]
    for number, change in enumerate(changes):
        if number == 1:  # A jump within the page is an entry too, and keeps the view.
            page.evaluate("location.hash = 'waves'")
            page.wait_for_function("history.state")
            seen.append(seen[-1])
        change()
        seen.append((page.evaluate(state), rows(page)))
    assert len(set(seen)) == len(changes) + 1
    for move, views in (page.go_back, seen[-2::-1]), (page.go_forward, seen[1:]):
        for fields, text in views:
            move()
            page.wait_for_function(f"(fields) => {state} === fields", arg=fields)
            assert rows(page) == text


UNCOVERED = """(node) => {
  const { left, top, right, bottom } = node.getBoundingClientRect();
  const middle = (left + right) / 2;
  return [top + 2, bottom - 2].every((y) => document.elementFromPoint(middle, y) === node);
}"""


@pytest.mark.parametrize("width", [390, 1280])
def test_the_spacetime_is_in_sight_while_the_rule_is_edited(width, visit):
    page = visit("explorer.html#a=BBS-C(25)&w=11101&t=500", width=width, reduced_motion="reduce")
    page.add_style_tag(content="html { scroll-behavior: auto; }")
    for label in "On 1, q25 goes to", "On 1, q12 goes to", "On 0, q0 goes to":
        menu = page.get_by_label(label)
        menu.focus()
        assert menu.evaluate(UNCOVERED), label
        assert page.locator("#spacetime").evaluate(UNCOVERED), label


def test_editing_the_table(visit):
    page = visit(VIEW)
    expect(page.locator("#properties")).to_contain_text("bijective: yes")
    page.get_by_label("On 1, q1 goes to").select_option("q2")
    expect(page.locator("#properties")).to_contain_text("bijective: no (q1, 1) and (q2, 1)")
    page.get_by_label("On 1, q2 goes to").select_option("q1")
    assert rows(page) == str(md.spacetime(md.bbs_s(2), "1001100", 11))
    page.get_by_role("button", name="Add a state").click()
    expect(page.locator("#properties")).to_contain_text("transitive: no")
    page.get_by_role("button", name="Remove the last state").click()
    assert "a=3,2,154,7&" in page.url


def test_a_long_spacetime_fits_a_phone_until_it_is_enlarged(visit):
    page = visit("explorer.html#a=3,2,104,11&w=1101&t=500")
    picture = page.locator("#spacetime")
    size = picture.bounding_box()
    assert size["width"] <= 375
    assert size["height"] <= 720 / 3
    picture.click(position={"x": 100, "y": size["height"] - 9})
    assert int(page.locator("#row").input_value()) > 490
    page.get_by_label("Enlarge").check()
    assert page.locator("#spacetime").bounding_box()["width"] >= 5 * 600
    assert page.locator(".content").evaluate("node => node.scrollWidth") <= 375


@pytest.mark.parametrize(
    ("chapter", "name"), [("properties", "C"), ("skip", "S"), ("vacancy", "V")]
)
def test_a_chapter_steps_its_carrier(chapter, name, visit):
    page, a = visit(f"paper/{chapter}.html"), md.read_automaton(f"BBS-{name}(2)")
    page.get_by_label("Word").fill("11101")
    for box in 1, 2, 3, 4:
        page.get_by_role("button", name="Step").click()
        state = a.run("11101"[:box])[0]
        expect(page.locator(".status")).to_contain_text(f"Box {box}: q{state} reads")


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
    page.get_by_label("From the atlas").select_option("BBS-C(2)")
    page.get_by_label("Word", exact=True).fill("11. 1")
    page.get_by_label("Steps").fill("3")
    page.get_by_role("button", name="Box 5", exact=True).click()
    assert page.url.endswith("#a=BBS-C(2)&w=110101&t=3")
    page.reload()
    assert rows(page) == str(md.spacetime(md.bbs_c(2), "110101", 3))


def test_the_keyboard_alone(visit):
    page = visit(VIEW)
    page.get_by_label("Steps").focus()
    for key in "Tab", "ArrowRight", "Space", *["Tab"] * (12 + 2 + 3), "Enter", "Enter":
        page.keyboard.press(key)  # Past the table's menus and buttons, to the third of the stepper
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
        page.get_by_role("button", name="Save PNG").click()
    assert download.value.path().read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    "link",
    [
        "a=BBS-V(2)&w=1001100&t=11",
        "a=4,2,6642,23&w=101111&t=20",
        "a=BBS(colours=9)&w=987654321&t=0",
        "a=BBS&w=1100100&t=5&r=1",
        "a=BBS&w=1110001&t=300",
    ],
)
def test_both_saved_pictures_have_the_legend(link, visit):
    page, files = visit(f"explorer.html#{link}"), {}
    for kind in "PNG", "SVG":
        with page.expect_download() as download:
            page.get_by_role("button", name=f"Save {kind}").click()
        assert download.value.suggested_filename == f"spacetime.{kind.lower()}"
        files[kind] = download.value.path()
    svg, pixels = ElementTree.parse(files["SVG"]).getroot(), Image.open(files["PNG"]).convert("RGB")
    scale = pixels.width / float(svg.get("width"))
    assert pixels.height == pytest.approx(scale * float(svg.get("height")), abs=3)
    items = page.locator("#key li").evaluate_all(
        "(all) => all.map((li) => [li.textContent, li.style.getPropertyValue('--ball')])"
    )
    labels = [text for text in svg.findall("{*}text") if text.get("text-anchor") == "start"]
    assert [label.text for label in labels] == [caption for caption, _ in items]
    for label, (_, colour) in zip(labels, items, strict=True):
        disc = scale * (float(label.get("x")) - 10), scale * float(label.get("y"))
        assert pixels.getpixel(disc) == ImageColor.getrgb(colour)
    balls = len(re.findall("[1-9]", re.sub("t=.*:", "", rows(page))))
    paths = [path for path in svg.findall("{*}path") if path.get("fill") != Tones().faint]
    inked = sum(path.get("d").count("M") for path in paths if path.get("fill") != Tones().ink)
    assert inked == (balls + len(items) if items else 0)


@pytest.mark.parametrize(
    ("link", "field", "message"),
    [
        ("a=3,2,729,0", "code", "out of range"),
        ("a=999999999,2,0,0", "code", "1 to 200"),
        ("a=3,11,0,0", "code", "letters must be 2 to 10"),
        ("a=1,3,0,5&w=13", "word", "not 0 to 2"),
        ("a=2,2,12,5&w=1&r=1", "code", "undefined"),
        ("a=3,2," + "9" * 100_000 + ",0", "code", "too long"),
        ("a=1,2,0,3", "code", "forever"),
        ("a=<img src=x>", "code", "four whole numbers"),
        ("a=BBS(colours=2);import+os", "code", "Give a name"),
        ("a=BBS(colours=10)", "code", "colours must be 1 to 9"),
        ("a=BBS-V(9,capacity=99999)", "code", "limit of 200 states"),
        ("a=BBS-S(99999)", "code", "limit of 200 states"),
        ("a=BBS&w=110&r=1", "code", "undefined"),
        ("w=((1^400)^400)^400", "word", "limit"),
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
