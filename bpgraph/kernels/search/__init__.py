"""Array code for the models that have no formula: the 2-approximation by flips, and the search."""
