"""Figures, tables and links as a page needs them."""
