"""Exact mathematics, which knows nothing of databases, files or terminals."""
