"""Where the parts of a state diagram go, for every way of drawing one.

In reading order: geometry, diagram, arcs, circle, labels.
"""
