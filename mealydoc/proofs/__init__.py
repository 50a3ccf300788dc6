"""Deciding whether a candidate is elastic: a large finder, and a small checker.

In reading order: proving, checker, certificate, theorems, speeds, constructions,
certificate_search, observer_learning, linear_programme.
"""
