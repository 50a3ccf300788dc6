"""The gallery's scripts with other inputs, and the checks of them as they are written."""

import ast
import contextlib
import io
import re

import matplotlib
import matplotlib.pyplot as plt
import pytest
from sitegen.checks import scripts

import mealydoc as md

from strategies import ROOT

pytestmark = pytest.mark.filterwarnings("ignore:FigureCanvasAgg", "ignore:Animation was deleted")

SCRIPTS = {path.stem: path.read_text(encoding="utf-8") for path in ROOT.glob("gallery/*/*.py")}
INPUTS = re.compile(r"(?s)\n# The inputs\n(.*?)\n\n")
#: For each input, a value with which every script must work, and then awkward ones
AUTOMATA = [
    "md.bbs_c(4)",
    "md.bbs_v(3)",
    "md.bbs_s(3)",
    "md.bbs()",
    "md.bbs_c(2, colours=2)",
    "md.Mealy.from_code(4, 2, 4854, 39)",
    "md.Mealy.from_code(2, 2, 7, 5)",
]
WORDS = ["'11101100000101'", "'1'", "'000'", "'1^9 0^3 1^7'", "'102'"]
OTHERS = {
    "A": AUTOMATA,
    "B": ["md.bbs_s(2)", *AUTOMATA[2:]],
    "automata": [f"[{A}]" for A in AUTOMATA],
    "examples": ["{'bijective': md.bbs_v(2), 'invertible': md.bbs_v(2), 'minimal': md.bbs_c(1)}"],
    "code": ["4, 2, 6627, 23", "1, 2, 0, 1", "2, 3, 5, 100", "3, 2, 9999, 0"],
    "word": WORDS,
    "bbs_word": WORDS,
    "words": [f"[{word}]" for word in WORDS],
    "x": ["[0, 5, 1]", "[1]", "[-1]"],
    "steps": ["5", "0", "1"],
    "times": ["[1, 20]", "[0]"],
    "columns": ["4", "1"],
    "states": ["1", "0", "13"],
    "capacity": ["1", "5", "0"],
    "density": ["0.15", "0", "0.7"],
    "length": ["9_000", "10"],
    "samples": ["3"],
}
#: The heavy scripts are tried on a smaller scale.
SMALLER = {
    "census": {"states": "3"},
    "domain_wall": {"steps": "90", "samples": "5"},
    "gas_speeds": {"automata": "[md.bbs_v(2)]", "length": "20_000", "steps": "4_000"},
    "soliton_gas": {"length": "1_000", "steps": "50"},
}
#: Where the first of the other values does not suit a script
SUITED = {
    ("coloured_collision", "A"): "md.bbs_c(2, colours=3)",
    ("domain_wall", "steps"): "45",
    ("gas_speeds", "automata"): "[md.bbs_c(2)]",
    ("gas_speeds", "length"): "30_000",
    ("gas_speeds", "steps"): "5_000",
}


def inputs_of(script):
    statements = ast.parse(INPUTS.search(SCRIPTS[script])[1]).body
    return {s.targets[0].id: ast.unparse(s.value) for s in statements}


def run(script, **changes):
    """Its names, and all that it shows: the text, and the titles and labels of its figures."""
    lines = "\n".join(f"{name} = {value}" for name, value in (inputs_of(script) | changes).items())
    source = INPUTS.sub(lambda _: f"\n{lines}\n\n", SCRIPTS[script])
    plt.close("all")
    with contextlib.redirect_stdout(io.StringIO()) as printed, matplotlib.rc_context():
        exec(compile(source, script, "exec"), names := {})
    figures = list(map(plt.figure, plt.get_fignums()))
    assert figures
    titles = [figure.get_suptitle() for figure in figures]
    titles += [ax.get_title() for figure in figures for ax in figure.axes]
    labels = [ax.get_label() for figure in figures for ax in figure.axes]
    return names, printed.getvalue(), titles, labels


@pytest.mark.parametrize(
    ("script", "name"), [(script, name) for script in sorted(SCRIPTS) for name in inputs_of(script)]
)
def test_another_input_gives_other_results_or_names_the_cause(script, name):
    smaller = SMALLER.get(script, {})
    good, *awkward = OTHERS[name]
    good = SUITED.get((script, name), good)
    _, *before = run(script, **smaller)
    _, *after = run(script, **smaller | {name: good})
    assert after != before or (script, name) in UNSEEN
    if name in ("A", "code", "word"):
        old = re.escape(str(eval(inputs_of(script)[name])))
        assert not re.search(rf"Example|\b{old}(?![\w(-])", " ".join(after[1]))
    for value in good, *awkward:
        try:
            printed = run(script, **smaller | {name: value})[1]
            # What the scripts say of their own automata holds for any word and size.
            assert "False" not in printed or name in ("A", "B"), value
        except md.MealyError:
            pass
        except ValueError as error:  # Only the script's own words will do.
            raised_at = error.__traceback__.tb_next.tb_next
            while raised_at.tb_next:
                raised_at = raised_at.tb_next
            assert raised_at.tb_frame.f_code.co_filename == script, value
            assert str(error)[:25] in SCRIPTS[script], value  # noqa: PT017


#: These change only the points of a plot.
UNSEEN = {("domain_wall", "samples"), ("soliton_gas", "steps")}


@pytest.mark.parametrize("script", ["exchange", "lotka_volterra", "operators"])
@pytest.mark.parametrize("word", ["1", "0111", "1111111001", "1000000000000000000011", "10101011"])
def test_a_theorem_that_a_script_shows_holds_for_other_words(script, word):
    names = run(script, word=repr(word))[0]
    if script == "lotka_volterra":
        assert names["agreeing"] == names["steps"]
    else:
        scripts.check(script, names)


def test_no_script_asserts_or_reads_the_papers_values():
    assert [name for name, text in SCRIPTS.items() if re.search(r"assert|\.paper", text)] == []


@pytest.mark.parametrize(
    ("script", "changes"),
    [
        ("vacancy_solitons", {"A": "md.bbs_v(3)"}),
        ("vacancy_solitons", {"word": "'1001100000111100'"}),
        ("skip_waves", {"steps": "10"}),
        ("skip_bijection", {"words": "['1', '11']"}),
        ("factorization", {"word": "'0110'"}),
        ("lotka_volterra", {"word": "'0110'"}),
        ("codes", {"code": "3, 2, 146, 7"}),
        ("few_states", {"states": "3"}),
        ("three_states", {"states": "2"}),
        ("seven_types", {"states": "2"}),
    ],
)
def test_a_script_that_disagrees_with_the_paper_fails_its_check(script, changes):
    scripts.check(script, run(script)[0])
    with pytest.raises(AssertionError):
        scripts.check(script, run(script, **changes)[0])


def test_a_script_without_a_check_is_refused():
    with pytest.raises(LookupError, match="new_script has no check"):
        scripts.check("new_script", {})
