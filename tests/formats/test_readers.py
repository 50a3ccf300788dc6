"""Files in the styles that people write."""

import json
import re
import warnings

import pytest

import mealydoc as md

from strategies import DATA

INPUTS = DATA / "inputs"
SAMPLES = json.loads((INPUTS / "expected.json").read_text())
EXPECTED = [e for e in SAMPLES if "reads" in e or "states" in e]
CARRIER = md.bbs_c(1)

pytestmark = pytest.mark.filterwarnings("ignore::mealydoc.MealyWarning")


@pytest.mark.parametrize("expected", EXPECTED, ids=lambda expected: expected["file"])
def test_a_sample_by_its_suffix_and_by_its_content(expected):
    a = md.load(INPUTS / expected["file"])
    assert md.loads((INPUTS / expected["file"]).read_bytes()) == a
    assert a.run(expected.get("reads", []))[1] == expected.get("writes", [])
    assert list(a.state_names) == expected.get("states", list(a.state_names))


@pytest.mark.parametrize(
    "expected", [e for e in SAMPLES if "message names" in e], ids=lambda expected: expected["file"]
)
def test_a_sample_whose_message_names_the_cause(expected):
    path = INPUTS / expected["file"]
    for read in lambda: md.load(path), lambda: md.loads(path.read_bytes()):
        with (
            warnings.catch_warnings(action="error"),
            pytest.raises((md.FormatError, md.MealyWarning)) as caught,
        ):
            read()
        assert expected["message names"] in str(caught.value).removeprefix(str(path))


def test_every_sample_has_an_expected_result():
    assert {e["file"] for e in SAMPLES} == {p.name for p in INPUTS.iterdir()} - {"expected.json"}


def test_the_samples_without_a_run():
    assert md.load(INPUTS / "empty-output.dot").run("a a")[1] == "ε beep"
    adder = md.load(INPUTS / "automgrp-table.g")
    assert (adder.state_names, adder.run("1101", "t")[1]) == (("e", "t"), "0011")
    assert md.load(INPUTS / "load-package.g").state_names == ("x", "y")
    for name, message in {
        "two-groups.g": "2 automata",
        "numbers.fsm": "format of .* is unknown",
        "version-text.json": "must be a whole number",
        "partial.dot": 'complete="sink"',
    }.items():
        with pytest.raises(md.FormatError, match=message):
            md.load(INPUTS / name)


def test_aalpy_reads_the_same_symbols_from_our_export(tmp_path):
    from aalpy.utils import load_automaton_from_file

    labels = ["hello/HI|CERT", "bye/ALERT & CLOSED", "a<b>/{x}", "label/1/2", "f(x,y)/a;b"]
    edges = "".join(f'p -> p [label="{label}"];\n' for label in labels)
    text = f'digraph g {{\np [label="p"];\n{edges}__start0 [label=""];\n__start0 -> p;\n}}'
    (tmp_path / "a.dot").write_text(text)
    md.save(md.loads(text), tmp_path / "b.dot")
    before, after = (load_automaton_from_file(tmp_path / n, "mealy") for n in ("a.dot", "b.dot"))
    assert after.initial_state.output_fun == before.initial_state.output_fun
    assert md.load(tmp_path / "b.dot") == md.loads(text)


def dot(form="{}/{}", start="__start0 -> e", attribute='label="{}"', extra=""):
    """BBS-C(1), with the loaded state mentioned first."""
    edges = ("f", 0, 1, "e"), ("f", 1, 1, "f"), ("e", 0, 0, "e"), ("e", 1, 0, "f")
    lines = (f"{q} -> {r} [{attribute.format(form.format(a, b))}]" for q, a, b, r in edges)
    return f"digraph {{ {'; '.join(lines)}; {start}; {extra} }}".replace("; ;", ";")


@pytest.mark.parametrize(
    "text",
    [
        *map(
            dot, ["${}$/${}$", "({}/{})", "[{} | {}]", r"${} \mid {}$", r"\({}/{}\)", "{{{}/{}}}"]
        ),
        dot("<b>{}</b> / <i>{}</i>", attribute="label=<{}>"),
        dot("<table><tr><td>{}</td><td>/</td><td>{}</td></tr></table>", attribute="label=<{}>"),
        dot(attribute='taillabel="{}"'),
        dot(start="e -> here [dir=back]; here [shape=point]"),
        dot(start="e [initial=true]"),
        dot(start="root=e"),
        dot(start="e [peripheries=2]"),
        dot(extra='subgraph cluster_0 { label="Legend"; x -> y [label="in/out"] }'),
        dot(extra='title [shape=plaintext, label="A carrier"]; title -> f [style=invis]'),
        "/* digraph old { } */\n// digraph older {\n" + dot(),
        "state,input,next,output\n0,0,0,0\n0,1,1,0\n1,0,0,1\n1,1,1,1",
        "A carrier;;;\n;;;\nFrom;To;In;Out\nf;e;0;1\nf;f;1;1\n\n→e;e;0;0\n→e;f;1;0\n",
        "state,input,next,output\ne,0.0,e,0.00E+00\ne,1.0,f,0\nf,0,e,1\nf,1,f,1.0",
        "e\t0\t0\te\ne\t1\t0\tf\nf\t0\t1\te\nf\t1\t1\tf\n",
        "Table 1, a carrier\nstate,x=0,x=1\ne,e/0,f/0\nf,e/1,f/1\n",
        ",,,\n,,0,1\n,e,0/e,0/f\n,f,1/e,1/f\n",
        '"";"0";"1"\n"e";"e, 0";"f, 0"\n"f";"e, 1";"f, 1"\n',
        "| state | 0 | 1 |\n|---|---|---|\n| e | e/0 | f/0 |\n| f | e/1 | f/1 |\n",
        "input\\state,0,1\n0,0/0,0/1\n1,1/0,1/1\n",
        repr(md.transition_table(CARRIER)),
        "Title\nstart: e\nf --0/1--> e\nf -1/1-> f\ne —0/0→ e\ne -- 1|0 -> f;",
        ".i 1\n.o 1\n.r e\n0 f e 1 # drop\n1 f f 1\n0 e e 0\n1 e f 0\n",
        'FRSemigroup("e=<e,f>[1,1]", "f=<e,f>[2,2]" : IsMealyElement);',
        "L := [[1,2,Transformation([1,1])],\\\n[1,2,[2,2]]];; # FRGroup(L)\nMealyAutomaton(L);",
        "MealyElement(Domain([1..2]), [[2,1],[2,1]], [[2,2],Trans([1,1])], 2);",
        'Print("FRGroup(x)");\nSelfSimilarSemigroup([[[1],[2],[1,1]],[[1],[2],[2,2]]]);',
    ],
)
def test_other_files_of_these_kinds(text):
    assert md.loads(text) == CARRIER


def test_dot_names_are_what_graphviz_draws():
    numbered = r'digraph { node [label="q\N"]; 0 -> 1 [label="a/a"]; 1 -> 0 [label="a/\H"] }'
    assert md.loads(numbered).state_names == ("q0", "q1")
    assert md.loads(numbered).run("a a")[1] == "a0"
    assert md.loads('digraph { "%a" -> "%a" [label="a/<b>"] }').state_names == ("%a",)
    both = md.loads('digraph { p -> q [label="a/a", dir=both] }')
    assert both.transition == ((1,), (0,))


def test_kiss2_patterns_and_fr_transformations():
    a = md.loads(".i 2\n.o 1\n1- * a 1\n0- a b 0\n0- b b -\n")
    assert a.run("01 00 10")[1] == "0-1"
    assert md.loads("t=<,t>[2,1]") == md.loads("t=(1,t)(1,2)")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (dot("${}/{}$"), "dollars or brackets"),
        (dot(start="e [shape=doublecircle]"), "double ring"),
        ((INPUTS / "strict.dot").read_text(), "strict"),
        ((INPUTS / "input-list-everywhere.dot").read_text(), "several inputs, not one"),
        ((INPUTS / "other-input.dot").read_text(), "'Other' is read as all the remaining"),
        (",0,1\n0,0/0,1/0\n1,0/1,1/1", "states down .* but could have"),
        ("state,next on 1,next on 0,output on 1,output on 0\ne,e,e,1,0", "1 is the empty box"),
        ("e,0,0,e\ne,1,0,e", "no header"),
    ],
)
def test_a_guess_is_reported(text, message):
    with warnings.catch_warnings(record=True, action="always") as caught:
        md.loads(text)
    assert any(re.search(message, str(note.message)) for note in caught)


def test_a_dash_is_a_letter_if_the_machine_is_complete_with_it():
    assert md.loads('digraph { p -> p [label="-/+"]; p -> p [label="+/-"] }').run("-+")[1] == "+-"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('digraph { p -> p [label="a/a"] } digraph { q -> q [label="a/a"] }', "several graphs"),
        ("0,0,0,1\n0,1,1,0\n1,0,0,0\n1,1,1,1", "may be .*, or .*; add a header"),
        ("state,0,1\ne,e/0,g/0\n", "do not all name a state"),
        ("name,age\nAda,36\n", "no state table was found"),
        ("p -- a / b -> p\np -- c -> p", "line 2"),
        (".i 1\n.p 4\n0 a a 0\n1 a b 1\n0 b a 1\n", "promises .* cut short"),
        (".i 40\n" + "-" * 40 + " a a 0\n", "limit"),
        ("<structure><type>fa</type></structure>", "type 'fa'"),
        ('<!DOCTYPE a [<!ENTITY b "c">]><a/>', "DOCTYPE"),
        ("AutomatonGroup(List([1,2], f));", "only literal"),
        ("MealyMachine([[1..999999999]], [()]);", "only literal"),
        ("L := [L]; MealyAutomaton(L);", "only literal"),
        ("MealyMachine([[1,3]], [()]);", "section 3"),
        ("a=(a,a)[1,1,1]", "2 sections, but 3 outputs"),
        ("Once upon a time", "unknown"),
    ],
)
def test_refusals_name_the_cause(text, message):
    with pytest.raises(md.MealyError, match=message):
        md.loads(text)


def test_a_partial_machine_is_drawn_as_it_is_or_completed():
    path = INPUTS / "partial.dot"
    partial = md.load(path, partial=True)
    labels = [text.get_text() for text in md.draw_automaton(partial).texts]
    assert sorted(label for label in labels if "/" in label) == ["key/click", "push/creak"]
    assert md.loads(md.dumps(partial, "dot"), partial=True) == partial
    assert partial.run("key push")[1] == "click creak"
    for call in md.minimize, md.dumps, lambda a: a.run("push"):
        with pytest.raises(md.FormatError, match="partial"):
            call(partial)
    assert md.load(path, complete="stay").run("push key key") == (1, "ε click ε")
    assert md.load(path, complete="sink").run("push key key") == (2, "ε ε ε")
    copying = md.loads("p -- 0/1 -> q\nq -- 1/0 -> p", complete="sink")
    assert copying.run("01101")[1] == "10101"


def test_a_large_diagram_points_to_dot():
    with pytest.raises(md.LimitError, match=r"\.dot file"):
        md.draw_automaton(md.bbs_c(100))
