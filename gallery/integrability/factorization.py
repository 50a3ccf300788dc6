"""
BBS-V(2): from words to integers
================================

Between two visits to its start state, BBS-V(2) reads a 0, or two runs of balls that each end in
a 0. The map mu keeps the lengths of the runs. This is Proposition 6.2 and Example 6.3.
"""

import matplotlib.pyplot as plt

import mealydoc as md
from mealydoc.paper import printed

word = "0011101010001101100"
factors, integers = md.factorize(word), md.mu(word)
print(*factors)
print(*integers)

assert (word, tuple(factors), tuple(integers)) == printed.EXAMPLE_6_3
assert md.mu_inverse(integers) == word

# %%
# Each factor leads from q0 back to q0.

for factor in dict.fromkeys(factors):
    state, written = md.bbs_v(2).run(factor)
    print(factor, "->", written)
    assert state == 0

# %%
# The factors, and what mu makes of each.

figure, ax = plt.subplots(figsize=(6.4, 1.9), layout="constrained")
left = 0
for factor in factors:
    right = left + len(factor)
    for place, letter in enumerate(factor, left):
        ax.text(place + 0.5, 1, letter, ha="center", fontsize=15)
    ax.plot([left + 0.15, right - 0.15], [0.85, 0.85], color=md.PALETTE[0], linewidth=2)
    image = " ".join(map(str, md.mu(factor)))
    ax.text((left + right) / 2, 0.35, image, ha="center", fontsize=15, color=md.PALETTE[0])
    left = right
ax.set(xlim=(0, left), ylim=(0.1, 1.5), title=r"Example 6.3: a word above its image under $\mu$")
ax.set_axis_off()

plt.show()
