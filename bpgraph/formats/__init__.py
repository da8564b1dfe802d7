"""Reading and writing permutations and genomes."""
