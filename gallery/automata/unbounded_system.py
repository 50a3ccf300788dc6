"""
The box-ball system (Figure 1)
==============================

The original box-ball system is an automaton whose state is the number of balls in the carrier.
We draw it, and watch three solitons pass through each other.
"""

import matplotlib.pyplot as plt

import mealydoc as md

# %%
# Reading a ball loads it. Reading an empty box unloads one, if there is one.

system = md.bbs()
ax = md.draw_automaton(system)
ax.set_title("Figure 1: the unbounded carrier")

# %%
# A soliton of n balls has speed n. All three come out whole, in the opposite order.

history = md.spacetime(system, "11110000011000010", steps=9)
ax = md.draw_spacetime(history)
ax.set_title("Three solitons collide")

waves = md.decompose(system, history[0]).waves
assert [(wave.balls, wave.speed) for wave in waves] == [(1, 1), (2, 2), (4, 4)]

# %%
# Every row also follows from the one above by the uKdV equation, with no automaton.

for t in range(len(history) - 1):
    assert md.ukdv_step(history[t]) == history[t + 1].rstrip("0")

plt.show()
