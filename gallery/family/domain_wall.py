"""
Plateaux from a domain wall
===========================

Fill the left half of the line at random, and leave the right half empty. Each speed of BBS-C(3)
sends out its own front, so the density forms steps. :doc:`/beyond/rings` gives their heights.
"""

import matplotlib.pyplot as plt
import numpy as np

import mealydoc as md

# The inputs
capacity = 3
density = 0.3
steps = 2_000
samples = 400

if not 0 < density <= 0.45:
    raise ValueError("the formulas below need a density above 0 and up to 0.45")
if steps < 40 or not 1 <= capacity <= 20:
    raise ValueError("the picture needs 40 steps or more, and a capacity from 1 to 20")

wall = (2 * capacity + 1) * steps  # So far from the left end that no gap from there arrives in time
words = np.random.default_rng(0).random((samples, wall)) < density
later = md.evolve(md.bbs_c(capacity), words.astype(np.uint8), steps)

stretches = (capacity + 1) * steps // 40  # Each point is the mean over 40 boxes.
profile = np.pad(later.mean(axis=0), (0, (capacity + 1) * steps))[wall - steps // 2 :]
measured = profile[: 40 * stretches].reshape(-1, 40).mean(axis=1)
ratios = (np.arange(stretches) + 0.5) * 40 / steps - 0.5

# %%
# ``rho`` has the solitons of each size for each box, and ``filling`` the share of their free
# places that they take. On plateau n, the sizes up to n have not arrived yet.

sizes, z = np.arange(1, 60), density / (1 - density)
below = (1 + z) * (1 - z**sizes) * (1 - z ** (sizes + 1)) * (1 - z ** (sizes + 2))
rho = z**sizes * (1 - z) ** 3 * (1 + z ** (sizes + 1)) / below
shifts = 2 * np.minimum.outer(sizes, sizes)
filling = rho / (1 - shifts @ rho)

heights, fronts = [], []
for n in range(capacity):
    y = filling * (sizes > n)
    matrix = np.eye(len(sizes)) + shifts * y
    room = np.linalg.solve(matrix, np.ones(len(sizes)))
    current = np.linalg.solve(matrix, np.minimum(sizes, capacity))
    heights.append(sizes @ (y * room))
    fronts.append(current[n] / room[n])
print("fronts", np.round(fronts, 3), "heights", np.round(heights, 4))

# %%
# The fronts are blurred, but between them the measured density is the predicted one.

edges = [-0.5, *fronts, capacity + 0.5]
figure, ax = plt.subplots(figsize=(6, 3.4), layout="constrained")
ax.plot(ratios, measured, ".", color=md.PALETTE[0], label=f"mean of {samples} words")
ax.stairs([*heights, 0], edges, baseline=None, color=md.PALETTE[1], zorder=3, label="predicted")
ax.set(xlabel="distance from the wall / time", ylabel="density")
ax.set_title(f"BBS-C({capacity}) after {steps:,} steps, from the density {density}")
ax.legend(frameon=False)

plt.show()
