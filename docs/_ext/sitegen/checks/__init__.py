"""Stops the build if a page, a script or a stored result is wrong."""
