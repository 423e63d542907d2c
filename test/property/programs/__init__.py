"""Seeded generators of ML programs, and a way to put them to a toplevel."""
