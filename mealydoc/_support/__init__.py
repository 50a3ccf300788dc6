"""What the library needs from Python, the machine and other packages. No mathematics.

In reading order: optional, system, display, jit, _numba, jobs, graphviz, tex, spreadsheet, plain,
old_paths.
"""
