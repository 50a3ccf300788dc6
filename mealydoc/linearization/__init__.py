"""Sections 5 and 6, and action-angle variables for all the named systems.

In reading order: bbs_s, ultradiscrete, row_operators, rigged_configurations, bbs_c, bbs_v,
nested_configurations, action_angle, solved_systems, late_layers, late_waves, ring_periods.
"""
