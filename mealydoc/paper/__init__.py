"""What the paper prints, and the claims that compare it with what the library computes.

In reading order: ledger, claims, section_1, section_2, section_3_1, section_3_2, section_4,
section_5, section_6, section_7, ball_rules, printed, brute_force, brute_force_dynamics, cases,
answers.
"""
