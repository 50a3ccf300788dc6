"""Pictures, and saving any value. Matplotlib is loaded when the first picture is drawn.

In reading order: saving, pictures, notebook, diagrams, spacetimes, colouring, boxes, lattices,
young_diagrams, animation, canvas, style, palette.
"""
