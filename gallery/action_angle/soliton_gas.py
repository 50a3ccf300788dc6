"""
A soliton gas
=============

A random word of 200,000 boxes holds tens of thousands of solitons. We evolve it step by step,
and check that the rigged configuration predicts every ball.
"""

from collections import Counter

import matplotlib.pyplot as plt
import numpy as np

import mealydoc as md

# The inputs
A = md.bbs_c(3)
length = 200_000
density = 0.2
steps = 20_000

word = (np.random.default_rng(0).random(length) < density).astype(np.uint8)
predicted = md.positions_at(A, word, steps)
later = md.evolve(A, word, steps)
print("Every ball is where it was predicted:", np.flatnonzero(later).tolist() == predicted)


def solitons(cells):
    """How many there are of each size: the second differences of the energies."""
    columns = np.diff(md.energies(cells, automaton=A), prepend=0)
    return +Counter(dict(enumerate(-np.diff(columns, append=0), 1)))


sizes = solitons(word)
print(sizes.total(), "solitons; the sizes are conserved:", sizes == solitons(later))

# %%
# The left end of the gas does not feel the rest, so a close-up needs only the first boxes.

figure, axes = plt.subplot_mosaic(
    "aa;bc", figsize=(6.6, 6), height_ratios=[3, 2], layout="constrained"
)
figure.suptitle(f"{md.known_name(A) or A} on {length:,} boxes of density {density}")
shown = min(length, 700)
md.draw_spacetime(md.spacetime(A, word[:shown], steps=160), axes["a"])
axes["a"].set(xlim=(shown // 3, shown), title="A close-up")

axes["b"].bar(sizes.keys(), sizes.values(), color=md.PALETTE[0], log=True)
axes["b"].set(xlabel="balls", ylabel="solitons", title="Conserved sizes")

stretch = max(length // 40, 1)
edges = np.arange(0, len(later) + 2 * stretch, stretch)
for cells, t, colour in (word, 0, md.PALETTE[0]), (later, steps, md.PALETTE[1]):
    counts, _ = np.histogram(np.flatnonzero(cells), edges)
    axes["c"].stairs(counts / stretch, edges / 1000, color=colour, label=f"t = {t:,}")
axes["c"].set(xlabel="box, in thousands", ylabel="density", title="The gas spreads")
axes["c"].margins(y=0.3)
axes["c"].legend(frameon=False, loc="upper center", ncols=2, columnspacing=1)

plt.show()
