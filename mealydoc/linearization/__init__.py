"""Sections 5 and 6, and action-angle variables for all three soliton automata."""
