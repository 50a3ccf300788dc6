"""Does a mutant change any result? Compares with the unmutated library, on other input than the
ledger's. Run this file to record the results; ``run.py`` does so.

A result is what a call returns for valid input. The wording of reasons and errors is none.
"""

import hashlib
import itertools
import json
import os
import random
import sys
from functools import cache
from pathlib import Path

import pytest

import mealydoc as md
from mealydoc.automata.properties.report import PROPERTIES
from mealydoc.paper import cases, section_3_2

#: Names the file of recorded results.
RECORD = "MEALYDOC_RESULTS"


@cache
def inputs():
    rng = random.Random(99)
    types = [(m, n) for m in range(1, 9) for n in (1, 2, 3, 4) if m + n < 11]
    automata = [cases._sampled(rng, m, n) for m, n in types for _ in range(30)]
    texts = cases.short_words(5) + [cases.random_word(rng, n) for n in range(6, 200, 3)]
    movers = [*cases.carriers(), *map(md.Mealy.from_code, (3, 3), (2, 2), (146, 154), (7, 7))]
    named = [md.Mealy(a.transition, a.output, letters="wxyz"[: a.n_letters]) for a in automata[::9]]
    trapped = [(cases._automaton(cases._with_traps(rng, 5)), {0, 1}) for _ in range(200)]
    late = [(md.Mealy.from_code(*code), word) for code, word in section_3_2.LATE_MEETINGS]
    return {
        "automata": [(a,) for a in automata + named],
        "pairs": [(a, rng.choice([a, b])) for a, b in itertools.pairwise(automata)],
        "vacua": [(a, {0, rng.randrange(a.n_letters)}) for a in automata] + trapped,
        "runs": [(a, cases.random_word(rng, 20, a.n_letters)) for a in automata if a.n_letters > 1],
        "words": [(word,) for word in texts],
        "rows": [(rng.choices([0, 0, 1, 2, 7], k=n % 20),) for n in range(200)],
        "movers": [(a,) for a in movers],
        "sizes": [(k,) for k in range(1, 9)],
        "types": [(1, 2), (2, 2), (1, 3), (3, 2)],
        "motions": late
        + [(a, cases.random_word(rng, n, a.n_letters)) for a in movers for n in range(16)],
    }


def tables(a):
    return a.transition, a.output, a.state_names, a.letters


def evolved(a, word):
    try:
        return md.evolve(a, word, 3)
    except md.EvolutionError:
        return None


def shuffled(a):
    return md.relabel(a, [*range(1, a.n_states), 0], range(a.n_letters)[::-1])


def witness(name):
    return lambda a: (md.explain(a, name).holds, md.explain(a, name).witness)


PROBES = {
    "code": ("automata", lambda a: (tables(md.Mealy.from_code(*a.code)), list(a.edges()))),
    "run": ("runs", lambda a, w: (a.run(w), a.run(w, a.n_states - 1), a.run(w, "q0"))),
    "evolve": ("runs", evolved),
    "unbounded": ("words", lambda w: (md.bbs().run(w), md.bbs().run(w, 2), evolved(md.bbs(), w))),
    "ring": ("words", lambda w: md.evolve(md.bbs(), w + "0" * w.count("1"), 2, periodic=True)),
    "waves": ("movers", lambda a: md.solitary_waves(a, 4)),
    "scatter": ("motions", lambda a, w: a.n_letters == 2 and md.scatter(a, w)),
    "canonical": ("automata", lambda a: (md.canonical(a), md.canonical(a, True))),
    "isomorphism": ("pairs", lambda a, b: md.isomorphism(a, shuffled(b), True)),
    "is_isomorphic": ("pairs", lambda a, b: md.is_isomorphic(a, shuffled(b))),
    "minimize": ("automata", lambda a: (tables(md.minimize(a)), tables(md.reachable_part(a)))),
    "distinguish": ("automata", lambda a: md.distinguishing_word(a, 0, a.n_states - 1)),
    **{name: ("automata", witness(name)) for name in PROPERTIES},
    "answers": ("automata", lambda a: [getattr(md, f"is_{name}")(a) for name in PROPERTIES]),
    "weights": ("automata", md.weights),
    "inverse": ("automata", lambda a: md.is_bijective(a) and tables(md.inverse(a))),
    "vacuum": ("automata", lambda a: (md.final_state_sets(a), md.vacuum_pair(a))),
    "vacua": ("vacua", lambda a, v: (md.vacuum_pair(a, v), md.is_locally_interacting(a, v))),
    "systems": (
        "sizes",
        lambda k: [(f(k), md.known_name(f(k))) for f in md.systems.FAMILIES.values()],
    ),
    "capacities": (
        "sizes",
        lambda k: [(a := f(k, capacity=2), md.known_name(a)) for f in (md.bbs_s, md.bbs_v)],
    ),
    "classify": ("types", lambda m, n: vars(md.classify(m, n))),
    "wave": ("motions", lambda a, w: md.solitary_wave(a, w, 40)),
    "decompose": ("motions", md.decompose),
    "moves": ("words", lambda w: [(f(w), f(w, 3)) for f in (md.skip_moves, md.vacancy_moves)]),
    "skip": ("words", lambda w: md.from_skip_coordinates(*md.skip_coordinates(w).after(7))),
    "mu": ("words", lambda w: (md.factorize(w), md.mu(w), md.mu_inverse(md.mu(w)))),
    "ukdv": ("words", lambda w: (md.ukdv_step(w), md.gamma(w), md.ulv_step(md.gamma(w)))),
    "rows": ("rows", lambda x: (md.row_t(x), md.mu_inverse(x), md.auxiliary_variables(x))),
    "ulv": ("rows", lambda x: md.ulv_step(md.row_u(x), transposed=True)),
}


def digest(name):
    kind, probe = PROBES[name]
    return hashlib.sha256(repr([probe(*case) for case in inputs()[kind]]).encode()).hexdigest()


@pytest.mark.parametrize("name", PROBES)
def test_unchanged(name):
    assert digest(name) == json.loads(Path(os.environ[RECORD]).read_text())[name]


if __name__ == "__main__":
    json.dump({name: digest(name) for name in PROBES}, sys.stdout)
