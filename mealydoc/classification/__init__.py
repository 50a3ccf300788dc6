"""Section 4's classification, and the census beyond three states."""
