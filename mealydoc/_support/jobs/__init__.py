"""Long runs: deterministic shards, on threads or a Dask cluster, with checkpoints and progress.

In reading order: progress, running, checkpoints, cluster.
"""
