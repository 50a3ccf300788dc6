"""Writes the pages that are computed, and adds links to the others."""
