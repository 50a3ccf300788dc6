"""
BBS-V(2) is the original system on its side
===========================================

Follow the carrier of BBS-V(2) over the rows of integers, and note its load at every box and
time. Read down the columns, these loads are a spacetime of the original box-ball system. So a
soliton of speed n there has speed 1/n here, and 1 + 1/n once the shift is put back.
"""

import matplotlib.pyplot as plt
import numpy as np

import mealydoc as md

# The inputs
word = "1001100111"
steps = 17
columns = 11

history = md.spacetime(md.bbs_v(2), word, steps)
if "1" not in history[0]:
    raise ValueError("the word needs a ball")

# %%
# Take the loads in the frame that moves one box a step, long enough for all balls to pass.
# Right of where the balls began, a step of the original system leads from column to column.

first = len(np.trim_zeros(md.mu(word), "b"))
duration = (history[0].count("1") + 1) * (first + columns + 2)
rows = md.spacetime(md.bbs_v(2), word, duration, width=3 * (duration + first + columns))
loads = np.array(
    [md.auxiliary_variables(md.mu(row)[t:])[first:][:columns] for t, row in enumerate(rows)]
)
original = md.spacetime(md.bbs(), np.trim_zeros(loads[:, 0], "b"), steps=columns - 1)

same = np.array_equal(original, loads.T[:, : len(original[0])])
print("The columns are a spacetime of the original system:", same)

# %%
# The same solitons, in the same colours. The fastest on one side is the slowest on the other.

figure, (left, right) = plt.subplots(1, 2, figsize=(6.8, 2.4), layout="constrained")
figure.suptitle(f"The word {word}")
md.draw_spacetime(history, left).set_title("BBS-V(2): speeds 1 + 1/n")
md.draw_spacetime(original, right).set_title("The original system: speeds n")
right.set(xlabel="time of BBS-V(2)", ylabel="box of its row")

here, there = md.scatter(md.bbs_v(2), word), md.scatter(md.bbs(), original[0])
print("speeds on the left:", *(wave.speed for wave in here.outgoing))
print("speeds on the right:", *(wave.speed for wave in there.outgoing))

plt.show()
