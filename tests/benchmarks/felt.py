"""What a user feels beside the speed: memory, the first call in a process, and Ctrl-C.

Run alone, it prints every measurement as a row of CSV, as ``cliffs.py`` does.
"""

import contextlib
import csv
import itertools
import os
import signal
import subprocess
import sys
import tempfile
import time
import tracemalloc

import numpy as np

import mealydoc as md
from mealydoc._support import jit

SYSTEMS = "BBS-C(2)", "BBS-V(12)", "BBS", "BBS(box=3)", "BBS(colours=30)"
SHAPES = (10**7,), (1, 10**7), (3, 3 * 10**6), (10**4, 10**3), (10**6, 10), (5 * 10**6, 2)

SETUP = """
import numpy as np, mealydoc as md
def cells(*shape, density=0.25):
    return (np.random.default_rng(0).integers(0, 100, shape, np.uint8) < 100 * density).view("u1")
def counter(m):
    return md.Mealy([[q, (q + 1) % m] for q in range(m)], [[0, 1]] * m)
"""
WITHOUT_NUMBA = "import sys; sys.modules['numba'] = None"
COMMAND = "import sys; from mealydoc.__main__ import main; sys.argv[1:] = {!r}; main()"
#: Calls on both sides of the size from which compiling pays
FIRST_CALLS = {
    "evolve, 10³ × 10³": "md.evolve('BBS-S(2)', cells(1000), 1000)",
    "evolve, 10⁷ × 1": "md.evolve('BBS-C(2)', cells(10**7))",
    "evolve, 10⁶ × 8": "md.evolve('BBS', cells(10**6), 8)",
    "evolve, 10⁵ × 1,000": "md.evolve('BBS-V(3)', cells(10**5), 1000, periodic=True)",
    "evolve, a batch": "md.evolve('BBS-C(2)', cells(5000, 200), 50, periodic=True)",
    "evolve, 30 colours": "md.evolve('BBS(colours=30)', 7 * cells(10**5), 40)",
    "evolve, few balls": "md.evolve('BBS-S(3)', cells(10**6, density=0.01), 200)",
    "spacetime, 10⁴ × 300": "md.spacetime('BBS-V(2)', cells(10**4), 300)",
    "spacetime, 10⁵ × 500": "md.spacetime('BBS-V(2)', cells(10**5), 500)",
    "prove, 3 states": "md.prove('BBS-S(2)')",
    "prove, 4 states": "md.prove('4,2,6459,27')",
    "survey, length 10": "md.survey('BBS-V(2)', 10)",
    "survey, length 14": "md.survey('BBS-V(2)', 14)",
    "mealydoc evolve": COMMAND.format(["evolve", "bbs", "1101" * 10, "-t", "200"]),
    "mealydoc prove": COMMAND.format(["prove", "BBS-V(2)"]),
}
LONG_CALLS = {
    "a ring of 10⁷, 3,000 states": "md.evolve(counter(3000), cells(10**7), 9, periodic=True)",
    "rings of 10³, 3,000 states": "md.evolve(counter(3000), cells(999, 999), 99, periodic=True)",
    "10⁸ cells, 60 states": "md.evolve('BBS-V(60)', cells(10**8), 10**4)",
    "10⁷ cells, sliced": "md.evolve('BBS-S(2)', cells(10**7), 10**7)",
    "many rings": "md.evolve('BBS-C(2)', cells(5 * 10**4, 10**3), 10**7, periodic=True)",
    "30 colours": "md.evolve('BBS(colours=30)', 7 * cells(10**7), 10**4, periodic=True)",
    "a crowd": "md.evolve('BBS(colours=30)', np.resize(np.uint8([1, 2, 3]), 10**7), 99)",
    "survey": "md.survey('BBS-V(3)', 28)",
    "prove_class": "md.prove_class(7)",
    "census": "md.census(12)",
}


def peak_ratio(automaton, cells, steps, periodic):
    md.evolve(automaton, cells, steps, periodic=periodic)  # Compiling needs memory too.
    tracemalloc.start()
    try:
        result = md.evolve(automaton, cells, steps, periodic=periodic)
        return tracemalloc.get_traced_memory()[1] / max(cells.nbytes, result.nbytes)
    finally:
        tracemalloc.stop()


def memory():
    from cliffs import PLACES, random_cells

    jit.earn(np.inf)
    for name, shape in itertools.product(SYSTEMS, SHAPES):
        cells = random_cells(a := md.read_automaton(name), shape, 0.45 if shape[-1] > 2 else 0.5)
        for steps, (place, ring) in itertools.product((1, 8), PLACES.items()):
            if ring and shape[-1] == 2 and "colours" in name:  # Half full, so each is done alone.
                continue
            job = " × ".join(f"{size:,}" for size in (*shape, steps))
            with contextlib.suppress(md.EvolutionError):  # Some rings have no step.
                yield "memory", name, 0.45, place, job, peak_ratio(a, cells, steps, ring)


def environment(cache):
    return os.environ | {"NUMBA_CACHE_DIR": cache}


def fresh(code, cache):
    start = time.perf_counter()
    command = [sys.executable, "-W", "ignore", "-c", code]
    subprocess.run(command, env=environment(cache), capture_output=True, check=True)
    return time.perf_counter() - start


def first_calls():
    for job, call in FIRST_CALLS.items():
        code, times = f"{SETUP}\n{call}", {"none": [], "empty": [], "warm": []}
        with tempfile.TemporaryDirectory() as warm:
            fresh(f"from mealydoc._support import jit; jit.earn(float('inf'))\n{code}", warm)
            for _ in range(2):
                with tempfile.TemporaryDirectory() as empty:
                    times["none"].append(fresh(f"{WITHOUT_NUMBA}\n{code}", empty))
                    times["empty"].append(fresh(code, empty))
                times["warm"].append(fresh(code, warm))
        for cache in "empty", "warm":
            yield "first", "", "", f"{cache} cache", job, min(times[cache]) / min(times["none"])


def interrupted(call, delay, cache):
    """Seconds from Ctrl-C until the call has ended."""
    # A shell starts its background jobs with Ctrl-C ignored.
    listen = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)"
    attempt = f"try:\n    print(flush=True)\n    {call}\nexcept KeyboardInterrupt: print(1)"
    code = f"{listen}\n{SETUP}\n{attempt}"
    command = [sys.executable, "-u", "-c", code]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(command, env=environment(cache), **pipes) as process:
        process.stdout.readline()
        time.sleep(delay)
        start = time.perf_counter()
        process.send_signal(signal.SIGINT)
        if process.stdout.readline().strip() != b"1":
            sys.exit(f"{call} was not interrupted")
        return time.perf_counter() - start


def interruptions():
    """The first comes while an empty cache is being filled, and the second when it has been."""
    for job, call in LONG_CALLS.items():
        with tempfile.TemporaryDirectory() as cache:
            for delay in 2.5, 8:
                yield "interrupt", "", "", f"after {delay} s", job, interrupted(call, delay, cache)


TARGETS = {"memory": memory, "first": first_calls, "interrupt": interruptions}

if __name__ == "__main__":
    writer = csv.writer(sys.stdout, lineterminator="\n")
    for target in sys.argv[1:] or TARGETS:
        for *job, figure in TARGETS[target]():
            writer.writerow([*job, f"{figure:.3g}"])
            sys.stdout.flush()
