"""The atlas: permutations and their graphs in an embedded graph database."""
