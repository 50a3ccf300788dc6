"""
From a code to an automaton (Figure 2)
======================================

Example 2.4 decodes MA-[3,2,104,11] into two tables. It is the box-ball system whose carrier
holds two balls.
"""

import matplotlib.pyplot as plt

import mealydoc as md

# The inputs
code = 3, 2, 104, 11
word = "11100"

# %%
# In a code m, n, k, l, the digits of k in base m are the next states, and those of l in base n
# the outputs.

A = md.Mealy.from_code(*code)
print("k =", code[2], "has the digits", *(edge.target for edge in A.edges()))
print("l =", code[3], "has the digits", *(edge.written for edge in A.edges()))
print(md.transition_table(A))

# %%
# The library knows a named system by what it does.

name = md.known_name(A) or "no named system"
md.draw_automaton(A).set_title(f"{A} is {name}")

# %%
# It acts on a word one letter at a time. On 11100, the carrier of BBS-C(2) is full at the third
# ball.

state, written = A.run(word)
print(f"It writes {written}, and ends in the state {state}.")

plt.show()
