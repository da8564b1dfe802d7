"""Distances and scenarios: one module an algorithm, and `solve` to choose between them."""
