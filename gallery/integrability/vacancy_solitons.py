"""
BBS-V(2): Example 6.1
=====================

In BBS-V(2) small solitons are the fast ones: n balls move n + 1 boxes in n steps. We redo the
paper's twelve rows, and carry on until the word has fallen apart.
"""

from fractions import Fraction

import matplotlib.pyplot as plt

import mealydoc as md
from mealydoc.paper import printed

A, word = md.bbs_v(2), "1001100000111110"
assert (A.transition, A.output) == printed.VACANCY_TABLES

history = md.spacetime(A, word, steps=11)
print(history)
assert tuple(history) == printed.EXAMPLE_6_1
md.draw_spacetime(history).set_title("Example 6.1")

# %%
# The first step as moves of balls, each to the second vacant box.

moves = md.vacancy_moves(word)
print(moves)
assert all(history[1][origin] + history[1][landing] == "01" for origin, landing in moves)

# %%
# The decomposition of Definition 3.11.

found = md.decompose(A, word)
print(md.wave_table(found.waves))
assert sorted(wave.balls for wave in found.waves) == list(printed.EXAMPLE_6_1_SOLITONS)
assert all(wave.speed == Fraction(wave.balls + 1, wave.balls) for wave in found.waves)

ax = md.draw_spacetime(md.spacetime(A, word, steps=found.time + 8))
ax.axhline(found.time - 0.5, color="grey", linestyle="--", linewidth=0.8)
ax.set_title(f"Three free waves from t = {found.time}")

plt.show()
