"""Runs every measurement and prints the tables; ``--record`` also writes them into the site."""

import importlib.metadata
import json
import os
import platform
import re
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).parent
US, ONE_CORE = "mealydoc", "mealydoc, one core"

#: Title, task, the heads of its two parameters, and for each input its contenders, ours first
TABLES = [
    (
        "Evolving BBS-C(2)",
        "evolve",
        ("cells", "steps"),
        {
            (10**7, 256): [US, "scalar loop"],
            (10**8, 256): [US, "scalar loop"],
            (10**7, 2560): [US, "scalar loop"],
            (10**5, 256): [US, "scalar loop", "plain Python", "AALpy"],
            (10**6, 256): [US, "scalar loop", "plain Python", "AALpy"],
            (10**2, 4): [US, "SageMath"],
            (10**3, 4): [US, "SageMath"],
        },
    ),
    (
        "The KKR bijection",
        "kkr",
        ("cells",),
        {
            (10**3, 0): [US, "SageMath"],
            (10**4, 0): [US, "SageMath"],
            (10**6, 0): [US, "mealydoc, inverse"],
            (10**7, 0): [US, "mealydoc, inverse"],
        },
    ),
    (
        "Positions at a given time",
        "positions",
        ("cells", "t"),
        {(10**6, t): ["BBS-C(2)", "BBS-S(2)", "BBS-V(2)"] for t in (10**3, 10**18)},
    ),
    (
        "The census",
        "census",
        ("states",),
        {(4, 0): [US, "plain enumeration"], (9, 0): [US, ONE_CORE], (10, 0): [US, ONE_CORE]},
    ),
    ("Surveying a class", "survey", ("states", "length"), {(5, 14): [US, ONE_CORE]}),
]


def measured(task, contender, parameters):
    command = [sys.executable, HERE / "contenders.py", task, contender, *map(str, parameters)]
    return json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)


def number(value):
    return (
        f"10<sup>{len(str(value)) - 1}</sup>" if re.fullmatch("1000+", str(value)) else f"{value:,}"
    )


def rounded(value):
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}" if value >= 1 else f"{value:.2g}"


def table(title, task, heads, inputs):
    columns = [*heads, "contender", "seconds", "peak MB", "time ÷ first row's"]
    columns += ["G cells/s"] * (task == "evolve")
    yield f"## {title}\n\n| {' | '.join(columns)} |\n|{'---|' * len(columns)}"
    for parameters, contenders in inputs.items():
        runs = [measured(task, contender, parameters) for contender in contenders]
        for contender, run in zip(contenders, runs, strict=True):
            if run["result"] != runs[0]["result"]:
                sys.exit(f"{contender} and {contenders[0]} disagree on {task} {parameters}")
            figures = [run["seconds"], run["megabytes"], run["seconds"] / runs[0]["seconds"]]
            figures += [parameters[0] * parameters[1] / run["seconds"] / 1e9] * (task == "evolve")
            given = [number(p) * (run is runs[0]) for p in parameters[: len(heads)]]
            yield f"| {' | '.join([*given, contender, *map(rounded, figures)])} |"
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
    lines = [machine()]
    print(lines[0])
    for line in (line for described in TABLES for line in table(*described)):
        print(line, flush=True)
        lines.append(line)
    if "--record" in sys.argv:
        (HERE.parents[1] / "docs/data/benchmark.md").write_text("\n".join(lines), encoding="utf-8")
