"""
Rigged configurations and their arcs
====================================

Match each ball with an empty box like brackets. The innermost arcs make the first column of a
Young diagram, the arcs around those the second, and so on. Time leaves the diagram alone and
only raises the riggings.
"""

import matplotlib.pyplot as plt

import mealydoc as md

# The inputs
capacity = 2
word = "0001110000110010"
times = [0, 3, 6]

A = md.bbs_c(capacity)
start = md.rigged_configuration(word)
history = md.spacetime(A, word, steps=max(times), width=30)

figure = plt.figure(figsize=(6.6, 0.3 + 1.3 * len(times)), layout="constrained")
figure.suptitle(f"BBS-C({capacity}) on {word}")
axes = figure.subplots(len(times), 2, width_ratios=[5, 1], squeeze=False)
for (left, right), t in zip(axes, times, strict=True):
    rows = md.rigged_configuration(history[t])
    md.draw_arcs(history[t], left).set_title(f"t = {t}", loc="left")
    md.draw_rigged_configuration(rows, right)
    print(f"t = {t}:", list(rows), "as predicted:", rows == start.after(t, capacity=capacity))

plt.show()
