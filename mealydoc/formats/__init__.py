"""Files, and what people type."""
