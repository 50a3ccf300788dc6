"""One measurement: ``contenders.py TASK CONTENDER SIZE STEPS`` prints it as JSON.

A contender prepares its input and returns the call to time, and how to read its result.
"""

import hashlib
import json
import resource
import sys
import time

import numpy as np

import mealydoc as md

A = md.bbs_c(2)


def random_word(size):
    rng, word = np.random.default_rng(0), np.empty(size, np.uint8)
    for start in range(0, size, 10**5):
        word[start : start + 10**5] = rng.random(min(size - start, 10**5)) < 0.3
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


def evolve(contender, size, steps):
    word = random_word(size)
    if contender == "mealydoc":
        return lambda: md.evolve(A, word, steps), digest
    if contender == "SageMath":
        import passagemath_combinat  # noqa: F401
        from sage.dynamics.cellular_automata.solitons import SolitonCellularAutomata

        def in_sage():
            system = SolitonCellularAutomata("".join(map(str, word[::-1] + 1)), 2)
            for _ in range(steps):
                system.evolve(carrier_capacity=2)
            return system._states[-1]

        return in_sage, lambda state: digest([int(box[0].value) - 1 for box in state][::-1])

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

    def in_sage():
        paths = TensorProductOfKirillovReshetikhinTableaux(["A", 1, 1], [[1, 1]] * size)
        path = paths(pathlist=[[letter] for letter in (word[::-1] + 1).tolist()])
        return path.to_rigged_configuration()[0]

    def read(rows):
        return hash(
            tuple(sorted(zip(map(int, rows), map(int, rows.rigging), strict=True), reverse=True))
        )

    return in_sage, read


def positions(contender, size, t):
    automaton, word = md.read_automaton(contender), random_word(size)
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
    prepare = globals()[task]
    small = min(size, 7 if "plain" not in contender else 2) if task in ("census", "survey") else 100
    prepare(contender, small, min(steps, 8 if task == "survey" else 600))[0]()
    call, read = prepare(contender, size, steps)
    times = []
    while len(times) < 5 and sum(times) < 3:
        result = None
        start = time.perf_counter()
        result = call()
        times.append(time.perf_counter() - start)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    megabytes = peak / (2**20 if sys.platform == "darwin" else 2**10)
    return {"seconds": min(times), "megabytes": megabytes, "result": read(result)}


if __name__ == "__main__":
    print(json.dumps(measure(*sys.argv[1:3], *map(int, sys.argv[3:]))))
