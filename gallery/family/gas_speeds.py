"""
Densities and speeds in a soliton gas
=====================================

In a random word, each soliton is pushed along by its collisions with all the others. We measure
how many solitons there are and how fast they move, and compare both with formulas.
:doc:`/beyond/rings` explains them.
"""

import bisect
import itertools
from collections import Counter
from functools import cache

import matplotlib.pyplot as plt
import numpy as np

import mealydoc as md

# The inputs
automata = [md.bbs_c(2), md.bbs_s(2), md.bbs_v(2)]
density = 0.2
length = 60_000
steps = 15_000

if not 0 < density <= 0.4:
    raise ValueError("the formulas below need a density above 0 and up to 0.4")
word = (np.random.default_rng(0).random(length) < density).astype(np.uint8)


def solitons(A, cells):
    """How many there are of each size: the second differences of the energies."""
    columns = np.diff(md.energies(cells, automaton=A), prepend=0)
    return +Counter(dict(enumerate(-np.diff(columns, append=0), 1)))


# %%
# Solitons of one size keep their order. So count those that are still left of the word's end
# after some steps, and find where the last of them began.


def measured_speeds(A, sizes):
    remaining = solitons(A, md.evolve(A, word, steps)[:length])
    if not all(0 < remaining[n] < solitons(A, word[: length - 50])[n] for n in sizes):
        raise ValueError(
            "for some size, all solitons or none passed the end: change steps or length"
        )
    before = cache(lambda place: solitons(A, word[:place]))
    places = range(0, length, 50)
    starts = (bisect.bisect(places, remaining[n], key=lambda x, n=n: before(x)[n]) for n in sizes)
    return np.array([(length - places[start]) / steps for start in starts])


# %%
# The speed equation is linear: a soliton gains its phase shift at every collision.


def predicted_speeds(A, densities):
    free = {n: md.soliton_speed(A, n) for n in densities}
    rates = np.zeros((len(free), len(free)))
    for i, a in enumerate(free):
        for j, b in enumerate(free):
            if free[a] != free[b]:
                shift = md.phase_shifts(A, a, b)[0]
                rates[i, j] = densities[b] * (shift if free[a] > free[b] else -shift)
    matrix = np.eye(len(free)) - np.diag(rates.sum(axis=1)) + rates
    return np.linalg.solve(matrix, np.array(list(free.values()), float))


def exact_density(n, z=density / (1 - density)):
    below = (1 + z) * (1 - z**n) * (1 - z ** (n + 1)) * (1 - z ** (n + 2))
    return z**n * (1 - z) ** 3 * (1 + z ** (n + 1)) / below


# %%
# For BBS-C(k) the densities are known exactly. For the others we put in the measured ones.

figure, ax = plt.subplots(figsize=(5.4, 3.6), layout="constrained")
speeds = {}
for A, colour in zip(automata, itertools.cycle(md.PALETTE)):
    name = md.known_name(A) or str(A)
    densities = {n: count / length for n, count in sorted(solitons(A, word).items())}
    sizes = list(densities)[:4]
    if name == "BBS" or name.startswith("BBS-C"):
        densities = {n: exact_density(n) for n in range(1, 40)}
    by_size = dict(zip(densities, predicted_speeds(A, densities), strict=True))
    predicted, measured = np.array([by_size[n] for n in sizes]), measured_speeds(A, sizes)
    speeds[name] = predicted, measured
    print(name, "predicted", predicted.round(2), "measured", measured.round(2))
    ax.plot(sizes, predicted, color=colour, label=name)
    ax.plot(sizes, measured, "o", color=colour)
ax.set(xlabel="balls", ylabel="speed in the gas", xticks=[1, 2, 3, 4])
ax.set_title(f"Measured and predicted speeds at the density {density}")
ax.legend(frameon=False)

counted = {n: count / length for n, count in sorted(solitons(md.bbs(), word).items())}
figure, ax = plt.subplots(figsize=(5.4, 3), layout="constrained")
ax.semilogy(list(counted), [exact_density(n) for n in counted], color=md.PALETTE[0], label="exact")
ax.semilogy(counted.keys(), counted.values(), "o", color=md.PALETTE[0], label="counted")
ax.set(
    xlabel="balls", ylabel="solitons in a box", title=f"Solitons of BBS-C(k) in {length:,} boxes"
)
ax.legend(frameon=False)

plt.show()
