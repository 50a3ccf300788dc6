"""Mutates code with mutmut, and scores the checks.

The code of the paper's definitions is tried with the ledger and the docstring examples, and a
second pass asks of each survivor whether it changes a result. The code beyond the paper is tried
with its own tests. The first argument may be ``paper`` or ``beyond``, to run only that part, and
any others are patterns for the mutants' names.
"""

import json
import os
import resource
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

ROOT = Path(__file__).parents[2]
WORK = ROOT / "build/mutants"
REPORT = ROOT / "build/survivors.diff"
#: The least share that must be caught. Beyond the paper, harmless mutants count as missed.
AIMS = {"paper": 0.95, "beyond": 0.9}
#: The last modules that pyproject.toml lets mutmut change, and the files that test them
BEYOND = [
    "automata.boxball",
    "automata.composition",
    "dynamics._engine.by_period",
    "dynamics._kkr.nested_bijection",
    "dynamics._kkr.ring_angles",
    "linearization.nested_configurations",
    "linearization.ring_periods",
    "proofs.checker",
]
OWN_TESTS = [
    "test_composition",
    "test_boxball",
    "test_checker",
    "test_first_marks",
    "test_nested_bijection",
    "test_rings",
]
#: Of ``Mealy``, the input checks and printing are left out.
MEALY = ["*.x_act__*", "*Mealyǁrun__*", "*ǁedges__*", "*ǁfrom_code__*"]
#: Bytes for each process, since some mutants fill a list for ever
MEMORY = 4 << 30


def survivors(tests, patterns, **variables):
    """The number of mutants tried, and those that these tests let pass or never reach."""
    shutil.rmtree(WORK, ignore_errors=True)
    environment = os.environ | variables | {"PYTEST_ADDOPTS": f"-k '{tests}'"}
    subprocess.run(["mutmut", "run", *patterns], cwd=ROOT, env=environment, check=True)
    lines = mutmut("results", "--all", "true").splitlines()
    status = dict(line.strip().split(": ") for line in lines if ": " in line)
    tried = {name: result for name, result in status.items() if result != "not checked"}
    return len(tried), [name for name in tried if tried[name] not in ("killed", "timeout")]


def mutmut(*arguments):
    return subprocess.check_output(["mutmut", *arguments], cwd=ROOT, text=True)


def definitions():
    paths = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["tool"]["mutmut"]
    modules = (path[9:-3].replace("/", ".") for path in paths["only_mutate"])
    return [
        f"mealydoc.{name}.*" for name in modules if name not in [*BEYOND, "automata.mealy"]
    ] + MEALY


def report(title, names):
    from mutmut.mutation.diff_apply import get_diff_for_mutant

    with REPORT.open("a", encoding="utf-8") as file:
        file.writelines(f"# {name}: {title}\n{get_diff_for_mutant(name)}\n" for name in names)


def paper(patterns):
    record = ROOT / "build/results.json"
    results = subprocess.check_output([sys.executable, "tests/mutants/test_results.py"])
    record.write_text(json.dumps(json.loads(results)))
    total, passed = survivors("test_claims.py or test_docstrings.py", patterns or definitions())
    harmless = (
        survivors("test_unchanged", passed, MEALYDOC_RESULTS=str(record))[1] if passed else []
    )
    missed = [name for name in passed if name not in harmless]
    report("changes a result", missed)
    report("changes no result", harmless)
    return total - len(harmless), len(missed), f"that change a result; {len(harmless)} change none"


def beyond(patterns):
    tests = " or ".join(f"{name}.py" for name in OWN_TESTS)
    total, passed = survivors(tests, patterns or [f"mealydoc.{name}.*" for name in BEYOND])
    report("survives its tests", passed)
    return total, len(passed), "beyond the paper"


def main(part=None, *patterns):
    os.chdir(ROOT)
    WORK.parent.mkdir(exist_ok=True)
    REPORT.write_text("")
    resource.setrlimit(resource.RLIMIT_DATA, (MEMORY, MEMORY))
    if part not in (None, *AIMS):
        sys.exit("the first argument is paper or beyond")
    parts = {"paper": paper, "beyond": beyond}
    scores = {name: run(patterns) for name, run in parts.items() if part in (None, name)}
    for total, missed, which in scores.values():
        print(f"caught {total - missed} of {total} mutants {which}")
    print(f"the survivors are in {REPORT}")
    sys.exit(any(missed > (1 - AIMS[name]) * total for name, (total, missed, _) in scores.items()))


if __name__ == "__main__":
    main(*sys.argv[1:])
