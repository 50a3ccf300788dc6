"""
Commuting flows
===============

Carriers of different capacity commute. Six steps of BBS-C(1) and then six of BBS-C(3) end in the
same word as the other order does, though the ways there differ.
"""

import matplotlib.pyplot as plt

import mealydoc as md

# The inputs
A = md.bbs_c(1)
B = md.bbs_c(3)
word = "11100001100001"
steps = 6

print("They commute on all words:", bool(md.commute(A, B)))

figure, axes = plt.subplots(2, 1, figsize=(6, 4.6), layout="constrained")
figure.suptitle(f"The word {word}")
ends = []
for ax, first, second in zip(axes, (A, B), (B, A), strict=True):
    rows = list(md.spacetime(first, word, steps))
    rows += list(md.spacetime(second, rows[-1], steps))[1:]
    ends.append(rows[-1].rstrip("0"))
    for t, row in enumerate(rows):
        boxes = [box for box, letter in enumerate(row) if letter != "0"]
        mover = first if t <= steps else second
        colour = md.PALETTE[0] if mover is A else md.PALETTE[1]
        ax.scatter(boxes, [t] * len(boxes), color=colour, s=30, linewidths=0)
    ax.set_title(f"{md.known_name(first) or first}, then {md.known_name(second) or second}")
    ax.set(ylabel="time", ylim=(2 * steps + 0.8, -0.8), yticks=[0, steps, 2 * steps])
axes[1].set_xlabel("box")

print("The two orders end in", *ends, sep="\n")
plt.show()
