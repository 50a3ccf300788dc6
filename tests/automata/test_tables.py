"""Results as tables, in LaTeX, CSV and pandas."""

import csv
import pickle
import re
from fractions import Fraction

import numpy as np
import pytest

import mealydoc as md

#: A result, the head of its table, and one of its rows as CSV
RESULTS = [
    ("md.census(3)", "states,bijective,", "3,720,592,84,68,42,7,3,3"),
    ("(md.census(m) for m in (2, 3))", "states,bijective,", "2,24,20,6,5,2,1,1,1"),
    ("md.classify(2)", "states,bijective,", "2,24,20,6,5,2,1,1,1"),
    ("md.prove_class(3)", "automaton,name,verdict,reason", '"MA-[3,2,146,7]",BBS-V(2),elastic,'),
    ("md.prove('MA-[4,2,6642,23]')", "automaton,name,verdict", '"MA-[4,2,6642,23]",,inelastic,'),
    ("md.survey_class(2, 6)", "automaton,name,result", '"MA-[2,2,5,3]",BBS-C(1),no inelastic'),
    ("md.survey('MA-[4,2,6642,23]', 6)", "automaton,", '"MA-[4,2,6642,23]",,inelastic on 101111'),
    ("md.solitary_waves('BBS-V(2)', 2)", "word,balls,period,speed", "11,2,2,3/2"),
    ("md.solitary_wave('BBS-V(2)', '11')", "word,balls,period,speed", "11,2,2,3/2"),
    ("md.decompose('BBS-C(2)', '110001')", "word,balls,period,speed", "11,2,1,2"),
    ("md.scatter('BBS-C(2)', '110001')", "side,word,", "out,1,1,1,1,-2"),
    ("md.scatter('BBS-C(2)', '110001').incoming", "word,balls,", "11,2,1,2"),
    ("md.verify('Example 6.1')", "result,item,claim", "ok,Example 6.1,"),
    ("md.RiggedConfiguration([(1, 3), (2, 0)])", "length,rigging", "1,3"),
    ("md.property_table('BBS-C(1)')", "property,holds,why", "minimal,True,"),
]
SPEEDS = md.Table(
    ["word", "speed", "shift", "free"],
    [("011", Fraction(3, 2), None, True), ("1", Fraction(2), np.int64(-2), False)],
)


@pytest.mark.parametrize(("source", "head", "row"), RESULTS)
def test_a_result_is_written_as_its_table(source, head, row, tmp_path):
    first, *lines = (text := md.dumps(eval(source), "csv")).splitlines()
    assert first.startswith(head)
    assert any(line.startswith(row) for line in lines)
    latex = md.dumps(eval(source), "latex")
    assert latex.count("\\\\\n") == len(lines) + 1
    assert first.replace(",", " & ") in latex
    for name, wanted in ("a.csv", text), ("a.tex", latex):
        md.save(eval(source), tmp_path / name)
        assert (tmp_path / name).read_text(encoding="utf-8") == wanted


@pytest.mark.parametrize("source", [source for source, *_ in RESULTS])
def test_a_result_goes_to_pandas(source):
    table = md.Table.of(eval(source))
    frame = pytest.importorskip("pandas").DataFrame(table)
    assert list(csv.reader(frame.to_csv(index=False).splitlines())) == list(
        csv.reader(table.to_csv().splitlines())
    )


def test_pandas_gets_exact_values_and_repeated_columns():
    table = md.Table(["a b", "a b", ""], [("011", Fraction(1, 3), 10**30)])
    frame = pytest.importorskip("pandas").DataFrame(table)
    assert list(frame.columns) == ["a b", "a b", ""]
    assert frame.to_numpy().tolist() == [["011", Fraction(1, 3), 10**30]]


def test_a_table_has_a_length_and_stays_true():
    empty = md.wave_table([])
    assert (len(SPEEDS), len(empty), bool(empty)) == (2, 0, True)
    assert pickle.loads(pickle.dumps(list(SPEEDS))) == list(SPEEDS.rows)
    assert md.dumps(empty, "csv") == "word,balls,period,speed\n"
    assert md.dumps(empty, "latex").startswith(r"\begin{tabular}{llll}")


def test_numbers_are_aligned_right_and_words_are_not():
    assert SPEEDS.to_latex().splitlines() == [
        r"\begin{tabular}{lrrl}",
        r"  \hline",
        r"  word & speed & shift & free \\",
        r"  \hline",
        r"  011 & $3/2$ &  & yes \\",
        r"  1 & 2 & $-2$ & no \\",
        r"  \hline",
        r"\end{tabular}",
    ]
    sides = re.findall(r"text-align: (\w+)", SPEEDS._repr_html_())
    assert sides == ["left", "right", "right", "left"] * 3


@pytest.mark.parametrize(
    ("text", "written"),
    [
        ("MA-[4,2,4731,43]", "MA-[4,2,4731,43]"),
        ("[1]", "{[}1]"),
        (" *a*", " {*}a*"),
        ("a---b''", "a-{}-{}-b'{}'"),
        ("-1/2", "-1/2"),
        ("$x_1$", r"\$x\_1\$"),
        ("BBS-C(∞) λ", r"BBS-C($\infty$) $\lambda$"),
        ("q₁₀ 10⁶", "q$_{10}$ 10$^{6}$"),
        ('by "layers": 2"', r"by “layers”: 2\texttt{\char34}"),
        ("a\nb", r"a\textbackslash{}nb"),
    ],
)
def test_text_stays_text_without_clutter(text, written):
    assert md.Table(["a"], [[text]]).to_latex().splitlines()[4] == rf"  {written} \\"


def test_phrases_wrap_only_if_the_table_is_too_wide():
    def types(cell):
        return md.Table(["n", "why"], [[1, cell]]).to_latex().splitlines()[0]

    assert types("for this " * 4) == types("01" * 50) == r"\begin{tabular}{rl}"
    assert types("for this " * 10) == r"\begin{tabular}{rp{0.91\linewidth}}"


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("[]", "no results"),
        ("[md.census(2), md.prove('BBS')]", "one kind, not Census and Proof"),
        ("md.all_automata(4)", "a table needs censuses"),
        ("md.explain('BBS-C(1)', 'minimal')", "a table or a result that is one"),
        ("md.decompose('BBS-V(2)', '1001100000111110', max_steps=3)", "undecided"),
    ],
)
def test_what_is_no_table_is_refused(source, message):
    with pytest.raises(md.MealyError, match=message):
        md.dumps(eval(source), "csv")


def test_a_drawing_is_saved_as_it_stands(tmp_path):
    from matplotlib.figure import Figure

    ax = md.draw_word([("0110", "a")], ax=Figure().subfigures(1, 2)[0].add_subplot())
    ax.set_title("Added later")
    for name, start in ("a.pdf", b"%PDF"), ("a.png", b"\x89PNG"), ("a.svg", b"<?xml"):
        md.save(ax, tmp_path / name)
        assert (tmp_path / name).read_bytes().startswith(start)
    md.save(ax.get_figure(root=True), tmp_path / "b.svg")
    assert all("Added later" in (tmp_path / name).read_text() for name in ("a.svg", "b.svg"))
    with pytest.raises(md.FormatError, match=r"drawing, the suffix must be one of \.png \.svg"):
        md.save(ax, tmp_path / "a.csv")
    with pytest.warns(md.MealyWarning, match="keeps its style"):
        md.save(ax, tmp_path / "a.svg", style="bw")
