"""The Kerov-Kirillov-Reshetikhin bijections on plain lists, for the engine and the linearizations.

In reading order: runs, one_colour_bijection, nested_bijection, nested_systems, ring_angles, layers,
soliton_of_ball.
"""
