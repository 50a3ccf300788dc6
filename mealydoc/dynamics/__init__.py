"""Time steps, waves and scattering (Section 3.2, and beyond it).

In reading order: one_step, time_evolution, spacetime, time_reversal, coloured_rings, wave,
solitary_waves, wave_orbits, wave_arguments, scattering, elasticity, _engine, _kkr.
"""
