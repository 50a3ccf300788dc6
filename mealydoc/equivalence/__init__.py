"""When two automata, or two states, are the same (Definitions 2.5 and 2.6)."""
