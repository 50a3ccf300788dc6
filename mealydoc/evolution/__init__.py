"""Time steps on the half-line and on a ring."""
