"""
BBS-S(2): Example 5.2
=====================

Three single balls overtake four pairs. In the coordinates b and c nothing happens at all: each
moves on a straight line.
"""

import matplotlib.pyplot as plt

import mealydoc as md

# The inputs
A = md.bbs_s(2)
word = "1010010011110011011"
steps = 11

# %%
# BBS-S(2) has two kinds of wave: pairs of speed one, and single balls of speed two.

print(md.wave_table(md.solitary_waves(A, 3)))

# %%
# The rows, with b and c.

history = md.spacetime(A, word, steps)
coordinates = [md.skip_coordinates(row) for row in history]
for t, (b, c) in enumerate(coordinates):
    print(f"t={t:2}: {history[t]}  b={b}  c={c}")

md.draw_spacetime(history).set_title(f"{md.known_name(A) or A} on {word}")

# %%
# Under BBS-S(2), the linear flow predicts every row from the first.

linear = all(coordinates[0].after(t) == found for t, found in enumerate(coordinates))
print("Each b gains 1 in a step, and each c gains 2:", linear)

plt.show()
