"""
BBS-S(2): Example 5.2
=====================

Three single balls overtake four pairs. In the coordinates b and c nothing happens at all: each
moves on a straight line.
"""

import matplotlib.pyplot as plt

import mealydoc as md
from mealydoc.paper import printed

A = md.bbs_s(2)
assert (A.transition, A.output) == printed.SKIP_TABLES

# %%
# There are two kinds of wave: pairs of speed one, and single balls of speed two.

for k in range(1, 6):
    assert md.solitary_wave(A, "11" * k).speed == 1
    assert md.solitary_wave(A, "10" * k).speed == 2

# %%
# The twelve rows of the example, with b and c.

history = md.spacetime(A, "1010010011110011011", steps=11, width=39)
rows = tuple((row, *md.skip_coordinates(row)) for row in history)
for t, (row, b, c) in enumerate(rows):
    print(f"t={t:2}: {row}  b={b}  c={c}")

assert rows == printed.EXAMPLE_5_2
md.draw_spacetime(history).set_title("Example 5.2")

# %%
# The linear flow predicts every row from the first, and the carrier's moves give the second.

start = md.skip_coordinates(history[0])
assert all(start.after(t) == (b, c) for t, (_, b, c) in enumerate(rows))

boxes = list(history[0])
for origin, landing in md.skip_moves(history[0]):
    boxes[origin], boxes[landing] = "0", "1"
assert "".join(boxes) == history[1]

plt.show()
