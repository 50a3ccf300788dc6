"""
An elastic and an inelastic collision
=====================================

Two candidates with four states have the same five properties. In one, waves come out of a
collision as they went in. In the other, the fast wave takes a ball from the slow one.
"""

import matplotlib.pyplot as plt

import mealydoc as md

# The inputs
A = md.bbs_v(3)
word = "1000111"
B = md.Mealy.from_code(4, 2, 4854, 39)
steps = 17

# %%
# A survey looks for a shortest word that shows B to be inelastic. If it finds none, B gets the
# same word as A.

survey = md.survey(B)
print(B, survey)

# %%
# Go back to a few steps before the waves meet, and evolve from there.

figure, axes = plt.subplots(2, figsize=(6.4, 6.4), layout="constrained")
results = []
for ax, automaton, given in zip(axes, (A, B), (word, survey.witness or word), strict=True):
    result = md.scatter(automaton, given)
    print(automaton, result)
    results.append(result)
    start = md.rewind(automaton, given, steps=3 - (result.start or 0))
    history = md.spacetime(automaton, start, steps, width=52)
    md.draw_spacetime(history, ax).set_title(f"{automaton} on {given}: {result.verdict}")

plt.show()
