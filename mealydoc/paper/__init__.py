"""What the paper prints, and the claims that compare it with what the library computes.

In reading order: ledger, claims, sections_1_2, section_3_1, sections_3_2_7, section_4,
sections_5_6, printed, brute_force, brute_force_dynamics, cases.
"""
