"""``python -m mealydoc``."""

from .cli import main

main()
