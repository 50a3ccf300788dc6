"""
An elastic and an inelastic collision
=====================================

Two candidates with four states have the same five properties. In one, waves come out of a
collision as they went in. In the other, the fast wave takes a ball from the slow one.
"""

import matplotlib.pyplot as plt

import mealydoc as md

elastic, inelastic = md.bbs_v(3), md.Mealy.from_code(4, 2, 4854, 39)
witness = md.survey(inelastic).witness
print(witness, md.scatter(inelastic, witness))

# %%
# Go back to a few steps before the waves meet, and evolve from there.

figure, axes = plt.subplots(2, figsize=(6.4, 6.4), layout="constrained")
for ax, A, word in zip(axes, (elastic, inelastic), ("1000111", witness), strict=True):
    start = md.rewind(A, word, steps=3 - md.scatter(A, word).start)
    result = md.scatter(A, start)
    print(A, result)
    assert result.elastic == (A is elastic)
    history = md.spacetime(A, start, steps=17, width=52)
    md.draw_spacetime(history, ax).set_title(f"{A}: {result.verdict}")

plt.show()
