"""Solitary waves (Section 3.2), and whether they survive collisions."""
