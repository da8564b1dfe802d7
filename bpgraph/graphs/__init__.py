"""The graphs of the paper, as immutable values around igraph objects."""
