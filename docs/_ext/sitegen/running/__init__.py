"""Runs the site's code: in kernels, in the gallery, as commands, and for the reader's browser."""
