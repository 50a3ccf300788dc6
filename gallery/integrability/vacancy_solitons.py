"""
BBS-V(2): Example 6.1
=====================

In BBS-V(2) small solitons are the fast ones: n balls move n + 1 boxes in n steps. We redo the
paper's twelve rows, and carry on until the word has fallen apart.
"""

import matplotlib.pyplot as plt

import mealydoc as md

# The inputs
A = md.bbs_v(2)
word = "1001100000111110"
steps = 11

name = md.known_name(A) or A
history = md.spacetime(A, word, steps)
print(history)
md.draw_spacetime(history).set_title(f"{name} on {word}")

# %%
# The first step as moves of balls. In BBS-V(2), each goes to the second vacant box.

if len(A.letters) == 2:
    md.draw_moves(A, word).set_title(f"One step of {name}")

# %%
# The decomposition of Definition 3.11.

found = md.decompose(A, word)
print(md.wave_table(found))

ax = md.draw_spacetime(md.spacetime(A, word, steps=found.time + 8))
ax.axhline(found.time - 0.5, color="grey", linestyle="--", linewidth=0.8)
ax.set_title(f"The waves of {name} are free from t = {found.time}")

plt.show()
