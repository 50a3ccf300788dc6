"""
Three states, three candidates (Figure 4)
=========================================

Section 4.3 narrows 46,656 automata down to three. We repeat each count, list the survivors and
draw the candidates.
"""

import textwrap

import matplotlib.pyplot as plt

import mealydoc as md
from mealydoc.paper import printed

found = md.classify(3)
for column, count in printed.COUNTS[3].items():
    print(f"{column}: {getattr(found.counts, column)}")
    assert getattr(found.counts, column) == count

# %%
# Behind each count is a list. Here are the pairs k, l of the last four.

for column in "transitive_and_preserving", "minimal", "classes", "candidates":
    pairs = " ".join("{2},{3}".format(*A.code) for A in getattr(found, column))
    print(f"{column}:\n{textwrap.fill(pairs, 72)}\n")

assert tuple(A.code for A in found.candidates) == printed.CANDIDATES

# %%
# The candidates.

figure, axes = plt.subplots(3, figsize=(4.4, 5.6), layout="constrained")
figure.suptitle("Figure 4: the candidates with three states")
for ax, A in zip(axes, found.candidates, strict=True):
    md.draw_automaton(A, ax).set_title(f"{md.known_name(A)}, {A}", fontsize="medium")
    assert A.code == printed.CODES[md.known_name(A)]

plt.show()
