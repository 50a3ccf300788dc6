"""
BBS-S(2): a word as two sequences
=================================

Proposition 5.1 splits each run of balls into pairs, b, and perhaps an odd ball out, c. Each is
recorded by the number of zeros on its left. We redo the paper's two worked words.
"""

import matplotlib.pyplot as plt

import mealydoc as md
from mealydoc.paper import printed

words = "1000100100011110011011011110000", "0000001011110011101101111100000"

figure, axes = plt.subplots(2, figsize=(6.4, 2.8), layout="constrained")
for ax, word, expected in zip(axes, words, printed.WORKED_WORDS, strict=True):
    b, c = md.skip_coordinates(word)
    print(word, b, c)
    assert (word, b, c) == expected

    md.draw_spacetime(md.spacetime(md.bbs_s(2), word, steps=0), ax, legend=ax is axes[-1])
    ax.set(title=f"b = {b},  c = {c}", ylabel="", yticks=[])

# %%
# The two sequences give the word back, less its trailing zeros.

for word in words:
    assert md.from_skip_coordinates(*md.skip_coordinates(word)) == word.rstrip("0")

plt.show()
