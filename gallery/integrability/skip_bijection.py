"""
BBS-S(2): a word as two sequences
=================================

Proposition 5.1 splits each run of balls into pairs, b, and perhaps an odd ball out, c. Each is
recorded by the number of zeros on its left. We redo the paper's two worked words.
"""

import re

import matplotlib.pyplot as plt

import mealydoc as md

# The inputs
words = ["1000100100011110011011011110000", "0000001011110011101101111100000"]

figure = plt.figure(figsize=(6.4, len(words)), layout="constrained")
for place, word in enumerate(words, 1):
    b, c = md.skip_coordinates(word)
    print(word, b, c)

    parts = re.findall("11|1|0", md.spacetime(md.bbs_s(2), word, steps=0)[0])
    labels = [{"11": "b", "1": "c", "0": ""}[part] for part in parts]
    ax = md.draw_word(zip(parts, labels, strict=True), figure.add_subplot(len(words), 1, place))
    ax.set_title(f"b = {b},  c = {c}")

# %%
# The two sequences give the word back, less its trailing zeros.

for word in words:
    print(md.from_skip_coordinates(*md.skip_coordinates(word)))

plt.show()
