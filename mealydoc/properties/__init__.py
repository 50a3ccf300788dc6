"""The properties of Section 3, each decided exactly and with a reason."""
