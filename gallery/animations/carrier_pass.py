"""
One pass of the carrier
=======================

A time step of BBS-V(2), box by box. The lit edge says what is read, what is written and which
state comes next.
"""

import matplotlib.pyplot as plt

import mealydoc as md

# The inputs
A = md.bbs_v(2)
word = "0110100010"

plt.rcParams["animation.html"] = "jshtml"  # In a notebook, an animation then gets a player.
animation = md.animate_carrier(A, word)

# %%
# The pass writes the next row. To keep the animation, call ``md.save(animation, "carrier.gif")``.

print(md.spacetime(A, word, steps=1))

# %%
# A script plays the animation in a window, and a notebook below this cell.

plt.show()
animation
