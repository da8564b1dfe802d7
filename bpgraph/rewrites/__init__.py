"""Transformations of graphs: graph in, graph out, the input left as it was."""
