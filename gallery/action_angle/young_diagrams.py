"""
Rigged configurations and their arcs
====================================

Match each ball with an empty box like brackets. The innermost arcs make the first column of a
Young diagram, the arcs around those the second, and so on. Time leaves the diagram alone and
only raises the riggings.
"""

import matplotlib.pyplot as plt

import mealydoc as md

A, word = md.bbs_c(2), "0001110000110010"
start = md.rigged_configuration(word)

figure, axes = plt.subplots(3, 2, figsize=(6.6, 3.9), width_ratios=[5, 1], layout="constrained")
history = md.spacetime(A, word, steps=6, width=30)
for (left, right), t in zip(axes, (0, 3, 6), strict=True):
    rows = md.rigged_configuration(history[t])
    md.draw_arcs(history[t], left).set_title(f"t = {t}", loc="left")
    md.draw_rigged_configuration(rows, right)

    assert rows == start.after(t, capacity=2)
    assert md.from_rigged_configuration(rows) == history[t]

    innermost = [(ball, box) for ball, box in md.matching_arcs(history[t]) if box == ball + 1]
    assert len(innermost) == len(rows)

plt.show()
