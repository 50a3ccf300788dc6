import json
import locale
import os
import random
import warnings

import pytest
from hypothesis import assume, given, settings, strategies as st

import mealydoc as md
from mealydoc.formats.detection import detected

from strategies import DATA, automata, random_automaton

awkward = st.sampled_from(
    [*'a1 ,;/|\\"&<>{}()[]#\n\té', "->", "__start0", "label", "node", "&lt;", "$", "-", "Other"]
)
names = st.one_of(
    st.lists(awkward, min_size=1, max_size=3).map("".join),
    st.text(
        st.characters(exclude_categories=["Cs"], exclude_characters="\0"), min_size=1, max_size=4
    ),
)


@st.composite
def named_automata(draw):
    a = draw(automata(4, (1, 2, 3)))

    def some(count):
        return draw(st.none() | st.lists(names, min_size=count, max_size=count, unique=True))

    return md.Mealy(
        a.transition,
        a.output,
        state_names=some(a.n_states),
        letters=some(a.n_letters),
        output_letters=some(a.n_letters + draw(st.integers(0, 1))),
    )


@settings(max_examples=400)
@given(named_automata(), st.sampled_from(["json", "dot"]))
def test_round_trips_keep_every_name(a, kind):
    back = md.loads(md.dumps(a, kind))
    assert (back, back.state_names) == (a, a.state_names)


@given(automata(5, (1, 2, 3, 4)), st.randoms(use_true_random=False))
def test_wreath_round_trip(a, rng):
    b = md.Mealy(a.transition, [rng.sample(range(a.n_letters), a.n_letters) for _ in a.output])
    assert [md.loads(md.dumps(x, "wreath")) for x in (a, b)] == [a, b]


@given(named_automata())
def test_a_gap_script_keeps_the_names_of_states(a):
    a = md.Mealy(
        a.transition,
        [[s % a.n_letters for s in row] for row in a.output],
        state_names=a.state_names,
    )
    back = md.loads(md.dumps(a, "gap"))
    assert (back, back.state_names) == (a, a.state_names)


@given(named_automata())
def test_we_read_our_own_csv(a):
    assume("\r" not in "".join(a.state_names + a.letters + a.output_letters))
    assume("\x1a" not in "".join(a.output_letters))
    back = md.loads(md.dumps(a, "csv"), "csv")
    assert md.transition_table(back) == md.transition_table(a)


@pytest.mark.skipif(
    locale.getpreferredencoding(False).lower() != "utf-8",
    reason="AALpy reads files in the locale's encoding, which on Windows is not UTF-8",
)
@settings(max_examples=60)
@given(named_automata())
def test_aalpy_loads_what_we_write(tmp_path_factory, a):
    from aalpy.utils import load_automaton_from_file

    path = tmp_path_factory.mktemp("aalpy") / "a.dot"
    if any(name.isdigit() and not name.isascii() for name in a.letters + a.output_letters):
        a = md.Mealy(a.transition, a.output, output_letters=map(str, range(5)))  # AALpy calls int.
    md.save(a, path)
    theirs = load_automaton_from_file(path, "mealy")
    assert theirs.initial_state is theirs.states[0]
    rows = [[theirs.states.index(r) for r in state.transitions.values()] for state in theirs.states]
    assert tuple(map(tuple, rows)) == a.transition


def test_aalpy_runs_ours_and_we_run_aalpys(tmp_path):
    from aalpy.utils import load_automaton_from_file, save_automaton_to_file

    md.save(md.bbs_v(2), tmp_path / "ours.dot")
    theirs = load_automaton_from_file(tmp_path / "ours.dot", "mealy")
    word = [1, 1, 0, 1, 0, 0]
    assert theirs.execute_sequence(theirs.initial_state, word) == md.bbs_v(2).run(word)[1]
    save_automaton_to_file(theirs, str(tmp_path / "theirs"))
    assert md.load(tmp_path / "theirs.dot") == md.bbs_v(2)


CARRIER = 'e -> e [label="0/0"]; e -> f [label="1/0"]; f -> e [label="0/1"]; f -> f [label="1/1"];'


@pytest.mark.parametrize(
    "body",
    [
        f"f; __start0 [shape=none]; __start0 -> e; {CARRIER}",
        f"f; init [shape=point]; init -> e; {CARRIER.replace('/', ' / ')}",
        f'f; "" [shape=none]; "" -> e [label="start"]; {CARRIER.replace("/", "|")}',
        f'/* note */ __start0 -> "e"; {CARRIER} // end\n e -> f [style=invis]',
    ],
)
def test_dot_dialects(body):
    a = md.loads(f"digraph {{ {body} }}")
    assert (a, a.state_names) == (md.bbs_c(1), ("e", "f"))


@pytest.mark.parametrize(
    "label",
    [
        r'"a/x\nb/x"',
        r'"a/x\lb/x\l"',
        '"a/x, b/x"',
        '"a/x,b/x"',
        '"a / x; b / x"',
        '"a|x, b|x"',
        '"a/x,\nb/x"',
        '"a/x b/x"',
        '"a,b/x"',
        '"a | b / x"',
        "<a/x<br/>b/x>",
    ],
)
def test_several_transitions_on_one_edge(label):
    rest = 'q -> p [label="a/y"]; q -> q [label="b/y"]'
    a = md.loads(f"digraph {{ __start0 -> p; p -> q [label={label}]; {rest} }}")
    assert (a.letters, a.output_letters) == (("a", "b"), ("x", "y"))
    assert a.transition == ((1, 1), (0, 1))


def test_commas_inside_symbols():
    a = md.loads('digraph { __start0 -> p; p -> p [label="f(1,2)/g(3, 4), h,i/j"] }')
    assert a.run(["f(1,2)", "h,i"])[1] == ["g(3, 4)", "j"]


def test_an_unmarked_start_is_the_first_state_and_is_reported():
    with pytest.warns(md.MealyWarning, match="first state, 'e'"):
        assert md.loads(f"digraph {{ {CARRIER} }}") == md.bbs_c(1)


@pytest.mark.parametrize(
    "text",
    [
        "a=(1,2), b=(a,c), c=(a,d), d=(1,b)",
        "a = (1,1)(1,2)\nb = (a, c)\nc = (a, d)  # a comment\nd = (1, b)\n",
        'G := AutomatonGroup("a = (1,2), b = (a, c), c = (a, d), d = (1, b)", false);',
        'FRGroup("a=(1,2)","b=<a,c>","c=<a,d>","d=<,b>");',
    ],
)
def test_the_grigorchuk_group(text):
    a = md.loads(text)
    assert a.state_names == ("a", "b", "c", "d", "1")
    word = "1101001110"
    assert a.run(a.run(word, "b")[1], "c")[1] == a.run(word, "d")[1] != word
    assert md.loads(md.dumps(a, "wreath")).state_names == a.state_names


def test_the_adding_machine_adds_one():
    assert md.loads("t=(1,t)(1,2)").run("1101")[1] == "0011"
    assert md.loads("a=(a,a,a)(1,2,3)").run("012")[1] == "120"


@pytest.mark.parametrize(
    "typed",
    [
        "MA-[3, 2, 146, 7]",
        "[3,2,146,7]",
        "3,2,146,7",
        "(3, 2, 146, 7)",
        "3 2 146 7",
        "MA−[3,\u20092,\u00a0146,\n7].",
        "MA-$[3, 2, 146, 7]$",
        "BBS-V(2)",
        "bbs–v (2)",
        "bbs_v(2)",
    ],
)
def test_as_people_type_it(typed):
    assert md.read_automaton(typed) == md.bbs_v(2)


@pytest.mark.parametrize("kind", ["json", "dot"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
def test_files_as_windows_saves_them(kind, encoding, tmp_path):
    a = md.load(DATA / "automaton-v1.json")
    path = tmp_path / f"A.{kind.upper()}"
    path.write_bytes(md.dumps(a, kind).replace("\n", "\r\n").encode(encoding))
    with warnings.catch_warnings(action="ignore"):
        assert md.load(path) == a


@pytest.mark.filterwarnings("error::mealydoc.MealyWarning")
def test_released_exports_read_as_they_were_meant():
    samples = json.loads((DATA / "exports-v1.json").read_text(encoding="utf-8"))
    assert len(samples) > 10
    for sample in samples:
        a = md.loads(sample.pop("json"))
        for text in sample.values():
            for form in text, text.replace("\n", "\r\n"):
                assert md.transition_table(md.loads(form)) == md.transition_table(a)
        assert md.loads(sample["dot"]) == a


def test_a_version_1_file_opens_whole():
    a = md.load(DATA / "automaton-v1.json")
    assert a.state_names == ("idle", "paid")
    assert a.run("coin push coin") == (0, "beep café none")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            'digraph { p -> q [label="a/x"]; p -> p [label="b/x"]; q -> p [label="a/x"] }',
            "partial: state 'q'.*'b'",
        ),
        (
            'digraph { p -> p [label="a/x"]; p -> p [label="a/y"] }',
            "nondeterministic: state 'p'.*'a'",
        ),
        ('digraph { p -> p [label="a"] }', "'p' -> 'p'.*input/output"),
        ('digraph {\n p -> [label="a"] }', "line 2"),
        ('graph { p -- p [label="a/a"] }', "undirected"),
        ('digraph { p -> q [label="a"]; q -> q [label="a/a"] }', "'p' -> 'q'"),
        ("digraph { }", "no states"),
        ('{"format": "mealydoc-automaton", "version": 2}', "version is 2"),
        ('{"format": "mealydoc-automaton", "version": 1}', "transition"),
        ('{"a": ' + "[" * 100_000, "deeply"),
        ("a=(a,a*a)", "products"),
        ("a=(a,a)(1,3)", "letter 3"),
        ("a=(a,a)(0,1)", "counted from 1"),
        ("a=(1,999999999)", "limit"),
        ("999999999,2,0,0", "limit"),
        ("3,2," + "9" * 5000 + ",0", "digits"),
        ("3,2,146", "four whole numbers"),
        (" ", "empty"),
    ],
    ids=lambda value: value[:24],
)
def test_refusals_name_the_cause(text, message, capfd):
    with pytest.raises(md.MealyError, match=message):
        md.loads(text)
    assert capfd.readouterr().err == ""


@pytest.mark.filterwarnings("ignore::mealydoc.MealyWarning")
@pytest.mark.parametrize(
    "sample",
    [
        *("json", "dot", "wreath", "gap", "csv", "text"),
        *("carrier-arrows.txt", "carrier-table.csv", "carrier.kiss2", "flip.jff", "fr-table.g"),
        *("html-two-lines.dot", "dollars.dot", "dont-care.dot", "transformation.g"),
    ],
)
def test_mangled_input_gives_only_our_error(sample):
    rng = random.Random(sample)
    if "." in sample:
        clean = (DATA / "inputs" / sample).read_bytes()
    else:
        clean = md.dumps(md.loads("a=(b,1,a)(1,3), b=(a,b,b)"), sample).encode()
    kind = detected(clean.decode())
    pieces = [
        *(bytes([byte]) for byte in b'\0\xff"\\/|,;-=()[]{}<>&#9 \n.*$:'),
        b"null",
        b"1e999",
        b"&#0;",
        b"\xff\xfe",
        b"true",
    ]
    refused = 0
    for _ in range(800):
        data = bytearray(clean)
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(data) + 1)
            data[at : at + rng.choice([0, 1, 1, 5])] = rng.choice([b"", *pieces])
        try:
            md.loads(bytes(data), rng.choice([kind, None]))
        except md.MealyError:
            refused += 1
    assert 0 < refused < 800
    assert md.loads(clean) == md.loads(clean, kind)


@given(st.text())
def test_any_typed_text_gives_only_our_error(text):
    for read in md.read_automaton, md.bbs_c(2).run:
        try:
            result = read(text)
        except md.MealyError:
            continue
        assert result is not None


def test_a_failed_write_leaves_the_file(tmp_path, monkeypatch):
    path = tmp_path / "a.g"
    path.write_text("precious")
    with pytest.raises(md.MealyError, match="one alphabet"):
        md.save(md.load(DATA / "automaton-v1.json"), path)

    def full(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(md.FormatError, match="No space"):
        md.save(md.bbs_c(2), path, "json")
    assert [(p.name, p.read_text()) for p in tmp_path.iterdir()] == [("a.g", "precious")]


def test_an_oversized_file_is_refused(tmp_path):
    with (tmp_path / "big.dot").open("wb") as file:
        file.truncate(10**9)
    with pytest.raises(md.LimitError, match=r"big\.dot"):
        md.load(tmp_path / "big.dot")


def test_ten_thousand_states_round_trip():
    a = random_automaton(random.Random(7), 10_000)
    assert md.loads(md.dumps(a, "dot")) == md.loads(md.dumps(a, "json")) == a


@pytest.mark.parametrize("kind", ["tikz", "latex"])
def test_names_stay_text_in_latex(kind):
    a = md.Mealy([[0]], [[0]], state_names=[r"\input{x}"], letters=["50%_$&#"])
    text = md.dumps(a, kind)
    assert r"\textbackslash{}input\{x\}" in text
    assert r"50\%\_\$\&\#" in text
