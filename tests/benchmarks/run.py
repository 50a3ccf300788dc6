"""Runs every measurement and prints the tables; ``--record`` also writes them into the site."""

import csv
import importlib.metadata
import itertools
import json
import os
import platform
import re
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).parent
US, ONE_CORE = "mealydoc", "mealydoc, one core"

#: For each kind of work its cells and steps. It is also measured at ten times the cells.
ENGINE = {
    "ring": (10**6, 4096),
    "unbounded ring": (10**6, 1024),
    "half-line": (10**7, 4096),
    "batch of rings": (10**7, 1024),
    "two colours": (10**7, 512),
}
#: For each target of cliffs.py what is divided by what, and the most that this should be
TARGETS = {
    "ring": ("A large ring ÷ the same word on the half-line", 3),
    "carrier": ("A carrier that the word cannot fill ÷ the unbounded one", 2),
    "batch": ("A batch with one awkward row ÷ the batch without it", 2),
    "smaller": ("A job ÷ one with more steps or cells", 2),
    "few": ("Few balls: the time of a step ÷ that in 10,000 steps", 1),
    "loop": ("A job of the grid, from three steps on ÷ a compiled plain loop", 1),
}
#: The same for felt.py
FELT = {
    "memory": ("Peak memory of `evolve` ÷ the larger of input and result", 5),
    "first": ("A call in a fresh process ÷ the same without numba", 1.5),
    "interrupt": ("Seconds from Ctrl-C to the end of a call", 1),
}
#: The scalar loop takes fewer steps, and is compared by its rate.
SCALAR_STEPS = 16

#: Title, task, the heads of its two parameters, and for each input its contenders, ours first
TABLES = [
    (
        "Evolving BBS-C(2)",
        "evolve",
        ("cells", "steps"),
        {
            (10**5, 256): [US, "scalar loop", "plain Python", "AALpy"],
        },
    ),
    (
        "Against SageMath",
        "engine",
        ("cells", "steps"),
        {
            (size, 4, work): [f"{US}: {work}", f"SageMath: {work}"]
            for work in ("half-line", "ring", "two colours")
            for size in (10**2, 10**3)
        },
    ),
    (
        "The KKR bijection",
        "kkr",
        ("cells",),
        {
            (10**3, 0): [US, "SageMath"],
            (10**6, 0): [US, "mealydoc, inverse"],
        },
    ),
    (
        "Positions at a given time",
        "positions",
        ("cells", "t"),
        {
            (10**5, 10**18): ["BBS-C(2)", "BBS-S(2)", "BBS-S(4)", "BBS-V(2)", "BBS-V(4)"],
            (10**6, 10**18): ["BBS on a ring"],
        },
    ),
    (
        "The census",
        "census",
        ("states",),
        {(4, 0): [US, "plain enumeration"], (9, 0): [US, ONE_CORE]},
    ),
    ("Surveying a class", "survey", ("states", "length"), {(5, 14): [US, ONE_CORE]}),
]


def measured(task, contender, parameters):
    command = [sys.executable, HERE / "contenders.py", task, contender, *map(str, parameters[:2])]
    return json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)


def number(value):
    return (
        f"10<sup>{len(str(value)) - 1}</sup>" if re.fullmatch("1000+", str(value)) else f"{value:,}"
    )


def rounded(value):
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}" if value >= 1 else f"{value:.2g}"


def engine_table():
    columns = "work", "cells", "steps", "seconds", "peak MB", "G cells/s", "× scalar loop"
    yield f"## Rings, batches and colours\n\n| {' | '.join(columns)} |\n|{'---|' * len(columns)}"
    for work, (cells, steps) in ENGINE.items():
        for size in cells, 10 * cells:
            ours = measured("engine", f"{US}: {work}", (size, steps))
            short, peer = (
                measured("engine", f"{who}: {work}", (size, SCALAR_STEPS))
                for who in (US, "scalar loop")
            )
            if short["result"] != peer["result"]:
                sys.exit(f"the scalar loop and {US} disagree on {work}")
            rate = size * steps / ours["seconds"]
            figures = (
                ours["seconds"],
                ours["megabytes"],
                rate / 1e9,
                rate * peer["seconds"] / size / SCALAR_STEPS,
            )
            yield f"| {' | '.join([work, number(size), number(steps), *map(rounded, figures)])} |"
    yield ""


def table(title, task, heads, inputs):
    columns = [*heads, "contender", "seconds", "peak MB", "time ÷ first row's"]
    yield f"## {title}\n\n| {' | '.join(columns)} |\n|{'---|' * len(columns)}"
    for parameters, contenders in inputs.items():
        runs = [measured(task, contender, parameters) for contender in contenders]
        for contender, run in zip(contenders, runs, strict=True):
            if run["result"] != runs[0]["result"]:
                sys.exit(f"{contender} and {contenders[0]} disagree on {task} {parameters}")
            figures = [run["seconds"], run["megabytes"], run["seconds"] / runs[0]["seconds"]]
            given = [number(p) * (run is runs[0]) for p in parameters[: len(heads)]]
            yield f"| {' | '.join([*given, contender, *map(rounded, figures)])} |"
    yield ""


def worst_jobs(heading, targets, measurements):
    """For each target its worst job."""
    yield f"## {heading}\n\n| figure | target | jobs | above it | worst | where |"
    yield "|---" * 6 + "|"
    rows = list(csv.DictReader(measurements.splitlines()))
    for target, (title, most) in targets.items():
        ratios = [(float(row["ratio"]), [*row.values()]) for row in rows if row["target"] == target]
        worst, (_, system, density, place, job, _) = max(ratios)
        above = sum(ratio > most for ratio, _ in ratios)
        where = ", ".join(filter(None, [system, density and f"density {density}", place, job]))
        yield f"| {title} | {most} | {len(ratios)} | {above} | {rounded(worst)} | {where} |"
    yield ""


def machine():
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    packages = "numba", "numpy", "aalpy", "passagemath-combinat"
    versions = ", ".join(f"{name} {importlib.metadata.version(name)}" for name in packages)
    return (
        f"The machine: {model[1] if model else platform.machine()}, {os.cpu_count()} cores, "
        f"Python {platform.python_version()}, {versions}.\n"
    )


if __name__ == "__main__":
    lines, measurements = [], ""
    for script in "cliffs.py", "felt.py":
        command = [sys.executable, "-X", "utf8", HERE / script]
        measurements += subprocess.check_output(command, encoding="utf-8")
    tables = (
        engine_table(),
        worst_jobs("Memory, first calls and Ctrl-C", FELT, measurements),
        worst_jobs("No cliffs", TARGETS, measurements),
        *(table(*each) for each in TABLES),
    )
    for line in itertools.chain(*tables, [machine()]):
        print(line, flush=True)
        lines.append(line)
    if "--record" in sys.argv:
        data = HERE.parents[1] / "docs/data"
        (data / "benchmark.md").write_text("\n".join(lines), encoding="utf-8")
        (data / "cliffs.csv").write_text(measurements, encoding="utf-8")
