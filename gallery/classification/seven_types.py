"""
The seven types
===============

The 42 minimal automata of Section 4.3 fall into seven types when states are renamed, and into
four when letters may be renamed too.
"""

from collections import Counter

import matplotlib.pyplot as plt

import mealydoc as md

# The inputs
states = 3

types = Counter(md.canonical(A) for A in md.classify(states).minimal)
print(f"minimal automata: {types.total()}, types: {len(types)}")

# %%
# The first eight types are drawn. States run from left to right by weight.

drawn = list(types)[:8]
rows = (len(drawn) + 1) // 2
figure = plt.figure(figsize=(6.6, 1.75 * rows), layout="constrained")
for place, A in enumerate(drawn, 1):
    remark = "a candidate" if md.is_locally_interacting(A) else "not locally interacting"
    ax = md.draw_automaton(A, figure.add_subplot(rows, 2, place))
    ax.set_title(f"{A}\n{md.known_name(A) or remark}", fontsize="medium")

# %%
# Definition 2.5 may also exchange balls and empty boxes. The types on one line then merge.

merged = {}
for A in types:
    merged.setdefault(md.canonical(A, letters=True), []).append(A)
for members in merged.values():
    print(*members)

plt.show()
