"""Section 4's classification, the census beyond three states, and surveys of whole classes.

In reading order: enumeration, census_row, census, orderly, _orderly_kernel, symmetry, permutations,
surveys, _survey_kernel.
"""
