"""
The Lotka-Volterra equation (Figure 9)
======================================

Theorem 6.5 says that U turns a step of T into a step of the ultradiscrete Lotka-Volterra
equation. We draw the variables of its proof, and check it on Example 6.1.
"""

import itertools

import matplotlib.pyplot as plt

import mealydoc as md

# The inputs
x = [3, 1, 1, 0, 2, 2]
word = "1001100000111110"
steps = 11
bbs_word = "1110001100010"

# %%
# The row x gives y under U, and x' under T, with the same auxiliary variables a. Then x' gives y'.


def symbols(letter, indices):
    return [f"${letter}_{index}$" for index in indices]


boxes, loads = range(1, 5), range(5)
figure, (above, below) = plt.subplots(
    2, figsize=(4.8, 5), height_ratios=[96, 172], layout="constrained"
)
figure.suptitle("Figure 9: the auxiliary variables")
md.draw_lattice("U", [symbols(v, boxes) for v in ("x", "y")], [symbols("a", loads)], above)
rows = [symbols(v, boxes) for v in ("x", "x'", "y'")]
md.draw_lattice("TU", rows, [symbols(v, loads) for v in ("a", "a'")], below)

# %%
# The lower lattice with numbers. The equation gives its last row from U alone.

md.draw_row_operators(x, "TU").set_title(f"T, then U, on {x}")
print("by T and U:     ", *md.row_u(md.row_t(x)))
print("by the equation:", *md.ulv_step(md.row_u(x), transposed=True))

# %%
# Corollary 6.6 along a spacetime of BBS-V(2). The equation holds with space and time exchanged,
# and each step shifts the row by one cell.

history = md.spacetime(md.bbs_v(2), word, steps)
ys = [md.row_u(md.mu(row)) for row in history]
agreeing = 0
for y, later in itertools.pairwise(ys):
    predicted = [0, *md.ulv_step(y, transposed=True)]
    agreeing += all(a == b for a, b in itertools.zip_longest(predicted, later, fillvalue=0))
print(f"From {word}, it holds in {agreeing} of {len(ys) - 1} steps.")

# %%
# The variables gamma of the original box-ball system satisfy the equation as it is printed.

print("gamma:          ", *md.gamma(bbs_word))
print("after a step:   ", *md.gamma(md.ukdv_step(bbs_word)))
print("by the equation:", *md.ulv_step(md.gamma(bbs_word)))

plt.show()
