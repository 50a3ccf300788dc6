"""Words, automata, the named systems, equivalence and properties (Sections 2 and 3.1).

In reading order: words, typed_words, mealy, codes, isomorphism, minimization, properties,
named_systems, boxball, ball_moves, recognition, composition, partial, arguments, notation,
tabulation, graphs, tables.
"""
