"""Looks for jobs on which evolve is slow: a grid against a plain loop, and pairs of similar jobs.

Run alone, it prints every measurement as a row of CSV.
"""

import csv
import itertools
import math
import sys
import time

import numba
import numpy as np

import mealydoc as md
from mealydoc._support import jit
from mealydoc.automata.boxball import carry_colours

SYSTEMS = ["BBS-C(2)", "BBS-V(3)", "BBS-V(60)", "BBS-C(50)", "BBS", "BBS(box=3)"]
SYSTEMS += ["BBS-C(3, colours=8)", "BBS(colours=3)", "BBS(colours=30)"]
DENSITIES = 0.01, 0.25, 0.45
#: Shapes and steps, each with twenty million cell updates or more
SIZES = {
    "10³ × 20,000": (10**3, 20_000),
    "10⁵ × 200": (10**5, 200),
    "10⁶ × 100": (10**6, 100),
    "10⁷ × 2": (10**7, 2),
    "2·10⁷ × 1": (2 * 10**7, 1),
    "10⁷ × 3": (10**7, 3),
    "batch × 20": ((5000, 200), 20),
    "short rows × 1": ((10**6, 20), 1),
}
PLACES = {"half-line": False, "ring": True}
COLUMNS = "target", "system", "density", "place", "job", "ratio"


def random_cells(automaton, shape, density):
    """Each row has this share of its room filled, so that no ring is too full."""
    rng, box = np.random.default_rng(0), getattr(automaton, "box", 1)
    *rows, width = np.atleast_1d(shape)
    room = np.tile(np.arange(width * box) < round(density * width * box), (*rows, 1))
    cells = rng.permuted(room, axis=-1).reshape(*rows, width, box).sum(axis=-1, dtype=np.uint8)
    colours = 1 if box > 1 else len(automaton.letters) - 1
    return cells * rng.integers(1, colours + 1, cells.shape, np.uint8)


def seconds(call):
    """The best of some calls, after others that load kernels and earn the circuits that pay."""
    for least, enough in (1, 0.1), (2, 0.03):
        times = []
        while len(times) < least or (sum(times) < enough and len(times) < 300):
            start = time.perf_counter()
            call()
            times.append(time.perf_counter() - start)
    return min(times)


def evolving(automaton, cells, steps, periodic):
    return seconds(lambda: md.evolve(automaton, cells, steps, periodic=periodic))


def ratio_of(job, other):
    """The two take turns, so that a change in the machine's speed meets both."""
    times, others = zip(*((evolving(*job), evolving(*other)) for _ in range(3)), strict=True)
    return min(times) / min(others)


@numba.njit
def table_pass(phi, psi, cells):
    state = phi[0]
    for place in range(len(cells)):
        entry = state + cells[place]
        cells[place], state = psi[entry], phi[entry]


@numba.njit
def load_pass(box, cells):
    load = 0
    for place in range(len(cells)):
        put = min(load, box - cells[place])
        load, cells[place] = load + cells[place] - put, put


colour_pass = numba.njit(carry_colours)


def plain_loop(automaton, cells):
    """Seconds for a cell update by a compiled loop, which is first seen to agree with evolve."""
    if isinstance(automaton, md.Mealy):
        phi = automaton.n_letters * np.ravel(automaton.transition).astype(np.uint32)
        psi = np.ravel(automaton.output).astype(np.uint8)
        step = lambda row: table_pass(phi, psi, row)  # noqa: E731
    elif automaton.colours == 1:
        step = lambda row: load_pass(automaton.box, row)  # noqa: E731
    else:
        empty = np.array([1 << 60] + [0] * automaton.colours)
        step = lambda row: colour_pass(row, empty.copy(), row)  # noqa: E731
    step(row := cells.copy())
    if not np.array_equal(np.pad(md.evolve(automaton, cells), (0, len(row)))[: len(row)], row):
        sys.exit(f"the plain loop and evolve disagree on {automaton}")
    return seconds(lambda: step(cells.copy())) / len(cells)


def grid():
    for name, density in itertools.product(SYSTEMS, DENSITIES):
        a = md.read_automaton(name)
        update = plain_loop(a, random_cells(a, 10**6, density))
        for (size, (shape, steps)), (place, ring) in itertools.product(
            SIZES.items(), PLACES.items()
        ):
            cells = random_cells(a, shape, density)
            try:
                last = md.evolve(a, cells, steps, periodic=ring)
            except md.EvolutionError:  # This ring has no step.
                continue
            loop = update * steps * (cells.size + max(last.size, cells.size)) / 2
            target = "loop" if steps >= 3 else "few steps"
            yield target, name, density, place, size, evolving(a, cells, steps, ring) / loop


def rings():
    for name, density in itertools.product(SYSTEMS, DENSITIES[1:]):
        cells = random_cells(a := md.read_automaton(name), 10**6, density)
        steps = 30 if "30" in name else 500
        ratio = ratio_of((a, cells, steps, True), (a, cells, steps, False))
        yield "ring", name, density, "ring", f"10⁶ × {steps}", ratio


def large_carriers():
    kinds = (1000, {}), (500, {"box": 3}), (25, {"colours": 3})
    for (k, kind), length, (place, ring) in itertools.product(
        kinds, (10**3, 10**5), PLACES.items()
    ):
        bounded, unbounded = md.bbs_c(k, **kind), md.bbs(**kind)
        cells = random_cells(unbounded, length, 0.25)
        ratio = ratio_of((bounded, cells, 300, ring), (unbounded, cells, 300, ring))
        yield "carrier", md.known_name(bounded), 0.25, place, f"{length:,} × 300", ratio


def awkward_rows():
    rows = {"a block of 60": np.arange(200) < 60, "0101": np.arange(200) % 2}
    for name, (kind, row) in itertools.product(("BBS", "BBS-C(2)", "BBS-C(50)"), rows.items()):
        table = random_cells(a := md.read_automaton(name), (5000, 200), 0.25)
        (awkward := table.copy())[77] = row
        ratio = ratio_of((a, awkward, 200, True), (a, table, 200, True))
        yield "batch", name, 0.25, "ring", kind, ratio


def smaller_jobs():
    lengths, counts = (10**2, 10**3, 10**4, 10**5), (1, 4, 16, 64, 200, 250, 1000)
    for name, (place, ring) in itertools.product(SYSTEMS[:1] + SYSTEMS[4::3], PLACES.items()):
        a, times = md.read_automaton(name), {}
        for _turn, length, steps in itertools.product(range(2), lengths, counts):
            taken = evolving(a, random_cells(a, length, 0.25), steps, ring)
            times[length, steps] = min(taken, times.get((length, steps), math.inf))
        pairs = itertools.permutations(times, 2)
        ratio, small, large = max(
            (times[x] / times[y], x, y) for x, y in pairs if x[0] <= y[0] and x[1] <= y[1]
        )
        yield (
            "smaller",
            name,
            0.25,
            place,
            "{:,} × {:,} to {:,} × {:,}".format(*small, *large),
            ratio,
        )


def few_balls():
    for name in "BBS-V(3)", "BBS", "BBS(colours=3)", "BBS(colours=30)":
        cells = random_cells(a := md.read_automaton(name), 1200, 0.25)
        for steps in 3 * 10**4, 10**5, 10**6:
            ratio = ratio_of((a, cells, steps, False), (a, cells, 10**4, False)) * 10**4 / steps
            yield "few", name, 0.25, "half-line", f"300 balls × {steps:,}", ratio


TARGETS = rings, large_carriers, awkward_rows, smaller_jobs, few_balls, grid

if __name__ == "__main__":
    jit.earn(math.inf)
    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(COLUMNS)
    for target in TARGETS:
        for *job, ratio in target():
            writer.writerow([*job, round(ratio, 2 - math.floor(math.log10(ratio)))])
            sys.stdout.flush()
