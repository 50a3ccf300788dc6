"""
The operators T and U (Figures 5 to 8)
======================================

On rows of integers, BBS-V(2) becomes a lattice of vertices T. A carrier of one ball runs along
the horizontal line, and the boxes come down the vertical ones. U has the same carrier.
"""

import matplotlib.pyplot as plt
import numpy as np

import mealydoc as md

# The inputs
word = "0011101010001101100"

# %%
# One vertex of each kind.

figure, axes = plt.subplots(2, figsize=(4.6, 3.8), layout="constrained")
loads = [["$i$", r"$\min(1-i,\,j)$"]]
md.draw_lattice("T", [["$j$"], [r"$\max(2i+j-1,\,0)$"]], loads, axes[0]).set_title("Figure 5")
md.draw_lattice("U", [["$j$"], ["$i+j$"]], loads, axes[1]).set_title("Figure 7")

# %%
# What they do to the images of the two kinds of factor. Each carrier comes in and leaves empty.

for name, number, first in ("T", 6, "$n$"), ("U", 8, "$n+1$"):
    figure, (zero, pair) = plt.subplots(
        1, 2, figsize=(5.2, 2), width_ratios=[2, 3], layout="constrained"
    )
    figure.suptitle(f"Figure {number}: {name} on 0 and on (n + 1, m)")
    md.draw_row_operators([0], name, zero)
    md.draw_lattice(name, [["$n+1$", "$m$"], [first, "$m+1$"]], [[0, 1, 0]], pair)

# %%
# Proposition 6.4: a row of T is a step of BBS-V(2), shifted by one cell.

by_lattice = np.trim_zeros(md.row_t(md.mu(word)), "b")
by_automaton = np.trim_zeros(md.mu(md.evolve(md.bbs_v(2), word)), "b")
print("mu, then T:       ", *by_lattice)
print("a step, then mu:", *by_automaton)

plt.show()
