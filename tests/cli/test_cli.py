import io
import json
import os
import shlex
import subprocess
import sys
import types

import pytest

import mealydoc as md
from mealydoc import cli
from mealydoc.paper import printed

from strategies import DATA

COMMAND = [sys.executable, "-m", "mealydoc"]


@pytest.fixture
def call(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(line, stdin=b""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin)))
        with pytest.raises(SystemExit) as stop:
            cli.main(shlex.split(line))
        return stop.value.code, *capsys.readouterr()

    return run


def examples(command):
    return [
        line.split("mealydoc ")[1] for line in command.help.splitlines() if "  mealydoc " in line
    ]


@pytest.mark.parametrize("name", cli.command.commands)
def test_the_examples_in_the_help_run_and_give_json(name, call):
    lines = examples(cli.command.commands[name])
    assert lines
    assert [call(line)[0] for line in lines] == [0] * len(lines)
    for line in lines[name == "verify" :]:
        status, out, _ = call(line + " --json")
        assert status == 0
        assert json.loads(out)


def test_info(call):
    record = json.loads(call("info 'ma-[3, 2, 266, 19]' --json")[1])
    assert (record["states"], record["code"], record["bijective"]) == (3, [3, 2, 266, 19], True)
    assert record["witnesses"]["locally_interacting"] == ["0", "1"]
    assert "BBS-V(2)" in call("info 3,2,146,7")[1]
    unbounded = json.loads(call("info bbs --json")[1])
    assert (unbounded["states"], unbounded["bijective"]) == (None, True)


def test_a_machine_with_two_alphabets(call):
    path = shlex.quote(str(DATA / "automaton-v1.json"))
    record = json.loads(call(f"info {path} --json")[1])
    assert [record[key] for key in ("code", "bijective", "minimal")] == [None, None, True]
    assert "needs one alphabet" in call(f"info {path}")[1]
    assert call(f"run {path} coin push") == (0, "beep café\n", "")
    assert call(f"draw {path} -o a.svg")[0] == 0


def test_a_word_from_arguments_a_file_or_stdin(call, tmp_path):
    expected = (0, "t=0: 1100\nt=1: 0011\n", "")
    (tmp_path / "w.txt").write_text("1,1\r\n", "utf-16")
    assert call("evolve BBS-C(2) 1 1 -t 1") == expected
    assert call("evolve BBS-C(2) w.txt -t 1") == expected
    assert call("evolve BBS-C(2) - -t 1", b"11..\n") == expected
    assert call("evolve BBS-C(2) -t 1", b"11") == expected


def test_convert_and_notes(call, tmp_path):
    (tmp_path / "a.dot").write_text('digraph { p -> p [label="0/1, 1/0"] }')
    status, _, err = call("convert a.dot a.json")
    assert (status, err.count("\n")) == (0, 1)
    assert "first state, 'p'" in err
    assert md.load(tmp_path / "a.json").code == (1, 2, 0, 2)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("info 999999999,2,0,0", "limit"),
        ("info missing.dot", "missing.dot: cannot read"),
        ("info nonsense", "not a file, a code"),
        ("info", "Missing argument"),
        ("evolve bbs 102", "position 2"),
        ("evolve bbs missing.txt", "no file"),
        ("evolve bbs 1 --steps -1", "leave the half-line"),
        ("evolve 1,2,0,3 1", "forever"),
        ("draw bbs-c2 -o no/such/folder.png", "cannot write"),
        ("draw bbs-c2 -o a.xyz", "suffix"),
        ("draw bbs-c2 -o a.csvx", ".png"),
        ("evolve bbs 1101 5", "write --steps 5"),
        ("evolve bbs 1 -t 1.5", "not a whole number"),
        ("evolve bbs 11 -o a.json", "one of .tex .txt .png"),
        ("evolve bbs 11 -t 1e6", "--last gives"),
        ("scatter 3,2,582,44 1", "--start names"),
        ("census 99", "limit"),
        ("census 3 --to csv --json", "not both"),
        ("survey", "either"),
        ("verify Lemma 9", "no item"),
        ("frobnicate", "No such command"),
    ],
)
def test_an_error_is_one_line(line, message, call):
    status, out, err = call(line)
    assert status
    assert (out, err.count("\n")) == ("", 1)
    assert message in err


@pytest.mark.parametrize(
    ("line", "result"),
    [
        ("census 3", lambda: md.census(3)),
        ("prove --states 3", lambda: md.prove_class(3)),
        ("prove bbs-s2", lambda: md.prove("BBS-S(2)")),
        ("survey --states 3 -n 6", lambda: md.survey_class(3, 6)),
        ("survey bbs-s2 -n 6", lambda: md.survey("BBS-S(2)", 6)),
        ("scatter bbs-v2 1000011", lambda: md.scatter("BBS-V(2)", "1000011")),
        ("verify Example 6.1", lambda: md.verify("Example 6.1")),
    ],
)
def test_a_table_is_printed_as_the_library_writes_it(line, result, call):
    for kind in "latex", "csv":
        assert call(f"{line} --to {kind}")[:2] == (0, md.dumps(result(), kind))


def test_a_table_of_undecided_results_gives_the_advice_of_the_command(call):
    assert "--max-steps" in call("scatter bbs-v2 11111 --max-steps 3 --to csv")[2]
    assert "--max-steps" in call("survey bbs-v2 -n 6 --max-steps 3 --to csv")[1]


def test_verify_fails_on_a_mismatch(call, monkeypatch):
    monkeypatch.setitem(printed.COUNTS[2], "bijective", 25)
    status, out, _ = call("verify Section 4.2")
    assert status == 1
    assert "FAILED" in out


def test_long_work_reports_on_stderr(call, monkeypatch):
    monkeypatch.setattr("mealydoc._support.jobs.progress.PATIENCE", 0)
    _, out, err = call("census 4 --json")
    assert json.loads(out)["candidates"] == 14
    assert "census: 4 of 4" in err
    assert call("census 4 --quiet")[2] == ""


def test_a_closed_pipe_is_quiet():
    arguments = [*COMMAND, "evolve", "bbs-c2", "11", "-t", "1000"]
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert process.stdout.read(6) == b"t=   0"
        process.stdout.close()
        assert process.stderr.read() == b""


@pytest.mark.parametrize(("platform", "lines"), [("win32", 0), ("linux", 1)])
def test_a_closed_pipe_is_an_invalid_argument_on_windows(platform, lines):
    script = (
        "import errno, sys\nfrom mealydoc import cli\n"
        "def fail(*_): raise OSError(errno.EINVAL, 'Invalid argument')\n"
        f"cli.options.show, sys.platform = fail, {platform!r}\n"
        "cli.main(['info', 'bbs'])"
    )
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (run.returncode, run.stderr.count("\n")) == (1, lines)


@pytest.mark.parametrize("arguments", [["info", "BBS-V(2)"], ["verify", "Example 6.1"]])
def test_quick_commands_load_nothing_heavy(arguments):
    command = [sys.executable, "-X", "importtime", "-m", "mealydoc", *arguments]
    imports = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    assert "numpy" in imports
    assert "numba" not in imports
    assert "matplotlib" not in imports


def test_prove_and_check(call, tmp_path):
    assert call("prove bbs-s2 -o a.json")[0] == call("check a.json")[0] == 0
    (tmp_path / "b.json").write_text((tmp_path / "a.json").read_text().replace('"2"]', '"3"]'))
    status, out, error = call("check b.json")
    assert (status, out) == (1, "")
    assert "b.json: the certificate is rejected: the speed 3 fails" in error
    assert "no certificate to write" in call("prove bbs-v2 -o c.json")[2]
    assert not (tmp_path / "c.json").exists()
    assert call("prove 4,2,6711,27 -n 8")[1].endswith("raise --max-length or --max-states\n")
    assert call("prove --states 4 -o all")[0] == 0
    assert len([md.check(path) for path in tmp_path.glob("all/*.json")]) == 5


def test_a_last_argument_that_may_be_a_step_count(call):
    assert "one word, '110110'; for 10 steps, write --steps 10" in call("evolve bbs 1101 10")[2]
    for line in "evolve bbs 1 1 0 1", "evolve bbs 1101 10 -t 2", "evolve bbs 1101 1000 0001":
        assert call(line)[::2] == (0, "")


def test_a_partial_machine(call):
    path = shlex.quote(str(DATA / "inputs/partial.dot"))
    assert "--complete sink or --complete stay" in call(f"info {path}")[2]
    assert call(f"draw {path}")[1].count("->]") == 3
    assert call(f"run {path} --complete stay push key")[1] == "ε click\n"
    assert call(f"run {path} --complete sink push key")[1] == "ε ε\n"
    assert call(f"run {path} --complete stay --start open push")[1] == "creak\n"


def test_things_as_they_are_typed(call):
    assert call("evolve 'BBS-C(∞)' 1^3 -t 1e1 --last")[1] == "0" * 30 + "111\n"
    assert call("verify 6.5")[1] == call("verify thm. 6.5")[1] == call("verify Theorem 6.5")[1]
    assert "Figures 5 and 6" in call("verify fig 5")[1]
    assert "length 8" in call("survey 1,3,0,5")[1]
    assert "raise --max-steps" in call("scatter bbs-v2 11111 --max-steps 3")[1]


def test_a_redirected_export_is_utf8(tmp_path):
    md.save(md.Mealy([[0]], [[0]], letters=["λ"]), tmp_path / "greek.json")
    command = [*COMMAND, "convert", tmp_path / "greek.json", "--to", "dot"]
    written = subprocess.check_output(command, env=os.environ | {"PYTHONIOENCODING": "cp1252"})
    assert md.loads(written).letters == ("λ",)


def test_a_code_is_no_file_pattern_on_windows(call, monkeypatch, tmp_path):
    (tmp_path / "3").touch()
    monkeypatch.setattr(sys, "argv", ["mealydoc", "info", "[3,2,146,7]"])
    monkeypatch.setattr("click.core.os", types.SimpleNamespace(**vars(os) | {"name": "nt"}))
    with pytest.raises(SystemExit) as stop:
        cli.main()
    assert stop.value.code == 0
