"""One measurement: ``contenders.py TASK CONTENDER SIZE STEPS`` prints it as JSON.

A contender prepares its input and returns the call to time, and how to read its result.
"""

import hashlib
import json
import math
import resource
import sys
import time

import numpy as np

import mealydoc as md
from mealydoc._support import jit

A, US = md.bbs_c(2), "mealydoc"


def random_word(size, density=0.25):
    rng, word = np.random.default_rng(0), np.empty(size, np.uint8)
    for start in range(0, size, 10**5):
        word[start : start + 10**5] = rng.random(min(size - start, 10**5)) < density
    return word


def digest(cells):
    cells = np.asarray(cells, np.uint8)
    return hashlib.sha256(cells[: len(cells) - np.argmax(cells[::-1].view(bool))]).hexdigest()


def table_loop(phi, psi, cells, steps):
    for _ in range(steps):
        state = phi[0]
        for place in range(len(cells)):
            entry = state + cells[place]
            cells[place], state = psi[entry], phi[entry]
    return cells


#: For each kind of work: the automaton, the cells in a row if it is a batch, and whether on a ring
WORK = {
    "ring": (A, None, True),
    "unbounded ring": (md.bbs(), None, True),
    "half-line": (A, None, False),
    "batch of rings": (A, 1000, True),
    "two colours": (md.bbs_c(2, colours=2), None, False),
}


def row_loop(phi, psi, table, steps, lead):
    """The scalar loop on each row. On a ring the last ``lead`` cells give the first state."""
    for cells in table:
        for _ in range(steps):
            state = phi[0]
            for place in range(len(cells) - lead, len(cells)):
                state = phi[state + cells[place]]
            for place in range(len(cells)):
                entry = state + cells[place]
                cells[place], state = psi[entry], phi[entry]
    return table


def with_colours(word, colours):
    return word * np.random.default_rng(1).integers(1, colours + 1, len(word), np.uint8)


def engine(contender, size, steps):
    contender, work = contender.split(": ")
    automaton, width, periodic = WORK[work]
    n = len(automaton.letters)
    word = random_word(size) if n == 2 else with_colours(random_word(size), n - 1)
    word = word.reshape(-1, min(width, size)) if width else word
    if contender == US:
        return lambda: md.evolve(automaton, word, steps, periodic=periodic), lambda w: digest(
            w.ravel()
        )
    if contender == "SageMath":
        return in_sage(word, steps, n, periodic)
    import numba

    table = automaton if isinstance(automaton, md.Mealy) else md.bbs_c(40)
    phi, psi = (
        n * np.ravel(table.transition).astype(np.uint32),
        np.ravel(table.output).astype(np.uint8),
    )
    rows = np.atleast_2d(word if periodic else np.append(word, np.zeros(2 * steps, np.uint8)))
    compiled, lead = numba.njit(row_loop), min(rows.shape[1] // 16, 1024) * periodic
    return lambda: compiled(phi, psi, rows.copy(), steps, lead), lambda w: digest(w.ravel())


def in_sage(word, steps, letters, periodic):
    import passagemath_combinat  # noqa: F401
    from sage.dynamics.cellular_automata import solitons

    def call():
        kind = (
            solitons.PeriodicSolitonCellularAutomata
            if periodic
            else solitons.SolitonCellularAutomata
        )
        system = kind("".join(map(str, word[::-1] + 1)), letters)
        for _ in range(steps):
            system.evolve(carrier_capacity=2)
        return system._states[-1]

    return call, lambda state: digest([int(box[0].value) - 1 for box in state][::-1])


def evolve(contender, size, steps):
    word = random_word(size)
    if contender == "mealydoc":
        return lambda: md.evolve(A, word, steps), digest

    padded = np.append(word, np.zeros(2 * steps, np.uint8))
    phi, psi = 2 * np.ravel(A.transition).astype(np.uint32), np.ravel(A.output).astype(np.uint8)
    if contender == "scalar loop":
        import numba

        compiled = numba.njit(table_loop)
        return lambda: compiled(phi, psi, padded.copy(), steps), digest
    if contender == "plain Python":
        return lambda: table_loop(phi.tolist(), psi.tolist(), padded.tolist(), steps), digest

    from aalpy.automata import MealyMachine

    setup = {q: {s: (A.output[q][s], A.transition[q][s]) for s in (0, 1)} for q in range(3)}
    machine = MealyMachine.from_state_setup(setup)

    def in_aalpy():
        cells = padded.tolist()
        for _ in range(steps):
            cells = machine.execute_sequence(machine.initial_state, cells)
        return cells

    return in_aalpy, digest


def kkr(contender, size, _):
    word = random_word(size)
    word[:50] = 0  # Of highest weight, as the peer's bijection expects
    if contender == "mealydoc":
        return lambda: md.rigged_configuration(word), lambda rows: hash(tuple(rows))
    if contender == "mealydoc, inverse":
        rows = md.rigged_configuration(word)
        return lambda: md.from_rigged_configuration(rows), lambda w: hash(
            tuple(md.rigged_configuration(w))
        )

    import passagemath_combinat  # noqa: F401
    from sage.combinat.rigged_configurations.tensor_product_kr_tableaux import (
        TensorProductOfKirillovReshetikhinTableaux,
    )

    def call():
        paths = TensorProductOfKirillovReshetikhinTableaux(["A", 1, 1], [[1, 1]] * size)
        path = paths(pathlist=[[letter] for letter in (word[::-1] + 1).tolist()])
        return path.to_rigged_configuration()[0]

    def read(rows):
        return hash(
            tuple(sorted(zip(map(int, rows), map(int, rows.rigging), strict=True), reverse=True))
        )

    return call, read


def positions(contender, size, t):
    automaton, word = md.read_automaton(contender.split()[0]), random_word(size)
    if "ring" in contender:
        return lambda: md.evolve(automaton, word, t, periodic=True), len
    return lambda: md.positions_at(automaton, word, t), len


def census(contender, states, _):
    if contender == "plain enumeration":
        return lambda: md.classify(states).counts, str
    return lambda: md.census(states, workers=1 if "one core" in contender else None), str


def survey(contender, states, length):
    workers = 1 if "one core" in contender else None
    return lambda: md.survey_class(states, length, workers=workers), lambda found: [
        s.witness for s in found
    ]


def measure(task, contender, size, steps):
    jit.earn(math.inf)  # The warm-up is too small to pay for compiling.
    prepare = globals()[task]
    small = min(size, 7 if "plain" not in contender else 2) if task in ("census", "survey") else 100
    small *= 100 if task == "engine" and "Sage" not in contender else 1
    prepare(contender, small, min(steps, 8 if task == "survey" else 600))[0]()
    call, read = prepare(contender, size, steps)
    times = []
    while len(times) < 5 and sum(times) < 1.5:
        result = None
        start = time.perf_counter()
        result = call()
        times.append(time.perf_counter() - start)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    megabytes = peak / (2**20 if sys.platform == "darwin" else 2**10)
    return {"seconds": min(times), "megabytes": megabytes, "result": read(result)}


if __name__ == "__main__":
    print(json.dumps(measure(*sys.argv[1:3], *map(int, sys.argv[3:]))))
