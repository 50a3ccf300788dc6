"""
Solitons exchange colours
=========================

With coloured balls, two solitons keep their lengths in a collision, but trade colours.
Here 3321 overtakes 22, and 3222 leaves 31 behind.
"""

import matplotlib.pyplot as plt

import mealydoc as md

# The inputs
A = md.bbs(colours=3)
word = "3321000000022"
steps = 8

result = md.scatter(A, word)
print(result.table())

history = md.spacetime(A, word, steps)
md.draw_spacetime(history).set_title(f"{md.known_name(A) or A} on {word}")
plt.show()
