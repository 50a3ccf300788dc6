"""
A census beyond three states
============================

The paper stops at three states. We count up to eight, and pair the candidates whose vacuum is
one state with the indecomposable permutations.
"""

import itertools

import matplotlib.pyplot as plt

import mealydoc as md

# The inputs
states = 8

if states < 1:
    raise ValueError("an automaton has at least one state")
sizes = range(1, states + 1)
rows = [md.census(m) for m in reversed(sizes)][::-1]  # A size past the limit is refused at once.
columns = "states", "bijective", "minimal", "classes", "candidates"
print(md.Table(columns, ([getattr(row, column) for column in columns] for row in rows)))

# %%
# The bijective automata grow like (2m)!, and the candidates only like m!.

figure, ax = plt.subplots(figsize=(6, 3.8), layout="constrained")
for column, colour, marker in zip(columns[1:], md.PALETTE, "os^D", strict=False):
    counts = [float(getattr(row, column)) for row in rows]
    ax.semilogy(sizes, counts, marker=marker, color=colour, label=column)
ax.set(xlabel="states", ylabel="automata", xticks=sizes)
ax.set_title(f"The census over two letters, up to m = {states}")
ax.legend(frameon=False)

# %%
# A permutation is indecomposable if it maps no shorter range 1..j to itself. Through six states,
# we compare them with those of the candidates.

paired = {}
for m in sizes[:6]:
    indecomposable = {
        p
        for p in itertools.permutations(range(1, m + 1))
        if all(max(p[:j]) > j for j in range(1, m))
    }
    single = [A for A in md.candidates(m) if len(md.vacuum_pair(A)[0]) == 1]
    if sorted(map(md.permutation_of, single)) == sorted(indecomposable):
        paired[m] = len(single)
print("paired one to one:", paired)

plt.show()
