"""The checker, on stored certificates. Nothing here needs the solver."""

import ast
import copy
import json
import random
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest
from click.testing import CliRunner

import mealydoc as md
from mealydoc.cli.proof_commands import check as check_command
from mealydoc.proofs import checker

from strategies import DATA

FOLDER, SKIP_FILE = DATA / "certificates", DATA / "certificate-v1.json"
SKIP = json.loads(SKIP_FILE.read_text())
SKIP_SAYS = "MA-[3,2,154,7] is elastic, with the speeds 1, 2"
RELEASED = {
    "1-2-0-1": "MA-[1,2,0,1] is elastic, with the speed 0",
    "3-2-104-11": "MA-[3,2,104,11] is elastic, with the speeds 1, 2",
    "4-2-6897-23": "MA-[4,2,6897,23] is elastic, with the speeds 1, 3/2, 3",
    "4-2-6939-15": "MA-[4,2,6939,15] is elastic, with the speed 2",
    "4-2-7137-23": "MA-[4,2,7137,23] is elastic, with the speeds 1, 2, 3",
    "4-2-21234-71": "MA-[4,2,21234,71] is elastic, with the speeds 0, 2",
    "5-2-607544-93": "MA-[5,2,607544,93] is elastic, with the speeds 1, 2, 5/2, 4",
    "6-2-448650555-1079": "MA-[6,2,448650555,1079] is elastic, with the speeds 0, 3/2",
    "named": SKIP_SAYS + '; it starts in "leer"; its empty box is "1"',
}
BIG = 10**18
GONE = object()


def stored(name):
    return json.loads((FOLDER / f"{name}.json").read_text(encoding="utf-8"))


def changed(record, path, value):
    record = holder = copy.deepcopy(record)
    for key in path[:-1]:
        holder = holder[key]
    if value is GONE:
        del holder[path[-1]]
    else:
        holder[path[-1]] = value
    return record


def places(value, path=()):
    """Each part of JSON data, with the path to it."""
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield (*path, key), value[key]
            yield from places(value[key], (*path, key))


def fault(record):
    try:
        checker.check(record)
    except ValueError as error:
        return str(error)
    return None


def refusal(*files):
    with pytest.raises(SystemExit) as stop:
        checker.main(list(map(str, files)))
    return stop.value.code


def with_tables(transition, output):
    tables = {"transition": transition, "output": output}
    return SKIP | {"automaton": {"format": "mealydoc-automaton", "version": 1} | tables}


def resting(size):
    """A certificate for the identity, whose observer remembers a ball for ``size - 1`` boxes."""
    bound = {"scale": 1, "P": [0] * size, "Y": [[0, 0]] * size, "L": []}
    follow = [[max(o - 1, 0), size - 1] for o in range(size)]
    observer = {"next": follow, "counts": [[[0], [1]]] * size}
    parts = {"speeds": ["0"], "observer": observer, "bounds": [bound, bound]}
    return with_tables([[0, 0]], [[0, 1]]) | parts


# What is accepted


@pytest.mark.parametrize(("name", "says"), RELEASED.items())
def test_a_released_certificate_says_what_it_proves(name, says, capsys):
    checker.main([str(file := FOLDER / f"released/{name}.json")])
    assert capsys.readouterr().out == says + "\n"
    found = md.check(file)
    assert says.startswith(f"{found.automaton} is elastic")
    assert says.split(";")[0].endswith(", ".join(map(str, found.speeds)))


def test_the_command_says_the_same():
    file = str(FOLDER / "released/named.json")
    assert CliRunner().invoke(check_command, [file]).output == (
        "MA-[3,2,154,7] is elastic, by a certificate with the speeds 1, 2 and an observer of "
        '2 states; it starts in "leer"; its empty box is "1"\n'
    )
    record = json.loads(CliRunner().invoke(check_command, [file, "--json"]).output)
    assert (record["code"], record["start"], record["vacuum"]) == ([3, 2, 154, 7], "leer", "1")


def test_the_checker_stands_alone(tmp_path):
    source = Path(checker.__file__).read_text(encoding="utf-8")
    if "mutmut" in source:
        pytest.skip("a mutation run adds its own imports")
    imports = [n for n in ast.walk(ast.parse(source)) if isinstance(n, ast.Import | ast.ImportFrom)]
    names = {getattr(node, "module", node.names[0].name) for node in imports}
    assert names == {"itertools", "json", "re", "sys", "fractions", "typing"}
    (tmp_path / "checker.py").write_text(source, encoding="utf-8")
    command = [sys.executable, "-I", "-S", "checker.py"]
    good, bad = (
        subprocess.run([*command, file], cwd=tmp_path, capture_output=True, text=True)
        for file in (SKIP_FILE, FOLDER / "misleading/other-start.json")
    )
    assert (good.returncode, good.stdout, bad.returncode, bad.stdout) == (
        0,
        SKIP_SAYS + "\n",
        1,
        "",
    )


@pytest.mark.parametrize(
    ("path", "value", "remark"),
    [
        (("automaton", "states"), GONE, ""),
        (("automaton", "letters"), GONE, ""),
        (("vacuum",), "0", ""),
        (("automaton", "states"), ["q1", "q0", "q2"], '; it starts in "q1"'),
        (("automaton", "letters"), ["\n", "0"], '; its empty box is "\\n"'),
        (("speeds",), ["000000001", "999999998/499999999"], ""),
        (("bounds", 0, "P"), [BIG] * 6, ""),
        (("bounds", 0, "P"), [-BIG] * 6, ""),
        (("bounds", 0), SKIP["bounds"][0] | {"scale": BIG, "L": [BIG]}, ""),
    ],
)
def test_a_harmless_change_is_accepted(path, value, remark):
    assert checker.check(changed(SKIP, path, value)) == SKIP_SAYS + remark


def test_exchanged_digits_need_the_vacuum_named():
    record = stored("misleading/swapped-letters") | {"vacuum": "1"}
    assert checker.check(record) == SKIP_SAYS + '; its empty box is "1"'


def test_draining_may_take_as_many_zeros_as_there_are_nodes():
    assert {checker.check(resting(size)) for size in range(1, 35)} == {RELEASED["1-2-0-1"]}


# Files that seem to say something else

MISLEADING = {
    "false-code": 'the field "code" is unknown',
    "false-code-at-top": 'the field "code" is unknown',
    "other-start": 'the field "start" is unknown',
    "swapped-letters": 'the first letter is the empty box, and "vacuum" must say so',
    "two-automata": 'the field "automaton" appears twice',
}


@pytest.mark.parametrize("file", sorted(FOLDER.glob("misleading/*")), ids=lambda file: file.stem)
def test_a_misleading_file_is_rejected(file):
    message = MISLEADING[file.stem]
    assert refusal(file) == f"rejected: {message}"
    with pytest.raises(md.FormatError, match=message.replace('"', ".")):
        md.check(file)


def test_no_other_automaton_can_hide_in_the_tables():
    record = changed(stored("misleading/other-start"), ("automaton", "start"), GONE)
    assert fault(record) == "the automaton has a state that is never reached"


@pytest.mark.parametrize("path", [(), ("automaton",), ("observer",), ("bounds", 0), ("bounds", 3)])
@pytest.mark.parametrize("name", ["start", "output_letters", "", "e"])
def test_an_unknown_field_is_rejected_anywhere(path, name):
    assert fault(changed(SKIP, (*path, name), 0)) == f'the field "{name}" is unknown'


def test_each_field_is_needed_and_only_once(tmp_path):
    text, file = json.dumps(SKIP), tmp_path / "a.json"
    for path, value in places(SKIP):
        if isinstance(name := path[-1], str):
            missing = None if name in ("states", "letters") else f'the field "{name}" is missing'
            assert fault(changed(SKIP, path, GONE)) == missing
            file.write_text(text.replace(f'"{name}":', f'"{name}": {json.dumps(value)}, "{name}":'))
            assert refusal(file) == f'rejected: the field "{name}" appears twice'
            with pytest.raises(md.FormatError, match="appears twice"):
                md.check(file)


# Malformed files


def numbers(name, least, most):
    return f'"{name}" must hold whole numbers from {least} to {most}'


@pytest.mark.parametrize(
    ("path", "values", "message"),
    [
        (("format",), ["mealydoc-automaton"], 'the "format" is not "mealydoc-certificate"'),
        (("automaton", "format"), ["x"], 'the "format" is not "mealydoc-automaton"'),
        (("version",), [0, 3, 1.0, True, "1"], "this checker reads version 1 or 2 only"),
        (("version",), [2], 'the field "marks" is missing'),
        (("automaton", "version"), [2], "this checker reads version 1 only"),
        (("observer",), [["next"], "next"], 'the field "next" is missing'),
        (("vacuum",), ["1", 0, None], MISLEADING["swapped-letters"]),
        (
            ("automaton", "states"),
            [None, "abc", ["a", "b"], list("aab"), list("abcc"), ["a", "b", ""], ["a", "b", 1]],
            '"states" must name each once',
        ),
        (("automaton", "letters"), [["0"], list("012"), [0, 1]], '"letters" must name each once'),
        (
            ("automaton", "transition"),
            [[], "ab", [[0, 0]] * 501],
            '"transition" must list 1 to 500 items',
        ),
        (("automaton", "transition"), [[[0, 0]] * 500], '"states" must name each once'),
        (("automaton", "transition", 2), [[0], [0, 1, 2], "01"], '"transition" has a wrong size'),
        (("automaton", "transition", 2, 1), [-1, 3, True, 1.0], numbers("transition", 0, 2)),
        (("automaton", "output", 2, 1), [-1, 2], numbers("output", 0, 1)),
        (("automaton", "output", 2, 1), [0], "the automaton is not bijective"),
        (("observer", "next"), [[], [0] * 100_001], '"next" must list 1 to 100000 items'),
        (("observer", "next", 1, 1), [-1, 2], numbers("next", 0, 1)),
        (("observer", "counts", 1, 1, 1), [-1, BIG + 1], numbers("counts", 0, BIG)),
        (("speeds",), [[], list(map(str, range(13)))], '"speeds" must list 1 to 12 items'),
        (("speeds",), [["1"], list(map(str, range(12)))], '"counts" has a wrong size'),
        (("speeds",), [["2", "1"], ["1", "2/2"]], "the speeds must rise"),
        (
            ("speeds", 1),
            [2, "2.0", "+2", "2 ", "2/0", "2/01", "/2", "", "1000000000", "1/1000000000"],
            'write speeds as "3/2"',
        ),
        (("bounds",), [[], SKIP["bounds"] + [{}]], '"bounds" must list 1 to 4 items'),
        (("bounds", 3), [GONE], '"bounds" must list two for each speed'),
        (("bounds", 3, "P", 5), [BIG + 1, -BIG - 1], numbers("P", -BIG, BIG)),
        (("bounds", 3, "Y", 1), [GONE, [0]], '"Y" has a wrong size'),
        (("bounds", 3, "L"), [[], [1, 0]], '"L" has a wrong size'),
        (
            ("bounds", 3, "scale"),
            [0, -1, BIG + 1, True, 1.0],
            '"scale" must be a positive whole number',
        ),
    ],
)
def test_a_malformed_field_is_named(path, values, message):
    assert {fault(changed(SKIP, path, value)) for value in values} == {message}


def test_junk_is_rejected_anywhere():
    for path, _ in places(SKIP):
        for junk in None, True, 0.5, "", [], {}, [[]], 10**30, -(10**30):
            assert fault(changed(SKIP, path, junk)), (path, junk)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "bad JSON"),
        ("[" * 100_000, "nested too deeply"),
        ("[]", '"format" is missing'),
        (md.dumps(md.bbs_s(2)), '"format" is not'),
    ],
    ids=range(4),
)
def test_what_is_no_certificate(text, message, tmp_path):
    (file := tmp_path / "a.json").write_text(text)
    assert refusal(file).startswith("rejected: ")
    with pytest.raises(md.FormatError, match=rf"a\.json.*{message}"):
        md.check(file)


def test_the_checker_takes_one_file_that_exists(tmp_path):
    assert refusal() == refusal(SKIP_FILE, SKIP_FILE) == "rejected: name one file"
    assert "nothing.json" in refusal(tmp_path / "nothing.json")


def test_the_graph_is_bounded(monkeypatch):
    monkeypatch.setattr(checker, "MOST_NODES", 6)
    assert checker.check(SKIP) == SKIP_SAYS
    monkeypatch.setattr(checker, "MOST_NODES", 5)
    assert fault(SKIP) == "the graph has more than 5 nodes"


# The four conditions

BREACHES = {
    "remembering": "draining fails: zeros do not lead every node to the start",
    "ticking": "draining fails: the observer does not have the vacuum's period",
    "twice": "the total fails: the counts do not add up to the balls",
    "idle": "the total fails: a speed is never counted",
    "hasty": numbers("counts", 0, BIG),
    "fronts": "conservation fails: a step changes a count",
}


@pytest.mark.parametrize(("name", "message"), BREACHES.items())
def test_a_breach_of_one_condition_alone(name, message, monkeypatch):
    record, found = stored(f"breaches/{name}"), set()
    assert fault(record) == message
    monkeypatch.setattr(checker, "need", lambda holds, otherwise: holds or found.add(otherwise))
    checker.check(record)
    assert found == {message}


def test_a_vacuum_must_return_in_silence():
    astray = with_tables([[1, 0], [1, 0]], [[0, 0], [1, 1]])
    assert fault(astray) == "draining fails: zeros do not lead the automaton back to q0"
    writing = with_tables([[0, 0]], [[1, 0]])
    counting = changed(SKIP, ("observer", "counts", 0, 0, 1), 1)
    late = changed(stored("released/4-2-21234-71"), ("observer", "counts", 1, 0, 0), 1)
    assert {*map(fault, (writing, counting, late))} == {"draining fails: the vacuum is not silent"}


def test_a_periodic_vacuum_must_be_met_in_step():
    bound = {"scale": 1, "P": [0, 0], "Y": [[0, 0]], "L": []}
    parts = {key: resting(1)[key] for key in ("speeds", "observer")} | {"bounds": [bound, bound]}
    in_step = with_tables([[1, 1], [0, 0]], [[0, 1], [0, 1]]) | parts
    assert checker.check(in_step) == "MA-[2,2,12,5] is elastic, with the speed 0"
    out_of_step = with_tables([[1, 0], [0, 1]], [[0, 1], [0, 1]]) | parts
    assert fault(out_of_step) == BREACHES["remembering"]


def test_a_speed_must_be_counted_on_an_edge_that_is_reached():
    record = stored("breaches/idle")
    record["observer"]["next"].append([0, 0])
    record["observer"]["counts"].append([[0, 0, 0], [0, 0, 1]])
    assert fault(record) == BREACHES["idle"]


@pytest.mark.parametrize("index", range(4))
def test_a_breach_of_each_inequality(index):
    broken = f"the speed {1 + index // 2} fails: bound {index} is broken"
    assert fault(changed(SKIP, ("bounds", index, "P", 1), 1000)) == broken


@pytest.mark.parametrize("speeds", ["1 3", "0 2", "1 199/100", "1 201/100", "101/100 2", "2/3 2"])
def test_a_wrong_speed_is_rejected(speeds):
    assert "is broken" in fault(SKIP | {"speeds": speeds.split()})


def test_another_automaton_is_rejected():
    holding = [
        a
        for a in md.bijective_automata(3)
        if not fault(SKIP | {"automaton": json.loads(md.dumps(a))})
    ]
    assert md.bbs_s(2) in holding
    assert all(md.is_isomorphic(a, md.bbs_s(2)) for a in holding)


def broken_bound(record):
    """The first inequality that fails, by the formulas of the site, in fractions."""
    phi, psi = record["automaton"]["transition"], record["automaton"]["output"]
    follow, n = record["observer"]["next"], record["observer"]["counts"]
    speeds = list(map(Fraction, record["speeds"]))
    automaton = md.Mealy(phi, psi)
    period = next(p for p in range(1, 9) if automaton.run("0" * p)[0] == 0)
    nodes, h, edges = [(0, 0, 0, 0)], [[0] * len(speeds)], []
    for i, (x, o, q, u) in enumerate(nodes):
        for s, t in enumerate(psi[q]):
            node = (x + 1) % period, follow[o][s], phi[q][s], follow[u][t]
            if node not in nodes:
                nodes.append(node)
                h.append([z + a - b for z, a, b in zip(h[i], n[o][s], n[u][t], strict=True)])
            edges.append((i, nodes.index(node), o, s, u, t))
    pairs = sorted((b, c) for c in range(len(speeds)) for b in range(c + 1, len(speeds)))
    for index, bound in enumerate(record["bounds"]):
        a = index // 2
        for i, j, o, s, u, t in edges:
            right = bound["P"][j] - bound["P"][i] + bound["Y"][u][t] - bound["Y"][o][s]
            for weight, (b, c) in zip(bound["L"], pairs, strict=True):
                right += weight * (h[j][c] * n[o][s][b] - h[i][b] * n[u][t][c])
            if (-1) ** index * (h[j][a] - speeds[a] * n[o][s][a]) > Fraction(right, bound["scale"]):
                return f"the speed {speeds[a]} fails: bound {index} is broken"
    return None


@pytest.mark.parametrize("name", ["3-2-104-11", "4-2-6897-23", "6-2-448650555-1079"])
def test_nudged_inequalities_are_judged_as_the_formulas_say(name):
    record, rng = stored(f"released/{name}"), random.Random(1)
    spots = [(path, x) for path, x in places(record) if path[0] == "bounds" and type(x) is int]
    verdicts = set()
    for path, x in rng.choices(spots, k=80):
        nudged = changed(record, path, x + (1 if "scale" in path else rng.choice([-1, 1])))
        verdicts.add(expected := broken_bound(nudged))
        assert fault(nudged) == expected
    assert None in verdicts
    assert len(verdicts) > 2
