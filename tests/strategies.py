"""Random automata and words, and SageMath's values."""

import functools
import importlib
import json
import math
import random
import re
from collections import Counter
from pathlib import Path

import pytest
from hypothesis import strategies as st

import mealydoc as md

DATA = Path(__file__).parent / "data"
ROOT = Path(__file__).parent.parent
SITE = ROOT / "docs/_build/html"
#: The pages that show the code of a cell, as paths below docs
CHAPTERS = sorted(
    page.relative_to(ROOT / "docs")
    for page in ROOT.glob("docs/*/*.md")
    if re.search(r"```\{code-cell\}\n(?!:tags)", page.read_text(encoding="utf-8"))
)

#: After this line of a script, kernels are compiled at once.
EAGER = "from mealydoc._support import jit; jit.earn(float('inf'))\n"

words = st.text("01", max_size=40)


def sage(name):
    return json.loads((DATA / f"sage_{name}.json").read_text())


def carrier(capacity, **kind):
    return md.bbs(**kind) if capacity is None else md.bbs_c(capacity, **kind)


def four(k, output):
    return md.Mealy.from_code(4, 2, k, output)


def balls(word):
    return [place for place, letter in enumerate(word) if int(letter)]


def random_automaton(rng, m, n=2):
    return md.Mealy(*([[rng.randrange(top) for _ in range(n)] for _ in range(m)] for top in (m, n)))


def random_candidate(rng, m):
    while True:
        try:
            return md.candidate_of(rng.sample(range(1, m + 1), m))
        except md.MealyError:
            continue


def random_word(rng, length, density=0.4):
    return "".join("01"[rng.random() < density] for _ in range(length))


def coloured_word(rng, n, length):
    density = rng.random()
    return [rng.randint(1, n) * (rng.random() < density) for _ in range(length)]


def filled(word):
    return [(place, int(letter)) for place, letter in enumerate(word) if int(letter)]


METHODS = [
    f"by_{name}" for name in ["definition", "table", "time", "space", "balls", "load", "angles"]
]


def force(monkeypatch, *names):
    """Let the planner take these methods, in this order, and the definition where none will do.

    Returns the steps that the first has taken, for each kind of job.
    """
    from mealydoc.dynamics._engine import by_definition, planner

    methods = [importlib.import_module(f"mealydoc.dynamics._engine.{name}") for name in names]
    run, done = getattr(methods[0].run, "__wrapped__", methods[0].run), Counter()

    @functools.wraps(run)
    def counted(job):
        later = run(job)
        done[job.periodic, job.is_batch] += later.time - job.time
        return later

    def costs(job, **_):
        able = [method for method in methods if method.cost(job) < math.inf]
        return {by_definition: 1e-6} | {m: 1e-9 * rank for rank, m in enumerate(able, 1)}

    monkeypatch.setattr(methods[0], "run", counted)
    monkeypatch.setattr(planner, "costs", costs)
    monkeypatch.setattr(by_definition, "is_quickest", lambda job: names == ("by_definition",))
    return done


def step_by_step(*arguments, **options):
    """``evolve`` without angles or waves, so that it can be a check on those."""
    from mealydoc.dynamics._engine import by_angles, by_waves

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(by_angles, "cost", lambda job: math.inf)
        patch.setattr(by_waves, "attempt", lambda job, seconds: None)
        return md.evolve(*arguments, **options)


def automata(states=5, letters=(2,)):
    seeds = st.integers(0, 2**32).map(random.Random)
    return st.builds(random_automaton, seeds, st.integers(1, states), st.sampled_from(letters))
