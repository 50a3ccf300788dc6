"""
The seven types
===============

The 42 minimal automata of Section 4.3 fall into seven types when states are renamed, and into
four when letters may be renamed too.
"""

from collections import Counter

import matplotlib.pyplot as plt

import mealydoc as md
from mealydoc.paper import printed

types = Counter(md.canonical(A) for A in md.classify(3).minimal)
assert sorted(A.code for A in types) == sorted(printed.SEVEN_TYPES)
assert set(types.values()) == {6}

# %%
# States run from left to right by weight.

figure, axes = plt.subplots(4, 2, figsize=(6.6, 7), layout="constrained")
axes.flat[-1].remove()
for ax, A in zip(axes.flat, types, strict=False):
    name = md.known_name(A) or "not locally interacting"
    md.draw_automaton(A, ax).set_title(f"{A}\n{name}", fontsize="medium")

# %%
# Definition 2.5 may also exchange balls and empty boxes.

merged = {}
for A in types:
    merged.setdefault(md.canonical(A, letters=True), []).append(A)
for members in merged.values():
    print(*members)

assert len(merged) == 4

plt.show()
