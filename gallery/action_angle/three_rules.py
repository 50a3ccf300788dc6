"""
One word, three rules, straight lines
=====================================

The same word evolves under each of the three soliton automata. Beside each spacetime are its
angle variables, computed afresh from every row. They ignore the collisions.
"""

import matplotlib.pyplot as plt
import numpy as np

import mealydoc as md

word, steps = "100111000110001", 20

figure, axes = plt.subplots(3, 2, figsize=(6.6, 8), width_ratios=[3, 1.4], layout="constrained")
for (left, right), A in zip(axes, (md.bbs_c(2), md.bbs_s(2), md.bbs_v(2)), strict=True):
    history = md.spacetime(A, word, steps, width=58)
    md.draw_spacetime(history, left).set_title(md.known_name(A))

    variables = np.array([md.action_angle(A, row) for row in history])
    sizes, angles = variables[..., 0], variables[..., 1]
    for size, angle in zip(sizes[0], angles.T, strict=True):
        right.plot(angle, range(steps + 1), ".-", color=md.PALETTE[size - 1], markersize=4)
    right.set(xlabel="angle", ylim=(steps + 0.7, -0.7), yticks=[], box_aspect=0.8)

    assert (sizes == sizes[0]).all()
    assert not np.diff(angles, n=2, axis=0).any()

# %%
# Straight lines can be followed to any time at once.

print(md.positions_at(md.bbs_v(2), word, 10**18))
far = md.evolve(md.bbs_v(2), word, 100)
assert md.positions_at(md.bbs_v(2), word, 100) == [i for i, box in enumerate(far) if box == "1"]

plt.show()
