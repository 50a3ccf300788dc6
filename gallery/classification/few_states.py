"""
One and two states (Figure 3)
=============================

Sections 4.1 and 4.2 sift the smallest automata. One is left with two states: BBS-C(1).
"""

import matplotlib.pyplot as plt

import mealydoc as md

# The inputs
states = 2
word = "0110"

# %%
# Of the four automata with one state, only the identity passes.

for A in md.all_automata(1):
    print(A, "turns", word, "into", A.run(word)[1])
print("passing:", *md.classify(1).transitive_and_preserving)

# %%
# With two states, five are bijective, transitive and particle-preserving.

found = md.classify(states)
for column in "total", "bijective", "transitive", "particle_preserving":
    print(f"{column}: {getattr(found.counts, column)}")

for A in found.transitive_and_preserving:
    print(A, "minimizes to", md.minimize(A))

# %%
# Minimal ones that differ only in the names of their states are one class. The first is drawn.

print(f"minimal: {len(found.minimal)}, classes: {len(found.classes)}")
A = found.classes[0]
md.draw_automaton(A).set_title(f"{A} is {md.known_name(A) or 'no named system'}")

plt.show()
