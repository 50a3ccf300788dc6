"""
The box-ball system (Figure 1)
==============================

The original box-ball system is an automaton whose state is the number of balls in the carrier.
We draw it, and watch three solitons pass through each other.
"""

import itertools

import matplotlib.pyplot as plt

import mealydoc as md

# The inputs
A = md.bbs()
word = "11111000000111000001"
steps = 7

# %%
# In the original system, reading a ball loads it. Reading an empty box unloads one, if there is
# one.

name = md.known_name(A) or A
md.draw_automaton(A).set_title(f"The carrier of {name}")

# %%
# There a soliton of n balls has speed n. All come out whole, the slowest on the left.

history = md.spacetime(A, word, steps)
md.draw_spacetime(history).set_title(f"{name} on {word}")

found = md.decompose(A, word)
print(found)

# %%
# Each row of that system also follows from the one above by the uKdV equation, with no automaton.

pairs = itertools.pairwise(history)
follows = all(md.ukdv_step(row) == below.rstrip("0") for row, below in pairs)
print("The rows follow the uKdV equation:", follows)

plt.show()
