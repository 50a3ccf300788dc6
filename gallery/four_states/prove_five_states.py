"""
Proving a five-state automaton elastic
======================================

We start from a code alone. The library finds a certificate, a separate checker accepts it, and its
observer then predicts the outcome of a collision without taking a step.
"""

import tempfile
from pathlib import Path

import matplotlib.pyplot as plt

import mealydoc as md

# The inputs
A = md.Mealy.from_code(5, 2, 433944, 143)
word = "1101110010110001"
steps = 16

proof = md.prove(A)
print(proof)
if proof.certificate is None:
    raise ValueError(f"the rest needs a certificate, and {A} has none. It is {proof}")

# %%
# The proof is a file. Reading it back runs the checker, which trusts nothing of the search.

with tempfile.TemporaryDirectory() as folder:
    md.save(proof.certificate, Path(folder) / "proof.json")
    certificate = md.check(Path(folder) / "proof.json")

# %%
# Each arrow of the observer reads a box, and counts balls at each speed.

speeds = ", ".join(map(str, certificate.speeds))
md.draw_automaton(certificate.observer).set_title(f"The observer, for the speeds {speeds}")

# %%
# It counts the same in every row of a collision, and that is what comes out in the end.

history = md.spacetime(A, word, steps)
md.draw_spacetime(history).set_title(f"{A} on {word}")

counted = certificate.count(word)
print("counted:", ", ".join(f"{balls} at speed {speed}" for speed, balls in counted.items()))
print("the same in every row:", all(certificate.count(row) == counted for row in history))
print(md.scatter(A, word))

plt.show()
