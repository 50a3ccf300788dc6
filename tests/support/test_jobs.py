import io
import json
import os
import re
import shutil
import signal
import subprocess
import sys
import textwrap
import threading

import pytest

import mealydoc as md
from mealydoc._support.jobs import cluster as clusters
from mealydoc.classification import census

from strategies import DATA, EAGER


def shards_in(folder):
    return sorted(folder.glob("shard-*.json"))


def resumed(call, folder):
    """The result, and how many shards were there to begin with."""
    reports = []
    result = call(checkpoint=folder, progress=lambda done, total: reports.append((done, total)))
    assert [done for done, _ in reports] == list(range(reports[0][0], reports[0][1] + 1))
    return result, reports[0][0]


@pytest.mark.skipif(os.name != "posix", reason="needs signals")
@pytest.mark.parametrize("how", ["SIGKILL", "SIGINT"])
def test_a_stopped_process_resumes(how, tmp_path):
    script = f"""
        import os, signal, sys, mealydoc as md
        signal.signal(signal.SIGINT, signal.default_int_handler)
        def progress(done, total):
            if done == 10:
                os.kill(os.getpid(), signal.{how})
        md.census(8, checkpoint=sys.argv[1], progress=progress)
    """
    run = subprocess.run(
        [sys.executable, "-c", textwrap.dedent(script), tmp_path], capture_output=True
    )
    assert run.returncode == -getattr(signal, how)
    assert resumed(lambda **kw: md.census(8, **kw), tmp_path) == (md.census(8), 10)


def test_finished_shards_are_not_run_again_and_damaged_ones_are(tmp_path, monkeypatch):
    expected = md.census(7, checkpoint=tmp_path)
    cut, altered = shards_in(tmp_path)[-2:]
    cut.write_text(cut.read_text()[:30])
    record = json.loads(altered.read_text())
    record["result"][0][1] += 1
    altered.write_text(json.dumps(record))
    foreign = shards_in(tmp_path)[0]
    foreign.write_text(foreign.read_text().replace("census", "cens0s"))
    ran, tally = [], census._tally
    monkeypatch.setattr(census, "_tally", lambda *shard: ran.append(1) or tally(*shard))
    assert md.census(7, checkpoint=tmp_path) == expected
    assert len(ran) == 3


def test_a_survey_of_a_class_resumes(tmp_path):
    expected = md.survey_class(4, 9, checkpoint=tmp_path, workers=1)
    for path in shards_in(tmp_path)[::2]:
        path.unlink()
    assert resumed(lambda **kw: md.survey_class(4, 9, **kw), tmp_path) == (expected, 7)
    assert expected == [md.survey(found.automaton, 9) for found in expected]


def test_a_version_1_checkpoint_resumes(tmp_path):
    folder = shutil.copytree(DATA / "checkpoint-v1", tmp_path / "saved")
    assert resumed(lambda **kw: md.census(7, **kw), folder) == (
        md.census(7),
        len(shards_in(DATA / "checkpoint-v1")),
    )


def test_foreign_checkpoints_are_refused_and_left_alone(tmp_path):
    md.census(3, checkpoint=tmp_path)
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    for other in lambda **kw: md.census(4, **kw), lambda **kw: md.survey_class(3, **kw):
        with pytest.raises(md.FormatError, match="another job"):
            other(checkpoint=tmp_path)
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before
    manifest = tmp_path / "job.json"
    manifest.write_text(manifest.read_text().replace('"version": 1', '"version": 2'))
    with pytest.raises(md.FormatError, match="version 2"):
        md.census(3, checkpoint=tmp_path)
    manifest.write_text("mine")
    with pytest.raises(md.FormatError, match="not a mealydoc checkpoint"):
        md.census(3, checkpoint=tmp_path)


@pytest.mark.skipif(os.name != "posix", reason="needs signals")
def test_a_dask_cluster_that_loses_a_worker(tmp_path):
    from distributed import Client, LocalCluster

    options = {"n_workers": 2, "threads_per_worker": 1, "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(host="127.0.0.1", **options) as cluster, Client(cluster) as client:
        victim = min(client.run(os.getpid).values())
        killed = []

        def kill_midway(done, total):
            if done == total // 3:
                os.kill(victim, signal.SIGKILL)
                killed.append(done)

        counts = md.census(9, client=client, checkpoint=tmp_path, progress=kill_midway)
        assert killed
        assert counts == md.census(9)
        assert victim not in client.run(os.getpid, on_error="ignore").values()
        assert md.survey_class(4, 9, client=client) == md.survey_class(4, 9)
        assert md.prove_class(4, client=client) == md.prove_class(4)
        command = ["census", "6", "--json", "--cluster", cluster.scheduler_address]
        run = subprocess.run([sys.executable, "-m", "mealydoc", *command], capture_output=True)
        assert json.loads(run.stdout)["candidates"] == 476


@pytest.fixture
def lonely():
    """A client of a scheduler on this machine that has no worker yet."""
    from distributed import Client, LocalCluster

    options = {"n_workers": 0, "processes": False, "protocol": "tcp", "dashboard_address": None}
    with LocalCluster(host="127.0.0.1", **options) as cluster, Client(cluster) as client:
        yield client


def test_waiting_for_a_worker_is_said(lonely, monkeypatch):
    monkeypatch.setattr(clusters, "PATIENCE", 0.05)
    threading.Timer(0.5, lonely.cluster.scale, [1]).start()
    with pytest.warns(md.MealyWarning, match="waiting for a worker"):
        assert md.census(4, client=lonely) == md.census(4)


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        ("'0.1.0 (abcd)'", r"has mealydoc 0\.1\.0"),
        ("__import__('mealydoc._support.jobs.gone')", "another version"),
        (
            "(_ for _ in ()).throw(ModuleNotFoundError(\"No module named 'mealydoc'\"))",
            "cannot import",
        ),
    ],
)
def test_an_unfit_worker_is_refused(answer, message, lonely, monkeypatch, tmp_path):
    lonely.cluster.scale(1)
    lonely.wait_for_workers(1)
    monkeypatch.setattr(clusters, "_ASK", answer)
    with pytest.raises(md.MealyError, match=message):
        md.census(4, client=lonely, checkpoint=tmp_path)
    assert shards_in(tmp_path) == []
    with pytest.raises(md.MealyError, match="a worker has mealydoc"):
        clusters._run(None, None, "0.1.0")


def test_a_lost_scheduler_is_one_line(lonely):
    command = ["-m", "mealydoc", "census", "5", "--cluster", lonely.scheduler.address]
    with subprocess.Popen([sys.executable, *command], stderr=subprocess.PIPE, text=True) as process:
        assert "waiting for a worker" in process.stderr.readline()
        lonely.cluster.close()
        rest = process.stderr.read()
    assert process.returncode == 1
    assert rest.startswith("mealydoc: error: the Dask scheduler was lost"), rest
    assert rest.count("\n") == 1, rest


def python(script, **variables):
    done = subprocess.run(
        [sys.executable, "-c", f"{EAGER}import mealydoc as md\n{script}"],
        env=os.environ | variables,
        capture_output=True,
        text=True,
    )
    assert done.stderr == ""
    return done.stdout


def test_a_damaged_or_full_cache_stops_nothing(tmp_path):
    script, cache = "print(md.survey('BBS-S(2)', 8))", {"NUMBA_CACHE_DIR": str(tmp_path)}
    expected = python(script, **cache)
    files = [*tmp_path.rglob("*.nb?")]
    assert files
    for file in files:
        file.write_bytes(file.read_bytes()[:30])
    full = (
        "import numba.core.caching as c\nc.IndexDataCacheFile._open_for_write = lambda *_: open('')"
    )
    assert python(f"{full}\n{script}", **cache) == expected


@pytest.mark.skipif(os.name != "posix", reason="pretends to be a POSIX terminal")
def test_a_terminal_gets_a_bar(monkeypatch):
    terminal = io.StringIO()
    terminal.isatty = lambda: True
    monkeypatch.setattr("mealydoc._support.jobs.progress.PATIENCE", -1)
    monkeypatch.setattr(sys, "stderr", terminal)
    monkeypatch.setenv("TERM", "xterm")
    md.census(4)
    assert re.search(r"census .*100%", terminal.getvalue())
    assert "4 of 4" not in terminal.getvalue()


def test_kernels_also_run_uncompiled():
    script = (
        "print(md.census(6), md.prove('BBS-S(2)'), md.evolve('BBS', '1100' * 900, 90)[-20:],"
        "md.evolve('BBS-C(2)', '1101000' * 3000, 9, periodic=True)[:20])"
    )
    assert python(script, NUMBA_DISABLE_JIT="1") == python(script)


@pytest.mark.skipif(os.name != "posix", reason="closes file descriptors")
def test_dot_is_read_without_standard_streams(tmp_path):
    script = f"""import os\nfor fd in range(3): os.close(fd)
md.save(md.loads(md.dumps("BBS-C(2)", "dot")), {str(tmp_path / "a.json")!r})"""
    python(script)
    assert md.load(tmp_path / "a.json") == md.bbs_c(2)
