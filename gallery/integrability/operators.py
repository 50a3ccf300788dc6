"""
The operators T and U (Figures 5 to 8)
======================================

On rows of integers, BBS-V(2) becomes a lattice of vertices T. A carrier of one ball runs along
the horizontal line, and the boxes come down the vertical ones. U has the same carrier.
"""

import itertools

import matplotlib.pyplot as plt

import mealydoc as md

# %%
# One vertex of each kind.

figure, axes = plt.subplots(2, figsize=(4.6, 3.8), layout="constrained")
loads = [["$i$", r"$\min(1-i,\,j)$"]]
md.draw_lattice("T", [["$j$"], [r"$\max(2i+j-1,\,0)$"]], loads, axes[0]).set_title("Figure 5")
md.draw_lattice("U", [["$j$"], ["$i+j$"]], loads, axes[1]).set_title("Figure 7")

for i, j in itertools.product((0, 1), range(10)):
    assert md.operator_t(i, j) == (max(2 * i + j - 1, 0), min(1 - i, j))
    assert md.operator_u(i, j) == (i + j, min(1 - i, j))

# %%
# What they do to the images of the two kinds of factor. Each carrier comes in and leaves empty.

for name, number, first in ("T", 6, "$n$"), ("U", 8, "$n+1$"):
    figure, (zero, pair) = plt.subplots(
        1, 2, figsize=(5.2, 2), width_ratios=[2, 3], layout="constrained"
    )
    figure.suptitle(f"Figure {number}: {name} on 0 and on (n + 1, m)")
    md.draw_row_operators([0], name, zero)
    md.draw_lattice(name, [["$n+1$", "$m$"], [first, "$m+1$"]], [[0, 1, 0]], pair)

for n, m in itertools.product(range(10), repeat=2):
    assert md.auxiliary_variables([n + 1, m]) == [0, 1, 0]
    assert md.row_t([n + 1, m]) == [n, m + 1]
    assert md.row_u([n + 1, m]) == [n + 1, m + 1]

# %%
# Proposition 6.4: a row of T is a step of BBS-V(2), shifted by one cell.

word = "0011101010001101100"
stepped = md.bbs_v(2).run(word + "0")[1]
print(md.row_t(md.mu(word)), md.mu(stepped), sep="\n")
assert [0, *md.row_t(md.mu(word))] == md.mu(stepped)

plt.show()
