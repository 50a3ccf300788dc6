"""Python in the page. A local folder answers for Pyodide's CDN, so no request goes out."""

import doctest
import json
import re
import zipfile

import pytest
from live_cells import FOLDER, opened, press, result, run
from playwright.sync_api import expect

import mealydoc as md
from mealydoc.paper.ledger import all_claims

from strategies import CHAPTERS, ROOT, SITE

SCRIPTS = sorted(path.relative_to(ROOT) for path in ROOT.glob("gallery/*/*.py"))

#: What a result shows: its text, its tables, and the description and links of its pictures
SHOWN = """(result) => !result ? null : {
  text: [...result.querySelectorAll(":is(.output, .sphx-glr-script-out) pre")]
    .map((pre) => pre.textContent.trim()).join("\\n").replace(/\\n+/g, "\\n"),
  tables: [...result.querySelectorAll("tr")].map((row) => [...row.cells].map((c) => c.textContent)),
  pictures: [...result.querySelectorAll("img")].map((image) => image.alt),
  players: [...result.querySelectorAll(".player input")].map((slider) => slider.max),
  links: [...result.querySelectorAll(".explore a")].map((link) => [link.textContent, link.href]),
  captions: [...result.querySelectorAll("figcaption")].map((caption) => caption.textContent),
}"""


def run_and_compare(cell):
    """The build has compared the built result with the page's expected lines."""
    cell.evaluate("(cell) => cell.closest('.solution')?.setAttribute('open', '')")
    if cell.locator("summary").count():
        cell.locator("summary").click()
    built = cell.evaluate(f"(cell) => ({SHOWN})(cell.querySelector('.live-built'))")
    press(cell, "Edit and run")
    found = result(cell).evaluate(SHOWN)
    assert found == built if built else not any(found.values())


def framed(page, path):
    """Another page in a frame. All such pages share one worker, since each start takes seconds."""
    page.evaluate(
        """async (address) => {
          document.querySelector("iframe")?.remove();
          const frame = Object.assign(document.createElement("iframe"), { src: address });
          frame.style = "position: fixed; inset: 0; z-index: 99; width: 100%; height: 100%";
          await new Promise((done) => { frame.onload = done; document.body.append(frame); });
          frame.contentWindow.Worker = function (...how) {
            return window.one ??= new Worker(...how);
          };
        }""",
        path.with_suffix(".html").as_posix(),
    )
    return page.frame_locator("iframe")


@pytest.mark.slow
def test_every_cell_of_every_chapter(online):
    page = online("index.html", width=1280)
    for chapter in CHAPTERS:
        text = (ROOT / "docs" / chapter).read_text(encoding="utf-8")
        visible = re.findall(r"(?s)```\{code-cell\}\n(?!:tags: \[remove-)(.*?)```", text)
        cells = framed(page, chapter).locator(".live").all()
        for source, cell in zip(visible, cells, strict=True):
            if "\n#! " in source:
                assert chapter.parent.name == "beyond"
                expect(cell.locator(".live-refusal")).to_contain_text("Too heavy")
                expect(cell.locator(".live-opener")).to_have_count(0)
            else:
                run_and_compare(cell)


@pytest.mark.slow
def test_every_script(online):
    page = online("index.html", width=1280)
    for script in SCRIPTS:
        if not (frame := framed(page, script)).locator(".live-refusal").count():
            run_and_compare(frame.locator(".live"))


def test_few_scripts_are_too_heavy():
    pages = [(SITE / script.with_suffix(".html")).read_text("utf-8") for script in SCRIPTS]
    assert sum("live-refusal" in page for page in pages) <= 4


@pytest.mark.slow
def test_all_claims_hold_in_the_browser(online):
    cell = opened(online("paper/verification.html"))
    count = len(all_claims())
    expect(result(cell)).to_contain_text(f"{count} of {count} claims hold")


@pytest.mark.slow
def test_every_example_of_the_api(online):
    page, count = online("index.html", width=1280), 0
    for path in sorted(SITE.glob("api/*.html")):
        for cell in framed(page, path.relative_to(SITE)).locator(".live").all():
            built = cell.locator(".live-built pre").text_content()
            pictures = cell.locator(".live-built img").count()
            examples = doctest.DocTestParser().get_examples(built)
            press(cell, "Edit and run")
            shown = result(cell).evaluate(SHOWN)
            if error := examples[-1].exc_msg:
                assert shown["text"].endswith(error.strip())
            else:
                wanted = "".join(example.want for example in examples)
                assert shown["text"].split() == wanted.replace("<BLANKLINE>", "").split(), built
            assert len(shown["pictures"]) >= pictures
            count += 1
    assert count > len(md.__all__)


@pytest.mark.slow
def test_the_python_of_an_atlas_entry(online):
    page = online("atlas/4-2-6642-23.html")
    output = result(opened(page))
    expect(output).to_contain_text("inelastic")
    links = page.locator(".explore a").evaluate_all("(all) => all.map((a) => a.href)")
    built, computed = (re.sub(r"0*&t", "&t", link) for link in links)
    assert built == computed


def test_the_library_comes_without_the_builders_caches():
    with zipfile.ZipFile(SITE / "_static/live/python.zip") as archive:
        assert {name.rpartition(".")[2] for name in archive.namelist()} == {"py", "pyi"}


@pytest.mark.slow
def test_each_download_waits_until_it_is_needed(online):
    page = online("paper/automata.html")
    page.wait_for_load_state("networkidle")
    asked = page.evaluate("performance.getEntriesByType('resource').map((entry) => entry.name)")
    assert [name for name in asked if re.search("worker|zip|pyodide|prism", name)] == []
    assert page.workers == []

    page.evaluate(
        """() => {
          window.said = new Set();
          const note = () => said.add(document.querySelector(".live-status")?.textContent);
          new MutationObserver(note).observe(document.body, { childList: true, subtree: true });
        }"""
    )
    cell = opened(page)
    assert not any(file.name.startswith("matplotlib") for file in page.fetched)
    sizes = {"Python": (SITE / "_static/live/python.zip").stat().st_size}
    sizes["Python"] += sum(file.stat().st_size for file in page.fetched if file.parent == FOLDER)
    for package, source, expected in [
        ("pandas", "import pandas as pd\nprint(pd.Series([1, 2]).sum())", "3"),
        ("sympy", "print(__import__('sympy').factorint(12))", "{2: 2, 3: 1}"),
        ("scipy", "print(md.prove('BBS-S(2)').certificate.speeds[1])", "2"),
    ]:
        page.fetched.clear()
        expect(run(cell, f"import mealydoc as md\n{source}")).to_have_text(expected)
        sizes[package] = sum(file.stat().st_size for file in page.fetched)
    said = " ".join(page.evaluate("[...said]"))
    for name in "Python", "scipy":  # The total of the others grows as their several files answer.
        assert re.search(rf"Loading {name}: \d+ of {round(sizes[name] / 1e6)} MB", said)
    for name, size in sizes.items():
        assert f"Starting {name} ({round(size / 1e6)} MB)" in said
    expect(run(cell, "import unheard_of")).to_contain_text("No module named 'unheard_of'")


@pytest.mark.slow
def test_stop_ends_an_endless_loop(online):
    cell = opened(online("paper/automata.html"), "A.run")
    cell.get_by_role("textbox").fill("while True:\n    print('again')")
    press(cell, "Run")
    expect(cell.locator(".live-output")).to_contain_text("The rest of the output is left out.")
    press(cell, "Stop")
    expect(result(cell)).to_contain_text("Stopped.")
    expect(run(cell, "A.n_states")).to_have_text("3")


@pytest.mark.slow
def test_errors_name_the_readers_line_and_output_stays_text(online):
    page = online("paper/automata.html")
    cell = opened(page, "A.run")
    output = run(cell, "print('before')\nmd.evolve(A, '102')")
    expect(output).to_contain_text("Line 2 of this cell: md.evolve(A, '102')")
    expect(output).to_contain_text(re.compile("before.*letter '2' at position 2", re.DOTALL))
    expect(run(cell, "1 +")).to_contain_text("SyntaxError")
    expect(run(cell, "raise SystemExit(3)")).to_contain_text("SystemExit: 3")

    tag = "<img src=x onerror=alert(1)>"
    source = f"""tag = {tag!r}
class Html:
    __repr__ = _repr_html_ = lambda self: tag
print(tag)
display(Html(), md.Table([tag], [[tag]]))
raise ValueError(tag)"""
    assert run(cell, source).inner_text().count(tag) == 5
    expect(cell.locator(".live-output img")).to_have_count(0)
    output = run(cell, "md.draw_automaton(A).set_url('javascript:alert(1)')")
    expect(output.get_by_role("img")).to_be_visible()
    expect(output.locator("a")).to_have_count(0)


def test_results_are_the_same_with_integers_of_32_bits(online):
    source = (ROOT / "tests/site/browser/wide_results.py").read_text(encoding="utf-8")
    exec(source, names := {})
    output = run(opened(online("paper/automata.html"), "A.run"), f"{source}\nprint(results)")
    assert json.loads(output.locator("[data-kind=text]").inner_text()) == json.loads(
        names["results"]
    )


def test_the_explorers_python(online):
    page = online("explorer.html#a=3,2,154,7&w=1011&t=3")
    assert page.workers == []
    cell = opened(page)
    expect(result(cell)).to_contain_text(str(md.spacetime(md.bbs_s(2), "1011", 3)))
    expect(result(cell).get_by_role("img")).to_be_visible()
    page.get_by_role("textbox", name="Word").fill("11")
    press(cell, "Edit and run")
    expect(result(cell)).to_contain_text(str(md.spacetime(md.bbs_s(2), "11", 3)))


def test_a_link_cannot_put_code_into_the_explorer(visit):
    page = visit('explorer.html#a=3,2,154,7&w=1");import+os;("&t=3&run=1')
    expect(page.get_by_role("button", name="Edit and run")).to_be_hidden()
    expect(page.locator("#python")).not_to_contain_text("os")


@pytest.mark.parametrize("missing", ["", "pyodide.asm.wasm", "numpy", "pillow"])
def test_a_failed_download_gets_a_plain_message_and_a_second_try(missing, online, visit):
    page = online("guide/first-steps.html")
    page.missing.append(missing)
    cell = opened(page)
    what = "matplotlib" if missing == "pillow" else "Python"
    expect(result(cell)).to_have_text(re.compile(f"^{what} could not be downloaded"))
    visit.problems.clear()
    if not missing:
        page.missing.clear()
        expect(run(cell, "6 * 7")).to_have_text("42")


def test_a_page_opened_as_a_file_says_how_to_serve_it(visit):
    expect(result(opened(visit("guide/first-steps.html")))).to_contain_text("nox -s serve")
