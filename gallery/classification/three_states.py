"""
Three states, three candidates (Figure 4)
=========================================

Section 4.3 narrows 46,656 automata down to three. We repeat each count, list the survivors and
draw the candidates.
"""

import textwrap

import matplotlib.pyplot as plt

import mealydoc as md

# The inputs
states = 3

found = md.classify(states)
for column in "total", "bijective", "transitive", "particle_preserving":
    print(f"{column}: {getattr(found.counts, column)}")

# %%
# Behind each count is a list. Here are the last four, as the pairs k, l of the codes.

for column in "transitive_and_preserving", "minimal", "classes", "candidates":
    automata = getattr(found, column)
    pairs = " ".join("{2},{3}".format(*A.code) for A in automata)
    print(f"{column}: {len(automata)}\n{textwrap.fill(pairs, 72)}\n")

# %%
# The candidates.

rows = len(found.candidates)
figure = plt.figure(figsize=(4.4, 0.2 + 1.8 * rows), layout="constrained")
figure.suptitle(f"The candidates with m = {states}")
for place, A in enumerate(found.candidates, 1):
    title = f"{md.known_name(A)}, {A}" if md.known_name(A) else str(A)
    md.draw_automaton(A, figure.add_subplot(rows, 1, place)).set_title(title, fontsize="medium")

plt.show()
