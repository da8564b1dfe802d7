"""Layouts, one scene of shapes, and a writer for each format. Nothing here imports bpgraph."""
