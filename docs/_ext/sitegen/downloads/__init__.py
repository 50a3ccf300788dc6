"""What a reader takes away: the package, and notebooks."""
