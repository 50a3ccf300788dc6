"""
Properties, and why they fail
=============================

Section 3 distils five properties from BBS-C(k). We decide them for BBS-C(2), then meet automata
that fail one each, with the witnesses.
"""

import matplotlib.pyplot as plt

import mealydoc as md

# The inputs
A = md.bbs_c(2)
examples = {
    "minimal": md.Mealy.from_code(2, 2, 6, 5),
    "transitive": md.Mealy.from_code(2, 2, 7, 5),
    "particle-preserving": md.Mealy.from_code(2, 2, 6, 3),
    "locally interacting": md.Mealy.from_code(3, 2, 266, 19),
}

print(md.property_table(A))

# %%
# A failed property comes with a witness.

rows = (len(examples) + 1) // 2
figure = plt.figure(figsize=(6.4, 2 * rows), layout="constrained")
verdicts = {}
for place, (name, B) in enumerate(examples.items(), 1):
    verdicts[name] = md.explain(B, name)
    print(f"{B}, {name}? {verdicts[name]}")
    title = f"{B} is {name}" if verdicts[name] else f"{B} is not {name}"
    md.draw_automaton(B, figure.add_subplot(rows, 2, place)).set_title(title, fontsize="medium")

# %%
# The witness against transitivity is a set that no edge leaves, as in Proposition 3.3. That
# against local interaction is two words: however many zeros follow them, they leave the automaton
# in different states. MA-[3,2,266,19] has a vacuum pair all the same, so Proposition 3.9 has no
# converse.

for name, verdict in verdicts.items():
    if not verdict:
        print(f"not {name}: {verdict.witness}")

plt.show()
