"""
From a code to an automaton (Figure 2)
======================================

Example 2.4 decodes MA-[3,2,104,11] into two tables. It is the box-ball system whose carrier
holds two balls.
"""

import matplotlib.pyplot as plt
import numpy as np

import mealydoc as md
from mealydoc.paper import printed

# %%
# The digits of 104 in base 3 are the next states, and those of 11 in base 2 the outputs.

A = md.Mealy.from_code(3, 2, 104, 11)
print(np.base_repr(104, 3).zfill(6), np.base_repr(11, 2).zfill(6))
print(md.transition_table(A))

assert (A.code, A.transition, A.output) == printed.EXAMPLE_2_4

# %%
# The same automaton comes from the carrier's rule.

assert md.bbs_c(2) == A
ax = md.draw_automaton(A)
ax.set_title(f"Figure 2: {A} is {md.known_name(A)}")

# %%
# It acts on a word one letter at a time. Here the carrier is full at the third ball.

state, written = A.run("11100")
print(state, written)
assert (state, written) == (0, "00111")

plt.show()
