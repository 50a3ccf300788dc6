"""
Properties, and why they fail
=============================

Section 3 distils five properties from BBS-C(k). We decide them for BBS-C(2), then meet automata
that fail one each, and check the witnesses.
"""

import matplotlib.pyplot as plt

import mealydoc as md

print(md.property_table(md.bbs_c(2)))

# %%
# A failed property comes with a witness.

failures = {
    "minimal": md.Mealy.from_code(2, 2, 6, 5),
    "transitive": md.Mealy.from_code(2, 2, 7, 5),
    "particle-preserving": md.Mealy.from_code(2, 2, 6, 3),
    "locally interacting": md.Mealy.from_code(3, 2, 266, 19),
}
figure, axes = plt.subplots(2, 2, figsize=(6.4, 4), layout="constrained")
verdicts = {}
for ax, (name, A) in zip(axes.flat, failures.items(), strict=True):
    verdicts[name] = md.explain(A, name)
    print(f"{A}, {name}? {verdicts[name]}")
    md.draw_automaton(A, ax).set_title(f"Not {name}")

assert not any(verdicts.values())

# %%
# The witness against transitivity is a set that no edge leaves, as in Proposition 3.3.

A, closed = failures["transitive"], verdicts["transitive"].witness
assert all(edge.target in closed for edge in A.edges() if edge.source in closed)

# %%
# The last automaton has a vacuum pair, so Proposition 3.9 has no converse. However many zeros
# follow the two words of its witness, they leave it in different states.

A, (one, other) = failures["locally interacting"], verdicts["locally interacting"].witness
print(md.vacuum_pair(A))
assert all(A.run(one + "0" * n)[0] != A.run(other + "0" * n)[0] for n in range(20))

plt.show()
