"""
A collision in time
===================

The present row of BBS-C(2) moves along the top, and leaves its spacetime behind. Two fast
solitons pass a slow one.
"""

import matplotlib.pyplot as plt

import mealydoc as md

# The inputs
A = md.bbs_c(2)
word = "1110001100001"
steps = 16

plt.rcParams["animation.html"] = "jshtml"  # In a notebook, an animation then gets a player.
animation = md.animate_evolution(A, word, steps)

# %%
# The phase shift is how far the collisions have moved a wave. In the given word, each of two
# collisions sets the slow soliton back by two boxes.

result = md.scatter(A, word)
print(result.table())

# %%
# A script plays the animation in a window, and a notebook below this cell.

plt.show()
animation
