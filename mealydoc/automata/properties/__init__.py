"""The properties of Section 3.1, each decided exactly and with a reason.

In reading order: verdict, minimal_transitive_bijective, particle_preservation,
local_interaction, report.
"""
