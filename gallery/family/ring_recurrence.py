"""
A ring returns
==============

On a ring the solitons meet again and again, and at last the first word comes back.
:func:`~mealydoc.ring_period` says when, without taking a step.
"""

import matplotlib.pyplot as plt

import mealydoc as md

# The inputs
A = md.bbs()
word = "111000010000"

period = md.ring_period(A, word)
print("period", period)

history = md.spacetime(A, word, min(period, 200), periodic=True)  # At most 200 steps are drawn.
md.draw_spacetime(history).set_title(f"{md.known_name(A) or A}: period {period:,}")
plt.show()
