"""
One word, three rules, straight lines
=====================================

The same word evolves under each of the three soliton automata. Beside each spacetime are its
angle variables, computed afresh from every row. They ignore the collisions.
"""

import matplotlib.pyplot as plt

import mealydoc as md

# The inputs
automata = [md.bbs_c(2), md.bbs_s(2), md.bbs_v(2)]
word = "100111000110001"
steps = 20

figure = plt.figure(figsize=(6.6, 0.2 + 2.6 * len(automata)), layout="constrained")
figure.suptitle(f"The word {word}")
axes = figure.subplots(len(automata), 2, width_ratios=[3, 1.4], squeeze=False)
for (left, right), A in zip(axes, automata, strict=True):
    history = md.spacetime(A, word, steps, width=58)
    md.draw_spacetime(history, left).set_title(md.known_name(A) or str(A))

    variables = [md.action_angle(A, row) for row in history]
    for soliton in zip(*variables, strict=True):
        sizes, angles = zip(*soliton, strict=True)
        colour = md.PALETTE[(sizes[0] - 1) % len(md.PALETTE)]
        right.plot(angles, range(len(history)), ".-", color=colour, markersize=4)
    right.set(xlabel="angle", ylim=(len(history) - 0.3, -0.7), yticks=[], box_aspect=0.8)

# %%
# Straight lines can be followed to any time at once. Here are the balls under the last rule.

print(md.positions_at(automata[-1], word, 10**18))

plt.show()
