"""
One and two states (Figure 3)
=============================

Sections 4.1 and 4.2 sift the smallest automata. One is left with two states: BBS-C(1).
"""

import matplotlib.pyplot as plt

import mealydoc as md
from mealydoc.paper import printed

# %%
# Of the four automata with one state, only the identity passes.

for A in md.all_automata(1):
    print(A, "turns 0110 into", A.run("0110")[1])

assert tuple(A.code for A in md.all_automata(1)) == printed.ONE_STATE
passing = md.classify(1).transitive_and_preserving
assert tuple(A.code for A in passing) == printed.ONE_STATE_SURVIVORS

# %%
# With two states, five are bijective, transitive and particle-preserving.

found = md.classify(2)
for column, count in printed.COUNTS[2].items():
    print(f"{column}: {getattr(found.counts, column)}")
    assert getattr(found.counts, column) == count

for A in found.transitive_and_preserving:
    print(A, "minimizes to", md.minimize(A))

assert tuple(A.code for A in found.transitive_and_preserving) == printed.TWO_STATE_BOTH
assert tuple(A.code for A in found.minimal) == printed.TWO_STATE_MINIMAL

# %%
# The two minimal ones differ by exchanging their states.

assert md.isomorphism(*found.minimal).states == (1, 0)
(A,) = found.classes
ax = md.draw_automaton(A)
ax.set_title(f"Figure 3: {A} is {md.known_name(A)}")

plt.show()
