"""
BBS-V(2): from words to integers
================================

Between two visits to its start state, BBS-V(2) reads a 0, or two runs of balls that each end in
a 0. The map mu keeps the lengths of the runs. This is Proposition 6.2 and Example 6.3.
"""

import matplotlib.pyplot as plt

import mealydoc as md

# The inputs
word = "0011101010001101100"

factors, integers = md.factorize(word), md.mu(word)
print(*factors)
print(*integers)

# %%
# Each factor leads from q0 back to q0.

for factor in dict.fromkeys(factors):
    state, written = md.bbs_v(2).run(factor)
    print(f"{factor} -> {written}, ending in q{state}")

# %%
# The factors, and what mu makes of each.

ax = md.draw_word((factor, " ".join(map(str, md.mu(factor)))) for factor in factors)
ax.set_title(rf"{word} above its image under $\mu$")

plt.show()
