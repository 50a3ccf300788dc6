"""Many steps, quickly: a planner and its methods. The site's page Performance explains them.

In reading order: planner, job, batches, fitting, machine, by_definition, by_table, symbols, sweeps,
by_balls, by_load, by_angles, by_waves, by_period, circuit, machine_code, lanes, by_time, by_space,
merging.
"""
