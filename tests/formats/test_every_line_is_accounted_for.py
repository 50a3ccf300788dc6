"""Each line, column and cell of a file is understood, left out with a note, or refused."""

import re
import warnings

import pytest

import mealydoc as md
from mealydoc.cli import main

from strategies import DATA

INPUTS = DATA / "inputs"
PARITY = md.Mealy([[0, 1], [1, 0]], [[0, 1], [1, 0]], state_names=["even", "odd"])
LIST = "state,input,next,output\n→even,0,even,0\neven,1,odd,1\nodd,0,odd,1\nodd,1,even,0\n"
GRID = "| State | 0 | 1 |\n|---|---|---|\n| → even | even/0 | odd/1 |\n| odd | odd/1 | even/0 |\n"
OWN = "state,next on 0,next on 1,output on 0,output on 1\neven,even,odd,0,1\nodd,odd,even,1,0\n"
ARROWS = "-> even\neven --0/0--> even\neven --1/1--> odd\nodd --0/1--> odd\nodd --1/0--> even\n"
KISS = ".i 1\n.o 1\n.r even\n0 even even 0\n1 even odd 1\n0 odd odd 1\n1 odd even 0\n.e\n"
GAP = 'm := MealyAutomaton([[1,2,()],[2,1,(1,2)]], ["even","odd"]);\n'
MACHINE = (INPUTS / "machine-then-element.g").read_text()
JFLAP = (INPUTS / "no-transout.jff").read_text().replace("trans>", "transout>")
DOT = (INPUTS / "reset-arrow.dot").read_text()


def read(text, *format, **how):
    """The machine with its names, and all notes as one text."""
    with warnings.catch_warnings(record=True, action="always") as caught:
        a = md.loads(text, *format, **how)
    return a, "\n".join(str(note.message) for note in caught)


def is_parity(a):
    return (a, a.state_names, a.output_letters) == (PARITY, ("even", "odd"), ("0", "1"))


def with_column(table, *cells, delimiter=","):
    rows = zip(table.splitlines(), cells, strict=True)
    return "".join(f"{row}{delimiter}{cell}\n" for row, cell in rows)


def changed(text, old, new):
    assert old in text
    return text.replace(old, new, 1)


@pytest.mark.parametrize(
    "text",
    [
        *(LIST, GRID, OWN, ARROWS, KISS, GAP, JFLAP),
        *(
            changed(LIST, "odd,1\n", f"odd,{one}\n")
            for one in ("*1*", "`1`", "$1$", "<b>1</b>", r"\textbf{1}", r"**\(1\)**")
        ),
        changed(GRID, "odd/1", "**odd / 1**"),
        changed(GRID, "odd/1", "_odd_ / __1__"),
        changed(GRID, "odd/1", "$odd$/$1$"),
        changed(GRID, "→ even", "&rarr;&nbsp;even"),
        changed(GRID, "→ even", r"**$\to$ even**"),
        *(
            changed(GRID, "0 | 1", f"{form.format(0)} | {form.format(1)}")
            for form in ("`in = {}`", "Input: {}", "on {}", "next/output ($x_t={}$)", "u=**{}**")
        ),
        LIST + "state,input,next,output\n",
        f"| | Input | Input |\n{GRID}",
        changed(LIST, "even,1,", ",1,"),
        "│       │ Next state  │ Output    │\n"
        "│       ├──────┬──────┼─────┬─────┤\n"
        "│ State │ 0    │ 1    │ 0   │ 1   │\n"
        "│ even  │ even │ odd  │ 0   │ 1   │\n"
        "│ odd   │ odd  │ even │ 1   │ 0   │\n",
        "0 1\n→even even/0 odd/1\nodd odd/1 even/0",
        "state | 0 1\n→ even | even / 0 odd / 1\nodd | odd / 1 even / 0",
        f"# Parity\n\n```\n{ARROWS}```\n",
        "-> even --0/0--> even --1/1--> odd --0/1--> odd --1/0--> even",
        "start: even\neven -0/0-> even; even -1/1-> odd;\nodd -0/1-> odd   odd -1/0-> even",
        changed(ARROWS, "1/1", '"1/1"'),
        changed(ARROWS, "1/1", "1/`1`"),
        'LoadPackage("x");\nL := [[1,2,()],[2,1,(1,2)]];;\nMealyAutomaton(L, ["even","odd"]);',
    ],
)
def test_what_is_understood_needs_no_note(text):
    a, notes = read(text)
    assert is_parity(a)
    assert not notes


@pytest.mark.parametrize(
    ("text", "named"),
    [
        (f"Parity\n{LIST}", "line 1: 'Parity'"),
        (f"Exported,2024,Ada\n{LIST}", "line 1: 'Exported, 2024, Ada'"),
        (f"| Exported | 2024 | Ada |\n{GRID}", "line 1: 'Exported, 2024, Ada'"),
        (f"Let Q = (even, odd).\n\n{GRID}\neven so, it works.", "line 1: .*\nline 8: 'even so"),
        ("<!-- Parity -->\n" + "Words.\n" * 12 + GRID, "line 13: 'Words.'"),
        (f"{LIST}Total,4,,\n", "line 6: 'Total, 4'"),
        (f"{LIST}\nstate,meaning\neven,no ones\n", "line 8: 'even, no ones'"),
        (f"{OWN}Drawn by Ada\n", "line 4: 'Drawn by Ada'"),
        (re.sub(r"(?m)^(.*,)(.*,)(.*)$", r"\2\1\3", LIST) + "By Ada", "line 6: 'By Ada'"),
        (changed(LIST, "\n", "\nQ,u,Q,y\n"), "line 2: 'Q, u, Q, y'"),
        (changed(OWN, "\n", "\nq,r0,r1,y0,y1\n"), "line 2: 'q, r0, r1, y0, y1'"),
        (changed(GRID, "| →", "| Q | Q+/y | Q+/y |\n| →"), "line 3: 'Q, Q"),
        (with_column(LIST, "Output 2", *"0101"), "column 'Output 2'"),
        (with_column(LIST, "", "", "why", "", ""), "column with 'why' in line 3"),
        (with_column(OWN, "meaning", "a", "b"), "column 'meaning'"),
        (with_column(GRID, "Meaning", "-", "even count", "n/a", delimiter=""), "column 'Meaning'"),
        (",state,0,1\n0,→even,even/0,odd/1\n1,odd,odd/1,even/0\n", "column with '0'"),
        (";→even;odd\nmeans;no ones;one\n0;even/0;odd/1\n1;odd/1;even/0", "row 'means'"),
        *(
            (changed(LIST, "odd,1\n", f"odd,{one}\n"), f"line 3: {re.escape(repr(one))}")
            for one in ("1 (carry)", "1 carry", "1[^a]", "~~1~~", "(1)", "1²", "1 # why")
        ),
        (changed(LIST, "even,1,", "even,1 (ball),"), r"line 3: '1 \(ball\)'"),
        (changed(LIST, "odd,0,", "odd (one seen),0,"), r"line 4: 'odd \(one seen\)'"),
        (changed(GRID, "| odd |", "| *odd |"), r"line 4: '\*odd'"),
        (changed(GRID, "0 | 1", "0 (empty) | 1 (ball)"), r"'0 \(empty\)'"),
        (changed(GRID, "odd/1", "odd/1 (why)"), r"line 3: '1 \(why\)'"),
        (changed(LIST, "state,input,next,output", "Stato,Input,Prossimo,Output"), "'Stato, Input"),
        (f"Parity\n{ARROWS}", "line 1: 'Parity'"),
        *(
            (
                changed(ARROWS, "> odd\n", f"> odd{remark}\n"),
                f"line 3: .*{re.escape(remark.strip())}",
            )
            for remark in (
                " # why",
                " // even -> odd",
                " (even -> odd)",
                " first one",
                ".",
                " [1]",
                "; even so",
                "(first)",
                "#x",
            )
        ),
        (re.sub("(?m)^(?=even|odd)", "- ", ARROWS), "line 2: '- even'"),
        (re.sub("(?m)^(?=even|odd)", "1. ", ARROWS), "line 2: '1. even'"),
        (changed(ARROWS, "-> even", "start: even (no ones)"), r"'even \(no ones\)'"),
        (f".model parity\n{KISS}", "line 1: '.model parity'"),
        (f"{KISS}1 odd odd 1\n", "line 9: '1 odd odd 1'"),
        (f".s 3\n{KISS}", "promises '3' states, but there are 2"),
        (f"{GAP}m := Dual(m);", r"statement 'm := Dual\(m\)'"),
        (changed(GAP, ";", "^-1;"), "what surrounds the automaton"),
        (changed(JFLAP, "<initial/>", "<initial/><final/>"), "element 'final'"),
        (DOT, "label 'power on'"),
        (changed(DOT, '""', "reset"), "label 'power on'"),
    ],
)
def test_what_is_left_out_is_named(text, named):
    a, notes = read(text)
    assert is_parity(a)
    assert re.search(named, notes)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (changed(GRID, "odd/1", "odd"), "line 3: 'odd' is not like next/output"),
        (changed(GRID, "odd/1", "od/1"), "line 3: .*'od'.* never defined"),
        (changed(GRID, "| 1 |", "| |"), "line 1: each column"),
        (changed(LIST, "output", "comment"), "line 1: no column is headed output"),
        (with_column(LIST, "output", *"0101"), "line 1: both 'output' and 'output'"),
        (with_column(LIST + "odd,1,odd,0", "reset", *"00001"), "line 6: .*nondet.*column 'reset'"),
        (changed(LIST, "odd,1\n", "odd,(1 or so\n").replace("1", "on"), "line 3: .* unpaired"),
        (changed(LIST, "odd,1\n", 'odd,"1\n'), "line 3: a quotation mark"),
        (changed(LIST, "→even,0,", ",0,"), "line 2: .* lacks a state"),
        ("state  0  1\neven  even/0  odd/1\nodd          even/0", "line 3: spaces do not show"),
        ("q,0,1\neven/0,even,odd\nodd/1,odd,even", "Moore"),
        ("Zustand;a;b;Ausgabe\n0;0;1;0\n1;0;1;x", "Moore"),
        ("state,x=0,x=1,output\nA,A,B,0\nB,A,B,1", "Moore"),
        ("state,0,1\neven,even,odd\nodd,odd,even", "not paired with outputs"),
        (",Output,,Next,State\n1,0,1,0,\n0,0,q,p,p\n1,1,q,p,q", "line 2: each column"),
        (ARROWS + "That is all", "line 6"),
        ("p —a/*—→ p\np —b/*—→ q\nq —a/2—→ q\nq —b/*—→ q\nThat is all", "line 5, 'That"),
        (changed(ARROWS, "even\neven --1", "even and even --1"), "line 2: .* one on each line"),
        (changed(ARROWS, "1/1", "|1/1|"), "line 3: .* unpaired"),
        (changed(KISS, "1 even odd", "10 even odd"), r"line 5: '10' is not the bits that '\.i 1'"),
        (changed(JFLAP, "<read>", "<read>1</read><read>"), "transition 1 has <read> twice"),
        (changed(MACHINE, "inc", "m := Dual(m);\ninc"), "2 automata"),
        (MACHINE + "e := MealyElement(m, 1);", "2 automata"),
        (";EVEN;ODD\n0;even/0;odd/1\n1;odd/1;even/0", "state 'even'; is it 'EVEN'"),
        ("Parity\nZustand,Ausgabe,Folge\neven,0,even", "under line 2, 'Zustand, Ausgabe, Folge'"),
        (f"Parity, by Ada\n{OWN.splitlines()[0]}", "no transitions"),
        ("state;t\np;p/0\nq;x/1\nr;r/1", "line 3: .*'x'"),
        ("import networkx\nG = [(0, 1), (1, 0)]", "Python"),
    ],
)
def test_a_refusal_names_its_place(text, message):
    with pytest.raises(md.FormatError, match=message):
        read(text)


@pytest.mark.parametrize(
    ("text", "sign"),
    [
        (changed(LIST, "1,odd", "1,od"), "line 3: the state 'od' is entered .*; is it 'odd'"),
        (changed(ARROWS, "> odd", "> Odd"), "line 3: the state 'Odd' is entered"),
        (changed(KISS, "even odd", "even oddd"), "line 5: the state 'oddd' is entered"),
        (changed(DOT, "even -> odd", "even -> od"), "the state 'od' is entered"),
        (ARROWS + "x --0/0--> x\nx --l/0--> x", "reads 'l'"),
    ],
)
def test_a_misspelling_is_not_to_be_completed(text, sign):
    with pytest.raises(md.FormatError, match=sign) as caught:
        read(text)
    assert "complete" not in str(caught.value)
    assert re.search(sign, read(text, complete="stay")[1])


def test_other_signs_come_before_the_advice():
    with pytest.raises(md.FormatError, match=r"line 3: the state 'done' .* If that is meant.*sink"):
        read(changed(ARROWS, "> odd", "> done"))
    with pytest.raises(md.FormatError, match=r"line 5: the input '\*' is read as a letter.*sink"):
        read(changed(ARROWS, "--1/0", "--*/0") + "x --0/0--> x")
    with pytest.raises(md.FormatError, match=r"\Athe machine is partial"):
        read(changed(LIST, "odd,1,even,0", "odd,1,-,-"))
    with pytest.raises(md.FormatError, match=r"line 2: the state 'Ä even' is never entered.*sink"):
        read(changed(LIST, "→", "Ä "))
    for one, other in ("locked", "unlocked"), ("waitA", "waitB"), ("state1", "state12"):
        with pytest.raises(md.FormatError, match="sink"):
            read(f"-> {one} --0/0--> {one} --1/0--> {other}")
    assert "only one input letter" in read("-> p\np --t/0--> q\nq --t/1--> p")[1]


def test_names_that_the_file_bears_out_stay_whole():
    states = ["door", "door (shut)"]
    letters, outputs = ["press", "press (long)", "5 cents"], ["ACK(V,0)", "-1", "1", "1'", "a b"]
    a = md.Mealy(
        [[0, 1, 1], [0, 0, 1]],
        [[0, 1, 2], [3, 4, 0]],
        state_names=states,
        letters=letters,
        output_letters=outputs,
    )
    edges = [(states[q], letters[x], outputs[y], states[r]) for q, x, y, r in a.edges()]
    for head, form in ("", "{} -- {} / {} -> {}"), ("from;in;out;to\n", "{};{};{};{}"):
        b, notes = read(head + "→" + "\n".join(form.format(*edge) for edge in edges))
        named = [
            (*(b.state_names[e[0]], b.letters[e[1]]), b.output_letters[e[2]]) for e in b.edges()
        ]
        assert (sorted(named), notes) == (sorted(edge[:3] for edge in edges), "")


def test_names_that_look_like_syntax():
    adder = "state;0,0;0,1;1,0;1,1\n→0;0/0;0/1;0/1;1/0\n1;0/1;1/0;1/0;1/1"
    assert read(adder)[0].run(["1,1", "0,0"])[1] == ["0", "1"]
    assert read("state,read,write,next\ns,s/a,s/b,s/c")[0].letters == ("next", "read", "write")
    assert read("state;0 0;0 1\ns;s/x;s/y")[0].letters == ("0 0", "0 1")
    assert read("s;+;f(s,1);s\ns;-;f(s,1);s")[0].output_letters == ("f(s,1)",)
    doors = "state;in;out\ndoor open;door/0;door/1\ndoor;door/0;-"
    assert read(doors, partial=True)[0].state_names == ("door open", "door")
    assert read("state;t\np;p/0\nq;p/1\nr;r/1")[0].state_names == ("p", "q", "r")
    assert read("p --+/0--> q -- -/1--> p", partial=True)[0].letters == ("+", "-")
    assert read(">1 -- 0/0 -> #2\n#2 -- 0/0 -> >1")[0].state_names == (">1", "#2")
    assert read("<a> -- 0/0 -> <a>\n# <a> -- 0/1 -> <a>")[0].state_names == ("<a>",)
    assert read("state,(,)\ns,s/),s/(")[0].run("(()")[1] == "))("
    assert read("s -- a->b / x* -> s\ns -- c / x -> s")[0].run(["a->b", "c"])[1] == ["x*", "x"]


def test_an_output_that_stays_whole_but_looks_like_more_is_named():
    a, notes = read(changed(OWN, "0,1\n", "0,**1**\n"))  # We may have written this ourselves.
    assert "**1**" in a.output_letters
    assert "line 2: all of '**1**'" in notes
    assert "'1.0' is not the letter '1'" in read(changed(OWN, "0,1\n", "0,1.0\n"))[1]
    assert "all of '1*'" in read(changed(LIST, "odd,1\n", "odd,1*\n"))[1]
    assert "all of '1/0'" in read(changed(GRID, "odd/1", "odd/1/0"))[1]


def test_several_inputs_or_transitions_on_one_arrow():
    both = md.loads("-> e\ne --0/0--> e\ne --1/0--> f\nf --0/1--> e\nf --1/1--> e")
    assert read("-> e\ne --0/0--> e\ne --1/0--> f\nf --0,1/1--> e")[0] == both
    assert read("-> e\ne --0/0--> e\ne --1/0--> f\nf --0/1, 1/1--> e")[0] == both
    assert read("from;in;out;to\ne;0;0;e\ne;1;0;f\nf;0 or 1;1;e")[0] == both


def test_the_notes_of_a_long_file_are_capped():
    notes = read(LIST + "".join(f"remark {n}\n" for n in range(100)))[1].splitlines()
    assert len(notes) == 20
    assert notes[-1].startswith("81 more notes")


@pytest.mark.parametrize("text", [LIST, GRID, ARROWS, KISS], ids=["list", "grid", "arrows", "kiss"])
def test_foreign_text_anywhere_is_noted_or_refused(text):
    """Only a heading takes any words, and only an output may be a name with more than a word."""
    tried = 0
    for place in (m.start() for m in re.finditer(r"\b", text) if m.start() > text.index("\n")):
        for extra in " (zebra) ", " zebra ", "\nzebra\n", ",zebra,", " | zebra | ":
            try:
                a, notes = read(text[:place] + extra + text[place:])
            except md.FormatError:
                continue
            tried += 1
            assert (a.transition, a.letters) == (PARITY.transition, PARITY.letters)
            assert "zebra" not in "".join(a.state_names)
            assert "left out" in notes or re.search("all of .*zebra", notes), (place, extra)
    assert tried > 2


def test_the_content_overrules_a_wrong_suffix(tmp_path):
    path = tmp_path / "a.kiss"
    path.write_text(ARROWS)
    with pytest.warns(
        md.MealyWarning, match="suffix says kiss2, but the content is read as arrows"
    ):
        assert md.load(path) == PARITY
    with pytest.raises(md.FormatError, match="is not input, state, next, output"):
        md.load(path, "kiss2")
    path.write_text(ARROWS + "oops")
    with pytest.raises(md.FormatError, match=r"line 6, 'oops', is not like s0"):
        md.load(path)


def command(capsys, *arguments):
    with pytest.raises(SystemExit) as stop:
        main(list(map(str, arguments)))
    return stop.value.code, *capsys.readouterr()


@pytest.mark.parametrize(
    "name", ["info", "draw", "convert", "run", "evolve", "scatter", "survey", "prove"]
)
def test_each_command_takes_the_format(name, tmp_path, capsys):
    path = tmp_path / "carrier.tex"
    path.write_text("-> " + (INPUTS / "carrier-arrows.txt").read_text())
    word = ["1"] * (name in ("run", "evolve", "scatter"))
    assert command(capsys, name, path, *word)[0] == 1
    assert command(capsys, name, path, *word, "--format", "arrows")[0] == 0


def test_the_format_of_standard_input_and_its_misuse(capsys, monkeypatch):
    with (INPUTS / "carrier-arrows.txt").open() as stream:
        monkeypatch.setattr("sys.stdin", stream)
        assert "is not input, state" in command(capsys, "info", "-", "--format", "kiss2")[2]
    assert "not for the output" in command(capsys, "convert", "bbs-c2", "--format", "dot")[2]
    assert "not for --states" in command(capsys, "prove", "--states", "2", "--format", "csv")[2]
    assert "name it with --format" in command(capsys, "info", INPUTS / "numbers.fsm")[2]
